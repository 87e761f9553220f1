"""Reading and assigning members and elements."""

from __future__ import annotations

from korak.analysis import types
from korak.analysis.checks import members as check
from korak.analysis.checks import type_faults
from korak.analysis.facts import Facts
from korak.analysis.index import classes
from korak.analysis.index.outline import ELEMENTS
from korak.analysis.inference.values import Values
from korak.analysis.types import UNKNOWN, Type
from korak.library import Builtin
from korak.reporting import headlines
from korak.syntax import tree

# The kinds whose members a program can add to.
OPEN_KINDS = types.OBJECT | types.INSTANCE


class Members(Values):
    def member(self, owner: Type, name: str, at: tree.Node, called: bool = False) -> Type:
        detail, kinds = owner.detail, owner.kinds & ~types.NOTHING
        if not name or not owner.kinds:
            return UNKNOWN
        is_followed = self.is_thorough and type(detail) is not types.ClassView
        if not is_followed and (may_have := self.may_have_member(owner, name)) is not None:
            builtin = None if may_have else self.builtin_member(owner, name)
            return self.builtin_at(at, builtin) if builtin else UNKNOWN
        if type(detail) is types.Instance:
            if found := self._of_instance(detail, name, at):
                return found
        elif type(detail) is types.Shape:
            if self.ask(Facts.is_stored, name):
                return UNKNOWN
            if held := detail.field(name):
                return self.exposed(held)
        elif kinds & OPEN_KINDS and type(detail) is not types.LibraryKind:
            return UNKNOWN
        builtins = [self.builtin_member(owner.only(kind), name) for kind in owner.each_kind()]
        if any(builtins):
            return types.join_all(self.builtin_at(at, each, called) for each in builtins if each)
        if type(detail) is not types.Shape or not self._may_have_more(detail, name):
            check.unknown_member(self, at, owner, name)
        return UNKNOWN

    def _may_have_more(self, shape: types.Shape, name: str) -> bool:
        return self.ask(Facts.mentions, self.rules.key_tests) or (
            shape.passed and self.rules.library_value_has(frozenset(dict(shape.fields)), name)
        )

    def builtin_member(self, owner: Type, name: str) -> Builtin | None:
        return next(
            filter(None, (each.get(name) for each in self.rules.member_tables(owner))), None
        )

    def builtin_at(self, at: tree.Node, builtin: Builtin, called: bool = False) -> Type:
        if builtin.is_unsupported:
            self.report("unsupported", at, headlines.UNSUPPORTED(name=builtin.name))
            return UNKNOWN
        return self.builtin_type(builtin, called)

    def builtin_type(self, builtin: Builtin, called: bool = False) -> Type:
        if builtin.is_function or (called and builtin.either_form):
            return Type(types.FUNCTION, builtin)
        return self.rules.written_type(builtin.result)

    def declared_member(
        self, instance: types.Instance, name: str
    ) -> tuple[classes.Found | None, bool]:
        """The member, and whether it is sure that no other declaration stands in its place."""
        found = self.ask(classes.member, instance.of, name)
        if not self.ask(classes.kinship, instance.of).whole:
            return found, False
        if instance.exact:
            return found, True
        # While no importer is known, a class is held to what it declares itself.
        in_sight = self.is_closed or (found is not None and not self.ask(Facts.is_imported))
        return found, in_sight and not self.ask(classes.is_overridden, instance.of, name)

    def _of_instance(self, instance: types.Instance, name: str, at: tree.Node) -> Type | None:
        """None if it surely has no such member of its own."""
        found, is_sure = self.declared_member(instance, name)
        if not is_sure:
            return UNKNOWN
        if found:
            self._check_access(found, name, at)
        is_stored = self.ask(Facts.is_stored, name)
        # What a member gives, beyond its annotation, is still up to a descendant elsewhere.
        is_open = not instance.exact and not self.is_closed
        if found and (signature := found.member.signature):
            # While the fields are being initialised, an ancestor's field hides the method.
            inherited = (self.ask(classes.member, each, name) for each in found.declarers[1:])
            is_stored |= any(each and not each.member.signature for each in inherited)
            signature = signature._replace(anchor=None) if is_open else signature
            return UNKNOWN if is_stored else Type(types.FUNCTION, signature)
        if not found and not is_stored:
            return None
        if not found and self.builtin_member(Type(types.INSTANCE), name):
            return UNKNOWN
        held = UNKNOWN if is_open else self.ask(classes.field_type, instance.of, name)
        if held == UNKNOWN and found and found.member.expected and len(found.declarers) == 1:
            held = types.join(self.annotated(found.member.expected), types.NO_VALUE)
        return self.exposed(held)

    def _check_access(self, found: classes.Found, name: str, at: tree.Node) -> None:
        if not found.member.private or (self.in_class and not self.own_class):
            return
        own = self.ask(classes.kinship, self.own_class) if self.own_class else None
        if not own or (own.whole and set(own.lineage).isdisjoint(found.declarers)):
            check.private_member(self, at, name, found.declarers[0])

    def element(self, node: tree.Index, owner: Type, index: Type, called: bool = False) -> Type:
        general = self.rules.element(owner, index) if owner.kinds and index.kinds else UNKNOWN
        if general is None:
            type_faults.not_indexable(self, node, owner, index)
            return UNKNOWN
        if isinstance(index.constant, str) and not owner.kinds & ~(OPEN_KINDS | types.NOTHING):
            return self.member(owner, index.constant, node.index, called)
        if type(owner.detail) is types.Elements and not self.ask(Facts.is_stored, ELEMENTS):
            held = owner.detail.element
            return self.exposed(held) if held.kinds else UNKNOWN
        return general

    def store_member(
        self, target: tree.Member, owner: Type, value: Type, source: tree.Expression
    ) -> Type:
        """Gives what the member then holds."""
        name, at, detail = target.identifier.name, target.identifier, owner.detail
        if owner.kinds and not owner.kinds & OPEN_KINDS:
            type_faults.unchangeable(self, at, owner)
        if type(detail) is not types.Instance or not self.is_thorough:
            return value
        found, is_sure = self.declared_member(detail, name)
        if not found or not is_sure:
            return value
        self._check_access(found, name, at)
        declared_at = found.declarers[0]._replace(member=name)
        if found.member.constant:
            check.constant_field(self, at, declared_at)
        because = declared_at, type_faults.declared_as(name, found.member.expected)
        return self.admit(source, value, found.member.expected, because, or_nothing=True)

    def store_element(self, target: tree.Index, owner: Type, index: Type) -> None:
        if owner.kinds == types.TEXT:
            type_faults.unchangeable(self, target, owner)
        elif owner.kinds and index.kinds and self.rules.element(owner, index) is None:
            type_faults.not_indexable(self, target, owner, index)
