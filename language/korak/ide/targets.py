"""What each name in the text stands for, and where that is declared."""

import re
from collections.abc import Iterator
from enum import StrEnum, auto
from typing import NamedTuple

from korak.analysis import types
from korak.analysis.binding.bound import Action
from korak.analysis.binding.symbols import Symbol
from korak.analysis.index import classes
from korak.analysis.index.outline import CONSTRUCTOR, picked_names
from korak.analysis.inference.context import Meaning
from korak.analysis.project.module import Module
from korak.analysis.project.placing import locate
from korak.analysis.types import Anchor, Type
from korak.ide.module_values import module_member
from korak.ide.snapshot import Piece, Snapshot, Span
from korak.library import Builtin, Table
from korak.syntax import tree


class Access(StrEnum):
    """What the code does with a name at one place."""

    DECLARATION = auto()
    READ = auto()
    WRITE = auto()
    # Only in highlights: a word of a loop, which is no name.
    KEYWORD = auto()


class Local(NamedTuple):
    """A declaration that is not at the top level."""

    symbol: Symbol
    piece: Piece


class MemberName(NamedTuple):
    """A member that is known only by its name: its owner is a plain object, or is unknown."""

    name: str


# What a name means. A member's anchor names the nearest type that declares or assigns it.
Target = Local | Anchor | Builtin | MemberName


class Occurrence(NamedTuple):
    """A name in the text. It has no `target` if it means nothing.

    `holder` is the node that it is a direct part of; a plain name is its own holder.
    """

    piece: Piece
    node: tree.Node
    name: str
    access: Access
    target: Target | None
    holder: tree.Node | None = None

    @property
    def span(self) -> Span:
        return self.piece.word_span(self.node)

    @property
    def path(self) -> str:
        return self.piece.snapshot.path

    @property
    def is_member(self) -> bool:
        target = self.target
        if isinstance(target, Anchor):
            return target.member is not None
        return isinstance(target, MemberName) or isinstance(self.holder, tree.Member | tree.Index)


def occurrence_at(snapshot: Snapshot, offset: int) -> Occurrence | None:
    touching = [
        (span, piece, each)
        for piece in snapshot.pieces(max(offset - 1, 0), offset)
        for each in _unresolved(piece)
        if (span := piece.word_span(each[0]))[0] <= offset <= span[1]
    ]
    if not touching:
        return None
    _, piece, last = max(touching, key=lambda each: each[0])
    return _resolved(piece, *last)


def occurrences(piece: Piece, name: str | None = None) -> Iterator[Occurrence]:
    """The names in the piece with their targets: all, or only those spelt `name`."""
    return (_resolved(piece, *each) for each in _unresolved(piece) if name in (None, each[1]))


_WRITES = tree.Assign, tree.Step
# The commonest nodes that hold no name directly.
_NAMELESS = frozenset(
    {tree.Literal, tree.Binary, tree.Logical, tree.Call, tree.Binding, tree.NamedType}
    | {tree.Block, tree.If, tree.Arm, tree.Evaluate, tree.Return, tree.CountedLoop}
)


def _unresolved(piece: Piece) -> Iterator[tuple[tree.Node, str, Access, tree.Node]]:
    """Each word with its name, how it is used, and the node that holds it."""
    written: set[tree.Node] = set()
    read, write = Access.READ, Access.WRITE
    for node in piece.nodes():
        if type(node) in _NAMELESS:
            continue
        if isinstance(node, _WRITES) or (type(node) is tree.DeclareUnlessVisible and node.value):
            written.add(node.target)
        use = write if node in written else read
        words = [(node, node.name, use)] if type(node) is tree.Name else _words(piece, node, use)
        for word, name, access in words:
            if name and word.end > word.start:
                yield word, name, access, node


