"""Slow's lexer. A line end is no token: the parser sees it as `Token.first`."""

import re
from collections.abc import Iterator

from korak.languages.slow.runtime import messages as own
from korak.languages.slow.runtime.values import UInt, whole_number
from korak.languages.slow.syntax.words import KEYWORDS
from korak.syntax import messages as say
from korak.syntax.parser import LONGEST_QUOTE
from korak.syntax.pattern_lexer import PatternLexer
from korak.syntax.tokens import (
    COMMENT,
    CURLY_QUOTES,
    JUNK,
    NUMBER,
    TEXT,
    Brace,
    Token,
    badly_closed_text,
    read_misquoted,
    set_flaw,
    unescaped,
)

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


class SlowLexer(PatternLexer):
    pattern = _TOKEN
    keywords = frozenset(KEYWORDS)

    def read_rarer(self, token: Token, group: str) -> None:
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
            read_misquoted(token, written)
        else:
            token.kind, token.value, token.reach = TEXT, written[1:], token.end
            if group == "misquoted":
                set_flaw(token, say.UNCLOSED_TEXT())
                return
            # The brackets at the end of the line are more likely code than text.
            token.flaw = badly_closed_text(token.start, written[1:].rstrip(" \t)]},{"))

    def braces(self, offset: int) -> Iterator[Brace]:
        for found in re.compile(_BRACE).finditer(self.text, offset):
            if found[0] in ("{", "}"):
                yield Brace(found.start(), found[0] == "{", found.end())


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
        message, help = say.BAD_NUMBER(token=written[:LONGEST_QUOTE]), own.NUMBER_FORMS()
    if token.value is None:
        token.kind = JUNK
        set_flaw(token, message, help)
