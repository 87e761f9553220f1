"""The cached result of checking one unit."""

from collections.abc import Callable
from typing import Any

from korak.analysis.findings import Finding
from korak.analysis.types import UNKNOWN, Type

# A function, its arguments, and whether it is put to the unit's standpoint, not the file's index.
Question = tuple[Callable[..., Any], tuple[Any, ...], bool]


class Outcome:
    """It stays valid while every question that was asked for it gets the same answer."""

    __slots__ = ("asked", "findings", "variables", "result", "fields")

    def __init__(self) -> None:
        # In the order of asking, as an answer decides which questions make sense after it.
        self.asked: dict[Question, Any] = {}
        self.findings: list[Finding] = []
        # Top-level variables after it, what its function returns, what it puts into own fields.
        self.variables: dict[str, Type] = {}
        self.result = UNKNOWN
        self.fields: dict[str, Type] = {}


UNCHECKED = Outcome()
