"""What the whole program shows: in the editor's features, and late in a large file."""

import pytest

from tests.server.session import Session, write

MISTAKE = "funkcija broji(n) { za svako (i od 1 do n) => ispis(i); }\nbroji(unos());\n"
BOOK = (
    'funkcija opis(knjiga) {\n    vrati knjiga.naslov;\n}\nispis(opis({naslov: "a", strana: 1}));\n'
)
FILLER = "".join(f"var ime{number} = {number};\n" for number in range(1000))
NEOVIM = {"textDocument": {"diagnostic": {}, "publishDiagnostics": {}}}
VSCODE = {**NEOVIM, "workspace": {"diagnostics": {"refreshSupport": True}}}


def at(line, character):
    return {"line": line, "character": character}


def replace(session, document, start, end, text):
    change = {"range": {"start": start, "end": end}, "text": text}
    document = {**document, "version": 2}
    session.tell("textDocument/didChange", textDocument=document, contentChanges=[change])


def pulled(session, document):
    items = session.ask("textDocument/diagnostic", textDocument=document)["items"]
    return [each["code"] for each in items]


def test_a_late_finding_stays_through_other_edits_and_goes_when_mended(tmp_path):
    session = Session(tmp_path)
    document = session.open(main := write(tmp_path, "main.boss", text=MISTAKE + FILLER))
    assert session.codes(main) == []
    session.pause()
    replace(session, document, at(0, 0), at(0, 0), "\n")
    assert [each["range"]["start"]["line"] for each in session.problems(main)] == [1]
    replace(session, document, at(2, 6), at(2, 12), "3")
    session.pause()
    assert session.codes(main) == []


def test_a_client_that_can_pull_again_is_told_to(tmp_path):
    session = Session(tmp_path, capabilities=VSCODE)
    document = session.open(write(tmp_path, "main.boss", text=MISTAKE + FILLER))
    assert pulled(session, document) == []
    earlier = len(session.params_of("workspace/diagnostic/refresh"))
    session.pause()
    assert len(session.params_of("workspace/diagnostic/refresh")) > earlier
    assert pulled(session, document) == ["for-bounds-type"]


def test_a_client_that_cannot_is_pushed_the_rest(tmp_path):
    session = Session(tmp_path, capabilities=NEOVIM)
    document = session.open(main := write(tmp_path, "main.boss", text=MISTAKE + FILLER))
    assert pulled(session, document) == []
    session.pause()
    assert session.codes(main) == ["for-bounds-type"]
    # It is never shown twice.
    assert (pulled(session, document), session.codes(main)) == (["for-bounds-type"], [])


@pytest.fixture
def book(tmp_path):
    session = Session(tmp_path)
    document = session.open(write(tmp_path, "main.boss", text=BOOK))
    return lambda feature, place, **more: session.ask(
        f"textDocument/{feature}", textDocument=document, position=place, **more
    )


def test_a_parameter_offers_and_shows_the_keys_that_callers_pass(book):
    offered = {each["label"] for each in book("completion", at(1, 17))["items"]}
    assert {"naslov", "strana"} <= offered
    assert "naslov: tekst" in str(book("hover", at(1, 12)))
    assert "tekst" in book("signatureHelp", at(3, 11))["signatures"][0]["label"]


@pytest.mark.parametrize("filler", ["", FILLER], ids=["small", "large"])
def test_a_key_is_renamed_where_it_is_made_too(filler, tmp_path):
    session = Session(tmp_path)
    document = session.open(write(tmp_path, "main.boss", text=BOOK + filler))
    edit = session.ask(
        "textDocument/rename", textDocument=document, position=at(1, 18), newName="ime"
    )
    [edits] = edit["changes"].values()
    assert [each["range"]["start"]["line"] for each in edits] == [1, 3]
