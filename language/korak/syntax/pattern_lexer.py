"""The token loop of a language with ASCII names and keywords of one word."""

import re
from collections.abc import Iterator
from sys import intern
from typing import ClassVar

from korak.syntax import messages as say
from korak.syntax.tokens import COMMENT, END, NAME, Lexer, Token, composed, line_indent, set_flaw


class PatternLexer(Lexer):
    # Matches anywhere: a first group of white space, then `word`, `sign` or another named group.
    pattern: ClassVar[re.Pattern[str]]
    keywords: ClassVar[frozenset[str]]

    def tokens(
        self, offset: int = 0, first: bool = True, indent: int = 0, comments: bool = False
    ) -> Iterator[Token]:
        text, match, keywords = self.text, self.pattern.match, self.keywords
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
                token.value = intern(composed(written))
                if token.value not in keywords:
                    token.kind = NAME
                    if not token.value.isascii():
                        set_flaw(token, say.FOREIGN_LETTER())
            elif group != "sign":
                self.read_rarer(token, group)
            if comments or token.kind != COMMENT:
                yield token
                first = False
            offset = token.end

    def read_rarer(self, token: Token, group: str) -> None:
        """Sets the kind and value of what is no word or sign. It may move the token's end."""
        raise NotImplementedError
