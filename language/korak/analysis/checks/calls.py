"""Calls of what is no function, and calls with too few or too many arguments."""

from __future__ import annotations

from korak.analysis import types
from korak.analysis.checks.type_faults import GETS_VALUE, origin
from korak.analysis.inference.flow import Flow
from korak.analysis.rules import Advice
from korak.analysis.types import Signature, Type
from korak.library import Builtin
from korak.reporting import headlines
from korak.reporting.diagnostics import Edit, Fix
from korak.reporting.messages import Message
from korak.syntax import messages as syntax
from korak.syntax import tree

CALL_IT_AS = Message("it is called as `{form}`", "poziva se kao `{form}`")
MULTIPLY = Message(
    "to multiply, write '*' before the bracket", "za množenje napiši '*' ispred zagrade"
)
ONLY_FUNCTIONS = Message(
    "only a function can be called; to use the value, leave out the brackets",
    "pozvati se može samo funkcija; za samu vrijednost izostavi zagrade",
)
USE_NEW = Message("an instance is made with 'new'", "instanca se pravi pomoću 'new'")


def not_callable(flow: Flow, node: tree.Call, callee: Type) -> None:
    found = flow.rules.type_name(callee)
    message, label = headlines.NOT_CALLABLE(found=found), headlines.FOUND(found=found)
    advice = Advice(ONLY_FUNCTIONS())
    if callee.kinds == types.NUMBER and len(node.arguments) == 1:
        fix = Fix(syntax.ADD(text="*"), Edit(node.callee.end, node.callee.end, " * "))
        advice = Advice(MULTIPLY(), [fix])
    flow.report("not-callable", node.callee, message, label, advice, origin(flow, node.callee))


def class_called(flow: Flow, node: tree.Call, callee: Type) -> None:
    message = headlines.NOT_CALLABLE(found=flow.rules.type_name(callee))
    fix = Fix(syntax.ADD(text="new"), Edit(node.start, node.start, "new "))
    flow.report("not-callable", node.callee, message, None, Advice(USE_NEW(), [fix]))


def argument_count(flow: Flow, node: tree.Call | tree.ParentCall, signature: Signature) -> None:
    names = [parameter.name for parameter in signature.parameters or ()]
    name, found = signature.name, len(node.arguments)
    counts = (len(each.parameters or ()) for each in (signature, *signature.overloads))
    message = headlines.ARGUMENT_COUNT(
        name=name, expected=headlines.argument_choices(counts), found=found
    )
    advice = Advice(CALL_IT_AS(form=flow.rules.call_form(name, names)))
    because = (signature.anchor, GETS_VALUE(name=name)) if signature.anchor else origin(flow, node)
    flow.report("argument-count", node, message, None, advice, because)


def builtin_argument_count(flow: Flow, node: tree.Call | tree.ParentCall, builtin: Builtin) -> None:
    expected = headlines.argument_range(builtin)
    message = headlines.ARGUMENT_COUNT(
        name=builtin.name, expected=expected, found=len(node.arguments)
    )
    flow.report("argument-count", node, message, None, Advice(CALL_IT_AS(form=builtin.signature)))
