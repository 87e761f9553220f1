"""Calls of what is no function, and calls with too few or too many arguments."""

from korak.analysis import faults, types
from korak.analysis.checks import rewrites
from korak.analysis.checks.scene import GETS_VALUE, Scene
from korak.analysis.findings import Advice, Finding
from korak.library import Builtin, Relay
from korak.reporting import headlines
from korak.reporting.diagnostics import Edit, Fix, Severity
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
SQUARE_BRACKETS = Message(
    "an element is read with square brackets: `{text}`",
    "element se čita uglastim zagradama: `{text}`",
)
PASS_ITSELF = Message(
    "to hand the function over, leave out the brackets: `{text}`",
    "da proslijediš samu funkciju, izostavi zagrade: `{text}`",
)
TOO_MANY_PARAMETERS = Message(
    "This function has more parameters than '{name}' gives it values",
    "Ova funkcija ima više parametara nego što joj '{name}' daje vrijednosti",
)
PASSES = Message("it may have {count} at most", "može ih imati najviše {count}")
WRONG_RESULT = Message(
    "'{name}' needs this function to give '{wanted}', but it gives '{found}'",
    "'{name}' traži da ova funkcija vrati tip '{wanted}', a ona vraća tip '{found}'",
)
USE_NEW = Message("an instance is made with 'new'", "instanca se pravi pomoću 'new'")


def not_callable(scene: Scene, fault: faults.NotCallable) -> Finding:
    call, found = fault.at, scene.type_name(fault.callee)
    at, message = call.callee, headlines.NOT_CALLABLE(found=found)
    if fault.needs_new:
        fix = Fix(syntax.ADD(text="new"), Edit(call.start, call.start, "new "))
        return Finding("not-callable", at, message, None, Advice(USE_NEW(), [fix]))
    advice = Advice(ONLY_FUNCTIONS())
    kinds = fault.callee.kinds if len(call.arguments) == 1 else None
    if kinds == types.NUMBER and scene.between(at.end, call.end).lstrip().startswith("("):
        advice = Advice(MULTIPLY(), [Fix(syntax.ADD(text="*"), Edit(at.end, at.end, " * "))])
    elif kinds == types.ARRAY and not scene.semantics.element_methods:
        text = f"{scene.source(at)}[{scene.source(call.arguments[0])}]"
        advice = rewrites.replacing(scene, call, SQUARE_BRACKETS, text)
    return Finding("not-callable", at, message, None, advice, scene.origin(at))


def argument_count(scene: Scene, fault: faults.ArgumentCount) -> Finding:
    call, callee = fault
    name, because = callee.name, None
    if isinstance(callee, Builtin):
        expected = headlines.argument_range(callee)
        form = scene.advisor.call_form(name, [each.name for each in callee.parameters])
    else:
        counts = (len(each.parameters or ()) for each in (callee, *callee.overloads))
        expected = headlines.argument_choices(counts)
        # A parent's constructor is called by a word of the language, not by its name.
        called = scene.source(call).partition("(")[0] if isinstance(call, tree.ParentCall) else name
        form = scene.advisor.call_form(called, [each.name for each in callee.parameters or ()])
        because = (callee.anchor, GETS_VALUE(name=name)) if callee.anchor else scene.origin(call)
    message = headlines.ARGUMENT_COUNT(name=name, expected=expected, found=len(call.arguments))
    advice = _handing_over(scene, call) or Advice(CALL_IT_AS(form=form))
    return Finding("argument-count", call, message, None, advice, because)


def _handing_over(scene: Scene, call: tree.Call | tree.ParentCall) -> Advice | None:
    """For `f()` where a built-in wants the function itself."""
    outer = scene.parent_of(call)
    taker = scene.type_of(outer.callee).detail if isinstance(outer, tree.Call) else None
    if isinstance(call, tree.ParentCall) or call.arguments or not isinstance(taker, Builtin):
        return None
    if not taker.relay or not taker.relay & (Relay.VISITS | Relay.COMPARES):
        return None
    return rewrites.replacing(scene, call, PASS_ITSELF, scene.source(call.callee))


def greedy_callback(scene: Scene, fault: faults.GreedyCallback) -> Finding:
    """It fails only once there are elements to call it with."""
    at, builtin, passed = fault
    message = TOO_MANY_PARAMETERS(name=builtin.name)
    advice = Advice(PASSES(count=passed))
    return Finding("argument-count", _header(at), message, None, advice, severity=Severity.WARNING)


def callback_result(scene: Scene, fault: faults.CallbackResult) -> Finding:
    at, builtin, found, wanted = fault
    names = {"found": scene.type_name(found), "wanted": scene.type_name(types.Type(wanted))}
    message, advice = WRONG_RESULT(name=builtin.name, **names), Advice(builtin.doc())
    return Finding("type-mismatch", _header(at), message, None, advice, severity=Severity.WARNING)


def _header(node: tree.Expression) -> tree.Node:
    return tree.TextRange(node.start, node.body.start) if isinstance(node, tree.Function) else node
