"""What a well-behaved test client cannot send, and how the process ends."""

import json
import subprocess
import sys

import pytest

import korak
from korak_server.transport import read_messages
from tests.server.editor import SERVER

URI = "untitled:a"


class RawClient:
    def __init__(self, process):
        self.process = process
        self.bodies = read_messages(process.stdout)

    def write(self, body):
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self.process.stdin.flush()

    def send(self, method, params=None, **fields):
        message = {"jsonrpc": "2.0", "method": method, **fields}
        self.write(json.dumps(message if params is None else message | {"params": params}).encode())

    def receive(self, where=lambda message: "method" not in message):
        return next(message for body in self.bodies if where(message := json.loads(body)))

    def request(self, method, params=None):
        self.send(method, params, id=1)
        return self.receive()

    def open(self, text):
        item = {"uri": URI, "languageId": "bosscript", "version": 1, "text": text}
        self.send("textDocument/didOpen", {"textDocument": item})

    def start_endless_run(self):
        self.open('ispis("a"); var i = 0; dok (i >= 0) { i += 1; }')
        command = {"command": "korak.run", "arguments": [{"uri": URI, "runId": 1}]}
        self.send("workspace/executeCommand", command, id="run")
        self.receive(lambda message: message.get("method") == "korak/output")

    def log_once_all_have_ended(self):
        """A run inherits the server's standard error, which so ends only when both have."""
        return self.process.stderr.read().decode()


@pytest.fixture
def raw():
    pipe = subprocess.PIPE
    with subprocess.Popen(SERVER, stdin=pipe, stdout=pipe, stderr=pipe) as process:
        yield RawClient(process)
        process.kill()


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


@pytest.mark.parametrize("ending", ["exit", "end of input", "killed", "editor dies"])
def test_no_run_outlives_the_server(raw, ending):
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as editor:
        raw.request("initialize", {"capabilities": {}, "processId": editor.pid})
        raw.start_endless_run()
        if ending == "exit":
            raw.send("exit")
        elif ending == "end of input":
            raw.process.stdin.close()
        elif ending == "killed":
            raw.process.kill()
        else:
            editor.kill()
            editor.wait()
        assert raw.log_once_all_have_ended() == ""
        assert raw.process.wait() == 1 or ending == "killed"
        editor.kill()


@pytest.mark.parametrize(
    ("argument", "status", "text"),
    [("--version", 0, korak.__version__), ("--help", 0, "--stdio"), ("--tcp", 2, "--tcp")],
)
def test_arguments(argument, status, text):
    done = subprocess.run([*SERVER, argument], capture_output=True, encoding="utf-8")
    assert done.returncode == status
    assert text in (done.stderr if status else done.stdout)
