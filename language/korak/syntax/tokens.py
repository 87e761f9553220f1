"""Tokens, and what the engine asks of a lexer."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from korak.diagnostics import Diagnostic

# A keyword's kind is its canonical spelling, and punctuation is its own kind.
NAME, NUMBER, TEXT, COMMENT, JUNK, END = (
    "<name>",
    "<number>",
    "<text>",
    "<comment>",
    "<junk>",
    "<end>",
)

# No lexer looks further than this past a token without saying so in `Token.reach`.
LOOKAHEAD = 3
TAB_WIDTH = 4


class Token:
    """`indent` is that of the token's line, and `first` says that the token begins it."""

    __slots__ = ("kind", "value", "start", "end", "first", "indent", "flaw", "reach")

    def __init__(
        self,
        kind: str,
        value: Any,
        start: int,
        end: int,
        first: bool,
        indent: int,
        flaw: Diagnostic | None = None,
        reach: int = 0,
    ) -> None:
        self.kind = kind
        self.value = value
        self.start = start
        self.end = end
        self.first = first
        self.indent = indent
        self.flaw = flaw
        self.reach = reach


class Brace:
    """`reach` is how far the lexer had looked when it found this one."""

    __slots__ = ("offset", "opens", "reach")

    def __init__(self, offset: int, opens: bool, reach: int) -> None:
        self.offset = offset
        self.opens = opens
        self.reach = reach


class Lexer:
    """Lexes on demand from any token's start, so that an edit re-lexes only what it touches."""

    def __init__(self, text: str) -> None:
        self.text = text

    def tokens(
        self, offset: int = 0, first: bool = True, indent: int = 0, comments: bool = False
    ) -> Iterator[Token]:
        """Ends with one `END` token."""
        raise NotImplementedError

    def braces(self, offset: int) -> Iterator[Brace]:
        """The braces from a token's start on."""
        reach = 0
        for token in self.tokens(offset):
            reach = max(reach, token.reach, token.end)
            if token.kind in ("{", "}"):
                yield Brace(token.start, token.kind == "{", reach)
