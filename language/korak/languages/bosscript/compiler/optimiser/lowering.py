"""The optimising lowering: straight through Python wherever the proof says that does the same."""

from __future__ import annotations

import ast
import sys
from functools import partial
from itertools import repeat
from typing import ClassVar

from korak.compiler.emitter import Operands
from korak.compiler.expressions import lower_call, lower_literal
from korak.compiler.lowering import ExpressionHandlers
from korak.compiler.program import Program, ProgramFile
from korak.languages.bosscript import library
from korak.languages.bosscript.compiler.optimiser import heap
from korak.languages.bosscript.compiler.optimiser.abstract import (
    BOOL,
    INT,
    NONE,
    STR,
    Site,
)
from korak.languages.bosscript.compiler.optimiser.accesses import builtin_member
from korak.languages.bosscript.compiler.optimiser.members import IS_INSTANCE, MemberLowering
from korak.languages.bosscript.compiler.optimiser.operations import (
    TYPE_TESTS,
    Operators,
    ProvenAnnotations,
)
from korak.languages.bosscript.compiler.optimiser.proof import Proof, surely_is
from korak.languages.bosscript.runtime import numbers
from korak.languages.bosscript.runtime.calls import native
from korak.languages.bosscript.runtime.printing import show
from korak.languages.bosscript.runtime.values import MEMBER_PREFIX, NUMBER_TYPES, Instance
from korak.library import Builtin
from korak.runtime.support import by_name
from korak.syntax import tree

HELPERS = {
    "number_types": NUMBER_TYPES,
    **by_name(Instance, repeat, show, numbers.negate, numbers.power),
    **by_name(numbers.divide, numbers.multiply, numbers.remainder),
}
# Up to here CPython has its ints ready, so counting through them makes no objects.
CACHED_INTS = 256
KEY_TEST = library.MEMBERS["objekat"].by_spelling["imaKljuč"]
# Built-ins that are one step of Python. `A` is the receiver, or the first argument.
INLINE = {
    ("niz", "dodaj"): "A.append(B)",
    ("niz", "dužina"): "len(A)",
    ("niz", "zadnji"): "len(A) - 1",
    ("niz", "kraj"): "len(A) - 1",
    ("niz", "jePrazan"): "not A",
    ("tekst", "dužina"): "len(A)",
    ("tekst", "počinjeNa"): "A.startswith(B)",
    ("tekst", "završavaNa"): "A.endswith(B)",
    (library.GLOBALS.name, "postoji"): "A is not None",
}
# The same, if both arguments turn out to be ints.
INLINE_ON_INTS = {
    ("matematika", "max"): "A if A > B else B",
    ("matematika", "min"): "A if A < B else B",
}


