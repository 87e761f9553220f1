"""The parent's side: starts the child, feeds it, and collects what it prints."""

from __future__ import annotations

import codecs
import contextlib
import json
import os
import subprocess
import sys
import threading
from collections.abc import Callable
from dataclasses import dataclass
from importlib.util import find_spec
from queue import SimpleQueue
from typing import IO

import korak
from korak.execution.child import frames
from korak.execution.child.confinement import MEMORY_BYTES
from korak.execution.child.frames import Kind
from korak.reporting.messages import Message
from korak.runtime.errors import STOPPED_STATUS

KEPT_BYTES = 1_000_000

DIED = Message(
    "The program was ended from outside (status {status}); it may have run out of memory",
    "Program je prekinut izvana (status {status}); možda mu je ponestalo memorije",
)

_BOOTSTRAP = (
    "import sys; sys.path += sys.argv[1:]; from korak.execution.child.main import main; main()"
)
_PACKAGE_ROOT = os.path.dirname(os.path.dirname(os.path.abspath(korak.__file__)))
_NEEDED_BY_PROGRAMS = ("urllib3", "truststore")
_CONTINUATION_BYTES = bytes(range(0x80, 0xC0))

if sys.platform == "win32":
    from korak.execution.child.windows_job import WindowsJob

    # Without a console it opens no window, hears no Ctrl-C, and needs no console host beside it.
    _CREATION_FLAGS = subprocess.DETACHED_PROCESS
    # A virtual environment's python.exe only starts the real one, which would escape the job.
    _PYTHON: str = getattr(sys, "_base_executable", sys.executable)
else:
    _CREATION_FLAGS = 0
    _PYTHON = sys.executable


@dataclass(frozen=True, slots=True)
class ChildResult:
    exit_code: int
    stdout: str
    stderr: str
    stopped: bool
    truncated: bool
    failure: frames.Failure | None


def is_timeout(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and value > 0


def _import_path() -> list[str]:
    """Korak's folder, and those of the packages that its libraries load."""
    origins = [spec.origin for spec in map(find_spec, _NEEDED_BY_PROGRAMS) if spec and spec.origin]
    return [_PACKAGE_ROOT, *(os.path.dirname(os.path.dirname(each)) for each in origins)]


class _Stream:
    """The last `KEPT_BYTES` of an output stream."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.truncated = False
        self.decoder = codecs.getincrementaldecoder("utf-8")("replace")
        self._kept = bytearray()

    def add(self, data: bytes) -> None:
        self._kept += data
        if len(self._kept) > KEPT_BYTES:
            del self._kept[:-KEPT_BYTES]
            self.truncated = True

    def text(self) -> str:
        # Truncating or stopping may split a UTF-8 character.
        return self._kept.lstrip(_CONTINUATION_BYTES).decode("utf-8", "ignore")


class ChildRun:
    """A running program. One thread must `wait`; any may send input or stop it, without blocking.

    Raises OSError if the process cannot be started.
    """

    def __init__(self, job: frames.Job, folder: str | None = None) -> None:
        self.stopping = threading.Event()
        self._locale = job["locale"]
        self._outbox: SimpleQueue[tuple[Kind, bytes] | None] = SimpleQueue()
        self._outbox.put((Kind.JOB, json.dumps(job).encode()))
        # -I keeps the user's folder and PYTHONPATH off the import path; -S starts faster.
        options = ["-I", "-S", "-X", f"utf8={sys.flags.utf8_mode}"]
        self._process = subprocess.Popen(
            [_PYTHON, *options, "-c", _BOOTSTRAP, *_import_path()],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            cwd=folder,
            # Ctrl-C in a terminal is for the parent to handle.
            start_new_session=True,
            creationflags=_CREATION_FLAGS,
            # Else glibc reserves 64 MB for each thread, which counts against the memory cap.
            env={**os.environ, "MALLOC_ARENA_MAX": "1"},
        )
        if sys.platform == "win32":
            # The child gets its program only after this, so that none runs unconfined.
            self._windows_job = WindowsJob(self._process.pid, MEMORY_BYTES)
        threading.Thread(target=self._feed, args=(self._process.stdin,), daemon=True).start()

    def send_input(self, text: str) -> None:
        self._outbox.put((Kind.INPUT, text.encode("utf-8", "replace")))

    def end_input(self) -> None:
        self._outbox.put((Kind.END_OF_INPUT, b""))

    def stop(self) -> None:
        self.stopping.set()
        with contextlib.suppress(OSError):
            self._process.kill()

    def wait(
        self, timeout: float | None = None, on_output: Callable[[str, str], None] | None = None
    ) -> ChildResult:
        """`on_output(stream, text)` sees output as it comes; a slow one slows the program."""
        timer = threading.Timer(min(timeout or 0, threading.TIMEOUT_MAX), self.stop)
        timer.daemon = True
        try:
            if timeout is not None:
                timer.start()
            return self._collect(on_output)
        finally:
            timer.cancel()
            with contextlib.suppress(OSError):
                self._process.kill()
            self._process.wait()
            if sys.platform == "win32":
                self._windows_job.close()
            self._outbox.put(None)

    def _collect(self, on_output: Callable[[str, str], None] | None) -> ChildResult:
        stdout, stderr = _Stream("stdout"), _Stream("stderr")
        status: int | None = None
        failure: frames.Failure | None = None

        def printed(stream: _Stream, data: bytes) -> None:
            stream.add(data)
            if on_output and (text := stream.decoder.decode(data)):
                on_output(stream.name, text)

        assert self._process.stdout is not None
        with self._process.stdout as pipe:
            while status is None and (frame := frames.read_frame(pipe)):
                kind, payload = frame
                if kind == Kind.EXIT:
                    status = int(payload)
                elif kind == Kind.FAILURE:
                    failure = json.loads(payload)
                else:
                    printed(stdout if kind == Kind.STDOUT else stderr, payload)

        stopped = status is None and self.stopping.is_set()
        if stopped:
            status = STOPPED_STATUS
        if status is None:
            printed(stderr, f"{DIED(status=self._process.wait()).render(self._locale)}\n".encode())
            status = 1
        truncated = stdout.truncated or stderr.truncated
        return ChildResult(status, stdout.text(), stderr.text(), stopped, truncated, failure)

    def _feed(self, pipe: IO[bytes]) -> None:
        # A child that has ended needs no more input.
        with contextlib.suppress(OSError), pipe:
            while frame := self._outbox.get():
                frames.write_frame(pipe, *frame)
