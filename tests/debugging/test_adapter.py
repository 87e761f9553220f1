"""`korak-dap` over its pipes. editors/vscode/test/adapter.test.ts checks the messages' types."""

import pytest

from benchmarks import debugging
from tests.debugging.client import Client

SORT = """\
funkcija zamijeni(n, i) {
    var t = n[i];
    n[i] = n[i + 1];
    n[i + 1] = t;
}
funkcija nov() { var n = []; n.dodaj([1]); n[0].dodaj(2); vrati n; }
var brojevi = [3, 2, 1], ime = unos();
za svako (i od 0 do 1) {
    zamijeni(brojevi, i);
}
ispis(ime, brojevi);
"""


@pytest.fixture
def client():
    client = Client()
    yield client
    client.close()


@pytest.fixture
def saved(tmp_path):
    def save(text, name="zadaća.boss"):
        (tmp_path / name).write_text(text, "utf-8")
        return tmp_path / name

    return save


def values(parts):
    return {name: each["value"] for name, each in parts.items()}


def test_a_session(client, saved):
    wishes = [{"line": 3, "condition": "i == 1"}, {"line": 10}, {"line": 2, "condition": "i +"}]
    placed = client.start(saved(SORT), wishes, stdin="Ana\n")
    assert [(each["verified"], each["line"]) for each in placed] == [
        (True, 3),
        (True, 11),
        (False, 2),
    ]
    assert client.event("stopped")["reason"] == "breakpoint"
    assert [(each["name"], each["line"]) for each in client.frames] == [
        ("zamijeni", 3),
        ("main program", 9),
    ]
    scopes = client.scopes()
    assert values(scopes["Locals"]) == {"n": "[2, 3, 1]", "i": "1", "t": "3"}
    assert values(scopes["Globals"]) == {"brojevi": "[2, 3, 1]", "ime": '"Ana"'}
    [last] = client.parts(scopes["Locals"]["n"], start=2, count=5).values()
    assert client.value(last["evaluateName"]) == last["value"] == "1"
    assert client.ask("korak/inlineValues", frameId=client.frames[0]["id"])["lines"][1] == {
        "line": 2,
        "text": "t = 3, n = [2, 3, 1], i = 1",
    }

    made = client.ask("evaluate", expression="nov()", context="watch")
    assert values(client.parts(client.parts(made)["0"])) == {"0": "1", "1": "2"}

    client.move("continue")
    assert client.value("brojevi") == "[2, 1, 3]"
    client.move("stepBack")
    assert client.frames[0]["line"] == 8
    assert client.move("reverseContinue")["reason"] == "breakpoint"
    assert client.value("brojevi") == "[2, 3, 1]"
    assert not client.send("variables", scopes["Locals"]["n"])["success"]
    client.move("continue")
    client.ask("continue")
    assert client.event("exited") == {"exitCode": 0}
    assert client.printed == {"stdout": "Ana[2, 1, 3]\n"}


def test_an_error_in_an_imported_file_stops_there(client, saved):
    library = saved("funkcija f(n) {\n    vrati n.duzna;\n}", "b.boss")
    client.start(saved('paket "b.boss";\nf([1]);'), locale="bs")
    stop = client.event("stopped")
    assert stop["reason"] == "exception" and "duzna" in stop["text"]
    assert client.ask("exceptionInfo")["description"] == stop["text"]
    places = [(each["name"], each["source"]["path"], each["line"]) for each in client.frames]
    assert places[0] == ("f", str(library), 2) and places[1][::2] == ("glavni program", 2)
    client.ask("continue")
    assert client.event("exited") == {"exitCode": 1}
    assert "b.boss:2" in client.printed["stderr"]


def test_an_endless_loop_is_paused_and_ends_with_its_client(client, saved):
    path = saved('var n = 0;\nispis("kreni");\ndok (tačno) {\n++n;\n}')
    client.start(path)
    client.event("output")
    assert not client.send("stackTrace", {"threadId": 1})["success"]
    assert client.move("pause")["reason"] == "pause"
    client.ask("continue")
    client.ask("setBreakpoints", source={"path": str(path)}, breakpoints=[{"line": 4}])
    assert client.event("stopped")["reason"] == "breakpoint"
    client.ask("setBreakpoints", source={"path": str(path)}, breakpoints=[])
    client.ask("continue")
    client.process.stdin.close()
    assert client.process.wait() == 0
    client.process.stdin = None


def test_unsaved_text_asks_for_its_input(client):
    name, text = "untitled:Untitled-1", "I HAS A a\nGIMMEH a\nVISIBLE a"
    client.start(name, [{"line": 3}], texts={name: text}, language="lolcode", askForInput=True)
    assert client.event("breakpoint")["breakpoint"]["verified"]
    client.event("korak/input")
    client.ask("korak/input", text="ćao\n")
    client.event("stopped")
    assert (client.frames[0]["source"]["path"], client.value("a")) == (name, '"ćao"')


def test_without_debugging_nothing_stops(client, saved):
    client.start(saved("print(1)\n[][0]", "a.slo"), [{"line": 1}], noDebug=True, stopOnEntry=True)
    assert client.event("exited") == {"exitCode": 1}
    assert client.printed["stdout"] == "1\n"


def test_a_malformed_request_gets_an_error_reply(client, saved):
    for body in (b"{", b"[]", b"\xff", b'{"seq": 1, "type": "request"}', b"[" * 100_000):
        client.writer.write(body)
        assert client.response()["success"] is False
    path = str(saved("var a = 1;"))
    before = [
        ("nema", {}),
        ("launch", {}),
        ("launch", [1]),
        ("launch", {"program": path + ".boss"}),
        ("launch", {"program": "\0.boss"}),
        ("launch", {"program": str(saved("", "a.txt"))}),
        ("launch", {"program": path, "stdin": 5}),
        ("setBreakpoints", {"source": {"path": path}, "breakpoints": [{"line": "1"}]}),
        ("pause", {"threadId": 1}),
        ("next", {"threadId": 1}),
    ]
    after = [
        ("launch", {"program": path}),
        ("next", {"threadId": 2}),
        ("scopes", {"frameId": 99}),
        ("variables", {"variablesReference": True}),
        ("stackTrace", {"threadId": 1, "startFrame": -1}),
        ("evaluate", {"expression": "(" * 5000}),
        ("evaluate", {"expression": ""}),
        ("exceptionInfo", {"threadId": 1}),
    ]

    def assert_refused(requests):
        for request in requests:
            response = client.send(*request)
            assert not response["success"] and "fault in Korak" not in response["message"], request

    assert_refused(before)
    client.start(path, stopOnEntry=True)
    assert client.event("stopped")["reason"] == "entry"
    assert_refused(after)
    client.ask("disconnect")
    assert client.process.wait() == 0


def test_the_benchmark_runs(saved):
    [row] = debugging.rows([saved("ispis(1);")])
    assert len(row) == len(debugging.HEADINGS) and row[0] == "`zadaća.boss`"
