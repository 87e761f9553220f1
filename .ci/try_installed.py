"""Tries `korak` and `korak-lsp` as installed beside this Python, in a folder with `examples`."""

import json
import subprocess
import sys
import threading
from pathlib import Path

COMMANDS = Path(sys.executable).parent
MISTAKES = Path("examples/mistakes/tri-greske.boss").resolve()
CODES = {"syntax", "for-bounds-type", "infinite-loop"}
TIMEOUT_SECONDS = 60


def try_command_line():
    def korak(*words):
        command = [COMMANDS / "korak", *words]
        return subprocess.run(command, capture_output=True, timeout=TIMEOUT_SECONDS)

    ran = korak("run", "examples/petlje.boss")
    assert ran.returncode == 0 and ran.stdout and not ran.stderr, ran
    translated = korak("js", "examples/petlje.boss")
    assert b"function show(" in translated.stdout, translated
    checked = korak("check", "--format", "json", MISTAKES)
    assert {each["code"] for each in json.loads(checked.stdout)} == CODES, checked


def try_server():
    server = subprocess.Popen(
        [COMMANDS / "korak-lsp", "--stdio"], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    )
    watchdog = threading.Timer(TIMEOUT_SECONDS, server.kill)
    watchdog.daemon = True
    watchdog.start()

    def send(method, **fields):
        body = json.dumps({"jsonrpc": "2.0", "method": method, **fields}).encode()
        server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        server.stdin.flush()

    def receive():
        length = 0
        while header := server.stdout.readline().strip():
            if header.lower().startswith(b"content-length:"):
                length = int(header.partition(b":")[2])
        assert length, "korak-lsp ended without an answer"
        return json.loads(server.stdout.read(length))

    def ask(method, **fields):
        send(method, id=method, **fields)
        while (message := receive()).get("id") != method:
            pass
        assert "error" not in message, message
        return message["result"]

    capabilities = {"textDocument": {"diagnostic": {}}}
    ask("initialize", params={"processId": None, "rootUri": None, "capabilities": capabilities})
    send("initialized", params={})
    document = {"uri": MISTAKES.as_uri()}
    contents = {"languageId": "bosscript", "version": 1, "text": MISTAKES.read_text("utf-8")}
    send("textDocument/didOpen", params={"textDocument": document | contents})
    found = ask("textDocument/diagnostic", params={"textDocument": document})
    assert {each["code"] for each in found["items"]} == CODES, found
    ask("shutdown")
    send("exit")
    assert server.wait() == 0


try_command_line()
try_server()
print("The installed korak and korak-lsp work.")
