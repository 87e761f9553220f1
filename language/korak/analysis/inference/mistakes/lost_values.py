"""Finds the statements that change nothing."""

from korak.analysis import faults, types
from korak.analysis.inference import likeness
from korak.analysis.inference.mistakes import purity
from korak.analysis.inference.walk import Walk
from korak.syntax import tree


def in_statement(walk: Walk, node: tree.Expression) -> None:
    """For an expression that stands alone, and has no other fault."""
    if type(node) is tree.Assign:
        _in_assignment(walk, node)
    # In a `Try`, failing is an effect.
    elif not walk.in_try and walk.flow.state and not walk.context.unit.item.errors:
        # Only the whole program tells whether a later statement reads the value.
        may_be_kept = walk.semantics.keeps_last_value and not walk.world.follows_calls
        if not may_be_kept and _is_for_its_value(walk, node):
            walk.report(faults.LostValue(node))


def _is_for_its_value(walk: Walk, node: tree.Expression) -> bool:
    if type(node) is tree.Name:
        # One whose meaning is in doubt may be a misspelt keyword.
        return getattr(walk.resolve(node), "place", True) is not None
    if type(node) is tree.Binary:
        return not purity.may_call(walk, node.operator, walk.noted(node.left))
    return purity.is_pure(walk, node) or _is_calculation(walk, node)


def _in_assignment(walk: Walk, node: tree.Assign) -> None:
    if node.operator:
        return
    if likeness.is_same(node.target, node.value) and likeness.is_plain_value(node.value):
        walk.report(faults.SelfAssigned(node, walk.frame.owner))
    first = node.value
    while type(first) is tree.Binary:
        first = first.left
    if type(first) is not tree.Unary or first.operator not in ("+", "-"):
        return
    if first.operand.start > first.start + 1:
        walk.report(faults.TurnedSign(node, first))


def _is_calculation(walk: Walk, node: tree.Expression) -> bool:
    """A call of a function that only works out a new value for the variable that it is given.

    A call at the top level is left alone: there a pupil tries a function out.
    """
    if type(node) is not tree.Call or node.start == walk.context.unit.item.node.start:
        return False
    return (
        bool(node.arguments)
        and type(node.arguments[0]) is tree.Name
        and not walk.noted(node).kinds & types.NOTHING
        and purity.acting_parts_of(walk, walk.noted(node.callee)) == []
        and all(purity.is_pure(walk, each) for each in node.arguments)
    )


def in_body(walk: Walk, body: tree.Block) -> None:
    if not body.braced and len(body.statements) == 1 and not walk.context.unit.item.errors:
        [only] = body.statements
        if type(only) is tree.Empty:
            walk.report(faults.EmptyBody(only))
