"""The outlines of all items of a file, put together."""

from collections import Counter

from korak.analysis.binding import symbols
from korak.analysis.binding.bound import Usage
from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.binding.symbols import Sharing
from korak.analysis.index.outline import Declaration, Unit
from korak.syntax.parser import FOR_THE_WEB


class Summary:
    """`declared` gives each top-level name's first declaration, with the position of its item."""

    def __init__(self, units: list[Unit]) -> None:
        self.declared: dict[str, tuple[int, Declaration]] = {}
        self.repeated: list[tuple[int, str]] = []
        # The later declarations that rightly share a name with the first.
        self.redeclarations: dict[str, list[tuple[int, Declaration]]] = {}
        self.assigned: set[str] = set()
        self.volatile: set[str] = set()
        self.unparsed_names: set[str] = set()
        self.members: set[str] = set()
        self.stores: set[str] = set()
        self.class_members: Counter[tuple[str, bool]] = Counter()
        self.imports: list[tuple[int, str, tuple[str, ...] | None]] = []
        # Each import's text, and whether it stands at the top level.
        self.sources: dict[str, bool] = {}
        self.class_names: list[str] = []
        # For each name, the position of the first item that is just an assignment to it.
        self.first_set: dict[str, int] = {}
        self.usages: set[Usage] = set()
        self.runs = False
        # A cache: for an unknown name, the declared one that is spelt most like it.
        self.spellings: dict[str, str | None] = {}
        for position, unit in enumerate(units):
            self._add(position, unit)

    @property
    def is_for_the_web(self) -> bool:
        return FOR_THE_WEB in self.unparsed_names

    def has_class_member(self, name: str) -> bool:
        return (name, True) in self.class_members or (name, False) in self.class_members

    def joined(self, name: str, before: int | None = None, exported: bool = False) -> Declaration:
        """A name's declarations as one: all, those `before` an item, or the `exported` ones."""
        first = self.declared[name][1]
        if name not in self.redeclarations:
            return first
        # A function that was stored earlier gains the later overloads too.
        takes_all = before is None or first.signature
        later = (
            each
            for position, each in self.redeclarations[name]
            if takes_all or position < (before or 0)
        )
        group = [first, *later]
        if first.signature:
            head, *rest = (
                each.signature
                for each in group
                if each.signature and (each.exported or not exported)
            )
            return first._replace(signature=head._replace(overloads=tuple(rest)))
        is_sure = before is not None or all(each.expected == first.expected for each in group)
        return group[-1] if is_sure else first._replace(expected=None)

    def is_exported(self, name: str) -> bool:
        group = (
            [self.declared[name], *self.redeclarations.get(name, ())]
            if name in self.declared
            else []
        )
        return any(each.exported for _, each in group)

    def _repeat(self, position: int, name: str, later: Declaration) -> None:
        if later.repetition == Sharing.FALLBACK:
            return
        earlier = [
            self.declared[name],
            *(self.redeclarations.get(name, ()) if later.signature else ()),
        ]
        if any(symbols.clash(each.repetition, later.repetition) for _, each in earlier):
            self.repeated.append((position, name))
            self.volatile.add(name)
            return
        if later.signature:
            # The name's anchor leads to the first declaration.
            later = later._replace(signature=later.signature._replace(anchor=None))
        else:
            self.assigned.add(name)
        self.redeclarations.setdefault(name, []).append((position, later))

    def _add(self, position: int, unit: Unit) -> None:
        outline = unit.outline
        for name, declaration in outline.declarations:
            if self.declared.setdefault(name, (position, declaration))[0] != position:
                self._repeat(position, name, declaration)
            if declaration.exported and declaration.kind == SymbolKind.VARIABLE:
                self.volatile.add(name)
        if outline.assigned or outline.volatile:
            self.assigned |= outline.assigned
            self.volatile |= outline.volatile
            self.unparsed_names |= outline.unparsed_names
        if outline.members:
            self.members |= outline.members
        if outline.usages:
            self.usages |= outline.usages
        self.runs |= outline.runs
        self.class_names += outline.class_names
        if outline.sets:
            self.first_set.setdefault(outline.sets, position)
        if outline.stores:
            self.stores |= outline.stores
        if outline.class_members:
            self.class_members.update(outline.class_members)
        for source, picked, is_top_level in outline.imports:
            self.sources[source] = self.sources.get(source, False) or is_top_level
            if is_top_level:
                self.imports.append((position, source, picked))
