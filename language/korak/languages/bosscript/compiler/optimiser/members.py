"""Reads and assigns members and elements straight through Python, where the proof allows."""

from __future__ import annotations

import ast
from collections.abc import Callable
from functools import partial
from typing import Any

from korak.compiler.emitter import Operands, Tests
from korak.compiler.program import Program, ProgramFile
from korak.languages.bosscript import library
from korak.languages.bosscript.compiler.optimiser import heap
from korak.languages.bosscript.compiler.optimiser.abstract import (
    FLOATS,
    INT,
    NONE,
    NUMBERS,
    STR,
    Abstract,
)
from korak.languages.bosscript.compiler.optimiser.accesses import builtin_member
from korak.languages.bosscript.compiler.optimiser.operations import (
    TYPE_TESTS,
)
from korak.languages.bosscript.compiler.optimiser.proof import Proof
from korak.languages.bosscript.compiler.plain import BosscriptLowering
from korak.languages.bosscript.runtime import members
from korak.languages.bosscript.runtime.values import MEMBER_PREFIX
from korak.runtime.errors import VariableName
from korak.syntax import tree

IS_INSTANCE = "isinstance(IT, Instance)"


def _explain_store(owner: object, name: str) -> None:
    members.put(owner, name, None, None)


def _explain_nested(table: Any, row: object, column: object) -> None:
    members.get_at(table[row], column, None)


class MemberLowering(BosscriptLowering):
    def __init__(self, program: Program, file: ProgramFile, proof: Proof) -> None:
        super().__init__(program, file)
        self.proof, self.of = proof, proof.of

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

    # Members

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
                ("B", "IT >= 0.0 and AGAIN.is_integer()"),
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
