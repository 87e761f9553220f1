"""LOLCODE's tokens. One is `first` if it begins a statement, after a line end or a comma."""

import re
from collections.abc import Iterator
from functools import lru_cache

from korak.languages.lolcode.runtime import messages as own
from korak.languages.lolcode.runtime.values import whole_number
from korak.languages.lolcode.syntax.near_misses import REACH, may_begin_keyword, near_miss
from korak.languages.lolcode.syntax.words import BLOCKS, CLOSERS, KEYWORD_BY_SPELLING, KEYWORDS
from korak.languages.lolcode.syntax.yarns import NAME_PATTERN, parts_of
from korak.reporting.diagnostics import Diagnostic, Edit, Fix
from korak.syntax import messages as say
from korak.syntax.parser import LONGEST_QUOTE
from korak.syntax.tokens import (
    COMMENT,
    END,
    JUNK,
    NAME,
    NUMBER,
    TEXT,
    Brace,
    Lexer,
    Token,
    set_flaw,
)

JOIN = "..."

_SPACE = r"[ \t\xa0]"
_DOTS = r"(?:\.\.\.|…)"
_JOIN = rf"{_DOTS}{_SPACE}*+(?:\r\n|\r|\n)(?={_SPACE}*+[^\r\n])"
_GAP = rf"(?:{_SPACE}|{_JOIN})++"
_WORD_END = rf"(?=[ \t\xa0\r\n,!?]|'Z|{_DOTS}|\Z)"
# A colon before the quote that ends a line is a plain colon, as the text would else stay open.
_ESCAPE = rf'::|:["”](?!{_SPACE}*+(?:[\r\n]|\Z))'
_YARN = rf'(?:"(?:{_ESCAPE}|[^"\r\n])*+"|“(?:{_ESCAPE}|[^”\r\n])*+”)'
_WORD = rf"""(?:[^ \t\xa0\r\n,!?…'."“]++|'(?!Z)|\.(?!\.\.)|{_YARN}|["“][^\r\n]*)++"""
_TOKEN = re.compile(
    rf"""{_SPACE}*+(?:(?P<line>[\r\n]+)|(?P<comma>,)|(?P<join>{_JOIN})|(?P<dots>{_DOTS})
    |(?P<comment>BTW[^\r\n]*)|(?P<sign>!!|[!?]|'Z)|(?P<yarn>{_YARN}){_WORD_END}
    |(?P<word>{_WORD})|(?P<end>\Z))""",
    re.VERBOSE,
)
_NUMBER = re.compile(r"(-?)([0-9]+)(\.[0-9]+)?")
_PREAMBLE = re.compile(r"\ufeff?(#![^\r\n]*)?")
_STATEMENT_END = re.compile(rf"{_SPACE}*+(?:[,\r\n]|BTW|\Z)")
_NEXT_WORDS = re.compile(r"(?:[\s.…]*+[^\s.…]{0,12}+){4}")
_CLOSED_YARNS = re.compile(rf'(?:[^"“]|{_YARN})*+')
_REST = re.compile(r"\s*+(.*\S)?", re.DOTALL)

# What may not follow a keyword, as its last word is then a name.
_GUARDS = {"HOW IZ I": rf"(?!(?:{_GAP})?(?:'Z|!!))", "CAN HAS": rf"(?!{_GAP}AN?{_WORD_END})"}
_PHRASES = sorted((each for each in KEYWORD_BY_SPELLING if " " in each), key=len, reverse=True)
_FIRST_WORDS = frozenset(each.split()[0] for each in _PHRASES)
# As an operator, SIZEOF has an operand after it.
_SIZEOF_ALONE = re.compile(r'SIZEOF(?![ \t]+(?!(?:ITZ|IM|YR|AN|MKAY|TIL|WILE)\b|BTW)[\w"“-])')
_DECLARING = ("HAS A", "I HAS A", "O HAI IM", "GIMMEH", "IM IN YR")
_BEFORE_NAME = frozenset({*_DECLARING, "'Z", "!!", "HOW IZ I", "IM OUTTA YR", "CAN HAS", "HAI"})


@lru_cache
def _phrases_from(word: str) -> re.Pattern[str]:
    own_phrases = (each for each in _PHRASES if each.split()[0] == word)
    choices = (each.replace(" ", _GAP) + _WORD_END + _GUARDS.get(each, "") for each in own_phrases)
    return re.compile("|".join(choices))


@lru_cache(maxsize=2)
def declares_sizeof(text: str) -> bool:
    """If so, SIZEOF is a name in the whole file, and no operator."""
    if not _SIZEOF_ALONE.search(text):
        return False
    head = previous = ""
    for token in _scan(text, 0, True, False, KEYWORDS):
        if token.first:
            head, previous = token.kind, ""
        if token.kind == "SIZEOF" and _SIZEOF_ALONE.match(text, token.start):
            is_counter = head == "IM IN YR" and previous == "YR"
            if previous in _DECLARING or is_counter or head.startswith("HOW IZ"):
                return True
        previous = token.kind
    return False