class OptimisingLowering(MemberLowering):
    def __init__(self, program: Program, file: ProgramFile, proof: Proof) -> None:
        super().__init__(program, file, proof)
        self.operators = Operators(self.code, proof, super().operate)
        self.annotations = ProvenAnnotations(self.code, self.variables, proof)

    def _literal(self, node: tree.Literal) -> ast.expr:
        if node in self.proof.real_literals:
            return self.py("VALUE", VALUE=float(node.value))
        return lower_literal(self, node)

    def condition(self, node: tree.Expression) -> ast.expr:
        if self.of(node).within(BOOL):
            return self.expression(node)
        return self.truth_of(node, self.expression(node))

    def operate(self, node: tree.Expression, operator: str, operands: Operands) -> ast.expr:
        return self.operators.lower(node, operator, operands)

    def counter_values(self, node: tree.CountedLoop) -> ast.expr:
        first, last = self.of(node.first), self.of(node.last)
        if node.step or not first.within(INT) or not last.within(INT):
            return super().counter_values(node)
        bounds = {"A": self.expression(node.first), "B": self.expression(node.last)}
        if first.high <= last.low:
            return self._rising(node, bounds, range(first.low, last.high + 1))
        template = "range(A, B + 1) if A <= B else range(A, B - 1, -1)"
        return self.code.guarded(bounds, [], lambda both: self.py(template, **both), None)

    def _rising(self, node: tree.CountedLoop, bounds: Operands, widest: range) -> ast.expr:
        is_written = all(isinstance(each, ast.Constant) for each in bounds.values())
        if is_written and widest.stop <= CACHED_INTS:
            return self.py("RANGE", RANGE=self.code.held(widest))
        is_unread = node.counter.symbol and not node.counter.symbol.read
        if is_unread and widest.stop - widest.start <= sys.maxsize:
            return self.py("repeat(None, 1 - (A - B))", **bounds)
        return self.py("range(A, B + 1)", **bounds)

    # Calls

    def _call(self, node: tree.Call) -> ast.expr:
        callee = node.callee
        if builtin := self.program.builtin_of(callee):
            if builtin.is_function:
                return self._call_builtin(node, builtin, [])
        elif isinstance(callee, tree.Member):
            known, name = self.of(callee.owner), callee.identifier.name
            is_key_test = name in KEY_TEST.spellings and len(node.arguments) == 1
            if is_key_test and known.made_by(heap.Object):
                return self._has_key(node, callee)
            for type_name in ("niz", "tekst", "broj"):
                builtin = builtin_member(type_name, name) if surely_is(known, type_name) else None
                if builtin and (builtin.is_function or builtin.either_form):
                    return self._call_builtin(node, builtin, [self.expression(callee.owner)])
        elif keys := self.proof.record_keys(node):
            written = [self.py("KEY", KEY=key) for key in keys]
            return self.code.dictionary(
                [*zip(written, self.expressions(node.arguments), strict=True)]
            )
        return lower_call(self, node)

    def _has_key(self, node: tree.Call, callee: tree.Member) -> ast.expr:
        if not isinstance(node.arguments[0], tree.Name | tree.Literal):
            return lower_call(self, node)
        operands = {"A": self.expression(callee.owner), "B": self.expression(node.arguments[0])}
        tests = [("A", f"{_own_spelling(KEY_TEST, callee.identifier.name)!r} not in IT")]
        tests += [("B", TYPE_TESTS["tekst"])] * (not self.of(node.arguments[0]).within(STR))

        def plain(both: Operands) -> ast.expr:
            return self.py_at(node, "CALL(B)", CALL=self.method_of(callee, 1, both["A"]), **both)

        return self.code.guarded(operands, tests, lambda both: self.py("B in A", **both), plain)

    def _entry(self, node: tree.Call, builtin: Builtin, has_receiver: bool) -> object:
        count = len(node.arguments)
        fit = builtin.takes(count) and all(
            surely_is(self.of(each), builtin.parameter_at(index).type or "nepoznato")
            for index, each in enumerate(node.arguments)
        )
        return builtin.implementation if fit else native(builtin, count, has_receiver)

    def _call_builtin(
        self, node: tree.Call, builtin: Builtin, receiver: list[ast.expr]
    ) -> ast.expr:
        entry = self._entry(node, builtin, bool(receiver))
        values = receiver + self.expressions(node.arguments)
        key = (builtin.table.name, builtin.name) if entry is builtin.implementation else None
        operands = dict(zip("AB", values, strict=False))
        call = partial(self.py_at, node, "ENTRY(*VALUES)", ENTRY=self.code.held(entry))
        if key in INLINE:
            return self.py_at(node, INLINE[key], **operands)
        if key in INLINE_ON_INTS:
            return self.code.guarded(
                operands,
                [(name, "type(IT) is int") for name in operands],
                lambda both: self.py(INLINE_ON_INTS[key], **both),
                lambda both: call(VALUES=list(both.values())),
            )
        return call(VALUES=values)

    def callable(self, node: tree.Call) -> ast.expr:
        callee, count = node.callee, len(node.arguments)
        if isinstance(callee, tree.Member):
            return self._method_for(node, callee)
        if isinstance(callee, tree.Index | tree.ParentMember):
            return super().callable(node)
        known = self.of(callee)
        for kind in (heap.Function, heap.Model, heap.Record):
            if known.made_by(kind) and all(_count_of(each) == count for each in known.sites):
                value = self.expression(callee)
                return value if kind is heap.Function else self.py_at(node, "IT.make", IT=value)
        return super().callable(node)

    def _method_for(self, node: tree.Call, callee: tree.Member) -> ast.expr:
        known, name, count = self.of(callee.owner), callee.identifier.name, len(node.arguments)
        owner, plain = self.expression(callee.owner), partial(self.method_of, callee, count)
        is_replaced = not self.proof.assigned_members.isdisjoint((name, None))
        if not is_replaced and (models := self._models(known, name)):
            found = (each.member(name) for each in models)
            if all(each and each.method and _count_of(each.method) == count for each in found):
                test = "IT is not None" if known.may_be(NONE) else None
                owner = self.code.tested(owner, test, lambda it: it, plain)
                # CPython places the call of an attribute where the attribute is.
                return self.py_at(node, "IT.NAME", IT=owner, NAME=MEMBER_PREFIX + name)
        if not is_replaced and name in self.proof.members and self._is_open_member(known, name):
            statements = [member.statement for member in self.proof.members[name]]
            if all(_is_method_of(each, count) for each in statements):
                return self.code.tested(owner, IS_INSTANCE, partial(self._attribute, callee), plain)
        for type_name in ("objekat", "niz", "tekst"):
            builtin = library.MEMBERS[type_name].get(name)
            if builtin and (builtin.is_function or builtin.either_form):
                entry = self.code.held(self._entry(node, builtin, True))
                test = TYPE_TESTS[type_name]
                # A key of the object hides the method.
                if type_name == "objekat":
                    test += f" and {_own_spelling(builtin, name)!r} not in AGAIN"
                bound = partial(self.py, "bind(ENTRY, IT)", ENTRY=entry)
                return self.code.tested(owner, test, lambda it: bound(IT=it), plain)  # noqa: B023
        return plain(owner)

    expression_handlers: ClassVar[ExpressionHandlers] = {
        **MemberLowering.expression_handlers,
        tree.Literal: _literal,
        tree.Call: _call,
    }


def _own_spelling(builtin: Builtin, spelling: str) -> str:
    """Our own copy of the spelling, so that no text of the user's enters a template."""
    return builtin.spellings[builtin.spellings.index(spelling)]


def _count_of(site: Site) -> int | None:
    if isinstance(site, heap.Record):
        return len(site.names)
    function = site.constructor if isinstance(site, heap.Model) else site
    return len(function.arguments) if isinstance(function, heap.Function) else None


def _is_method_of(node: tree.Statement, count: int) -> bool:
    return isinstance(node, tree.DeclareFunction) and len(node.function.parameters) == count
