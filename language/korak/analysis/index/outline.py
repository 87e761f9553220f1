"""What an item shows to the rest of its file, read from its syntax alone."""

from __future__ import annotations

from typing import NamedTuple

from korak.analysis.binding import symbols
from korak.analysis.binding.binder import bind_item, bind_member
from korak.analysis.binding.bound import Bound, Usage
from korak.analysis.binding.scoping import Scoping, SymbolKind
from korak.analysis.outcome import UNCHECKED
from korak.analysis.types import Anchor, Expected, Parameter, Signature, Wanted
from korak.syntax import tree
from korak.syntax.items import Item

# Among the names of assigned members: one that is computed, or an element of an array.
ELEMENTS = "[]"
CONSTRUCTOR = ""


class MemberOutline(NamedTuple):
    """A method has a `signature`."""

    private: bool
    constant: bool
    expected: Expected | None
    signature: Signature | None
    static: bool = False
    required: bool = False


class TypeOutline(NamedTuple):
    """A class, a trait or a record. A broken one may have more members than these."""

    is_class: bool
    parent: str | None
    members: dict[str, MemberOutline]
    broken: bool
    sealed: bool = False
    statics: frozenset[str] = frozenset()
    traits: tuple[str, ...] = ()
    is_trait: bool = False


class Declaration(NamedTuple):
    kind: SymbolKind
    expected: Expected | None = None
    signature: Signature | None = None
    outline: TypeOutline | None = None
    repetition: symbols.Repetition = None
    exported: bool = False


class Outline(NamedTuple):
    """`stores` names the members that it may assign."""

    declarations: tuple[tuple[str, Declaration], ...]
    assigned: frozenset[str]
    volatile: frozenset[str]
    unparsed_names: frozenset[str]
    stores: frozenset[str]
    members: frozenset[str]
    # Each member that a class declares, and whether it may override another.
    class_members: tuple[tuple[str, bool], ...]
    imports: tuple[tuple[str, tuple[str, ...] | None, bool], ...]
    runs: bool
    class_names: tuple[str, ...]
    usages: frozenset[Usage]
    # The name, if the item is just `name = …`.
    sets: str | None


def expectation(annotation: tree.Annotation | None, path: str) -> Expected | None:
    if annotation is None:
        return None
    if isinstance(annotation, tree.CallableType):
        return Expected(annotation.written, ((annotation.parameter_count, 0),))
    choices = tree.named_types(annotation)
    return Expected(
        annotation.written, tuple((_wanted(choice, path), choice.dimensions) for choice in choices)
    )


def _wanted(choice: tree.NamedType, path: str) -> Wanted:
    declared = choice.declared
    if declared is None:
        return choice.name
    return None if declared.symbol or declared.maybe else Anchor(path, declared.name)


def signature(node: tree.Function, path: str, name: str, anchor: Anchor | None) -> Signature:
    if node.signature_broken:
        return Signature(name, None, None, anchor)
    parameters = tuple(
        Parameter(each.identifier.name, expectation(each.annotation, path))
        for each in node.parameters
    )
    return Signature(name, parameters, expectation(node.result, path), anchor)


def stored_names(target: tree.Member | tree.Index) -> list[str]:
    if isinstance(target, tree.Member):
        return [target.identifier.name]
    if isinstance(target.index, tree.Literal) and isinstance(target.index.value, str):
        return [target.index.value]
    return [ELEMENTS]


class Unit:
    """An item with all that is cached for it. A member of a class has a `role`."""

    __slots__ = (
        *("item", "bound", "role", "members", "outline", "outcome", "shown"),
        *("is_function", "has_misplaced"),
    )

    def __init__(self, item: Item, bound: Bound, role: tree.Role | None = None) -> None:
        self.item = item
        self.bound = bound
        self.role = role
        # Every pass asks these two of every unit.
        self.is_function = isinstance(item.node, tree.DeclareFunction)
        self.has_misplaced = bool(bound.misplaced)
        self.outcome = UNCHECKED
        self.outline: Outline
        # Of a class: its members, each with what to add to its offsets to get the class's.
        self.members: dict[Unit, int] = {}
        # Of a member: its class's name, and what it adds to that class's outline.
        self.shown: tuple[str, dict[str, MemberOutline]] | None = None


class ClassUnits:
    """Which members of a class declare each name, and which fields they assign on `this`."""

    def __init__(self, unit: Unit) -> None:
        self.declaring: dict[str, list[Unit]] = {}
        self.stored: dict[str, None] = {}
        # A static member counts only if no other has its name.
        for member in sorted(unit.members, key=lambda each: each.role is tree.Role.STATIC):
            for name in member_names(member.item.node):
                self.declaring.setdefault(name, []).append(member)
            self.stored.update(member.bound.own_stores)


def unit_of(item: Item, path: str, scoping: Scoping) -> Unit:
    unit: Unit | None = item.analysis
    if unit is None:
        unit = item.analysis = Unit(item, bind_item(item.node, item.unparsed_names, scoping))
        if isinstance(item.node, tree.Class):
            unit.members = {_member_unit(each, scoping): each.shift for each in item.node.members}
        unit.outline = _outline(unit, path)
    return unit


def _member_unit(member: tree.ClassMember, scoping: Scoping) -> Unit:
    item = member.item
    if item.analysis is None or item.analysis.role is not member.role:
        item.analysis = Unit(
            item, bind_member(item.node, item.unparsed_names, scoping), member.role
        )
    unit: Unit = item.analysis
    return unit


_NO_NAMES: frozenset[str] = frozenset()
_NO_USAGES: frozenset[Usage] = frozenset()


