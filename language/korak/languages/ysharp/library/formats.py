"""`"…".format(values)`."""

import math
import re
from collections.abc import Iterator

from korak.languages.ysharp.runtime import messages as own
from korak.languages.ysharp.runtime.printing import text
from korak.languages.ysharp.runtime.values import TYPE_NAMES, Char, Value, mismatch
from korak.runtime.errors import ProgramError, quote
from korak.runtime.support import unset

_SPECIFIER = r"%([-0+,]*)([0-9]{0,6})(?:\.([0-9]{1,4}))?(.?)"
_TYPES = {"d": int, "x": int, "f": float, "c": Char, "b": bool}
_PLACES = 6


def formatted(template: str, *values: Value) -> str:
    pending = iter(values)
    return re.sub(_SPECIFIER, lambda found: _converted(found, pending), template)


def _converted(found: re.Match[str], pending: Iterator[Value]) -> str:
    flags, width, precision, letter = found[1], int(found[2] or 0), found[3], found[4]
    if letter in ("%", "n"):
        return "%" if letter == "%" else "\n"
    if letter != "s" and letter not in _TYPES:
        raise ProgramError(own.BAD_FORMAT(text=quote(found[0])))
    value: Value = next(pending, unset)
    if value is unset:
        raise ProgramError(own.NO_ARGUMENT(text=quote(found[0])))
    if letter != "s" and type(value) is not _TYPES[letter]:
        raise mismatch(value, TYPE_NAMES[_TYPES[letter]])
    if letter in "dxf" and math.isfinite(value):
        shown = _number(value, letter, flags, precision)
        shown = shown.zfill(width) if "0" in flags and "-" not in flags else shown
    else:
        shown = text(value)[: int(precision) if precision and letter != "f" else None]
    return shown.ljust(width) if "-" in flags else shown.rjust(width)


def _number(value: Value, letter: str, flags: str, precision: str | None) -> str:
    if letter == "x":
        return f"{value % 2**32:x}".zfill(int(precision or 0))
    style = "+" * ("+" in flags) + "," * ("," in flags)
    if letter == "d":
        shown = format(value, style)
        return shown.zfill(int(precision or 0) + (shown[0] in "+-"))
    from decimal import ROUND_HALF_UP, Decimal, localcontext

    with localcontext(rounding=ROUND_HALF_UP):
        return format(Decimal(repr(value)), f"{style}.{precision or _PLACES}f")
