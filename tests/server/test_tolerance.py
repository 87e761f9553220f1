"""What a client may send that is new, odd or withdrawn."""

import json
import os
import sys

import pytest

from korak.ide.formatting.plan import MARGIN, Line, Placement
from korak.languages import DEFAULT_LANGUAGE
from korak_server import scanner
from tests.server.session import Session, write

TOP = {"line": 0, "character": 0}
START = {"start": TOP, "end": TOP}


def test_a_request_that_is_cancelled_while_it_waits_is_not_run():
    session = Session()
    document = session.open("untitled:a", "var a = 1;")
    cancel = {"method": "$/cancelRequest", "params": {"id": 2}}
    session.server.protocol.foresee(json.dumps(cancel).encode())
    session.ask("textDocument/documentSymbol", textDocument=document)
    assert session.sent[-1]["error"]["code"] == -32800
    session.send(**cancel)
    assert session.ask("textDocument/documentSymbol", textDocument=document)[0]["name"] == "a"


def test_unknown_values_of_enumerations_pass(tmp_path):
    session = Session(tmp_path)
    document = session.open("untitled:a", "isp")
    foreign = {"range": START, "message": "", "tags": [-1], "severity": 9}
    context = {"diagnostics": [foreign], "triggerKind": 9}
    assert session.ask(
        "textDocument/codeAction", textDocument=document, range=START, context=context
    )[0]["command"]
    params = {"textDocument": document, "position": TOP, "context": {"triggerKind": 9}}
    assert session.ask("textDocument/completion", **params)["items"]
    item = {"label": "a", "kind": 99, "tags": [7]}
    assert session.ask("completionItem/resolve", **item) == item
    session.rest()
    session.watched(write(tmp_path, "new.boss"), 9)
    assert "new.boss" in session.names()


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere names are always Unicode")
def test_a_files_name_need_not_be_utf8(tmp_path):
    odd = write(tmp_path, os.fsdecode(b"vje\x9eba.boss"), text="funkcija f() => 1;\nf();")
    session = Session(tmp_path)
    [symbol] = session.ask("workspace/symbol", query="f")
    assert symbol["location"]["uri"] == odd.as_uri()
    params = {"textDocument": session.open(odd), "position": {"line": 1, "character": 0}}
    [item] = session.ask("textDocument/prepareCallHierarchy", **params)
    assert (item["detail"], session.names()) == ("vje\ufffdba.boss", [odd.name])


def test_a_text_need_not_be_utf8():
    session = Session()
    item = b'{"uri":"untitled:a","languageId":"bosscript","version":1,"text":"/*\x9e*/var a;"}'
    session.server.protocol.receive(
        b'{"method":"textDocument/didOpen","params":{"textDocument":%b}}' % item
    )
    [symbol] = session.ask("textDocument/documentSymbol", textDocument={"uri": "untitled:a"})
    assert symbol["location"]["range"]["start"]["character"] == 5


@pytest.mark.parametrize("settings", [{"korak": {}}, {"korak": {"language": None}}, {}, None])
def test_settings_that_name_no_language_keep_the_chosen_one(settings):
    session = Session(locale="en", initializationOptions={"language": "bs"})
    session.tell("workspace/didChangeConfiguration", settings=settings)
    assert session.server.locale == "bs"


def test_workspace_symbols_include_a_long_file(tmp_path):
    write(tmp_path, "a.boss", text="var daleko = 1;" + " " * scanner.LONGEST_IN_BACKGROUND)
    assert Session(tmp_path).ask("workspace/symbol", query="daleko")[0]["name"] == "daleko"


def test_a_fault_of_the_formatter_is_not_blamed_on_the_user(monkeypatch):
    def glued(text, tokens, tree):
        return [Placement(MARGIN, 0, Line.JOIN, "") for _ in tokens]

    monkeypatch.setattr(DEFAULT_LANGUAGE.load("editing.formatting"), "plan", glued)
    session, options = Session(locale="en"), {"tabSize": 4, "insertSpaces": True}
    document = session.open("untitled:a", "- -x;")
    assert session.ask("textDocument/formatting", textDocument=document, options=options) is None
    assert "a fault in Korak" in session.messages()[0]
