"""The checker's fixes: those at a place, and all the safe ones at once."""

from bisect import bisect_left, insort
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from korak.reporting.diagnostics import Diagnostic, Edit, EditAtTop, Fix
from korak.source.text import SourceText


class QuickFix(NamedTuple):
    fix: Fix
    mends: list[Diagnostic]


def quick_fixes(
    source: SourceText, diagnostics: Sequence[Diagnostic], start: int, end: int
) -> list[QuickFix]:
    """The fixes of the diagnostics in the range or, if there are none, on its first line."""
    mendable = [each for each in diagnostics if each.fixes]
    near = _touching(mendable, start, end)
    near = near or _touching(mendable, *source.line_around(start))
    found: dict[object, QuickFix] = {}
    for diagnostic in near:
        for fix in diagnostic.fixes:
            effect = tuple((edit.start, edit.end, edit.text) for edit in fix.edits)
            found.setdefault(effect, QuickFix(fix, [])).mends.append(diagnostic)
    return sorted(found.values(), key=lambda each: not each.fix.safe)


def _touching(diagnostics: Iterable[Diagnostic], start: int, end: int) -> list[Diagnostic]:
    return [each for each in diagnostics if each.start <= end and start <= each.end]


def fix_all(diagnostics: Iterable[Diagnostic]) -> list[Edit]:
    """The edits of all safe fixes, in order. A fix that overlaps an earlier one is left out."""
    at_top: dict[str, Edit] = {}
    taken: list[Edit] = []
    for diagnostic in diagnostics:
        edits = next((fix.edits for fix in diagnostic.fixes if fix.safe), ())
        in_place = [edit for edit in edits if not isinstance(edit, EditAtTop)]
        if not any(_collides(taken, edit) for edit in in_place):
            at_top.update((edit.text, edit) for edit in edits if isinstance(edit, EditAtTop))
            for edit in in_place:
                insort(taken, edit, key=_span)
    return [*at_top.values(), *taken]


def _span(edit: Edit) -> tuple[int, int]:
    return edit.start, edit.end


def _collides(taken: list[Edit], edit: Edit) -> bool:
    """Two insertions at one place collide too, as their order would be a guess."""
    index = bisect_left(taken, _span(edit), key=_span)
    return any(
        _span(other) == _span(edit) or (other.start < edit.end and edit.start < other.end)
        for other in taken[max(index - 1, 0) : index + 1]
    )
