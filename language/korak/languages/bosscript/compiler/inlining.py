"""The plain lowering with inline paths, for a recorded run, which the optimiser cannot serve.

A debugger may show any variable at any time, and a watch may call any function with any value.
"""

import ast
from functools import partial
from types import MethodType

from korak.compiler.emitter import Operands
from korak.compiler.wrapping import SMALL
from korak.languages.bosscript.compiler.plain import BosscriptLowering
from korak.languages.bosscript.library.array import ARRAY
from korak.languages.bosscript.runtime import annotations, members, numbers
from korak.languages.bosscript.runtime.annotations import SURELY_FITTING, Choices
from korak.languages.bosscript.runtime.calls import native
from korak.languages.bosscript.runtime.operators import COMPARISONS
from korak.languages.bosscript.runtime.values import MEMBER_PREFIX, NUMBER_TYPES, Instance, Value
from korak.reporting.messages import Phrase
from korak.runtime.support import by_name
from korak.syntax import tree

# Zero is left to the helper, which knows its sign.
_SMALL = f"T if (T := {{}}) < {SMALL} and T > -{SMALL} and T else {{}}"
_ON_NUMBERS = {
    ("+", 2): _SMALL.format("A + B", "add(A, B)"),
    ("-", 2): _SMALL.format("A - B", "subtract(A, B)"),
    ("*", 2): _SMALL.format("A * B", "multiply(A, B)"),
    ("++", 1): _SMALL.format("A + 1", "add(A, 1)"),
    ("--", 1): _SMALL.format("A - 1", "subtract(A, 1)"),
    ("%", 2): "A % B if A > 0 and B > 0 else remainder(A, B)",
    ("/", 2): "A / B if B else divide(A, B)",
    **{(sign, 2): f"A {sign} B" for sign in (*COMPARISONS, "==", "!=")},
}
_PUT_OWN = (
    "if type(IT) is MODEL.instance_type and NAME not in MODEL.constants"
    " and NAME not in MODEL.annotations: set_key(IT.__dict__, K, VALUE)\nelse: PLAIN"
)
_IS_ELEMENT = [("A", "type(IT) is list"), ("B", "type(IT) is int")]


def conform(value: Value, choices: Choices, expected: str, parameter: Phrase | None) -> Value:
    if type(value) in SURELY_FITTING.get(expected, ()):
        return value
    return annotations.conform(value, choices, expected, parameter)


def method(owner: Value, name: str, count: int, inside: Value) -> Value:
    if type(owner) is list and (builtin := ARRAY.by_spelling.get(name)) and builtin.is_function:
        return MethodType(native(builtin, count, True), owner)
    if isinstance(owner, Instance) and name not in owner.model.private:
        declared, key = owner.model.methods.get(name), MEMBER_PREFIX + name
        if declared and declared.__code__.co_argcount == count + 1 and key not in owner.__dict__:
            return MethodType(declared, owner)
    return members.method(owner, name, count, inside)


HELPERS = {
    **by_name(numbers.add, numbers.subtract, numbers.multiply, numbers.divide, numbers.remainder),
    **by_name(conform, method),
    "numbers": NUMBER_TYPES,
}


class InliningLowering(BosscriptLowering):
    """Its further helpers are `HELPERS`, and the debugger's `store` and `set_key`."""

    def operate(self, node: tree.Expression, operator: str, operands: Operands) -> ast.expr:
        plain = partial(super().operate, node, operator)
        template = _ON_NUMBERS.get((operator, len(operands)))
        if template is None:
            return plain(operands)
        tests = [
            (name, "type(IT) in numbers")
            for name, value in operands.items()
            if not (isinstance(value, ast.Constant) and type(value.value) in NUMBER_TYPES)
        ]
        self.code.point_at(node)
        temporary = self.code.temporary()
        return self.code.guarded(
            operands, tests, lambda kept: self.py(template, T=temporary, **kept), plain
        )

    def condition(self, node: tree.Expression) -> ast.expr:
        return self.truth_of(node, self.expression(node))

    def get_element(self, node: tree.Index, owner: ast.expr, index: ast.expr) -> ast.expr:
        get_element = super().get_element
        self.code.point_at(node)

        def plain(kept: Operands) -> ast.expr:
            return get_element(node, kept["A"], kept["B"])

        def quick(kept: Operands) -> ast.expr:
            return self.py("A[B] if 0 <= B < len(A) else PLAIN", PLAIN=plain(kept), **kept)

        return self.code.guarded({"A": owner, "B": index}, _IS_ELEMENT, quick, plain)

    def put_element(
        self, node: tree.Index, owner: ast.expr, index: ast.expr, value: ast.expr
    ) -> ast.expr:
        put_element = super().put_element
        self.code.point_at(node)

        def plain(kept: Operands) -> ast.expr:
            return put_element(node, kept["A"], kept["B"], kept["C"])

        def quick(kept: Operands) -> ast.expr:
            template = "store(A, B, C) if 0 <= B < len(A) else PLAIN"
            return self.py(template, PLAIN=plain(kept), **kept)

        return self.code.guarded({"A": owner, "B": index, "C": value}, _IS_ELEMENT, quick, plain)

    def get_member(self, node: tree.Member, owner: ast.expr) -> ast.expr:
        """Inside a model, nothing of its own instances is private."""
        (first, again), name = self.code.kept(owner), node.identifier.name
        holes = {"FIRST": first, "IT": again, "PLAIN": super().get_member(node, again)}
        if self.model is None:
            return self.py("IT[K] if type(FIRST) is dict and K in IT else PLAIN", K=name, **holes)
        is_own = "type(FIRST) is MODEL.instance_type and K in (T := IT.__dict__)"
        more = {"MODEL": self.model_value, "K": MEMBER_PREFIX + name, "T": self.code.temporary()}
        return self.py(f"T[K] if {is_own} else PLAIN", **holes, **more)

    def put_member(self, node: tree.Member, owner: ast.expr, value: ast.expr) -> ast.expr:
        put_member, name = super().put_member, node.identifier.name
        if self.model is None or node is not self.statement_target:
            return put_member(node, owner, value)
        owner, value = self.code.stored(owner), self.code.stored(value)
        holes = {"MODEL": self.model_value, "NAME": name, "K": MEMBER_PREFIX + name}
        self.emit(_PUT_OWN, IT=owner, VALUE=value, PLAIN=put_member(node, owner, value), **holes)
        return self.py("None")
