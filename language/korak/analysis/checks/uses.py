"""Typed text, a function, a zero or no result, where the program means something else."""

from korak.analysis import faults, types
from korak.analysis.checks import rewrites
from korak.analysis.checks.conditions import is_hedged
from korak.analysis.checks.scene import Scene
from korak.analysis.findings import Advice, Finding
from korak.analysis.inference import likeness
from korak.library import Builtin
from korak.reporting.messages import Message
from korak.syntax import tree

TEXT_AS_NUMBER = Message(
    "Text that was typed in is used as a number", "Upisani tekst se koristi kao broj"
)
NEVER_EQUAL = Message(
    'a text is never equal to a number: "14" is not 14',
    'tekst nikad nije jednak broju: "14" nije 14',
)
NEVER_ENDS = Message(
    "a text is never equal to a number, so this never ends the loop",
    "tekst nikad nije jednak broju, pa se petlja nikad neće završiti",
)
IS_JOINED = Message(
    '\'+\' joins it instead of adding: "14" + 1 is "141"',
    '\'+\' ga spaja umjesto da sabira: "14" + 1 je "141"',
)
MAY_BE_TEXT = Message(
    "`{name}` can be such a text, and then '{sign}' fails",
    "`{name}` može biti takav tekst, a tada '{sign}' ne uspijeva",
)
IS_TEXT_AT_TIMES = Message(
    "in some calls `{name}` is such a text, and then this fails",
    "u nekim pozivima `{name}` je takav tekst, a tada ovo ne uspijeva",
)
IN_QUOTES = Message("as text, it is written `{text}`", "kao tekst se piše `{text}`")
NOT_CALLED = Message("This function is not called", "Ova funkcija nije pozvana")
ITSELF = Message(
    "this is the function itself, not its result", "ovo je sama funkcija, a ne njen rezultat"
)
BY_ZERO = Message("This divides by zero", "Ovdje se dijeli nulom")
IS_ZERO = Message("`{name}` is always 0 here", "`{name}` je ovdje uvijek 0")
CHANGE_OR_TEST = Message(
    "give it another value first, or divide only if it is not 0",
    "prvo mu daj drugu vrijednost ili dijeli samo ako nije 0",
)
NO_RESULT = Message("'{name}' gives no result", "'{name}' ne daje rezultat")
NOT_ALWAYS = Message("'{name}' does not always give a result", "'{name}' ne daje uvijek rezultat")
STAND_ALONE = Message(
    "only call it; there is nothing to assign or to print",
    "samo je pozovi; nema šta da se dodijeli ni ispiše",
)
ADD_RETURN = Message(
    "a function hands back its result with '{keyword}'; if it has none, call it on its own",
    "funkcija rezultat vraća naredbom '{keyword}'; ako ga nema, pozovi je u posebnom redu",
)
RETURN_IN_EACH = Message(
    "end each of its branches with '{keyword}', or test the result before you use it",
    "svaku njenu granu završi naredbom '{keyword}' ili provjeri rezultat prije upotrebe",
)


def text_as_number(scene: Scene, fault: faults.TextAsNumber) -> Finding | None:
    node, sign, text, _, is_mixed = fault
    if is_hedged(scene, node):
        return None
    label = IS_JOINED() if sign == "+" else NEVER_EQUAL()
    if is_mixed:
        label = MAY_BE_TEXT(name=rewrites.quoted(scene, text), sign=sign)
    elif _ends_loop(scene, node):
        label = NEVER_ENDS()
    advice = scene.advisor.conversion(scene, text, types.Type(types.TEXT), types.NUMBER)
    numbers = [each for each in (node, *node.children()) if type(each) is tree.Literal]
    as_text = [
        rewrites.replacing(scene, each, IN_QUOTES, f'"{scene.source(each)}"') for each in numbers
    ]
    if node in numbers:
        # It is a case of a switch. Quotes are right only beside other cases that are texts.
        advice = as_text[0] if _has_text_case(scene, node) else advice
        return Finding("text-as-number", node, TEXT_AS_NUMBER(), label, advice)
    is_target = isinstance(node, tree.Assign) and node.target is text
    fixes = [*advice.fixes, *(each.fixes[0] for each in as_text if not is_mixed)]
    advice = Advice(advice.help, () if is_target else fixes)
    return Finding("text-as-number", node, TEXT_AS_NUMBER(), label, advice)


def _has_text_case(scene: Scene, test: tree.Node) -> bool:
    switches = (each for each in scene.enclosing(test) if type(each) is tree.Switch)
    cases = next((each.cases for each in switches), [])
    return any(each.test and scene.type_of(each.test).kinds == types.TEXT for each in cases)


def _ends_loop(scene: Scene, node: tree.Node) -> bool:
    loop = next((each for each in scene.enclosing(node) if isinstance(each, tree.Loop)), None)
    found = isinstance(loop, tree.ConditionalLoop) and likeness.comparison(
        scene.semantics, loop.condition
    )
    return bool(found and found[1] == "!=" and node.start <= found[0].start < node.end)


def not_called(scene: Scene, fault: faults.NotCalled) -> Finding:
    advice = rewrites.calling(scene, *fault)
    return Finding("missing-call", fault.at, NOT_CALLED(), ITSELF(), advice)


def zero_divisor(scene: Scene, fault: faults.ZeroDivisor) -> Finding:
    at, label = fault.at, IS_ZERO(name=rewrites.quoted(scene, fault.at))
    return Finding(
        "division-by-zero", at, BY_ZERO(), label, Advice(CHANGE_OR_TEST()), scene.origin(at)
    )


def no_result(scene: Scene, fault: faults.NoResult) -> Finding | None:
    at, value, function, at_times = fault
    if isinstance(function, Builtin):
        return Finding(
            "missing-return", at, NO_RESULT(name=function.name), None, Advice(STAND_ALONE())
        )
    if value.kinds != types.NOTHING and _is_checked_before(scene, at, function):
        return None
    name = function.identifier.name if function.identifier else "λ"
    message, help = (NOT_ALWAYS, RETURN_IN_EACH) if at_times else (NO_RESULT, ADD_RETURN)
    advice = Advice(help(keyword=scene.advisor.return_keyword))
    return Finding("missing-return", at, message(name=name), None, advice)


def _is_checked_before(scene: Scene, use: tree.Node, function: tree.Function) -> bool:
    """Whether the caller tests what it passes, or the same call, and so may know the branch."""
    nodes = [each for each in tree.descendants(scene.unit.item.node) if each.start <= use.start]
    passed = {
        name.name
        for call in nodes
        if type(call) is tree.Call
        and any(each.node is function for each in scene.type_of(call.callee).sites)
        for name in tree.descendants(call)
        if type(name) is tree.Name
    }
    conditions = (test for each in nodes if (test := getattr(each, "condition", None)))
    # That an argument has a value tells nothing of the branch that it takes.
    tests = (each for each in conditions if not _asks_if_set(each))
    earlier = (part for test in tests if test.end <= use.start for part in tree.descendants(test))
    return any(type(each) is tree.Name and each.name in passed for each in earlier)


def _asks_if_set(test: tree.Expression) -> bool:
    match test:
        case tree.Binary(left=tree.Name(), right=tree.Literal(value=None)):
            return True
    return False


def in_some_calls(scene: Scene, fault: faults.TextInSomeCalls) -> Finding:
    at, _, text, found = fault
    label = IS_TEXT_AT_TIMES(name=rewrites.quoted(scene, text))
    advice = scene.advisor.conversion(scene, text, found, types.NUMBER)
    return Finding("text-as-number", at, TEXT_AS_NUMBER(), label, Advice(advice.help))
