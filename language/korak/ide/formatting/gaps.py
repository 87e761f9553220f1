"""From a plan to the white space between tokens, with the comments kept where they are."""

from collections.abc import Iterator

from korak.analysis.project.ignoring import IGNORE
from korak.ide.formatting.plan import BREAK, JOIN, KEEP, MARGIN, Placement
from korak.source.decoding import MARK
from korak.source.text import LINE_BREAK, SourceText, line_break_of
from korak.syntax.tokens import COMMENT, Token

# How many line breaks a gap has.
NEXT_LINE, BLANK_LINE = 1, 2


# The span of some white space, and what belongs there.
Gap = tuple[int, int, str]


class GapWriter:
    def __init__(self, source: SourceText, tokens: list[Token], indent: str) -> None:
        self._source = source
        self._text = source.text
        self._tokens = tokens
        self._indent = indent
        self._line_break = line_break_of(source.text, 0)
        self._pinned = _silenced_lines(source, tokens)
        self._top = self._end = int(source.text.startswith(MARK))
        self._level = 0

    def gaps(self, places: list[Placement]) -> Iterator[Gap]:
        levels: list[int] = []
        comments: list[Token] = []
        previous = Placement(MARGIN, 0)
        for token in self._tokens:
            if token.kind == COMMENT:
                comments.append(token)
                continue
            place = places[len(levels)]
            level = place.steps + (0 if place.anchor == MARGIN else levels[place.anchor])
            if comments:
                yield from self._commented(comments, token, previous, place, level)
                comments = []
            elif place.line is KEEP and self._is_as_planned(token, place):
                self._end = token.end
            else:
                most = NEXT_LINE if previous.opens or place.closes else BLANK_LINE
                most = 0 if place.line == JOIN else most
                yield self._gap(token, int(place.line == BREAK), most, place.space, level)
            levels.append(self._level)
            previous = place
        for comment in comments:
            yield self._gap(comment, 0, BLANK_LINE, _beside_comment(previous), 0)
        found = LINE_BREAK.search(self._text, self._end)
        last = found.group() if found else self._line_break
        yield self._end, len(self._text), last if self._tokens else ""

    def _is_as_planned(self, token: Token, place: Placement) -> bool:
        """True of most gaps within a line."""
        return self._text[self._end : token.start] == place.space and self._end != self._top

    def _commented(
        self, comments: list[Token], token: Token, previous: Placement, place: Placement, level: int
    ) -> Iterator[Gap]:
        """No lines are joined across a comment, and no comment leaves the code before it."""
        ends = [self._end, *(comment.end for comment in comments)]
        broken = [
            number
            for number, each in enumerate([*comments, token])
            if LINE_BREAK.search(self._text, ends[number], each.start)
        ]
        begins_line = bool(broken) or self._end == self._top
        space = _beside_comment(place)
        hugs = previous.hugs and previous.opens and not broken and place.line != BREAK
        for number, comment in enumerate(comments):
            is_inside = place.closes and bool(broken) and number < broken[-1]
            most = NEXT_LINE if previous.opens and not number else BLANK_LINE
            yield self._gap(
                comment, 0, most, "" if hugs and not number else space, level + is_inside
            )
        least = int(place.line == BREAK and not begins_line)
        if place.hugs and not place.opens:
            space = ""
        yield self._gap(token, least, NEXT_LINE if place.closes else BLANK_LINE, space, level)

    def _gap(self, token: Token, least: int, most: int, space: str | None, level: int) -> Gap:
        """The gap before a token, with between `least` and `most` line breaks."""
        start, end = self._end, token.start
        self._end = token.end
        if start == self._top:
            return start, end, ""
        old = self._text[start:end]
        found = LINE_BREAK.findall(old) if len(old) > 1 or old in ("\n", "\r") else []
        if self._pinned and not self._pinned.isdisjoint(map(self._source.line_of, (start, end))):
            least, most = 0, BLANK_LINE
        count = max(least, min(len(found), most))
        if not count:
            return start, end, old if space is None else space
        self._level = level
        return start, end, (found[0] if found else self._line_break) * count + self._indent * level


def _beside_comment(place: Placement) -> str | None:
    return None if place.space is None else " "


def _silenced_lines(source: SourceText, tokens: list[Token]) -> set[int]:
    """The lines that a `korak: ignore` covers. Splitting or joining one would change its effect."""
    lines: set[int] = set()
    if "korak:" not in source.text:
        return lines
    previous_end = -1
    for token in tokens:
        if token.kind == COMMENT and IGNORE.search(source.text, token.start, token.end):
            first, last = source.line_of(token.start), source.line_of(token.end)
            covers_next = first < last or previous_end < source.line_starts[first]
            lines.update(range(first, last + 1 + covers_next))
        previous_end = token.end
    return lines
