"""Finds a named loop that nothing ends, and a test for a value that its counter never has."""

from collections.abc import Iterator

from korak.analysis import faults
from korak.analysis.binding.symbols import Symbol
from korak.analysis.inference.likeness import holds_any
from korak.analysis.inference.walk import Walk
from korak.syntax import tree

_ACTING = (tree.Call, tree.Selection, tree.Print, tree.ReadLine)
_UNSEEN_WRITERS = (tree.ComputedName, tree.ComputedIdentifier, tree.Function)


def find_faults(walk: Walk, loop: tree.NamedLoop) -> None:
    has_condition = loop.condition.end > loop.condition.start
    is_left = has_condition or walk.context.unit.bound.regions[loop].way_out
    if not is_left and not holds_any(loop, _ACTING):
        walk.report(faults.NoWayOut(loop))
    match loop.setup:
        case tree.Declare(bindings=[tree.Binding(value=tree.Literal(value=first)) as counter]):
            if type(first) is int and not loop.step and counter.identifier.symbol:
                _check_counter(walk, loop, counter.identifier.symbol, first)


def _check_counter(walk: Walk, loop: tree.NamedLoop, counter: Symbol, first: int) -> None:
    writes = walk.context.unit.bound.regions[loop].writes.get(counter, [])
    steps: dict[tree.Expression, int] = {
        each: 1 if each.operator == "++" else -1
        for each in writes
        if isinstance(each, tree.Step) and each.operator in ("++", "--")
    }
    statements = loop.body.statements
    direct = sum(
        isinstance(each, tree.Evaluate) and each.expression in steps for each in statements
    )
    if direct != len(writes) or any(each.broken for each in statements):
        return
    if holds_any(loop.body, _UNSEEN_WRITERS):
        return
    step = sum(steps.values())
    for test, seen, last in _tests(statements, steps, first):
        is_met = seen == last or (step and (last - seen) % step == 0 and (last - seen) * step > 0)
        if not is_met:
            walk.report(faults.CounterMisses(test, counter.name, seen, last, step))


def _tests(
    statements: list[tree.Statement], steps: dict[tree.Expression, int], value: int
) -> Iterator[tuple[tree.Statement, int, int]]:
    """Each with the counter's value there in the first pass, and the one that it waits for."""
    for statement in statements:
        match statement:
            case tree.Evaluate():
                value += steps.get(statement.expression, 0)
            case tree.If(arms=[tree.Arm(condition=tree.Binary(left=tree.LoopVariable()) as test)]):
                if isinstance(test.right, tree.Literal) and type(test.right.value) is int:
                    yield statement, value, test.right.value
