"""What the word under the pointer is."""

from typing import NamedTuple

from korak.analysis.types import Type
from korak.ide.assistance import assistance_of
from korak.ide.descriptions import Description, describe, note, type_text
from korak.ide.signature_help import called
from korak.ide.snapshot import Piece, Snapshot, Span
from korak.ide.targets import Occurrence, occurrence_at
from korak.reporting.messages import Message, Phrase
from korak.syntax import tree
from korak.syntax.tokens import NAME, TEXT, Token

PASSES = Message(
    "Passes: {count}. The first value is `{first}` and the last is `{last}`.",
    "Broj prolaza: {count}. Prva vrijednost je `{first}`, a posljednja `{last}`.",
)
ONE_PASS = Message("One pass, with the value `{first}`.", "Jedan prolaz, s vrijednošću `{first}`.")
MAY_LEAVE = Message(
    "The body may leave the loop earlier.", "Tijelo može i ranije prekinuti petlju."
)
NEVER_ENDS = Message("This loop never ends by itself.", "Ova petlja se nikad ne završava sama.")
MOST_DIGITS = 18


class Hover(NamedTuple):
    span: Span
    about: Description


def hover(snapshot: Snapshot, offset: int) -> Hover | None:
    """Describes the token at the offset, or else the one that ends there."""
    for token in reversed(list(snapshot.tokens(offset, offset))):
        piece = snapshot.piece_holding(token.start)
        if piece and (about := _about(piece, token)):
            return Hover((token.start, token.end), about)
    return None


def _about(piece: Piece, token: Token) -> Description | None:
    snapshot = piece.snapshot
    assistance = assistance_of(snapshot)
    start = token.start - piece.shift
    path = [each for each in piece.path_to(token.start + 1) if each.start <= start]
    found = occurrence_at(snapshot, token.start + 1)
    if found and token.start <= found.span[0] < token.end:
        return _name(found, path)
    node = path[-1] if path else None
    if isinstance(node, tree.NamedType) and node.start == start:
        doc = assistance.type_docs.get(node.name)
        return Description(node.name, (note(doc),)) if doc else None
    if isinstance(node, tree.Literal) and token.kind == TEXT and isinstance(path[0], tree.Import):
        table = snapshot.semantics.library.package(node.value)
        return Description(piece.text_of(node), (note(table.doc),)) if table else None
    if isinstance(node, tree.ParentCall) and node.start == start:
        callee, target = called(piece, node)
        doc = assistance.keyword_docs.get(assistance.parent_call)
        return Description(callee.label if callee else "", (note(doc),) if doc else (), target)
    doc = assistance.keyword_docs.get(token.kind) if token.kind != NAME else None
    if isinstance(node, tree.Trait) and node.start == start:
        doc = assistance.keyword_docs.get(token.value)
    if doc is None:
        return None
    this, code = getattr(node, "owner", node), ""
    if isinstance(this, tree.This) and this.start == start:
        code = f"{piece.text_of(this)}: {type_text(snapshot, piece.type_of(this))}"
    return Description(code, (*_passes(piece, node), note(doc)))


def _name(found: Occurrence, path: list[tree.Node]) -> Description | None:
    piece = found.piece
    if found.target is None:
        return None
    parent = next((each for each in path if found.node in each.children()), None)
    about = describe(piece.snapshot, found.target, _value(piece, found.node, parent))
    is_counter = isinstance(parent, tree.CountedLoop) and parent.counter is found.node
    return about._replace(notes=_passes(piece, parent)) if is_counter else about


def _value(piece: Piece, word: tree.Node, parent: tree.Node | None) -> Type:
    if isinstance(parent, tree.Entry) and parent.key is word:
        return piece.likely_type_of(parent.value)
    names_member = isinstance(parent, tree.Member | tree.ParentMember) and parent.identifier is word
    if parent and (names_member or isinstance(word, tree.Literal)):
        return piece.likely_type_of(parent)
    return piece.likely_type_of(word)


def _passes(piece: Piece, loop: tree.Node | None) -> tuple[Phrase, ...]:
    if not isinstance(loop, tree.CountedLoop) or loop.broken:
        return ()
    step = piece.type_of(loop.step) if loop.step else None
    bounds = piece.type_of(loop.first), piece.type_of(loop.last)
    passes = assistance_of(piece.snapshot).passes(*bounds, step)
    if passes is None:
        return ()
    if passes.total is None:
        return (NEVER_ENDS(),)
    first, last = map(piece.snapshot.semantics.show_constant, (passes.first, passes.last))
    if passes.total == 1:
        return (ONE_PASS(first=first),)
    digits = str(passes.total)
    count = digits if len(digits) <= MOST_DIGITS else f"≈ {digits[0]}e+{len(digits) - 1}"
    counted = PASSES(count=count, first=first, last=last)
    return (counted, MAY_LEAVE()) if piece.unit.bound.regions[loop].way_out else (counted,)
