"""The questions whose answers depend on where a unit stands, or on other units' inference."""

from typing import NamedTuple, Protocol

from korak.analysis import types
from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.index import classes
from korak.analysis.index.file import FileIndex, Named, Variable
from korak.analysis.index.outline import Unit
from korak.analysis.inference.frame import Owner
from korak.analysis.outcome import Outcome
from korak.analysis.types import UNKNOWN, Anchor, Type
from korak.syntax import tree


class Progress(Protocol):
    """What inference has found so far in a file and its imports."""

    def current_value(self, name: str) -> Type: ...

    def first_value(self, anchor: Anchor) -> Type: ...

    def outcome_of(self, path: str, unit: Unit, position: int) -> Outcome | None: ...


class Standpoint(NamedTuple):
    file: FileIndex
    position: int
    progress: Progress

    def variable_now(self, name: str) -> Named:
        """The name as top-level code sees it here."""
        found = self.file.seen_by_statement(name, self.position)
        if not isinstance(found, Variable) or found.volatile or found.type is not UNKNOWN:
            return found
        if found.anchor and found.anchor.path == self.file.path:
            return found._replace(type=self.progress.current_value(name))
        return self.with_value(found)

    def variable_ever(self, name: str) -> Named:
        """The name as a function sees it, whenever it may be called."""
        return self.with_value(self.file.seen_by_function(name, self.position))

    def imported(self, source: str, picked: tuple[str, ...] | None, name: str) -> Named:
        return self.with_value(self.file.imported(source, picked, name))

    def with_value(self, found: Named) -> Named:
        """A variable that nothing assigns keeps the value that it is declared with."""
        if not isinstance(found, Variable) or found.type is not UNKNOWN or not found.anchor:
            return found
        is_assigned = found.anchor.name in self.file.files[found.anchor.path].summary.assigned
        if found.kind is not SymbolKind.CONSTANT and (found.volatile or is_assigned):
            return found
        value = self.progress.first_value(found.anchor)
        if found.anchor.path != self.file.path or not self.file.is_closed():
            # A variable without a value is there to be set by an importer.
            is_blank = value.kinds == types.NOTHING and found.kind is SymbolKind.VARIABLE
            value = UNKNOWN if is_blank else types.without_contents(value)
        return found._replace(type=value)

    def is_declared_above(self, name: str) -> bool:
        declared = self.file.summary.declared.get(name)
        return declared is not None and declared[0] <= self.position

    def is_set_above(self, name: str) -> bool:
        return self.file.summary.first_set.get(name, self.position) < self.position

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
            unit = home.class_units(anchor.name).declaring[anchor.member]
        outcome = self.progress.outcome_of(anchor.path, unit, position)
        return outcome.result if outcome else UNKNOWN

    def field_type(self, anchor: Anchor, name: str) -> Type:
        """Known when only the lineage's own code sets a field of this name."""
        setters: list[tuple[str, Unit, int]] = []
        stores = 0
        for each in classes.kinship(self.file, anchor).lineage:
            own = self.file.files[each.path].class_units(each.name)
            storing = own.storing.get(name, [])
            stores += len(storing)
            declaring = [own.declaring[name]] if name in own.declaring else []
            if any(not isinstance(unit.item.node, tree.Declare) for unit in declaring):
                return UNKNOWN
            setters += [(each.path, unit, own.position) for unit in declaring + storing]
        if self.file.store_count(name) != stores or len(setters) > classes.MAX_LINEAGE:
            return UNKNOWN
        held = types.NEVER
        for setter in setters:
            outcome = self.progress.outcome_of(*setter)
            held = types.join(held, outcome.fields.get(name, UNKNOWN) if outcome else UNKNOWN)
        return held if held.kinds else UNKNOWN


# The answers to these depend on how far the pass over the file has got.
ORDERED = frozenset({Standpoint.variable_now, Standpoint.result_of, Standpoint.field_type})
