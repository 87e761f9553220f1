"""Operators, conditions, loops and annotations, with only the checks that can fail."""

from __future__ import annotations

import ast

from korak.compiler.operations import Operands, Tests
from korak.languages.bosscript.compiler.optimiser import arithmetic, heap
from korak.languages.bosscript.compiler.optimiser.abstract import (
    BOOL,
    INT,
    NONE,
    NUMBERS,
    REAL,
    STR,
    Abstract,
)
from korak.languages.bosscript.compiler.optimiser.accesses import PLAIN_KINDS, type_name_of
from korak.languages.bosscript.compiler.optimiser.evaluation import ONE
from korak.languages.bosscript.compiler.optimiser.guards import GuardedLowering
from korak.languages.bosscript.runtime import operators
from korak.reporting.messages import Phrase
from korak.syntax import tree

PRIMITIVES = NUMBERS | STR | BOOL | NONE
TYPE_TESTS = {
    "broj": "type(IT) in number_types",
    "tekst": "type(IT) is str",
    "logički": "type(IT) is bool",
    "niz": "type(IT) is list",
    "objekat": "type(IT) is dict",
}


def surely_is(value: Abstract, name: str, dimensions: int = 0, also: int = 0) -> bool:
    """Whether the value is of the built-in type, or of the kinds `also`."""
    if dimensions:
        arrays = [each for each in value.sites if isinstance(each, heap.Array)]
        inside = (surely_is(each.contents.value, name, dimensions - 1) for each in arrays)
        return value.made_by(heap.Array, also) and all(inside)
    if name == "nepoznato":
        return True
    if name == "funkcija":
        return value.made_by(heap.Function, also)
    sites_fit = all(type_name_of(each) == name for each in value.sites)
    return sites_fit and not value.kinds & ~(PLAIN_KINDS.get(name, 0) | also)


def _has_shape(site: heap.Site, record: heap.Record) -> bool:
    held = site.fixed_fields() if isinstance(site, heap.Object) else None
    return (
        held is not None
        and held.keys() == set(record.names)
        and all(
            surely_is(held[field.identifier.name], choice.name, choice.dimensions)
            if isinstance(choice := field.annotation, tree.NamedType) and not choice.declared
            else False
            for field in record.node.fields
        )
    )


