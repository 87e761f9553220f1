"""What inference can find wrong, as plain records. `checks/` turns each into words and fixes."""

from typing import Any, NamedTuple, Protocol

from korak.analysis.binding.bound import Write
from korak.analysis.findings import Place
from korak.analysis.inference.frame import Owner
from korak.analysis.types import Anchor, Expected, Signature, Type
from korak.library import Builtin
from korak.reporting.diagnostics import Diagnostic
from korak.reporting.messages import Phrase
from korak.syntax import tree


class Fault(Protocol):
    @property
    def at(self) -> tree.Node: ...


# Names


class Undefined(NamedTuple):
    at: tree.Name
    owner: Owner | None
    is_assigned: bool = False


class NoThis(NamedTuple):
    at: tree.This


class Duplicate(NamedTuple):
    at: tree.Identifier
    first: tree.Identifier


class Unassignable(NamedTuple):
    at: tree.Name


class ConstantMember(NamedTuple):
    at: tree.Node
    declared: Anchor | None


class CounterAssigned(NamedTuple):
    at: tree.Name


class Unused(NamedTuple):
    at: tree.Identifier


class Unreachable(NamedTuple):
    at: tree.Node


class Unsupported(NamedTuple):
    at: tree.Node
    name: str


class FailedImport(NamedTuple):
    at: tree.Literal
    reason: Phrase
    is_broken: bool


class NotExported(NamedTuple):
    at: tree.Identifier
    source: str


# Values of the wrong type


class Demand(NamedTuple):
    """What asks for a type: a variable; a parameter of a `function`; without a name, a result."""

    expected: Expected
    place: Place
    name: str = ""
    function: str | None = None


class Mismatch(NamedTuple):
    at: tree.Expression
    found: Type
    wanted_kinds: int
    demand: Demand


class BadCondition(NamedTuple):
    at: tree.Expression
    found: Type


class AssignmentAsCondition(NamedTuple):
    at: tree.Assign


class BadOperand(NamedTuple):
    at: tree.Node
    operator: str
    operand: tree.Expression
    found: Type


class BadOperands(NamedTuple):
    at: tree.Node
    operator: str
    left: tuple[tree.Expression, Type]
    right: tuple[tree.Expression, Type]


class NotIndexable(NamedTuple):
    at: tree.Index
    owner: Type
    key: Type


class Unchangeable(NamedTuple):
    at: tree.Node
    owner: Type


class UnknownMember(NamedTuple):
    at: tree.Node
    name: str
    owner: Type


class PrivateMember(NamedTuple):
    at: tree.Node
    declared: Anchor


class NotCallable(NamedTuple):
    at: tree.Call
    callee: Type
    needs_new: bool = False


class ArgumentCount(NamedTuple):
    at: tree.Call | tree.ParentCall
    callee: Signature | Builtin


# Declarations


class NotAType(NamedTuple):
    at: tree.Name


class MissingReturn(NamedTuple):
    at: tree.Annotation
    function: tree.Function


class BadParent(NamedTuple):
    at: tree.Name
    of_class: bool


class SealedParent(NamedTuple):
    at: tree.Name
    name: str


class NoParent(NamedTuple):
    at: tree.ParentCall
    class_name: str


class NoParentCall(NamedTuple):
    at: tree.Function
    class_name: str


class Malformed(NamedTuple):
    """A class that fits the grammar, but that the parser knows to fail."""

    at: tree.Class
    reason: Diagnostic


# Loops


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
    """`length` is the index, or what a loop's `counter` gets to, perhaps by a `comparison`."""

    at: tree.Node
    owner: tree.Expression
    kinds: int
    length: tree.Expression | None
    counter: str = ""
    comparison: tree.Expression | None = None


class NegativeIndex(NamedTuple):
    at: tree.Node
    owner: tree.Expression
    kinds: int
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
    """With `must_rise`, the first variable is compared, starts at `first`, and should move so."""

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


class NeverEquals(NamedTuple):
    at: tree.Node
    counter: str
    first: Any
    last: Any
    step: Any


# Calls


class FailingCall(NamedTuple):
    """With these arguments, the `run` of the function that is called surely meets its fault."""

    at: tree.Node
    run: Any


# The faults that depend on values, and after which a run does not go on as it was meant to.
STOPPING = frozenset(
    {
        *(Mismatch, BadCondition, BadOperand, BadOperands, NotIndexable, Unchangeable),
        *(UnknownMember, PrivateMember, ConstantMember, NotCallable, ArgumentCount, FailingCall),
        *(BadBound, NotIterable, WrongStep, MovesAway, StepsOver, ZeroRangeStep),
    }
)
# A warning of these kinds counts even if only some calls of its function lead to it.
IN_ANY_RUN: frozenset[type] = frozenset()
# All that the whole-program analysis may find and the quick pass miss.
FROM_VALUES = (
    STOPPING
    | IN_ANY_RUN
    | {
        ConditionUnchanged,
        NoWayOut,
        NeverShrinks,
        StuckInBranch,
        IndexPastEnd,
        NegativeIndex,
        Unsupported,
    }
)
# Text is at fault in these because it is no number.
ABOUT_NUMBERS = frozenset({BadBound, BadOperand, BadOperands})