def _words(piece: Piece, node: tree.Node, use: Access) -> Iterator[tuple[tree.Node, str, Access]]:
    """The names that a node holds directly."""
    keys_are_members = piece.snapshot.semantics.object_kind == types.OBJECT
    match node:
        case tree.Name():
            yield node, node.name, use
        case tree.Identifier() if node.symbol:
            yield node, node.name, Access.DECLARATION
        case tree.Member() | tree.ParentMember():
            yield node.identifier, node.identifier.name, use
        case tree.Index(index=tree.Literal(value=str(name))) if keys_are_members:
            yield node.index, name, use
        case tree.Entry(key=tree.Literal(value=str(name))) if keys_are_members:
            yield node.key, name, Access.DECLARATION
        case tree.DeclareMember():
            yield node.identifier, node.identifier.name, Access.DECLARATION
        case tree.Jump(label=tree.Identifier() as label, target=tree.NamedLoop()):
            yield label, label.name, Access.READ
        case tree.NamedLoop(closing=tree.Identifier() as label):
            yield label, label.name, Access.READ
        case tree.Import():
            yield from ((picked, picked.name, Access.READ) for picked in node.picked or ())
    for identifier in _declared_members(piece, node):
        yield identifier, identifier.name, Access.DECLARATION


def _resolved(
    piece: Piece, node: tree.Node, name: str, access: Access, holder: tree.Node
) -> Occurrence:
    return Occurrence(piece, node, name, access, _target(piece, holder, name), holder)


def _target(piece: Piece, holder: tree.Node | None, name: str) -> Target | None:
    match holder:
        case tree.Name():
            return name_target(piece, holder)
        case tree.Identifier() if holder.symbol:
            return symbol_target(piece, holder.symbol)
        case tree.Member() if imported := module_member(piece, holder):
            return imported
        case tree.Member() | tree.Index():
            return member_target(piece, owner_type(piece, holder.owner), name)
        case tree.Jump(target=tree.NamedLoop() as loop) | (tree.NamedLoop() as loop):
            return _target(piece, loop.head, name)
        case tree.ParentMember():
            detail = piece.type_of(holder).detail
            anchor = detail.anchor if type(detail) is types.Signature else None
            return anchor if anchor and anchor.member == name else MemberName(name)
        case tree.Import():
            return _imported(piece.snapshot, [(holder.source.value, None)], name, set())
    owner = _top_level_type(piece) if holder is piece.node else None
    return owner._replace(member=name) if owner else MemberName(name)


def _declared_members(piece: Piece, node: tree.Node) -> list[tree.Identifier]:
    if isinstance(node, tree.Record):
        return [field.identifier for field in node.fields]
    if isinstance(node, tree.ClassMember):
        return tree.declared_identifiers(node.statement)
    return tree.declared_identifiers(piece.node) if node is piece.node and piece.owner else []


def _top_level_type(piece: Piece) -> Anchor | None:
    snapshot = piece.snapshot
    for identifier in tree.declared_identifiers((piece.owner or piece).node):
        if snapshot.module.summary.declared.get(identifier.name, (None,))[0] == piece.position:
            return Anchor(snapshot.path, identifier.name)
    return None


def symbol_target(piece: Piece, symbol: Symbol) -> Target:
    if symbol.top_level:
        return Anchor(piece.snapshot.path, symbol.name)
    return Local(symbol.clashes_with or symbol.redeclares or symbol, piece)


def name_target(piece: Piece, node: tree.Name) -> Target | None:
    if node.symbol and not node.maybe:
        return Local(node.symbol, piece)
    snapshot, name = piece.snapshot, node.name
    if not node.maybe and (only := _only_meaning(snapshot, name)):
        return only
    meaning = piece.meaning_of(node)
    if isinstance(meaning, Builtin):
        return meaning
    if isinstance(meaning, Meaning) and (meaning.symbol or meaning.variable.anchor):
        return Local(meaning.symbol, piece) if meaning.symbol else meaning.variable.anchor
    # The name is used too early, or is ambiguous, so take the likeliest declaration.
    later = (each for each in node.maybe if isinstance(each, Symbol))
    if symbol := next(later, None) or node.symbol or piece.unit.bound.too_early.get(node):
        return Local(symbol, piece)
    nearby = [
        (each.source.value, picked_names(each))
        for each in node.maybe
        if isinstance(each, tree.Import)
    ]
    if found := _imported(snapshot, nearby, name, set()) or _top_level(snapshot, name, set()):
        return found
    is_member = meaning and (Action.MAKES_MEMBER, name) in snapshot.module.summary.usages
    return MemberName(name) if is_member else None


def _only_meaning(snapshot: Snapshot, name: str) -> Target | None:
    """The file's declaration or the built-in, if only one exists: then nothing need be inferred."""
    summary, builtin = snapshot.module.summary, snapshot.semantics.library.globals.get(name)
    if any(snapshot.index.imported(*each[1:], name) for each in summary.imports):
        return None
    if name in summary.declared:
        return None if builtin else Anchor(snapshot.path, name)
    return builtin


