"""Loops that cannot start, or never end."""

import math
from typing import Any

from korak.analysis import faults, types
from korak.analysis.binding.bound import Write
from korak.analysis.checks import rewrites
from korak.analysis.checks.effects import DROP_KEYWORD
from korak.analysis.checks.scene import Scene, replacement
from korak.analysis.checks.values import needed
from korak.analysis.findings import Advice, Finding
from korak.analysis.inference.likeness import is_same
from korak.reporting import headlines
from korak.reporting.diagnostics import Edit, Fix
from korak.reporting.messages import Message, Phrase
from korak.source.text import LINE_BREAK
from korak.syntax import messages as syntax
from korak.syntax import tree

LONGEST_COUNTDOWN = 100

ZERO_STEP = Message(
    "the step is zero, so the range never gets to its end",
    "korak je nula, pa raspon nikad ne dođe do kraja",
)

UNCHANGED = Message(
    "nothing in the loop changes {names}, so the condition stays true",
    "ništa u petlji ne mijenja {names}, pa uslov ostaje ispunjen",
)
NOR = Message("{first} or {last}", "ni {first} ni {last}")
SECOND = Message("this makes a second '{name}'", "ovdje nastaje druga varijabla '{name}'")
STAYS_AT = Message(
    "'{name}' is {first} and nothing in the loop changes it, so the condition stays true",
    "'{name}' je {first} i ništa ga u petlji ne mijenja, pa uslov ostaje ispunjen",
)
NO_WAY_OUT = Message(
    "the condition is always true, and nothing in the loop leaves it",
    "uslov je uvijek ispunjen, a ništa u petlji je ne prekida",
)
CHANGE_IT = Message(
    "change it inside the loop, for example with `{statement}`",
    "mijenjaj ga unutar petlje, na primjer sa `{statement}`",
)
MOVES_HERE = Message(
    "'{name}' moves the wrong way here", "'{name}' se ovdje mijenja u pogrešnom smjeru"
)
TURN_AROUND = Message(
    "move it the other way, or turn the comparison around",
    "mijenjaj ga u suprotnom smjeru ili okreni poređenje",
)

NEVER_LEFT = Message("nothing in the loop leaves it", "ništa u petlji je ne prekida")
COUNTER_MISSES = Message(
    "'{name}' is {first} here at first and moves by {step} in each pass, so it is never {last}",
    "'{name}' je ovdje prvo {first} i u svakom prolazu se mijenja za {step}, pa nikad nije {last}",
)
STEPS_OVER = Message(
    "'{name}' starts at {first} and moves by {step}, so it steps over {last}",
    "'{name}' počinje od {first} i mijenja se za {step}, pa preskoči {last}",
)
COMPARE_BY_SIZE = Message(
    "stop when it gets there or past it: compare with '{sign}'",
    "zaustavi petlju kad stigne dotle ili dalje: poredi sa '{sign}'",
)
SET_AGAIN = Message(
    "'{name}' gets the same value in each pass, so the condition stays true",
    "'{name}' u svakom prolazu dobija istu vrijednost, pa uslov ostaje ispunjen",
)
SET_HERE = Message("'{name}' is set here", "'{name}' se postavlja ovdje")
STUCK = Message(
    "'{name}' changes only in one branch; once a pass misses that branch, all later ones do",
    "'{name}' se mijenja samo u jednoj grani; kad je jedan prolaz zaobiđe, zaobiđu je i svi ostali",
)
MOVE_IT_OUT = Message(
    "change '{name}' outside the branch, so that each pass does it",
    "mijenjaj '{name}' izvan te grane, da se to desi u svakom prolazu",
)
CHANGES_HERE = Message("'{name}' changes only here", "'{name}' se mijenja samo ovdje")
NEVER_SHRINKS = Message(
    "nothing in the loop takes an element out of '{name}', so the condition stays true",
    "ništa u petlji ne izbacuje element iz niza '{name}', pa uslov ostaje ispunjen",
)


