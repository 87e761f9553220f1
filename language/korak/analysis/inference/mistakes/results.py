"""Finds the uses of a result that a function does not give."""

from collections.abc import Iterator

from korak.analysis import faults
from korak.analysis.inference import likeness
from korak.analysis.inference.mistakes.truth_table import MOST_COMPARISONS, TruthTable
from korak.analysis.inference.walk import Walk
from korak.analysis.semantics import Semantics
from korak.analysis.types import NOTHING, Type
from korak.library import Builtin
from korak.syntax import tree


def stored(walk: Walk, node: tree.Expression, value: Type) -> None:
    if value.kinds == NOTHING and type(node) is tree.Call:
        callee = walk.noted(node.callee).detail
        if isinstance(callee, Builtin) and not callee.result:
            walk.report(faults.NoResult(node, value, callee))


def shown(walk: Walk, node: tree.Expression, value: Type) -> None:
    """For a value that is printed or passed on, and so may be meant to be missing at times."""
    stored(walk, node, value)
    for function in _sources(node, value):
        at_times = _gives_some(function)
        if _drops_own_result(function) if at_times else value.kinds == NOTHING:
            walk.report(faults.NoResult(node, value, function, at_times))
            return


def needed(walk: Walk, node: tree.Expression, value: Type) -> None:
    """For a value that goes into an operation."""
    if not value.kinds & NOTHING or walk.in_try:
        return
    stored(walk, node, value)
    for function in _sources(node, value):
        at_times = _gives_some(function)
        if value.kinds == NOTHING or (at_times and _forgets(walk.semantics, function)):
            walk.report(faults.NoResult(node, value, function, at_times))
            return


def _drops_own_result(function: tree.Function) -> bool:
    """Whether it may end with a call of itself, before which the return is forgotten."""
    blocks = [function.body]
    for block in blocks:
        match block.statements[-1:]:
            case [tree.If() as last]:
                blocks += _bodies(last)
            case [tree.Evaluate(expression=tree.Call(callee=tree.Name(name=name)))]:
                if function.identifier and function.identifier.name == name:
                    return True
    return False


def _sources(node: tree.Expression, value: Type) -> list[tree.Function]:
    """The functions whose ends the missing value comes from.

    One that was stored in a member or an element may have been replaced or tested since.
    """
    if not isinstance(tree.ungrouped(node), tree.Call | tree.Name):
        return []
    places = [each.node for each in value.sites if each.kinds == NOTHING]
    functions = [each for each in places if isinstance(each, tree.Function)]
    # A function with a result type has the warning itself.
    untyped = (each for each in functions if not each.result)
    return sorted(untyped, key=lambda each: each.start) if functions == places else []


def _gives_some(function: tree.Function) -> bool:
    return any(each.value for each in _returns_in(function.body))


def _bodies(node: tree.If) -> list[tree.Block]:
    return [*(arm.body for arm in node.arms), *filter(None, [node.otherwise])]


def _returns_in(node: tree.Node) -> Iterator[tree.Return]:
    for child in node.children():
        if type(child) is tree.Return:
            yield child
        elif not isinstance(child, tree.Expression | tree.DeclareFunction | tree.Class):
            yield from _returns_in(child)


def _forgets(semantics: Semantics, function: tree.Function) -> bool:
    """False where giving nothing is the function's way to say so, or cannot really happen."""
    parts = tree.descendants(function.body)
    searches = any(any(_returns_in(each)) for each in parts if isinstance(each, tree.Loop))
    results = [each.value for each in _returns_in(function.body)]
    answers_yes_or_no = all(type(getattr(each, "value", None)) is bool for each in results)
    is_meant = (searches and not answers_yes_or_no) or not all(results)
    return not is_meant and has_gap(semantics, function.body, is_promised=False)


def has_gap(semantics: Semantics, block: tree.Block, is_promised: bool) -> bool:
    """Whether a run may get to its end without a return.

    Unless a result `is_promised`, a gap does not count if it may be meant, or may never be met.
    """
    statements = block.statements
    last = statements[-1] if statements else None
    if any(likeness.leaves(semantics, each) for each in statements):
        return False
    if type(last) is not tree.If:
        may_cover = isinstance(last, tree.Switch | tree.Try | tree.ConditionalLoop)
        return is_promised or not (may_cover or _only_explains(semantics, statements))
    arms = [arm for each in statements if type(each) is tree.If for arm in each.arms]
    asks_for_presence = any(_asks_for_presence(semantics, arm.condition) for arm in arms)
    if not is_promised and asks_for_presence and any(_returns_in(last)):
        return False
    if any(has_gap(semantics, body, is_promised) for body in _bodies(last)):
        return True
    if last.otherwise:
        return False
    tests = [
        tree.Unary(arm.start, arm.end, "!", arm.condition) if arm.negated else arm.condition
        for arm in arms[-MOST_COMPARISONS:]
        if arm in last.arms or not has_gap(semantics, arm.body, is_promised)
    ]
    # Earlier tests may be about something else.
    if any(_cover_all(semantics, tests[first:]) for first in range(len(tests))):
        return False
    return is_promised or len(arms) == 1 or _miss_likely_values(semantics, tests)


def _cover_all(semantics: Semantics, tests: list[tree.Expression]) -> bool:
    """Whether one of them always holds."""
    negated = (each.operand for each in tests if type(each) is tree.Unary and each.operator == "!")
    if any(likeness.is_same(tree.ungrouped(one), other) for one in negated for other in tests):
        return True
    rows = TruthTable(semantics).rows(tests, whole=True)
    return bool(rows) and all(map(any, rows))


def _miss_likely_values(semantics: Semantics, tests: list[tree.Expression]) -> bool:
    """A list of values may hold all that can occur, and nothing may lie beyond a row of ranges."""
    parts = (leaf for each in tests for leaf in likeness.connected(each))
    signs = {found[1] for each in parts if (found := likeness.comparison(semantics, each))}
    open_ends = 2 * any(type(tree.ungrouped(each)) is tree.Logical for each in tests)
    rows = TruthTable(semantics).rows(tests, whole=True)
    return signs != {"=="} and sum(not any(row) for row in rows) > open_ends


def _only_explains(semantics: Semantics, statements: list[tree.Statement]) -> bool:
    """Whether it gives a value if there is one and else prints why not, as a stack's `pop` may."""
    match statements:
        case [*_, tree.If(arms=[arm]), tree.Print() | tree.Evaluate(expression=tree.Call())]:
            return _asks_for_presence(semantics, arm.condition) and not _is_base_case(arm)
    return False


def _is_base_case(arm: tree.Arm) -> bool:
    """Whether it gives a fixed value, as the base case of a recursion does."""
    return all(type(each.value) is tree.Literal for each in _returns_in(arm.body))


def _asks_for_presence(semantics: Semantics, test: tree.Expression) -> bool:
    """Whether it may ask if there is a value, or if an array is empty. Any call may."""
    return any(
        type(each) is tree.Call
        or (type(each) is tree.Literal and each.value is None)
        or (type(each) is tree.Member and likeness.measured(semantics, each))
        for each in tree.descendants(test)
    )
