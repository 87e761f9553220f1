"""A rename or a move changes every use, or the user is told."""

import os

import pytest

from korak_server import scanner
from tests.server.session import Session, write

LIB = "funkcija dupli(n) => n * 2;\n"
needs_links = pytest.mark.skipif(os.name == "nt", reason="links need special rights")


def importer(path):
    return f'paket "{path}" {{dupli}};\nispis(dupli(2));\n'


def rename(session, document, line=0, character=10):
    """The URIs that are edited, or the refusal."""
    position = {"line": line, "character": character}
    edit = session.ask("textDocument/rename", textDocument=document, position=position, newName="x")
    return edit if isinstance(edit, str) else set(edit["changes"])


def uris(*files):
    return {each.as_uri() for each in files}


def test_without_a_workspace_the_folder_above_is_searched_and_the_user_is_told(tmp_path):
    lib, main = write(tmp_path, "lib/a.boss", text=LIB), tmp_path / "main.boss"
    main.write_text(importer("lib/a.boss"))
    session = Session()
    document = session.open(lib)
    assert (rename(session, document, 0, 15), session.messages()) == (uris(lib), [])
    assert rename(session, document) == uris(lib, main)
    [warning] = session.messages()
    assert f"near {tmp_path}." in warning


@pytest.mark.parametrize("bound", [None, "ENTRIES_PER_FOLDER", "MOST_PROGRAMS"])
def test_a_search_that_is_cut_short_is_told(bound, tmp_path, monkeypatch):
    lib = write(tmp_path, "a.boss", text=LIB)
    far = write(tmp_path, "far/b.boss", text=importer("../a.boss"))
    if bound:
        monkeypatch.setattr(scanner, bound, 1)
        monkeypatch.setattr(scanner, "ENTRIES_AROUND_A_DOCUMENT", 1)
    session = Session(tmp_path)
    assert rename(session, session.open(lib)) == (uris(lib) if bound else uris(lib, far))
    assert len(session.messages()) == bool(bound)


def test_a_library_outside_the_workspace_is_changed_only_when_open(tmp_path):
    lib = write(tmp_path, "other/a.boss", text=LIB)
    use = write(tmp_path, "third/use.boss", text=importer("../other/a.boss"))
    main = write(tmp_path, "own/main.boss", text=importer("../other/a.boss"))
    session = Session(main.parent)
    document = session.open(main)
    assert "outside your project" in rename(session, document, 1, 7)
    session.open(lib)
    assert rename(session, document, 1, 7) == uris(lib, use, main)


def test_a_slow_importer_is_renamed_too(tmp_path):
    lib = write(tmp_path, "a.slo", text="var total = 1\n")
    main = write(tmp_path, "main.slo", text='var a = import("a.slo")\nprint(a.total)\n')
    session = Session(tmp_path)
    assert rename(session, session.open(lib), 0, 5) == uris(lib, main)
    assert session.messages() == []


@needs_links
@pytest.mark.parametrize(("link", "root"), [("link", "link"), ("own/link", "own"), ("link", None)])
def test_edits_keep_the_clients_spelling_of_a_link(link, root, tmp_path):
    write(tmp_path, "real/a.boss", text=LIB)
    write(tmp_path, "real/b.boss", "real/c.boss", text=importer("a.boss"))
    (tmp_path / "own").mkdir()
    (tmp_path / link).symlink_to(tmp_path / "real")
    session = Session(*([tmp_path / root] if root else []))
    edited = rename(session, session.open(tmp_path / link / "b.boss"), 1, 7)
    assert edited == uris(*(tmp_path / link).iterdir())


@needs_links
def test_a_file_that_is_open_twice_is_not_split(tmp_path):
    lib, link = write(tmp_path, "a.boss", text=LIB), tmp_path / "link.boss"
    main = write(tmp_path, "main.boss", text=importer("a.boss"))
    link.symlink_to(lib)
    session = Session(tmp_path)
    first, second = session.open(lib), session.open(link)
    assert "open twice" in rename(session, first)
    assert "open twice" in rename(session, second)
    session.tell("textDocument/didClose", textDocument=first)
    assert rename(session, second) == uris(link, main)


@pytest.mark.parametrize("scheme", ["git", "unheard-of"])
def test_an_old_revision_is_read_but_never_edited(scheme, tmp_path):
    lib = write(tmp_path, "a.boss", text=LIB)
    main = write(tmp_path, "main.boss", text=importer("a.boss"))
    session = Session(tmp_path)
    old = session.open(main.as_uri().replace("file", scheme, 1) + "?%7B%7D", main.read_text())
    position = {"line": 1, "character": 7}
    [found] = session.ask("textDocument/definition", textDocument=old, position=position)
    assert found["uri"] == lib.as_uri()
    assert "old version" in rename(session, old, 1, 7)
    assert rename(session, session.open(lib)) == uris(lib, main)
    assert move(session, tmp_path, {"a.boss": "b.boss"}) == {"main.boss": ['"b.boss"']}


def move(session, root, moves):
    files = [
        {"oldUri": (root / old).as_uri(), "newUri": (root / new).as_uri()}
        for old, new in moves.items()
    ]
    edit = session.ask("workspace/willRenameFiles", files=files) or {"changes": {}}
    return {
        uri.removeprefix(root.as_uri() + "/"): [each["newText"] for each in edits]
        for uri, edits in edit["changes"].items()
    }


@pytest.mark.parametrize(
    ("moves", "edits"),
    [
        ({"lib/a.boss": "lib/č.boss"}, {"main.boss": ['"./lib/č.boss"'], "lib/b.boss": ['"č.boss"']}),
        ({"main.boss": "app/main.boss"}, {"main.boss": ['"../lib/a.boss"']}),
        ({"lib": "x/y"}, {"main.boss": ['"./x/y/a.boss"'], "lib/b.boss": ['"../../top.boss"'], "main.slo": ['"x/y/s.slo"']}),
        ({"lib/b.boss": "b.boss", "top.boss": "t.boss"}, {"lib/b.boss": ['"lib/a.boss"', '"t.boss"']}),
        ({"y.ys": "lib/y.ys"}, {"main.ys": ['"lib/y.ys"']}),
        ({"lib/s.slo": "s.slo"}, {"main.slo": ['"s.slo"']}),
        ({"t.slo": "u.slo"}, {"lib/s.slo": ['"u.slo"']}),
        ({"li": "x", "notes.txt": "lib/notes.txt"}, {}),
    ],
)  # fmt: skip
def test_a_move_updates_imports_both_ways(moves, edits, tmp_path):
    write(tmp_path, "lib/a.boss", "top.boss", "y.ys", "t.slo", text="")
    write(tmp_path, "main.boss", text='paket "./lib/a.boss"; paket "regex"; paket "none.boss";')
    write(tmp_path, "lib/b.boss", text='paket "a.boss";\nfunkcija f() { paket "../top.boss"; }')
    write(tmp_path, "main.ys", text='use "y.ys";')
    write(tmp_path, "main.slo", text='var s = import("lib/s.slo")\n')
    write(tmp_path, "lib/s.slo", text='var t = import("t.slo")\n')
    session = Session(tmp_path)
    assert (move(session, tmp_path, moves), session.messages()) == (edits, [])


def test_a_move_leaves_a_file_in_another_encoding_and_says_so(tmp_path):
    write(tmp_path, "a.boss")
    (tmp_path / "main.boss").write_text('paket "a.boss"; // čaša', "cp1250")
    session = Session(tmp_path)
    assert move(session, tmp_path, {"a.boss": "b.boss"}) == {}
    assert "cannot safely change main.boss" in session.messages()[0]
