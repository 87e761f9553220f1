"""What a name means at a file's top level, and what holds of the file and its imports together."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import NamedTuple
from weakref import proxy

from korak.analysis import types
from korak.analysis.binding.bound import WRITES_COMPUTED, Action, Usage
from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.index.outline import ELEMENTS, ClassUnits, Declaration, Unit
from korak.analysis.index.summary import Summary
from korak.analysis.semantics import Semantics
from korak.analysis.types import UNKNOWN, Anchor, Expected, Type
from korak.library import Builtin, Effect, Table
from korak.reporting.messages import Phrase
from korak.reporting.spelling import MOST_COMPARISONS, nearest


class Variable(NamedTuple):
    """A declared name. A `volatile` one may change in any call, so the flow does not follow it."""

    type: Type
    kind: SymbolKind
    expected: Expected | None = None
    anchor: Anchor | None = None
    volatile: bool = False


# A name that an unreadable import or a syntax error may have declared.
UNSURE = Variable(UNKNOWN, SymbolKind.VARIABLE, volatile=True)
Named = Variable | Builtin | None


class Unresolved(NamedTuple):
    """An import whose names are unknown. Without a `reason` that is no error by itself."""

    reason: Phrase | None
    has_syntax_error: bool = False


class Surroundings(NamedTuple):
    """What other files mean for this one."""

    imports: Mapping[str, FileIndex | Table | Unresolved]
    is_imported: bool
    assigned_by_importers: frozenset[str]
    # Whether an importing program has an operator method.
    overloads_outside: bool = False
    # The names of built-in types that classes of an importing program bear too.
    classes_outside: frozenset[str] = frozenset()


class FileIndex:
    """A `position` is the number of a top-level item. Only functions and classes have types here;
    the values of other variables are up to inference."""

    def __init__(
        self,
        path: str,
        semantics: Semantics,
        units: list[Unit],
        summary: Summary,
        surroundings: Surroundings,
    ) -> None:
        self.path = path
        self.semantics = semantics
        self.units = units.copy()
        self.summary = summary
        self.surroundings = surroundings
        # Itself and all that it imports. Weak, so that it is freed without the collector.
        self.files: dict[str, FileIndex] = {path: proxy(self)}
        for imported in surroundings.imports.values():
            if isinstance(imported, FileIndex):
                self.files.update(imported.files)
        self._exports: dict[str, Named] = {}
        self._classes: dict[str, ClassUnits] = {}

    # Names

    def seen_by_statement(self, name: str, position: int) -> Named:
        """The name as top-level code sees it at this point."""
        if self.summary.declared.get(name, (position,))[0] < position:
            return self._variable(name, self.summary.joined(name, position))
        return self._from_outside(name, position)

    def seen_by_function(self, name: str, position: int) -> Named:
        """The name as a function sees it, which may run before or after any later item."""
        declared_at, declaration = self.summary.declared.get(name, (0, None))
        if declaration is None:
            found = self._from_outside(name)
            for at, _, _ in self.summary.imports:
                if at > position and self._from_outside(name, at) not in (None, found):
                    return UNSURE
            return found
        may_be_early = declared_at >= position and not self.semantics.scoping.prefers_earlier
        if may_be_early and self._from_outside(name):
            is_its_own = declared_at == position and (declaration.signature or declaration.outline)
            if not is_its_own:
                return UNSURE
        return self._variable(name, self.summary.joined(name))

    def _variable(self, name: str, declaration: Declaration) -> Variable:
        anchor, value = Anchor(self.path, name), UNKNOWN
        is_volatile = self.is_volatile(name) and (
            declaration.kind is not SymbolKind.CONSTANT or name in self.summary.unparsed_names
        )
        if not is_volatile and name not in self.summary.assigned:
            if declaration.signature:
                value = Type(types.FUNCTION, declaration.signature)
            elif declaration.outline:
                value = Type(types.FUNCTION, types.Declared(anchor))
        return Variable(value, declaration.kind, declaration.expected, anchor, is_volatile)

    def _from_outside(self, name: str, before: int | None = None) -> Named:
        for at, source, picked in reversed(self.summary.imports):
            if (before is None or at < before) and (found := self.imported(source, picked, name)):
                return found
        if name in self.summary.unparsed_names:
            return UNSURE
        return self.semantics.library.globals.get(name)

    def imported(self, source: str, picked: tuple[str, ...] | None, name: str) -> Named:
        target = self.surroundings.imports[source]
        found: Named = UNSURE
        if isinstance(target, Table):
            found = target.get(name)
        elif isinstance(target, FileIndex):
            found = target._offer(name)
        if picked is None or name in picked:
            return found or (None if picked is None else UNSURE)
        if isinstance(target, Table) and isinstance(found, Builtin):
            return None if set(picked).isdisjoint(found.spellings) else found
        return None

    def _offer(self, name: str) -> Named:
        """What an import of this file brings under the name."""
        if not self.semantics.scoping.marks_exports:
            return self.export(name)
        if not self.summary.is_exported(name):
            return None
        return self._variable(name, self.summary.joined(name, exported=True))

    def export(self, name: str) -> Named:
        if name not in self._exports:
            found = self._from_outside(name)
            if name in self.summary.declared:
                found = self._variable(name, self.summary.joined(name))
                found = found._replace(volatile=found.volatile or name in self.summary.assigned)
            elif found is self.semantics.library.globals.get(name):
                found = None
            self._exports[name] = found
        return self._exports[name]

    def import_failure(self, source: str) -> Unresolved | None:
        target = self.surroundings.imports[source]
        return target if isinstance(target, Unresolved) else None

    def exported_names(self, source: str) -> tuple[str, ...]:
        target = self.surroundings.imports[source]
        if isinstance(target, Table):
            return tuple(target.by_spelling)
        if isinstance(target, FileIndex) and self.semantics.scoping.marks_exports:
            return tuple(filter(target.summary.is_exported, target.summary.declared))
        return tuple(target.top_level_names) if isinstance(target, FileIndex) else ()

    @cached_property
    def top_level_names(self) -> list[str]:
        names = dict.fromkeys(self.summary.declared)
        for _, source, picked in self.summary.imports:
            names.update(dict.fromkeys(picked or self.exported_names(source)))
        return list(names)

    def nearest_name(self, name: str) -> str | None:
        spellings = self.summary.spellings
        if name not in spellings:
            if len(spellings) * len(self.summary.declared) > MOST_COMPARISONS:
                return None
            spellings[name] = nearest(name, self.summary.declared)
        imported = self.top_level_names[len(self.summary.declared) :]
        built_in = self.semantics.library.globals.by_spelling
        return spellings[name] or nearest(name, [*imported, *built_in])

    def class_units(self, name: str) -> ClassUnits:
        if name not in self._classes:
            self._classes[name] = ClassUnits(self.units[self.summary.declared[name][0]])
        return self._classes[name]

    def is_declared(self, name: str) -> bool:
        return name in self.summary.declared

    def is_volatile(self, name: str) -> bool:
        return name in self.summary.volatile or name in self.surroundings.assigned_by_importers

    def is_own(self, name: str) -> bool:
        """Whether only this file's code gives the name its values."""
        is_sure = name in self.summary.declared and not self._from_outside(name)
        return is_sure and name not in self.surroundings.assigned_by_importers

    def has_one_writer(self, name: str) -> bool:
        """Whether just one function, with those inside it, assigns the name."""
        is_shared = self.summary.is_exported(name) or name in self.summary.unparsed_names
        return self.is_own(name) and not is_shared and self._writers[name] == 1

    @cached_property
    def _writers(self) -> Counter[str]:
        units = (each for unit in self.units for each in (unit, *unit.members))
        return Counter(name for each in units for name in each.bound.volatile)

    def has_usage(self, usage: Usage) -> bool:
        return usage in self.summary.usages

    # The program as a whole

    def is_imported(self) -> bool:
        return self.surroundings.is_imported

    def is_closed(self) -> bool:
        """Whether all code that can touch this file's values is in sight.

        A file of declarations alone is there to be imported, even if no importer is known.
        """
        return self.summary.runs and not self.surroundings.is_imported

    def has_unresolved_imports(self) -> bool:
        imports = (file.surroundings.imports.values() for file in self.files.values())
        return any(isinstance(each, Unresolved) for targets in imports for each in targets)

    def is_stored(self, member: str) -> bool:
        """Whether some assignment may set a member of this name, going by syntax alone."""
        stores = (file.summary.stores for file in self.files.values())
        return (
            any(member in each or ELEMENTS in each for each in stores)
            or self.has_unresolved_imports()
        )

    def may_set_slot(self, name: str) -> bool:
        """Where scopes are open, an assignment to a plain name may set a member too."""
        setting = (Action.WRITES_MEMBER, name), (Action.WRITES_MEMBER, ""), WRITES_COMPUTED
        is_assigned = name in self.summary.assigned or self.is_stored(name)
        return is_assigned or not self.summary.usages.isdisjoint(setting)

    def may_have_slot(self, name: str) -> bool:
        return self.has_usage((Action.MAKES_MEMBER, name)) or self.may_set_slot(name)

    def may_overload(self) -> bool:
        return self.surroundings.overloads_outside or any(
            file.summary.has_class_member(name)
            for file in self.files.values()
            for name in self.semantics.operator_methods
        )

    def may_end_in_calls(self) -> bool:
        """Whether some function throws or ends the program on purpose."""
        return any(file._has_ending for file in self.files.values())

    @cached_property
    def _has_ending(self) -> bool:
        return self.names_an_ending(self.units)

    def names_an_ending(self, units: Iterable[Unit]) -> bool:
        bounds = (each.bound for unit in units for each in (unit, *unit.members))
        names = set[str]().union(*(bound.used_in_functions for bound in bounds))
        found = map(self._from_outside, names)
        return any(isinstance(each, Builtin) and each.effect is Effect.ENDS for each in found)
