"""Members, elements and calls, straight through Python wherever that does the same."""

from __future__ import annotations

import ast
from collections.abc import Callable
from functools import cached_property, partial

from korak.compiler.operations import Operands, Tests
from korak.languages.bosscript import library
from korak.languages.bosscript.compiler.optimiser import heap
from korak.languages.bosscript.compiler.optimiser.abstract import INT, NONE, NUMBERS, STR, Abstract
from korak.languages.bosscript.compiler.optimiser.accesses import builtin_member
from korak.languages.bosscript.compiler.optimiser.operations import (
    TYPE_TESTS,
    OperationLowering,
    surely_is,
)
from korak.languages.bosscript.runtime import members
from korak.languages.bosscript.runtime.calls import native
from korak.languages.bosscript.runtime.values import MEMBER_PREFIX
from korak.library import Builtin
from korak.syntax import tree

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


def _explain_store(owner: object, name: str) -> None:
    members.put(owner, name, None, None)


class OptimisingLowering(OperationLowering):
    # Instances

    @cached_property
    def _declared(self) -> dict[str, list[tree.ClassMember]]:
        found: dict[str, list[tree.ClassMember]] = {}
        for each in self.proof.classes:
            for member in each.members:
                for identifier in tree.declared_identifiers(member.statement):
                    found.setdefault(identifier.name, []).append(member)
        return found

    def _models(self, owner: Abstract, name: str) -> list[heap.Model] | None:
        """Of an owner that is surely an instance, or nothing, and may be asked for this member."""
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
        """Whether an owner that is not known is likely an instance, and any may be asked."""
        declared = self._declared.get(name, [])
        is_likely = bool(declared) or name in self.proof.own_fields
        is_public = all(member.role != tree.Role.PRIVATE for member in declared)
        return owner.is_opaque and is_likely and is_public and not library.EVERY_VALUE.get(name)

    def _attribute(self, node: tree.Member, owner: ast.expr) -> ast.expr:
        name, (owner, _) = node.identifier.name, self.kept(owner)
        self.explained(node.identifier, members.get, owner, self.py("NAME", NAME=name), None)
        return self.py("OWNER.NAME", OWNER=owner, NAME=MEMBER_PREFIX + name)

    def _key(self, node: tree.Member, owner: ast.expr) -> ast.expr:
        key, (owner, _) = self.py("NAME", NAME=node.identifier.name), self.kept(owner)
        self.explained(node.identifier, members.get, owner, key, None)
        return self.py("OWNER[KEY]", OWNER=owner, KEY=key)

    def _by_type(
        self,
        owner: ast.expr,
        test: str | None,
        quick: Callable[[ast.expr], ast.expr],
        plain: Callable[[ast.expr], ast.expr],
    ) -> ast.expr:
        if test is None:
            return quick(owner)
        tests = [("A", test)]
        return self.guarded(
            {"A": owner}, tests, lambda it: quick(it["A"]), lambda it: plain(it["A"])
        )

    def get_member(self, node: tree.Member, owner: ast.expr) -> ast.expr:
        known, name = self.of(node.owner), node.identifier.name
        plain = partial(super().get_member, node)
        if self._models(known, name):
            return self._attribute(node, owner)
        if name in ("dužina", "duzina"):
            is_sure = known.within(STR) or known.made_by(heap.Array, STR)
            test = None if is_sure else "type(IT) in (list, str)"
            return self._by_type(owner, test, lambda it: self.py("len(IT)", IT=it), plain)
        if self._is_open_member(known, name):
            return self._by_type(owner, IS_INSTANCE, partial(self._attribute, node), plain)
        if builtin_member("objekat", name):
            return plain(owner)
        test = None if known.made_by(heap.Object) else TYPE_TESTS["objekat"]
        return self._by_type(owner, test, partial(self._key, node), plain)

    def put_member(self, node: tree.Member, owner: ast.expr, value: ast.expr) -> ast.expr:
        if node is not self.statement_target:
            return super().put_member(node, owner, value)
        known, name = self.of(node.owner), node.identifier.name
        owner, models = self.stored(owner), self._models(known, name)
        holes = {"OWNER": owner, "KEY": name, "NAME": MEMBER_PREFIX + name}
        if models and all(self._takes(each.member(name), node) for each in models):
            self.explained(node.identifier, _explain_store, owner, self.py("KEY", KEY=name))
            self.emit("OWNER.NAME = VALUE", VALUE=value, **holes)
        elif known.made_by(heap.Object):
            self.emit("OWNER[KEY] = VALUE", VALUE=value, **holes)
        else:
            value = self.stored(value)
            test, store = TYPE_TESTS["objekat"], "OWNER[KEY] = VALUE"
            if self._is_open_member(known, name) and self._is_unchecked(name):
                test, store = IS_INSTANCE, "OWNER.NAME = VALUE"
            plain = super().put_member(node, owner, value)
            self.emit(
                f"if {test}: {store}\nelse: PLAIN", IT=owner, VALUE=value, PLAIN=plain, **holes
            )
        return self.py("None")

    def _takes(self, member: heap.Member | None, target: tree.Member) -> bool:
        annotation = member.field.annotation if member and member.field else None
        if member and member.constant:
            return False
        stored = self.of(self.proof.stores.get(target, tree.Missing(0, 0)))
        return annotation is None or self.surely_fits(stored, annotation, NONE)

    def _is_unchecked(self, name: str) -> bool:
        statements = (member.statement for member in self._declared.get(name, ()))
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

        def by_index(both: Operands) -> ast.expr:
            self.explained(node, members.get_at, both["A"], both["B"], None)
            return self.py("A[B]", **both)

        def by_key(both: Operands) -> ast.expr:
            return self.py("A[B] if B in A else PLAIN", PLAIN=plain(both["A"], both["B"]), **both)

        if tests == []:
            return by_index({"A": self.kept(owner)[0], "B": self.kept(index)[0]})
        return self.guarded(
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
        operands = {"A": self.stored(owner), "B": self.stored(index)}
        tests = self._element_tests(node, may_be_text=False)
        tests = self._key_tests(node) if tests is None else tests
        value = self.stored(value) if tests else value
        self.explained(node, members.get_at, operands["A"], operands["B"], None)
        store = self.collect(lambda: self.emit("A[B] = VALUE", VALUE=value, **operands))
        if tests:
            holds = self.all_hold([self.py(test, IT=operands[name]) for name, test in tests])
            plain = super().put_element(node, operands["A"], operands["B"], value)
            self.emit("if HOLDS: STORE\nelse: PLAIN", HOLDS=holds, STORE=store, PLAIN=plain)
        else:
            self.out += store
        return self.py("None")

    # Calls

    def lower_call(self, node: tree.Call) -> ast.expr:
        callee = node.callee
        if builtin := self.linker.builtin_of(callee):
            if builtin.is_function:
                return self._call_builtin(node, builtin, [])
        elif isinstance(callee, tree.Member):
            known, name = self.of(callee.owner), callee.identifier.name
            if (
                name in KEY_TEST.spellings
                and len(node.arguments) == 1
                and known.made_by(heap.Object)
            ):
                return self._has_key(node, callee)
            for type_name in ("niz", "tekst", "broj"):
                builtin = builtin_member(type_name, name) if surely_is(known, type_name) else None
                if builtin and (builtin.is_function or builtin.either_form):
                    return self._call_builtin(node, builtin, [self.expression(callee.owner)])
        return super().lower_call(node)

    def _has_key(self, node: tree.Call, callee: tree.Member) -> ast.expr:
        if not isinstance(node.arguments[0], tree.Name | tree.Literal):
            return super().lower_call(node)
        operands = {"A": self.expression(callee.owner), "B": self.expression(node.arguments[0])}
        tests = [("A", f"{_own_spelling(KEY_TEST, callee.identifier.name)!r} not in IT")]
        tests += [("B", TYPE_TESTS["tekst"])] * (not self.of(node.arguments[0]).within(STR))
        return self.guarded(
            operands,
            tests,
            lambda both: self.py("B in A", **both),
            lambda both: self.py_at(
                node, "METHOD(B)", METHOD=self.method_of(callee, 1, both["A"]), **both
            ),
        )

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
        inline = INLINE.get((builtin.table.name, builtin.name))
        if inline and entry is builtin.implementation:
            return self.py_at(node, inline, **dict(zip("AB", values, strict=False)))
        return self.py_at(node, "ENTRY(*VALUES)", ENTRY=self.held(entry), VALUES=values)

    def callable(self, node: tree.Call) -> ast.expr:
        callee, count = node.callee, len(node.arguments)
        if isinstance(callee, tree.Member):
            return self._method_for(node, callee)
        if isinstance(callee, tree.Index | tree.ParentMember):
            return super().callable(node)
        known = self.of(callee)
        for kind, template in ((heap.Function, "VALUE"), (heap.Model, "VALUE.make")):
            if known.made_by(kind) and all(_count_of(each) == count for each in known.sites):
                return self.py(template, VALUE=self.expression(callee))
        return super().callable(node)

    def _method_for(self, node: tree.Call, callee: tree.Member) -> ast.expr:
        known, name, count = self.of(callee.owner), callee.identifier.name, len(node.arguments)
        owner, plain = self.expression(callee.owner), partial(self.method_of, callee, count)
        is_replaced = not self.proof.assigned_members.isdisjoint((name, None))
        if not is_replaced and (models := self._models(known, name)):
            found = (each.member(name) for each in models)
            if all(each and each.method and _count_of(each.method) == count for each in found):
                return self._attribute(callee, owner)
        if not is_replaced and name in self._declared and self._is_open_member(known, name):
            statements = [member.statement for member in self._declared[name]]
            if all(_is_method_of(each, count) for each in statements):
                return self._by_type(owner, IS_INSTANCE, partial(self._attribute, callee), plain)
        for type_name in ("objekat", "niz", "tekst"):
            builtin = library.MEMBERS[type_name].get(name)
            if builtin and (builtin.is_function or builtin.either_form):
                entry, test = self.held(self._entry(node, builtin, True)), TYPE_TESTS[type_name]
                # A key of the object hides the method.
                test += f" and {_own_spelling(builtin, name)!r} not in AGAIN" * (
                    type_name == "objekat"
                )
                bound = partial(self.py, "bind(ENTRY, IT)", ENTRY=entry)
                return self._by_type(owner, test, lambda it: bound(IT=it), plain)  # noqa: B023
        return plain(owner)


def _own_spelling(builtin: Builtin, spelling: str) -> str:
    """Our own copy of the spelling, so that no text of the user's enters a template."""
    return builtin.spellings[builtin.spellings.index(spelling)]


def _count_of(site: heap.Site) -> int | None:
    function = site.constructor if isinstance(site, heap.Model) else site
    return len(function.arguments) if isinstance(function, heap.Function) else None


def _is_method_of(statement: tree.Statement, count: int) -> bool:
    return (
        isinstance(statement, tree.DeclareFunction) and len(statement.function.parameters) == count
    )
