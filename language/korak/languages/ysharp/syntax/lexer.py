"""Ysharp's lexer."""

import re

from korak.languages.ysharp.runtime import messages as own
from korak.languages.ysharp.runtime.values import HIGHEST, Char, whole_number
from korak.languages.ysharp.syntax.words import KEYWORDS
from korak.reporting.diagnostics import Diagnostic
from korak.syntax import messages as say
from korak.syntax.parser import LONGEST_QUOTE
from korak.syntax.pattern_lexer import PatternLexer
from korak.syntax.tokens import (
    COMMENT,
    CURLY_QUOTES,
    JUNK,
    LOOKAHEAD,
    NUMBER,
    TEXT,
    Token,
    badly_closed_text,
    composed,
    mistake,
    read_misquoted,
    set_flaw,
)

_KEYWORDS = frozenset(KEYWORDS)
_LETTER = r"[\w\u0300-\u036f]"
_LINE_JOIN = r"\\[ \t]*+(?:[\r\n]|\Z)"
_STRING = r'"(?:[^"\\]++|\\(?s:.))*+"'
_TOKEN = re.compile(
    rf"""(?P<blank>(?:[\s\ufeff\u200b]++|{_LINE_JOIN})*+)(?:
        (?P<word>[^\W\d]{_LETTER}*)
      | (?P<number>0x[0-9a-fA-F]++|[0-9]++(?:\.[0-9]++)?)
      | (?P<comment>//[^\r\n]*|/\*(?s:.*?)\*/)
      | (?P<open_comment>/\*(?s:.*))
      | (?P<sign>\+\+|--|&&|\|[|>]|\?[?.]|\.\.|=>|(?:<<|>>|[-+*/%&|^=!<>])=?|[(){{}}\[\];,.:?~])
      | (?P<text>{_STRING}(?:(?:\s*+{_LINE_JOIN})++\s*+{_STRING})*+)
      | (?P<char>'(?:[^'\\\r\n]++|\\[^\r\n])*+')
      | (?P<open_char>'[^\s;,)]*)
      | (?P<curly>[{CURLY_QUOTES}][^{CURLY_QUOTES}"\r\n]*[{CURLY_QUOTES}"])
      | (?P<unclosed>["{CURLY_QUOTES}])
      | (?P<other>(?s:.)|\Z)
    )""",
    re.VERBOSE,
)
_LETTERS = re.compile(f"{_LETTER}*")
_BLANKS = re.compile(r"[ \t]*")
_LINE = re.compile(r"[^\r\n]*")
_ESCAPES = {"\\n": "\n", "\\t": "\t", "\\r": "\r", "\r\n": "\n", "\r": "\n"}


class YsharpLexer(PatternLexer):
    pattern = _TOKEN
    keywords = _KEYWORDS
    openers = frozenset({"do", "{"})
    closers = frozenset({"end", "}"})

    def _matched(self, pattern: re.Pattern[str], start: int) -> str:
        found = pattern.match(self.text, start)
        return found[0] if found else ""

    def read_rarer(self, token: Token, group: str) -> None:
        written = token.value
        token.kind = JUNK
        if group == "number":
            self._read_number(token)
        elif group == "comment":
            token.kind = COMMENT
        elif group == "open_comment":
            token.reach = token.end
            token.flaw = Diagnostic("syntax", token.start, token.start + 2, say.UNCLOSED_COMMENT())
        elif group == "text":
            self._read_string(token)
        elif group == "unclosed":
            # Only a straight quote can be closed on a later line.
            line_end = token.end + len(self._matched(_LINE, token.end))
            self._cut_off(token, len(self.text) if written == '"' else line_end)
        elif group == "char":
            _read_char(token, _unescaped(written[1:-1]))
        elif group == "curly":
            read_misquoted(token, written)
        elif written[0] in "'\\":
            # What these mean depends on the rest of their line.
            rest = self._matched(_LINE if group == "open_char" else _BLANKS, token.end)
            token.reach = token.end + len(rest) + LOOKAHEAD
            if group == "open_char":
                set_flaw(token, own.BAD_CHAR())

    def _read_number(self, token: Token) -> None:
        written, rest = token.value, self._matched(_LETTERS, token.end)
        token.reach = token.end + len(rest) + LOOKAHEAD if rest in _KEYWORDS else 0
        if rest and rest not in _KEYWORDS:
            token.end += len(rest)
            message = say.BAD_NUMBER(token=(written + rest)[:LONGEST_QUOTE])
            set_flaw(token, message, own.NUMBER_FORMS())
        elif "." in written:
            token.kind, token.value = NUMBER, float(written)
        elif (number := _int(written)) is None:
            token.reach = 0
            set_flaw(token, say.TOO_BIG(type="int"))
        else:
            token.kind, token.value = NUMBER, number

    def _read_string(self, token: Token) -> None:
        written, follower = token.value, self._matched(_LETTERS, token.end)
        pieces = re.findall(_STRING, written) if "\\" in written else [written]
        token.reach = token.end + len(follower) + LOOKAHEAD if follower else 0
        # A name never follows a string directly, so that quote more likely opens the next string.
        if follower and follower not in _KEYWORDS and "\n" in pieces[0]:
            self._cut_off(token, token.reach)
        else:
            token.kind, token.value = TEXT, "".join(_unescaped(piece[1:-1]) for piece in pieces)

    def _cut_off(self, token: Token, reach: int) -> None:
        """Ends an unclosed string before the brackets and keywords that end its line."""
        inner = re.sub(
            r"[ \t)\],;]*(?:\b(?:then do|do|end)[ \t]*)?\Z",
            "",
            self._matched(_LINE, token.start + 1)[:1000],
            count=1,
        )
        token.kind, token.value, token.reach = TEXT, inner, reach
        token.end = token.start + 1 + len(inner)
        token.flaw = badly_closed_text(token.start, inner)


def _int(written: str) -> int | None:
    if not written.startswith("0x"):
        return whole_number(written)
    return number if (number := int(written, 16)) <= HIGHEST else None


def _unescaped(inner: str) -> str:
    escape = r"""\\[ntr\\"']|\r\n?"""
    return composed(re.sub(escape, lambda found: _ESCAPES.get(found[0], found[0][-1]), inner))


def _read_char(token: Token, inner: str) -> None:
    written = token.value
    token.kind, token.value = TEXT, Char(inner) if len(inner) == 1 else inner
    if len(inner) != 1:
        escaped = re.sub(r'\\.|"', lambda found: found[0].rjust(2, "\\"), written[1:-1])
        token.flaw = mistake(token.start, token.end, own.BAD_CHAR(), f'"{escaped}"')
