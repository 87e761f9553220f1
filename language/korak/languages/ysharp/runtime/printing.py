"""The text of each value."""

import math
from types import FunctionType

from korak.languages.ysharp.runtime.values import (
    CLASSES,
    FUNCTIONS,
    LAMBDA,
    Char,
    Range,
    Value,
    type_name,
)
from korak.library import Native


def text(value: Value) -> str:
    kind = type(value)
    if kind is str or kind is int or kind is Char:
        return str(value)
    if kind is float:
        return _double(value)
    if kind is bool:
        return "true" if value else "false"
    if kind in FUNCTIONS:
        name = function_name(value)
        return "<lambda>" if name == LAMBDA else f"<function:{name}>"
    if kind in CLASSES:
        return f"<class:{value.name}>"
    if kind is Range:
        return "<expression:range>"
    return "null" if value is None else f"<instance:{type_name(value)}>"


def function_name(function: Value) -> str:
    if type(function) is FunctionType:
        return str(function.__doc__)
    return str(function.builtin.name if type(function) is Native else function.name)


def _double(value: float) -> str:
    if not math.isfinite(value):
        return "NaN" if math.isnan(value) else "Infinity" if value > 0 else "-Infinity"
    if value == 0 or 0.001 <= abs(value) < 1e7:
        return repr(value)
    mantissa, _, exponent = repr(abs(value)).partition("e")
    whole, _, fraction = mantissa.partition(".")
    digits = (whole + fraction).lstrip("0")
    power = int(exponent or 0) + len(digits) - len(fraction) - 1
    return f"{'-' * (value < 0)}{digits[0]}.{digits[1:].rstrip('0') or '0'}E{power}"
