"""Members that do not exist, are private, or are constant."""

from __future__ import annotations

from korak.analysis import types
from korak.analysis.checks.context import parent_of
from korak.analysis.checks.names import CONSTANT_HERE, respelling
from korak.analysis.checks.type_faults import origin
from korak.analysis.index import classes
from korak.analysis.inference.flow import Flow
from korak.analysis.rules import Advice
from korak.analysis.types import Anchor, Type
from korak.reporting import headlines
from korak.reporting.messages import Message
from korak.reporting.spelling import nearest
from korak.syntax import tree

MOST_LISTED = 8

IT_HAS = Message("its members are: {names}", "članovi su: {names}")
PRIVATE_HERE = Message("it is declared as private here", "ovdje je deklarisan kao privatan")
ONLY_INSIDE = Message(
    "only code inside '{owner}' and its descendants can use it; make it public, or add a method",
    "mogu ga koristiti samo '{owner}' i nasljednici; učini ga javnim ili dodaj metodu",
)


def unknown_member(flow: Flow, at: tree.Node, owner: Type, name: str) -> None:
    detail = owner.detail
    known = [
        spelling
        for kind in owner.each_kind()
        for table in flow.rules.member_tables(owner.only(kind))
        for spelling in table.by_spelling
    ]
    own: list[str] = []
    if type(detail) is types.Shape:
        own = [key for key, _ in detail.fields]
    elif type(detail) is types.Instance:
        declared = flow.ask(classes.members, detail.of)
        own = [*declared, *flow.ask(classes.stored_fields, detail.of)]
    known = own + known
    habit = flow.rules.member_habit(name)
    advice = respelling(at, habit if habit in known else nearest(name, known))
    if advice and not isinstance(at, tree.Identifier):
        advice = Advice(advice.help)
    access, because = parent_of(flow, at), None
    if isinstance(access, tree.Member | tree.Index):
        because = origin(flow, access.owner)
        if owner.kinds == types.NOTHING:
            advice = flow.rules.conversion(flow, access.owner, owner, types.OBJECT)
    kind = detail.name if type(detail) is types.LibraryKind else flow.rules.type_name(owner)
    message = headlines.NO_MEMBER(owner=kind, name=name)
    flow.report("unknown-member", at, message, None, advice or _listing(flow, owner, own), because)


def _listing(flow: Flow, owner: Type, own: list[str]) -> Advice | None:
    tables = flow.rules.member_tables(owner)
    names = list(dict.fromkeys(own)) or [each.name for table in tables[:1] for each in table]
    shown = ", ".join(names[:MOST_LISTED]) + (", …" if len(names) > MOST_LISTED else "")
    return Advice(IT_HAS(names=shown)) if names else None


def private_member(flow: Flow, at: tree.Node, name: str, owner: Anchor) -> None:
    advice, because = (
        Advice(ONLY_INSIDE(owner=owner.name)),
        (owner._replace(member=name), PRIVATE_HERE()),
    )
    flow.report("private-member", at, headlines.PRIVATE(name=name), None, advice, because)


def constant_field(flow: Flow, at: tree.Node, declared_at: Anchor) -> None:
    flow.report(
        "assign-to-constant", at, headlines.CONSTANT(), because=(declared_at, CONSTANT_HERE())
    )
