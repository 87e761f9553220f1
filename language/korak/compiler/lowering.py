"""Lowers files, declarations and functions. A language's subclass says what its values do.

The layers below are emitter, variables, control flow and operations. Each kind of node is lowered
by the method `lower_` and its name in lower case.
"""

from __future__ import annotations

import ast
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, ClassVar

from korak.compiler.emitter import Frame
from korak.compiler.operations import THIS, Operations
from korak.compiler.templates import PythonName
from korak.compiler.variables import Place
from korak.syntax import tree

if TYPE_CHECKING:
    from korak.compiler.linker import Linker, ProgramFile
    from korak.reporting.diagnostics import Diagnostic


class Lowering(Operations):
    support: ClassVar[Mapping[str, object]]
    # Whether the prompt shows the value of any statement, and not only of an expression.
    statements_have_values: ClassVar[bool] = False
    _last_value: Place | None = None

    # What a language may supply

    @classmethod
    def optimised(cls, linker: Linker) -> Callable[[Linker, ProgramFile], Lowering]:
        """What lowers the units of this whole program into quicker code that does the same."""
        return cls

    @staticmethod
    def error_class(diagnostic: Diagnostic) -> str | None:
        """The name that a run reports an error under, if the language has such names."""
        return None

    def returned(self, value: tree.Expression | None, at: tree.Node) -> ast.expr:
        """The result of the current function, checked against its annotation."""
        return self.expression(value) if value else self.py("None")

    def enter_function(self, node: tree.Function) -> None:
        """Emits the checks of the arguments."""

    def blank(self) -> ast.expr:
        """What a variable holds that is declared without a value."""
        return self.py("None")

    # Functions

    def function_definition(
        self, node: tree.Function, name: str, doc: str, receiver: PythonName | None = None
    ) -> tuple[Frame, ast.FunctionDef]:
        frame = Frame(self.frame, name)
        frame.function = node
        identifiers = [parameter.identifier for parameter in node.parameters]
        with self.inside(frame) as body:
            self.open_scope(identifiers)
            for identifier in identifiers:
                if identifier.symbol and identifier.symbol.clashes_with:
                    self.declare(identifier, self.py("None"))
            if node.defers:
                frame.deferred = self.linker.fresh("deferred")
                self.emit("DEFERRED = []", DEFERRED=frame.deferred)
            self.enter_function(node)
            self.block(node.body)
            self._return(None, node.result or node)
        names = [self.place_of(identifier).name for identifier in identifiers]
        return frame, self.definition(frame, [receiver, *names] if receiver else names, body, doc)

    def lower_function(self, node: tree.Function) -> ast.expr:
        """A plain Python function, with the name as its docstring."""
        name = node.identifier.name if node.identifier else "λ"
        return self.closure(*self.function_definition(node, name, name))

    def lower_inlinefunction(self, node: tree.InlineFunction) -> ast.expr:
        function = node.declaration.function
        assert function.identifier is not None
        return self.declaring(function.identifier, self.expression(function))

    def helper_function(
        self, parameters: list[PythonName], lower: Callable[[], object]
    ) -> ast.expr:
        """A closure that the user did not write."""
        frame = Frame(self.frame, self.frame.host.name)
        with self.inside(frame) as body:
            lower()
        return self.closure(frame, self.definition(frame, parameters, body))

    def method(self, node: tree.Function, name: str, doc: str) -> ast.expr:
        """A plain Python function that takes its receiver first."""
        return self.closure(*self.function_definition(node, name, doc, THIS))

    def class_builder(
        self, node: tree.Class, value: PythonName, lower_members: Callable[[], object]
    ) -> ast.expr:
        """A closure that fills in the class that it is given, which its members know as `value`."""
        frame = Frame(self.frame, node.identifier.name)
        with self.inside(frame) as body:
            lower_members()
        return self.closure(frame, self.definition(frame, [value], body))

    def _return(self, value: tree.Expression | None, at: tree.Node) -> None:
        result, deferred = self.returned(value, at), self.frame.host.deferred
        if deferred:
            self.point_at(None)
            result = self.py("after_deferred(RESULT, CALLS)", RESULT=result, CALLS=deferred)
        self.leave(None, result)

    def lower_return(self, node: tree.Return) -> None:
        self._return(node.value, node.value or node)

    def lower_defer(self, node: tree.Defer) -> None:
        call = self.helper_function([], lambda: self.effect(node.value))
        self.emit("DEFERRED.append(CALL)", DEFERRED=self.frame.host.deferred, CALL=call)

    def lower_yield(self, node: tree.Yield) -> None:
        self.frame.yields = True
        self.emit("yield VALUE", VALUE=self.expression(node.value))

    # Statements

    def module(self, statements: list[tree.Statement], gives_value: bool) -> ast.FunctionDef:
        if gives_value and (self.statements_have_values or _ends_in_expression(statements)):
            self._last_value = self.hidden_variable()
            self._note_value(self.py("None"))
        self.block(tree.Block(0, 0, statements, braced=False))
        if self._last_value:
            self.leave(None, self.get_place(self._last_value))
        return self.definition(self.frame, [], self.out)

    @property
    def _notes_values(self) -> bool:
        return self._last_value is not None and self._last_value.owner is self.frame.host

    def _note_value(self, value: ast.expr) -> None:
        if self._last_value and self._notes_values:
            self.set_place(self._last_value, value)

    def statement(self, node: tree.Statement) -> None:
        if self._notes_values:
            self._note_value(self.py("None"))
        super().statement(node)

    def lower_empty(self, node: tree.Empty) -> None:
        pass

    def lower_evaluate(self, node: tree.Evaluate) -> None:
        if self._notes_values:
            self._note_value(self.expression(node.expression))
        else:
            self.effect(node.expression)

    def lower_declare(self, node: tree.Declare) -> None:
        for binding in node.bindings:
            symbol = binding.identifier.symbol
            if binding.value and symbol:
                value = self.admitted(symbol, self.expression(binding.value), binding.value)
                self._declare_value(binding.identifier, value)
            else:
                self.declare(binding.identifier, self.blank())

    def lower_declarefunction(self, node: tree.DeclareFunction) -> None:
        identifier, value = node.function.identifier, self.expression(node.function)
        assert identifier is not None and identifier.symbol is not None
        first = identifier.symbol.redeclares or identifier.symbol
        if not first.redeclarations:
            self._declare_value(identifier, value)
            return
        offered = self.unit.bound.offered.get(first.name) if tree.is_exported(node) else None
        function = self.stored(value)
        for head in dict.fromkeys([first, offered or first]):
            if place := self.linker.places.get(head):
                earlier = None if head.node is node else self.get_place(place)
                self.set_place(place, self.py("overloaded(OLD, NEW)", OLD=earlier, NEW=function))

    def _declare_value(self, identifier: tree.Identifier, value: ast.expr) -> None:
        self.declare(identifier, value)
        if self._notes_values:
            self._note_value(self.get_place(self.place_of(identifier)))

    def lower_throw(self, node: tree.Throw) -> None:
        self.discard(self.py_at(node, "throw(VALUE)", VALUE=self.expression(node.value)))

    def lower_print(self, node: tree.Print) -> None:
        for index, value in enumerate(node.values, 1):
            ending = "\n" if node.ends_line and index == len(node.values) else ""
            holes = {"VALUE": self.expression(value), "ENDING": ending, "ERRORS": node.to_errors}
            self.discard(self.py_at(value, "write(VALUE, ENDING, ERRORS)", **holes))

    def lower_import(self, node: tree.Import) -> None:
        target = self.linker.imported[node]
        if target.fault:
            self.discard(self.failure(target.fault))
        elif target.unit:
            start = self.held(target.unit.start)
            self.discard(self.py_at(node.source, "START()", START=start))
        for picked in self.linker.missing_picks(node):
            self.discard(self.failure(picked))


def _ends_in_expression(statements: list[tree.Statement]) -> bool:
    return bool(statements) and isinstance(statements[-1], tree.Evaluate)
