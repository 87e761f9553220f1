"""The streams and the locale of the running program."""

import sys
from typing import TextIO

from korak.runtime.errors import Halt

BROKEN_PIPE_STATUS = 141


class Console:
    def __init__(
        self,
        stdin: TextIO,
        stdout: TextIO,
        stderr: TextIO,
        *,
        locale: str = "en",
        colour: bool = False,
    ) -> None:
        self.stdin = stdin
        self.stdout = stdout
        self.stderr = stderr
        self.locale = locale
        self.colour = colour

    def write(self, text: str) -> None:
        try:
            self.stdout.write(text)
        except OSError:
            raise Halt(BROKEN_PIPE_STATUS) from None

    def flush(self) -> None:
        try:
            self.stdout.flush()
        except OSError:
            raise Halt(BROKEN_PIPE_STATUS) from None

    def write_error(self, text: str) -> None:
        self.flush()
        try:
            self.stderr.write(text)
            self.stderr.flush()
        except OSError:
            raise Halt(BROKEN_PIPE_STATUS) from None

    def read_character(self) -> str:
        """Empty at the end of input."""
        self.flush()
        try:
            return self.stdin.read(1)
        except OSError:
            return ""

    def read_line(self) -> str | None:
        """A line without its line end, or None at the end of input."""
        self.flush()
        try:
            line = self.stdin.readline()
        except OSError:
            return None
        return line.removesuffix("\n").removesuffix("\r") if line else None


# A process runs one program at a time; `korak.execution.program` sets this.
current = Console(sys.stdin, sys.stdout, sys.stderr)
