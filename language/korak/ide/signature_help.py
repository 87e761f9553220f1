"""What a call goes to, and which argument is being typed."""

from typing import NamedTuple

from korak.analysis import types
from korak.analysis.index import classes
from korak.analysis.index.outline import CONSTRUCTOR
from korak.analysis.inference.calls import CallNode
from korak.analysis.types import UNKNOWN, Anchor, Type
from korak.ide.cursor import Cursor
from korak.ide.descriptions import (
    Callee,
    Description,
    callee_of,
    declared_value,
    describe,
    local_constructor,
)
from korak.ide.doc_comments import comment_of
from korak.ide.snapshot import Piece, Snapshot
from korak.ide.targets import Local, Target, member_target, symbol_target
from korak.library import Builtin
from korak.syntax import tree
from korak.syntax.tokens import COMMENT


class SignatureHelp(NamedTuple):
    """`active` is past the parameters when there are too many arguments."""

    callee: Callee
    active: int
    about: Description


def signature_help(snapshot: Snapshot, offset: int) -> SignatureHelp | None:
    cursor = Cursor(snapshot, offset)
    piece = cursor.piece
    if piece is None or (cursor.within and cursor.within.kind == COMMENT):
        return None
    for bracket in reversed(cursor.brackets):
        node = cursor.opened_by(bracket)
        if isinstance(node, tree.Block | tree.Function):
            return None
        if bracket.kind != "(" or not isinstance(node, tree.Call | tree.ParentCall):
            continue
        callee, target = called(piece, node)
        if callee is None:
            return None
        last = len(callee.parameters) - 1
        active = min(bracket.commas, last) if callee.variadic else bracket.commas
        return SignatureHelp(callee, active, _about(snapshot, target))
    return None


def _about(snapshot: Snapshot, target: Target | None) -> Description:
    if isinstance(target, Anchor) and not target.member:
        constructor = target._replace(member=CONSTRUCTOR)
        outline = snapshot.of(target.path).module.summary.declared[target.name][1].outline
        if outline and CONSTRUCTOR in outline.members and comment_of(snapshot, constructor):
            return Description(target=constructor)
    return describe(snapshot, target)._replace(code="") if target else Description()


def called(piece: Piece, call: CallNode) -> tuple[Callee | None, Target | None]:
    """What the call most likely goes to, and the declaration that documents it."""
    snapshot = piece.snapshot
    if isinstance(call, tree.ParentCall):
        own = piece.own_class
        parents = classes.kinship(snapshot.index, own).lineage[1:] if own else ()
        value = Type(types.FUNCTION, types.Declared(parents[0])) if parents else UNKNOWN
        return callee_of(snapshot, value), next(iter(parents), None)
    node = tree.ungrouped(call.callee)
    value, target = piece.type_of(node), None
    if isinstance(node, tree.Name) and node.symbol:
        target = symbol_target(piece, node.symbol)
    elif isinstance(node, tree.Name):
        target = getattr(getattr(piece.meaning_of(node), "variable", None), "anchor", None)
    elif isinstance(node, tree.Member):
        target = member_target(piece, piece.type_of(node.owner), node.identifier.name)
    if value.detail is None and isinstance(target, Anchor) and target.member:
        value = declared_value(snapshot, target)
    if value.detail is None and isinstance(target, Local):
        return local_constructor(target.symbol), target
    detail, callee = value.detail, callee_of(snapshot, value)
    if isinstance(detail, Builtin):
        return callee, detail
    name = node.identifier.name if isinstance(node, tree.Member) else getattr(node, "name", None)
    if callee and name:
        callee = callee._replace(name=name)
    return callee, getattr(detail, "anchor", None) or target
