"""What each word of a file is, for an editor to colour it by. The kinds are LSP's own strings."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.index.outline import Unit
from korak.analysis.types import Anchor
from korak.ide import targets
from korak.ide.snapshot import QUOTES, Piece, Snapshot, is_keyword
from korak.library import Builtin
from korak.syntax import tokens, tree

KINDS = (
    *("keyword", "comment", "string", "number", "operator", "variable", "parameter"),
    *("function", "method", "property", "class", "struct", "type", "interface"),
)
# A word's modifiers are a set of bits, in this order.
MODIFIERS = ("declaration", "readonly", "defaultLibrary", "modification")
DECLARATION, READONLY, DEFAULT_LIBRARY, MODIFICATION = (1 << bit for bit in range(len(MODIFIERS)))

Colour = tuple[str, int]

_OF_TOKEN = {tokens.COMMENT: "comment", tokens.TEXT: "string", tokens.NUMBER: "number"}
_PLAIN_TOKENS = frozenset({tokens.NAME, tokens.JUNK, *"(){}[];,.:@"})
_OF_ACCESS = {targets.Access.DECLARATION: DECLARATION, targets.Access.WRITE: MODIFICATION}
_OF_SYMBOL: dict[SymbolKind, Colour] = {
    SymbolKind.CONSTANT: ("variable", READONLY),
    SymbolKind.PARAMETER: ("parameter", 0),
    SymbolKind.FUNCTION: ("function", 0),
    SymbolKind.CLASS: ("class", 0),
    SymbolKind.TRAIT: ("interface", 0),
    SymbolKind.RECORD: ("struct", 0),
}
_VARIABLE: Colour = "variable", 0
# Its start, end, kind and modifiers. A long file has too many for named tuples, which are slow.
Word = tuple[int, int, str, int]


def words(snapshot: Snapshot, start: int, end: int) -> Iterator[Word]:
    """The words that overlap the range, in order. An undefined name is left out."""
    if snapshot.module.is_too_large:
        return
    names: dict[int, Colour] = {}
    for piece in snapshot.pieces(start, end):
        if piece.start < end:
            names.update(_names(piece))
    for token in snapshot.tokens(start + 1, end):
        if token.start >= end:
            break
        if colour := names.get(token.start):
            yield token.start, token.end, colour[0], colour[1]
        elif token.kind not in _PLAIN_TOKENS:
            kind = _OF_TOKEN.get(token.kind) or ("keyword" if is_keyword(token) else "operator")
            yield token.start, token.end, kind, 0


class Colouring:
    """Colours a whole file after each edit, reusing the words of the items that did not change."""

    def __init__(self) -> None:
        self._kept: dict[Unit, _Kept] = {}

    def words(self, snapshot: Snapshot) -> Iterator[tuple[int, list[Word]]]:
        """Rows of words, each with what to add to its offsets."""
        units, starts = snapshot.index.units, snapshot.module.tree.starts
        ends = [*starts, len(snapshot.text)]
        yield 0, list(words(snapshot, 0, ends[0]))
        kept: dict[Unit, _Kept] = {}
        for unit, start, end in zip(units, starts, ends[1:], strict=True):
            outcomes: list[object] = [each.outcome for each in (unit, *unit.members)]
            row = self._kept.get(unit)
            if row is None or row.outcomes != outcomes:
                row = _Kept(outcomes, start, list(words(snapshot, start, end)))
            kept[unit] = row
            yield start - row.start, row.words
        self._kept = kept


class _Kept(NamedTuple):
    """An item's words. They hold until it is inferred again, which gives it new `outcomes`."""

    outcomes: list[object]
    start: int
    words: list[Word]


# No case below is about these, and trying each case on them would take long.
_COMMONEST = frozenset({tree.Name, tree.Identifier, tree.Literal, tree.Binary, tree.Block})


def _names(piece: Piece) -> Iterator[tuple[int, Colour]]:
    members: set[tree.Node] = set()
    functions: set[tree.Node] = set()
    for node in piece.nodes():
        if type(node) in _COMMONEST:
            continue
        match node:
            case tree.Member():
                members.add(node.identifier)
            case tree.Call(callee=tree.Member() | tree.ParentMember() as callee):
                functions.add(callee.identifier)
            case tree.Entry(value=tree.Function()):
                functions.add(node.key)
            case tree.Function(identifier=tree.Identifier() as name):
                functions.add(name)
            case tree.DeclareMember(value=tree.Function()):
                functions.add(node.identifier)
            case tree.NamedType(declared=None) if node.end > node.start:
                yield node.start + piece.shift, ("type", DEFAULT_LIBRARY)
            case tree.ParentCall():
                yield node.start + piece.shift, ("function", DEFAULT_LIBRARY)
            case tree.Trait():
                yield node.start + piece.shift, ("keyword", 0)
            case tree.Foreign():
                yield node.start + piece.shift, ("string", 0)
    for each in targets.occurrences(piece):
        is_quoted = isinstance(each.node, tree.Literal) and piece.text_of(each.node)[0] in QUOTES
        if each.target is not None and not is_quoted:
            kind, modifiers = _colour(each, each.node in members, each.node in functions)
            yield each.span[0], (kind, modifiers | _OF_ACCESS.get(each.access, 0))


def _colour(occurrence: targets.Occurrence, is_member: bool, is_function: bool) -> Colour:
    target = occurrence.target
    if isinstance(target, targets.Local):
        return _OF_SYMBOL.get(target.symbol.kind, _VARIABLE)
    if isinstance(target, Builtin):
        if target.is_function:
            return "method" if is_member else "function", DEFAULT_LIBRARY
        return "property" if is_member else "variable", DEFAULT_LIBRARY | READONLY
    if isinstance(target, Anchor):
        summary = occurrence.piece.snapshot.workspace.modules[target.path].summary
        _, declaration = summary.declared.get(target.name, (0, None))
        if target.member is None:
            return _OF_SYMBOL.get(declaration.kind, _VARIABLE) if declaration else _VARIABLE
        outline = declaration.outline if declaration else None
        if outline and (member := outline.members.get(target.member)):
            return ("method", 0) if member.signature else ("property", READONLY * member.constant)
    return "method" if is_function else "property", 0
