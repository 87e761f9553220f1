"""What the lowered code of every language uses while it runs."""

from __future__ import annotations

import sys
from collections.abc import Callable
from typing import Any, NoReturn

from korak.reporting import headlines
from korak.reporting.diagnostics import Diagnostic
from korak.reporting.messages import Phrase
from korak.runtime.errors import ProgramError, as_program_error


class Box:
    """A variable that is new in each pass of a loop and that a closure keeps."""

    __slots__ = ("value",)
    value: Any
    # In `name_tables` a box serves as a cell, and a call through it has no receiver.
    receiver = None


# Held by a variable whose declaration has not run yet.
unset = object()


def fail(fault: Diagnostic, *evaluated: object) -> NoReturn:
    raise ProgramError(fault.message, fault.code, label=fault.label, help=fault.help)


def refusing(message: Phrase, code: str) -> Callable[..., Any]:
    """A function that raises the error, so that a bad call evaluates its arguments first."""

    def refuse(*arguments: Any) -> NoReturn:
        raise ProgramError(message, code)

    return refuse


def wrong_count(name: str | None, expected: object, found: int) -> Callable[..., Any]:
    message = headlines.ARGUMENT_COUNT(name=name, expected=expected, found=found)
    return refusing(message, "argument-count")


def fill(box: Box, value: Any) -> Any:
    box.value = value
    return value


def after_deferred(result: Any, calls: list[Callable[[], object]]) -> Any:
    for call in calls:
        call()
    return result


def may_clean_up() -> bool:
    """False while the program is being ended, when no more of the user's code may run."""
    error = sys.exception()
    if isinstance(error, Exception):
        # Word the error now: that reads variables which the clean-up may change.
        as_program_error(error)
    return isinstance(error, Exception | None)


def by_name(*helpers: Callable[..., object]) -> dict[str, object]:
    """Templates call a helper by its Python name."""
    return {helper.__name__: helper for helper in helpers}


SUPPORT = {"unset": unset, **by_name(Box, fail, fill, after_deferred, may_clean_up)}
