"""Slow on the shared lowering."""

from __future__ import annotations

import ast
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import ClassVar

from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.binding.symbols import Symbol
from korak.compiler import wrapping
from korak.compiler.lowering import Lowering
from korak.compiler.operations import Operands, Quick
from korak.compiler.wrapping import FLOATS, INTS
from korak.languages.slow.compiler.counters import plain_counter
from korak.languages.slow.runtime import calls, containers, operators, values
from korak.languages.slow.runtime.messages import error_class
from korak.languages.slow.runtime.values import Value
from korak.runtime.integers import HIGHEST, signed
from korak.syntax import tree

_COMPARING = ("==", "!=", *operators.COMPARISONS)
_UINTS = values.UInt, values.UInt
_UINT_FIRST, _UINT_SECOND = (values.UInt, int), (int, values.UInt)


def _comparing(sign: str) -> list[Quick]:
    """Beside an int, a uint counts as negative if its highest bit is set."""
    plain = f"A {sign} B"
    return [
        *(Quick(kinds, plain) for kinds in (INTS, FLOATS, _UINTS)),
        Quick(_UINT_FIRST, f"(A if A <= {HIGHEST} else signed(A)) {sign} B"),
        Quick(_UINT_SECOND, f"A {sign} (B if B <= {HIGHEST} else signed(B))"),
    ]


_QUICK = {
    **{
        sign: [
            *wrapping.arithmetic(sign),
            Quick(FLOATS, f"A {sign} B"),
            Quick(_UINT_SECOND, wrapping.wrapped(sign)),
            Quick(_UINT_FIRST, wrapping.wrapped(sign)),
        ]
        for sign in "+-*"
    },
    **{sign: _comparing(sign) for sign in _COMPARING},
    "/": [Quick(FLOATS, "A / B if B else divide(A, B)")],
    "//": [Quick(INTS, "A // B if B > 0 else floor_divide(A, B)")],
    "%": [
        *wrapping.cutting("%", "remainder"),
        Quick(_UINT_FIRST, f"A % B if A <= {HIGHEST} else remainder(A, B)", wrapping.POSITIVE),
    ],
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
    error_class = staticmethod(error_class)

    @cached_property
    def counters(self) -> set[Symbol]:
        """Making a uint is slow, so these loop variables hold ints until a uint is needed."""
        return set()

    @cached_property
    def plain_counts(self) -> dict[ast.expr, ast.expr]:
        """For each read of a counter, the same without the making of a uint."""
        return {}

    def items(self, node: tree.EachLoop) -> ast.expr:
        counter = plain_counter(self.linker, node)
        if counter is None:
            return super().items(node)
        self.counters.add(counter)
        return self.py_at(node.source, "RANGE.rest", RANGE=self.expression(node.source))

    def _operate(
        self, node: tree.Node, operator: str, operands: Operands, operation: Callable[..., Value]
    ) -> ast.expr:
        """Beside an int, a counter would be converted to an int anyway."""
        operate = super()._operate
        counts = [name for name, value in operands.items() if value in self.plain_counts]
        if len(counts) != 1 or len(operands) != 2 or operator not in _QUICK:
            return operate(node, operator, operands, operation)
        counter, other = counts[0], "B" if counts == ["A"] else "A"
        as_uint, written = operands[counter], operands[other]
        plain = {**operands, counter: self.plain_counts[as_uint]}
        if isinstance(written, ast.Constant):
            is_int = type(written.value) is int
            return operate(node, operator, plain if is_int else operands, operation)

        def on_ints(kept: Operands) -> ast.expr:
            # The other branch may share this node, so it is sure only meanwhile.
            self.sure_types[kept[other]] = int
            lowered = operate(node, operator, {**plain, **kept}, operation)
            del self.sure_types[kept[other]]
            return lowered

        return self.guarded(
            {other: written},
            [(other, "type(IT) is int")],
            on_ints,
            lambda kept: operate(node, operator, {**operands, **kept}, operation),
        )

    def get_element(self, node: tree.Index, owner: ast.expr, index: ast.expr) -> ast.expr:
        count, get_element = self.plain_counts.get(index), super().get_element
        if count is None:
            return get_element(node, owner, index)
        first, again = self.kept(owner)
        return self.py_at(
            node,
            "IT[COUNT] if type(FIRST) is list and COUNT < len(IT) else PLAIN",
            FIRST=first,
            IT=again,
            COUNT=count,
            PLAIN=get_element(node, again, index),
        )

    def blank(self) -> ast.expr:
        return self.py("blank")

    def loaded(self, node: tree.Name, symbol: Symbol, value: ast.expr) -> ast.expr:
        if symbol in self.counters:
            self.sure_types[value] = int
            self.stable.add(value)
            as_uint = self.py("UInt(VALUE)", VALUE=value)
            self.plain_counts[as_uint] = value
            return as_uint
        if symbol.kind != SymbolKind.VARIABLE or getattr(symbol.node, "value", None):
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
