"""The standard streams, as UTF-8 whatever the locale, and the ways the process ends."""

from __future__ import annotations

import errno
import io
import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NoReturn, TextIO

from korak.cli.arguments import USAGE_STATUS
from korak.reporting.messages import Message, Phrase
from korak.runtime.console import BROKEN_PIPE_STATUS
from korak.runtime.errors import STOPPED_STATUS
from korak.source.piped import open_piped

BUFFER_BYTES = 1 << 16
FLUSH_EVERY_SECONDS = 0.1
LAST_FLUSH_SECONDS = 1.0

CANNOT_WRITE = Message(
    "the output cannot be written: {reason}", "izlaz se ne može zapisati: {reason}"
)


class Terminal:
    def __init__(self, locale: str) -> None:
        self.locale = locale
        self.stdout = _writer(sys.stdout)
        self.stderr = _writer(sys.stderr)
        self.output_error: OSError | None = None

    def open_stdin(self) -> TextIO:
        if sys.stdin is None:
            return io.StringIO()
        if not sys.stdin.isatty():
            return open_piped(sys.stdin.fileno())
        return open(
            sys.stdin.fileno(), encoding="utf-8", errors="replace", newline="\n", closefd=False
        )

    def write(self, text: str) -> None:
        try:
            self.stdout.write(text)
        except OSError as error:
            self.output_error = error
            raise

    def write_bytes(self, data: bytes) -> None:
        try:
            self.stdout.buffer.write(data)
        except OSError as error:
            self.output_error = error
            raise

    def write_error(self, text: str) -> None:
        """Flushes the output first, so the order is right when both streams share a pipe."""
        self._flush()
        with suppress(OSError):
            self.stderr.write(text)
            self.stderr.flush()

    def tell(self, words: Phrase) -> None:
        """Writes a line from Korak itself, not from the program, to standard error."""
        from korak.reporting.render import printable

        self.write_error(f"korak: {printable(words.render(self.locale))}\n")

    @contextmanager
    def timely_output(self) -> Iterator[None]:
        """Buffered output reaches a pipe within a moment, even while the program is silent."""
        done = threading.Event()

        def keep_flushing() -> None:
            while not done.wait(FLUSH_EVERY_SECONDS):
                self._flush()
                if self.output_error is not None:
                    os._exit(self.finish(0))

        flusher = threading.Thread(target=keep_flushing, name="korak-flush", daemon=True)
        flusher.start()
        try:
            yield
        finally:
            done.set()
        flusher.join()

    def finish(self, status: int) -> int:
        """Flushes the output. Gives `status`, unless the output was lost."""
        self._flush()
        error = self.output_error
        if error is None:
            return status
        # Python would complain at exit of what is still in the buffer.
        os.dup2(os.open(os.devnull, os.O_WRONLY), self.stdout.fileno())
        # Windows reports a closed pipe as an invalid argument.
        if isinstance(error, ConnectionError) or error.errno == errno.EINVAL:
            return BROKEN_PIPE_STATUS
        self.tell(CANNOT_WRITE(reason=error.strerror))
        return USAGE_STATUS

    def exit_interrupted(self) -> NoReturn:
        """Ends at once, as a program's thread may still run and nobody may be reading the pipe."""
        try:
            flusher = threading.Thread(target=self._flush, daemon=True)
            flusher.start()
            flusher.join(LAST_FLUSH_SECONDS)
        finally:
            os._exit(STOPPED_STATUS)

    def _flush(self) -> None:
        try:
            self.stdout.buffer.flush()
        except OSError as error:
            self.output_error = error


def wants_colour(stream: TextIO) -> bool:
    if os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb" or not stream.isatty():
        return False
    return _enable_escape_codes(stream)


def _enable_escape_codes(stream: TextIO) -> bool:
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        virtual_terminal_processing = 4
        kernel, mode = ctypes.windll.kernel32, ctypes.c_ulong()
        handle = ctypes.c_void_p(msvcrt.get_osfhandle(stream.fileno()))
        return bool(
            kernel.GetConsoleMode(handle, ctypes.byref(mode))
            and kernel.SetConsoleMode(handle, mode.value | virtual_terminal_processing)
        )
    return True


def _writer(standard: TextIO | None) -> io.TextIOWrapper:
    """Text goes straight to the byte buffer, as only that may be flushed from another thread."""
    descriptor = os.open(os.devnull, os.O_WRONLY) if standard is None else standard.fileno()
    return io.TextIOWrapper(
        open(descriptor, "wb", BUFFER_BYTES, closefd=False),
        encoding="utf-8",
        errors="replace",
        newline="\n",
        line_buffering=os.isatty(descriptor),
        write_through=True,
    )
