"""Calls of what is no function, and calls with too few or too many arguments."""

from korak.analysis import faults, types
from korak.analysis.checks.scene import GETS_VALUE, Scene
from korak.analysis.findings import Advice, Finding
from korak.library import Builtin
from korak.reporting import headlines
from korak.reporting.diagnostics import Edit, Fix
from korak.reporting.messages import Message
from korak.syntax import messages as syntax

CALL_IT_AS = Message("it is called as `{form}`", "poziva se kao `{form}`")
MULTIPLY = Message(
    "to multiply, write '*' before the bracket", "za množenje napiši '*' ispred zagrade"
)
ONLY_FUNCTIONS = Message(
    "only a function can be called; to use the value, leave out the brackets",
    "pozvati se može samo funkcija; za samu vrijednost izostavi zagrade",
)
USE_NEW = Message("an instance is made with 'new'", "instanca se pravi pomoću 'new'")


def not_callable(scene: Scene, fault: faults.NotCallable) -> Finding:
    call, found = fault.at, scene.type_name(fault.callee)
    at, message = call.callee, headlines.NOT_CALLABLE(found=found)
    if fault.needs_new:
        fix = Fix(syntax.ADD(text="new"), Edit(call.start, call.start, "new "))
        return Finding("not-callable", at, message, None, Advice(USE_NEW(), [fix]))
    advice = Advice(ONLY_FUNCTIONS())
    if (
        fault.callee.kinds == types.NUMBER
        and len(call.arguments) == 1
        and scene.between(at.end, call.end).lstrip().startswith("(")
    ):
        advice = Advice(MULTIPLY(), [Fix(syntax.ADD(text="*"), Edit(at.end, at.end, " * "))])
    return Finding("not-callable", at, message, None, advice, scene.origin(at))


def argument_count(scene: Scene, fault: faults.ArgumentCount) -> Finding:
    call, callee = fault
    name, because = callee.name, None
    if isinstance(callee, Builtin):
        expected, form = headlines.argument_range(callee), callee.signature
    else:
        counts = (len(each.parameters or ()) for each in (callee, *callee.overloads))
        expected = headlines.argument_choices(counts)
        form = scene.advisor.call_form(name, [each.name for each in callee.parameters or ()])
        because = (callee.anchor, GETS_VALUE(name=name)) if callee.anchor else scene.origin(call)
    message = headlines.ARGUMENT_COUNT(name=name, expected=expected, found=len(call.arguments))
    return Finding("argument-count", call, message, None, Advice(CALL_IT_AS(form=form)), because)
