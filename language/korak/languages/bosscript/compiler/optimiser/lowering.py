"""The optimising lowering: straight through Python wherever the proof says that does the same."""

from __future__ import annotations

import ast
from collections.abc import Callable
from functools import partial
from typing import Any, ClassVar

from korak.compiler.emitter import Operands, Tests
from korak.compiler.expressions import lower_call, lower_literal
from korak.compiler.lowering import ExpressionHandlers
from korak.compiler.program import Program, ProgramFile
from korak.languages.bosscript import library
from korak.languages.bosscript.compiler.optimiser import heap
from korak.languages.bosscript.compiler.optimiser.abstract import (
    BOOL,
    FLOATS,
    INT,
    NONE,
    NUMBERS,
    STR,
    Abstract,
    Site,
)
from korak.languages.bosscript.compiler.optimiser.accesses import builtin_member
from korak.languages.bosscript.compiler.optimiser.operations import (
    TYPE_TESTS,
    Operators,
    ProvenAnnotations,
)
from korak.languages.bosscript.compiler.optimiser.proof import Proof, surely_is
from korak.languages.bosscript.compiler.plain import BosscriptLowering
from korak.languages.bosscript.runtime import members, numbers
from korak.languages.bosscript.runtime.calls import native
from korak.languages.bosscript.runtime.printing import show
from korak.languages.bosscript.runtime.values import MEMBER_PREFIX, NUMBER_TYPES, Instance
from korak.library import Builtin
from korak.runtime.errors import VariableName
from korak.runtime.support import by_name
from korak.syntax import tree

HELPERS = {
    "number_types": NUMBER_TYPES,
    **by_name(Instance, show, numbers.negate, numbers.power),
    **by_name(numbers.divide, numbers.multiply, numbers.remainder),
}
IS_INSTANCE = "isinstance(IT, Instance)"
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


def _explain_store(owner: object, name: str) -> None:
    members.put(owner, name, None, None)


def _explain_nested(table: Any, row: object, column: object) -> None:
    members.get_at(table[row], column, None)