class LolcodeLexer(Lexer):
    """Commas and `...` mean nothing to the parser, and come only with the comments.

    Its `braces` are those of the blocks that end with `closer`.
    """

    openers = frozenset(BLOCKS)
    closers = CLOSERS
    named_closers = frozenset({BLOCKS["IM IN"]})
    closer = ""

    def tokens(
        self, offset: int = 0, first: bool = True, indent: int = 0, comments: bool = False
    ) -> Iterator[Token]:
        keywords = KEYWORDS - {"SIZEOF"} if declares_sizeof(self.text) else KEYWORDS
        return _scan(self.text, offset, first, comments, keywords)

    def braces(self, offset: int) -> Iterator[Brace]:
        for token in self.tokens(offset):
            if self.closer in (token.kind, BLOCKS.get(token.kind)):
                yield Brace(token.start, token.kind != self.closer, _lookahead(self.text, token))


def _lookahead(text: str, token: Token) -> int:
    """How far the words after a token reach that may make one keyword with it."""
    found = _NEXT_WORDS.match(text, token.end)
    return found.end() + 1 if found else len(text)


def _scan(
    text: str, offset: int, first: bool, comments: bool, keywords: frozenset[str]
) -> Iterator[Token]:
    if not offset and (found := _PREAMBLE.match(text)):
        offset = found.end()
        if comments and found[1]:
            yield Token(COMMENT, found[1], *found.span(1), True, 0)
    previous = before = ""
    while (found := _TOKEN.match(text, offset)) and (group := found.lastgroup or "") != "end":
        start, offset = found.span(group)
        written = found[group]
        if group == "line":
            first = True
        elif group in ("comma", "join", "comment"):
            if comments:
                kind = {"comma": ",", "join": JOIN, "comment": COMMENT}[group]
                end = start + len(written.rstrip()) if kind == JOIN else offset
                yield Token(kind, written, start, end, first, 0)
            first |= group == "comma"
        else:
            token = Token(written, written, start, offset, first, 0)
            if group == "word" and first and written == "OBTW":
                _block_comment(text, token)
            elif group == "word":
                _word(text, token, keywords, previous)
                if written == "YARLY" and (before, previous) == ("O RLY", "?"):
                    token.kind = "YA RLY"
            elif group == "yarn":
                token.kind = TEXT
                token.value, token.flaw = parts_of(text, start + 1, offset - 1)
            elif group == "dots":
                token.kind = JUNK
                set_flaw(token, own.BAD_JOIN())
            offset = token.end
            if token.kind != COMMENT:
                first, before, previous = False, previous, token.kind
            if comments or token.kind != COMMENT:
                yield token
            if token.kind == "KTHXBYE":
                if comments and (rest := _REST.match(text, offset)) and rest[1]:
                    yield Token(COMMENT, rest[1], *rest.span(1), False, 0)
                break
    yield Token(END, "", len(text), len(text), True, 0)


def _block_comment(text: str, token: Token) -> None:
    closer = text.find("TLDR", token.end)
    if closer < 0:
        set_flaw(token, own.UNCLOSED_COMMENT())
        token.end = token.reach = len(text)
    else:
        token.end = closer + len("TLDR")
        if not _STATEMENT_END.match(text, token.end):
            token.flaw = Diagnostic("syntax", closer, token.end, own.AFTER_COMMENT())
    token.kind, token.value = JUNK if token.flaw else COMMENT, text[token.start : token.end]


def _mend_keyword(text: str, token: Token) -> None:
    if not may_begin_keyword(token.value):
        return
    token.reach = max(token.reach, token.end + REACH)
    if found := near_miss(text, token.start, token.value, token.first):
        token.kind, token.end = found
        message = say.WRITTEN_AS(at=text[token.start : token.end], meant=token.kind)
        fix = Fix(say.REPLACE(text=token.kind), Edit(token.start, token.end, token.kind))
        token.value = token.kind
        token.flaw = Diagnostic("syntax", token.start, token.end, message, fixes=[fix])


def _word(text: str, token: Token, keywords: frozenset[str], previous: str) -> None:
    word = token.value
    if word in _FIRST_WORDS:
        if token.first:
            token.reach = _lookahead(text, token)
        if found := _phrases_from(word).match(text, token.start):
            phrase = " ".join(re.findall("[A-Z]+", found[0]))
            kind = KEYWORD_BY_SPELLING[phrase]
            # As a key, `I` is a name.
            if word != "I" or token.first or (kind == "I IZ" and previous not in ("'Z", "!!")):
                token.kind, token.value, token.end = kind, phrase, found.end()
                return
    if word in keywords:
        return
    if NAME_PATTERN.fullmatch(word):
        token.kind = NAME
        if previous not in _BEFORE_NAME:
            _mend_keyword(text, token)
    elif number := _NUMBER.fullmatch(word):
        token.kind = NUMBER
        token.value = float(word) if number[3] else whole_number(number[1], number[2])
    elif _CLOSED_YARNS.fullmatch(word):
        token.kind = JUNK
        set_flaw(token, own.BAD_WORD(token=word[:LONGEST_QUOTE]), own.WORD_RULES())
    else:
        token.kind, token.reach = JUNK, token.end
        set_flaw(token, say.UNCLOSED_TEXT())
