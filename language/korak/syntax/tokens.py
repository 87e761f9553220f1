"""Tokens, the lexer's interface, and the helpers that lexers share."""

import re
from collections.abc import Iterator
from typing import Any, ClassVar

from korak.reporting.diagnostics import Diagnostic, Edit, Fix
from korak.reporting.messages import Phrase
from korak.syntax import messages as say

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
CURLY_QUOTES = "“”„‘’‚«»"
_LONGEST_COMPOSED = 1000
_ESCAPES = {
    "\\n": "\n",
    "\\t": "\t",
    "\\r": "\r",
    "\\\\": "\\",
    '\\"': '"',
    "\r\n": "\n",
    "\r": "\n",
}


class Token:
    """`indent` is that of the token's line, and `first` says that the token begins it.

    `flaw` is a mistake in the token. `reach` is how far the lexer looked, if past `LOOKAHEAD`.
    """

    __slots__ = ("kind", "value", "start", "end", "first", "indent", "flaw", "reach")

    def __init__(
        self, kind: str, value: Any, start: int, end: int, first: bool, indent: int
    ) -> None:
        self.kind = kind
        self.value = value
        self.start = start
        self.end = end
        self.first = first
        self.indent = indent
        self.flaw: Diagnostic | None = None
        self.reach = 0


class Brace:
    """`reach` is how far the lexer had looked when it found this one."""

    __slots__ = ("offset", "opens", "reach")

    def __init__(self, offset: int, opens: bool, reach: int) -> None:
        self.offset = offset
        self.opens = opens
        self.reach = reach


class Lexer:
    """Lexes on demand from any token's start, so that an edit re-lexes only what it touches."""

    # The kinds of token that count as braces. Any closer pairs with any opener.
    openers: ClassVar[frozenset[str]] = frozenset("{")
    closers: ClassVar[frozenset[str]] = frozenset("}")
    # The closers that a name follows.
    named_closers: ClassVar[frozenset[str]] = frozenset()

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
            if token.kind in self.openers or token.kind in self.closers:
                yield Brace(token.start, token.kind in self.openers, reach)


def line_indent(blank: str, at_top: bool) -> int | None:
    """The indent of the token after this white space, if that token begins a line."""
    line_start = max(blank.rfind("\n"), blank.rfind("\r")) + 1
    return len(blank[line_start:].expandtabs(TAB_WIDTH)) if line_start or at_top else None


def composed(text: str) -> str:
    if text.isascii():
        return text
    from unicodedata import normalize

    if len(text) <= _LONGEST_COMPOSED:
        return normalize("NFC", text)
    # Sorting a run of accents takes quadratic time, so a long text goes in pieces.
    piece = rf"(?s).[^\x00-\x7f]{{1,{_LONGEST_COMPOSED}}}"
    return re.sub(piece, lambda found: normalize("NFC", found[0]), text)


def unescaped(inner: str) -> str:
    if "\\" in inner or "\r" in inner:
        inner = re.sub(r'\\[ntr\\"]|\r\n?', lambda found: _ESCAPES[found.group()], inner)
    return composed(inner)


def set_flaw(token: Token, message: Phrase, help: Phrase | None = None) -> None:
    token.flaw = Diagnostic("syntax", token.start, token.end, message, help=help)


def mistake(start: int, end: int, message: Phrase, mended: str) -> Diagnostic:
    fix = Fix(say.REPLACE(text=mended), Edit(start, end, mended), safe=True)
    return Diagnostic("syntax", start, end, message, help=say.WRITE(text=mended), fixes=[fix])


def postfix_step(target: str, sign: str, start: int, end: int, is_alone: bool) -> Diagnostic:
    """Where its value is used, `x++` gives the old one and `++x` the new, so there is no fix."""
    message = say.POSTFIX_STEP(operator=sign)
    if is_alone:
        return mistake(start, end, message, sign + target)
    return Diagnostic("syntax", start, end, message, help=say.STEP_ALONE(step=sign + target))


def badly_closed_text(start: int, inner: str) -> Diagnostic:
    """`inner` follows the opening quote, and ends in a typographic one or in none."""
    end = start + 1 + len(inner)
    if inner.endswith(tuple(CURLY_QUOTES)):
        return mistake(start, end, say.TYPOGRAPHIC_QUOTES(), f'"{inner[:-1]}"')
    fix = Fix(say.ADD(text='"'), Edit(end, end, '"'))
    return Diagnostic("syntax", start, end, say.UNCLOSED_TEXT(), fixes=[fix])


def read_misquoted(token: Token, written: str) -> None:
    """A text in single or typographic quotes."""
    inner = re.sub(r'\\.|["\\]', lambda found: found[0].rjust(2, "\\"), written[1:-1])
    message = say.SINGLE_QUOTES if written[0] == "'" else say.TYPOGRAPHIC_QUOTES
    token.kind, token.value = TEXT, unescaped(inner)
    token.flaw = mistake(token.start, token.end, message(), f'"{inner}"')
