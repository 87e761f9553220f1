"""A loop that cannot end by itself."""

from __future__ import annotations

from typing import Any

from korak.analysis.binding.bound import Region
from korak.analysis.checks.context import has_finding
from korak.analysis.checks.loop_condition import NO_WAY_OUT, LoopCondition, Reason, signed_step
from korak.analysis.inference.flow import Flow
from korak.library import Builtin
from korak.reporting import headlines
from korak.reporting.messages import Message
from korak.syntax import tree

ZERO_STEP = Message(
    "the step is zero, so the range never gets to its end",
    "korak je nula, pa raspon nikad ne dođe do kraja",
)

LONGEST_CONDITION = 200


def counted(flow: Flow, node: tree.CountedLoop, first: Any, last: Any, step: Any) -> None:
    is_known = first is not None and last is not None
    rising = first < last if is_known and first != last else None
    if step is None or (step != 0 and (rising is None or rising == (step > 0))):
        return
    label = headlines.endless_reason(step, bool(rising))(
        first=flow.source(node.first) if first is None else flow.rules.show_constant(first),
        last=flow.source(node.last) if last is None else flow.rules.show_constant(last),
        step=signed_step(flow, step),
    )
    advice = flow.rules.step_advice(flow, node, rising)
    _report(flow, node, Reason(label, advice))


def over_range(flow: Flow, node: tree.EachLoop) -> None:
    """A range whose step is written as zero."""
    source, step = tree.ungrouped(node.source), None
    match source:
        case tree.Range():
            step = source.step
        case tree.Call(callee=tree.Name() as callee, arguments=[_, _, third]):
            meaning = flow.resolve(callee)
            if isinstance(meaning, Builtin) and meaning.name == flow.rules.range_function:
                step = third
    step = step and tree.ungrouped(step)
    is_zero = isinstance(step, tree.Literal) and step.value == 0
    if is_zero and not has_finding(flow, "not-iterable", *node.header):
        _report(flow, node, Reason(ZERO_STEP()))


def conditional(
    flow: Flow, node: tree.ConditionalLoop, region: Region, is_quiet: bool, keeps_members: bool
) -> None:
    """For a loop with no way out, in the state at its entry.

    It `is_quiet` if it calls none of the user's code and changes no array or object. It
    `keeps_members`, lengths among them, if it does no more than assign elements.
    """
    if flow.rules.follows_loop_counters:
        condition = LoopCondition(flow, node, region, is_quiet=False, keeps_members=False)
        if reason := condition.plainly_stays_true():
            _report(flow, node, reason)
        return
    if not flow.rules.follows_loop_conditions:
        test = tree.ungrouped(node.condition)
        is_literal = isinstance(test, tree.Literal | tree.ArrayLiteral | tree.ObjectLiteral)
        if is_literal and not region.calls and flow.rules.truth(flow.peek(test)):
            _report(flow, node, Reason(NO_WAY_OUT()))
        return
    # A misspelt name may be meant as the way out, or as the counter.
    if has_finding(flow, "undefined-name", node.body.start, node.body.end):
        return
    parts = list(tree.descendants(node.condition))
    if len(parts) > LONGEST_CONDITION or any(isinstance(each, tree.Function) for each in parts):
        return
    if flow.rules.truth(flow.peek(node.condition)) is False:
        return
    condition = LoopCondition(flow, node, region, is_quiet, keeps_members)
    if reason := condition.stays_true(node.condition):
        _report(flow, node, reason)


def _report(
    flow: Flow, node: tree.CountedLoop | tree.EachLoop | tree.ConditionalLoop, reason: Reason
) -> None:
    flow.report("infinite-loop", tree.TextRange(*node.header), headlines.ENDLESS(), *reason)
