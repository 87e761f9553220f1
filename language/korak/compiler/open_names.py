"""Variables in a language where a name may be computed, or may mean an object's member.

A scope that a computed name can see keeps its variables in boxes, which a table lists by name.
Every other variable stays a plain Python one. In such a language an assignment is a statement.
"""

import ast
from collections.abc import Callable, Iterable
from functools import partial

from korak.analysis.binding.bound import Action
from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.binding.symbols import Holding, OpenScope, Symbol
from korak.compiler.emitter import THIS, Use
from korak.compiler.generated import Storage
from korak.compiler.lowering import Lowering
from korak.compiler.variables import Variables
from korak.reporting import headlines
from korak.runtime.name_tables import PromptTable
from korak.syntax import tree


class OpenVariables(Variables):
    """Its helpers are those of `name_tables`, and `as_name`, which gives the text of a key."""

    def __init__(self, lowering: Lowering) -> None:
        program, bound = lowering.program, lowering.file.bound
        super().__init__(lowering)
        self._expression, self._usages = lowering.expression, bound.usages
        # What holds each open scope at run time: a table of names, or an object.
        self.scopes: dict[OpenScope, Storage] = {}
        # The names of parameters that were computed when their function was made.
        self.parameter_names: dict[tree.Identifier, Storage] = {}
        self.prompt_table = None
        if program.is_prompt:
            top = PromptTable(program.namespace.values, lambda it: program.lasting_storage(it).name)
            self.prompt_table = self.code.held(top)
            for table in filter(None, (symbol.table for symbol in bound.exports.values())):
                self.scopes[table] = Storage(self.prompt_table, None)

    def may_be_member(self, name: str) -> bool:
        wanted = (Action.MAKES_MEMBER, name), (Action.MAKES_MEMBER, "")
        return self.program.is_prompt or not self._usages.isdisjoint(wanted)

    # Declarations

    def _at_prompt_top(self, symbol: Symbol) -> bool:
        return symbol.top_level and self.program.is_prompt

    def open_scope(self, identifiers: Iterable[tree.Identifier]) -> None:
        fresh: list[tree.Identifier] = []
        arguments: list[tuple[tree.Identifier, ast.expr]] = []
        for identifier in identifiers:
            symbol = identifier.symbol
            assert symbol is not None
            if self._at_prompt_top(symbol):
                self.program.storage[symbol] = self.program.lasting_storage(symbol.name)
                continue
            fresh.append(identifier)
            if symbol.table:
                if symbol.table not in self.scopes:
                    self.scopes[symbol.table] = self.hidden()
                    self.assign(self.scopes[symbol.table], self.code.py("NameTable()"))
                storage = self.program.storage.setdefault(symbol, self.hidden())
                if symbol.kind == SymbolKind.PARAMETER:
                    arguments.append((identifier, self.code.stored(self.load(storage))))
                storage.boxed = True
        super().open_scope(fresh)
        for identifier, value in arguments:
            self.declare(identifier, value)

    def name_of(self, identifier: tree.Identifier) -> ast.expr:
        if identifier in self.parameter_names:
            return self.pinned(self.parameter_names[identifier])
        if isinstance(identifier, tree.ComputedIdentifier):
            return self.code.call(identifier, "as_name", self._expression(identifier.key))
        return self.code.py("NAME", NAME=identifier.name)

    def declare(self, identifier: tree.Identifier, value: ast.expr) -> None:
        symbol = identifier.symbol
        assert symbol is not None
        if self._at_prompt_top(symbol) and not symbol.name:
            value = self.code.stored(value)
            holes = {"TOP": self.prompt_table, "NAME": self.name_of(identifier), "VALUE": value}
            self.code.emit("TOP.declare(NAME, boxed(VALUE))", **holes)
            return
        if symbol.earlier_fallback:
            value, message = self.code.stored(value), headlines.DUPLICATE(name=symbol.name)
            earlier = self.load(self.program.storage[symbol.earlier_fallback])
            fault = self.code.failure_at(identifier, "duplicate-name", message)
            self.code.emit("if EARLIER is not unset: FAULT", EARLIER=earlier, FAULT=fault)
        super().declare(identifier, value)
        if symbol.table and not self._at_prompt_top(symbol):
            table, name = self.pinned(self.scopes[symbol.table]), self.name_of(identifier)
            holes = {"TABLE": table, "NAME": name, "BOX": self.storage_of(identifier).name}
            self.code.discard(self.code.py_at(identifier, "TABLE.declare(NAME, BOX)", **holes))

    # Uses

    def sure_symbol(self, node: tree.Name) -> Symbol | None:
        """The variable that the name must mean, if nothing but a plain name can assign it."""
        symbol = node.symbol
        if symbol is None or symbol.table or self._at_prompt_top(symbol):
            return None
        objects = (isinstance(it, OpenScope) and it.holds != Holding.VARIABLES for it in node.maybe)
        may_be_hidden = node.maybe and (self.may_be_member(node.name) or not all(objects))
        return None if may_be_hidden else symbol

    def candidates(self, node: tree.Name) -> list[Symbol | Storage]:
        """Where the name is looked for, in order: variables that may not exist yet, and scopes."""
        doubtful, certain = self.program.meanings(node)
        may_be_member = self.may_be_member(node.name)
        found: list[Symbol | Storage] = []
        for each in node.maybe:
            if isinstance(each, Symbol):
                found.append(each)
            elif isinstance(each, OpenScope) and each in self.scopes:
                found += [self.scopes[each]] * (may_be_member or each.holds == Holding.VARIABLES)
        found += (each for each in doubtful if each not in node.maybe)
        if may_be_member and not certain and self.code.function_node:
            found.append(Storage(THIS, self.code.current.host))
        return found

    def choose(
        self,
        node: tree.Name,
        of_variable: Callable[[Storage], ast.expr],
        of_cell: Use,
        missing: ast.expr | None = None,
    ) -> ast.expr:
        """Uses the name's first meaning that exists at run time; else gives `missing` or fails."""
        storage = self.program.storage
        chosen = (
            of_variable(storage[node.symbol]) if node.symbol else missing or self.undefined(node)
        )
        for each in reversed(self.candidates(node)):
            if isinstance(each, Symbol):
                use = of_variable(storage[each])
                test = self.code.py("CURRENT is not unset", CURRENT=self.load(storage[each]))
            else:
                cell = self.code.temporary()
                use = of_cell(self.code.py("CELL", CELL=cell))
                template = "SCOPE is not None and (CELL := SCOPE.find(NAME))"
                test = self.code.py(template, SCOPE=self.pinned(each), CELL=cell, NAME=node.name)
            chosen = self.code.py("USE if TEST else OTHER", USE=use, TEST=test, OTHER=chosen)
        return chosen

    def undefined(self, node: tree.Name, *evaluated: ast.expr) -> ast.expr:
        builtin = self.program.library.globals.get(node.name)
        if builtin and builtin.is_unsupported:
            return self.code.failure_at(node, "unsupported", headlines.UNSUPPORTED(name=node.name))
        return super().undefined(node, *evaluated)

    def read(self, node: tree.Name) -> ast.expr:
        return self.choose(node, self.load, lambda cell: self.code.py("CELL.value", CELL=cell))

    def writing(self, node: tree.Name, value: ast.expr, source: tree.Node) -> ast.expr:
        if not self.candidates(node):
            return super().writing(node, value, source)
        return self.assigning_name(node, self.code.stored(value))

    def assigning_name(
        self, node: tree.Name, value: ast.expr, missing: ast.expr | None = None
    ) -> ast.expr:
        fill = partial(self.code.py, "fill(CELL, VALUE)", VALUE=value)
        of_variable = partial(self.assigning, value=value)
        return self.choose(node, of_variable, lambda cell: fill(CELL=cell), missing)

    def cell_of(self, node: tree.ComputedName) -> ast.expr:
        key = self._expression(node.key)
        tables = filter(None, map(self.scopes.get, node.scopes))
        receiver = THIS if self.code.function_node else None
        scopes = [*map(self.pinned, tables), *filter(None, (self.prompt_table, receiver))]
        return self.code.py_at(node, "look_up(as_name(KEY), *SCOPES)", KEY=key, SCOPES=scopes)
