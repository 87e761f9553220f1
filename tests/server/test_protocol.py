"""What a well-behaved test client cannot send, and how the process ends."""

import contextlib
import io
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import korak
from korak_server.transport import read_messages
from tests.server.editor import PROBED_SERVER, SERVER

URI = "untitled:a"
BAD = 'za svako (i od 1 do "10") { ispis(i); }\n'
# The line is too long for the buffer, so it arrives even if no thread can flush it.
NATIVE_LOOP = f'paket "regex"; ispis("{"a" * 40_000}"); Regex("(a+)+$").pronađi("{"a" * 40}b");'
ENDINGS = ["exit", "end of input", "killed", "killed, as on macOS", "editor dies"]

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc and prlimit")


class RawClient:
    def __init__(self, process):
        self.process = process
        self.bodies = read_messages(process.stdout)

    def write(self, body):
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self.process.stdin.flush()

    @contextlib.contextmanager
    def in_one_write(self):
        pipe, self.process.stdin = self.process.stdin, io.BytesIO()
        yield
        gathered, self.process.stdin = self.process.stdin, pipe
        pipe.write(gathered.getvalue())
        pipe.flush()

    def send(self, method, params=None, **fields):
        message = {"jsonrpc": "2.0", "method": method, **fields}
        self.write(json.dumps(message if params is None else message | {"params": params}).encode())

    def receive(self, where=lambda message: "method" not in message):
        return next(message for body in self.bodies if where(message := json.loads(body)))

    def request(self, method, params=None):
        self.send(method, params, id=1)
        return self.receive()

    def open(self, text, uri=URI):
        item = {"uri": uri, "languageId": "bosscript", "version": 1, "text": text}
        self.send("textDocument/didOpen", {"textDocument": item})

    def start_endless_run(self):
        self.open(NATIVE_LOOP)
        command = {"command": "korak.run", "arguments": [{"uri": URI, "runId": 1}]}
        self.send("workspace/executeCommand", command, id="run")
        self.receive(lambda message: message.get("method") == "korak/output")

    def run_process(self):
        pid = self.process.pid
        return int(Path(f"/proc/{pid}/task/{pid}/children").read_text())

    def log_once_all_have_ended(self):
        """A run inherits the server's standard error, which so ends only when both have."""
        return self.process.stderr.read().decode()


@contextlib.contextmanager
def started(command, **options):
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, **options) as process:
        try:
            yield RawClient(process)
        finally:
            process.kill()


