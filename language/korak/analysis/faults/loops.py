"""Loops that cannot start, go too far or never end."""

from typing import Any, NamedTuple

from korak.analysis.binding.bound import Write
from korak.analysis.types import Type
from korak.syntax import tree


class BadBound(NamedTuple):
    at: tree.Expression
    found: Type


class NotIterable(NamedTuple):
    at: tree.Expression
    found: Type
    needs_range: bool = False


class BadCounterType(NamedTuple):
    at: tree.Annotation


class IndexPastEnd(NamedTuple):
    """The index is the `length`, or a `counter` that gets to it, as a `comparison` may allow."""

    at: tree.Node
    owner: tree.Expression
    kinds: int
    length: tree.Expression | None
    counter: str = ""
    comparison: tree.Expression | None = None


class NextPastEnd(NamedTuple):
    """The loop's `bound` takes it to the last element, and it reads the one after."""

    at: tree.Node
    owner: tree.Expression
    kinds: int
    bound: tree.Expression


class BeyondLiteral(NamedTuple):
    """The array never has more than `most` elements."""

    at: tree.Node
    owner: tree.Expression
    most: int
    is_store: bool


class NegativeIndex(NamedTuple):
    at: tree.Node
    owner: tree.Expression
    key: tree.Unary


class WrongStep(NamedTuple):
    """The step is 0 or points away. A bound that is not known is None."""

    at: tree.CountedLoop
    first: Any
    last: Any
    step: Any


class ZeroRangeStep(NamedTuple):
    at: tree.EachLoop


class NoWayOut(NamedTuple):
    at: tree.ConditionalLoop


class ConditionUnchanged(NamedTuple):
    """If the first variable is a counter, `must_rise` gives its direction and `first` its start."""

    at: tree.ConditionalLoop
    variables: list[tree.Name]
    must_rise: bool | None = None
    first: Any = None


class MovesAway(NamedTuple):
    at: tree.ConditionalLoop
    counter: tree.Name
    bound: tree.Expression
    writes: list[Write]
    must_rise: bool
    first: Any
    last: Any
    step: Any


class StepsOver(NamedTuple):
    at: tree.ConditionalLoop
    counter: tree.Name
    first: Any
    last: Any
    step: Any
    is_rising: bool


class SetAgain(NamedTuple):
    """The variable is given a constant for which the condition holds."""

    at: tree.ConditionalLoop
    variable: tree.Name
    write: Write


class StuckInBranch(NamedTuple):
    """The variable changes only in a branch that, once it is not taken, never is."""

    at: tree.ConditionalLoop
    variable: tree.Name
    write: Write


class NeverShrinks(NamedTuple):
    at: tree.ConditionalLoop
    array: tree.Name


class CounterMisses(NamedTuple):
    """A test waits for the counter to be `last`, which it never is."""

    at: tree.Node
    counter: str
    first: Any
    last: Any
    step: Any
