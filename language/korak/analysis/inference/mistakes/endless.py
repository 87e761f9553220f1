"""Finds the loops that cannot end by themselves."""

from collections.abc import Iterator
from typing import Any

from korak.analysis import faults, types
from korak.analysis.faults import Fault
from korak.analysis.inference.flow import Flow
from korak.analysis.inference.likeness import DIVISIONS, ended_by, holds_any
from korak.analysis.inference.mistakes.loop_condition import Activity, LoopCondition
from korak.analysis.inference.walk import Walk
from korak.library import Builtin
from korak.syntax import tree

LONGEST_CONDITION = 200
_JUMPS = tree.Jump, tree.Return, tree.Throw, tree.Yield


def counted(walk: Walk, node: tree.CountedLoop, first: Any, last: Any, step: Any) -> None:
    has_direction = first is not None and last is not None and first != last
    is_away = step is not None and has_direction and (first < last) != (step > 0)
    if step is not None and not has_direction:
        high, low = (node.first, last) if step > 0 else (node.last, first)
        is_away = low == 0 and _is_length_or_last_index(walk, high)
    if step == 0 or is_away:
        walk.report(faults.WrongStep(node, first, last, step))


def _is_length_or_last_index(walk: Walk, node: tree.Expression) -> bool:
    owner = ended_by(walk.semantics, node)
    return bool(owner and walk.noted(owner).kinds in (types.ARRAY, types.TEXT))


def over_range(walk: Walk, node: tree.EachLoop) -> None:
    """A range whose step is zero."""
    source, step = tree.ungrouped(node.source), None
    match source:
        case tree.Range():
            step = source.step
        case tree.Call(callee=tree.Name() as callee, arguments=[_, _, third]):
            meaning = walk.resolve(callee)
            if isinstance(meaning, Builtin) and meaning.name == walk.semantics.range_function:
                step = third
    is_zero = step is not None and walk.noted(step).constant == 0
    if is_zero and not walk.context.has_fault(faults.NotIterable, *node.header):
        walk.report(faults.ZeroRangeStep(node))


def conditional(walk: Walk, node: tree.ConditionalLoop, before: Flow) -> None:
    """`before` is the flow as it was at the loop's entry."""
    context, after = walk.context, walk.flow
    if before.state is None or after.endings != before.endings:
        return
    # A misspelt name may be meant as the way out, or as the counter.
    if context.has_fault(faults.Undefined, node.start, node.end):
        return
    parts = list(tree.descendants(node.condition))
    if len(parts) > LONGEST_CONDITION or holds_any(node.condition, (tree.Function,)):
        return
    has_way_out = context.unit.bound.regions[node].way_out
    branches = list(_lone_branches(walk, node))
    if (has_way_out and not branches) or (walk.in_try and _may_fail(walk, node)):
        return
    at_entry = walk.aside(before.state)
    if walk.semantics.truth(at_entry.peek(node.condition)) is False:
        return
    changes = after.changes - before.changes
    elements = after.element_changes - before.element_changes
    growths = after.growths - before.growths
    activity = Activity(changes == 0, changes == elements, changes == elements + growths)
    fault = None
    if not has_way_out:
        fault = LoopCondition(at_entry, node, activity).stays_true(node.condition)
    for test, skipped in branches:
        fault = fault or _stuck(LoopCondition(at_entry, node, activity, skipped), test, skipped)
    if fault:
        walk.report(fault)


def _lone_branches(
    walk: Walk, loop: tree.ConditionalLoop
) -> Iterator[tuple[tree.Expression, tree.Block]]:
    """The body's own branches outside of which nothing leaves the loop, with their tests."""
    for statement in loop.body.statements:
        if type(statement) is not tree.If or len(statement.arms) > 1 or statement.broken:
            continue
        [arm] = statement.arms
        # A plain comparison may well follow from the loop's own condition.
        parts = tree.descendants(arm.condition)
        if not any(
            type(each) in (tree.Index, tree.Call) or getattr(each, "operator", "") == "%"
            for each in parts
        ):
            continue
        for branch in filter(None, (arm.body, statement.otherwise)):
            leaving = (
                each
                for each in tree.descendants(loop.body)
                if isinstance(each, _JUMPS) or getattr(each, "broken", False)
            )
            if all(
                branch.start <= each.start < branch.end or type(each) is tree.Continue
                for each in leaving
            ):
                yield arm.condition, branch


def _stuck(condition: LoopCondition, test: tree.Expression, skipped: tree.Block) -> Fault | None:
    """Once the branch is not taken, nothing changes any more."""
    loop, walk = condition.loop, condition.walk
    if not condition.is_fixed(test) or not condition.is_fixed(loop.condition):
        return None
    names = [each for each in tree.descendants(loop.condition) if isinstance(each, tree.Name)]
    written = walk.context.unit.bound.regions[loop].writes
    for name in names:
        if writes := written.get(name.symbol or name.name):
            return faults.StuckInBranch(loop, name, writes[0])
    return None


def _may_fail(walk: Walk, loop: tree.ConditionalLoop) -> bool:
    for node in tree.descendants(loop):
        match node:
            case tree.Call():
                callee = walk.noted(node.callee).detail
                if not isinstance(callee, Builtin) or callee.name not in walk.semantics.printers:
                    return True
            case tree.Index() | tree.Member():
                return True
            case tree.Binary() | tree.Assign() | tree.Unary() | tree.Step() if node.operator:
                is_division = walk.semantics.sign_of(node.operator) in DIVISIONS
                kinds = (walk.noted(each).kinds for each in node.children())
                if is_division or any(
                    each & ~(types.PLAIN_KINDS | walk.semantics.number_kinds)
                    or each.bit_count() > 1
                    for each in kinds
                ):
                    return True
    return False
