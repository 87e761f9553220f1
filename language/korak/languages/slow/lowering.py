"""Slow on the shared lowering."""

from __future__ import annotations

import ast
from collections.abc import Callable, Mapping, Sequence
from typing import ClassVar

from korak.analysis import symbols
from korak.analysis.symbols import Symbol
from korak.languages.slow import calls, containers, operators, values
from korak.languages.slow.faults import error_class
from korak.languages.slow.library import native
from korak.runtime import wrapping
from korak.runtime.integers import signed
from korak.runtime.lowering import Lowering
from korak.runtime.operations import Quick
from korak.runtime.wrapping import FLOATS, INTS
from korak.syntax import tree

_COMPARING = ("==", "!=", *operators.COMPARISONS)
_QUICK = {
    **{
        sign: [
            *wrapping.arithmetic(sign),
            Quick(FLOATS, f"A {sign} B"),
            Quick((int, values.UInt), wrapping.wrapped(sign)),
        ]
        for sign in "+-*"
    },
    **{sign: [Quick(INTS, f"A {sign} B"), Quick(FLOATS, f"A {sign} B")] for sign in _COMPARING},
    "/": [Quick(FLOATS, "A / B if B else divide(A, B)")],
    "//": [Quick(INTS, "A // B if B > 0 else floor_divide(A, B)")],
    "%": wrapping.cutting("%", "remainder"),
    **wrapping.STEPS,
}


class SlowLowering(Lowering):
    support: ClassVar[Mapping[str, object]] = {
        "blank": values.blank,
        "matches": operators.equal,
        **{
            helper.__name__: helper
            for helper in (
                *(values.truth, signed, values.UInt),
                *(operators.divide, operators.floor_divide, operators.remainder),
                *(containers.items, containers.make_range, containers.key_of),
                *(containers.get_at, containers.put_at, containers.assign_at),
                *(calls.get, calls.put, calls.callee, calls.unassigned),
            )
        },
    }
    unary_operations = operators.UNARY
    binary_operations = operators.BINARY
    quick_operations: ClassVar[Mapping[str, Sequence[Quick]]] = _QUICK
    boolean_operators = frozenset({*_COMPARING, "^^", "!"})
    statements_have_values = True
    value_of_builtin = staticmethod(native)
    error_class = staticmethod(error_class)

    def blank(self) -> ast.expr:
        return self.py("blank")

    def loaded(self, node: tree.Name, symbol: Symbol, value: ast.expr) -> ast.expr:
        if symbol.kind != symbols.VARIABLE or getattr(symbol.node, "value", None):
            return value
        template = "VALUE if VALUE is not blank else unassigned(NAME)"
        return self.py_at(node, template, VALUE=value, NAME=node.name)

    def lower_unary(self, node: tree.Unary) -> ast.expr:
        match node:
            case tree.Unary(operator="!"):
                return self.py("not TEST", TEST=self.condition(node.operand))
            case tree.Unary(operator="-", operand=tree.Literal(value=int() | float() as number)):
                return self.py("VALUE", VALUE=operators.UNARY["-"](number))
        return super().lower_unary(node)

    def lower_range(self, node: tree.Range) -> ast.expr:
        parts = node.first, node.last, node.step
        lowered = [self.expression(part) if part else self.py("unset") for part in parts]
        return self.py_at(node, "make_range(*PARTS)", PARTS=lowered)

    def entry_key(self, node: tree.Expression) -> ast.expr:
        return self.py_at(node, "key_of(KEY)", KEY=self.expression(node))

    def store(
        self, target: tree.Expression, value: Callable[[], ast.expr], source: tree.Node
    ) -> ast.expr:
        """The value is evaluated before the parts of the target."""
        if isinstance(target, tree.Index):
            parts = [value(), self.expression(target.owner), self.expression(target.index)]
            return self.py_at(target, "assign_at(*PARTS)", PARTS=parts)
        if isinstance(target, tree.Member):
            first = value()
            refusal = self.put_member(target, self.expression(target.owner), self.py("None"))
            return self.py("(FIRST, REFUSAL)", FIRST=first, REFUSAL=refusal)
        return super().store(target, value, source)

    def callable(self, node: tree.Call) -> ast.expr:
        callee, count = node.callee, len(node.arguments)
        builtin = self.linker.builtin_of(callee)
        if builtin and builtin.takes(count):
            return self.py("FUNCTION", FUNCTION=self.held(builtin.implementation))
        if isinstance(callee, tree.Member) and (callee.identifier.name, count) == ("append", 1):
            return self.guarded(
                {"A": self.expression(callee.owner)},
                [("A", "type(IT) is list")],
                lambda kept: self.py("A.append", **kept),
                lambda kept: self.py("callee(IT, 1)", IT=self.get_member(callee, kept["A"])),
            )
        return super().callable(node)


LOWERING = SlowLowering
