"""A run is the inference of one piece of code for one set of arguments."""

from __future__ import annotations

from typing import NamedTuple

from korak.analysis import types
from korak.analysis.faults import Fault
from korak.analysis.index.outline import Unit
from korak.analysis.inference.context import Context
from korak.analysis.inference.frame import Owner
from korak.analysis.outcome import Question
from korak.analysis.types import NEVER, Site, Type
from korak.syntax import tree


class Code(NamedTuple):
    """A function, a member with fields or a top-level statement, with what is around it."""

    path: str
    unit: Unit
    node: tree.Node
    depth: int = 1
    owner: Owner | None = None
    in_try: bool = False

    @property
    def parameters(self) -> list[tree.Binding]:
        return self.node.parameters if isinstance(self.node, tree.Function) else []

    def site(self, receiver: Type | None = None) -> Site:
        """The function as a value. A method is bound to its `receiver`."""
        return Site(types.FUNCTION, self.path, self.unit, self.node, Callee(self, receiver))


class Callee(NamedTuple):
    code: Code
    receiver: Type | None


class Call(NamedTuple):
    """All that a run depends on, besides the answers to its questions."""

    code: Code
    this: Type = NEVER
    arguments: tuple[Type, ...] = ()
    is_meant_to_fail: bool = False


class Run:
    """It stays valid while every question that it `asked` gets the same answer."""

    __slots__ = (
        *("call", "asked", "faults", "skipped", "text_uses", "conversions"),
        *("value", "returns", "failure", "variables"),
    )

    def __init__(self, call: Call, context: Context) -> None:
        self.call = call
        self.asked: dict[Question, object] = context.outcome.asked
        # Each with whether it stands in the body of a `Try`.
        self.faults: list[tuple[Fault, bool]] = context.faults
        # The spans that it does not reach, the input that it uses as text, and that it converts.
        self.skipped: list[tuple[int, int]] = []
        self.text_uses: frozenset[Site] = types.NO_SITES
        self.conversions: frozenset[Site] = types.NO_SITES
        self.value, self.returns = NEVER, True
        # The fault that it surely meets.
        self.failure: Fault | None = None
        # The top-level variables after a statement, or the fields that a member declares.
        self.variables: dict[str, Type] = {}
