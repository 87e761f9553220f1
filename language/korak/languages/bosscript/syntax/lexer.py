"""Bosscript's lexer."""

import re
from collections.abc import Iterator
from sys import intern

from korak.languages.bosscript.runtime import numbers
from korak.languages.bosscript.syntax import messages as own
from korak.languages.bosscript.syntax.words import KEYWORD_BY_SPELLING
from korak.reporting.diagnostics import Diagnostic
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
    badly_closed_text,
    composed,
    line_indent,
    mistake,
    read_misquoted,
    set_flaw,
    unescaped,
)

SNIPPET = "<snippet>"

_LETTER = r"\w$\u0300-\u036f\u1dc0-\u1dff"
_COMMENT = r"//[^\r\n]*|/\*(?s:.*?)\*/"
_TEXT = r'"(?:[^"\\\r\n]++|\\[^\r\n])*+"'
_SNIPPET = r"`[^`]*`"
# What people write who know another language, or paste from a document.
_TYPOGRAPHIC = rf"""[{CURLY_QUOTES}][^{CURLY_QUOTES}"\r\n]*[{CURLY_QUOTES}"]"""
# What may follow a `#` that lists a trait. Any other begins what was meant as a comment.
_BLANK = r"[^\S\r\n]*+"
_AT_LINE_END = rf"[{_LETTER}]*+{_BLANK}(?:/[/*]|(?![^\r\n]))"
_BEFORE_MORE = rf"[{_LETTER}]++{_BLANK}(?:,?{_BLANK}[\#{{]|model\b|,{_BLANK}{_AT_LINE_END})"
_LISTED = rf"{_BLANK}(?:{_BEFORE_MORE}|{_AT_LINE_END})"
_HABIT = rf"""'[^'\r\n]*'|{_TYPOGRAPHIC}|\#(?:(?={_LISTED})|[^\r\n]*)"""
_DIGITS = r"[0-9][0-9_]*"
_DECIMAL = rf"(?>{_DIGITS}(?:\._*{_DIGITS})?(?:[eE][+-]?_*{_DIGITS})?)"
_SIGN = r"=>|\+\+|--|&&|\|\||\?:|[-+*/%=!<>]=?"
_FOREIGN_SIGN = r"===|!==|\*\*|<>|&(?!&)|\|(?!\|)"
# The commonest kinds come first.
_TOKEN = re.compile(
    rf"""([\s\ufeff\u200b]*+)(?:
        ([(){{}}\[\];,.:@^]|(?=[-+*/%=!<>&|?])(?!/[/*]|{_FOREIGN_SIGN})(?:{_SIGN}))
      | ((?:[^\W\d]|\$)[{_LETTER}]*)
      | ({_DECIMAL}(?![{_LETTER}]))
      | ({_TEXT})
      | ({_COMMENT})
      | ({_FOREIGN_SIGN}|/\*|{_HABIT})
      | ({_DECIMAL}[{_LETTER}]+)
      | ({_SNIPPET})
      | ((?s:.)|\Z)
    )""",
    re.VERBOSE,
)
_PUNCTUATION, _WORD, _NUMBER, _STRING, _NOTE, _ODD, _BAD_NUMBER, _FOREIGN = range(2, 10)
_HIDING = rf"{_COMMENT}|{_TEXT}|{_SNIPPET}|{_HABIT}"
# Up to a brace, or to the start of a text or comment that only the lexer can find the end of.
_TO_BRACE = rf"""(?:[^{{}}/#"`'{CURLY_QUOTES}]++|{_HIDING}|/(?!\*))*+(.)"""
_LONG_TEXT = r'(?s)"(?:[^"\\]++|\\.)*+"'
_AFTER_TEXT = r"[^\S\r\n]*(?:[-+*/%^=!<>&|?:.,;()\[\]{}\r\n]|\Z|do\b|korak\b)"
_MEANT = {"===": "==", "!==": "!=", "**": "^", "<>": "!=", "&": "&&", "|": "||"}


