"""Lowers one file. A language subclasses `Lowering`, fills in its tables and overrides its hooks.

Every statement passes through `statement` and every expression through `expression`. A tool that
adds probes overrides these in a further subclass, and gives that to the `Linker`.
"""

import ast
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, ClassVar

from korak.analysis.binding.symbols import Symbol
from korak.compiler import jumps, quick
from korak.compiler.emitter import Emitter, Operands, Use
from korak.compiler.generated import PythonFunction, Storage
from korak.compiler.program import Program, ProgramFile
from korak.compiler.templates import PythonName
from korak.compiler.variables import Variables
from korak.reporting import headlines
from korak.syntax import tree

# CPython allows 20 nested loops and handlers, and compiles by recursing on the C stack.
MAX_BLOCKS = 13
MAX_DEPTH = 30

# By the exact class of a node: the function that takes the lowering and the node.
StatementHandlers = Mapping[type[tree.Statement], Callable[[Any, Any], None]]
ExpressionHandlers = Mapping[type[tree.Expression], Callable[[Any, Any], ast.expr]]


class Lowering:
    """Lower-case names in templates, such as `get_at`, are the language's run-time helpers."""

    # A language extends `statements.STATEMENTS` and `expressions.EXPRESSIONS` into these.
    statement_handlers: ClassVar[StatementHandlers]
    expression_handlers: ClassVar[ExpressionHandlers]
    # `++` and `--` are unary operations that give the new value.
    unary_operations: ClassVar[Mapping[str, Callable[[Any], Any]]]
    binary_operations: ClassVar[Mapping[str, Callable[[Any, Any], Any]]]
    quick_operations: ClassVar[Mapping[str, Sequence[quick.Quick]]] = {}
    # The operators that always give a Python `bool`.
    boolean_operators: ClassVar[frozenset[str]] = frozenset()
    # The unary operator that gives the opposite of `condition`, if there is one.
    negation: ClassVar[str | None] = None
    # Whether the prompt shows the value of any statement, and not only of an expression.
    statements_have_values: ClassVar[bool] = False
    variables_type: ClassVar[type[Variables]] = Variables

    def __init__(self, program: Program, file: ProgramFile) -> None:
        self.program, self.file = program, file
        self.code = Emitter(program.namespace, file.path, file.source)
        self.py, self.py_at, self.emit = self.code.py, self.code.py_at, self.code.emit
        self.variables = self.variables_type(self)
        # In a `Chain`, the value of the links so far.
        self.carry: Storage | None = None
        # The target of the assignment that is the whole current statement.
        self.statement_target: tree.Expression | None = None
        # For each case of a switch: the variable that selects a case, and the next case's number.
        self.next_cases: dict[tree.Case, tuple[Storage, int]] = {}
        self._last_value: Storage | None = None

    # Walking the tree

    def module(self, gives_value: bool) -> ast.FunctionDef:
        """The file as a function. For the prompt, it returns its last statement's value."""
        statements = self.file.statements
        ends_in_expression = statements and isinstance(statements[-1], tree.Evaluate)
        if gives_value and (self.statements_have_values or ends_in_expression):
            self._last_value = self.variables.hidden()
            self.note_value(self.py("None"))
        self.block(tree.Block(0, 0, statements, braced=False))
        if self._last_value:
            jumps.leave(self.code, None, self.variables.load(self._last_value))
        return self.code.definition(self.code.current, [], self.code.out)

    @property
    def notes_values(self) -> bool:
        """Whether the prompt may show the current statement's value."""
        return self._last_value is not None and self._last_value.owner is self.code.current.host

    def note_value(self, value: ast.expr) -> None:
        if self._last_value and self.notes_values:
            self.variables.assign(self._last_value, value)

    def statement(self, node: tree.Statement) -> None:
        if self.notes_values:
            self.note_value(self.py("None"))
        function = self.code.current
        function.temporaries = 0
        too_deep = function.blocks >= MAX_BLOCKS or function.statement_depth >= MAX_DEPTH
        if too_deep and isinstance(node, tree.Loop | tree.Try | tree.If | tree.Switch):
            jumps.split_statement(self.code, lambda: self.statement(node))
        else:
            self.statement_handlers[type(node)](self, node)

    def block(self, node: tree.Block) -> None:
        self.variables.open_scope(
            identifier for each in node.statements for identifier in tree.declared_identifiers(each)
        )
        for statement in node.statements:
            self.statement(statement)

    def body(self, node: tree.Block, depth: int = 1) -> list[ast.stmt]:
        self.code.current.statement_depth += depth
        lowered = self.code.collect(lambda: self.block(node))
        self.code.current.statement_depth -= depth
        return lowered

    def loop_body(self, node: tree.Loop) -> list[ast.stmt]:
        return self.body(node.body)

    def handler(self, node: tree.Try, error: PythonName) -> list[ast.stmt]:
        """The code for the Python exception `error`."""
        with self.code.inside(self.code.current) as opening:
            self.variables.open_scope([node.caught])
            self.code.point_at(None)
            self.variables.declare(node.caught, self.caught_value(node, error))
        return opening + self.body(node.handler)

    def cleanup(self, node: tree.Block) -> list[ast.stmt]:
        return self.body(node)

    def yielding(self, value: ast.expr) -> None:
        self.emit("yield VALUE", VALUE=value)

    def expression(self, node: tree.Expression) -> ast.expr:
        return self._nested(lambda: self.expression_handlers[type(node)](self, node))

    def _nested(self, lower: Callable[[], ast.expr]) -> ast.expr:
        function = self.code.current
        if function.expression_depth >= MAX_DEPTH:
            return self.code.split_off(lambda: self.emit("return VALUE", VALUE=lower()))[0]
        function.expression_depth += 1
        lowered = lower()
        function.expression_depth -= 1
        return lowered

    def expressions(self, nodes: Sequence[tree.Expression]) -> list[ast.expr]:
        return [self.expression(node) for node in nodes]

    def effect(self, node: tree.Expression) -> None:
        """Evaluates an expression for its effect alone."""
        if isinstance(node, tree.Assign | tree.Step):
            self.statement_target = node.target
        self.code.discard(self.expression(node))

    def function(
        self, node: tree.Function, name: str, doc: str, receiver: PythonName | None = None
    ) -> ast.expr:
        """A plain Python function, with `doc` as its docstring. A receiver is passed first."""
        code, variables = self.code, self.variables
        function = PythonFunction(code.current, name)
        function.node = node
        identifiers = [parameter.identifier for parameter in node.parameters]
        with code.inside(function) as body:
            variables.open_scope(identifiers)
            for identifier in identifiers:
                if identifier.symbol and identifier.symbol.clashes_with:
                    variables.declare(identifier, self.py("None"))
            if node.defers:
                function.deferred = code.fresh("deferred")
                self.emit("DEFERRED = []", DEFERRED=function.deferred)
            self.function_body(node)
        names = [variables.parameter(identifier) for identifier in identifiers]
        parameters = [receiver, *names] if receiver else names
        return code.closure(function, code.definition(function, parameters, body, doc))

    def function_body(self, node: tree.Function) -> None:
        self.enter_function(node)
        self.block(node.body)
        self.leave_function(None, node.result or node)

    def leave_function(self, value: tree.Expression | None, at: tree.Node) -> None:
        result, deferred = self.returned(value, at), self.code.current.host.deferred
        if deferred:
            self.code.point_at(None)
            result = self.py("after_deferred(RESULT, CALLS)", RESULT=result, CALLS=deferred)
        jumps.leave(self.code, None, result)

    # Hooks for variables and functions

    def admitted(self, symbol: Symbol, value: ast.expr, source: tree.Node) -> ast.expr:
        """A value on its way into a variable, checked as its annotation demands."""
        return value

    def loaded(self, node: tree.Name, symbol: Symbol, value: ast.expr) -> ast.expr:
        """A variable's value as it is read; `value` has no effects."""
        return value

    def blank(self) -> ast.expr:
        """What a variable holds that is declared without a value."""
        return self.py("None")

    def enter_function(self, node: tree.Function) -> None:
        """Emits the checks of the arguments."""

    def adopt_receiver(self) -> None:
        """Makes the current function act as a method of its receiver, as a watch must."""

    def returned(self, value: tree.Expression | None, at: tree.Node) -> ast.expr:
        """The result of the current function, checked against its annotation."""
        return self.expression(value) if value else self.py("None")

    # Hooks for conditions and operators

    def condition(self, node: tree.Expression) -> ast.expr:
        """The expression as a Python truth value."""
        inner = tree.ungrouped(node)
        if isinstance(inner, tree.Binary | tree.Unary) and inner.operator in self.boolean_operators:
            return self.expression(node)
        if isinstance(inner, tree.Logical) and inner.operator in ("and", "or"):
            a, b = (self._nested(partial(self.condition, at)) for at in (inner.left, inner.right))
            return self.py(f"A {inner.operator} B", A=a, B=b)
        return self.truth_of(node, self.expression(node))

    def truth_of(self, node: tree.Node, value: ast.expr) -> ast.expr:
        first, again = self.code.kept(value)
        template = "FIRST is True or IT is not False and truth(IT)"
        return self.py_at(node, template, FIRST=first, IT=again)

    def operate(self, node: tree.Expression, operator: str, operands: Operands) -> ast.expr:
        """The node's operator on its lowered operands: `A`, and `B` if there are two."""
        plain = (self.binary_operations if "B" in operands else self.unary_operations)[operator]
        paths = self.quick_operations.get(operator, ())
        return quick.operate(self.code, node, operands, paths, plain)

    # Hooks for members, elements, calls and errors

    def access(self, node: tree.Node, helper: str, *operands: object) -> ast.expr:
        """Calls one of the helpers that read and assign members and elements."""
        return self.code.call(node, helper, *operands)

    def get_member(self, node: tree.Member, owner: ast.expr) -> ast.expr:
        return self.access(node.identifier, "get", owner, node.identifier.name)

    def put_member(self, node: tree.Member, owner: ast.expr, value: ast.expr) -> ast.expr:
        return self.access(node.identifier, "put", owner, node.identifier.name, value)

    def get_element(self, node: tree.Index, owner: ast.expr, index: ast.expr) -> ast.expr:
        return self.access(node, "get_at", owner, index)

    def put_element(
        self, node: tree.Index, owner: ast.expr, index: ast.expr, value: ast.expr
    ) -> ast.expr:
        return self.access(node, "put_at", owner, index, value)

    def entry_key(self, node: tree.Expression) -> ast.expr:
        """A key in an object literal."""
        return self.expression(node)

    def items(self, node: tree.EachLoop) -> ast.expr:
        """What the loop walks through, as a Python iterable."""
        return self.code.call(node.source, "items", self.expression(node.source))

    def callable(self, node: tree.Call) -> ast.expr:
        """The Python callable; the helper `callee` gives it for a value and an argument count."""
        value = self.expression(node.callee)
        if self.program.calls_known_function(node):
            return value
        return self.code.call(node.callee, "callee", value, len(node.arguments))

    def caught_value(self, node: tree.Try, error: PythonName) -> ast.expr:
        """What a handler's variable gets for the Python exception `error`."""
        return self.py("caught(ERROR)", ERROR=error)

    # Hooks for assignment

    def store(
        self, target: tree.Expression, value: Callable[[], ast.expr], source: tree.Node
    ) -> ast.expr:
        """`target = value`. A value that an annotation refuses is blamed on `source`."""
        if isinstance(target, tree.Member):
            return self.put_member(target, self.expression(target.owner), value())
        if isinstance(target, tree.Index):
            owner, index = self.expression(target.owner), self.expression(target.index)
            return self.put_element(target, owner, index, value())
        if isinstance(target, tree.This):
            return self.code.failure_at(target, "assign-to-constant", headlines.CONSTANT(), value())
        assert isinstance(target, tree.Name)
        return self.variables.writing(target, value(), source)

    def update(self, node: tree.Assign | tree.Step, compute: Use) -> ast.expr:
        """`target = compute(target)`, with the target's owner and index evaluated once."""
        target = node.target
        if isinstance(target, tree.Member):
            owner, same_owner = self.code.kept(self.expression(target.owner))
            return self.put_member(target, owner, compute(self.get_member(target, same_owner)))
        if isinstance(target, tree.Index):
            owner, same_owner = self.code.kept(self.expression(target.owner))
            index, same_index = self.code.kept(self.expression(target.index))
            value = compute(self.get_element(target, same_owner, same_index))
            return self.put_element(target, owner, index, value)
        return self.store(target, lambda: compute(self.expression(target)), node)
