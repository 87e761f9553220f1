"""The classes that list a trait or extend a class, and their versions of its methods."""

from collections.abc import Iterator

from korak.analysis.index import classes
from korak.analysis.types import Anchor
from korak.ide import sight, targets
from korak.ide.definitions import Definition, declarations, declaring_node, leading_to
from korak.ide.snapshot import Piece, Snapshot
from korak.ide.targets import Occurrence
from korak.syntax import tree


def implementations(snapshot: Snapshot, offset: int) -> list[Definition]:
    start = targets.occurrence_at(snapshot, offset)
    if start is None:
        return []
    found: list[Occurrence | None] = []
    for declaration in declarations(start):
        base = _owner(declaration) if declaration.is_member else declaration
        for heir in _heirs(base) if base else ():
            found.append(_version(heir, start.name) if declaration.is_member else heir)
    places = {(each.path, each.span): each for each in found if each}
    return leading_to(start.span, list(places.values()))


def _name_of(piece: Piece, node: tree.Class) -> Occurrence | None:
    return targets.occurrence_at(piece.snapshot, piece.span(node.identifier)[0])


def _owner(member: Occurrence) -> Occurrence | None:
    """The name of the class in which a member is declared."""
    piece = member.piece
    for node in reversed(piece.path_to(member.span[0])):
        if isinstance(node, tree.Class):
            return _name_of(piece, node)
    outer = piece.owner
    return _name_of(outer, outer.node) if outer and isinstance(outer.node, tree.Class) else None


def _heirs(base: Occurrence) -> Iterator[Occurrence]:
    """The names of the classes that come from it, directly or not."""
    pending, seen = [base], {base.target}
    for each in pending:
        for file in sight.with_importers(each.piece.snapshot):
            for use in targets.occurrences_of_name(file, each.name):
                user = declaring_node(use) if use.target == each.target else None
                heir = _name_of(use.piece, user) if isinstance(user, tree.Class) else None
                if heir and heir.target not in seen:
                    seen.add(heir.target)
                    pending.append(heir)
                    yield heir


def _version(heir: Occurrence, name: str) -> Occurrence | None:
    """The class's own member of this name, or the one that it inherits from elsewhere."""
    snapshot, node = heir.piece.snapshot, declaring_node(heir)
    if isinstance(heir.target, Anchor):
        found = classes.member(snapshot.index, heir.target, name)
        if found is None or found.member.required:
            return None
        return targets.declaration_of(snapshot, found.declarers[0]._replace(member=name))
    for member in node.members if isinstance(node, tree.Class) else ():
        for word in tree.declared_identifiers(member.statement):
            if word.name == name:
                return targets.occurrence_at(snapshot, heir.piece.span(word)[0] + member.shift)
    return None