def bad_bound(scene: Scene, fault: faults.BadBound) -> Finding:
    node, found = fault
    label, advice = headlines.NOT_A_NUMBER(), None
    if found.constant is not math.nan:
        label = needed(scene, found, scene.semantics.bound_kinds)
        advice = scene.advisor.conversion(scene, node, found, types.NUMBER)
    message = scene.advisor.bad_bound()
    return Finding("for-bounds-type", node, message, label, advice, scene.origin(node))


def not_iterable(scene: Scene, fault: faults.NotIterable) -> Finding:
    code, message = "not-iterable", headlines.NOT_ITERABLE
    if fault.needs_range:
        code, message = "for-bounds-type", headlines.NOT_A_RANGE
    found = scene.type_name(fault.found)
    is_function = fault.found.kinds == types.FUNCTION
    advice = rewrites.calling(scene, fault.at, fault.found) if is_function else None
    return Finding(code, fault.at, message(found=found), None, advice, scene.origin(fault.at))


def bad_counter_type(scene: Scene, fault: faults.BadCounterType) -> Finding:
    return Finding("for-bounds-type", fault.at, headlines.COUNTER_TYPE(expected=fault.at.written))


def _endless(
    loop: tree.Loop,
    label: Phrase,
    advice: Advice | None = None,
    because: tuple[tree.Node, Phrase] | None = None,
) -> Finding:
    at = tree.TextRange(*loop.header)
    return Finding("infinite-loop", at, headlines.ENDLESS(), label, advice, because)


def _shown(scene: Scene, constant: Any, written: str) -> str:
    return written if constant is None else scene.semantics.show_constant(constant)


def _signed(scene: Scene, step: Any) -> str:
    return ("+" if step > 0 else "") + scene.semantics.show_constant(step)


def wrong_step(scene: Scene, fault: faults.WrongStep) -> Finding:
    loop, first, last, step = fault
    label = headlines.endless_reason(step, rising=step < 0)(
        first=_shown(scene, first, scene.source(loop.first)),
        last=_shown(scene, last, scene.source(loop.last)),
        step=_signed(scene, step),
    )
    return _endless(loop, label, scene.advisor.step_advice(scene, fault))


def zero_range_step(scene: Scene, fault: faults.ZeroRangeStep) -> Finding:
    return _endless(fault.at, ZERO_STEP())


def no_way_out(scene: Scene, fault: faults.NoWayOut) -> Finding:
    return _endless(fault.at, NEVER_LEFT() if type(fault.at) is tree.NamedLoop else NO_WAY_OUT())


def condition_unchanged(scene: Scene, fault: faults.ConditionUnchanged) -> Finding:
    loop, variables, must_rise, first = fault
    *others, final = dict.fromkeys(f"'{each.name}'" for each in variables)
    label = UNCHANGED(names=NOR(first=", ".join(others), last=final) if others else final)
    if twin := _namesake(loop, variables):
        advice = Advice(DROP_KEYWORD(keyword=scene.advisor.variable_keyword))
        return _endless(loop, label, advice, (twin, SECOND(name=twin.name)))
    if must_rise is None:
        return _endless(loop, label)
    name = variables[0].name
    if first is not None:
        label = STAYS_AT(name=name, first=scene.semantics.show_constant(first))
    advice = _add_step(scene, loop, scene.advisor.increment(name, must_rise))
    # Only a counter gets the fix. An amount, such as savings, hardly moves by one.
    is_counter = first in (0, 1) or (
        first is not None and len(variables) == 1 and abs(first) <= LONGEST_COUNTDOWN
    )
    is_plain = is_counter and not scene.has_finding("no-effect", loop)
    return _endless(loop, label, advice if is_plain else Advice(advice.help))


def _namesake(loop: tree.Loop, variables: list[tree.Name]) -> tree.Identifier | None:
    names = {each.name for each in variables}
    declared = (
        each.identifier for each in tree.descendants(loop.body) if type(each) is tree.Binding
    )
    return next((each for each in declared if each.name in names), None)


