"""Loops: the body is inferred again until the state at its head no longer grows."""

from __future__ import annotations

from collections.abc import Callable

from korak.analysis import faults, types
from korak.analysis.binding.bound import VariableKey
from korak.analysis.inference import members
from korak.analysis.inference.conditions import condition
from korak.analysis.inference.declarations import declare
from korak.analysis.inference.flow import Known, State
from korak.analysis.inference.mistakes import counters, endless
from korak.analysis.inference.ranges import infer_bound
from korak.analysis.inference.statements import block
from korak.analysis.inference.walk import Walk
from korak.analysis.types import UNKNOWN, Type
from korak.syntax import tree

# After `PATIENCE` rounds a variable that still changes is unknown; after `MOST_ROUNDS`, all are.
PATIENCE = 3
MOST_ROUNDS = 8


def _repeat(walk: Walk, node: tree.Loop, one_pass: Callable[[], State]) -> None:
    """`one_pass` goes from the loop's head back to it, and gives the state that leaves."""
    context, flow = walk.context, walk.flow
    flow.forget_volatile(flow.state)
    entry, head = flow.state, context.loop_heads.setdefault(node, {})
    for key in flow.written_in(node) if entry else ():
        at_entry = types.without_constant(flow.current(key))
        head[key] = types.join(head.get(key, types.NEVER), at_entry)
    mark, rounds, jumps = len(context.faults), 0, len(flow.jumps)
    while True:
        flow.state = entry and Known({**entry.variables, **head}, entry.guards, entry.failure)
        del flow.jumps[jumps:]
        flow.open_loops += 1
        leaving = one_pass()
        flow.open_loops -= 1
        if not _widen(walk, head, rounds):
            break
        del context.faults[mark:]
        rounds += 1
    flow.state = flow.arrive(leaving, node, tree.Break)


def _widen(walk: Walk, head: dict[VariableKey, Type], rounds: int) -> bool:
    changed = False
    for key, assumed in head.items() if walk.flow.state else ():
        widened = types.without_constant(types.join(assumed, walk.flow.current(key)))
        if widened != assumed and rounds >= PATIENCE:
            widened = walk.world.lose(widened)
        if widened != assumed:
            head[key], changed = widened, True
    # A change that passes from variable to variable would take a round for each.
    if changed and rounds >= MOST_ROUNDS:
        head.update({key: walk.world.lose(value) for key, value in head.items()})
    return changed


def _body(walk: Walk, node: tree.Loop) -> None:
    block(walk, node.body)
    walk.flow.state = walk.flow.arrive(walk.flow.state, node, tree.Continue)


def counted(walk: Walk, node: tree.CountedLoop) -> None:
    first, last = infer_bound(walk, node.first), infer_bound(walk, node.last)
    if node.step:
        step = infer_bound(walk, node.step)
        endless.counted(walk, node, first.constant, last.constant, step.constant)

    def one_pass() -> State:
        declare(walk, node.counter, Type(types.NUMBER))
        _body(walk, node)
        # The bounds are included, so the body runs at least once.
        return walk.flow.fork()

    _repeat(walk, node, one_pass)
    # A longer step may well pass over the last value.
    meets_last = not node.step or walk.noted(node.step).constant in (1, -1)
    bounds = [node.last, node.first] if meets_last else [node.first]
    counters.in_counting(walk, node, node.counter, *bounds)


def each(walk: Walk, node: tree.EachLoop) -> None:
    item = _item(walk, node, walk.infer(node.source))
    endless.over_range(walk, node)

    def one_pass() -> State:
        # Getting the next item may run the user's code.
        walk.flow.note_change()
        leaving = walk.flow.fork()
        declare(walk, node.variable.identifier, item)
        _body(walk, node)
        return leaving

    _repeat(walk, node, one_pass)
    source = tree.ungrouped(node.source)
    if node.counts and type(source) is tree.Range and source.last:
        counters.in_counting(walk, node, node.variable.identifier, source.last)
    elif type(source) is tree.Range and not source.step:
        match source.last:
            case tree.Binary(left=last, operator="+", right=tree.Literal(value=1)):
                counters.in_counting(walk, node, node.variable.identifier, last)


def _item(walk: Walk, node: tree.EachLoop, source: Type) -> Type:
    semantics, tag = walk.semantics, node.variable.annotation
    held = members.elements_of(walk, source) if source.kinds & types.ARRAY else types.NEVER
    item = semantics.loop_item(node, source, held) if source.kinds else types.NEVER
    walk.world.escape(source.only(types.INSTANCE))
    if item and item.untracked and not held.sites <= item.sites:
        walk.world.escape(held)
    if node.counts:
        if source.kinds and not source.kinds & semantics.range_kind:
            walk.report(faults.NotIterable(node.source, source, needs_range=True))
        if tag and not semantics.fits_tag(item or UNKNOWN, None, tag.written):
            walk.report(faults.BadCounterType(tag))
    elif semantics.iteration_method and (view := walk.context.class_view(source)):
        item = UNKNOWN if view.may_have(semantics.iteration_method, source.kinds) else None
    if item is None:
        walk.report(faults.NotIterable(node.source, source))
    return item or UNKNOWN


def conditional(walk: Walk, node: tree.ConditionalLoop) -> None:
    flow = walk.flow
    if node.setup:
        walk.statement(node.setup)
    before = flow.copy_at(flow.state)

    def one_pass() -> State:
        if not node.tests_first:
            _body(walk, node)
        flow.state, leaving = condition(walk, node.condition)
        kinds = walk.noted(node.condition).kinds
        if kinds and not kinds & walk.semantics.loop_condition_kinds:
            walk.report(faults.LooseCondition(node.condition, walk.noted(node.condition)))
        if node.tests_first:
            _body(walk, node)
        if node.step:
            walk.infer(node.step)
        return leaving

    _repeat(walk, node, one_pass)
    counters.in_conditional(walk, node)
    # A named loop without a condition has a rule of its own.
    if not isinstance(node, tree.NamedLoop) or type(node.condition) is not tree.Literal:
        endless.conditional(walk, node, before)
