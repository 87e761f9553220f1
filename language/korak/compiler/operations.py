"""Lowers operators, members, assignments and calls through a language's tables and helpers."""

from __future__ import annotations

import ast
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, ClassVar, NamedTuple

from korak.analysis.binding.symbols import Symbol
from korak.compiler.control import MAX_DEPTH, ControlFlow
from korak.compiler.templates import PythonName
from korak.compiler.variables import Place
from korak.reporting import headlines
from korak.syntax import tree

THIS = PythonName("this")

Operands = dict[str, ast.expr]
# A test is an operand's name and a template, in which that operand is `IT`, and after that `AGAIN`.
Tests = list[tuple[str, str]]


class Quick(NamedTuple):
    """Inline Python for an operator on operands of exactly these built-in types.

    The template names them `A` and `B`, and has a temporary `T`. With `constants`, it is used only
    if `B` is written as one of them.
    """

    types: tuple[type, ...]
    template: str
    constants: range | None = None


class Operations(ControlFlow):
    """Helpers are named in templates by their keys in `support`."""

    # `++` and `--` are unary operations that give the new value.
    unary_operations: ClassVar[Mapping[str, Callable[[Any], Any]]]
    binary_operations: ClassVar[Mapping[str, Callable[[Any, Any], Any]]]
    quick_operations: ClassVar[Mapping[str, Sequence[Quick]]] = {}
    # The operators that always give a Python `bool`.
    boolean_operators: ClassVar[frozenset[str]] = frozenset()
    carry: Place
    # The target of the assignment that is the whole current statement.
    statement_target: tree.Expression | None = None

    def expression(self, node: tree.Expression) -> ast.expr:
        return self.nested(lambda: self.handler(node)(node))

    def nested(self, lower: Callable[[], ast.expr]) -> ast.expr:
        frame = self.frame
        if frame.expression_depth >= MAX_DEPTH:
            return self.part(lambda: self.emit("return VALUE", VALUE=lower()))[0]
        frame.expression_depth += 1
        lowered = lower()
        frame.expression_depth -= 1
        return lowered

    def expressions(self, nodes: Sequence[tree.Expression]) -> list[ast.expr]:
        return [self.expression(node) for node in nodes]

    def lower_group(self, node: tree.Group) -> ast.expr:
        return self.expression(node.inner)

    def lower_chain(self, node: tree.Chain) -> ast.expr:
        outer, carry = getattr(self, "carry", None), self.hidden_variable()
        links: list[ast.expr] = []
        for link in node.links:
            # The first link may still begin with the value of a chain around this one.
            self.carry = carry if links else outer or carry
            temporaries = self.frame.temporaries
            links.append(self.setting_place(carry, self.expression(link)))
            self.frame.temporaries = temporaries
        self.carry = outer or carry
        return self.py("[*LINKS][-1]", LINKS=links)

    def lower_carry(self, node: tree.Carry) -> ast.expr:
        return self.get_place(self.carry)

    def lower_arrayliteral(self, node: tree.ArrayLiteral) -> ast.expr:
        return self.py("[*ELEMENTS]", ELEMENTS=self.expressions(node.elements))

    def lower_objectliteral(self, node: tree.ObjectLiteral) -> ast.expr:
        built = self.py("{}")
        assert isinstance(built, ast.Dict)
        for entry in node.entries:
            built.keys.append(self.entry_key(entry.key))
            built.values.append(self.expression(entry.value))
        return built

    def entry_key(self, node: tree.Expression) -> ast.expr:
        return self.expression(node)

    def lower_literal(self, node: tree.Literal) -> ast.expr:
        is_plain = type(node.value) in (int, float, str, bool, bytes, type(None))
        return self.py("VALUE", VALUE=node.value if is_plain else self.held(node.value))

    def lower_name(self, node: tree.Name) -> ast.expr:
        value, symbol = self.read(node), node.symbol
        is_steady = symbol and self.linker.is_steady(symbol) and not symbol.changed_midway
        if is_steady and isinstance(value, ast.Name):
            self.stable.add(value)
        return value

    def effect(self, node: tree.Expression) -> None:
        if isinstance(node, tree.Assign | tree.Step):
            self.statement_target = node.target
        self.discard(self.expression(node))

    def discard(self, value: ast.expr) -> None:
        if isinstance(value, ast.NamedExpr):
            self.emit("NAME = VALUE", NAME=value.target, VALUE=value.value)
        elif not isinstance(value, ast.Constant | ast.Name):
            self.emit("VALUE", VALUE=value)

    # Using a value more than once

    def kept(self, value: ast.expr) -> tuple[ast.expr, ast.expr]:
        """The value as an expression to evaluate first, and as one that gives it again later."""
        is_this = isinstance(value, ast.Name) and value.id == THIS
        if is_this or isinstance(value, ast.Constant) or value in self.stable:
            return value, value
        name = self.temporary()
        again = self.py("KEPT", KEPT=name)
        self.stable.add(again)
        return self.py("(KEPT := VALUE)", KEPT=name, VALUE=value), again

    def stored(self, value: ast.expr) -> ast.expr:
        """Evaluates the value now, in a statement of its own."""
        first, again = self.kept(value)
        if first is not again:
            self.discard(first)
        return again

    def guarded(
        self,
        operands: Operands,
        tests: Tests,
        quick: Callable[[Operands], ast.expr],
        plain: Callable[[Operands], ast.expr] | None,
    ) -> ast.expr:
        """Evaluates the operands once and in order; both branches may use them freely."""
        pairs = {name: self.kept(value) for name, value in operands.items()}
        again = {name: pair[1] for name, pair in pairs.items()}
        fresh = [name for name, (first, later) in pairs.items() if first is not later]
        tests = sorted(tests, key=lambda test: test[0] not in fresh[-1:])
        carried = fresh.pop() if fresh and tests and tests[0][0] == fresh[-1] else None
        conditions = [self.py("VALUE is not unset", VALUE=pairs[name][0]) for name in fresh]
        for index, (name, template) in enumerate(tests):
            value = pairs[name][0] if name == carried and not index else again[name]
            conditions.append(self.py(template, IT=value, AGAIN=again[name]))
        if not conditions:
            return quick(again)
        test = self.all_hold(conditions)
        fast, slow = quick(again), plain(again) if plain and tests else self.py("None")
        return self.py("QUICK if TEST else PLAIN", QUICK=fast, TEST=test, PLAIN=slow)

    def all_hold(self, conditions: list[ast.expr]) -> ast.expr:
        at: Any = self.at
        return conditions[0] if len(conditions) == 1 else ast.BoolOp(ast.And(), conditions, **at)

    # Operators

    def condition(self, node: tree.Expression) -> ast.expr:
        inner = tree.ungrouped(node)
        if isinstance(inner, tree.Binary | tree.Unary) and inner.operator in self.boolean_operators:
            return self.expression(node)
        if isinstance(inner, tree.Logical) and inner.operator in ("and", "or"):
            sides = (
                self.nested(partial(self.condition, each)) for each in (inner.left, inner.right)
            )
            return self.py(f"A {inner.operator} B", **dict(zip("AB", sides, strict=True)))
        return self.truth_of(node, self.expression(node))

    def truth_of(self, node: tree.Node, value: ast.expr) -> ast.expr:
        first, again = self.kept(value)
        template = "FIRST is True or IT is not False and truth(IT)"
        return self.py_at(node, template, FIRST=first, IT=again)

    def lower_unary(self, node: tree.Unary) -> ast.expr:
        return self.unary(node, node.operator, node.operand, self.expression(node.operand))

    def unary(
        self, node: tree.Expression, operator: str, operand: tree.Expression, value: ast.expr
    ) -> ast.expr:
        return self._operate(node, operator, {"A": value}, self.unary_operations[operator])

    def lower_binary(self, node: tree.Binary) -> ast.expr:
        return self.binary(node, node.operator, node.left, self.expression(node.left), node.right)

    def binary(
        self,
        node: tree.Expression,
        operator: str,
        left_node: tree.Expression,
        left: ast.expr,
        right_node: tree.Expression,
    ) -> ast.expr:
        operands = {"A": left, "B": self.expression(right_node)}
        return self._operate(node, operator, operands, self.binary_operations[operator])

    def _operate(
        self, node: tree.Node, operator: str, operands: Operands, operation: Callable[..., Any]
    ) -> ast.expr:
        quick = self.quick_operations.get(operator, ())
        return self._quickly(node, operands, [q for q in quick if _suits(q, operands)], operation)

    def _quickly(
        self, node: tree.Node, operands: Operands, ways: list[Quick], operation: Callable[..., Any]
    ) -> ast.expr:
        if not ways:
            values = list(operands.values())
            return self.py_at(node, "PLAIN(*VALUES)", PLAIN=self.held(operation), VALUES=values)
        self.point_at(node)
        tests = [
            (name, f"type(IT) is {wanted.__name__}")
            for (name, value), wanted in zip(operands.items(), ways[0].types, strict=True)
            if not isinstance(value, ast.Constant) and self.sure_types.get(value) is not wanted
        ]
        others = [each for each in ways if each.types != ways[0].types]
        return self.guarded(
            operands,
            tests,
            lambda kept: self.py(ways[0].template, T=self.temporary(), **kept),
            lambda kept: self._quickly(node, kept, others, operation),
        )

    def lower_logical(self, node: tree.Logical) -> ast.expr:
        if node.operator not in ("&&", "||"):
            left = self.expression(node.left)
            return self._deciding(node, node.operator, left, lambda: self.expression(node.right))
        template = "A and B" if node.operator == "&&" else "A or B"
        return self.py(template, A=self.condition(node.left), B=self.condition(node.right))

    def _deciding(
        self, node: tree.Node, operator: str, left: ast.expr, right: Callable[[], ast.expr]
    ) -> ast.expr:
        first, again = self.kept(left)
        if operator == "?:":
            return self.py("IT if FIRST is not None else B", IT=again, FIRST=first, B=right())
        template = "B if truth(FIRST) else IT" if operator == "and" else "IT if truth(FIRST) else B"
        return self.py_at(node, template, IT=again, FIRST=first, B=right())

    def lower_conditional(self, node: tree.Conditional) -> ast.expr:
        test, then = self.condition(node.condition), self.expression(node.then)
        return self.py("A if TEST else B", TEST=test, A=then, B=self.expression(node.otherwise))

    # Members and elements

    def lower_member(self, node: tree.Member) -> ast.expr:
        return self.get_member(node, self.expression(node.owner))

    def get_member(self, node: tree.Member, owner: ast.expr) -> ast.expr:
        name = node.identifier
        return self.py_at(name, "get(OWNER, NAME)", OWNER=owner, NAME=name.name)

    def put_member(self, node: tree.Member, owner: ast.expr, value: ast.expr) -> ast.expr:
        name = node.identifier
        return self.py_at(name, "put(OWNER, NAME, VALUE)", OWNER=owner, NAME=name.name, VALUE=value)

    def lower_index(self, node: tree.Index) -> ast.expr:
        return self.get_element(node, self.expression(node.owner), self.expression(node.index))

    def get_element(self, node: tree.Index, owner: ast.expr, index: ast.expr) -> ast.expr:
        return self.py_at(node, "get_at(OWNER, INDEX)", OWNER=owner, INDEX=index)

    def put_element(
        self, node: tree.Index, owner: ast.expr, index: ast.expr, value: ast.expr
    ) -> ast.expr:
        return self.py_at(
            node, "put_at(OWNER, INDEX, VALUE)", OWNER=owner, INDEX=index, VALUE=value
        )

    # Assignment

    def lower_assign(self, node: tree.Assign) -> ast.expr:
        operator = node.operator
        if operator is None:
            return self.store(node.target, lambda: self.expression(node.value), node.value)
        if operator in tree.SHORT_CIRCUITS:
            right = lambda: self.expression(node.value)  # noqa: E731
            return self.update(node, lambda old: self._deciding(node, operator, old, right))
        return self.update(
            node, lambda old: self.binary(node, operator, node.target, old, node.value)
        )

    def lower_step(self, node: tree.Step) -> ast.expr:
        if not node.gives_old or node.target is self.statement_target:
            return self.update(node, lambda old: self.unary(node, node.operator, node.target, old))
        before = self.temporary()

        def stepped(old: ast.expr) -> ast.expr:
            kept = self.py("(BEFORE := OLD)", BEFORE=before, OLD=old)
            return self.unary(node, node.operator, node.target, kept)

        return self.py("(STEP, BEFORE)[1]", STEP=self.update(node, stepped), BEFORE=before)

    def store(
        self, target: tree.Expression, value: Callable[[], ast.expr], source: tree.Node
    ) -> ast.expr:
        if isinstance(target, tree.Member):
            return self.put_member(target, self.expression(target.owner), value())
        if isinstance(target, tree.Index):
            owner, index = self.expression(target.owner), self.expression(target.index)
            return self.put_element(target, owner, index, value())
        if isinstance(target, tree.This):
            return self.failure_at(target, "assign-to-constant", headlines.CONSTANT(), value())
        assert isinstance(target, tree.Name)
        return self.writing(target, value(), source)

    def update(
        self, node: tree.Assign | tree.Step, compute: Callable[[ast.expr], ast.expr]
    ) -> ast.expr:
        """Evaluates the parts of the target once."""
        target = node.target
        if isinstance(target, tree.Member):
            owner, same_owner = self.kept(self.expression(target.owner))
            return self.put_member(target, owner, compute(self.get_member(target, same_owner)))
        if isinstance(target, tree.Index):
            owner, same_owner = self.kept(self.expression(target.owner))
            index, same_index = self.kept(self.expression(target.index))
            value = compute(self.get_element(target, same_owner, same_index))
            return self.put_element(target, owner, index, value)
        return self.store(target, lambda: compute(self.expression(target)), node)

    # Calls

    def lower_call(self, node: tree.Call) -> ast.expr:
        function = self.callable(node)
        arguments = self.expressions(node.arguments)
        return self.py_at(node, "FUNCTION(*ARGUMENTS)", FUNCTION=function, ARGUMENTS=arguments)

    def callable(self, node: tree.Call) -> ast.expr:
        """The Python callable; the helper `callee` gives it for a value and an argument count."""
        value = self.expression(node.callee)
        if self.calls_known_function(node):
            return value
        return self.py_at(node.callee, "callee(VALUE, N)", VALUE=value, N=len(node.arguments))

    def calls_known_function(self, node: tree.Call) -> bool:
        """Whether it surely calls one declared function, with the right number of arguments."""
        if not isinstance(node.callee, tree.Name):
            return False
        doubtful, certain = self.linker.meanings(node.callee)
        symbol = certain or (doubtful[0] if doubtful else None)
        if len(doubtful) + bool(certain) != 1 or not isinstance(symbol, Symbol):
            return False
        is_fixed = (
            self.linker.is_steady(symbol) and not symbol.assigned and not symbol.redeclarations
        )
        declared = symbol.node.function if isinstance(symbol.node, tree.DeclareFunction) else None
        return is_fixed and bool(declared and len(declared.parameters) == len(node.arguments))


def _suits(quick: Quick, operands: Operands) -> bool:
    if quick.constants:
        right = operands.get("B")
        written = right.value if isinstance(right, ast.Constant) else None
        if type(written) is not int or written not in quick.constants:
            return False
    return len(quick.types) == len(operands) and all(
        type(value.value) is wanted
        for value, wanted in zip(operands.values(), quick.types, strict=False)
        if isinstance(value, ast.Constant)
    )
