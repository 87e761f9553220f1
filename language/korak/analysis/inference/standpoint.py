"""The questions whose answers depend on where a unit stands, or on other units' inference."""

from typing import NamedTuple, Protocol

from korak.analysis.index import classes
from korak.analysis.index.file import FileIndex, Named, Variable
from korak.analysis.index.outline import Unit
from korak.analysis.inference.frame import Owner
from korak.analysis.outcome import Outcome
from korak.analysis.types import UNKNOWN, Anchor, Type
from korak.syntax import tree


class Progress(Protocol):
    """What inference has found so far in a file and its imports."""

    def value_now(self, variable: Variable, anchor: Anchor) -> Type:
        """Of a variable of the file whose top-level code is being followed."""

    def value_ever(self, variable: Variable, anchor: Anchor) -> Type:
        """What holds of it at any time."""

    def outcome_of(self, path: str, unit: Unit, position: int) -> Outcome | None: ...


class Standpoint(NamedTuple):
    file: FileIndex
    position: int
    progress: Progress

    def variable_now(self, name: str) -> Named:
        """The name as top-level code sees it here."""
        found = self.file.seen_by_statement(name, self.position)
        anchor = found.anchor if isinstance(found, Variable) and not found.volatile else None
        if isinstance(found, Variable) and anchor and anchor.path == self.file.path:
            return found._replace(type=self.progress.value_now(found, anchor))
        return self.with_value(found)

    def variable_ever(self, name: str) -> Named:
        """The name as a function sees it, whenever it may be called."""
        return self.with_value(self.file.seen_by_function(name, self.position))

    def imported(self, source: str, picked: tuple[str, ...] | None, name: str) -> Named:
        return self.with_value(self.file.imported(source, picked, name))

    def with_value(self, found: Named) -> Named:
        if isinstance(found, Variable) and found.anchor:
            return found._replace(type=self.progress.value_ever(found, found.anchor))
        return found

    def is_declared_above(self, name: str) -> bool:
        declared = self.file.summary.declared.get(name)
        return declared is not None and declared[0] <= self.position

    def is_set_above(self, name: str) -> bool:
        return self.file.summary.first_set.get(name, self.position) < self.position

    def statements_before(self, count: int) -> list[tree.Statement]:
        """Nearest first."""
        units = self.file.units[max(self.position - count, 0) : self.position]
        return [each.item.node for each in reversed(units)]

    def owner(self) -> Owner:
        """The class whose member is asking."""
        file = self.file
        node = file.units[self.position].item.node
        assert isinstance(node, tree.Class)
        name = node.identifier.name
        is_first = file.summary.declared.get(name, (None,))[0] == self.position
        anchor = classes.declared_type(file, Anchor(file.path, name)) if is_first else None
        return Owner(name, node.parent is not None, anchor)

    def result_of(self, anchor: Anchor) -> Type:
        """What a top-level function, or a method of a top-level class, returns."""
        home = self.file.files[anchor.path]
        position = home.summary.declared[anchor.name][0]
        unit = home.units[position]
        if anchor.member is not None:
            unit = home.class_units(anchor.name).declaring[anchor.member][0]
        outcome = self.progress.outcome_of(anchor.path, unit, position)
        return outcome.result if outcome else UNKNOWN


# The answers to these depend on how far the pass over the file has got.
ORDERED = frozenset({Standpoint.variable_now, Standpoint.result_of})
