"""What inference can find wrong, as plain records. `checks/` turns each into words and fixes."""

# ruff: noqa: F403, F405
from typing import Protocol

from korak.analysis.faults.loops import *
from korak.analysis.faults.names import *
from korak.analysis.faults.oversights import *
from korak.analysis.faults.values import *
from korak.syntax import tree


class Fault(Protocol):
    @property
    def at(self) -> tree.Node: ...


# The faults that depend on values, and after which a run does not go on as it was meant to.
STOPPING = frozenset(
    {
        *(Mismatch, BadCondition, BadOperand, BadOperands, NotIndexable, Unchangeable, Unprintable),
        *(UnknownMember, PrivateMember, ConstantMember, NotCallable, ArgumentCount, FailingCall),
        *(BadBound, NotIterable, WrongStep, MovesAway, StepsOver, ZeroRangeStep, TraitCalled),
    }
)
# A warning of these kinds counts even if only some calls of its function lead to it.
IN_ANY_RUN = frozenset({TextAsNumber, TextInSomeCalls, NoResult})
# All that the whole-program analysis may find and the quick pass miss.
FROM_VALUES = frozenset(
    {
        *(*STOPPING, *IN_ANY_RUN, ConditionUnchanged, NoWayOut, NeverShrinks, StuckInBranch),
        *(IndexPastEnd, NegativeIndex, Unsupported, LooseCondition, NeverEqual, NegativeLength),
        *(LostValue, NotCalled, ZeroDivisor, RecursAway, HiddenEscape, BeyondLiteral, AbsentKey),
        *(GreedyCallback, NextPastEnd),
    }
)
# Where text causes one of these, turning it into a number mends it.
ABOUT_NUMBERS = frozenset({BadBound, BadOperand, BadOperands, TextAsNumber, TextInSomeCalls})
