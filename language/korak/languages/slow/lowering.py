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
from korak.runtime.lowering import Lowering
from korak.runtime.operations import Quick
from korak.syntax import tree

_COMPARING = ("==", "!=", *operators.COMPARISONS)


def _wrapping(result: str) -> str:
    return f"T if (T := {result}).bit_length() < 64 else signed(T)"


_INTS, _FLOATS = (int, int), (float, float)
# CPython is quickest at comparing numbers below this.
_SMALL = 2**30 - 1
_POSITIVE = range(1, _SMALL)


def _arithmetic(sign: str, cannot_wrap: str) -> list[Quick]:
    result = f"A {sign} B"
    return [
        Quick(_INTS, f"{result} if {cannot_wrap} else {_wrapping(result)}", _POSITIVE),
        Quick(_INTS, _wrapping(result)),
        Quick(_FLOATS, result),
        Quick((int, values.UInt), _wrapping(result)),
    ]


_QUICK = {
    "+": _arithmetic("+", f"A < {_SMALL}"),
    "-": _arithmetic("-", f"A > -{_SMALL}"),
    "*": _arithmetic("*", f"A < {_SMALL} and A > -{_SMALL}"),
    **{sign: [Quick(_INTS, f"A {sign} B"), Quick(_FLOATS, f"A {sign} B")] for sign in _COMPARING},
    "/": [Quick(_FLOATS, "A / B if B else divide(A, B)")],
    "//": [Quick(_INTS, "A // B if B > 0 else floor_divide(A, B)")],
    "%": [
        Quick(_INTS, "A % B if A >= 0 else -(-A % B)", _POSITIVE),
        Quick(_INTS, "A % B if A >= 0 and B > 0 else remainder(A, B)"),
    ],
    "++": [Quick((int,), f"A + 1 if A < {_SMALL} else signed(A + 1)")],
    "--": [Quick((int,), f"A - 1 if A > -{_SMALL} else signed(A - 1)")],
}


class SlowLowering(Lowering):
    support: ClassVar[Mapping[str, object]] = {
        "blank": values.blank,
        "matches": operators.equal,
        **{
            helper.__name__: helper
            for helper in (
                *(values.truth, values.signed, values.UInt),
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
