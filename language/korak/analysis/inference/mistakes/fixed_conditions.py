"""Finds the conditions that always come out the same, by mistake."""

from typing import Any

from korak.analysis import faults, types
from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.inference import likeness
from korak.analysis.inference.context import Meaning
from korak.analysis.inference.mistakes import purity, uses
from korak.analysis.inference.mistakes.truth_table import MOST_COMPARISONS, TruthTable
from korak.analysis.inference.walk import Walk
from korak.analysis.types import NOTHING, Type
from korak.syntax import tree


def in_condition(walk: Walk, node: tree.Expression, is_negated: bool = False) -> None:
    node = tree.ungrouped(node)
    if type(node) is tree.Binary:
        _in_comparison(walk, node)
    elif type(node) is tree.Unary and walk.semantics.sign_of(node.operator) == "!":
        in_condition(walk, node.operand, is_negated=True)
    elif type(node) is tree.Logical and node.operator in likeness.CONNECTIVES:
        operands = list(likeness.connected(node, [node.operator]))
        if not walk.world.follows_calls and len(operands) <= MOST_COMPARISONS:
            _in_connective(walk, node, operands)
        for each in operands:
            in_condition(walk, each)
    else:
        uses.tested(walk, node, is_negated)


def _in_comparison(walk: Walk, node: tree.Binary) -> None:
    sign = walk.semantics.sign_of(node.operator)
    if sign not in likeness.COMPARISONS:
        return
    left, right = tree.ungrouped(node.left), tree.ungrouped(node.right)
    if type(left) is type(right) is tree.Literal:
        return
    if sign in ("==", "!=") and _are_never_equal(walk, left, right):
        walk.report(faults.NeverEqual(node, walk.noted(left), walk.noted(right)))
    # `x != x` asks whether a number is NaN.
    elif sign != "!=" and likeness.is_same(left, right) and purity.is_pure(walk, node):
        walk.report(faults.SameSides(node))
    for length, ordering, bound in likeness.either_way((left, sign, right)):
        if ordering in (">=", "<") and type(bound) is tree.Literal and bound.value == 0:
            owner = likeness.measured(walk.semantics, length)
            if owner and walk.noted(owner).kinds in (types.ARRAY, types.TEXT):
                walk.report(faults.NegativeLength(node, ordering == ">="))


def _are_never_equal(walk: Walk, *sides: tree.Expression) -> bool:
    left, right = map(walk.noted, sides)
    both = left.kinds | right.kinds
    if min(left.kinds, right.kinds) <= NOTHING or walk.semantics.may_equal(left, right):
        return False
    if both & types.FUNCTION or purity.may_be_overloaded(walk, Type(both)):
        return False
    if not walk.world.follows_calls:
        return True
    # A function may test for types that no caller passes yet, so only wrong quotes count.
    is_letter = any(
        type(each) is tree.Index and walk.noted(each.owner).kinds == types.TEXT for each in sides
    )
    return is_letter or any(
        _is_quoted(walk, one, other) for one in sides for other in (left, right)
    )


def _is_quoted(walk: Walk, node: tree.Expression, other: Type) -> bool:
    text = likeness.written_value(node)
    is_number = not other.kinds & ~walk.semantics.number_kinds
    if not isinstance(text, str):
        return False
    is_letter = other.kinds & ~NOTHING == walk.semantics.letter_kind and len(text) == 1
    return is_letter or (is_number and bool(likeness.NUMERAL.fullmatch(text)))


def _table(walk: Walk) -> TruthTable:
    def value_of(node: tree.Expression) -> Any:
        meaning = walk.resolve(node) if type(node) is tree.Name else None
        if isinstance(meaning, Meaning) and meaning.variable.kind is SymbolKind.CONSTANT:
            return walk.noted(node).constant
        return likeness.written_value(node)

    return TruthTable(walk.semantics, value_of)


def _in_connective(walk: Walk, node: tree.Logical, operands: list[tree.Expression]) -> None:
    table, is_and = _table(walk), node.operator in likeness.CONJUNCTIONS
    subjects = list(map(table.subject_of, operands))
    for subject in filter(None, subjects):
        pairs = zip(operands, subjects, strict=True)
        tests = [
            each for each, about in pairs if about is subject or likeness.is_same(about, subject)
        ]
        if len(tests) < 2:
            continue
        rows = table.rows(tests)
        outcomes, other_way = ({join(row) for row in rows} for join in (all, any))
        if not is_and:
            outcomes, other_way = other_way, outcomes
        if outcomes == {not is_and} and purity.is_pure(walk, node):
            is_meant = len(tests) == len(operands) and len(other_way) > 1
            walk.report(faults.Contradiction(node, subject, not is_and, is_meant))
            return


def in_arms(walk: Walk, node: tree.If) -> None:
    if len(node.arms) < 2 or walk.world.follows_calls or any(each.negated for each in node.arms):
        return
    tests = [each.condition for each in node.arms]
    # Constants are not looked up: they are settings, and may well switch a branch off.
    rows = TruthTable(walk.semantics).rows(tests)
    taken = {row.index(True) for row in rows if True in row}
    for position, test in enumerate(tests):
        earlier = [row.index(True) for row in rows if row[position]]
        if earlier and position not in taken and all(purity.is_pure(walk, each) for each in tests):
            walk.report(faults.CoveredArm(test, tests[min(earlier)]))
            return
