"""One pass over a file, which infers each unit and keeps its outcome.

A unit is inferred again only if one of its recorded questions now has another answer. Every pass
visits the units in the same order, so its result is that of a fresh start.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from weakref import proxy

from korak.analysis import types
from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.index.file import FileIndex, Variable
from korak.analysis.index.outline import Unit
from korak.analysis.inference.context import Context, Unanswerable
from korak.analysis.inference.standpoint import ORDERED, Standpoint
from korak.analysis.outcome import UNCHECKED, Outcome, Question
from korak.analysis.project.changes import Changes
from korak.analysis.types import UNKNOWN, Anchor, Type

# Results are asked for through at most this many functions in a row.
MAX_DEMAND_DEPTH = 24


class Facts:
    def __init__(
        self,
        file: FileIndex,
        imported: Iterable[Facts],
        check: Callable[[Context], Outcome],
        changes: Changes,
    ) -> None:
        self._changes = changes
        self.file = file
        self._check = check
        # Weak, so that the facts of an earlier keystroke are freed without the collector.
        self._passes: dict[str, Facts] = {file.path: proxy(self)}
        self._imported = list(imported)
        for each in self._imported:
            self._passes.update(each._passes)
        # The positions of the items that may have something to report.
        self.flagged: set[int] = set()
        # The position that top-level code has reached.
        self._reached = 0
        # The variables' values before the position `_applied`, which catches up only on demand.
        self._current: dict[str, Type] = {}
        self._applied = 0
        # For each unit that has been visited, what `_reached` was then.
        self._visited: dict[Unit, int] = {}
        self._in_progress: set[Unit] = set()

    def standpoint(self, position: int) -> Standpoint:
        return Standpoint(self.file, position, self)

    def value_now(self, variable: Variable, anchor: Anchor) -> Type:
        if variable.type is not UNKNOWN:
            return variable.type
        while self._applied < self._reached:
            self._apply(self.file.units[self._applied])
            self._applied += 1
        return self._current.get(anchor.name, UNKNOWN)

    def value_ever(self, variable: Variable, anchor: Anchor) -> Type:
        """A variable that nothing assigns keeps the value that it is declared with."""
        home, is_constant = self._passes[anchor.path], variable.kind is SymbolKind.CONSTANT
        varies = variable.volatile or anchor.name in home.file.summary.assigned
        if variable.type is not UNKNOWN or (varies and not is_constant):
            return variable.type
        position, value = home.file.summary.declared[anchor.name][0], UNKNOWN
        if position < home._reached and not (unit := home.file.units[position]).is_function:
            value = unit.outcome.variables.get(anchor.name, UNKNOWN)
        # A variable without a value is there to be set by an importer.
        is_blank = value.kinds == types.NOTHING and not is_constant
        return UNKNOWN if is_blank and not home.file.is_closed() else value

    def outcome_of(self, path: str, unit: Unit, position: int) -> Outcome | None:
        return self._passes[path]._settle(unit, position)

    def settle_all(self) -> None:
        """Top-level code in order, then the function bodies that it did not ask about."""
        units, with_bodies = self.file.units, []
        for position, unit in enumerate(units):
            if unit.is_function or unit.members:
                with_bodies.append((position, unit))
            if not unit.is_function:
                self._reached = position
                self._settle(unit, position)
                self._flag(unit, position)
        self._reached = len(units)
        for position, unit in with_bodies:
            for body in unit.members or (unit,):
                self._settle(body, position)
            self._flag(unit, position)

    def _flag(self, unit: Unit, position: int) -> None:
        if unit.outcome.findings or unit.has_misplaced or unit.members:
            self.flagged.add(position)

    def _apply(self, unit: Unit) -> None:
        changed = unit.outcome.variables
        if unit.outline.runs and self.file.is_imported():
            # An import may run the declarations of a file and skip its other statements.
            changed = {
                name: types.join(value, self._current.get(name, UNKNOWN))
                for name, value in changed.items()
            }
        self._current.update(changed)

    def _settle(self, unit: Unit, position: int) -> Outcome | None:
        """None while the unit is being worked on, or if too many others are."""
        if unit in self._visited:
            return None if unit in self._in_progress else unit.outcome
        if len(self._in_progress) > MAX_DEMAND_DEPTH:
            return None
        self._visited[unit] = self._reached
        if unit.outcome is UNCHECKED or not self._changes.leave_alone(unit.outcome.topics):
            self._in_progress.add(unit)
            self._update(unit, self.standpoint(position))
            self._in_progress.remove(unit)
        return unit.outcome

    def _update(self, unit: Unit, standpoint: Standpoint) -> None:
        old = unit.outcome
        if old is UNCHECKED or not _still_holds(old, self._changes.doubtful(old), standpoint):
            unit.outcome = self._check(Context(standpoint, unit))
            self._changes.note(old, unit.outcome)

    def replace(self, position: int, unit: Unit) -> bool:
        """Takes in a new unit with the old one's outline, if the pass would go exactly as it did.

        This makes an edit inside one function cost the same in a file of any size.
        """
        file = self.file
        old = file.units[position]
        if unit is old:
            return True
        if unit.members or old.members:
            return False
        if file.names_an_ending([unit]) != file.names_an_ending([old]):
            return False
        self._reached = self._visited[old]
        try:
            context = Context(self.standpoint(position), unit, _ordered(old.outcome), is_late=True)
            unit.outcome = self._check(context)
        except Unanswerable:
            return False
        finally:
            self._reached = len(file.units)
        if _seen_by_the_pass(unit.outcome) != _seen_by_the_pass(old.outcome):
            return False
        file.units[position], self._visited[unit] = unit, self._visited.pop(old)
        self.flagged.discard(position)
        self._flag(unit, position)
        return True


def _still_holds(outcome: Outcome, questions: list[Question], standpoint: Standpoint) -> bool:
    for key in questions:
        question, arguments, receiver = key
        answer = question(standpoint if receiver is Standpoint else standpoint.file, *arguments)
        if answer != outcome.asked[key]:
            return False
    return True


def _ordered(outcome: Outcome) -> dict[Question, object]:
    return {key: answer for key, answer in outcome.asked.items() if key[0] in ORDERED}


def _seen_by_the_pass(outcome: Outcome) -> object:
    return outcome.variables, outcome.result, list(_ordered(outcome))
