"""Tries conditions about one value on a sample from each stretch between their bounds."""

import operator
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from korak.analysis.inference import likeness
from korak.analysis.semantics import Semantics
from korak.syntax import tree

MOST_COMPARISONS = 24
LARGEST_BOUND = 2**31
_TESTS = {
    **{"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge},
    **{"==": operator.eq, "!=": operator.ne},
}


class Claim(NamedTuple):
    subject: tree.Expression
    sign: str
    bound: Any


class TruthTable(NamedTuple):
    """`value_of` gives the constant that an expression stands for, or None."""

    semantics: Semantics
    value_of: Callable[[tree.Expression], Any] = likeness.written_value

    def subject_of(self, test: tree.Expression) -> tree.Expression | None:
        claim = self._claim(next(likeness.connected(test)))
        return claim and claim.subject

    def rows(self, tests: Sequence[tree.Expression], whole: bool = False) -> list[list[bool]]:
        """Each way that the tests can come out together; none unless they are about one value.

        With `whole`, that value is taken to be no fraction.
        """
        leaves = [leaf for test in tests for leaf in likeness.connected(test)]
        claims = self._claims(leaves) if len(leaves) <= MOST_COMPARISONS else []
        by_leaf = dict(zip(leaves, claims, strict=False))
        samples = _samples(claims, whole) if claims else ()
        return [[_holds(test, by_leaf, sample) for test in tests] for sample in samples]

    def _claim(self, node: tree.Expression) -> Claim | None:
        ways = likeness.either_way(likeness.comparison(self.semantics, node))
        for subject, sign, bound in ways:
            value = self.value_of(bound)
            if value is not None and self.value_of(subject) is None:
                return Claim(subject, sign, value)
        return None

    def _claims(self, leaves: list[tree.Expression]) -> list[Claim]:
        claims = list(filter(None, map(self._claim, leaves)))
        if not claims:
            claims = self._between_two(leaves)
        is_one_subject = all(likeness.is_same(each.subject, claims[0].subject) for each in claims)
        return claims if is_one_subject and len(claims) == len(leaves) else []

    def _between_two(self, leaves: list[tree.Expression]) -> list[Claim]:
        """Comparisons of the same two values are claims about their difference."""
        found = [likeness.comparison(self.semantics, each) for each in leaves]
        return [
            Claim(subject, sign, 0)
            for each in found
            for subject, sign, bound in likeness.either_way(each)
            if found[0] and likeness.is_same(bound, found[0][2])
        ]


def _samples(claims: list[Claim], whole: bool) -> Iterator[Any]:
    bounds = {each.bound for each in claims}
    if all(type(each) is str for each in bounds):
        if all(each.sign in ("==", "!=") for each in claims):
            yield from (*bounds, None)
    elif all(isinstance(each, int | float) and abs(each) < LARGEST_BOUND for each in bounds):
        yield from (*bounds, min(bounds) - 1, max(bounds) + 1)
        gaps = pairwise(sorted(bounds))
        yield from ((low + high) / 2 for low, high in gaps if not whole or high - low != 1)


def _holds(node: tree.Expression, claims: dict[tree.Expression, Claim], sample: Any) -> bool:
    node = tree.ungrouped(node)
    if claim := claims.get(node):
        return bool(_TESTS[claim.sign](sample, claim.bound))
    assert isinstance(node, tree.Logical)
    sides = (_holds(side, claims, sample) for side in (node.left, node.right))
    return all(sides) if node.operator in likeness.CONJUNCTIONS else any(sides)
