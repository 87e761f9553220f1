"""What every part of Bosscript's library is written with."""

from __future__ import annotations

import math

from korak.languages.bosscript import numbers
from korak.languages.bosscript.values import Number
from korak.languages.bosscript.words import fold
from korak.library import Table
from korak.messages import Message
from korak.runtime.errors import ProgramError

NOT_FINITE = Message(
    "A whole number is needed here, but this is {value}",
    "Ovdje treba cijeli broj, a ovo je {value}",
)


def table(name: str, en: str, bs: str) -> Table:
    """A table whose names also work without Bosnian letters."""
    return Table(name, en, bs, fold)


def whole(value: Number) -> int:
    """A whole-number argument, truncated toward zero."""
    if not math.isfinite(value):
        raise ProgramError(NOT_FINITE(value=numbers.show(value)))
    return int(value)
