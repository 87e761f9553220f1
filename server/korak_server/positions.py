"""The one boundary between the client's positions and the engine's offsets."""

from __future__ import annotations

from lsprotocol import types

from korak.source.text import SourceText

UTF8, UTF16, UTF32 = "utf-8", "utf-16", "utf-32"

# The codec of each encoding, and the bytes in one of its units.
_CODECS = {UTF8: ("utf-8", 1), UTF16: ("utf-16-le", 2), UTF32: ("utf-32-le", 4)}


class Positions:
    def __init__(self, encoding: str = UTF16) -> None:
        self.encoding = encoding
        self._codec, self._unit_bytes = _CODECS[encoding]

    @classmethod
    def negotiate(cls, offered: object) -> Positions:
        """The client's first choice that we know; UTF-16 is always allowed."""
        names = offered if isinstance(offered, list) else []
        return cls(next((name for name in names if name in (UTF8, UTF16, UTF32)), UTF16))

    def width(self, text: str) -> int:
        """The length of `text` in the client's units."""
        if text.isascii():
            return len(text)
        return len(text.encode(self._codec, "surrogatepass")) // self._unit_bytes

    def offset(self, source: SourceText, position: types.Position) -> int:
        """A place past the end of a line, or inside a character, is moved back."""
        if position.line >= source.line_count:
            return len(source.text)
        start, end = source.line_span(position.line)
        # No character is narrower than a unit, so the answer lies within this much text.
        before = source.text[start : min(end, start + position.character)]
        count = len(before)
        excess = self.width(before) - position.character
        while excess > 0:
            count -= 1
            excess -= self.width(before[count])
        return start + count

    def span(self, source: SourceText, range: types.Range) -> tuple[int, int]:
        start, end = self.offset(source, range.start), self.offset(source, range.end)
        return min(start, end), max(start, end)

    def line_and_character(self, source: SourceText, offset: int) -> tuple[int, int]:
        line, column = source.position(offset)
        return line, self.width(source.text[offset - column : offset])

    def range(self, source: SourceText, start: int, end: int) -> types.Range:
        return types.Range(
            types.Position(*self.line_and_character(source, start)),
            types.Position(*self.line_and_character(source, end)),
        )

    def json_range(self, source: SourceText, start: int, end: int) -> dict[str, dict[str, int]]:
        """For long lists: plain JSON is much cheaper to build than objects."""
        line, character = self.line_and_character(source, start)
        end_line, end_character = self.line_and_character(source, end)
        return {
            "start": {"line": line, "character": character},
            "end": {"line": end_line, "character": end_character},
        }
