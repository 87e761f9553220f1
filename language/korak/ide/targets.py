"""What each name in the text stands for, and where that is declared."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from korak.analysis import classes, types
from korak.analysis.facts import Variable
from korak.analysis.findings import locate
from korak.analysis.inference.flow import Meaning
from korak.analysis.outline import CONSTRUCTOR
from korak.analysis.symbols import Symbol
from korak.analysis.types import Anchor, Type
from korak.ide.snapshot import Piece, Snapshot
from korak.library import Builtin
from korak.syntax import tree

DECLARATION, READ, WRITE = "declaration", "read", "write"


class Local(NamedTuple):
    symbol: Symbol
    piece: Piece


class Key(NamedTuple):
    """A member whose owner is a plain object, or is unknown. Only its name tells it."""

    name: str


# An anchor with a member is that of the nearest class or record that declares or assigns it.
Target = Local | Anchor | Builtin | Key


class Occurrence(NamedTuple):
    """A name in the text. It has no `target` if it means nothing."""

    piece: Piece
    node: tree.Node
    name: str
    role: str
    target: Target | None

    @property
    def span(self) -> tuple[int, int]:
        start, end = self.piece.span(self.node)
        is_quoted = isinstance(self.node, tree.Literal) and end - start == len(self.name) + 2
        return (start + 1, end - 1) if is_quoted else (start, end)


def occurrence_at(snapshot: Snapshot, offset: int) -> Occurrence | None:
    touching = [
        each
        for piece in snapshot.pieces(max(offset - 1, 0), offset)
        for each in occurrences(piece)
        if each.span[0] <= offset <= each.span[1]
    ]
    return max(touching, key=lambda each: each.span, default=None)


def occurrences(piece: Piece) -> Iterator[Occurrence]:
    written: set[tree.Node] = set()
    for node in piece.nodes():
        if isinstance(node, tree.Assign | tree.Step):
            written.add(node.target)
        for word, name, role, target in _words(piece, node, WRITE if node in written else READ):
            if name and word.end > word.start:
                yield Occurrence(piece, word, name, role, target)


def _words(
    piece: Piece, node: tree.Node, role: str
) -> Iterator[tuple[tree.Node, str, str, Target | None]]:
    """The names that a node holds directly."""
    match node:
        case tree.Name():
            yield node, node.name, role, _name_target(piece, node)
        case tree.Identifier() if node.symbol:
            yield node, node.name, DECLARATION, symbol_target(piece, node.symbol)
        case tree.Member():
            name = node.identifier.name
            yield node.identifier, name, role, member_target(piece, piece.type_of(node.owner), name)
        case tree.Index(index=tree.Literal(value=str(name))):
            yield node.index, name, role, member_target(piece, piece.type_of(node.owner), name)
        case tree.Entry(key=tree.Literal(value=str(name))):
            yield node.key, name, DECLARATION, Key(name)
        case tree.ParentMember():
            detail = piece.type_of(node).detail
            anchor = detail.anchor if type(detail) is types.Signature else None
            yield node.identifier, node.identifier.name, READ, anchor or Key(node.identifier.name)
        case tree.Import():
            for picked in node.picked or ():
                found = piece.snapshot.facts.imported(node.source.value, None, picked.name)
                yield (
                    picked,
                    picked.name,
                    READ,
                    found.anchor if isinstance(found, Variable) else found,
                )
    for identifier in _declared_members(piece, node):
        owner = _top_level_type(piece) if node is piece.node else None
        name = identifier.name
        yield identifier, name, DECLARATION, owner._replace(member=name) if owner else Key(name)


def _declared_members(piece: Piece, node: tree.Node) -> list[tree.Identifier]:
    if isinstance(node, tree.Record):
        return [field.identifier for field in node.fields]
    if isinstance(node, tree.ClassMember):
        return tree.declared_identifiers(node.statement)
    return tree.declared_identifiers(piece.node) if node is piece.node and piece.owner else []


def _top_level_type(piece: Piece) -> Anchor | None:
    snapshot = piece.snapshot
    for identifier in tree.declared_identifiers((piece.owner or piece).node):
        if snapshot.module.summary.declared.get(identifier.name, (None,))[0] == piece.index:
            return Anchor(snapshot.path, identifier.name)
    return None


def symbol_target(piece: Piece, symbol: Symbol) -> Target:
    if symbol.top_level:
        return Anchor(piece.snapshot.path, symbol.name)
    return Local(symbol.repeats or symbol, piece)


def _name_target(piece: Piece, node: tree.Name) -> Target | None:
    if node.symbol and not node.maybe:
        return Local(node.symbol, piece)
    meaning = piece.meaning_of(node)
    if isinstance(meaning, Builtin):
        return meaning
    if isinstance(meaning, Meaning) and (meaning.symbol or meaning.variable.anchor):
        return Local(meaning.symbol, piece) if meaning.symbol else meaning.variable.anchor
    # It is used too early, or means one of several; the declaration in sight is the likeliest.
    later = (each for each in node.maybe if isinstance(each, Symbol))
    if symbol := next(later, None) or node.symbol or piece.unit.bound.too_early.get(node):
        return Local(symbol, piece)
    snapshot = piece.snapshot
    return Anchor(snapshot.path, node.name) if snapshot.facts.is_declared(node.name) else None


def member_target(piece: Piece, owner: Type, name: str) -> Target:
    facts, detail = piece.snapshot.facts, owner.detail
    declared = detail.of if type(detail) is types.Instance else None
    if type(detail) is types.Shape:
        if detail.field(name) and not detail.record:
            return Key(name)
        declared = detail.record
    if declared:
        if found := classes.member(facts, declared, name):
            return found.declarers[0]._replace(member=name)
        for each in reversed(classes.kinship(facts, declared).lineage):
            if name in classes.stored_fields(facts, each):
                return each._replace(member=name)
    kinds = list(owner.only(~types.NOTHING).each_kind())
    builtin = piece.flow.builtin_member(owner.only(kinds[0]), name) if len(kinds) == 1 else None
    return builtin or Key(name)


def declaration_of(snapshot: Snapshot, target: Target | None) -> Occurrence | None:
    """Where it is declared; for a field that is only assigned, its first assignment."""
    if isinstance(target, Local):
        symbol = target.symbol
        return Occurrence(target.piece, symbol.identifier, symbol.name, DECLARATION, target)
    if not isinstance(target, Anchor):
        return None
    home = snapshot.of(target.path)
    target = target._replace(member=None) if target.member == CONSTRUCTOR else target
    span = locate(home.module, target._replace(member=None))
    piece = home.piece_at(span[0]) if span else None
    if piece is None:
        return None
    name = target.member or target.name
    found = [
        each
        for part in home.pieces(piece.start, piece.end if target.member else piece.start)
        if part.index == piece.index and _may_name(part, name)
        for each in occurrences(part)
        if each.target == target and each.role != READ
    ]
    return min(found, key=lambda each: (each.role != DECLARATION, each.span), default=None)


def _may_name(piece: Piece, name: str) -> bool:
    """A quick test that spares inferring most pieces. A name may be spelt decomposed."""
    return not name.isascii() or piece.snapshot.text.find(name, piece.start, piece.end) >= 0


def occurrences_of_name(snapshot: Snapshot, name: str) -> Iterator[Occurrence]:
    """Every occurrence of this spelling in the file, whatever it means."""
    for piece in snapshot.pieces():
        if _may_name(piece, name):
            yield from (each for each in occurrences(piece) if each.name == name)
