"""The cached result of checking one unit."""

from collections.abc import Callable
from typing import Any

from korak.analysis.findings import Finding
from korak.analysis.types import UNKNOWN, Type

# A function, its arguments, and the class of the object that it is put to.
Question = tuple[Callable[..., Any], tuple[Any, ...], type]


class Outcome:
    """It stays valid while every question that was asked for it gets the same answer."""

    __slots__ = ("asked", "topics", "findings", "variables", "result")

    def __init__(self) -> None:
        # In the order of asking, as an answer decides which questions make sense after it.
        self.asked: dict[Question, Any] = {}
        # What the questions are about, to tell at a glance that a change does not concern them.
        self.topics: tuple[object, ...] = ()
        self.findings: list[Finding] = []
        # Top-level variables after it, and what its function returns.
        self.variables: dict[str, Type] = {}
        self.result = UNKNOWN


UNCHECKED = Outcome()