def _top_level(snapshot: Snapshot, name: str, seen: set[str]) -> Target | None:
    """Unlike the checker, this looks into files that are half-typed or import each other."""
    summary = snapshot.module.summary
    if name in summary.declared:
        return Anchor(snapshot.path, name)
    if snapshot.path in seen:
        return None
    seen.add(snapshot.path)
    return _imported(snapshot, [each[1:] for each in reversed(summary.imports)], name, seen)


def _imported(
    snapshot: Snapshot, imports: list[tuple[str, tuple[str, ...] | None]], name: str, seen: set[str]
) -> Target | None:
    for source, picked in imports:
        if picked is not None and name not in picked:
            continue
        origin = snapshot.imports.get(source)
        found: Target | None = origin.get(name) if isinstance(origin, Table) else None
        if isinstance(origin, Module):
            found = _top_level(snapshot.of(origin.path), name, seen)
        if found:
            return found
    return None


def owner_type(piece: Piece, node: tree.Node) -> Type:
    """Inference gives up on the names of a half-typed statement, but a library is still itself."""
    snapshot, value = piece.snapshot, piece.type_of(node)
    is_doubted = isinstance(node, tree.Name) and node.name in snapshot.module.summary.unparsed_names
    if is_doubted and (library := declared_library(snapshot, _target(piece, node, ""))):
        return snapshot.semantics.literal(library)
    return value


def member_target(piece: Piece, owner: Type, name: str) -> Target:
    index, detail = piece.snapshot.index, owner.detail
    declared = detail.of if type(detail) is types.Instance else None
    if type(detail) is types.Declared and piece.snapshot.semantics.constructs_with_new:
        declared = detail.anchor
    if type(detail) is types.Shape:
        if detail.field(name) and not detail.record:
            return MemberName(name)
        declared = detail.record
    if declared:
        if found := classes.member(index, declared, name):
            return found.declarers[0]._replace(member=name)
        for each in reversed(classes.kinship(index, declared).sources):
            if name in classes.stored_fields(index, each):
                return each._replace(member=name)
    kinds = list(owner.only(~types.NOTHING).each_kind())
    if len(kinds) != 1:
        return MemberName(name)
    return piece.snapshot.semantics.builtin_member(owner.only(kinds[0]), name) or MemberName(name)


def declared_library(snapshot: Snapshot, target: Target | None) -> Table | None:
    """The library that a variable is declared to hold, as by LOLCODE's `CAN HAS`."""
    node = target.symbol.node if isinstance(target, Local) else None
    if isinstance(target, Anchor):
        home = snapshot.of(target.path).module
        node = home.units[home.summary.declared[target.name][0]].item.node
    return node.library if isinstance(node, tree.DeclareUnlessVisible) else None


def declaration_of(snapshot: Snapshot, target: Target | None) -> Occurrence | None:
    """Where it is declared; for a field that is only assigned, its first assignment."""
    if isinstance(target, Local):
        symbol = target.symbol
        word = symbol.identifier
        return Occurrence(target.piece, word, symbol.name, Access.DECLARATION, target, word)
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
        if part.position == piece.position and _may_name(part, name)
        for each in occurrences(part, name)
        if each.target == target and each.access != Access.READ
    ]
    return min(found, key=lambda each: (each.access != Access.DECLARATION, each.span), default=None)


def _may_name(piece: Piece, name: str) -> bool:
    """A quick test that spares inferring most pieces. A name may be spelt decomposed."""
    snapshot = piece.snapshot
    return not snapshot.is_composed or snapshot.text.find(name, piece.start, piece.end) >= 0


def pieces_naming(snapshot: Snapshot, name: str) -> Iterator[Piece]:
    """The pieces whose text may hold the name."""
    if not snapshot.is_composed:
        return snapshot.pieces()
    places = re.finditer(rf"{re.escape(name)}(?!\w)", snapshot.text)
    found = (piece for each in places for piece in snapshot.pieces(each.start(), each.start()))
    return iter(dict.fromkeys(found))


def occurrences_of_name(snapshot: Snapshot, name: str) -> Iterator[Occurrence]:
    """Every occurrence of this spelling in the file, whatever it means."""
    for piece in pieces_naming(snapshot, name):
        yield from occurrences(piece, name)
