"""Where a program's variables live: Python locals and cells, globals, or boxes."""

from __future__ import annotations

import ast
from collections.abc import Callable, Iterable

from korak.analysis.binding.bound import refuses
from korak.analysis.binding.symbols import Symbol
from korak.compiler.emitter import Emitter, Frame
from korak.compiler.templates import PythonName
from korak.library import Builtin, builtin_value
from korak.reporting import headlines
from korak.reporting.diagnostics import Diagnostic
from korak.syntax import tree

Meaning = Symbol | Builtin


class Place:
    """A global has no `owner`. A language may keep more about it in a `companion`."""

    __slots__ = ("name", "owner", "boxed", "companion")

    def __init__(self, name: PythonName, owner: Frame | None, boxed: bool = False) -> None:
        self.name = name
        self.owner = owner
        self.boxed = boxed
        self.companion: Place | None = None


class Variables(Emitter):
    def admitted(self, symbol: Symbol, value: ast.expr, source: tree.Node) -> ast.expr:
        """The value, checked as the variable's annotation demands."""
        return value

    def loaded(self, node: tree.Name, symbol: Symbol, value: ast.expr) -> ast.expr:
        """A variable's value as it is read; `value` has no effects."""
        return value

    def place_of(self, identifier: tree.Identifier) -> Place:
        assert identifier.symbol is not None
        return self.linker.places[identifier.symbol]

    def hidden_variable(self) -> Place:
        return Place(self.linker.fresh("v"), self.frame.host)

    def open_scope(self, identifiers: Iterable[tree.Identifier]) -> None:
        for identifier in identifiers:
            symbol = identifier.symbol
            assert symbol is not None
            if symbol.redeclares:
                self.linker.places[symbol] = self.linker.places[symbol.redeclares]
                continue
            place = self.linker.places.get(symbol)
            if place is None:
                place = self.linker.places[symbol] = self.hidden_variable()
                place.boxed = symbol.in_loop and symbol.captured
            if place.boxed:
                self.emit("NAME = Box()", NAME=self.writable(place))
            if symbol.early:
                self.set_place(place, self.py("unset"))

    def writable(self, place: Place) -> PythonName:
        if place.owner is None:
            self.frame.globals.add(str(place.name))
        elif place.owner is not self.frame:
            self.frame.nonlocals.add(str(place.name))
            place.owner.shared.add(str(place.name))
        return place.name

    def _box(self, place: Place) -> PythonName:
        frame = self.frame.host
        while frame is not place.owner and frame.outer:
            if frame.outer.host is place.owner:
                frame.boxes[place.name] = None
            frame = frame.outer.host
        return place.name

    def get_place(self, place: Place) -> ast.expr:
        if place.boxed:
            return self.py("BOX.value", BOX=self._box(place))
        return self.py("NAME", NAME=place.name)

    def set_place(self, place: Place, value: ast.expr) -> None:
        if place.boxed:
            self.emit("BOX.value = VALUE", BOX=self._box(place), VALUE=value)
        else:
            self.emit("NAME = VALUE", NAME=self.writable(place), VALUE=value)

    def setting_place(self, place: Place, value: ast.expr) -> ast.expr:
        if place.boxed:
            return self.py("fill(BOX, VALUE)", BOX=self._box(place), VALUE=value)
        return self.py("(NAME := VALUE)", NAME=self.writable(place), VALUE=value)

    def declare(self, identifier: tree.Identifier, value: ast.expr) -> None:
        symbol = identifier.symbol
        assert symbol is not None
        if symbol.clashes_with or symbol.doubtful:
            self.emit("DECLARING", DECLARING=self.declaring(identifier, value))
        else:
            self.set_place(self.linker.places[symbol], value)

    def declaring(self, identifier: tree.Identifier, value: ast.expr) -> ast.expr:
        """An expression that declares the name and gives the value."""
        assert identifier.symbol is not None
        first = identifier.symbol.clashes_with or identifier.symbol
        place, message = self.linker.places[first], headlines.DUPLICATE(name=first.name)
        if first is identifier.symbol and not first.doubtful:
            return self.setting_place(place, value)
        failure = self.failure_at(identifier, "duplicate-name", message, value)
        if not first.doubtful:
            return failure
        holes = {"SET": self.setting_place(place, value), "CURRENT": self.get_place(place)}
        return self.py("SET if CURRENT is unset else FAIL", FAIL=failure, **holes)

    def _choose(
        self,
        node: tree.Name,
        use: Callable[[Meaning], ast.expr],
        missing: Callable[[], ast.expr],
    ) -> ast.expr:
        """Uses the first meaning of the name that exists when the code runs."""
        doubtful, certain = self.linker.meanings(node)
        chosen = use(certain) if certain else missing()
        for symbol in reversed(doubtful):
            current = self.get_place(self.linker.places[symbol])
            template = "USE if CURRENT is not unset else OTHER"
            chosen = self.py(template, USE=use(symbol), CURRENT=current, OTHER=chosen)
        return chosen

    def read(self, node: tree.Name) -> ast.expr:
        def value(meaning: Meaning) -> ast.expr:
            if isinstance(meaning, Builtin) and meaning.is_unsupported:
                return self.failure_at(node, "unsupported", headlines.UNSUPPORTED(name=node.name))
            if isinstance(meaning, Builtin):
                return self.py("VALUE", VALUE=self.held(builtin_value(meaning)))
            return self.loaded(node, meaning, self.get_place(self.linker.places[meaning]))

        return self._choose(node, value, lambda: self.undefined(node))

    def undefined(self, node: tree.Name, *evaluated: ast.expr) -> ast.expr:
        return self.failure_at(
            node, "undefined-name", headlines.UNDEFINED(name=node.name), *evaluated
        )

    def writing(self, node: tree.Name, value: ast.expr, source: tree.Node) -> ast.expr:
        """An expression that assigns the name and gives the value."""
        scoping = self.linker.language.scoping

        def store(meaning: Meaning, value: ast.expr) -> ast.expr:
            if isinstance(meaning, Symbol) and not refuses(scoping, meaning.kind, node, source):
                checked = self.admitted(meaning, value, source)
                return self.setting_place(self.linker.places[meaning], checked)
            error = Diagnostic("assign-to-constant", node.start, node.end, headlines.CONSTANT())
            if isinstance(meaning, Builtin):
                error.label = headlines.BUILTIN_ASSIGNED(name=node.name)
            return self.failure(error, value)

        if not self.linker.meanings(node)[0]:
            return self._choose(
                node, lambda to: store(to, value), lambda: self.undefined(node, value)
            )
        kept = self.temporary()
        stored = self._choose(
            node, lambda to: store(to, self.py("KEPT", KEPT=kept)), lambda: self.undefined(node)
        )
        return self.py("((KEPT := VALUE), STORED)[1]", KEPT=kept, VALUE=value, STORED=stored)
