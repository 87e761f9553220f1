"""Declares, reads and assigns variables, which live in Python locals, globals or boxes.

A box holds a variable that a closure keeps and that is new in each pass of a loop.
"""

from __future__ import annotations

import ast
from collections.abc import Callable, Iterable
from functools import partial
from typing import TYPE_CHECKING, ClassVar

from korak.analysis.binding.bound import refuses
from korak.analysis.binding.symbols import Symbol
from korak.compiler.generated import Storage
from korak.compiler.program import Meaning
from korak.compiler.templates import PythonName
from korak.library import Builtin, builtin_value
from korak.reporting import headlines
from korak.reporting.diagnostics import Diagnostic
from korak.syntax import tree

if TYPE_CHECKING:
    from korak.compiler.lowering import Lowering


class Variables:
    # Whether a tool follows them. Then each holds its value in the language's usual form, and
    # values are changed only through helpers and built-ins.
    are_inspected: ClassVar[bool] = False

    def __init__(self, lowering: Lowering) -> None:
        self.code, self.program = lowering.code, lowering.program
        self._admitted, self._loaded = lowering.admitted, lowering.loaded

    def storage_of(self, identifier: tree.Identifier) -> Storage:
        assert identifier.symbol is not None
        return self.program.storage[identifier.symbol]

    def hidden(self) -> Storage:
        """A new local that the user cannot name."""
        return Storage(self.code.fresh("v"), self.code.current.host)

    def last_value(self) -> Storage:
        """A new variable for `tree.LastValue` to read."""
        return self.hidden()

    def parameter(self, identifier: tree.Identifier) -> PythonName:
        """The Python parameter that receives its argument."""
        return self.storage_of(identifier).name

    def open_scope(self, identifiers: Iterable[tree.Identifier]) -> None:
        for identifier in identifiers:
            symbol = identifier.symbol
            assert symbol is not None
            if symbol.redeclares:
                self.program.storage[symbol] = self.program.storage[symbol.redeclares]
                continue
            storage = self.program.storage.get(symbol)
            if storage is None:
                storage = self.program.storage[symbol] = self.hidden()
                storage.boxed = symbol.in_loop and symbol.captured
            if storage.boxed:
                self.new_box(storage)
            if symbol.early:
                self.assign(storage, self.code.py("unset"))

    def new_box(self, storage: Storage) -> None:
        self.code.emit("NAME = Box()", NAME=self.writable(storage))

    def writable(self, storage: Storage) -> PythonName:
        """Its name, declared `global` or `nonlocal` if the current function needs that."""
        if storage.owner is None:
            self.code.current.globals.add(str(storage.name))
        elif storage.owner is not self.code.current:
            self.code.current.nonlocals.add(str(storage.name))
            storage.owner.shared.add(str(storage.name))
        return storage.name

    def _box(self, storage: Storage) -> PythonName:
        """Its name, noted on the closure that has to keep it."""
        function = self.code.current.host
        while function is not storage.owner and function.outer:
            if function.outer.host is storage.owner:
                function.boxes[storage.name] = None
            function = function.outer.host
        return storage.name

    def pinned(self, storage: Storage) -> ast.expr:
        """Its value in this pass of the loops around, even for a function that runs later."""
        return self.code.py("NAME", NAME=self._box(storage))

    def load(self, storage: Storage) -> ast.expr:
        if storage.boxed:
            return self.code.py("BOX.value", BOX=self._box(storage))
        return self.code.py("NAME", NAME=storage.name)

    def assign(self, storage: Storage, value: ast.expr) -> None:
        if storage.boxed:
            self.code.emit("BOX.value = VALUE", BOX=self._box(storage), VALUE=value)
        else:
            self.code.emit("NAME = VALUE", NAME=self.writable(storage), VALUE=value)

    def assigning(self, storage: Storage, value: ast.expr) -> ast.expr:
        if storage.boxed:
            return self.code.py("fill(BOX, VALUE)", BOX=self._box(storage), VALUE=value)
        return self.code.py("(NAME := VALUE)", NAME=self.writable(storage), VALUE=value)

    def declare(self, identifier: tree.Identifier, value: ast.expr) -> None:
        if (symbol := identifier.symbol) and (symbol.clashes_with or symbol.doubtful):
            self.code.emit("DECLARING", DECLARING=self.declaring(identifier, value))
        else:
            self.assign(self.storage_of(identifier), value)

    def declaring(self, identifier: tree.Identifier, value: ast.expr) -> ast.expr:
        """An expression that declares the name and gives the value."""
        assert identifier.symbol is not None
        first = identifier.symbol.clashes_with or identifier.symbol
        storage, message = self.program.storage[first], headlines.DUPLICATE(name=first.name)
        if first is identifier.symbol and not first.doubtful:
            return self.assigning(storage, value)
        failure = self.code.failure_at(identifier, "duplicate-name", message, value)
        if not first.doubtful:
            return failure
        holes = {"SET": self.assigning(storage, value), "CURRENT": self.load(storage)}
        return self.code.py("SET if CURRENT is unset else FAIL", FAIL=failure, **holes)

    def _choose(
        self, node: tree.Name, use: Callable[[Meaning], ast.expr], missing: Callable[[], ast.expr]
    ) -> ast.expr:
        """Uses the first meaning of the name that exists when the code runs."""
        doubtful, certain = self.program.meanings(node)
        chosen = use(certain) if certain else missing()
        for symbol in reversed(doubtful):
            current = self.load(self.program.storage[symbol])
            template = "USE if CURRENT is not unset else OTHER"
            chosen = self.code.py(template, USE=use(symbol), CURRENT=current, OTHER=chosen)
        return chosen

    def read(self, node: tree.Name) -> ast.expr:
        def value(meaning: Meaning) -> ast.expr:
            if isinstance(meaning, Builtin) and meaning.is_unsupported:
                message = headlines.UNSUPPORTED(name=node.name)
                return self.code.failure_at(node, "unsupported", message)
            if isinstance(meaning, Builtin):
                return self.code.py("VALUE", VALUE=self.code.held(builtin_value(meaning)))
            return self._loaded(node, meaning, self.load(self.program.storage[meaning]))

        return self._choose(node, value, lambda: self.undefined(node))

    def undefined(self, node: tree.Name, *evaluated: ast.expr) -> ast.expr:
        message = headlines.UNDEFINED(name=node.name)
        return self.code.failure_at(node, "undefined-name", message, *evaluated)

    def writing(self, node: tree.Name, value: ast.expr, source: tree.Node) -> ast.expr:
        """An expression that assigns the name and gives the value."""
        scoping = self.program.language.scoping

        def store(value: ast.expr, meaning: Meaning) -> ast.expr:
            if isinstance(meaning, Symbol) and not refuses(scoping, meaning.kind, node, source):
                checked = self._admitted(meaning, value, source)
                return self.assigning(self.program.storage[meaning], checked)
            error = Diagnostic("assign-to-constant", node.start, node.end, headlines.CONSTANT())
            if isinstance(meaning, Builtin):
                error.label = headlines.BUILTIN_ASSIGNED(name=node.name)
            return self.code.failure(error, value)

        missing = partial(self.undefined, node)
        if not self.program.meanings(node)[0]:
            return self._choose(node, partial(store, value), partial(missing, value))
        # Each meaning needs the value, but it must be evaluated only once.
        kept = self.code.temporary()
        stored = self._choose(node, lambda to: store(self.code.py("KEPT", KEPT=kept), to), missing)
        return self.code.py("((KEPT := VALUE), STORED)[1]", KEPT=kept, VALUE=value, STORED=stored)
