"""Reads entries as plain lines, from a pipe or a terminal without line editing."""

import select
import sys
from typing import Protocol

from korak.cli.repl.interrupts import POLL_SECONDS, Interrupts
from korak.execution.prompt_style import PromptStyle
from korak.runtime.console import Console


class PromptInput(Protocol):
    """Both reads give None at the end of input, and raise `KeyboardInterrupt` on Ctrl-C."""

    leaving_keys: str

    def entry(self) -> str | None: ...

    def answer(self, question: str) -> str | None:
        """A line for the running entry, which has written `question` on the current line."""


class PlainInput:
    leaving_keys = "Ctrl-Z Enter" if sys.platform == "win32" else "Ctrl-D"

    def __init__(self, style: PromptStyle, console: Console, interrupts: Interrupts) -> None:
        self._style = style
        self._console = console
        self._interrupts = interrupts
        self._is_typed = console.stdin.isatty()
        self._read_ahead: str | None = None

    def entry(self) -> str | None:
        style, entry = self._style, ""
        while True:
            if self._is_typed or style.prompts_in_pipe:
                self._console.write(style.further if entry else style.first)
            line = self._line()
            if line is None:
                self._end_typed_line()
                return entry or None
            entry += line + "\n"
            if self._is_typed and style.is_given_up(entry):
                return entry
            if style.is_complete(entry) and not self._goes_on(entry):
                return entry

    def answer(self, question: str) -> str | None:
        return self._line()

    def _goes_on(self, entry: str) -> bool:
        """In a pipe, a word such as `else` may begin the next line."""
        if self._is_typed or not (next_words := self._style.next_words(entry)):
            return False
        line = self._read_ahead = self._line()
        return line is not None and self._style.tokens(line)[0].kind in next_words

    def _line(self) -> str | None:
        if self._read_ahead is not None:
            line, self._read_ahead = self._read_ahead, None
            return line
        try:
            with self._interrupts.allowed():
                self._await_typing()
                return self._console.read_line()
        except KeyboardInterrupt:
            self._end_typed_line()
            raise

    def _await_typing(self) -> None:
        """A Ctrl-C that comes just before a blocking read would be heard only after it."""
        self._console.flush()
        if self._is_typed and sys.platform != "win32":
            while not select.select([self._console.stdin], [], [], POLL_SECONDS)[0]:
                pass

    def _end_typed_line(self) -> None:
        if self._is_typed:
            self._console.write("\n")
