"""The members that may follow a value."""

from collections.abc import Iterator
from functools import partial

from korak.analysis import types
from korak.analysis.index import classes
from korak.analysis.index.outline import ELEMENTS
from korak.analysis.inference.annotations import annotated
from korak.analysis.types import UNKNOWN, Anchor, Type
from korak.ide.assistance import assistance_of
from korak.ide.completion.suggestions import FAR, NEAR, OWN, STANDARD, Suggestion, of_builtin
from korak.ide.cursor import Cursor
from korak.ide.descriptions import declared_value, describe
from korak.ide.kinds import MemberKind, member_kind
from korak.ide.module_values import module_of
from korak.ide.snapshot import Piece, Snapshot
from korak.ide.targets import MemberName, member_target, owner_type
from korak.syntax import tree

COMMON_KINDS = (types.ARRAY, types.TEXT, types.OBJECT, types.NUMBER)


def members(cursor: Cursor, piece: Piece) -> Iterator[Suggestion]:
    snapshot, sign = cursor.snapshot, cursor.tokens[-1]
    own = piece.own_class
    lineage = classes.kinship(snapshot.index, own).lineage if own else ()
    owner = _owner(cursor, piece)
    if isinstance(owner, tree.ParentMember):
        if lineage[1:]:
            inherited = _declared(snapshot, lineage[1], lineage)
            yield from (each for each in inherited if each.kind == MemberKind.METHOD)
        return
    if home := module_of(piece, owner):
        for name, (_, declaration) in home.module.summary.declared.items():
            about = partial(describe, home, Anchor(home.path, name))
            yield Suggestion(name, declaration.kind, NEAR, about)
        return
    value = likely_type(piece, owner) if owner else UNKNOWN
    if isinstance(owner, tree.This) and piece.span(owner)[1] == sign.end:
        if cursor.function is None and not cursor.in_member and not _local_class(cursor):
            return
        yield from _written_around(cursor)
        for name in assistance_of(snapshot).parent_members[-1:] if lineage[1:] else ():
            yield Suggestion(name, MemberKind.FIELD, OWN, partial(describe, snapshot, lineage[1]))
    yield from _of_type(snapshot, value, lineage)
    if snapshot.semantics.scoping.open_scopes:
        yield from _in_sight(snapshot, lineage, cursor.typed)
    elif type(value.detail) is types.Shape and not value.detail.record:
        yield from _assigned_to(piece, owner)
    elif value.detail is None and value.kinds & (types.OBJECT | types.INSTANCE):
        yield from _in_sight(snapshot, lineage, cursor.typed)


def _owner(cursor: Cursor, piece: Piece) -> tree.Node | None:
    """The value before the dot; for a member of the parent class, the whole access."""
    sign = cursor.tokens[-1]
    owner_end = cursor.tokens[-2].end if len(cursor.tokens) > 1 else -1
    for node in piece.nodes():
        if isinstance(node, tree.This) and piece.span(node)[1] == sign.end:
            return node
        if isinstance(node, tree.Member) and piece.span(node.owner)[1] == owner_end:
            return node.owner
        is_parents = isinstance(node, tree.ParentMember) and len(cursor.tokens) > 2
        if is_parents and piece.span(node)[0] == cursor.tokens[-3].start:
            return node
    return None


def likely_type(piece: Piece, node: tree.Node) -> Type:
    """The inferred type or, if that is unknown, a guess from the declaration."""
    value, snapshot = piece.likely_type_of(node), piece.snapshot
    if value.kinds and value != UNKNOWN:
        return value
    if (library := owner_type(piece, node)).detail:
        return library
    if isinstance(node, tree.Name) and node.symbol:
        return piece.likely_type_of(node.symbol.identifier)
    if isinstance(node, tree.Name) and (
        declared := snapshot.module.summary.declared.get(node.name)
    ):
        start: Type = snapshot.module.units[declared[0]].outcome.variables.get(node.name, UNKNOWN)
        return start if start.kinds > types.NOTHING else UNKNOWN
    if isinstance(node, tree.Member):
        owner, name = likely_type(piece, node.owner), node.identifier.name
        if type(owner.detail) is types.Shape:
            return owner.detail.field(name) or UNKNOWN
        if isinstance(target := member_target(piece, owner, name), Anchor):
            found = classes.member(snapshot.index, target._replace(member=None), name)
            if found and found.member.expected:
                return annotated(piece.context, found.member.expected)
            return declared_value(snapshot, target)
    if isinstance(node, tree.Index):
        detail = likely_type(piece, node.owner).detail
        if type(detail) is types.Elements and detail.element.kinds:
            return detail.element
    return UNKNOWN