def _add_step(scene: Scene, loop: tree.ConditionalLoop, statement: str) -> Advice:
    body, (opener, closer) = loop.body, scene.advisor.block_signs
    last = [tree.TextRange(body.start, body.start + len(opener)), *body.statements][-1]
    gap = scene.between(body.start, last.start)
    line_break, line = LINE_BREAK.search(gap), LINE_BREAK.split(gap)[-1]
    space = line_break[0] + line[: len(line) - len(line.lstrip())] if line_break else " "
    edits = [Edit(last.end, last.end, space + statement)]
    if not body.braced:
        edits = [
            Edit(loop.header[1], body.start, f" {opener} "),
            Edit(body.end, body.end, f" {statement} {closer}"),
        ]
    # Without a semicolon, the statement needs a line of its own.
    fits = line_break or statement.endswith(";")
    return Advice(
        CHANGE_IT(statement=statement), [Fix(syntax.ADD(text=statement), *edits)] if fits else []
    )


def moves_away(scene: Scene, fault: faults.MovesAway) -> Finding:
    name, write = fault.counter.name, fault.writes[0]
    label = (headlines.NEVER_UP if fault.must_rise else headlines.NEVER_DOWN)(
        first=_shown(scene, fault.first, f"'{name}'"),
        last=_shown(scene, fault.last, scene.source(fault.bound)),
        step=_signed(scene, fault.step),
    )
    fixes = _turned(scene, write) if len(fault.writes) == 1 and fault.step else []
    return _endless(fault.at, label, Advice(TURN_AROUND(), fixes), (write, MOVES_HERE(name=name)))


def _turned(scene: Scene, write: Write) -> list[Fix]:
    """The same step the other way."""
    if isinstance(write, tree.Step):
        return [replacement(write, scene.advisor.turned_step(scene.source(write)))]
    value = tree.ungrouped(write.value)
    if write.operator:
        return scene.replacing_operator(write, "-=" if write.operator == "+" else "+=")
    is_plain = type(value) is tree.Binary and is_same(value.left, write.target)
    sign = {"+": "-", "-": "+"}.get(getattr(value, "operator", ""))
    return scene.replacing_operator(value, sign) if is_plain and sign else []


def steps_over(scene: Scene, fault: faults.StepsOver) -> Finding:
    loop, counter, first, last, step, is_rising = fault
    show, test, advice = scene.semantics.show_constant, tree.ungrouped(loop.condition), None
    label = STEPS_OVER(
        name=counter.name, first=show(first), last=show(last), step=_signed(scene, step)
    )
    if type(test) is tree.Binary and test.operator == "!=":
        sign = "<" if is_rising == (tree.ungrouped(test.left) is counter) else ">"
        advice = Advice(COMPARE_BY_SIZE(sign=sign), scene.replacing_operator(test, sign))
    return _endless(loop, label, advice)


def set_again(scene: Scene, fault: faults.SetAgain) -> Finding:
    name = fault.variable.name
    return _endless(fault.at, SET_AGAIN(name=name), None, (fault.write, SET_HERE(name=name)))


def stuck_in_branch(scene: Scene, fault: faults.StuckInBranch) -> Finding:
    name = fault.variable.name
    because = fault.write, CHANGES_HERE(name=name)
    return _endless(fault.at, STUCK(name=name), Advice(MOVE_IT_OUT(name=name)), because)


def never_shrinks(scene: Scene, fault: faults.NeverShrinks) -> Finding:
    return _endless(fault.at, NEVER_SHRINKS(name=fault.array.name))


def counter_misses(scene: Scene, fault: faults.CounterMisses) -> Finding:
    at, name, first, last, step = fault
    label = COUNTER_MISSES(name=name, first=first, step=f"{step:+}", last=last)
    return Finding("infinite-loop", at, headlines.ENDLESS(), label)
