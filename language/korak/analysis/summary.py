"""The outlines of all items of a file, put together."""

from __future__ import annotations

from collections import Counter

from korak.analysis.outline import Declaration, Unit


class Summary:
    """`declared` gives each top-level name's first declaration, with the number of its item."""

    def __init__(self, units: list[Unit]) -> None:
        self.declared: dict[str, tuple[int, Declaration]] = {}
        self.repeated: list[tuple[int, str]] = []
        self.assigned: set[str] = set()
        self.volatile: set[str] = set()
        self.loose: set[str] = set()
        self.members: set[str] = set()
        self.used_in_functions: set[str] = set()
        self.stores: Counter[str] = Counter()
        self.class_members: Counter[tuple[str, bool]] = Counter()
        self.imports: list[tuple[int, str, tuple[str, ...] | None]] = []
        self.sources: dict[str, bool] = {}
        self.class_names: list[str] = []
        self.runs = self.shares_this = False
        self.spellings: dict[str, str | None] = {}
        for index, unit in enumerate(units):
            self._add(index, unit)

    def has_class_member(self, name: str) -> bool:
        return (name, True) in self.class_members or (name, False) in self.class_members

    def _add(self, index: int, unit: Unit) -> None:
        outline = unit.outline
        for name, declaration in outline.declarations:
            if self.declared.setdefault(name, (index, declaration))[0] != index:
                self.repeated.append((index, name))
                self.volatile.add(name)
        if outline.assigned or outline.volatile:
            self.assigned |= outline.assigned
            self.volatile |= outline.volatile
            self.loose |= outline.loose
        if outline.members or outline.used_in_functions:
            self.members |= outline.members
            self.used_in_functions |= outline.used_in_functions
        self.runs |= outline.runs
        self.shares_this |= outline.shares_this
        self.class_names += outline.class_names
        for name, count in outline.stores:
            self.stores[name] += count
        if outline.class_members:
            self.class_members.update(outline.class_members)
        for source, picked, is_top_level in outline.imports:
            self.sources[source] = self.sources.get(source, False) or is_top_level
            if is_top_level:
                self.imports.append((index, source, picked))