@pytest.fixture
def raw(tmp_path):
    """Started among Python files of the user's, which it must not import."""
    for name in ("korak", "ast", "json"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit(9)")
    with started(SERVER, cwd=tmp_path, stderr=subprocess.PIPE) as client:
        yield client


@pytest.fixture(scope="module")
def probed():
    with started(PROBED_SERVER, env={**os.environ, "MALLOC_ARENA_MAX": "1"}) as client:
        client.request("initialize", {"capabilities": {}, "locale": "en"})
        yield client


def test_every_request_is_answered_from_start_to_exit(raw):
    def code(reply):
        return reply["error"]["code"]

    assert code(raw.request("shutdown")) == -32002
    newer_than_lsprotocol = {"documentSymbol": {"symbolKind": {"valueSet": [1, 99]}}}
    capabilities = {"textDocument": {"diagnostic": {}, **newer_than_lsprotocol}}
    reply = raw.request("initialize", {"capabilities": capabilities, "locale": "hr-HR"})
    assert reply["result"]["serverInfo"] == {"name": "korak", "version": korak.__version__}
    assert code(raw.request("initialize", {"capabilities": {}})) == -32600

    for body, expected in [(b"{oops", -32700), (b"\xff", -32700), (b"", -32700), (b"[]", -32600)]:
        raw.write(body)
        assert code(raw.receive()) == expected
    assert code(raw.request("korak/unknown")) == -32601
    assert code(raw.request("textDocument/diagnostic")) == -32602
    assert code(raw.request("textDocument/diagnostic", [1])) == -32602
    raw.send("textDocument/didChange", {"textDocument": 5})
    raw.send("korak/input")
    raw.send("$/cancelRequest", {"id": []})

    reply = raw.request("workspace/executeCommand", {"command": "x"})
    assert reply["error"]["message"] == "Ne postoji naredba x"

    raw.start_endless_run()
    raw.send("shutdown", id=2)
    assert code(raw.receive()) == -32800
    assert raw.receive() == {"jsonrpc": "2.0", "id": 2, "result": None}
    assert code(raw.request("textDocument/diagnostic", {"textDocument": {"uri": URI}})) == -32600
    raw.send("exit")
    assert raw.process.wait() == 0
    assert "Traceback" not in raw.log_once_all_have_ended()


def forbid_a_deep_main_stack(process):
    """Its runs then use a thread, which can starve the others."""
    import resource

    resource.prlimit(process.pid, resource.RLIMIT_STACK, (2**23, 2**23))


@pytest.mark.parametrize("ending", ENDINGS)
def test_no_run_outlives_the_server(raw, ending):
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as editor:
        raw.request("initialize", {"capabilities": {}, "processId": editor.pid})
        if ending == "killed, as on macOS" and sys.platform == "linux":
            forbid_a_deep_main_stack(raw.process)
        raw.start_endless_run()
        if ending == "exit":
            raw.send("exit")
        elif ending == "end of input":
            raw.process.stdin.close()
        elif ending.startswith("killed"):
            raw.process.kill()
        else:
            editor.kill()
            editor.wait()
        assert raw.process.wait() == 1 or ending.startswith("killed")
        assert raw.log_once_all_have_ended() == ""
        editor.kill()


@pytest.mark.parametrize(
    ("argument", "status", "text"),
    [("--version", 0, korak.__version__), ("--help", 0, "--stdio"), ("--tcp", 2, "--tcp")],
)
def test_arguments(argument, status, text):
    done = subprocess.run([*SERVER, argument], capture_output=True, encoding="utf-8")
    assert done.returncode == status
    assert text in (done.stderr if status else done.stdout)


def is_push(uri, version=1):
    wanted = {"uri": uri, "version": version}
    return lambda message: wanted.items() <= message.get("params", {}).items()


def test_a_faulty_handler_costs_only_its_own_request(probed):
    assert probed.request("probe/raise")["error"]["code"] == -32603
    assert probed.request("probe/set")["error"]["code"] == -32603
    probed.send("probe/raise")
    probed.send("$/cancelRequest", {"id": 1})
    assert probed.request("probe/print")["result"] == "printed"


def test_a_file_that_breaks_the_checker_costs_no_other(probed, tmp_path):
    (tmp_path / "kvar.boss").write_text("var a = 1;")
    faulty, sound = (tmp_path / "kvar.boss").as_uri(), (tmp_path / "a.boss").as_uri()
    probed.open("var početak = 1; ispis(početak);", sound)
    at = {"textDocument": {"uri": sound}, "position": {"line": 0, "character": 9}}
    edit = probed.request("textDocument/rename", {**at, "newName": "kraj"})["result"]
    assert [each["range"]["start"]["character"] for each in edit["changes"][sound]] == [4, 23]

    probed.open("var a = 1;", faulty)
    probed.open(BAD, "untitled:sound")
    assert len(probed.receive(is_push("untitled:sound"))["params"]["diagnostics"]) == 1
    for uri in (faulty, sound):
        probed.send("textDocument/didClose", {"textDocument": {"uri": uri}})


def test_edits_that_wait_together_are_coalesced(probed):
    uri, pushes = "untitled:burst", []
    probed.open(BAD * 20, uri)
    top = {"start": {"line": 0, "character": 0}, "end": {"line": 0, "character": 0}}
    with probed.in_one_write():
        for version in range(2, 1002):
            document, changes = {"uri": uri, "version": version}, [{"range": top, "text": "\n"}]
            probed.send(
                "textDocument/didChange", {"textDocument": document, "contentChanges": changes}
            )
    while not pushes or pushes[-1]["version"] < 1001:
        pushes.append(
            probed.receive(lambda each: each.get("params", {}).get("uri") == uri)["params"]
        )
    assert pushes[-1]["diagnostics"][0]["range"]["start"]["line"] == 1000
    assert len(pushes) < 100
    probed.send("textDocument/didClose", {"textDocument": {"uri": uri}})


@linux_only
def test_a_run_has_a_memory_cap_and_being_killed_is_explained(probed):
    import resource

    probed.start_endless_run()
    assert resource.prlimit(probed.run_process(), resource.RLIMIT_AS)[0] <= 2**30 + 2**28
    os.kill(probed.run_process(), signal.SIGKILL)
    result = probed.receive()["result"]
    assert (result["exitCode"], result["stopped"]) == (1, False)
    assert "ended from outside" in result["stderr"]


@linux_only
@pytest.mark.parametrize(
    "source",
    [
        "var a = []; dok (tačno) { a.dodaj([1]); }",
        'var s = "ab"; dok (tačno) { s = s + s; }',
        "var o = {}; dok (tačno) { o = {p: o}; }",
    ],
)
def test_endless_allocation_ends_with_its_message_and_place(probed, source):
    import resource

    # A run keeps a lower cap that it inherits, and fills it sooner.
    pages = int(Path(f"/proc/{probed.process.pid}/statm").read_text().split()[0])
    before = resource.prlimit(probed.process.pid, resource.RLIMIT_AS)
    cap = pages * resource.getpagesize() + 40 * 2**20
    resource.prlimit(probed.process.pid, resource.RLIMIT_AS, (cap, before[1]))
    probed.open(source)
    reply = probed.request("workspace/executeCommand", {"command": "korak.run", "arguments": [URI]})
    resource.prlimit(probed.process.pid, resource.RLIMIT_AS, before)
    assert reply["result"]["exitCode"] == 1
    assert reply["result"]["stderr"].startswith(
        "error[runtime]: The program ran out of memory\n --> untitled:a:1:"
    )
