"""A text with its line index. Offsets and columns count code points; lines count from 0."""

from __future__ import annotations

import re
from bisect import bisect_right

LINE_BREAK = re.compile(r"\r\n?|\n")


class SourceText:
    """Immutable. Only LF, CRLF and CR end a line, as in editors.

    The starts of the lines after the last edit are stored as distances from the end of the text.
    An edit then has to adjust only the lines between itself and the previous one.
    """

    __slots__ = ("text", "_starts", "_gap")

    def __init__(self, text: str) -> None:
        self.text = text
        self._starts: list[int] = []
        # The first line whose start is counted from the end.
        self._gap = 0

    def _index(self) -> list[int]:
        if not self._starts:
            self._starts = [0, *(match.end() for match in LINE_BREAK.finditer(self.text))]
            self._gap = len(self._starts)
        return self._starts

    def _start_of(self, line: int) -> int:
        return self._index()[line] + (len(self.text) if line >= self._gap else 0)

    @property
    def line_starts(self) -> list[int]:
        _move_gap(self._index(), self._gap, self.line_count, len(self.text))
        self._gap = self.line_count
        return self._starts

    @property
    def line_count(self) -> int:
        return len(self._index())

    def line_of(self, offset: int) -> int:
        starts = self._index()
        following = bisect_right(starts, offset, 0, self._gap)
        if following == self._gap:
            following = bisect_right(starts, offset - len(self.text), following)
        return following - 1

    def line_span(self, line: int) -> tuple[int, int]:
        """The line without its line break."""
        start = self._start_of(line)
        if line + 1 == len(self._starts):
            return start, len(self.text)
        following = self._start_of(line + 1)
        is_crlf = self.text.endswith("\r\n", start, following)
        return start, following - (2 if is_crlf else 1)

    def line_around(self, offset: int) -> tuple[int, int]:
        return self.line_span(self.line_of(offset))

    def line_text(self, line: int) -> str:
        start, end = self.line_span(line)
        return self.text[start:end]

    def position(self, offset: int) -> tuple[int, int]:
        line = self.line_of(offset)
        return line, offset - self._start_of(line)

    def offset(self, line: int, column: int) -> int:
        """A place past the end of its line or of the text is moved back to that end."""
        if line >= self.line_count:
            return len(self.text)
        start, end = self.line_span(max(line, 0))
        return min(start + max(column, 0), end)

    def edited(self, start: int, end: int, new: str) -> SourceText:
        after = SourceText("".join((self.text[:start], new, self.text[end:])))
        if not self._starts:
            return after
        # Whole lines around the edit are scanned again, as it may join or split a CRLF.
        first, last = max(self.line_of(start - 1), 0), self.line_of(end + 1)
        starts = self._starts.copy()
        _move_gap(starts, self._gap, first + 1, len(self.text))
        stop = len(after.text) + (starts[last + 1] if last + 1 < len(starts) else 0)
        found = [match.end() for match in LINE_BREAK.finditer(after.text, starts[first], stop)]
        starts[first + 1 : last + 2] = found
        after._starts, after._gap = starts, first + 1 + len(found)
        return after


def _move_gap(starts: list[int], old: int, new: int, text_length: int) -> None:
    first, stop, step = (old, new, text_length) if old < new else (new, old, -text_length)
    starts[first:stop] = [start + step for start in starts[first:stop]]


def line_break_of(text: str, near: int) -> str:
    """The line break to use in an insertion: the one that ends the line at `near`."""
    found = LINE_BREAK.search(text, near)
    return found.group() if found else "\n"
