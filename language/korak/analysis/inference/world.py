"""What inference knows of the arrays, objects and functions that its values stand for.

This class is for the quick pass over a file, and knows nothing of them. `program.tracker` extends
it to follow them through the whole program. For that, inference keeps one rule: a value whose
sites it drops has to `escape` first.
"""

from collections.abc import Iterable, Sequence
from enum import Enum, auto
from typing import NamedTuple

from korak.analysis.binding.symbols import Symbol
from korak.analysis.faults import Fault
from korak.analysis.inference.frame import Frame
from korak.analysis.types import NEVER, UNKNOWN, Anchor, Type
from korak.library import Builtin
from korak.syntax import tree


class Slot(Enum):
    """The parts of a value that have no name."""

    # Any element of an array, or any member of an object.
    ALL = auto()
    # What is stored under a key that is not known.
    COMPUTED = auto()


class Held(NamedTuple):
    """What a member holds where it exists. Unless it `is_everywhere`, some owners may lack it."""

    value: Type
    is_everywhere: bool = False


class Invocation(NamedTuple):
    """A call. It `is_meant_to_fail` in a `Try`, or where a test expects a failure."""

    node: tree.Node
    callee: Type
    receiver: Type | None
    arguments: tuple[Type, ...]
    is_meant_to_fail: bool = False


class Result(NamedTuple):
    """Of a call. If it is sure to go wrong, the `failure` says why."""

    value: Type = NEVER
    returns: bool = True
    failure: Fault | None = None


class World:
    # Functions are then inferred when they are called, and code that no run reaches is left out.
    follows_calls = False

    def made(self, node: tree.Node, value: Type, contents: Iterable[tuple[str, Type]] = ()) -> Type:
        """A new array or object. Its elements have no names."""
        return value

    def from_here(self, node: tree.Node, value: Type) -> Type:
        """Notes where a text or a missing value is made, for a report to trace it back."""
        return value

    def closures(
        self, value: Type, nodes: Sequence[tree.Function], frame: Frame, in_try: bool
    ) -> Type:
        """A local function, with its overloads."""
        return value

    def member(self, owner: Type, name: str) -> Held | None:
        """As far as the owner is tracked. None if it surely has no such member."""
        return None

    def element(self, owner: Type) -> Type:
        """Any element of an array, or any member of an object."""
        return UNKNOWN

    def may_be_stored(self, name: str) -> bool | None:
        """Whether code may assign an instance's member of this name; None leaves it to syntax."""
        return None

    def store(self, owner: Type, slot: str | Slot, value: Type) -> None:
        pass

    def variable(self, symbol: Symbol) -> Type | None:
        """All that a local may ever hold; None leaves it to its declaration."""
        return None

    def assign(self, variable: Symbol | Anchor, value: Type) -> None:
        pass

    def lose_variable(self, variable: Symbol | str, is_assigned: bool) -> None:
        """It may be read, or assigned, under a name whose meaning is not known."""

    def escape(self, *values: Type) -> None:
        """Code that is not followed may get hold of these."""

    def lose(self, *values: Type) -> Type:
        self.escape(*values)
        return UNKNOWN

    def call(self, call: Invocation) -> Result:
        """Of the tracked functions and classes that the callee may be."""
        return Result(returns=False)

    def call_builtin(self, call: Invocation, builtin: Builtin, result: Type) -> Type:
        """Refines the `result` that its signature gives."""
        return result

    def method(self, of: Anchor, name: str, receiver: Type, value: Type) -> Type:
        """A top-level class's own method or constructor, bound to the receiver."""
        return value

    def use_as_text(self, value: Type) -> None:
        """This use would break if the value were a number."""

    def convert(self, value: Type) -> None:
        """The program may make something else of the value here."""

    def measure(self, array: Type) -> None:
        """The program looks at how long it is, and so may be careful about its indexes."""

    def most_elements(self, array: Type, unless_measured: bool) -> int | None:
        """The length of an array that is written out and never grows; None for any other."""
        return None

    def may_grow(self, array: Type) -> bool:
        return True

    def skip(self, start: int, end: int) -> None:
        """No run reaches this code."""
