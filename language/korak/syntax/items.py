"""A file as a row of items, and reparsing only those that an edit touches."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from korak.reporting.diagnostics import Diagnostic, Edit, apply_edits
from korak.syntax.causes import Causes
from korak.syntax.tree import Class, Item, Statement

if TYPE_CHECKING:
    from korak.syntax.parser import Parser

__all__ = ["Change", "Item", "Tree", "parse", "reparse"]


class Change:
    """The old text's `start` to `old_end` became `start` to `new_end`."""

    __slots__ = ("start", "old_end", "new_end")

    def __init__(self, start: int, old_end: int, new_end: int) -> None:
        self.start = start
        self.old_end = old_end
        self.new_end = new_end

    def followed_by(self, later: Change) -> Change:
        beyond = max(later.old_end - self.new_end, 0)
        return Change(
            min(self.start, later.start),
            self.old_end + beyond,
            self.new_end + beyond + later.new_end - later.old_end,
        )

    def moved(self, start: int, item: Item) -> int | None:
        """Where an item that was at `start` is now, unless the change touches it."""
        if start >= self.old_end:
            return start + self.new_end - self.old_end
        return start if start + item.reach < self.start else None


class Tree:
    """A parsed file. `kept` counts the items reused from the last tree, at its start and end."""

    __slots__ = ("items", "starts", "kept", "dialect", "faulty", "reports")

    def __init__(
        self, items: list[Item], starts: list[int], kept: tuple[int, int] = (0, 0)
    ) -> None:
        self.items = items
        self.starts = starts
        self.kept = kept
        self.dialect: object = None
        # The positions of the items that have errors.
        self.faulty: list[int] = []
        self.reports: list[Diagnostic] = []

    def __iter__(self) -> Iterator[tuple[Item, int]]:
        """Each item, with what to add to the offsets inside it."""
        for item, start in zip(self.items, self.starts, strict=True):
            yield item, start - item.origin

    @property
    def statements(self) -> list[Statement]:
        return [item.node for item in self.items]

    @property
    def errors(self) -> list[Diagnostic]:
        """A new list, which the caller may extend."""
        return list(self.reports)


def parse(parser_type: type[Parser], text: str) -> Tree:
    return reparse(parser_type, text, Tree([], []), Change(0, 0, len(text)))


def reparse(parser_type: type[Parser], text: str, old: Tree, change: Change) -> Tree:
    parsed = _with_errors(parser_type, text, old, change)

    def errors_after(edits: Sequence[Edit]) -> list[Diagnostic]:
        mended = apply_edits(text, edits)
        start, end = min(edit.start for edit in edits), max(edit.end for edit in edits)
        trial = Change(start, end, end + len(mended) - len(text))
        return _with_errors(parser_type, mended, parsed, trial).errors

    if parsed.reports:
        parsed.reports = Causes(text, parsed.reports, parser_type.slips, errors_after).named()
    return parsed


def _with_errors(parser_type: type[Parser], text: str, old: Tree, change: Change) -> Tree:
    dialect = parser_type.dialect(text)
    if dialect != old.dialect:
        old, change = Tree([], []), Change(0, 0, len(text))
    parsed = _mended(parser_type, text, old, change)
    parsed.dialect, parsed.faulty = dialect, _faulty(old, parsed)
    parsed.reports = [
        error.shifted(parsed.starts[position] - parsed.items[position].origin)
        for position in parsed.faulty
        for error in parsed.items[position].errors
    ]
    parsed.reports[:0] = parser_type.errors_of_whole(text, parsed)
    return parsed


def _faulty(old: Tree, new: Tree) -> list[int]:
    """Only the new items are looked at."""
    (head, tail), growth = new.kept, len(new.items) - len(old.items)
    return [
        *(each for each in old.faulty if each < head),
        *(each for each in range(head, len(new.items) - tail) if new.items[each].errors),
        *(each + growth for each in old.faulty if each >= len(old.items) - tail),
    ]


def _mended(parser_type: type[Parser], text: str, old: Tree, change: Change) -> Tree:
    touched = 0
    for start, item in zip(old.starts, old.items, strict=True):
        if start + item.reach >= change.start:
            break
        touched += 1
    untouched = bisect_left(old.starts, change.old_end)
    parser = parser_type(text, dict(_reusable(old, touched, untouched, change)))
    if touched:
        parser.restart(old.starts[touched], *old.items[touched - 1].following)
    items, starts = old.items[:touched], old.starts[:touched]
    growth = change.new_end - change.old_end
    while not parser.at_end:
        start = parser.token.start
        index = bisect_left(old.starts, start - growth, untouched)
        in_step = index < len(old.starts) and old.starts[index] == start - growth
        if in_step and old.items[index].context == parser.context(None):
            moved = [old_start + growth for old_start in old.starts[index:]]
            return Tree(items + old.items[index:], starts + moved, (touched, len(moved)))
        items.append(parser.top_level_item())
        starts.append(start)
    return Tree(items, starts, (touched, 0))


def _reusable(old: Tree, first: int, stop: int, change: Change) -> Iterator[tuple[int, Item]]:
    for start, item in zip(old.starts[first:stop], old.items[first:stop], strict=True):
        if (moved := change.moved(start, item)) is not None:
            yield moved, item
        elif isinstance(item.node, Class):
            for member in item.node.members:
                moved = change.moved(member.start + start - item.origin, member.item)
                if moved is not None:
                    yield moved, member.item
