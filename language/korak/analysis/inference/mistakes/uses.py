"""Finds typed text, functions and missing results where an operation expects something else."""

from korak.analysis import faults, types
from korak.analysis.inference import likeness
from korak.analysis.inference.mistakes import results
from korak.analysis.inference.walk import Walk
from korak.analysis.types import FUNCTION, NOTHING, TEXT, Type
from korak.library import Builtin
from korak.syntax import tree

Operand = tuple[tree.Expression, Type]


def operands(
    walk: Walk, node: tree.Node, operator: str, left: Operand, right: Operand, result: Type
) -> None:
    """For an operation that need not fail."""
    sign = walk.semantics.sign_of(operator)
    if sign in likeness.DIVISIONS:
        _divisor(walk, *right)
    is_equality = sign in ("==", "!=")
    for (side, value), other in ((left, right), (right, left)):
        if value.kinds == FUNCTION:
            is_with_value = is_equality and not other[1].kinds & (FUNCTION | NOTHING)
            if is_with_value or result.kinds == TEXT:
                _not_called(walk, side, value)
        elif is_equality and other[1].kinds == TEXT:
            walk.world.use_as_text(value)
        elif value.sites:
            if not is_equality:
                results.needed(walk, side, value)
            if _is_typed_in(value):
                _typed_text(walk, node, operator, (side, value), other)
        if sign in likeness.COMPARISONS and result.constant is None:
            doubt_zero(walk, side)


def matched(walk: Walk, subject: tree.Expression, test: tree.Expression) -> None:
    """For a case of a `Switch`."""
    value, case = walk.noted(subject), walk.noted(test)
    if case.kinds == TEXT:
        walk.world.use_as_text(value)
    elif value.kinds == TEXT and _is_typed_in(value) and case.kinds == types.NUMBER:
        walk.report(faults.TextAsNumber(test, "==", subject, value))


def _is_typed_in(value: Type) -> bool:
    sources = (each.node for each in value.sites if each.kinds == TEXT)
    return bool(value.tracked & TEXT) and all(type(each) is not tree.Literal for each in sources)


def _typed_text(walk: Walk, node: tree.Node, operator: str, own: Operand, other: Operand) -> None:
    semantics, (side, value) = walk.semantics, own
    sign, text = semantics.sign_of(operator), value.only(TEXT)
    is_mixed = bool(value.kinds & semantics.number_kinds)
    pair = (text, other[1]) if side.start < other[0].start else (other[1], text)
    outcome = semantics.binary(operator, *pair)
    if is_mixed:
        is_mistaken = outcome is None
    elif value.kinds & ~(TEXT | NOTHING) or other[1].kinds & ~semantics.number_kinds:
        is_mistaken = False
    else:
        is_glued = sign == "+" and outcome is not None and outcome.kinds == TEXT
        is_mistaken = sign in ("==", "!=") or (is_glued and type(other[0]) is tree.Literal)
    if is_mistaken and not walk.in_try:
        walk.report(faults.TextAsNumber(node, sign, side, value, is_mixed))


def _divisor(walk: Walk, node: tree.Expression, value: Type) -> None:
    """Only the whole program tells that no other code changes it."""
    is_zero = value.constant == 0 and value.kinds & walk.semantics.number_kinds
    is_reached = walk.world.follows_calls and walk.flow.state and not walk.flow.state.failure
    is_sure = is_zero and is_reached and not walk.in_try
    if is_sure and likeness.holds_any(node, (tree.Name, tree.This)):
        walk.report(faults.ZeroDivisor(node))


def doubt_zero(walk: Walk, node: tree.Expression) -> None:
    """The program tests the value in a way that is not followed, perhaps before it divides."""
    if walk.world.follows_calls and walk.noted(node).constant == 0:
        walk.forget_constant(node)


def _not_called(walk: Walk, node: tree.Expression, value: Type) -> None:
    is_function = isinstance(value.detail, types.Signature | Builtin)
    if is_function and isinstance(node, tree.Name | tree.Member):
        walk.report(faults.NotCalled(node, value))


def printed(walk: Walk, node: tree.Expression, value: Type) -> None:
    if value.kinds and not value.kinds & walk.semantics.printable_kinds:
        walk.report(faults.Unprintable(node, value))
    elif value.kinds == NOTHING:
        results.shown(walk, node, value)
    elif value.kinds == FUNCTION:
        is_method = type(node) is tree.Member and not walk.noted(node.owner).kinds & types.OBJECT
        if is_method or types.takes_nothing(value):
            _not_called(walk, node, value)


def tested(walk: Walk, node: tree.Expression) -> None:
    value, kinds = walk.noted(node), walk.semantics.condition_kinds
    if value.kinds == FUNCTION and kinds & FUNCTION and not walk.world.follows_calls:
        _not_called(walk, node, value)
