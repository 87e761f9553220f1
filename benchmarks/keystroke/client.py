"""A blocking LSP client with one open file, for measuring any server from outside."""

from __future__ import annotations

import json
import os
import select
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Self

from benchmarks.keystroke.samples import Sample
from benchmarks.report import BenchmarkError

Json = dict[str, Any]

PATIENCE_SECONDS = 60
ERROR = 1
# As VS Code and Neovim have them.
CAPABILITIES = {
    "textDocument": {
        "diagnostic": {},
        "publishDiagnostics": {"versionSupport": True},
        "completion": {"completionItem": {"resolveSupport": {"properties": ["documentation"]}}},
    }
}


class Client:
    """It pulls diagnostics where the server offers that, and else waits for a push."""

    def __init__(self, command: Sequence[str], sample: Sample) -> None:
        self.name = Path(command[0]).name
        self._sample = sample
        self._folder = tempfile.TemporaryDirectory()
        root = Path(self._folder.name)
        (root / sample.file_name).write_text(sample.text, encoding="utf-8")
        self._root, self._uri = root.as_uri(), (root / sample.file_name).as_uri()
        self._last_id, self._version, self._unread, self._pulls = 0, 1, b"", False
        pipe = subprocess.PIPE
        self._process = subprocess.Popen(
            command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, cwd=root
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with self._folder, self._process:
            self._process.kill()

    def open(self) -> None:
        """Returns when the first diagnostics are there."""
        start = {
            "processId": os.getpid(),
            "rootUri": self._root,
            "workspaceFolders": [{"uri": self._root, "name": "root"}],
            "capabilities": CAPABILITIES,
        }
        self._pulls = "diagnosticProvider" in self._request("initialize", start)["capabilities"]
        self._send(method="initialized", params={})
        sample = self._sample
        item = {"uri": self._uri, "languageId": sample.language, "version": 1, "text": sample.text}
        self._send(method="textDocument/didOpen", params={"textDocument": item})
        self.expect_errors(frozenset())

    def edit(self, start: tuple[int, int], end: tuple[int, int], text: str) -> None:
        self._version += 1
        span = {"start": _position(*start), "end": _position(*end)}
        params = {
            "textDocument": {"uri": self._uri, "version": self._version},
            "contentChanges": [{"range": span, "text": text}],
        }
        self._send(method="textDocument/didChange", params=params)

    def ask(self, feature: str, place: tuple[int, int], **more: object) -> Any:
        params = {"textDocument": {"uri": self._uri}, "position": _position(*place), **more}
        return self._request(f"textDocument/{feature}", params)

    def expect_errors(self, lines: frozenset[int], is_late: bool = False) -> None:
        pulls = self._pulls
        if is_late:
            self._diagnostics(pulls)
            pulls = False
        while True:
            errors = [each for each in self._diagnostics(pulls) if each.get("severity") == ERROR]
            if {each["range"]["start"]["line"] for each in errors} == lines:
                return
            if pulls:
                raise BenchmarkError(
                    f"{self.name}: expected errors on lines {sorted(lines)}, got {errors[:3]}"
                )

    def megabytes(self, field: str) -> float:
        """`VmRSS` is the resident memory now, and `VmHWM` its peak."""
        status = Path(f"/proc/{self._process.pid}/status").read_text()
        return int(status.split(f"{field}:")[1].split()[0]) / 1024

    def _diagnostics(self, pulls: bool) -> Any:
        if pulls:
            document = {"textDocument": {"uri": self._uri}}
            return self._request("textDocument/diagnostic", document)["items"]
        while True:
            message = self._receive()
            if message.get("method") == "textDocument/publishDiagnostics":
                params = message["params"]
                if params["uri"] == self._uri and params.get("version") in (None, self._version):
                    return params["diagnostics"]

    def _request(self, method: str, params: Json) -> Any:
        self._last_id += 1
        self._send(id=self._last_id, method=method, params=params)
        while True:
            message = self._receive()
            if "method" not in message and message.get("id") == self._last_id:
                if "error" in message:
                    raise BenchmarkError(f"{self.name}: {method}: {message['error']}")
                return message.get("result")

    def _send(self, **message: object) -> None:
        assert self._process.stdin
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self._process.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self._process.stdin.flush()

    def _receive(self) -> Json:
        while b"\r\n\r\n" not in self._unread:
            self._read_more()
        header, _, self._unread = self._unread.partition(b"\r\n\r\n")
        length = int(header.lower().partition(b"content-length:")[2].split()[0])
        while len(self._unread) < length:
            self._read_more()
        message: Json = json.loads(self._unread[:length])
        self._unread = self._unread[length:]
        if "method" in message and "id" in message:
            settings = (message.get("params") or {}).get("items")
            self._send(id=message["id"], result=[None] * len(settings) if settings else None)
        return message

    def _read_more(self) -> None:
        output = self._process.stdout
        assert output
        if not select.select([output], [], [], PATIENCE_SECONDS)[0]:
            raise BenchmarkError(f"{self.name}: no right answer in {PATIENCE_SECONDS} s")
        if not (more := os.read(output.fileno(), 1 << 16)):
            raise BenchmarkError(f"{self.name} ended")
        self._unread += more


def _position(line: int, column: int) -> Json:
    return {"line": line, "character": column}
