"""Values that an operation cannot work with."""

from typing import Any, NamedTuple

from korak.analysis.findings import Place
from korak.analysis.types import NUMBER, Anchor, Expected, Signature, Type
from korak.library import Builtin
from korak.syntax import tree


class Demand(NamedTuple):
    """The annotation of a variable, of a `function`'s parameter or, without a name, of a result."""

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

    @property
    def culprits(self) -> list[tuple[tree.Expression, Type]]:
        """The sides that are no numbers, or else the right one."""
        sides = self.left, self.right
        return [each for each in sides if not each[1].kinds & NUMBER] or [self.right]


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


class FailingCall(NamedTuple):
    """With these arguments, the `run` of the function that is called surely meets its fault."""

    at: tree.Node
    run: Any


class LooseCondition(NamedTuple):
    """A loop's condition is no truth value, which the language forbids but a run puts up with."""

    at: tree.Expression
    found: Type


class Unprintable(NamedTuple):
    at: tree.Expression
    found: Type
