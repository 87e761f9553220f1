"""Questions about top-level classes and records, which may stand in other files."""

from __future__ import annotations

from typing import Any, NamedTuple

from korak.analysis import types
from korak.analysis.facts import Facts, Variable
from korak.analysis.index.outline import (
    CONSTRUCTOR,
    MemberOutline,
    TypeOutline,
    Unit,
    member_names,
    signature,
)
from korak.analysis.outcome import timed
from korak.analysis.types import UNKNOWN, Anchor, Expected, Type
from korak.syntax import tree

MAX_LINEAGE = 100


class Kinship(NamedTuple):
    """A declared type and its ancestors, nearest first. Unless `whole`, some are unknown."""

    is_class: bool
    lineage: tuple[Anchor, ...]
    whole: bool


class Found(NamedTuple):
    """A member, and every class of the lineage that declares it; the first one's counts."""

    member: MemberOutline
    declarers: tuple[Anchor, ...]


def _outline(facts: Facts, anchor: Anchor) -> TypeOutline:
    outline = facts.files[anchor.path].summary.declared[anchor.name][1].outline
    assert outline is not None
    return outline


def declared_type(facts: Facts, written: Anchor) -> Anchor | None:
    """The class or record that a name surely means."""
    home = facts.files[written.path]
    variable = home.export(written.name) if written.name not in home.summary.declared else None
    if isinstance(variable, Variable) and type(variable.type.detail) is types.Declared:
        return variable.type.detail.anchor
    _, declaration = home.summary.declared.get(written.name, (0, None))
    changes = written.name in home.summary.assigned or home.is_volatile(written.name)
    return written if declaration and declaration.outline and not changes else None


def kinship(facts: Facts, anchor: Anchor) -> Kinship:
    is_class = _outline(facts, anchor).is_class
    lineage, whole = [anchor], True
    while True:
        outline = _outline(facts, lineage[-1])
        whole &= not outline.broken
        if outline.parent is None:
            return Kinship(is_class, tuple(lineage), whole)
        parent = declared_type(facts, Anchor(lineage[-1].path, outline.parent))
        fits = parent and _outline(facts, parent).is_class == is_class
        if not parent or not fits or parent in lineage or len(lineage) > MAX_LINEAGE:
            return Kinship(is_class, tuple(lineage), False)
        lineage.append(parent)


def member(facts: Facts, anchor: Anchor, name: str) -> Found | None:
    lineage = (anchor,) if name == CONSTRUCTOR else kinship(facts, anchor).lineage
    declarers = tuple(each for each in lineage if name in _outline(facts, each).members)
    return Found(_outline(facts, declarers[0]).members[name], declarers) if declarers else None


def members(facts: Facts, anchor: Anchor) -> dict[str, MemberOutline]:
    """In the order of declaration, ancestors' first."""
    found: dict[str, MemberOutline] = {}
    for each in reversed(kinship(facts, anchor).lineage):
        found.update(_outline(facts, each).members)
    return found


def view(facts: Facts, anchor: Anchor) -> types.ClassView:
    kin, outline = kinship(facts, anchor), _outline(facts, anchor)
    constructor = outline.members.get(CONSTRUCTOR)
    inherited = (_outline(facts, each).members.items() for each in kin.lineage)
    return types.ClassView(
        tuple(each.name for each in kin.lineage),
        kin.whole,
        outline.sealed,
        (constructor.signature if constructor else None)
        or implied_constructor(anchor.name, outline.broken),
        frozenset(name for own in inherited for name, each in own if not each.static),
        outline.statics,
    )


def implied_constructor(name: str, is_broken: bool) -> types.Signature:
    return types.Signature(name, None if is_broken else (), None)


def inner_view(node: tree.Class, parent: types.ClassView | None, path: str) -> types.ClassView:
    """Of a class that is not at the top level, from its syntax."""
    name, constructor = node.identifier.name, tree.constructor_of(node)
    names: dict[bool, set[str]] = {False: set(parent.members if parent else ()), True: set()}
    for each in node.members:
        names[each.role == tree.Role.STATIC].update(member_names(each.statement))
    return types.ClassView(
        (name, *(parent.lineage[:MAX_LINEAGE] if parent else ())),
        not node.broken
        and (parent.whole and len(parent.lineage) < MAX_LINEAGE if parent else not node.parent),
        node.sealed,
        signature(constructor, path, name, None)
        if constructor
        else implied_constructor(name, node.broken),
        frozenset(names[False]),
        frozenset(names[True]),
    )


