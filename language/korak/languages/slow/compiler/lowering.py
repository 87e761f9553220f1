"""Slow on the shared lowering."""

from __future__ import annotations

import ast
from collections.abc import Callable
from typing import ClassVar

from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.binding.symbols import Symbol
from korak.compiler import wrapping
from korak.compiler.emitter import Operands
from korak.compiler.expressions import EXPRESSIONS, lower_unary
from korak.compiler.linker import LoweringSetup
from korak.compiler.lowering import ExpressionHandlers, Lowering
from korak.compiler.program import Program, ProgramFile
from korak.compiler.quick import Quick
from korak.compiler.statements import STATEMENTS
from korak.compiler.whole_lowering import WholeLowering
from korak.compiler.wholes import Arithmetic
from korak.compiler.wrapping import FLOATS, INTS
from korak.languages.slow.compiler.counters import plain_counter
from korak.languages.slow.runtime import calls, containers, operators, values
from korak.languages.slow.runtime.messages import error_class
from korak.runtime.integers import HIGHEST, signed
from korak.runtime.support import by_name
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
_HELPERS = {
    "blank": values.blank,
    "matches": operators.equal,
    **by_name(values.truth, signed, values.UInt),
    **by_name(operators.divide, operators.floor_divide, operators.remainder),
    **by_name(containers.items, containers.make_range, containers.key_of),
    **by_name(containers.get_at, containers.put_at, containers.assign_at),
    **by_name(calls.get, calls.put, calls.callee, calls.unassigned),
}


class SlowLowering(Lowering):
    unary_operations = operators.UNARY
    binary_operations = operators.BINARY
    quick_operations = _QUICK
    boolean_operators = frozenset({*_COMPARING, "^^", "!"})
    statements_have_values = True
    negation = "!"

    def __init__(self, program: Program, file: ProgramFile) -> None:
        super().__init__(program, file)
        # Making a uint is slow, so these loop variables hold ints until a uint is needed.
        self.counters: set[Symbol] = set()
        # For each read of a counter as a uint, the read of the int behind it.
        self.plain_counts: dict[ast.expr, ast.expr] = {}

    def items(self, node: tree.EachLoop) -> ast.expr:
        counter = plain_counter(self.program, node)
        if counter is None or self.variables.are_inspected:
            return super().items(node)
        self.counters.add(counter)
        return self.py_at(node.source, "RANGE.rest", RANGE=self.expression(node.source))

    def operate(self, node: tree.Expression, operator: str, operands: Operands) -> ast.expr:
        """Beside an int, a counter would be converted to an int anyway."""
        operate = super().operate
        counts = [name for name, value in operands.items() if value in self.plain_counts]
        if len(counts) != 1 or len(operands) != 2 or operator not in _QUICK:
            return operate(node, operator, operands)
        counter, other = counts[0], "B" if counts == ["A"] else "A"
        as_uint, written = operands[counter], operands[other]
        plain = {**operands, counter: self.plain_counts[as_uint]}
        if isinstance(written, ast.Constant):
            is_int = type(written.value) is int
            return operate(node, operator, plain if is_int else operands)

        def on_ints(kept: Operands) -> ast.expr:
            # The other branch may share this node, so its type is sure only in this one.
            self.code.sure_types[kept[other]] = int
            lowered = operate(node, operator, {**plain, **kept})
            del self.code.sure_types[kept[other]]
            return lowered

        return self.code.guarded(
            {other: written},
            [(other, "type(IT) is int")],
            on_ints,
            lambda kept: operate(node, operator, {**operands, **kept}),
        )

    def get_element(self, node: tree.Index, owner: ast.expr, index: ast.expr) -> ast.expr:
        count, get_element = self.plain_counts.get(index), super().get_element
        if count is None:
            return get_element(node, owner, index)
        first, again = self.code.kept(owner)
        template = "IT[N] if type(FIRST) is list and N < len(IT) else PLAIN"
        plain = get_element(node, again, index)
        return self.py_at(node, template, FIRST=first, IT=again, N=count, PLAIN=plain)

    def blank(self) -> ast.expr:
        return self.py("blank")

    def loaded(self, node: tree.Name, symbol: Symbol, value: ast.expr) -> ast.expr:
        if symbol in self.counters:
            self.code.sure_types[value] = int
            self.code.stable.add(value)
            as_uint = self.py("UInt(VALUE)", VALUE=value)
            self.plain_counts[as_uint] = value
            return as_uint
        if symbol.kind != SymbolKind.VARIABLE or getattr(symbol.node, "value", None):
            return value
        # A `var` that was declared without a value may still have none.
        template = "VALUE if VALUE is not blank else unassigned(NAME)"
        return self.py_at(node, template, VALUE=value, NAME=node.name)

    def _unary(self, node: tree.Unary) -> ast.expr:
        match node:
            case tree.Unary(operator="-", operand=tree.Literal(value=int() | float() as number)):
                return self.py("VALUE", VALUE=operators.UNARY["-"](number))
        return lower_unary(self, node)

    def _range(self, node: tree.Range) -> ast.expr:
        bounds = node.first, node.last, node.step
        lowered = [self.expression(each) if each else self.py("unset") for each in bounds]
        return self.code.call(node, "make_range", *lowered)

    def entry_key(self, node: tree.Expression) -> ast.expr:
        return self.code.call(node, "key_of", self.expression(node))

    def store(
        self, target: tree.Expression, value: Callable[[], ast.expr], source: tree.Node
    ) -> ast.expr:
        """The value is evaluated before the target's owner and index."""
        if isinstance(target, tree.Index):
            operands = [value(), self.expression(target.owner), self.expression(target.index)]
            return self.code.call(target, "assign_at", *operands)
        if isinstance(target, tree.Member):
            first = value()
            refusal = self.put_member(target, self.expression(target.owner), self.py("None"))
            return self.py("(FIRST, REFUSAL)", FIRST=first, REFUSAL=refusal)
        return super().store(target, value, source)

    def callable(self, node: tree.Call) -> ast.expr:
        callee, count = node.callee, len(node.arguments)
        builtin = self.program.builtin_of(callee)
        if builtin and builtin.takes(count):
            return self.py("FUNCTION", FUNCTION=self.code.held(builtin.implementation))
        may_inline = count == 1 and not self.variables.are_inspected
        if may_inline and isinstance(callee, tree.Member) and callee.identifier.name == "append":
            return self.code.tested(
                self.expression(callee.owner),
                "type(IT) is list",
                lambda it: self.py("IT.append", IT=it),
                lambda it: self.py("callee(IT, 1)", IT=self.get_member(callee, it)),
            )
        return super().callable(node)

    statement_handlers = STATEMENTS
    expression_handlers: ClassVar[ExpressionHandlers] = {
        **EXPRESSIONS,
        tree.Unary: _unary,
        tree.Range: _range,
    }


class OptimisingLowering(WholeLowering, SlowLowering):
    arithmetic = Arithmetic({"+": "+", "-": "-", "*": "*", "//": "", "%": "%"}, bits=64)


LOWERING = LoweringSetup(SlowLowering, _HELPERS, lambda program: OptimisingLowering, error_class)
