"""LOLCODE on the shared lowering."""

from __future__ import annotations

import ast
import math
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import ClassVar

from korak.compiler import wrapping
from korak.compiler.open_objects import OpenObjects
from korak.compiler.operations import THIS, Quick
from korak.compiler.templates import PythonName
from korak.compiler.variables import Place
from korak.compiler.wholes import Wholes
from korak.compiler.wrapping import FLOATS, INTS
from korak.languages.lolcode.runtime import messages as own
from korak.languages.lolcode.runtime import operators, slots, values
from korak.languages.lolcode.syntax.words import ARITHMETIC, STEPS, TESTS
from korak.runtime import console as consoles
from korak.runtime import name_tables
from korak.runtime.integers import signed
from korak.syntax import tree

_SIGNS = {"SUM OF": "+", "DIFF OF": "-", "PRODUKT OF": "*"}
_TEXTS = (str, str)
_QUICK = {
    **{
        word: [*wrapping.arithmetic(sign), Quick(FLOATS, f"finite(A {sign} B)")]
        for word, sign in _SIGNS.items()
    },
    **wrapping.STEPS,
    "QUOSHUNT OF": wrapping.cutting("//", "quotient"),
    "MOD OF": wrapping.cutting("%", "remainder"),
    "BIGGR OF": [Quick(INTS, "A if A > B else B")],
    "SMALLR OF": [Quick(INTS, "A if A < B else B")],
    "BOTH SAEM": [Quick(INTS, "A == B"), Quick(_TEXTS, "A == B")],
    "DIFFRINT": [Quick(INTS, "A != B"), Quick(_TEXTS, "A != B")],
    "SMOOSH": [Quick(_TEXTS, "A + B")],
}
_PROMPT_IT = "last"


def write(value: values.Value, ending: str, to_errors: bool) -> None:
    console = consoles.current
    (console.write_error if to_errors else console.write)(values.as_yarn(value) + ending)


def read_line() -> str:
    return consoles.current.read_line() or ""


def _sets_it(node: tree.Statement) -> bool:
    return isinstance(node, tree.Evaluate) and not isinstance(
        node.expression, tree.Assign | tree.Step
    )


class LolcodeLowering(OpenObjects):
    support: ClassVar[Mapping[str, object]] = {
        **name_tables.SUPPORT,
        **{"get_at": slots.get, "put_at": slots.put, "as_name": values.as_key},
        **{"quotient": operators.BINARY["QUOSHUNT OF"], "remainder": operators.BINARY["MOD OF"]},
        **{
            helper.__name__: helper
            for helper in (
                *(write, read_line, signed, values.Bukkit, operators.finite, operators.matches),
                *(slots.get, slots.members_of, slots.has_member, slots.add_member),
                *(slots.selected, slots.callee),
            )
        },
    }
    unary_operations = operators.UNARY
    binary_operations = operators.BINARY
    quick_operations: ClassVar[Mapping[str, Sequence[Quick]]] = _QUICK
    boolean_operators = frozenset(TESTS)
    # The `IT` of the current scope. A block that stores none shares that of the scope around it.
    it: Place

    @cached_property
    def _wholes(self) -> Wholes:
        return Wholes(self.unit.statements, {*ARITHMETIC, *STEPS.values()}, self.sure_symbol)

    def expression(self, node: tree.Expression) -> ast.expr:
        value = super().expression(node)
        if self._wholes.holds(node):
            self.sure_types[value] = int
        return value

    def truth_of(self, node: tree.Node, value: ast.expr) -> ast.expr:
        return value

    def lower_logical(self, node: tree.Logical) -> ast.expr:
        return self.py("True if TEST else False", TEST=super().lower_logical(node))

    def lower_unary(self, node: tree.Unary) -> ast.expr:
        if node.operator == "NOT":
            return self.py("not TEST", TEST=self.condition(node.operand))
        return super().lower_unary(node)

    def lower_literal(self, node: tree.Literal) -> ast.expr:
        if node.value in (math.inf, -math.inf):
            return self.failure_at(node, "runtime", own.OVERFLOW())
        return super().lower_literal(node)

    def lower_objectliteral(self, node: tree.ObjectLiteral) -> ast.expr:
        return self.py("Bukkit()")

    def lower_readline(self, node: tree.ReadLine) -> ast.expr:
        return self.py_at(node, "read_line()")

    def lower_this(self, node: tree.This) -> ast.expr:
        fault = self.failure_at(node, "runtime", own.NO_ME())
        if self.frame.host.function is None:
            return fault
        return self.py("ME if ME is not None else FAULT", ME=THIS, FAULT=fault)

    # IT

    def _new_it(self, value: ast.expr) -> None:
        self.it = self.hidden_variable()
        self.set_place(self.it, value)

    def module(self, statements: list[tree.Statement], gives_value: bool) -> ast.FunctionDef:
        if self.linker.is_prompt:
            self.linker.namespace.setdefault(_PROMPT_IT, None)
            self.it = Place(PythonName(_PROMPT_IT), None)
        else:
            self._new_it(self.blank())
        return super().module(statements, gives_value)

    def method(self, node: tree.Function, name: str, doc: str) -> ast.expr:
        outer = self.it
        lowered = super().method(node, name, doc)
        self.it = outer
        return lowered

    def enter_function(self, node: tree.Function) -> None:
        self._new_it(self.blank())

    def returned(self, value: tree.Expression | None, at: tree.Node) -> ast.expr:
        return (
            self.get_place(self.it)
            if isinstance(at, tree.Function)
            else super().returned(value, at)
        )

    def block(self, node: tree.Block) -> None:
        outer, function = self.it, self.frame.function
        has_own = node.statements is (
            function.body.statements if function else self.unit.statements
        )
        if not has_own and any(map(_sets_it, node.statements)):
            self._new_it(self.get_place(outer))
        super().block(node)
        self.it = outer

    def lower_lastvalue(self, node: tree.LastValue) -> ast.expr:
        return self.get_place(self.it)

    def lower_evaluate(self, node: tree.Evaluate) -> None:
        if _sets_it(node):
            self.set_place(self.it, self.expression(node.expression))
            self._note_value(self.get_place(self.it))
        else:
            self.effect(node.expression)


LOWERING = LolcodeLowering
