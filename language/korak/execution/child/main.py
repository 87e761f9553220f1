"""The child's side: takes a job, runs it, and streams what it prints."""

from __future__ import annotations

import contextlib
import io
import json
import os
import threading
import time
from queue import SimpleQueue
from typing import IO, TYPE_CHECKING, NoReturn

from korak.execution.child import frames
from korak.execution.child.confinement import confine
from korak.execution.child.frames import Kind
from korak.execution.program import run as run_program
from korak.languages import DEFAULT_LANGUAGE, by_id
from korak.reporting.diagnostics import Severity
from korak.reporting.headlines import INTERNAL, OUT_OF_MEMORY
from korak.reporting.messages import LOCALES, VERBATIM, Phrase
from korak.reporting.reports import Report
from korak.runtime.console import Console

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer, WriteableBuffer

FLUSH_SECONDS = 0.02
CHUNK_BYTES = 32_768


class _Output(io.RawIOBase):
    def __init__(self, pipe: IO[bytes], kind: Kind) -> None:
        self._pipe = pipe
        self._kind = kind

    def writable(self) -> bool:
        return True

    def write(self, data: ReadableBuffer, /) -> int:
        chunk = bytes(memoryview(data)[:CHUNK_BYTES])
        _send(self._pipe, self._kind, chunk)
        return len(chunk)


class _Input(io.RawIOBase):
    def __init__(self) -> None:
        self.chunks: SimpleQueue[bytes | None] = SimpleQueue()
        self._unread = memoryview(b"")
        self.has_run_out = False

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: WriteableBuffer, /) -> int:
        while not self._unread and not self.has_run_out:
            chunk = self.chunks.get()
            self.has_run_out = chunk is None
            self._unread = memoryview(chunk or b"")
        target = memoryview(buffer)
        count = min(len(target), len(self._unread))
        target[:count] = self._unread[:count]
        self._unread = self._unread[count:]
        return count


def main() -> NoReturn:
    parent = os.getppid()
    from_parent, to_parent = _take_pipes()
    first = frames.read_frame(from_parent)
    if first is None:
        os._exit(1)
    job: frames.Job = json.loads(first[1])
    confine(parent)

    keyboard = _Input()
    stdout = io.BufferedWriter(_Output(to_parent, Kind.STDOUT), CHUNK_BYTES)
    stderr = io.BufferedWriter(_Output(to_parent, Kind.STDERR), CHUNK_BYTES)
    console = Console(
        io.TextIOWrapper(io.BufferedReader(keyboard), "utf-8-sig", "replace"),
        # Written through, as only the byte buffer may be flushed from another thread.
        io.TextIOWrapper(stdout, "utf-8", "replace", newline="\n", write_through=True),
        io.TextIOWrapper(stderr, "utf-8", "replace", newline="\n", write_through=True),
        locale=job["locale"],
    )
    threading.Thread(target=_listen, args=(from_parent, keyboard), daemon=True).start()
    threading.Thread(target=_keep_flushing, args=(stdout, parent), daemon=True).start()

    status = _run(job, console, keyboard, to_parent)
    stdout.flush()
    stderr.flush()
    _send(to_parent, Kind.EXIT, str(status).encode())
    os._exit(0)


def _run(job: frames.Job, console: Console, keyboard: _Input, to_parent: IO[bytes]) -> int:
    def input_advice() -> Phrase | None:
        words = job.get("input_advice") if keyboard.has_run_out else None
        return VERBATIM(text=words) if words else None

    def report(report: Report) -> None:
        from korak.execution.advice import add_advice
        from korak.reporting.render import render_report

        add_advice(report, language, open_files=job["open_files"])
        is_error = report.diagnostic.severity == Severity.ERROR
        if is_error:
            report.diagnostic.help = input_advice() or report.diagnostic.help
        console.write_error(render_report(report, locale=console.locale, colour=False))
        if is_error:
            _send(to_parent, Kind.FAILURE, json.dumps(_failure(report)).encode())

    language = by_id(job["language"]) or DEFAULT_LANGUAGE
    try:
        status = run_program(
            job["path"], job["text"], language, console, report, open_files=job["open_files"]
        )
    except MemoryError:
        console.write_error(OUT_OF_MEMORY().render(console.locale) + "\n")
        return 1
    except Exception as error:
        console.write_error(INTERNAL(kind=repr(error)).render(console.locale) + "\n")
        return 1
    if status == 0 and (advice := input_advice()):
        console.write_error(advice.render(console.locale) + "\n")
    return status


def _failure(report: Report) -> frames.Failure:
    diagnostic = report.diagnostic
    places = {report.path: (report.path, diagnostic.start, diagnostic.end)}
    for call in report.calls:
        if call.path not in places:
            _, line_end = call.source.line_around(call.offset)
            places[call.path] = (call.path, call.offset, line_end)
    return frames.Failure(
        code=diagnostic.code,
        messages={locale: diagnostic.full_text(report.source, locale) for locale in LOCALES},
        places=list(places.values()),
    )


def _take_pipes() -> tuple[IO[bytes], IO[bytes]]:
    """Moves the pipes off the standard descriptors, where a stray `print` would corrupt them."""
    pipes = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nothing = os.open(os.devnull, os.O_RDWR)
    os.dup2(nothing, 0)
    os.dup2(nothing, 1)
    os.close(nothing)
    return pipes


def _send(to_parent: IO[bytes], kind: Kind, payload: bytes) -> None:
    try:
        frames.write_frame(to_parent, kind, payload)
    except OSError:
        os._exit(1)


def _listen(from_parent: IO[bytes], keyboard: _Input) -> NoReturn:
    """The pipe closes when the parent ends, however it ends."""
    try:
        while frame := frames.read_frame(from_parent):
            kind, payload = frame
            keyboard.chunks.put(payload if kind == Kind.INPUT else None)
    finally:
        os._exit(1)


def _keep_flushing(stdout: IO[bytes], parent: int) -> NoReturn:
    # A fork of the parent can hold the pipe open, so the parent's id is watched as well.
    while os.name == "nt" or os.getppid() == parent:
        time.sleep(FLUSH_SECONDS)
        with contextlib.suppress(MemoryError):
            stdout.flush()
    os._exit(1)
