"""The cached result of inference on one unit."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from korak.analysis.types import UNKNOWN, Anchor, Type
from korak.diagnostics import Diagnostic
from korak.messages import Phrase

Question = tuple[Callable[..., Any], tuple[Any, ...]]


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
