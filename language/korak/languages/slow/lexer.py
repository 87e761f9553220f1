"""Slow's words. A line end is no token: the parser sees it as `Token.first`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from sys import intern

from korak.diagnostics import Diagnostic, Edit, Fix
from korak.languages.slow import faults as own
from korak.languages.slow.values import UInt, whole_number
from korak.languages.slow.words import KEYWORDS
from korak.messages import Phrase
from korak.syntax import messages as say
from korak.syntax.tokens import (
    COMMENT,
    CURLY_QUOTES,
    END,
    JUNK,
    NAME,
    NUMBER,
    TEXT,
    Brace,
    Lexer,
    Token,
    composed,
    line_indent,
    mistake,
    unescaped,
)

_KEYWORDS = frozenset(KEYWORDS)
_LETTER = r"[\w\u0300-\u036f]"
_COMMENT = r"\#[^\r\n]*"
_INSIDE = r'(?:[^"\\\r\n]++|\\[^\r\n]?)*+'
# Text in the quotes of another language or of a document; it may run to the end of the line.
_MISQUOTED = rf"""'[^'\r\n]*'?|[{CURLY_QUOTES}][^{CURLY_QUOTES}"\r\n]*[{CURLY_QUOTES}"]?"""
_TOKEN = re.compile(
    rf"""(?P<blank>[\s\ufeff\u200b]*+)(?:
        (?P<word>[^\W\d]{_LETTER}*)
      | (?P<number>(?:0x[0-9a-fA-F]*+|[0-9]++\.?+[0-9]*+|\.[0-9]++)u?+(?:(?!as\b){_LETTER}+)?)
      | (?P<sign>\+\+|--|(?:\*\*|//|&&|\|\||\^\^|[-+*/%=!<>])=?|[(){{}}\[\];,.:])
      | (?P<comment>{_COMMENT})
      | (?P<text>"{_INSIDE}")
      | (?P<unclosed>"{_INSIDE})
      | (?P<misquoted>{_MISQUOTED})
      | (?P<other>(?s:.)|\Z)
    )""",
    re.VERBOSE,
)
_BRACE = rf"""[{{}}]|{_COMMENT}|"{_INSIDE}"?|{_MISQUOTED}"""


class SlowLexer(Lexer):
    def tokens(
        self, offset: int = 0, first: bool = True, indent: int = 0, comments: bool = False
    ) -> Iterator[Token]:
        text, match = self.text, _TOKEN.match
        while found := match(text, offset):
            group, start, end = found.lastgroup or "", found.end(1), found.end()
            if start == end:
                yield Token(END, "", start, end, True, 0)
                return
            if start > offset and (width := line_indent(found[1], not offset)) is not None:
                first, indent = True, width
            written = found[group]
            token = Token(written, written, start, end, first, indent)
            if group == "word":
                _read_word(token)
            elif group != "sign":
                _read_rarer(token, group)
            if comments or token.kind != COMMENT:
                yield token
                first = False
            offset = end

    def braces(self, offset: int) -> Iterator[Brace]:
        for found in re.compile(_BRACE).finditer(self.text, offset):
            if found[0] in ("{", "}"):
                yield Brace(found.start(), found[0] == "{", found.end())


def _flaw(token: Token, message: Phrase, help: Phrase | None = None) -> None:
    token.flaw = Diagnostic("syntax", token.start, token.end, message, help=help)


def _read_word(token: Token) -> None:
    token.value = intern(composed(token.value))
    if token.value not in _KEYWORDS:
        token.kind = NAME
        if not token.value.isascii():
            _flaw(token, say.FOREIGN_LETTER())


def _read_rarer(token: Token, group: str) -> None:
    written = token.value
    if group == "number":
        _read_number(token, written)
    elif group == "comment":
        token.kind = COMMENT
    elif group == "text":
        token.kind, token.value = TEXT, unescaped(written[1:-1])
    elif group == "other":
        token.kind = JUNK
    elif group == "misquoted" and len(written) > 1 and written[-1] in f"'\"{CURLY_QUOTES}":
        message = say.SINGLE_QUOTES if written[0] == "'" else say.TYPOGRAPHIC_QUOTES
        inner = re.sub(r'\\.|["\\]', lambda found: found[0].rjust(2, "\\"), written[1:-1])
        token.kind, token.value = TEXT, unescaped(inner)
        token.flaw = mistake(token.start, token.end, message(), f'"{inner}"')
    else:
        token.kind, token.value, token.reach = TEXT, written[1:], token.end
        if group == "misquoted":
            _flaw(token, say.UNCLOSED_TEXT())
            return
        # The brackets at the end of the line are more likely code than text.
        inner = written[1:].rstrip(" \t)]},{")
        at = token.start + 1 + len(inner)
        if inner.endswith(tuple(CURLY_QUOTES)):
            token.flaw = mistake(token.start, at, say.TYPOGRAPHIC_QUOTES(), f'"{inner[:-1]}"')
        else:
            fix = Fix(say.ADD(text='"'), Edit(at, at, '"'))
            token.flaw = Diagnostic("syntax", token.start, at, say.UNCLOSED_TEXT(), fixes=[fix])


def _read_number(token: Token, written: str) -> None:
    token.kind, token.value = NUMBER, None
    digits = written.removesuffix("u")
    if digits.isascii() and digits.isdigit():
        token.value = whole_number(digits, int if digits == written else UInt)
        message, help = say.TOO_BIG(type="int" if digits == written else "uint"), None
    elif written.startswith("0x"):
        if re.fullmatch("0x(?:[0-9a-fA-F]{2})++", written):
            token.value = bytes.fromhex(written[2:])
        message, help = own.BAD_BYTES(), None
    else:
        if re.fullmatch(r"[0-9]*\.[0-9]*", written):
            token.value = float(written)
        message, help = say.BAD_NUMBER(token=written[:30]), own.NUMBER_FORMS()
    if token.value is None:
        token.kind = JUNK
        _flaw(token, message, help)
