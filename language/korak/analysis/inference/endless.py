"""Finds the loops that cannot end by themselves."""

from typing import Any

from korak.analysis import faults
from korak.analysis.inference.flow import Flow
from korak.analysis.inference.loop_condition import LoopCondition
from korak.analysis.inference.walk import Walk
from korak.library import Builtin
from korak.syntax import tree

LONGEST_CONDITION = 200


def counted(walk: Walk, node: tree.CountedLoop, first: Any, last: Any, step: Any) -> None:
    has_direction = first is not None and last is not None and first != last
    if step == 0 or (step is not None and has_direction and (first < last) != (step > 0)):
        walk.report(faults.WrongStep(node, first, last, step))


def over_range(walk: Walk, node: tree.EachLoop) -> None:
    """A range whose step is written as zero."""
    source, step = tree.ungrouped(node.source), None
    match source:
        case tree.Range():
            step = source.step
        case tree.Call(callee=tree.Name() as callee, arguments=[_, _, third]):
            meaning = walk.resolve(callee)
            if isinstance(meaning, Builtin) and meaning.name == walk.semantics.range_function:
                step = third
    step = step and tree.ungrouped(step)
    is_zero = isinstance(step, tree.Literal) and step.value == 0
    if is_zero and not walk.context.has_fault(faults.NotIterable, *node.header):
        walk.report(faults.ZeroRangeStep(node))


def conditional(walk: Walk, node: tree.ConditionalLoop, before: Flow) -> None:
    """`before` is the flow as it was at the loop's entry."""
    context, after = walk.context, walk.flow
    if before.state is None or context.unit.bound.regions[node].way_out:
        return
    # A misspelt name may be meant as the way out, or as the counter.
    if after.endings != before.endings or context.has_fault(faults.Undefined, node.start, node.end):
        return
    parts = list(tree.descendants(node.condition))
    if len(parts) > LONGEST_CONDITION or any(isinstance(each, tree.Function) for each in parts):
        return
    at_entry = walk.aside(before.state)
    if walk.semantics.truth(at_entry.peek(node.condition)) is False:
        return
    changes = after.changes - before.changes
    keeps_members = changes == after.element_changes - before.element_changes
    condition = LoopCondition(at_entry, node, changes == 0, keeps_members)
    if fault := condition.stays_true(node.condition):
        walk.report(fault)