class OperationLowering(GuardedLowering):
    def lower_literal(self, node: tree.Literal) -> ast.expr:
        if node in self.proof.real_literals:
            return self.py("VALUE", VALUE=float(node.value))
        return super().lower_literal(node)

    def condition(self, node: tree.Expression) -> ast.expr:
        if self.of(node).within(BOOL):
            return self.expression(node)
        return self.truth_of(node, self.expression(node))

    def unary(
        self, node: tree.Expression, operator: str, operand: tree.Expression, value: ast.expr
    ) -> ast.expr:
        known = self.of(operand)
        if operator == "!" and known.within(BOOL):
            return self.py("not VALUE", VALUE=value)
        if operator == "!":
            first, again = self.kept(value)
            return self.py("FIRST is None or IT is False", FIRST=first, IT=again)
        if len(operator) == 2:
            return self._on_numbers(node, operator, {"A": value, "B": self.py("1")}, known, ONE)
        if not known.within(NUMBERS):
            return super().unary(node, operator, operand, value)
        return value if operator == "+" else self.py(arithmetic.negation(known).template, A=value)

    def binary(
        self,
        node: tree.Expression,
        operator: str,
        left_node: tree.Expression,
        left: ast.expr,
        right_node: tree.Expression,
    ) -> ast.expr:
        one, other = self.of(left_node), self.of(right_node)
        operands = self._alike({"A": left, "B": self.expression(right_node)}, one, other)
        self.point_at(node)
        if operator in ("==", "!="):
            return self._equality(node, operator, operands, one, other)
        if operator == "+" and one.within(STR):
            shown = "B" if other.within(STR) else "str(B)" if other.within(INT) else "show(B)"
            return self.py(f"A + {shown}", **operands)
        if operator != "+" or not one.may_be(STR) or not other.within(STR):
            return self._on_numbers(node, operator, operands, one, other)
        return self.guarded(
            operands,
            [("A", TYPE_TESTS["tekst"])],
            lambda both: self.py("A + B", **both),
            lambda both: self._plain(node, operator, both),
        )

    def _plain(self, node: tree.Node, operator: str, operands: Operands) -> ast.expr:
        if operator in ("++", "--"):
            return self.py_at(
                node, "STEP(A)", STEP=self.held(operators.UNARY[operator]), **operands
            )
        operation = self.held(operators.BINARY[operator])
        return self.py_at(node, "OPERATION(A, B)", OPERATION=operation, **operands)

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
            return self.py_at(node, plan.template, T=self.temporary(), **both)

        if not tests and not plan.rereads:
            return quick(operands)
        return self.guarded(operands, tests, quick, lambda both: self._plain(node, operator, both))

    def _alike(self, operands: Operands, one: Abstract, other: Abstract) -> Operands:
        """CPython is quickest when both operands are of one type, so beside a float a whole
        constant becomes one."""
        alike = dict(operands)
        for name, opposite in (("A", other), ("B", one)):
            value = operands[name]
            is_float = opposite.within(NUMBERS) and opposite.kinds & REAL
            if is_float and isinstance(value, ast.Constant) and type(value.value) is int:
                alike[name] = self.py("VALUE", VALUE=float(value.value))
        return alike

    def _equality(
        self, node: tree.Node, operator: str, operands: Operands, one: Abstract, other: Abstract
    ) -> ast.expr:
        may_overload = self.proof.overloads and not one.within(PRIMITIVES)
        if may_overload or not (one.within(PRIMITIVES) or other.within(PRIMITIVES)):
            return self._plain(node, operator, operands)
        if any(each.within(kind) for each in (one, other) for kind in (BOOL, NONE)):
            return self.py("A is B" if operator == "==" else "A is not B", **operands)
        # To Python, `True` equals 1.
        pairs = ("A", one, other), ("B", other, one)
        tests: Tests = [
            (name, "type(IT) is not bool")
            for name, side, opposite in pairs
            if side.may_be(BOOL) and opposite.may_be(NUMBERS)
        ]
        if not tests:
            return self.py(f"A {operator} B", **operands)
        return self.guarded(
            operands,
            tests,
            lambda both: self.py(f"A {operator} B", **both),
            lambda both: self._plain(node, operator, both),
        )

    def counter_values(self, node: tree.CountedLoop) -> ast.expr:
        first, last = self.of(node.first), self.of(node.last)
        if node.step or not first.within(INT) or not last.within(INT):
            return super().counter_values(node)
        bounds = {"A": self.expression(node.first), "B": self.expression(node.last)}
        if first.high <= last.low:
            return self.py("range(A, B + 1)", **bounds)
        template = "range(A, B + 1) if A <= B else range(A, B - 1, -1)"
        return self.guarded(bounds, [], lambda both: self.py(template, **both), None)

    def surely_fits(self, value: Abstract, annotation: tree.Annotation, also: int) -> bool:
        for choice in tree.named_types(annotation):
            if choice.declared is None:
                fits = surely_is(value, choice.name, choice.dimensions, also)
            else:
                fits = not choice.dimensions and self._is_declared_type(
                    value, choice.declared, also
                )
            if fits:
                return True
        return False

    def _is_declared_type(self, value: Abstract, name: tree.Name, also: int) -> bool:
        declared = self.of(name)
        if name.maybe or declared.kinds or len(declared.sites) > 1:
            return False
        (site,) = declared.sites
        if isinstance(site, heap.Record) and value.made_by(heap.Object, also):
            return all(_has_shape(each, site) for each in value.sites)
        if not isinstance(site, heap.Model) or not site.is_single:
            return False
        lineages = (each.model.lineage for each in value.sites if isinstance(each, heap.Instance))
        return value.made_by(heap.Instance, also) and all(site in each for each in lineages)

    def conformed(
        self,
        value: ast.expr,
        annotation: tree.Annotation,
        source: tree.Node,
        or_nothing: bool = False,
        parameter: Phrase | None = None,
    ) -> ast.expr:
        if self.surely_fits(self.of(source), annotation, NONE if or_nothing else 0):
            return value
        plain = super().conformed
        if annotation.written not in TYPE_TESTS:
            return plain(value, annotation, source, or_nothing, parameter)
        return self.guarded(
            {"A": value},
            [("A", TYPE_TESTS[annotation.written])],
            lambda held: held["A"],
            lambda held: plain(held["A"], annotation, source, or_nothing, parameter),
        )
