"""Finds the uses of a result that a function does not give."""

from collections.abc import Iterator

from korak.analysis import faults
from korak.analysis.inference import likeness
from korak.analysis.inference.mistakes.truth_table import TruthTable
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
    """A function that gives a result at other times may be meant to give none now."""
    stored(walk, node, value)
    for function in _sources(node, value):
        gives_some = any(each.value for each in returns_in(function.body))
        is_missing = _drops_own_result(function) if gives_some else value.kinds == NOTHING
        if is_missing and not function.result:
            walk.report(faults.NoResult(node, value, function, at_times=gives_some))
            return


def _drops_own_result(function: tree.Function) -> bool:
    """Whether it may end with a call of itself, before which the return is forgotten."""
    blocks = [function.body]
    for block in blocks:
        match block.statements[-1:]:
            case [tree.If() as last]:
                blocks += filter(None, [*(arm.body for arm in last.arms), last.otherwise])
            case [tree.Evaluate(expression=tree.Call(callee=tree.Name(name=name)))]:
                if function.identifier and function.identifier.name == name:
                    return True
    return False


def returns_in_every_case(semantics: Semantics, statements: list[tree.Statement]) -> bool:
    """Whether they end in branches that all return, and whose conditions leave nothing out."""
    tests: list[tree.Expression] = []
    for each in reversed(statements):
        if type(each) is not tree.If:
            if isinstance(each, tree.Return | tree.Throw):
                return True
            break
        bodies = filter(None, [*(arm.body for arm in each.arms), each.otherwise])
        if not all(returns_in_every_case(semantics, body.statements) for body in bodies):
            break
        if each.otherwise:
            return True
        tests += [arm.condition for arm in each.arms if not arm.negated]
    rows = TruthTable(semantics).rows(tests, whole=True)
    return bool(rows) and all(map(any, rows))


def needed(walk: Walk, node: tree.Expression, value: Type) -> None:
    """For a value that goes into an operation."""
    if not value.kinds & NOTHING or walk.in_try:
        return
    stored(walk, node, value)
    for function in _sources(node, value):
        gives_some = any(each.value for each in returns_in(function.body))
        is_missing = value.kinds == NOTHING or (gives_some and _forgets(walk.semantics, function))
        # A function with a result type has the warning itself.
        if is_missing and not function.result:
            walk.report(faults.NoResult(node, value, function, at_times=gives_some))
            return


def _sources(node: tree.Expression, value: Type) -> list[tree.Function]:
    """The functions whose ends the missing value comes from.

    One that was stored in a member or an element may have been replaced or tested since.
    """
    if not isinstance(tree.ungrouped(node), tree.Call | tree.Name):
        return []
    places = [each.node for each in value.sites if each.kinds == NOTHING]
    functions = [each for each in places if isinstance(each, tree.Function)]
    return sorted(functions, key=lambda each: each.start) if functions == places else []


def returns_in(node: tree.Node) -> Iterator[tree.Return]:
    for child in node.children():
        if type(child) is tree.Return:
            yield child
        elif not isinstance(child, tree.Expression | tree.DeclareFunction | tree.Class):
            yield from returns_in(child)


def _forgets(semantics: Semantics, function: tree.Function) -> bool:
    """False where giving nothing is the function's way to say so, or cannot really happen."""
    parts = tree.descendants(function.body)
    searches = any(any(returns_in(each)) for each in parts if isinstance(each, tree.Loop))
    results = [each.value for each in returns_in(function.body)]
    answers_yes_or_no = all(type(getattr(each, "value", None)) is bool for each in results)
    is_meant = (searches and not answers_yes_or_no) or not all(results)
    return not is_meant and _has_gap(semantics, function.body.statements)


def _has_gap(semantics: Semantics, statements: list[tree.Statement]) -> bool:
    last = statements[-1] if statements else None
    if type(last) is not tree.If:
        if _only_explains(semantics, statements):
            return False
        return not isinstance(
            last, tree.Return | tree.Throw | tree.Switch | tree.Try | tree.ConditionalLoop
        )
    bodies = [*(arm.body for arm in last.arms), *filter(None, [last.otherwise])]
    if not any(returns_in(last)):
        return True
    arms = [arm for each in statements if type(each) is tree.If for arm in each.arms]
    tests = [arm.condition for arm in arms]
    if any(_asks_for_presence(semantics, each) for each in tests):
        return False
    if any(_has_gap(semantics, each.statements) for each in bodies):
        return True
    if last.otherwise or len(tests) == 1:
        return not last.otherwise
    # A list of values may well hold all that can occur.
    parts = (leaf for each in tests for leaf in likeness.connected(each))
    signs = [found[1] for each in parts if (found := likeness.comparison(semantics, each))]
    rows = TruthTable(semantics).rows(tests, whole=True)
    return set(signs) != {"=="} and sum(not any(row) for row in rows) > _open_ends(tests)


def _only_explains(semantics: Semantics, statements: list[tree.Statement]) -> bool:
    """As a stack does that gives its top if it has one, and else prints that it is empty."""
    match statements:
        case [*_, tree.If(arms=[arm]), tree.Print() | tree.Evaluate(expression=tree.Call())]:
            return _asks_for_presence(semantics, arm.condition) and not _is_base_case(arm)
    return False


def _is_base_case(arm: tree.Arm) -> bool:
    """Whether it gives a fixed value, as the base case of a recursion does."""
    return all(type(each.value) is tree.Literal for each in returns_in(arm.body))


def _open_ends(tests: list[tree.Expression]) -> int:
    """Tests of ranges need not cover what lies beyond the outermost ones."""
    return 2 * any(type(tree.ungrouped(each)) is tree.Logical for each in tests)


def _asks_for_presence(semantics: Semantics, test: tree.Expression) -> bool:
    """A call may do so too."""
    return any(
        type(each) is tree.Call
        or (type(each) is tree.Literal and each.value is None)
        or (type(each) is tree.Member and likeness.measured(semantics, each))
        for each in tree.descendants(test)
    )