class BosscriptLexer(Lexer):
    def __init__(self, text: str) -> None:
        super().__init__(text)
        self._verdicts: dict[int, tuple[bool, int]] = {}

    def tokens(
        self, offset: int = 0, first: bool = True, indent: int = 0, comments: bool = False
    ) -> Iterator[Token]:
        keywords, matches = KEYWORD_BY_SPELLING, _TOKEN.finditer(self.text, offset)
        while True:
            found = next(matches)
            group = found.lastindex or 0
            start, end = found.span(group)
            if start > offset and (blank := found[1]) != " ":
                width = line_indent(blank, not offset)
                if width is not None:
                    first, indent = True, width
            written = found[group]
            if group == _PUNCTUATION:
                yield Token(written, written, start, end, first, indent)
            elif group == _WORD:
                word = intern(written if written.isascii() else composed(written))
                yield Token(keywords.get(word, NAME), word, start, end, first, indent)
            elif group == _NUMBER:
                yield Token(NUMBER, numbers.from_literal(written), start, end, first, indent)
            elif group == _STRING:
                yield Token(TEXT, unescaped(written[1:-1]), start, end, first, indent)
            elif group == _NOTE:
                if comments:
                    yield Token(COMMENT, written, start, end, first, indent)
                offset, first = end, first and not comments
                continue
            elif start == end:
                yield Token(END, "", start, end, True, 0)
                return
            else:
                token = self._rarer_token(
                    group, written, Token(JUNK, None, start, end, first, indent)
                )
                end, matches = token.end, _TOKEN.finditer(self.text, token.end)
                yield token
            offset, first = end, False

    def _rarer_token(self, group: int, written: str, token: Token) -> Token:
        if group == _BAD_NUMBER:
            set_flaw(token, say.BAD_NUMBER(token=written[:30]), say.NAME_START())
        elif group == _FOREIGN:
            token.kind = SNIPPET
        elif group == _ODD:
            self._habit(token, written)
        elif written == '"':
            self._text_over_lines(token)
        elif written == "`":
            token.reach = len(self.text)
            set_flaw(token, own.UNCLOSED_SNIPPET())
        elif written in f"'{CURLY_QUOTES}":
            token.reach = self._line_end(token.start)
            if written != "'":
                token.flaw = mistake(token.start, token.end, say.TYPOGRAPHIC_QUOTES(), '"')
        return token

    def _habit(self, token: Token, written: str) -> None:
        start, end = token.start, token.end
        if meant := _MEANT.get(written):
            token.kind = token.value = meant
            token.flaw = mistake(start, end, own.HABIT(found=written, meant=meant), meant)
        elif written == "/*":
            token.end = token.reach = len(self.text)
            token.flaw = Diagnostic("syntax", start, end, say.UNCLOSED_COMMENT())
        elif written[0] == "#":
            # The parser takes the flaw back where the sign does list a trait.
            token.kind = "#" if written == "#" else JUNK
            token.flaw = mistake(start, start + 1, own.HABIT(found="#", meant="//"), "//")
        else:
            read_misquoted(token, written)

    def _line_end(self, offset: int) -> int:
        found = re.compile(r"[\r\n]").search(self.text, offset)
        return found.start() if found else len(self.text)

    def _text_over_lines(self, token: Token) -> None:
        start = token.start
        closed, token.reach = self._verdict(start)
        token.kind = TEXT
        if closed and (whole := re.compile(_LONG_TEXT).match(self.text, start)):
            token.end, token.value = whole.end(), unescaped(whole.group()[1:-1])
            return
        # The brackets and the `;` at the end of the line are more likely code than text.
        inner = self.text[start + 1 : self._line_end(start)].rstrip(" \t)]};,{")
        token.end, token.value = start + 1 + len(inner), inner
        token.flaw = badly_closed_text(start, inner)

    def _verdict(self, start: int) -> tuple[bool, int]:
        """Whether the quote at `start` opens a text of several lines, and how far that looked.

        It does if code can follow its closing quote, and that line leaves no quote unclosed.
        """
        chain, offset = [], start
        while (verdict := self._verdicts.get(offset)) is None:
            chain.append(offset)
            whole = re.compile(_LONG_TEXT).match(self.text, offset)
            if not whole:
                verdict = False, len(self.text)
                break
            line_end = self._line_end(whole.end())
            if not re.compile(_AFTER_TEXT).match(self.text, whole.end()):
                verdict = False, line_end + 1
                break
            rest = re.compile(rf'{_HIDING}|(")').finditer(self.text, whole.end(), line_end)
            offset = next((found.start() for found in rest if found.lastindex), -1)
            if offset < 0:
                verdict = True, line_end + 1
                break
        self._verdicts.update(dict.fromkeys(chain, verdict))
        return verdict

    def braces(self, offset: int) -> Iterator[Brace]:
        match, reach = re.compile(_TO_BRACE).match, 0
        while found := match(self.text, offset):
            sign, offset = found[1], found.end()
            if sign in "{}":
                yield Brace(offset - 1, sign == "{", max(reach, offset))
            else:
                token = next(self.tokens(found.start(1)))
                offset, reach = token.end, max(reach, token.reach)