def _of_type(snapshot: Snapshot, value: Type, inside: tuple[Anchor, ...]) -> Iterator[Suggestion]:
    detail = value.detail
    if type(detail) is types.Instance:
        yield from _declared(snapshot, detail.of, inside)
    elif type(detail) is types.Declared:
        yield from _declared(snapshot, detail.anchor, inside, static=True)
    elif type(detail) is types.ClassView:
        names = detail.members if value.kinds & types.INSTANCE else detail.statics
        yield from (Suggestion(name, MemberKind.FIELD, NEAR) for name in sorted(names) if name)
    elif type(detail) is types.Shape and detail.record:
        yield from _declared(snapshot, detail.record, inside)
    elif type(detail) is types.Shape:
        for name, held in detail.fields:
            if _is_word(name):
                kind = member_kind(held.kinds == types.FUNCTION)
                about = partial(describe, snapshot, MemberName(name), held)
                yield Suggestion(name, kind, NEAR, about)
    is_unknown = len(list(value.each_kind())) > len(COMMON_KINDS)
    for each in COMMON_KINDS if is_unknown else value.each_kind():
        for table in snapshot.semantics.member_tables(value.only(each)):
            yield from (of_builtin(snapshot, one, STANDARD, member=True) for one in table)


def _is_word(name: str) -> bool:
    """Whether a key can be written after a dot."""
    return name.replace("$", "_").isidentifier()


def _declared(
    snapshot: Snapshot, of: Anchor, inside: tuple[Anchor, ...], static: bool = False
) -> Iterator[Suggestion]:
    index = snapshot.index
    declared = classes.members(index, of)
    for name in declared:
        found = classes.member(index, of, name)
        if (
            name
            and found
            and found.member.static == static
            and not (found.member.private and set(inside).isdisjoint(found.declarers))
        ):
            about = partial(describe, snapshot, found.declarers[0]._replace(member=name))
            yield Suggestion(name, member_kind(bool(found.member.signature)), NEAR, about)
    for name in classes.stored_fields(index, of):
        if name and name not in declared and not static:
            about = partial(describe, snapshot, of._replace(member=name))
            yield Suggestion(name, MemberKind.FIELD, NEAR, about)


def _local_class(cursor: Cursor) -> tree.Class | None:
    return next((each for each in cursor.around[::-1] if isinstance(each, tree.Class)), None)


def _written_around(cursor: Cursor) -> Iterator[Suggestion]:
    """Members read from the class or object around the cursor, which inference does not follow."""
    for node in reversed(cursor.around):
        if isinstance(node, tree.Class):
            for member in node.members:
                kind = member_kind(isinstance(member.statement, tree.DeclareFunction))
                for each in tree.declared_identifiers(member.statement):
                    yield Suggestion(each.name, kind, NEAR)
            return
        if isinstance(node, tree.ObjectLiteral) and cursor.function:
            for entry in node.entries if node.start < cursor.function.start else ():
                name = getattr(entry.key, "value", "")
                if _is_word(name):
                    kind = member_kind(isinstance(entry.value, tree.Function))
                    yield Suggestion(name, kind, NEAR)


def _assigned_to(piece: Piece, owner: tree.Node | None) -> Iterator[Suggestion]:
    """Keys that the file adds to a variable of this name."""
    for unit in piece.snapshot.module.units if isinstance(owner, tree.Name) else ():
        for store in unit.bound.stores:
            is_same = getattr(store.owner, "name", None) == getattr(owner, "name", "")
            if isinstance(store, tree.Member) and is_same and store.identifier.name:
                yield Suggestion(store.identifier.name, MemberKind.FIELD, OWN)


def _in_sight(snapshot: Snapshot, inside: tuple[Anchor, ...], typed: str) -> Iterator[Suggestion]:
    """For a value of unknown type: what any declared type has, and the members used so far."""
    private: set[str] = set()
    for path, file in snapshot.index.files.items():
        for name, (_, declaration) in file.summary.declared.items():
            anchor = Anchor(path, name)
            for member, outline in (
                declaration.outline.members.items() if declaration.outline else ()
            ):
                if outline.private and anchor not in inside:
                    private.add(member)
                elif member:
                    about = partial(describe, snapshot, anchor._replace(member=member))
                    yield Suggestion(member, member_kind(bool(outline.signature)), OWN, about)
    tables = [
        each for kind in COMMON_KINDS for each in snapshot.semantics.member_tables(Type(kind))
    ]
    for name in sorted(snapshot.module.summary.members - private - {typed, ELEMENTS}):
        if _is_word(name) and not any(table.get(name) for table in tables):
            yield Suggestion(name, MemberKind.FIELD, FAR)
