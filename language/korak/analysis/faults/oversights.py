"""Code that runs, but cannot do what its writer meant."""

from typing import NamedTuple

from korak.analysis.binding.symbols import Symbol
from korak.analysis.inference.frame import Owner
from korak.analysis.types import Anchor, Type
from korak.library import Builtin
from korak.syntax import tree


class TextAsNumber(NamedTuple):
    """The operation takes typed `text` for a number. It `is_mixed` with numbers at times."""

    at: tree.Node
    sign: str
    text: tree.Expression
    found: Type
    is_mixed: bool = False


class NeverEqual(NamedTuple):
    at: tree.Binary
    left: Type
    right: Type


class SameSides(NamedTuple):
    at: tree.Binary


class NegativeLength(NamedTuple):
    at: tree.Binary
    holds: bool


class Contradiction(NamedTuple):
    """Comparisons of one `subject`, joined so that the whole always `holds`, or never."""

    at: tree.Logical
    subject: tree.Expression
    holds: bool
    is_other_sign_meant: bool


class CoveredArm(NamedTuple):
    """The condition can hold only if an earlier one of its `If` has."""

    at: tree.Expression
    earlier: tree.Expression


class LostValue(NamedTuple):
    at: tree.Expression


class SelfAssigned(NamedTuple):
    at: tree.Assign
    owner: Owner | None


class TurnedSign(NamedTuple):
    """It may be `x =+ y`."""

    at: tree.Assign
    sign: tree.Unary


class NotCalled(NamedTuple):
    at: tree.Expression
    function: Type


class EmptyBody(NamedTuple):
    at: tree.Empty


class ZeroDivisor(NamedTuple):
    at: tree.Expression


class NoResult(NamedTuple):
    """A value is used that comes from a `function` that never gives one, or `at_times` none."""

    at: tree.Expression
    found: Type
    function: tree.Function | Builtin
    at_times: bool = False


class AlwaysRecurs(NamedTuple):
    at: tree.Node
    call: tree.Call


class RepeatsCall(NamedTuple):
    """The function passes its own arguments on, and changes nothing."""

    at: tree.Call


class RecursAway(NamedTuple):
    at: tree.Call
    argument: tree.Binary
    base_case: tree.Expression


class HiddenEscape(NamedTuple):
    """A piece of a path. If it is a variable, the `symbol` or the `anchor` is its declaration."""

    at: tree.Expression
    symbol: Symbol | None
    anchor: Anchor | None


class TextInSomeCalls(NamedTuple):
    """Typed text gets to an operation that fails on it. Without a `sign`, it is a loop's bound."""

    at: tree.Node
    sign: str
    text: tree.Expression
    found: Type


class AbsentKey(NamedTuple):
    at: tree.Expression
    test: tree.Expression


class GreedyCallback(NamedTuple):
    """It has more parameters than the built-in passes values."""

    at: tree.Expression
    builtin: Builtin
    passed: int


class CallbackResult(NamedTuple):
    at: tree.Expression
    builtin: Builtin
    found: Type
    wanted_kinds: int
