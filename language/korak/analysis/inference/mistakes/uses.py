"""Finds typed text, functions and missing results where an operation expects something else."""

from korak.analysis import faults, types
from korak.analysis.inference import guards, likeness
from korak.analysis.inference.mistakes import results
from korak.analysis.inference.walk import Walk
from korak.analysis.types import FUNCTION, NOTHING, TEXT, Type
from korak.library import Builtin, Effect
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
            may_be_meant = is_equality and other[1].kinds & FUNCTION
            is_operand = not may_be_meant and likeness.names_function(side, value)
            if is_with_value or is_operand or result.kinds == TEXT:
                _not_called(walk, side, value)
        elif is_equality and other[1].kinds == TEXT:
            walk.world.use_as_text(value)
        elif value.sites:
            if not is_equality:
                results.needed(walk, side, value)
            if _is_typed_in(value):
                _typed_text(walk, node, operator, (side, value), other)
        if is_equality and value.kinds == NOTHING:
            guards.inspect(walk, side)
        if sign in likeness.COMPARISONS and result.constant is None:
            doubt(walk, side)


def matched(walk: Walk, subject: tree.Expression, test: tree.Expression) -> None:
    """For a case of a `Switch`."""
    value, case = walk.noted(subject), walk.noted(test)
    if case.kinds == TEXT:
        walk.world.use_as_text(value)
    elif value.kinds == TEXT and _is_typed_in(value) and case.kinds == types.NUMBER:
        walk.report(faults.TextAsNumber(test, "==", subject, value))


def refused(walk: Walk, node: tree.Node, sign: str, side: tree.Expression, value: Type) -> None:
    """For an operation that fails in this run. If other runs get through, only this is reported."""
    if value.kinds == TEXT and _is_typed_in(value) and not walk.in_try:
        walk.report(faults.TextInSomeCalls(node, sign, side, value))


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
    """A variable that is always 0. Only the whole program tells that nothing else changes it."""
    is_zero = value.constant == 0 and value.kinds & walk.semantics.number_kinds
    is_reached = walk.world.follows_calls and walk.flow.state and not walk.flow.state.failure
    is_sure = is_zero and is_reached and not walk.in_try
    if is_sure and likeness.holds_any(node, (tree.Name, tree.This)):
        walk.report(faults.ZeroDivisor(node))


def doubt(walk: Walk, test: tree.Expression) -> None:
    """Stops trusting the zeros and missing values in a test, as it may guard their use."""
    # Where a test is a statement of its own, the branches after it learn nothing from it.
    is_apart = walk.semantics.keeps_last_value
    for node in tree.descendants(test) if is_apart or walk.world.follows_calls else ():
        value = walk.noted(node)
        if type(node) is tree.Name and value.constant == 0 and walk.world.follows_calls:
            walk.forget_constant(node)
        elif is_apart and value.kinds == NOTHING and (path := guards.path_of(node)):
            guards.mark(walk.flow.state, [path], True)


def _not_called(walk: Walk, node: tree.Expression, value: Type) -> None:
    is_function = isinstance(value.detail, types.Signature | Builtin)
    if is_function and isinstance(node, tree.Name | tree.Member):
        walk.report(faults.NotCalled(node, value))


def printed(walk: Walk, node: tree.Expression, value: Type) -> None:
    if value.kinds and not value.kinds & walk.semantics.printable_kinds:
        walk.report(faults.Unprintable(node, value))
    elif value.kinds & NOTHING:
        results.shown(walk, node, value)
    elif value.kinds == FUNCTION:
        is_method = type(node) is tree.Member and not walk.noted(node.owner).kinds & types.OBJECT
        if is_method or types.takes_nothing(value):
            _not_called(walk, node, value)


def tested(walk: Walk, node: tree.Expression, is_negated: bool) -> None:
    is_allowed = is_negated or walk.semantics.condition_kinds & FUNCTION
    if is_allowed and likeness.names_function(node, walk.noted(node)):
        _not_called(walk, node, walk.noted(node))


def returned(walk: Walk, node: tree.Expression, value: Type) -> None:
    method = value.detail if type(node) is tree.Member and value.kinds == FUNCTION else None
    if isinstance(method, Builtin) and method.effect is Effect.PURE and not method.parameters:
        _not_called(walk, node, value)


def as_callback(walk: Walk, builtin: Builtin, node: tree.Expression, value: Type) -> None:
    shape, given = walk.semantics.callback_shape(builtin), value.detail
    if shape and value.kinds == FUNCTION and type(given) is types.Signature:
        if len(given.parameters or ()) > shape[0]:
            walk.report(faults.GreedyCallback(node, builtin, shape[0]))
        elif given.returns and given.returns.kinds and not given.returns.kinds & shape[1]:
            walk.report(faults.CallbackResult(node, builtin, given.returns, shape[1]))