def _union(sets: list[set[str]]) -> frozenset[str]:
    return _NO_NAMES.union(*sets) or _NO_NAMES


def _outline(unit: Unit, path: str) -> Outline:
    node, unparsed_names = unit.item.node, unit.item.unparsed_names
    bounds = [unit.bound, *(member.bound for member in unit.members)]
    stores = [name for each in bounds for store in each.stores for name in stored_names(store)]
    return Outline(
        _declarations(unit, path),
        _union([each.assigned for each in bounds]),
        _union([each.volatile for each in bounds]),
        unparsed_names,
        unparsed_names.union(stores) if stores else unparsed_names,
        _union([each.members for each in bounds]),
        tuple(found for each in bounds for owner in each.classes for found in _members(owner)),
        tuple(
            (found.source.value, picked_names(found), found is node)
            for each in bounds
            for found in each.imports
        ),
        not tree.is_declaration(node) and not isinstance(node, tree.Empty),
        tuple(
            declared.identifier.name
            for each in bounds
            for declared in each.classes
            if not isinstance(declared, tree.Trait)
        ),
        frozenset(unit.bound.usages) or _NO_USAGES,
        name_set_by(node),
    )


def _members(owner: tree.Class) -> list[tuple[str, bool]]:
    has_parent, is_trait = owner.parent is not None, isinstance(owner, tree.Trait)
    return [
        (name, has_parent or (is_trait and _is_default(member.statement)))
        for member in owner.members
        for name in member.item.declared_names
    ]


def _is_default(member: tree.Statement) -> bool:
    return isinstance(member, tree.DeclareFunction) and not member.function.required


def name_set_by(node: tree.Node) -> str | None:
    match node:
        case tree.Evaluate(expression=tree.Assign(operator=None, target=tree.Name(name=name))):
            return name
    return None


def picked_names(node: tree.Import) -> tuple[str, ...] | None:
    if node.picked is None or node.broken:
        return None
    return tuple(each.name for each in node.picked)


def _declarations(unit: Unit, path: str) -> tuple[tuple[str, Declaration], ...]:
    node = unit.item.node
    found = []
    for symbol in unit.bound.symbols:
        if not symbol.top_level:
            break
        name, declaration = symbol.name, Declaration(symbol.kind)
        if isinstance(symbol.node, tree.DeclareFunction):
            declared = signature(symbol.node.function, path, name, Anchor(path, name))
            declaration = Declaration(symbol.kind, signature=declared)
        elif isinstance(node, tree.Class | tree.Record):
            declaration = Declaration(symbol.kind, outline=_type_outline(unit, node, path))
        elif symbol.annotation:
            declaration = Declaration(symbol.kind, expectation(symbol.annotation, path))
        if name:
            if symbol.repetition is not None or symbol.exported:
                declaration = declaration._replace(
                    repetition=symbol.repetition, exported=symbol.exported
                )
            found.append((name, declaration))
    return tuple(found)


def _type_outline(unit: Unit, node: tree.Class | tree.Record, path: str) -> TypeOutline:
    members: dict[str, MemberOutline] = {}
    statics: dict[str, MemberOutline] = {}
    if isinstance(node, tree.Record):
        for field in node.fields:
            expected = expectation(field.annotation, path)
            members[field.identifier.name] = MemberOutline(False, False, expected, None)
    else:
        for member, inner in zip(node.members, unit.members, strict=True):
            owner = node.identifier.name
            if not inner.shown or inner.shown[0] != owner:
                inner.shown = owner, _member_outlines(member, Anchor(path, owner))
            group = statics if member.role is tree.Role.STATIC else members
            for name, shown in inner.shown[1].items():
                group[name] = _overloaded(group[name], shown) if name in group else shown
        for name, static in statics.items():
            members.setdefault(name, static._replace(static=True))
    broken = node.broken or bool(unit.item.unparsed_names)
    parent = node.parent.name if node.parent else None
    if isinstance(node, tree.Record):
        return TypeOutline(False, parent, members, broken)
    traits, is_trait = tuple(each.name for each in node.traits), isinstance(node, tree.Trait)
    return TypeOutline(
        True, parent, members, broken, node.sealed, frozenset(statics), traits, is_trait
    )


def _overloaded(first: MemberOutline, later: MemberOutline) -> MemberOutline:
    """Joins two methods of one name. Only the first keeps its anchor, which stands for both."""
    if not first.signature or not later.signature:
        return first
    overloads = (*first.signature.overloads, later.signature._replace(anchor=None))
    return first._replace(signature=first.signature._replace(overloads=overloads))


def _member_outlines(member: tree.ClassMember, owner: Anchor) -> dict[str, MemberOutline]:
    statement, private = member.statement, member.role == tree.Role.PRIVATE
    if isinstance(statement, tree.DeclareFunction):
        identifier = statement.function.identifier
        if identifier and not identifier.name:
            return {}
        name = identifier.name if identifier else CONSTRUCTOR
        anchor = owner._replace(member=name)
        declared = signature(statement.function, owner.path, name or owner.name, anchor)
        return {
            name: MemberOutline(private, False, None, declared, False, statement.function.required)
        }
    if not isinstance(statement, tree.Declare):
        return {}
    return {
        field.identifier.name: MemberOutline(
            private, statement.constant, expectation(field.annotation, owner.path), None
        )
        for field in statement.bindings
        if field.identifier.name
    }


def member_names(statement: tree.Statement) -> list[str]:
    """The names under which a member's statement stands in its class's outline."""
    if isinstance(statement, tree.DeclareFunction) and not statement.function.identifier:
        return [CONSTRUCTOR]
    return [each.name for each in tree.declared_identifiers(statement) if each.name]