def record_fields(facts: Facts, anchor: Anchor) -> tuple[tuple[str, Expected | None], ...]:
    return tuple((name, field.expected) for name, field in members(facts, anchor).items())


def is_overridden(facts: Facts, anchor: Anchor, name: str) -> bool:
    """Whether a class outside this lineage, and so perhaps a descendant, declares the member."""
    in_children = sum(file.summary.class_members[name, True] for file in facts.files.values())
    found = member(facts, anchor, name)
    declarers = found.declarers if found else ()
    return in_children > sum(_outline(facts, each).parent is not None for each in declarers)


def is_class_member(facts: Facts, name: str) -> bool:
    return any(file.summary.has_class_member(name) for file in facts.files.values())


def may_have(facts: Facts, name: str) -> bool:
    """Whether any instance in sight may have a member of this name."""
    return is_class_member(facts, name) or facts.is_stored(name)


def may_overload(facts: Facts) -> bool:
    return facts.may_overload()


def is_class_name(facts: Facts, name: str) -> bool:
    in_sight = any(name in file.summary.class_names for file in facts.files.values())
    return in_sight or name in facts.surroundings.classes_outside


def only_class_named(facts: Facts, name: str) -> Anchor | None:
    """The class that bears this name, if it is a top-level one and no other in sight does."""
    homes = [
        file for file in facts.files.values() for each in file.summary.class_names if each == name
    ]
    if len(homes) != 1 or name not in homes[0].summary.declared or facts.has_unresolved_imports():
        return None
    anchor = declared_type(facts, Anchor(homes[0].path, name))
    return anchor if anchor and _outline(facts, anchor).is_class else None


class _Index(NamedTuple):
    position: int
    declaring: dict[str, Unit]
    storing: dict[str, list[Unit]]


def _index(facts: Facts, anchor: Anchor) -> _Index:
    """Which member declares each name, and which assign it directly on their own instance."""
    home = facts.files[anchor.path]
    key = "class", anchor.name
    if key not in home.memo:
        index = _Index(home.summary.declared[anchor.name][0], {}, {})
        for unit in home.units[index.position].members:
            index.declaring.update(dict.fromkeys(member_names(unit.item.node), unit))
            for store in unit.bound.own_stores:
                index.storing.setdefault(store.identifier.name, []).append(unit)
        home.memo[key] = index
    found: Any = home.memo[key]
    assert isinstance(found, _Index)
    return found


@timed
def method_result(facts: Facts, anchor: Anchor) -> Type:
    index = _index(facts, anchor)
    unit = index.declaring[anchor.member or CONSTRUCTOR]
    outcome = facts.files[anchor.path].settle(unit, index.position)
    return outcome.result if outcome else UNKNOWN


@timed
def field_type(facts: Facts, anchor: Anchor, name: str) -> Type:
    """Known when only the lineage's own code sets a field of this name."""
    setters: list[tuple[Anchor, int, Unit]] = []
    stores = 0
    for each in kinship(facts, anchor).lineage:
        index = _index(facts, each)
        storing = index.storing.get(name, [])
        stores += len(storing)
        declaring = [index.declaring[name]] if name in index.declaring else []
        if any(not isinstance(unit.item.node, tree.Declare) for unit in declaring):
            return UNKNOWN
        setters += [(each, index.position, unit) for unit in declaring + storing]
    if facts.store_count(name) != stores or len(setters) > MAX_LINEAGE:
        return UNKNOWN
    held = types.NEVER
    for owner, position, unit in setters:
        outcome = facts.files[owner.path].settle(unit, position)
        held = types.join(held, outcome.fields.get(name, UNKNOWN) if outcome else UNKNOWN)
    return held if held.kinds else UNKNOWN


def stored_fields(facts: Facts, anchor: Anchor) -> tuple[str, ...]:
    """The fields that the lineage's code assigns, declared or not."""
    lineage = reversed(kinship(facts, anchor).lineage)
    return tuple(dict.fromkeys(name for each in lineage for name in _index(facts, each).storing))


def owner_of_asker(facts: Facts) -> tuple[Anchor | None, str, bool]:
    """The class whose member is asking: itself if its name surely means it, that name, and
    whether it has a parent."""
    node = facts.units[facts.asking].item.node
    assert isinstance(node, tree.Class)
    name = node.identifier.name
    is_first = facts.summary.declared.get(name, (None,))[0] == facts.asking
    anchor = declared_type(facts, Anchor(facts.path, name)) if is_first else None
    return anchor, name, node.parent is not None
