"""Tells a parser whether the braces ahead balance.

Indentation may only guide recovery when they do not: a correct program may be indented anyhow.
"""

from bisect import bisect_right

from korak.syntax.tokens import Lexer


class BraceIndex:
    """The braces from one offset to the end of the text."""

    def __init__(self, lexer: Lexer, offset: int) -> None:
        self._text_length = len(lexer.text)
        braces = list(lexer.braces(offset))
        self._offsets = [brace.offset for brace in braces]
        self._reaches = [brace.reach for brace in braces]
        # For each brace, the first `}` from there on that closes an earlier `{`.
        none = len(braces)
        self._next_closer = closers = [none] * (none + 2)
        for index in reversed(range(none)):
            opens = braces[index].opens
            closers[index] = closers[closers[index + 1] + 1] if opens else index

    def has_closers(self, offset: int, count: int) -> tuple[bool, int]:
        """Whether `count` unpaired `}` stand at `offset` or after, and how far that looked."""
        index = bisect_right(self._offsets, offset - 1) - 1
        for _ in range(count):
            index = self._next_closer[index + 1]
            if index == len(self._offsets):
                return False, self._text_length
        return True, self._reaches[index] if count else offset