class OptimisingLowering(BosscriptLowering):
    def __init__(self, program: Program, file: ProgramFile, proof: Proof) -> None:
        super().__init__(program, file)
        self.proof, self.of = proof, proof.of
        self.operators = Operators(self.code, proof, super().operate)
        self.annotations = ProvenAnnotations(self.code, self.variables, proof)

    def explained(
        self, node: tree.Node, explain: Callable[..., object], *operands: ast.expr | None
    ) -> None:
        """What is built next may raise one of Python's own errors. The plain operation `explain`
        is then run on the same operands, to say what is wrong in Korak's words."""
        self.code.point_at(node)
        sources: list[object] = []
        for operand in operands:
            operand = operand.target if isinstance(operand, ast.NamedExpr) else operand
            if isinstance(operand, ast.Name):
                sources.append(VariableName(operand.id))
            else:
                sources.append(operand.value if isinstance(operand, ast.Constant) else None)
        self.program.namespace.explanations[self.code.at["lineno"]] = explain, sources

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
            return self.py("range(A, B + 1)", **bounds)
        template = "range(A, B + 1) if A <= B else range(A, B - 1, -1)"
        return self.code.guarded(bounds, [], lambda both: self.py(template, **both), None)

    # Instances

    def _models(self, owner: Abstract, name: str) -> list[heap.Model] | None:
        """The owner's models, if it is surely an instance (or None) that lets this code in."""
        if not owner.made_by(heap.Instance, NONE) or library.EVERY_VALUE.get(name):
            return None
        models = [each.model for each in owner.sites if isinstance(each, heap.Instance)]
        for model in models:
            member = model.member(name)
            if member and member.private and not self._is_inside(model, name):
                return None
        return models

    def _is_inside(self, model: heap.Model, name: str) -> bool:
        inside = next((each for each in model.lineage if each.node is self.model), None)
        return bool(inside and model.is_single and inside.member(name))

    def _is_open_member(self, owner: Abstract, name: str) -> bool:
        """Whether an unknown owner is likely an instance, and no model keeps the name private."""
        declared = self.proof.members.get(name, [])
        is_likely = bool(declared) or name in self.proof.own_fields
        is_public = all(member.role != tree.Role.PRIVATE for member in declared)
        return owner.is_opaque and is_likely and is_public and not library.EVERY_VALUE.get(name)

    def _attribute(self, node: tree.Member, owner: ast.expr) -> ast.expr:
        name, (owner, _) = node.identifier.name, self.code.kept(owner)
        self.explained(node.identifier, members.get, owner, self.py("NAME", NAME=name), None)
        return self.py("OWNER.NAME", OWNER=owner, NAME=MEMBER_PREFIX + name)

    def _key(self, node: tree.Member, owner: ast.expr) -> ast.expr:
        key, (owner, _) = self.py("NAME", NAME=node.identifier.name), self.code.kept(owner)
        self.explained(node.identifier, members.get, owner, key, None)
        return self.py("OWNER[KEY]", OWNER=owner, KEY=key)

    def get_member(self, node: tree.Member, owner: ast.expr) -> ast.expr:
        known, name = self.of(node.owner), node.identifier.name
        plain = partial(super().get_member, node)
        if self._models(known, name):
            return self._attribute(node, owner)
        if name in ("dužina", "duzina"):
            is_sure = known.within(STR) or known.made_by(heap.Array, STR)
            test = None if is_sure else "type(IT) in (list, str)"
            return self.code.tested(owner, test, lambda it: self.py("len(IT)", IT=it), plain)
        if self._is_open_member(known, name):
            return self.code.tested(owner, IS_INSTANCE, partial(self._attribute, node), plain)
        if builtin_member("objekat", name):
            return plain(owner)
        test = None if known.made_by(heap.Object) else TYPE_TESTS["objekat"]
        return self.code.tested(owner, test, partial(self._key, node), plain)

    def put_member(self, node: tree.Member, owner: ast.expr, value: ast.expr) -> ast.expr:
        if node is not self.statement_target:
            return super().put_member(node, owner, value)
        known, name = self.of(node.owner), node.identifier.name
        owner, models = self.code.stored(owner), self._models(known, name)
        holes = {"OWNER": owner, "KEY": name, "NAME": MEMBER_PREFIX + name}
        if models and all(self._takes(each.member(name), node) for each in models):
            self.explained(node.identifier, _explain_store, owner, self.py("KEY", KEY=name))
            self.emit("OWNER.NAME = VALUE", VALUE=value, **holes)
        elif known.made_by(heap.Object):
            self.emit("OWNER[KEY] = VALUE", VALUE=value, **holes)
        else:
            value = self.code.stored(value)
            test, store = TYPE_TESTS["objekat"], "OWNER[KEY] = VALUE"
            if self._is_open_member(known, name) and self._is_unchecked(name):
                test, store = IS_INSTANCE, "OWNER.NAME = VALUE"
            plain = super().put_member(node, owner, value)
            template = f"if {test}: {store}\nelse: PLAIN"
            self.emit(template, IT=owner, VALUE=value, PLAIN=plain, **holes)
        return self.py("None")

    def _takes(self, member: heap.ModelMember | None, target: tree.Member) -> bool:
        """Whether the member surely accepts what is assigned to `target`."""
        annotation = member.field.annotation if member and member.field else None
        if member and member.constant:
            return False
        stored = self.of(self.proof.stores.get(target, tree.Missing(0, 0)))
        return annotation is None or self.proof.surely_fits(stored, annotation, NONE)

    def _is_unchecked(self, name: str) -> bool:
        statements = (member.statement for member in self.proof.members.get(name, ()))
        return not any(
            each.constant or any(field.annotation for field in each.bindings)
            for each in statements
            if isinstance(each, tree.Declare)
        )

    # Elements

    def _element_tests(self, node: tree.Index, may_be_text: bool) -> Tests | None:
        """What must hold for a plain Python index; None if it is more likely a key."""
        owner, index = self.of(node.owner), self.of(node.index)
        if not index.may_be(NUMBERS) or owner.made_by(heap.Object):
            return None
        tests = [] if index.within(INT) else [("B", "type(IT) is int")]
        if index.is_opaque or index.low < 0:
            tests.append(("B", "IT >= 0"))
        texts = STR if may_be_text else 0
        if not owner.made_by(heap.Array, texts) and not owner.within(texts):
            is_either = may_be_text and owner.may_be(STR)
            test = "type(IT) is list or type(AGAIN) is str" if is_either else TYPE_TESTS["niz"]
            tests.append(("A", test))
        return tests

    def _key_tests(self, node: tree.Index) -> Tests:
        tests = [] if self.of(node.owner).made_by(heap.Object) else [("A", TYPE_TESTS["objekat"])]
        return tests + ([] if self.of(node.index).within(STR) else [("B", TYPE_TESTS["tekst"])])

    def get_element(self, node: tree.Index, owner: ast.expr, index: ast.expr) -> ast.expr:
        plain = partial(super().get_element, node)
        tests = self._element_tests(node, may_be_text=True)
        # A quotient is a float, even if it is whole.
        is_float = self.of(node.index).within(FLOATS)
        if tests and is_float:
            tests = [
                ("B", "IT >= 0 and not AGAIN % 1"),
                *(each for each in tests if each[0] == "A"),
            ]

        def by_index(both: Operands) -> ast.expr:
            self.explained(node, members.get_at, both["A"], both["B"], None)
            return self.py("A[int(B)]" if is_float else "A[B]", **both)

        def by_key(both: Operands) -> ast.expr:
            return self.py("A[B] if B in A else PLAIN", PLAIN=plain(both["A"], both["B"]), **both)

        if tests == [] and isinstance(owner, ast.Subscript):
            parts = owner.value, owner.slice, index
            # Nothing runs between the two steps, so an error can be worded without keeping the row.
            if all(isinstance(each, ast.Name | ast.Constant) for each in parts):
                self.explained(node, _explain_nested, *parts)
                return self.py("A[B]", A=owner, B=index)
        if tests == []:
            return by_index({"A": self.code.kept(owner)[0], "B": self.code.kept(index)[0]})
        return self.code.guarded(
            {"A": owner, "B": index},
            tests or self._key_tests(node),
            by_index if tests else by_key,
            lambda both: plain(both["A"], both["B"]),
        )

    def put_element(
        self, node: tree.Index, owner: ast.expr, index: ast.expr, value: ast.expr
    ) -> ast.expr:
        if node is not self.statement_target:
            return super().put_element(node, owner, index, value)
        operands = {"A": self.code.stored(owner), "B": self.code.stored(index)}
        tests = self._element_tests(node, may_be_text=False)
        tests = self._key_tests(node) if tests is None else tests
        value = self.code.stored(value) if tests else value
        self.explained(node, members.get_at, operands["A"], operands["B"], None)
        store = self.code.collect(lambda: self.emit("A[B] = VALUE", VALUE=value, **operands))
        if tests:
            holds = self.code.all_hold([self.py(test, IT=operands[name]) for name, test in tests])
            plain = super().put_element(node, operands["A"], operands["B"], value)
            self.emit("if HOLDS: STORE\nelse: PLAIN", HOLDS=holds, STORE=store, PLAIN=plain)
        else:
            self.code.out += store
        return self.py("None")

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
        **BosscriptLowering.expression_handlers,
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
