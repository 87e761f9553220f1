"""A file's whole-program analysis, kept from one keystroke to the next."""

from collections.abc import Callable

from korak.analysis.index.file import FileIndex
from korak.analysis.program.layout import Layout
from korak.analysis.program.runner import Cache, Runner
from korak.analysis.program.solution import Solution
from korak.analysis.program.solver import MOST_FILES, Solver
from korak.reporting.diagnostics import Diagnostic, Related
from korak.syntax.items import Change


class Solving:
    """The last solution stands until the next is there, and its diagnostics move with edits."""

    def __init__(self) -> None:
        # What the solution was made from. It is current while that stays equal.
        self.basis: object = None
        self.solution: Solution | None = None
        # Each with whether the quick pass found it too, and so can tell when it is mended.
        self.diagnostics: list[tuple[Diagnostic, bool]] = []
        self._cache: Cache = {}

    def solve(
        self, root: FileIndex, imports_run_statements: bool, pause: Callable[[], None]
    ) -> Solution | None:
        """`pause` is called between runs, and may raise to give up. Finished runs are kept."""
        if len(root.files) > MOST_FILES:
            return None
        runner = Runner(Layout(root), self._cache, pause)
        try:
            stages = Solver(runner, imports_run_statements).solve()
        except BaseException:
            kept = self._cache.items()
            self._cache = {call: runs for call, runs in kept if call.code.unit in runner.layout}
            self._cache.update(each for each in runner.cache.items() if each[1])
            raise
        self._cache = runner.finish()
        return stages and Solution(runner, *stages)

    def move(self, change: Change) -> None:
        moved = ((_moved(each, change), is_shared) for each, is_shared in self.diagnostics)
        self.diagnostics = [(each, is_shared) for each, is_shared in moved if each]


def _moved(diagnostic: Diagnostic, change: Change) -> Diagnostic | None:
    """An edit inside its span may have mended it. Its other parts go if an edit touches them."""

    def shift(start: int, end: int) -> int | None:
        if start >= change.old_end:
            return change.new_end - change.old_end
        return 0 if end <= change.start else None

    by = shift(diagnostic.start, diagnostic.end)
    if by is None:
        return None
    moved = diagnostic.shifted(by)
    moved.related = [
        Related(each.start + own, each.end + own, each.message, each.path)
        for each in diagnostic.related
        if (own := 0 if each.path else shift(each.start, each.end)) is not None
    ]
    spans = (
        (
            fix,
            shift(
                min(each.start for each in fix.edits) - 1, max(each.end for each in fix.edits) + 1
            ),
        )
        for fix in diagnostic.fixes
    )
    moved.fixes = [fix.shifted(own) for fix, own in spans if own is not None]
    return moved
