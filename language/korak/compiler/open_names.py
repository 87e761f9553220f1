"""Lowers names and declarations where some scopes are open.

A scope that a computed name can see keeps its variables in boxes, which a table lists by name.
Every other variable stays a plain Python one. In such a language an assignment is a statement.
"""

from __future__ import annotations

import ast
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

from korak.analysis.binding.bound import Action
from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.binding.symbols import Holding, OpenScope, Symbol
from korak.compiler.lowering import Lowering
from korak.compiler.operations import THIS
from korak.compiler.variables import Place
from korak.reporting import headlines
from korak.runtime.name_tables import PromptTable
from korak.syntax import tree

if TYPE_CHECKING:
    from korak.compiler.linker import Linker, ProgramFile


class OpenNames(Lowering):
    """Its helpers are those of `name_tables`, and `as_name`, which gives the text of a key."""

    def __init__(self, linker: Linker, unit: ProgramFile) -> None:
        super().__init__(linker, unit)
        self.scope_places: dict[OpenScope, Place] = {}
        # The names of parameters that were computed when their function was made.
        self.parameter_names: dict[tree.Identifier, Place] = {}
        # The objects whose blocks are being lowered.
        self.objects: list[Place] = []
        self._top = linker.hold(PromptTable(linker)) if linker.is_prompt else None
        exports = unit.bound.exports.values() if self._top else ()
        for table in filter(None, (symbol.table for symbol in exports)):
            self.scope_places[table] = Place(self._top or THIS, None)

    def pinned(self, place: Place) -> ast.expr:
        """Its value in this pass of the loops around, even for a function that runs later."""
        return self.py("NAME", NAME=self._box(place))

    def may_be_member(self, name: str) -> bool:
        wanted = (Action.MAKES_MEMBER, name), (Action.MAKES_MEMBER, "")
        return self.linker.is_prompt or not self.unit.bound.usages.isdisjoint(wanted)

    # Declarations

    def _lasts(self, symbol: Symbol) -> bool:
        return symbol.top_level and self.linker.is_prompt

    def open_scope(self, identifiers: Iterable[tree.Identifier]) -> None:
        fresh: list[tree.Identifier] = []
        arguments: list[tuple[tree.Identifier, ast.expr]] = []
        for identifier in identifiers:
            symbol = identifier.symbol
            assert symbol is not None
            if self._lasts(symbol):
                self.linker.places[symbol] = self.linker.lasting_place(symbol.name)
                continue
            fresh.append(identifier)
            if symbol.table:
                if symbol.table not in self.scope_places:
                    self.scope_places[symbol.table] = self.hidden_variable()
                    self.set_place(self.scope_places[symbol.table], self.py("NameTable()"))
                place = self.linker.places.setdefault(symbol, self.hidden_variable())
                if symbol.kind == SymbolKind.PARAMETER:
                    arguments.append((identifier, self.stored(self.get_place(place))))
                place.boxed = True
        super().open_scope(fresh)
        for identifier, value in arguments:
            self.declare(identifier, value)

    def name_of(self, identifier: tree.Identifier) -> ast.expr:
        if identifier in self.parameter_names:
            return self.pinned(self.parameter_names[identifier])
        if isinstance(identifier, tree.ComputedIdentifier):
            return self.py_at(identifier, "as_name(KEY)", KEY=self.expression(identifier.key))
        return self.py("NAME", NAME=identifier.name)

    def declare(self, identifier: tree.Identifier, value: ast.expr) -> None:
        symbol = identifier.symbol
        assert symbol is not None
        if self._lasts(symbol) and not symbol.name:
            value = self.stored(value)
            holes = {"TOP": self._top, "NAME": self.name_of(identifier), "VALUE": value}
            self.emit("TOP.declare(NAME, boxed(VALUE))", **holes)
            return
        if symbol.earlier_fallback:
            value, rival = (
                self.stored(value),
                self.get_place(self.linker.places[symbol.earlier_fallback]),
            )
            fault = self.failure_at(
                identifier, "duplicate-name", headlines.DUPLICATE(name=symbol.name)
            )
            self.emit("if RIVAL is not unset: FAULT", RIVAL=rival, FAULT=fault)
        super().declare(identifier, value)
        if symbol.table and not self._lasts(symbol):
            table, name = self.pinned(self.scope_places[symbol.table]), self.name_of(identifier)
            holes = {"TABLE": table, "NAME": name, "BOX": self.place_of(identifier).name}
            self.discard(self.py_at(identifier, "TABLE.declare(NAME, BOX)", **holes))

    def lower_declareunlessvisible(self, node: tree.DeclareUnlessVisible) -> None:
        value = self.stored(self.expression(node.value)) if node.value else self.blank()
        missing = lambda: self.py("unset")  # noqa: E731
        if node.value:
            outcome = self._assigning(node.target, value, missing)
        else:
            outcome = self.choose(node.target, lambda _: value, lambda _: value, missing)

        def declare() -> None:
            if node.identifier.symbol:
                self.declare(node.identifier, value)
            elif self.objects:
                holes = {"OBJECT": self.get_place(self.objects[-1]), "NAME": node.target.name}
                self.emit("OBJECT.declare(NAME, boxed(VALUE))", VALUE=value, **holes)

        self.emit("if OUTCOME is unset: DECLARE", OUTCOME=outcome, DECLARE=self.collect(declare))

    # Uses

    def sure_symbol(self, node: tree.Name) -> Symbol | None:
        """The variable that the name must mean, if nothing but a plain name can assign it."""
        symbol = node.symbol
        if symbol is None or symbol.table or self._lasts(symbol):
            return None
        of_members = (
            isinstance(each, OpenScope) and each.holds != Holding.VARIABLES for each in node.maybe
        )
        return (
            None
            if node.maybe and (self.may_be_member(node.name) or not all(of_members))
            else symbol
        )

    def candidates(self, node: tree.Name) -> list[Symbol | Place]:
        """The variables that may not exist, and the scopes to ask, in order."""
        doubtful, certain = self.linker.meanings(node)
        may_be_member = self.may_be_member(node.name)
        found: list[Symbol | Place] = []
        for each in node.maybe:
            if isinstance(each, Symbol):
                found.append(each)
            elif isinstance(each, OpenScope) and each in self.scope_places:
                found += [self.scope_places[each]] * (
                    may_be_member or each.holds == Holding.VARIABLES
                )
        found += (each for each in doubtful if each not in node.maybe)
        if may_be_member and not certain and self.frame.host.function:
            found.append(Place(THIS, self.frame.host))
        return found

    def choose(
        self,
        node: tree.Name,
        of_variable: Callable[[Place], ast.expr],
        of_cell: Callable[[ast.expr], ast.expr],
        missing: Callable[[], ast.expr],
    ) -> ast.expr:
        """Uses the first meaning of the name that exists when the code runs."""
        places = self.linker.places
        chosen = of_variable(places[node.symbol]) if node.symbol else missing()
        for each in reversed(self.candidates(node)):
            if isinstance(each, Symbol):
                use = of_variable(places[each])
                test = self.py("CURRENT is not unset", CURRENT=self.get_place(places[each]))
            else:
                cell = self.temporary()
                use = of_cell(self.py("CELL", CELL=cell))
                template = "SCOPE is not None and (CELL := SCOPE.find(NAME))"
                test = self.py(template, SCOPE=self.pinned(each), CELL=cell, NAME=node.name)
            chosen = self.py("USE if TEST else OTHER", USE=use, TEST=test, OTHER=chosen)
        return chosen

    def read(self, node: tree.Name) -> ast.expr:
        return self.choose(
            node,
            self.get_place,
            lambda cell: self.py("CELL.value", CELL=cell),
            lambda: self.undefined(node),
        )

    def lower_loopvariable(self, node: tree.LoopVariable) -> ast.expr:
        return self.lower_name(node)

    def writing(self, node: tree.Name, value: ast.expr, source: tree.Node) -> ast.expr:
        if not self.candidates(node):
            return super().writing(node, value, source)
        return self._assigning(node, self.stored(value), lambda: self.undefined(node))

    def _assigning(
        self, node: tree.Name, value: ast.expr, missing: Callable[[], ast.expr]
    ) -> ast.expr:
        return self.choose(
            node,
            lambda place: self.setting_place(place, value),
            lambda cell: self.py("fill(CELL, VALUE)", CELL=cell, VALUE=value),
            missing,
        )

    def cell_of(self, node: tree.ComputedName) -> ast.expr:
        key = self.expression(node.key)
        places = filter(None, map(self.scope_places.get, node.scopes))
        receiver = THIS if self.frame.host.function else None
        scopes = [*map(self.pinned, places), *filter(None, (self._top, receiver))]
        return self.py_at(node, "look_up(as_name(KEY), *SCOPES)", KEY=key, SCOPES=scopes)

    def lower_computedname(self, node: tree.ComputedName) -> ast.expr:
        return self.py("CELL.value", CELL=self.cell_of(node))
