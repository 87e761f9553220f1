"""Where a name is declared, and where its type is."""

from typing import NamedTuple

from korak.analysis import types
from korak.analysis.project.module import Module
from korak.analysis.types import Anchor, Type
from korak.ide import sight
from korak.ide.families import Namesakes
from korak.ide.module_values import module_of
from korak.ide.snapshot import Piece, Snapshot, Span
from korak.ide.targets import (
    Access,
    MemberName,
    Occurrence,
    Target,
    declaration_of,
    occurrence_at,
    occurrences_of_name,
)
from korak.syntax import tree


class Definition(NamedTuple):
    """Leads from the `origin` under the cursor to a declaration's `name` and `whole` text."""

    origin: Span
    file: Snapshot
    name: Span
    whole: Span


def definitions(snapshot: Snapshot, offset: int) -> list[Definition]:
    if start := occurrence_at(snapshot, offset):
        overloads = [each for each, _ in overload_declarations(snapshot, start.target)]
        return leading_to(start.span, overloads or declarations(start))
    piece = snapshot.piece_at(offset)
    if piece is None:
        return []
    match piece.path_to(offset)[-2:]:
        case [tree.Import(source=source), tree.Literal()]:
            origin = snapshot.imports.get(source.value)
            if isinstance(origin, Module):
                return [Definition(piece.span(source), snapshot.of(origin.path), (0, 0), (0, 0))]
        case [tree.Call() as call, tree.Literal() as source] if home := module_of(piece, call):
            return [Definition(piece.span(source), home, (0, 0), (0, 0))]
        case [*_, tree.This() as node]:
            return leading_to(piece.span(node), _declared_types(snapshot, piece.type_of(node)))
        case [*_, tree.ParentCall() as node]:
            word = next(snapshot.tokens(offset, offset), None)
            if word and word.start == piece.span(node)[0] and (parent := parent_name(piece, node)):
                return leading_to((word.start, word.end), declarations(parent))
    return []


def declarations(start: Occurrence) -> list[Occurrence]:
    """Where the name is declared. A member of a value of unknown type may have several places."""
    snapshot = start.piece.snapshot
    if not isinstance(start.target, MemberName):
        found = declaration_of(snapshot, start.target)
        return [found] if found else []
    namesakes = Namesakes(sight.with_imports(sight.with_importers(snapshot)), start.name)
    own = next((use for use in namesakes.uses if use.occurrence.node is start.node), None)
    if own is None:
        return []
    if own.owners:
        fields = (_field(namesakes, owner) for owner in own.owners)
        return list(dict.fromkeys(filter(None, fields)))
    if start.access == Access.DECLARATION:
        return [start]
    fitting = [use.occurrence for use in namesakes.uses if own.is_unknown or use.keys == own.keys]
    declared = [each for each in fitting if each.access == Access.DECLARATION]
    return (
        [each for each in declared if isinstance(each.target, Anchor)]
        or declared
        or [each for each in fitting if each.access == Access.WRITE]
    )


def overload_declarations(
    snapshot: Snapshot, target: Target | None
) -> list[tuple[Occurrence, tree.Function]]:
    """Each declaration of a function or a method, in a language that has overloads."""
    first = declaration_of(snapshot, target) if snapshot.language.scoping.overloads else None
    if first is None:
        return []
    return [
        (each, function)
        for each in occurrences_of_name(first.piece.snapshot, first.name)
        if each.target == first.target
        and each.access == Access.DECLARATION
        and isinstance(function := declaring_node(each), tree.Function)
    ]


def _field(namesakes: Namesakes, record: Anchor) -> Occurrence | None:
    lineage = namesakes.kinship(record).lineage
    found = (
        declaration_of(namesakes.files[0], each._replace(member=namesakes.name)) for each in lineage
    )
    return next(filter(None, found), None)


def parent_name(piece: Piece, node: tree.Node) -> Occurrence | None:
    """The parent's name in the header of the class around the node."""
    around: list[tuple[Piece, tree.Node]] = [(piece.owner, piece.owner.node)] if piece.owner else []
    around += ((piece, each) for each in piece.path_to(piece.span(node)[0]))
    for home, each in reversed(around):
        if isinstance(each, tree.Class):
            return occurrence_at(home.snapshot, home.span(each.parent)[0]) if each.parent else None
    return None


def type_definitions(snapshot: Snapshot, offset: int) -> list[Definition]:
    start = occurrence_at(snapshot, offset)
    if start is None:
        piece = snapshot.piece_at(offset)
        is_this = piece and any(isinstance(each, tree.This) for each in piece.path_to(offset))
        return definitions(snapshot, offset) if is_this else []
    declared = declarations(start)
    value = start.piece.type_of(start.holder or start.node)
    found = _declared_types(snapshot, value) or [
        named for each in declared for named in _written_types(each)
    ]
    return leading_to(start.span, found)


def _declared_types(snapshot: Snapshot, value: Type) -> list[Occurrence]:
    match value.detail:
        case types.Elements(element):
            return _declared_types(snapshot, element)
        case types.Instance(anchor) | types.Declared(anchor) | types.Shape(_, Anchor() as anchor):
            return list(filter(None, [declaration_of(snapshot, anchor)]))
    return []


def _written_types(declaration: Occurrence) -> list[Occurrence]:
    """The types that a declaration names: itself, its annotation or its result."""
    piece, node = declaration.piece, declaring_node(declaration)
    if isinstance(node, tree.Class | tree.Record):
        return [declaration]
    annotation = None
    if isinstance(node, tree.Binding):
        annotation = node.annotation
        if annotation is None and node.value:
            return _declared_types(piece.snapshot, piece.type_of(node.value))
    elif isinstance(node, tree.Function):
        annotation = node.result
    names = [each.declared for each in tree.named_types(annotation)] if annotation else []
    written = (occurrence_at(piece.snapshot, piece.span(each)[0]) for each in names if each)
    return [found for each in written if each for found in declarations(each)]


def declaring_node(declaration: Occurrence) -> tree.Node:
    """The binding, function, type or entry whose name this is."""
    path = declaration.piece.path_to(declaration.span[0])
    return path[path.index(declaration.node) - 1] if declaration.node in path else declaration.node


def leading_to(origin: Span, found: list[Occurrence]) -> list[Definition]:
    return [
        Definition(origin, each.piece.snapshot, each.span, each.piece.span(declaring_node(each)))
        for each in found
    ]
