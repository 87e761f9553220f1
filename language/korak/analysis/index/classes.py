"""Questions about top-level classes, traits and records, which may stand in other files."""

from typing import NamedTuple

from korak.analysis import types
from korak.analysis.index.file import FileIndex, Variable
from korak.analysis.index.outline import (
    CONSTRUCTOR,
    MemberOutline,
    TypeOutline,
    member_names,
    signature,
)
from korak.analysis.types import Anchor, Expected
from korak.syntax import tree

MAX_LINEAGE = 100


class Kinship(NamedTuple):
    """A declared type and its ancestors, nearest first. Unless `whole`, some are unknown.

    `traits` are those that any of them lists, the furthest ancestor's first.
    """

    is_class: bool
    lineage: tuple[Anchor, ...]
    whole: bool
    traits: tuple[Anchor, ...] = ()
    is_trait: bool = False

    @property
    def sources(self) -> tuple[Anchor, ...]:
        """All that may give it a member. Of those that declare one, the first counts."""
        return self.lineage + self.traits


class Found(NamedTuple):
    """A member, and every class of the lineage that declares it; the first one's counts.

    If none does, its one declarer is a trait.
    """

    member: MemberOutline
    declarers: tuple[Anchor, ...]


def outline_of(file: FileIndex, anchor: Anchor) -> TypeOutline:
    outline = file.files[anchor.path].summary.declared[anchor.name][1].outline
    assert outline is not None
    return outline


def declared_type(file: FileIndex, written: Anchor) -> Anchor | None:
    """The class or record that a name surely means."""
    home = file.files[written.path]
    variable = home.export(written.name) if written.name not in home.summary.declared else None
    if isinstance(variable, Variable) and type(variable.type.detail) is types.Declared:
        return variable.type.detail.anchor
    _, declaration = home.summary.declared.get(written.name, (0, None))
    changes = written.name in home.summary.assigned or home.is_volatile(written.name)
    return written if declaration and declaration.outline and not changes else None


def kinship(file: FileIndex, anchor: Anchor) -> Kinship:
    own = outline = outline_of(file, anchor)
    lineage, whole = [anchor], True
    traits: tuple[Anchor, ...] = ()
    while True:
        whole &= not outline.broken
        for name in reversed(outline.traits):
            trait = declared_type(file, Anchor(lineage[-1].path, name))
            if trait and (listed := outline_of(file, trait)).is_trait:
                traits, whole = (trait, *traits), whole and not listed.broken
            else:
                whole = False
        if outline.parent is None:
            return Kinship(own.is_class, tuple(lineage), whole, traits, own.is_trait)
        parent = declared_type(file, Anchor(lineage[-1].path, outline.parent))
        outline = outline_of(file, parent) if parent else outline
        fits = outline.is_class == own.is_class and not outline.is_trait
        if not parent or not fits or parent in lineage or len(lineage) > MAX_LINEAGE:
            return Kinship(own.is_class, tuple(lineage), False, traits)
        lineage.append(parent)


def member(file: FileIndex, anchor: Anchor, name: str) -> Found | None:
    """A required function that the class lacks is found too, so that its uses add no errors."""
    kin = Kinship(True, (anchor,), True) if name == CONSTRUCTOR else kinship(file, anchor)
    declarers = tuple(each for each in kin.lineage if name in outline_of(file, each).members)
    if not declarers:
        declarers = tuple(each for each in kin.traits if name in outline_of(file, each).members)[:1]
    return Found(outline_of(file, declarers[0]).members[name], declarers) if declarers else None


def members(file: FileIndex, anchor: Anchor) -> dict[str, MemberOutline]:
    """In the order of declaration, traits' and ancestors' first."""
    found: dict[str, MemberOutline] = {}
    for each in reversed(kinship(file, anchor).sources):
        found.update(outline_of(file, each).members)
    return found


def view(file: FileIndex, anchor: Anchor) -> types.ClassView:
    kin, outline = kinship(file, anchor), outline_of(file, anchor)
    constructor = outline.members.get(CONSTRUCTOR)
    inherited = (outline_of(file, each).members.items() for each in kin.lineage)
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


def record_fields(file: FileIndex, anchor: Anchor) -> tuple[tuple[str, Expected | None], ...]:
    return tuple((name, field.expected) for name, field in members(file, anchor).items())


def is_overridden(file: FileIndex, anchor: Anchor, name: str) -> bool:
    """Whether a class outside this lineage, and so perhaps a descendant, declares the member."""
    in_children = sum(other.summary.class_members[name, True] for other in file.files.values())
    found = member(file, anchor, name)
    declarers = found.declarers if found else ()
    if found and outline_of(file, declarers[0]).is_trait and not found.member.required:
        # In a class that lists the trait, even a field may stand in a default's place.
        in_roots = (other.summary.class_members[name, False] for other in file.files.values())
        return in_children > 1 or (declarers[0] == anchor and any(in_roots))
    return in_children > sum(outline_of(file, each).parent is not None for each in declarers)


def is_class_member(file: FileIndex, name: str) -> bool:
    return any(other.summary.has_class_member(name) for other in file.files.values())


def may_have(file: FileIndex, name: str) -> bool:
    """Whether any instance in sight may have a member of this name."""
    stored = (name in other.summary.stores for other in file.files.values())
    return is_class_member(file, name) or any(stored) or file.has_unresolved_imports()


def is_class_name(file: FileIndex, name: str) -> bool:
    in_sight = any(name in other.summary.class_names for other in file.files.values())
    return in_sight or name in file.surroundings.classes_outside


def only_class_named(file: FileIndex, name: str) -> Anchor | None:
    """The class that bears this name, if it is a top-level one and no other in sight does."""
    homes = [
        other for other in file.files.values() for each in other.summary.class_names if each == name
    ]
    if len(homes) != 1 or name not in homes[0].summary.declared or file.has_unresolved_imports():
        return None
    anchor = declared_type(file, Anchor(homes[0].path, name))
    return anchor if anchor and outline_of(file, anchor).is_class else None


def stored_fields(file: FileIndex, anchor: Anchor) -> tuple[str, ...]:
    """The fields that its own and its inherited code assigns, declared or not."""
    sources = reversed(kinship(file, anchor).sources)
    units = (file.files[each.path].class_units(each.name) for each in sources)
    return tuple(dict.fromkeys(name for each in units for name in each.stored))
