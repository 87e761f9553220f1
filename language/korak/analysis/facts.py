"""One pass over a file. It answers what a unit asks about the code outside it.

A unit is inferred again only if one of its recorded questions now has another answer. Every pass
visits the units in the same order, so its result is that of a fresh start.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import NamedTuple
from weakref import proxy

from korak.analysis import types
from korak.analysis.binding.bound import Usage
from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.index import keys
from korak.analysis.index.outline import ELEMENTS, Declaration, Unit
from korak.analysis.index.summary import Summary
from korak.analysis.outcome import Outcome, Unanswerable, timed
from korak.analysis.rules import Rules
from korak.analysis.types import UNKNOWN, Anchor, Expected, Type
from korak.library import Builtin, Effect, Table
from korak.reporting.messages import Phrase
from korak.reporting.spelling import MOST_COMPARISONS, nearest

# Results are asked for through at most this many functions in a row.
MAX_DEMAND_DEPTH = 24


class Variable(NamedTuple):
    """A top-level name. A `volatile` one may change in any call, so it has no flow type."""

    type: Type
    kind: SymbolKind
    expected: Expected | None = None
    anchor: Anchor | None = None
    volatile: bool = False


# What a name is that an unreadable import or a syntax error may have declared.
UNSURE = Variable(UNKNOWN, SymbolKind.VARIABLE, volatile=True)


class Unresolved(NamedTuple):
    """An import whose names are unknown. Without a `fault` that is no error by itself."""

    fault: Phrase | None


class Surroundings(NamedTuple):
    """What other files mean for this one."""

    imports: Mapping[str, Facts | Table | Unresolved]
    is_imported: bool
    assigned_by_importers: frozenset[str]
    # Of the programs that import it: has one an operator method, and which built-in types' names
    # do their classes bear?
    overloads_outside: bool = False
    classes_outside: frozenset[str] = frozenset()


Infer = Callable[["Facts", Unit, int, Outcome | None], Outcome]


class Facts:
    def __init__(
        self,
        path: str,
        rules: Rules,
        units: list[Unit],
        summary: Summary,
        surroundings: Surroundings,
        infer: Infer,
    ) -> None:
        self.path = path
        self.rules = rules
        self.units = units.copy()
        self.summary = summary
        self.surroundings = surroundings
        self.infer = infer
        # Weak, so that the facts of an earlier keystroke are freed without the collector.
        self.files: dict[str, Facts] = {path: proxy(self)}
        for imported in surroundings.imports.values():
            if isinstance(imported, Facts):
                self.files.update(imported.files)
        self.memo: dict[object, object] = {}
        self.asking = 0
        # The numbers of the items that may have something to report.
        self.flagged: set[int] = set()
        self._reached = 0
        self._depth = 0
        self._current: dict[str, Type] = {}
        self._initial: dict[str, Type] = {}
        # How far top-level code had got when each unit was settled.
        self._reached_by: dict[Unit, int] = {}
        self._settled: dict[Unit, Outcome | None] = {}

    # The pass

    def settle_all(self) -> None:
        """Top-level code in order, then the function bodies that it did not ask about."""
        for index, unit in enumerate(self.units):
            self._reached = index
            if not unit.is_deferred and (outcome := self.settle(unit, index)):
                self._current.update(self._after(unit, outcome))
                for name, _ in unit.outline.declarations:
                    self._initial.setdefault(name, outcome.variables.get(name, UNKNOWN))
        self._reached = len(self.units)
        for index, unit in enumerate(self.units):
            if unit.is_deferred:
                self.settle(unit, index)
            for member in unit.members:
                self.settle(member, index)
            self._flag(unit, index)

    def _flag(self, unit: Unit, index: int) -> None:
        if unit.outcome.findings or unit.bound.misplaced or unit.members:
            self.flagged.add(index)

    def _after(self, unit: Unit, outcome: Outcome) -> dict[str, Type]:
        """An import may run the declarations of a file and skip its other statements."""
        if not unit.outline.runs or not self.surroundings.is_imported:
            return outcome.variables
        return {
            name: types.join(value, self._current.get(name, UNKNOWN))
            for name, value in outcome.variables.items()
        }

    def settle(self, unit: Unit, index: int) -> Outcome | None:
        """None while the unit is being worked on, or if too many others are."""
        if unit in self._settled or self._depth > MAX_DEMAND_DEPTH:
            return self._settled.get(unit)
        self._settled[unit], self._reached_by[unit] = None, self._reached
        asking, self.asking = self.asking, index
        self._depth += 1
        outcome: Outcome | None = unit.outcome
        if outcome is None or not self._still_holds(outcome):
            outcome = unit.outcome = self.infer(self, unit, index, None)
        self._depth -= 1
        self.asking = asking
        self._settled[unit] = outcome
        return outcome

    def replace(self, index: int, unit: Unit) -> bool:
        """Takes in a new unit with the old one's outline, if the pass would go exactly as it did.

        This makes an edit inside one function cost the same in a file of any size.
        """
        old = self.units[index]
        if unit is old:
            return True
        if unit.members or old.members:
            return False
        if self._names_an_ending([unit]) != self._names_an_ending([old]):
            return False
        self.asking = index
        self._reached = self._reached_by[unit] = self._reached_by.pop(old)
        try:
            unit.outcome = self.infer(self, unit, index, old.outcome)
        except Unanswerable:
            return False
        finally:
            self._reached = len(self.units)
        if not unit.outcome.goes_as(old.outcome):
            return False
        self.units[index], self._settled[unit] = unit, unit.outcome
        del self._settled[old]
        self.flagged.discard(index)
        self._flag(unit, index)
        return True

    def _still_holds(self, outcome: Outcome) -> bool:
        for (question, arguments), answer in outcome.asked.items():
            if question(self, *arguments) != answer:
                return False
        return True

    # Names

    @timed
    def variable_now(self, name: str) -> Variable | Builtin | None:
        """The name as top-level code sees it at this point."""
        index, declaration = self.summary.declared.get(name, (self._reached, None))
        if declaration and index < self._reached:
            declaration = self.summary.joined(name, self._reached)
            return self._variable(name, declaration, self._current.get(name, UNKNOWN))
        return self._from_outside(name, self._reached)

    def variable_ever(self, name: str) -> Variable | Builtin | None:
        """The name as a function sees it, whenever it may be called."""
        index, declaration = self.summary.declared.get(name, (0, None))
        if declaration is None:
            return self._ever_from_outside(name)
        may_be_early = index >= self.asking and not self.rules.scoping.prefers_earlier
        if may_be_early and self._from_outside(name, len(self.units)):
            is_own_name = index == self.asking and (declaration.signature or declaration.outline)
            if not is_own_name:
                return UNSURE
        return self._lasting(name, self.summary.joined(name), self.is_closed())

    @timed
    def is_declared_above(self, name: str) -> bool:
        return name in self.summary.declared and self.summary.declared[name][0] <= self.asking

    def _ever_from_outside(self, name: str) -> Variable | Builtin | None:
        """A function may run before or after each import that stands below it."""
        found = self._from_outside(name, len(self.units))
        for index, _, _ in self.summary.imports:
            if index > self.asking and self._from_outside(name, index) not in (None, found):
                return UNSURE
        return found

    def _lasting(self, name: str, declaration: Declaration, closed: bool) -> Variable:
        if declaration.signature and name not in self.summary.assigned:
            return self._variable(name, declaration, UNKNOWN)
        has_run = self.summary.declared[name][0] < self._reached
        value = self._initial.get(name, UNKNOWN) if has_run else UNKNOWN
        if not closed:
            # A variable without a value is there to be set, here or by an importer.
            is_blank = value.kinds == types.NOTHING and declaration.kind == SymbolKind.VARIABLE
            value = UNKNOWN if is_blank else types.without_contents(value)
        variable = self._variable(name, declaration, value)
        if name in self.summary.assigned and declaration.kind != SymbolKind.CONSTANT:
            return variable._replace(type=UNKNOWN)
        return variable

    def _variable(self, name: str, declaration: Declaration, value: Type) -> Variable:
        anchor = Anchor(self.path, name)
        is_fixed = (
            declaration.kind == SymbolKind.CONSTANT and name not in self.summary.unparsed_names
        )
        if self.is_volatile(name) and not is_fixed:
            return Variable(UNKNOWN, declaration.kind, declaration.expected, anchor, True)
        if name not in self.summary.assigned:
            if declaration.signature:
                value = Type(types.FUNCTION, declaration.signature)
            elif declaration.outline:
                value = Type(types.FUNCTION, types.Declared(anchor))
        return Variable(value, declaration.kind, declaration.expected, anchor)

    def _from_outside(self, name: str, before: int) -> Variable | Builtin | None:
        for index, source, picked in reversed(self.summary.imports):
            if index < before and (found := self.imported(source, picked, name)):
                return found
        return (
            UNSURE if name in self.summary.unparsed_names else self.rules.library.globals.get(name)
        )

    def imported(
        self, source: str, picked: tuple[str, ...] | None, name: str
    ) -> Variable | Builtin | None:
        target = self.surroundings.imports[source]
        found: Variable | Builtin | None = UNSURE
        if isinstance(target, Table):
            found = target.get(name)
        elif isinstance(target, Facts):
            found = target.offer(name)
        if picked is None or name in picked:
            return found or (None if picked is None else UNSURE)
        if isinstance(target, Table) and isinstance(found, Builtin):
            return None if set(picked).isdisjoint(found.spellings) else found
        return None

    def offer(self, name: str) -> Variable | Builtin | None:
        """What an import of this file brings under the name."""
        if not self.rules.scoping.marks_exports:
            return self.export(name)
        if not self.summary.is_exported(name):
            return None
        return self._lasting(name, self.summary.joined(name, exported=True), closed=False)

    def export(self, name: str) -> Variable | Builtin | None:
        key = "export", name
        if key not in self.memo:
            _, declaration = self.summary.declared.get(name, (0, None))
            found = self._from_outside(name, len(self.units))
            if declaration:
                found = self._lasting(name, self.summary.joined(name), closed=False)
                found = found._replace(volatile=found.volatile or name in self.summary.assigned)
            elif found is self.rules.library.globals.get(name):
                found = None
            self.memo[key] = found
        exported: Variable | Builtin | None = self.memo[key]  # type: ignore[assignment]
        return exported

    def import_fault(self, source: str) -> Phrase | None:
        target = self.surroundings.imports[source]
        return target.fault if isinstance(target, Unresolved) else None

    def exported_names(self, source: str) -> tuple[str, ...]:
        target = self.surroundings.imports[source]
        if isinstance(target, Table):
            return tuple(target.by_spelling)
        if isinstance(target, Facts) and self.rules.scoping.marks_exports:
            return tuple(filter(target.summary.is_exported, target.summary.declared))
        return tuple(target.top_level_names()) if isinstance(target, Facts) else ()

    def top_level_names(self) -> list[str]:
        if "names" not in self.memo:
            names = dict.fromkeys(self.summary.declared)
            for _, source, picked in self.summary.imports:
                names.update(dict.fromkeys(picked or self.exported_names(source)))
            self.memo["names"] = list(names)
        known: list[str] = self.memo["names"]  # type: ignore[assignment]
        return known

    def is_volatile(self, name: str) -> bool:
        return name in self.summary.volatile or name in self.surroundings.assigned_by_importers

    def is_assigned(self, name: str) -> bool:
        return name in self.summary.assigned

    def is_own(self, name: str) -> bool:
        """Whether only this file's code gives the name its values."""
        is_sure = name in self.summary.declared and not self._from_outside(name, len(self.units))
        return is_sure and name not in self.surroundings.assigned_by_importers

    def is_set_above(self, name: str) -> bool:
        return self.summary.first_set.get(name, self.asking) < self.asking

    def is_imported(self) -> bool:
        return self.surroundings.is_imported

    def has_usage(self, usage: Usage) -> bool:
        return usage in self.summary.usages

    def is_declared(self, name: str) -> bool:
        return name in self.summary.declared

    def nearest_name(self, name: str) -> str | None:
        spellings = self.summary.spellings
        if name not in spellings:
            if len(spellings) * len(self.summary.declared) > MOST_COMPARISONS:
                return None
            spellings[name] = nearest(name, self.summary.declared)
        imported = self.top_level_names()[len(self.summary.declared) :]
        return spellings[name] or nearest(
            name, [*imported, *self.rules.library.globals.by_spelling]
        )

    # The program as a whole

    def is_closed(self) -> bool:
        """Whether all code that can touch this file's values is in sight.

        A file of declarations alone is there to be imported, even if no importer is known.
        """
        return self.summary.runs and not self.surroundings.is_imported

    def has_unresolved_imports(self) -> bool:
        return any(
            isinstance(each, Unresolved)
            for file in self.files.values()
            for each in file.surroundings.imports.values()
        )

    def shares_this(self) -> bool:
        return any(file.summary.shares_this for file in self.files.values())

    def store_count(self, member: str) -> int | None:
        """How many assignments may set a member of this name; None if that cannot be told."""
        if self.has_unresolved_imports():
            return None
        count = int(member in self.rules.members_set_by_library)
        overloads = self.may_overload()
        for file in self.files.values():
            summary = file.summary
            if member == ELEMENTS:
                count += any(map(self.rules.inserts, summary.members | summary.unparsed_names))
            elif keys.may_be_text(file, overloads):
                return None
            count += summary.stores[member]
        return count

    def may_overload(self) -> bool:
        return self.surroundings.overloads_outside or any(
            file.summary.has_class_member(name)
            for file in self.files.values()
            for name in self.rules.operator_methods
        )

    def is_stored(self, member: str) -> bool:
        key = "stored", member
        if key not in self.memo:
            self.memo[key] = self.store_count(member) != 0
        return bool(self.memo[key])

    def mentions(self, members: frozenset[str]) -> bool:
        return any(not members.isdisjoint(file.summary.members) for file in self.files.values())

    def may_end_in_calls(self) -> bool:
        """Whether some function throws or ends the program on purpose."""
        if "ends" not in self.memo:
            self.memo["ends"] = any(
                file._names_an_ending(file.units) for file in self.files.values()
            )
        return bool(self.memo["ends"])

    def _names_an_ending(self, units: list[Unit]) -> bool:
        bounds = (each.bound for unit in units for each in (unit, *unit.members))
        names = set[str]().union(*(bound.used_in_functions for bound in bounds))
        found = (self._from_outside(name, len(self.units)) for name in names)
        return any(isinstance(each, Builtin) and each.effect == Effect.ENDS for each in found)

    @timed
    def result_of(self, anchor: Anchor) -> Type:
        """What a top-level function returns."""
        home = self.files[anchor.path]
        index, _ = home.summary.declared[anchor.name]
        outcome = home.settle(home.units[index], index)
        return outcome.result if outcome else UNKNOWN
