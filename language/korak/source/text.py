"""A text with its line index. Offsets and columns count code points; lines count from 0."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right

LINE_BREAK = re.compile(r"\r\n?|\n")


class SourceText:
    """Immutable. Only LF, CRLF and CR end a line, as in editors."""

    __slots__ = ("text", "_starts")

    def __init__(self, text: str, line_starts: list[int] | None = None) -> None:
        self.text = text
        self._starts = line_starts

    @property
    def line_starts(self) -> list[int]:
        if self._starts is None:
            self._starts = [0, *(match.end() for match in LINE_BREAK.finditer(self.text))]
        return self._starts

    @property
    def line_count(self) -> int:
        return len(self.line_starts)

    def line_of(self, offset: int) -> int:
        return bisect_right(self.line_starts, offset) - 1

    def line_span(self, line: int) -> tuple[int, int]:
        """The line without its line break."""
        starts = self.line_starts
        if line + 1 == len(starts):
            return starts[line], len(self.text)
        following = starts[line + 1]
        is_crlf = self.text.endswith("\r\n", starts[line], following)
        return starts[line], following - (2 if is_crlf else 1)

    def line_text(self, line: int) -> str:
        start, end = self.line_span(line)
        return self.text[start:end]

    def position(self, offset: int) -> tuple[int, int]:
        line = self.line_of(offset)
        return line, offset - self.line_starts[line]

    def offset(self, line: int, column: int) -> int:
        """A place past the end of its line or of the text is moved back to that end."""
        if line >= self.line_count:
            return len(self.text)
        start, end = self.line_span(max(line, 0))
        return min(start + max(column, 0), end)

    def edited(self, start: int, end: int, new: str) -> SourceText:
        text = self.text[:start] + new + self.text[end:]
        if self._starts is None:
            return SourceText(text)
        # Whole lines around the edit are scanned again, as it may join or split a CRLF.
        kept = max(bisect_left(self._starts, start), 1)
        resumed = bisect_right(self._starts, end + 1)
        growth = len(new) - (end - start)
        scan_end = self._starts[resumed] + growth if resumed < len(self._starts) else len(text)
        starts = self._starts[:kept]
        starts += [match.end() for match in LINE_BREAK.finditer(text, starts[-1], scan_end)]
        starts += [old + growth for old in self._starts[resumed + 1 :]]
        return SourceText(text, starts)


def line_break_of(text: str, near: int) -> str:
    """The line break to use in an insertion: the one that ends the line at `near`."""
    found = LINE_BREAK.search(text, near)
    return found.group() if found else "\n"
