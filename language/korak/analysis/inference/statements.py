"""Blocks, branches and jumps. Each says whether it plainly ends in a jump."""

from korak.analysis import faults
from korak.analysis.inference import guards, likeness
from korak.analysis.inference.conditions import condition
from korak.analysis.inference.declarations import declare
from korak.analysis.inference.flow import State
from korak.analysis.inference.mistakes import fixed_conditions, keys, lost_values, uses
from korak.analysis.inference.walk import Walk
from korak.library import Builtin, Effect
from korak.syntax import tree


def block(walk: Walk, node: tree.Block) -> bool:
    jumps = False
    for position, statement in enumerate(node.statements, 1):
        if type(statement) is tree.Switch and position > 1:
            walk.frame.before_switch = node.statements[position - 2]
        if walk.statement(statement) and not jumps:
            jumps = True
            rest = [each for each in node.statements[position:] if type(each) is not tree.Empty]
            if rest and not walk.context.unit.item.errors:
                walk.report(faults.Unreachable(tree.TextRange(rest[0].start, rest[-1].end)))
    if state := walk.flow.state:
        for statement in node.statements:
            for identifier in tree.declared_identifiers(statement):
                assert identifier.symbol is not None
                state.variables.pop(identifier.symbol, None)
    return jumps


def evaluate(walk: Walk, node: tree.Evaluate) -> bool:
    expression, mark = node.expression, len(walk.context.faults)
    walk.infer(expression)
    if walk.semantics.keeps_last_value and not isinstance(expression, tree.Assign | tree.Step):
        # The next statement may branch on it.
        fixed_conditions.in_condition(walk, expression)
        uses.doubt(walk, expression)
    if len(walk.context.faults) == mark:
        lost_values.in_statement(walk, expression)
    if walk.flow.state is None and type(expression) is tree.Call:
        callee = expression.callee
        meaning = walk.resolve(callee) if type(callee) is tree.Name else None
        return isinstance(meaning, Builtin) and meaning.effect is Effect.ENDS
    return False


def print_statement(walk: Walk, node: tree.Print) -> None:
    for value in node.values:
        uses.printed(walk, value, walk.infer(value))


def throw(walk: Walk, node: tree.Throw) -> bool:
    walk.world.escape(walk.infer(node.value))
    walk.flow.state = None
    return True


def jump(walk: Walk, node: tree.Jump) -> bool:
    if node.target is None:
        return False
    walk.flow.jumps.append((node, walk.flow.state))
    walk.flow.state = None
    return True


def if_statement(walk: Walk, node: tree.If) -> bool:
    flow, jumps = walk.flow, True
    after: State = None
    for arm in node.arms:
        holds, fails = condition(walk, arm.condition)
        flow.state, rest = (fails, holds) if arm.negated else (holds, fails)
        jumps &= block(walk, arm.body)
        keys.in_branches(walk, arm, node.otherwise if arm is node.arms[-1] else None)
        after, flow.state = flow.merged(after, flow.state), rest
    jumps &= block(walk, node.otherwise) if node.otherwise else False
    lost_values.in_body(walk, node.otherwise or node.arms[-1].body)
    fixed_conditions.in_arms(walk, node)
    flow.state = flow.merged(after, flow.state)
    return jumps


def switch(walk: Walk, node: tree.Switch) -> None:
    flow, entries = walk.flow, []
    subject = likeness.meant_by(node.subject, walk.frame.before_switch)
    walk.frame.before_switch = None
    guards.infer_kept(walk, node.subject, is_in_variable=True)
    uses.doubt(walk, node.subject)
    for case in node.cases:
        if case.test:
            walk.infer(case.test)
            uses.matched(walk, subject, case.test)
        entries.append(flow.fork())
    unmatched = flow.state
    after = None if any(not case.test for case in node.cases) else unmatched
    fallen: State = None
    for case, entry in zip(node.cases, entries, strict=True):
        flow.state = flow.merged(entry if case.test else unmatched, fallen)
        block(walk, case.body)
        after = after if case.falls else flow.merged(after, flow.state)
        fallen = flow.arrive(flow.state if case.falls else None, case, tree.Fallthrough)
    flow.state = flow.arrive(flow.merged(after, fallen), node, tree.Break)


def try_statement(walk: Walk, node: tree.Try) -> bool:
    flow = walk.flow
    entry, since, earlier_jumps = flow.fork(), len(flow.assignments), len(flow.jumps)
    jumps = block(walk.trying(), node.body)
    # An error may come between any two assignments.
    written = flow.written_in(node.body)
    after, flow.state = flow.state, flow.interrupted(entry, since, written)
    declare(walk, node.caught, walk.semantics.caught_type(node))
    jumps &= block(walk, node.handler)
    flow.state = after = flow.merged(after, flow.state)
    if node.cleanup is None:
        return jumps
    flow.state = flow.interrupted(entry, since, [*written, *flow.written_in(node.handler)])
    crossing, since = flow.jumps[earlier_jumps:], len(flow.assignments)
    jumps |= block(walk, node.cleanup)
    # The cleanup runs after the body or the handler, and before any jump out of them arrives.
    cleaned = flow.written_in(node.cleanup)
    for position, (jump, carried) in enumerate(crossing, earlier_jumps):
        flow.jumps[position] = jump, flow.interrupted(carried, since, cleaned)
    if after and flow.state:
        flow.forget_volatile(after)
        after.variables.update({key: flow.current(key) for key in cleaned})
    flow.state = flow.state and after
    return jumps
