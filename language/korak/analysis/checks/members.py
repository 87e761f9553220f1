"""Members that do not exist, are private, or are constant."""

from __future__ import annotations

from korak import faults
from korak.analysis import classes, types
from korak.analysis.checks.names import CONSTANT_HERE, respelling
from korak.analysis.inference.flow import Flow
from korak.analysis.rules import Advice
from korak.analysis.types import Anchor, Type
from korak.messages import Message
from korak.spelling import nearest
from korak.syntax import tree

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
    if type(detail) is types.Shape:
        known = [key for key, _ in detail.fields] + known
    elif type(detail) is types.Instance:
        declared = flow.ask(classes.members, detail.of)
        known = [*declared, *flow.ask(classes.stored_fields, detail.of), *known]
    habit = flow.rules.member_habit(name)
    advice = respelling(at, habit if habit in known else nearest(name, known))
    if advice and not isinstance(at, tree.Identifier):
        advice = Advice(advice.help)
    message = faults.NO_MEMBER(owner=flow.rules.type_name(owner), name=name)
    flow.report("unknown-member", at, message, advice=advice)


def private_member(flow: Flow, at: tree.Node, name: str, owner: Anchor) -> None:
    advice, because = (
        Advice(ONLY_INSIDE(owner=owner.name)),
        (owner._replace(member=name), PRIVATE_HERE()),
    )
    flow.report("private-member", at, faults.PRIVATE(name=name), None, advice, because)


def constant_field(flow: Flow, at: tree.Node, declared_at: Anchor) -> None:
    flow.report("assign-to-constant", at, faults.CONSTANT(), because=(declared_at, CONSTANT_HERE()))
