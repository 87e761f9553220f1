"""What a call goes to, and which argument is being typed."""

from typing import NamedTuple

from korak.analysis import types
from korak.analysis.index import classes
from korak.analysis.index.outline import CONSTRUCTOR
from korak.analysis.inference.calls import CallNode
from korak.analysis.inference.context import Meaning
from korak.analysis.types import UNKNOWN, Anchor, Type
from korak.ide.assistance import assistance_of
from korak.ide.cursor import Cursor
from korak.ide.definitions import overload_declarations
from korak.ide.descriptions import (
    Callee,
    Description,
    callee_of,
    declared_value,
    describe,
    local_constructor,
    note,
    overloads_of,
    with_heading,
)
from korak.ide.doc_comments import comment_of
from korak.ide.module_values import module_member
from korak.ide.snapshot import Piece, Snapshot
from korak.ide.targets import (
    Local,
    MemberName,
    Target,
    member_target,
    name_target,
    occurrences_of_name,
    owner_type,
    symbol_target,
)
from korak.library import Builtin
from korak.syntax import tree
from korak.syntax.tokens import COMMENT


class SignatureHelp(NamedTuple):
    """One of the `overloads` is `chosen`. `active` is past its parameters when there are too many
    arguments."""

    overloads: list[tuple[Callee, Description]]
    chosen: int
    active: int

    @property
    def callee(self) -> Callee:
        return self.overloads[self.chosen][0]


def signature_help(snapshot: Snapshot, offset: int) -> SignatureHelp | None:
    cursor = Cursor(snapshot, offset)
    piece = cursor.piece
    if piece is None or (cursor.within and cursor.within.kind == COMMENT):
        return None
    found = assistance_of(snapshot).open_call(cursor)
    if found is None:
        return None
    call, active = found
    callees, target = _callees(piece, call)
    if not callees and isinstance(target, MemberName):
        callees = _only_method(snapshot, target.name)
    if not callees:
        return None
    chosen = _fitting(callees, max(len(call.arguments), active + 1 if active else 0))
    if callees[chosen].variadic:
        active = min(active, len(callees[chosen].parameters) - 1)
    shown = [(with_heading(snapshot, each), _about(snapshot, target, each)) for each in callees]
    return SignatureHelp(shown, chosen, active)


def _fitting(callees: list[Callee], count: int) -> int:
    """The shortest that has room for so many arguments, or else the longest."""
    room = [len(each.parameters) for each in callees]
    return room.index(min((each for each in room if each >= count), default=max(room)))


def _only_method(snapshot: Snapshot, name: str) -> list[Callee]:
    """For an owner of unknown type: the one function that the file makes a member of this name."""
    made = [
        each
        for each in occurrences_of_name(snapshot, name)
        if isinstance(each.holder, tree.DeclareMember)
    ]
    callee = callee_of(snapshot, made[0].piece.type_of(made[0].node)) if len(made) == 1 else None
    return [callee._replace(name=name)] if callee else []


def _about(snapshot: Snapshot, target: Target | None, callee: Callee) -> Description:
    count = len(callee.parameters)
    if isinstance(target, Builtin) and target.overloads:
        return Description(notes=(note((target.taking(count) or target).doc),))
    for each, function in overload_declarations(snapshot, target)[1:]:
        if len(function.parameters) == count:
            symbol = getattr(each.node, "symbol", None)
            return Description(target=Local(symbol, each.piece) if symbol else None)
    if isinstance(target, Anchor) and not target.member:
        constructor = target._replace(member=CONSTRUCTOR)
        outline = snapshot.of(target.path).module.summary.declared[target.name][1].outline
        if outline and CONSTRUCTOR in outline.members and comment_of(snapshot, constructor):
            return Description(target=constructor)
    return describe(snapshot, target)._replace(code="") if target else Description()


def called(piece: Piece, call: CallNode) -> tuple[Callee | None, Target | None]:
    """What the call most likely goes to, and the declaration that documents it."""
    callees, target = _callees(piece, call)
    return callees[_fitting(callees, len(call.arguments))] if callees else None, target


def _callees(piece: Piece, call: CallNode) -> tuple[list[Callee], Target | None]:
    snapshot = piece.snapshot
    if isinstance(call, tree.ParentCall):
        return _parent_constructor(piece)
    node = tree.ungrouped(call.callee)
    value, target = piece.type_of(node), None
    if isinstance(node, tree.Name) and node.name in snapshot.module.summary.unparsed_names:
        target = name_target(piece, node)
        value = value if value.detail else _as_declared(snapshot, target)
    elif isinstance(node, tree.Name) and node.symbol:
        target = symbol_target(piece, node.symbol)
    elif isinstance(node, tree.Name) and isinstance(meaning := piece.meaning_of(node), Meaning):
        target = meaning.variable.anchor
    elif isinstance(node, tree.Member) and (target := module_member(piece, node)):
        snapshot = snapshot.of(target.path)
        value = declared_value(snapshot, target)
    elif isinstance(node, tree.Member):
        target = member_target(piece, owner_type(piece, node.owner), node.identifier.name)
    if value.detail is None and isinstance(target, Anchor) and target.member:
        value = declared_value(snapshot, target)
    if value.detail is None and isinstance(target, Local):
        return list(filter(None, [local_constructor(target.symbol)])), target
    detail = snapshot.semantics.constructor_of(value) or value.detail
    if isinstance(target, Builtin) and target.is_function and detail is None:
        detail = target
    forms = overloads_of(Type(value.kinds, detail))
    callees = list(filter(None, (callee_of(snapshot, each) for each in forms)))
    if isinstance(detail, Builtin):
        return callees, detail
    name = node.identifier.name if isinstance(node, tree.Member) else getattr(node, "name", None)
    named = [each._replace(name=name or each.name) for each in callees]
    return named, getattr(detail, "anchor", None) or target


def _parent_constructor(piece: Piece) -> tuple[list[Callee], Target | None]:
    own = piece.own_class
    parents = classes.kinship(piece.snapshot.index, own).lineage[1:] if own else ()
    if not parents:
        return [], None
    callee = callee_of(piece.snapshot, Type(types.FUNCTION, types.Declared(parents[0])))
    return [callee] if callee else [], parents[0]


def _as_declared(snapshot: Snapshot, target: Target | None) -> Type:
    """For a name in a half-typed statement, of which inference says nothing."""
    if isinstance(target, Local):
        return target.piece.type_of(target.symbol.identifier)
    if not isinstance(target, Anchor):
        return UNKNOWN
    signature = snapshot.of(target.path).module.summary.joined(target.name).signature
    return Type(types.FUNCTION, signature._replace(anchor=None)) if signature else UNKNOWN
