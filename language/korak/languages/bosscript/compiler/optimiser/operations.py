"""Operators and annotations, with only the checks that can fail."""

from __future__ import annotations

import ast
from collections.abc import Callable
from functools import partial

from korak.compiler.emitter import Emitter, Operands, Tests
from korak.compiler.variables import Variables
from korak.languages.bosscript.compiler.annotations import Annotations
from korak.languages.bosscript.compiler.optimiser import arithmetic
from korak.languages.bosscript.compiler.optimiser.abstract import (
    BOOL,
    INT,
    NONE,
    NUMBERS,
    REAL,
    STR,
    Abstract,
    ints,
)
from korak.languages.bosscript.compiler.optimiser.evaluation import ONE
from korak.languages.bosscript.compiler.optimiser.proof import Proof
from korak.reporting.messages import Phrase
from korak.syntax import tree

ZERO = ints(0, 0)
PRIMITIVES = NUMBERS | STR | BOOL | NONE
TYPE_TESTS = {
    "broj": "type(IT) in number_types",
    "tekst": "type(IT) is str",
    "logički": "type(IT) is bool",
    "niz": "type(IT) is list",
    "objekat": "type(IT) is dict",
}


class Operators:
    def __init__(self, code: Emitter, proof: Proof, plain: Callable[..., ast.expr]) -> None:
        self.code, self.proof, self._operate_plainly = code, proof, plain
        # For a lowered product or remainder, the same without its test of size or of sign.
        self._bare_products: dict[ast.expr, ast.expr] = {}
        self._bare_remainders: dict[ast.expr, ast.expr] = {}

    def lower(self, node: tree.Expression, operator: str, operands: Operands) -> ast.expr:
        match node:
            case tree.Unary(operand=operand) | tree.Step(target=operand):
                return self._unary(node, operator, operands["A"], self.proof.of(operand))
            case tree.Binary(left=left, right=right) | tree.Assign(target=left, value=right):
                return self._binary(node, operator, operands, *map(self.proof.of, (left, right)))
        raise AssertionError(node)

    def _unary(self, node: tree.Node, operator: str, value: ast.expr, known: Abstract) -> ast.expr:
        py = self.code.py
        if operator == "!" and known.within(BOOL):
            return py("not VALUE", VALUE=value)
        if operator == "!":
            first, again = self.code.kept(value)
            return py("FIRST is None or IT is False", FIRST=first, IT=again)
        if operator in ("++", "--"):
            return self._on_numbers(node, operator, {"A": value, "B": py("1")}, known, ONE)
        if not known.within(NUMBERS):
            return self._plain(node, operator, {"A": value})
        return value if operator == "+" else py(arithmetic.negation(known).template, A=value)

    def _binary(
        self, node: tree.Node, operator: str, operands: Operands, one: Abstract, other: Abstract
    ) -> ast.expr:
        operands = self._alike(operands, one, other)
        self.code.point_at(node)
        if operator in ("==", "!="):
            return self._equality(node, operator, operands, one, other)
        if operator == "+" and one.within(STR):
            shown = "B" if other.within(STR) else "str(B)" if other.within(INT) else "show(B)"
            return self.code.py(f"A + {shown}", **operands)
        if operator == "+" and one.may_be(STR) and other.within(STR):
            return self._guarded(node, operator, operands, [("A", TYPE_TESTS["tekst"])])
        return self._on_numbers(node, operator, operands, one, other)

    def _plain(self, node: tree.Node, operator: str, operands: Operands) -> ast.expr:
        """The call of the runtime's own operation."""
        if isinstance(node, tree.Unary | tree.Step):
            operands = {"A": operands["A"]}
        return self._operate_plainly(node, operator, operands)

    def _guarded(self, node: tree.Node, sign: str, operands: Operands, tests: Tests) -> ast.expr:
        """Python's own operator if the tests hold."""
        plain = partial(self._plain, node, sign)
        quick = partial(self.code.py, f"A {sign} B")
        return self.code.guarded(operands, tests, lambda both: quick(**both), plain)

    def _on_numbers(
        self, node: tree.Node, operator: str, operands: Operands, one: Abstract, other: Abstract
    ) -> ast.expr:
        symbol = operator[0] if operator in ("++", "--") else operator
        plan = self.proof.plan(node, symbol, one, other)
        if not plan.template:
            return self._plain(node, operator, operands)
        sides = {"A": one, "B": other}
        tests = [(name, TYPE_TESTS["broj"]) for name in sides if not sides[name].within(NUMBERS)]

        def quick(both: Operands) -> ast.expr:
            return self.code.py_at(node, plan.template, T=self.code.temporary(), **both)

        if tests or plan.rereads:
            plain = partial(self._plain, node, operator)
            lowered = self.code.guarded(operands, tests, quick, plain)
        elif plan.tests_size and symbol != "*":
            lowered = self._sum_with_product(symbol, operands) or quick(operands)
        else:
            lowered = quick(operands)
        if not tests and symbol == "*" and plan.tests_size:
            self._bare_products[lowered] = self.code.py("A * B", **operands)
        if not tests and symbol == "%" and other.within(INT) and other.low > 0:
            self._bare_remainders[lowered] = self.code.py("A % B", **operands)
        return lowered

    def _sum_with_product(self, sign: str, operands: Operands) -> ast.expr | None:
        for name, other in (("B", "A"), ("A", "B")):
            if product := self._bare_products.get(operands[name]):
                first, again = self.code.kept(operands[other])
                holes = {"T": self.code.temporary(), "P": self.code.temporary()}
                template = arithmetic.sum_with_product(sign, product_first=name == "A")
                return self.code.py(template, PRODUCT=product, FIRST=first, AGAIN=again, **holes)
        return None

    def _alike(self, operands: Operands, one: Abstract, other: Abstract) -> Operands:
        """CPython is quickest when both operands are of one type, so beside a float a whole
        constant becomes one."""
        alike = dict(operands)
        for name, opposite in (("A", other), ("B", one)):
            value = operands[name]
            is_float = opposite.within(NUMBERS) and opposite.kinds & REAL
            if is_float and isinstance(value, ast.Constant) and type(value.value) is int:
                alike[name] = self.code.py("VALUE", VALUE=float(value.value))
        return alike

    def _equality(
        self, node: tree.Node, operator: str, operands: Operands, one: Abstract, other: Abstract
    ) -> ast.expr:
        may_overload = self.proof.overloads and not one.within(PRIMITIVES)
        if may_overload or not (one.within(PRIMITIVES) or other.within(PRIMITIVES)):
            return self._plain(node, operator, operands)
        if any(each.within(kind) for each in (one, other) for kind in (BOOL, NONE)):
            return self.code.py("A is B" if operator == "==" else "A is not B", **operands)
        if other == ZERO:
            # Python's remainder may have another sign, but it is zero just as often.
            operands = {**operands, "A": self._bare_remainders.get(operands["A"], operands["A"])}
        # To Python, `True` equals 1.
        pairs = ("A", one, other), ("B", other, one)
        tests: Tests = [
            (name, "type(IT) is not bool")
            for name, side, opposite in pairs
            if side.may_be(BOOL) and opposite.may_be(NUMBERS)
        ]
        if not tests:
            return self.code.py(f"A {operator} B", **operands)
        return self._guarded(node, operator, operands, tests)


class ProvenAnnotations(Annotations):
    def __init__(self, code: Emitter, variables: Variables, proof: Proof) -> None:
        super().__init__(code, variables)
        self.proof = proof

    def conformed(
        self,
        value: ast.expr,
        annotation: tree.Annotation,
        source: tree.Node,
        or_none: bool = False,
        parameter: Phrase | None = None,
    ) -> ast.expr:
        if self.proof.surely_fits(self.proof.of(source), annotation, NONE if or_none else 0):
            return value
        conformed, test = super().conformed, TYPE_TESTS.get(annotation.written)

        def plain(it: ast.expr) -> ast.expr:
            return conformed(it, annotation, source, or_none, parameter)

        return self.code.tested(value, test, lambda it: it, plain) if test else plain(value)
