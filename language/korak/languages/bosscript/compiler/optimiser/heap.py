"""Where values flow: cells that only grow, and the places where arrays, objects and code are made.

A value *escapes* when it goes where the proof cannot follow. From then on anything may be put
into it, and anything may be passed to it.
"""

from __future__ import annotations

from collections.abc import Callable

from korak.languages.bosscript.compiler.optimiser.abstract import (
    ANYTHING,
    UNREACHED,
    Abstract,
    Site,
    join,
    of_site,
    widened,
)
from korak.syntax import tree

Task = Callable[[], object]
Follow = Callable[["Function"], None]
# A cell's range may grow this often before it is widened.
EXACT_GROWTHS = 2


class Cell:
    __slots__ = ("value", "readers", "growths", "leaks")

    def __init__(self) -> None:
        self.value = UNREACHED
        self.readers: dict[Task, None] = {}
        self.growths = 0
        self.leaks = False


class Heap:
    """A task is run again whenever a cell that it read has grown."""

    def __init__(self) -> None:
        self.pending: dict[Task, None] = {}
        self.task: Task = lambda: None

    def read(self, cell: Cell) -> Abstract:
        cell.readers[self.task] = None
        return cell.value

    def write(self, cell: Cell, value: Abstract) -> None:
        old, new = cell.value, join(cell.value, value)
        if new == old:
            return
        if (new.low, new.high) != (old.low, old.high):
            cell.growths += 1
        cell.value = widened(old, new) if cell.growths > EXACT_GROWTHS else new
        self.pending.update(cell.readers)
        if cell.leaks:
            self.escape(value)

    def escape(self, *values: Abstract) -> Abstract:
        for value in values:
            for site in value.sites:
                if not site.escaped:
                    site.escaped = True
                    self._expose(site)
        return ANYTHING

    def _expose(self, site: Site) -> None:
        """Does to an escaped site all that unseen code could."""
        if isinstance(site, Container):
            site.put(self, None, ANYTHING)
            self.leak(site.contents)
        match site:
            case Instance():
                members = (each for model in site.model.lineage for each in model.own.values())
                for method in filter(None, (member.method for member in members)):
                    self.write(method.this, of_site(site))
                    self.escape(of_site(method))
            case BuiltinMethod():
                self.leak(site.owner.contents)
            case Function():
                site.enter(self, [ANYTHING] * len(site.arguments))
                self.leak(site.result)
            case Model():
                count = len(site.constructor.arguments) if site.constructor else 0
                self.escape(site.make(self, [ANYTHING] * count))

    def leak(self, cell: Cell) -> None:
        """All that the cell holds, now or later, escapes."""
        cell.leaks = True
        self.escape(cell.value)


class Container(Site):
    """`contents` has all that is in it; `unnamed` what was put in under a key that is not known."""

    def __init__(self) -> None:
        self.contents = Cell()
        self.unnamed = Cell()
        self._named: dict[str, Cell] = {}

    def _cell(self, name: str | None) -> Cell:
        return self.unnamed if name is None else self._named.setdefault(name, Cell())

    def get(self, heap: Heap, name: str) -> Abstract:
        return join(heap.read(self._cell(name)), heap.read(self.unnamed))

    def put(self, heap: Heap, name: str | None, value: Abstract) -> None:
        heap.write(self._cell(name), value)
        heap.write(self.contents, value)


class Array(Container):
    pass


class Object(Container):
    def __init__(self) -> None:
        super().__init__()
        self.keys: set[str] = set()
        self.builtin_method = BuiltinMethod(self)

    def fixed_fields(self) -> dict[str, Abstract] | None:
        """What it holds, if it never has other keys than those that it is made with."""
        held = {name: cell.value for name, cell in self._named.items() if cell.value != UNREACHED}
        return held if self.unnamed.value == UNREACHED and held.keys() == self.keys else None


class BuiltinMethod(Site):
    """What a computed key gives when it happens to name a built-in method of the object."""

    def __init__(self, owner: Object) -> None:
        self.owner = owner


class Function(Site):
    """Its body is followed only when something may call it."""

    def __init__(self, node: tree.Function, body: Follow) -> None:
        self.node = node
        self.model: Model | None = None
        self.arguments = [Cell() for _ in node.parameters]
        self.this = Cell()
        self.result = Cell()
        self._task: Task | None = lambda: body(self)

    def enter(self, heap: Heap, arguments: list[Abstract]) -> None:
        for cell, value in zip(self.arguments, arguments, strict=True):
            heap.write(cell, value)
        if self._task:
            heap.pending[self._task], self._task = None, None


class Record(Site):
    """A `tip` without a parent. All that it makes is one site."""

    def __init__(self, node: tree.Record) -> None:
        self.names = [field.identifier.name for field in node.fields]
        self.node = node
        self.made = Object()
        self.made.keys.update(self.names)


class ModelMember:
    def __init__(self, private: bool, field: tree.Binding | None, constant: bool = False) -> None:
        self.private, self.field, self.constant = private, field, constant
        self.method: Function | None = None


class Model(Site):
    """`is_single` if its declaration runs only once, so that it stands for one run-time model."""

    def __init__(self, node: tree.Class, parent: Model | None, is_single: bool) -> None:
        self.node = node
        self.lineage: list[Model] = [self, *(parent.lineage if parent else ())]
        self.is_single: bool = is_single and (parent is None or parent.is_single)
        self.own: dict[str, ModelMember] = {}
        self.constructor: Function | None = None
        self.instance = Instance(self)
        # The instances that its field initialisers run for, including those of its descendants.
        self.initialised = Cell()

    def member(self, name: str) -> ModelMember | None:
        return next((each.own[name] for each in self.lineage if name in each.own), None)

    def make(self, heap: Heap, arguments: list[Abstract]) -> Abstract:
        made, constructor = of_site(self.instance), self.constructor
        if constructor is None or len(arguments) != len(constructor.arguments):
            return UNREACHED
        for each in self.lineage:
            heap.write(each.initialised, made)
        heap.write(constructor.this, made)
        constructor.enter(heap, arguments)
        return made


class Instance(Container):
    def __init__(self, model: Model) -> None:
        super().__init__()
        self.model = model
