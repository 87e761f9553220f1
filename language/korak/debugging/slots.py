"""Keeps a recorded program's variables where the debugger can read them and undo their changes.

A scope is a list: the scope around it, then its variables. Top-level variables are globals.
"""

from __future__ import annotations

import ast
from collections.abc import Iterable
from typing import NamedTuple

from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.binding.symbols import Symbol
from korak.compiler.emitter import THIS
from korak.compiler.generated import Storage
from korak.compiler.lowering import Lowering
from korak.compiler.open_names import OpenVariables
from korak.compiler.templates import PythonName
from korak.compiler.variables import Variables
from korak.syntax import tree

# What a slot holds if it is no declared variable. None of these is a name in any language.
RECEIVER, LAST_VALUE, NAME_TABLE = "<receiver>", "<last value>", "<table>"


class Layout(NamedTuple):
    """What a scope holds, and the Python variable that holds the scope."""

    outer: Layout | None
    function: tree.Function | None
    slots: list[Symbol | str]
    storage: Storage


class Slot(Storage):
    __slots__ = ("index",)

    def __init__(self, scope: Storage, index: int) -> None:
        super().__init__(scope.name, scope.owner, boxed=True)
        self.index = index


class SlotVariables(Variables):
    """It is mixed in before the language's own class. Its helpers are those of `History`."""

    are_inspected = True

    def __init__(self, lowering: Lowering) -> None:
        super().__init__(lowering)
        self.layout: Layout | None = None
        # Whether the next scope is that of a function's parameters, after a receiver.
        self.has_receiver = False
        self._arguments: dict[Symbol | None, PythonName] = {}

    def scope(self, layout: Layout | None) -> ast.expr:
        return self.pinned(layout.storage) if layout else self.code.py("None")

    def _push(self, values: dict[Symbol | str, object]) -> Storage:
        storage, first = self.hidden(), [self.scope(self.layout), *values.values()]
        self.assign(storage, self.code.py("[*FIRST]", FIRST=first))
        self.layout = Layout(self.layout, self.code.function_node, [*values], storage)
        return storage

    def last_value(self) -> Storage:
        return Slot(self._push({LAST_VALUE: None}), 1)

    def parameter(self, identifier: tree.Identifier) -> PythonName:
        return self._arguments.get(identifier.symbol) or super().parameter(identifier)

    def open_scope(self, identifiers: Iterable[tree.Identifier]) -> None:
        identifiers = list(identifiers)
        symbols = [each.symbol for each in identifiers if each.symbol]
        values: dict[Symbol | str, object] = {RECEIVER: THIS} if self.has_receiver else {}
        self.has_receiver = False
        for symbol in symbols:
            if symbol.table or symbol.redeclares or symbol in self.program.storage:
                continue
            if symbol.top_level:
                self.program.storage[symbol] = self.program.global_storage()
            elif symbol.kind == SymbolKind.PARAMETER:
                values[symbol] = self._arguments[symbol] = self.code.fresh("argument")
                self.code.emit("if type(IT) not in weightless: weigh(IT)", IT=values[symbol])
            else:
                values[symbol] = PythonName("unset")
        if values:
            scope = self._push(values)
            for index, slot in enumerate(values, 1):
                if isinstance(slot, Symbol):
                    self.program.storage[slot] = Slot(scope, index)
        super().open_scope(identifiers)
        if isinstance(self, OpenVariables):
            for table in {symbol.table for symbol in symbols if symbol.table}:
                self._push({NAME_TABLE: self.pinned(self.scopes[table])})

    def new_box(self, storage: Storage) -> None:
        if not isinstance(storage, Slot):
            super().new_box(storage)

    def load(self, storage: Storage) -> ast.expr:
        if isinstance(storage, Slot):
            return self.code.py("SCOPE[N]", SCOPE=self.pinned(storage), N=storage.index)
        return super().load(storage)

    def assign(self, storage: Storage, value: ast.expr) -> None:
        if storage.boxed or storage.owner is None:
            self.code.discard(self.assigning(storage, value))
        else:
            super().assign(storage, value)

    def assigning(self, storage: Storage, value: ast.expr) -> ast.expr:
        if isinstance(storage, Slot):
            scope = self.pinned(storage)
            return self.code.py("store(SCOPE, N, VALUE)", SCOPE=scope, N=storage.index, VALUE=value)
        if storage.owner is None and not storage.boxed:
            return self.code.py("store(top, NAME, VALUE)", NAME=str(storage.name), VALUE=value)
        return super().assigning(storage, value)
