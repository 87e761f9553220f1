"""What every part of Bosscript's library is written with."""

import math
from collections.abc import Callable
from typing import Any

from korak.languages.bosscript.runtime import numbers
from korak.languages.bosscript.runtime.values import Number, Value
from korak.languages.bosscript.syntax.words import fold
from korak.library import Effect, Implementation, Table
from korak.reporting.messages import Message
from korak.runtime.errors import ProgramError

NOT_FINITE = Message(
    "A whole number is needed here, but this is {value}",
    "Ovdje treba cijeli broj, a ovo je {value}",
)
BAD_RANGE = Message(
    "Cannot take the part from {start} to {end}: the length is {length}",
    "Nije moguće uzeti dio od {start} do {end}: dužina je {length}",
)
RANGE_LIMITS = Message(
    "both ends must be between 0 and {length}",
    "obje granice moraju biti između 0 i {length}",
)
BACKWARD_RANGE = Message(
    "Cannot take the part from {start} to {end}: it ends before it starts",
    "Nije moguće uzeti dio od {start} do {end}: kraj je prije početka",
)
END_IS_NO_COUNT = Message(
    "the second number is the index where the part ends, not its length",
    "drugi broj je indeks na kojem dio završava, a ne njegova dužina",
)


def table(name: str, en: str, bs: str) -> Table:
    """A table whose names also work without Bosnian letters."""
    return Table(name, en, bs, fold)


class Tables:
    """Declares a member of several kinds at once. In a signature, `{kind}` is each one's name."""

    def __init__(self, *tables: Table) -> None:
        self._tables = tables

    def declare(
        self, signature: str, en: str, bs: str, **options: Any
    ) -> Callable[[Implementation], Implementation]:
        def register(implementation: Implementation) -> Implementation:
            for each in self._tables:
                each.declare(signature.format(kind=each.name), en, bs, **options)(implementation)
            return implementation

        return register

    def pure(
        self, signature: str, en: str, bs: str, **options: Any
    ) -> Callable[[Implementation], Implementation]:
        return self.declare(signature, en, bs, effect=Effect.PURE, **options)


def callback(function: Value, argument_count: int) -> Callable[..., Value]:
    """A `funkcija` argument as a Python callable.

    Calling it through `map`, `sorted` or `*` would put C frames into the program's recursion.
    """
    # Imported late, so that the checker can read these tables without loading the runtime.
    from korak.languages.bosscript.runtime.calls import callback as make_callable

    return make_callable(function, argument_count)


def whole(value: Number) -> int:
    """A whole-number argument, truncated toward zero."""
    if not math.isfinite(value):
        raise ProgramError(NOT_FINITE(value=numbers.show(value)))
    return int(value)


def bounds(start: Number, end: Number, length: int) -> slice:
    """The part of a sequence between two whole-number arguments, which may be in either order."""
    first, last = whole(start), whole(end)
    if not (0 <= first <= length and 0 <= last <= length):
        raise ProgramError(
            BAD_RANGE(start=numbers.show(start), end=numbers.show(end), length=length),
            help=RANGE_LIMITS(length=length),
        )
    return slice(first, last)


def ordered_bounds(start: Number, end: Number, length: int) -> slice:
    """Like `bounds`, but the start must not come after the end."""
    part = bounds(start, end, length)
    if part.start > part.stop:
        raise ProgramError(BACKWARD_RANGE(start=part.start, end=part.stop), help=END_IS_NO_COUNT())
    return part
