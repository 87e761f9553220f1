"""The function whose body is being inferred."""

from collections.abc import Hashable
from typing import NamedTuple

from korak.analysis.binding.symbols import Symbol
from korak.analysis.types import NEVER, UNKNOWN, Anchor, Type
from korak.syntax import tree


class Owner(NamedTuple):
    """The class in which code is written. Only a top-level one can have an `anchor`."""

    name: str
    has_parent: bool
    anchor: Anchor | None = None


class Frame:
    """Top-level code has one too, at `depth` 1 and with no `this`."""

    __slots__ = (
        *("function", "depth", "this", "owner", "returned", "exits", "inspected", "carry"),
        *("own_calls", "counters", "before_switch"),
    )

    def __init__(
        self,
        function: tree.Function | None = None,
        depth: int = 1,
        this: Type | None = None,
        owner: Owner | None = None,
    ) -> None:
        self.function = function
        self.depth = depth
        self.this = this
        self.owner = owner
        self.returned = NEVER
        # For each way out that a run can take, the fault that surely comes before it, if any.
        self.exits: list[object] = []
        # What the expressions so far may have tested; see `guards`.
        self.inspected: list[Hashable] = []
        # The value of the previous link of a `Chain`.
        self.carry = UNKNOWN
        # The function's calls of itself.
        self.own_calls: dict[tree.Call, None] = {}
        # For each `NamedLoop` around, the variable that its header declares.
        self.counters: list[Symbol | None] = []
        # The statement whose value a `Switch` on the `LastValue` is about to test.
        self.before_switch: tree.Statement | None = None

    @property
    def own_class(self) -> Anchor | None:
        return self.owner.anchor if self.owner else None
