"""Which value a fault is about, and which argument brought it."""

from collections.abc import Iterator

from korak.analysis import faults, types
from korak.analysis.faults import Fault
from korak.analysis.program.runs import Run
from korak.analysis.types import NEVER, Type
from korak.syntax import tree

Culprit = tuple[tree.Node, Type]


def culprits(fault: Fault, run: Run) -> list[Culprit]:
    """The expressions whose values make it fail, likeliest first."""
    match fault:
        case faults.BadOperands():
            return [*fault.culprits]
        case (
            faults.BadOperand(operand=node, found=value)
            | faults.TextAsNumber(text=node, found=value)
            | faults.TextInSomeCalls(text=node, found=value)
        ):
            return [(node, value)]
        case faults.NotIndexable(at, owner, key):
            sides: list[Culprit] = [(at.owner, owner), (at.index, key)]
            return sides[::-1] if owner.kinds & (types.ARRAY | types.TEXT) else sides
        case faults.UnknownMember(at, owner=value) | faults.Unchangeable(at, value):
            return [(_owner_of(at, run), value)]
        case faults.NotCallable(at, value):
            return [(at.callee, value)]
        case faults.WrongStep(loop):
            return [(each, NEVER) for each in (loop.step, loop.last, loop.first) if each]
        case faults.MovesAway(at=loop) | faults.StepsOver(at=loop):
            return [(each, NEVER) for each in tree.descendants(loop) if type(each) is tree.Name]
        case faults.FailingCall():
            argument = blamed_argument(fault)
            return [argument] if argument else []
    found = getattr(fault, "found", None)
    return [(fault.at, found)] if isinstance(found, Type) else []


def _owner_of(at: tree.Node, run: Run) -> tree.Node:
    for node in tree.descendants(run.call.code.node):
        if isinstance(node, tree.Member | tree.Index) and (node is at or at in node.children()):
            return node.owner
    return at


def blamed_parameter(fault: Fault, run: Run) -> int | None:
    """The number of the parameter by which the wrong value came into the run."""
    symbols = [each.identifier.symbol for each in run.call.code.parameters]
    for node, value in culprits(fault, run):
        while isinstance(node, tree.Member | tree.Index | tree.Group):
            node = node.children()[0]
        symbol = node.symbol if isinstance(node, tree.Name) else None
        if symbol and symbol in symbols and not (symbol.assigned and value.kinds):
            return symbols.index(symbol)
        for number, given in enumerate(run.call.arguments):
            if value == given or not value.sites.isdisjoint(given.sites):
                return number
    return None


def blamed_argument(fault: faults.FailingCall) -> Culprit | None:
    run: Run = fault.run
    assert run.failure is not None
    number = blamed_parameter(run.failure, run)
    if number is None or not isinstance(fault.at, tree.Call | tree.ParentCall):
        return None
    return fault.at.arguments[number], run.call.arguments[number]


def causes(fault: Fault, run: Run) -> Iterator[tuple[Fault, Run]]:
    """The fault, and if it is a failing call, those that lead to the failing operation."""
    yield fault, run
    while isinstance(fault, faults.FailingCall):
        run = fault.run
        assert run.failure is not None
        fault = run.failure
        yield fault, run
