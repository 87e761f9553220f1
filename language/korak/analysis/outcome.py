"""The cached result of inference on one unit."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from korak.analysis.types import UNKNOWN, Anchor, Type
from korak.reporting.diagnostics import Diagnostic
from korak.reporting.messages import Phrase

Question = tuple[Callable[..., Any], tuple[Any, ...]]


Asked = TypeVar("Asked", bound=Callable[..., Any])

TIMED: set[Callable[..., Any]] = set()


def timed(question: Asked) -> Asked:
    """Marks a question whose answer depends on how far the pass over the file has got."""
    TIMED.add(question)
    return question


class Unanswerable(Exception):
    """A timed question was asked after the pass, and there is no earlier answer to it."""


class Link(NamedTuple):
    """A related place outside the unit. It moves with edits, so it is located when it is shown.

    With `unfreeze`, the fix is to declare that constant as a variable.
    """

    anchor: Anchor
    message: Phrase
    unfreeze: bool = False


class Outcome:
    """It stays valid while every question that was `asked` of the file gets the same answer."""

    __slots__ = ("asked", "findings", "variables", "result", "fields")

    def __init__(self) -> None:
        self.asked: dict[Question, Any] = {}
        self.findings: list[tuple[Diagnostic, Link | None]] = []
        # Top-level variables after it, what its function returns, what it puts into own fields.
        self.variables: dict[str, Type] = {}
        self.result = UNKNOWN
        self.fields: dict[str, Type] = {}

    def goes_as(self, other: Outcome) -> bool:
        """Whether the rest of the pass cannot tell the two apart."""
        return self._outward() == other._outward()

    def _outward(self) -> object:
        return self.variables, self.result, [each for each in self.asked if each[0] in TIMED]
