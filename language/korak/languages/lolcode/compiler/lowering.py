"""LOLCODE on the shared lowering."""

import ast
import math
from typing import ClassVar

from korak.compiler import wrapping
from korak.compiler.emitter import THIS
from korak.compiler.expressions import lower_literal, lower_logical
from korak.compiler.generated import Storage
from korak.compiler.linker import LoweringSetup
from korak.compiler.lowering import ExpressionHandlers, StatementHandlers
from korak.compiler.open_objects import OpenLowering
from korak.compiler.program import Program, ProgramFile
from korak.compiler.quick import Quick
from korak.compiler.templates import PythonName
from korak.compiler.wholes import Wholes
from korak.compiler.wrapping import FLOATS, INTS
from korak.languages.lolcode.runtime import messages as own
from korak.languages.lolcode.runtime import operators, slots, values
from korak.languages.lolcode.syntax.words import ARITHMETIC, STEPS, TESTS
from korak.library import Table
from korak.runtime import console as consoles
from korak.runtime import name_tables
from korak.runtime.integers import signed
from korak.runtime.support import by_name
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
    writes = tree.Assign | tree.Step
    return isinstance(node, tree.Evaluate) and not isinstance(node.expression, writes)


_HELPERS = {
    **name_tables.SUPPORT,
    **{"get_at": slots.get, "put_at": slots.put, "as_name": values.as_key},
    **{"quotient": operators.BINARY["QUOSHUNT OF"], "remainder": operators.BINARY["MOD OF"]},
    **by_name(write, read_line, signed, values.Bukkit, operators.finite, operators.matches),
    **by_name(slots.get, slots.members_of, slots.has_member, slots.add_member),
    **by_name(slots.selected, slots.callee, slots.library),
}


class LolcodeLowering(OpenLowering):
    unary_operations = operators.UNARY
    binary_operations = operators.BINARY
    quick_operations = _QUICK
    boolean_operators = frozenset(TESTS)
    negation = "NOT"
    # The `IT` of the current scope. A block that stores none shares that of the scope around it.
    it: Storage

    def __init__(self, program: Program, file: ProgramFile) -> None:
        super().__init__(program, file)
        whole_operators = {*ARITHMETIC, *STEPS.values()}
        self._wholes = Wholes(file.statements, whole_operators, self.variables.sure_symbol)

    def expression(self, node: tree.Expression) -> ast.expr:
        value = super().expression(node)
        if self._wholes.holds(node):
            self.code.sure_types[value] = int
        return value

    def truth_of(self, node: tree.Node, value: ast.expr) -> ast.expr:
        return value

    def _logical(self, node: tree.Logical) -> ast.expr:
        return self.py("True if TEST else False", TEST=lower_logical(self, node))

    def _literal(self, node: tree.Literal) -> ast.expr:
        if isinstance(node.value, Table):
            return self.code.call(node, "library", self.code.held(node.value))
        if node.value in (math.inf, -math.inf):
            return self.code.failure_at(node, "runtime", own.OVERFLOW())
        return lower_literal(self, node)

    def _this(self, node: tree.This) -> ast.expr:
        fault = self.code.failure_at(node, "runtime", own.NO_ME())
        if self.code.function_node is None:
            return fault
        return self.py("ME if ME is not None else FAULT", ME=THIS, FAULT=fault)

    # IT

    def _new_it(self, value: ast.expr) -> None:
        self.it = self.variables.last_value()
        self.variables.assign(self.it, value)

    def module(self, gives_value: bool) -> ast.FunctionDef:
        if self.program.is_prompt:
            self.program.namespace.values.setdefault(_PROMPT_IT, None)
            self.it = Storage(PythonName(_PROMPT_IT), None)
        else:
            self._new_it(self.blank())
        return super().module(gives_value)

    def function(
        self, node: tree.Function, name: str, doc: str, receiver: PythonName | None = None
    ) -> ast.expr:
        outer = self.it
        lowered = super().function(node, name, doc, receiver)
        self.it = outer
        return lowered

    def enter_function(self, node: tree.Function) -> None:
        self._new_it(self.blank())

    def returned(self, value: tree.Expression | None, at: tree.Node) -> ast.expr:
        falls_off_end = isinstance(at, tree.Function)
        return self.variables.load(self.it) if falls_off_end else super().returned(value, at)

    def block(self, node: tree.Block) -> None:
        outer, function = self.it, self.code.current.node
        has_own = node.statements is (function.body if function else self.file).statements
        if not has_own and any(map(_sets_it, node.statements)):
            self._new_it(self.variables.load(outer))
        super().block(node)
        self.it = outer

    def _evaluate(self, node: tree.Evaluate) -> None:
        if _sets_it(node):
            self.variables.assign(self.it, self.expression(node.expression))
            self.note_value(self.variables.load(self.it))
        else:
            self.effect(node.expression)

    statement_handlers: ClassVar[StatementHandlers] = {
        **OpenLowering.statement_handlers,
        tree.Evaluate: _evaluate,
    }
    expression_handlers: ClassVar[ExpressionHandlers] = {
        **OpenLowering.expression_handlers,
        tree.Literal: _literal,
        tree.Logical: _logical,
        tree.This: _this,
        tree.ObjectLiteral: lambda self, node: self.py("Bukkit()"),
        tree.ReadLine: lambda self, node: self.code.call(node, "read_line"),
        tree.LastValue: lambda self, node: self.variables.load(self.it),
    }


LOWERING = LoweringSetup(LolcodeLowering, _HELPERS)
