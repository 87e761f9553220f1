"""Arithmetic with the results of IEEE doubles.

A `broj` may be an `int` while that cannot be told from the double, which makes indexing quick.
Every operation that can grow a number keeps ints below `INT_LIMIT`, half of what a double holds
exactly. Adding a small constant therefore needs no check: using up the other half that way
would take years.
"""

import math
import re

from korak.languages.bosscript.runtime.values import Number, WrittenFraction

INT_LIMIT = 2**52
SMALL_CONSTANT = 16

_NUMBER = r"[+-]?(Infinity|NaN|([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?)"


def from_int(value: int) -> Number:
    """Any Python int as a `broj`."""
    if -INT_LIMIT < value < INT_LIMIT:
        return value
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


def from_float(value: float) -> Number:
    """The same `broj`, as an int if it can be one."""
    if value.is_integer() and -INT_LIMIT < value < INT_LIMIT and not is_negative_zero(value):
        return int(value)
    return float(value)


def is_negative_zero(value: Number) -> bool:
    return value == 0 and math.copysign(1, value) < 0


def from_literal(written: str) -> Number:
    if len(written) < 16 and written.isdigit():
        return int(written)
    value = float(written.replace("_", ""))
    if "." in written and value.is_integer():
        return WrittenFraction(value)
    return from_float(value)


def parse(text: str) -> Number | None:
    """A text as `brojOd` reads it, or None."""
    text = text.strip()
    return from_float(float(text)) if re.fullmatch(_NUMBER, text) else None


def add(left: Number, right: Number) -> Number:
    result = left + right
    return result if -INT_LIMIT < result < INT_LIMIT else float(result)


def subtract(left: Number, right: Number) -> Number:
    result = left - right
    return result if -INT_LIMIT < result < INT_LIMIT else float(result)


def multiply(left: Number, right: Number) -> Number:
    result = left * right
    if result and -INT_LIMIT < result < INT_LIMIT:
        return result
    if not result and left >= 0 and right >= 0:
        return result
    return float(left) * right


def divide(left: Number, right: Number) -> float:
    if right:
        return left / right
    if left == 0 or left != left:
        return math.nan
    return math.copysign(math.inf, left) * math.copysign(1, right)


def remainder(left: Number, right: Number) -> Number:
    if left > 0 and right > 0:
        return left % right
    try:
        return from_float(math.fmod(left, right))
    except ValueError:
        return math.nan


def power(base: Number, exponent: Number) -> Number:
    try:
        return from_float(math.pow(base, exponent))
    except (OverflowError, ValueError):
        if base < 0 and exponent % 1:
            return math.nan
        return math.copysign(math.inf, base) if exponent % 2 == 1 else math.inf


def negate(value: Number) -> Number:
    if type(value) is WrittenFraction:
        return WrittenFraction(-value)
    return -value if value else -float(value)


ARITHMETIC = {"+": add, "-": subtract, "*": multiply, "/": divide, "%": remainder, "^": power}


def show(value: Number) -> str:
    """As JavaScript prints it, except for a whole number that was written with a fraction."""
    if type(value) is int:
        return str(value)
    if not math.isfinite(value):
        return "NaN" if value != value else "Infinity" if value > 0 else "-Infinity"
    digits = _shortest_digits(float(value))
    return f"{digits}.0" if type(value) is WrittenFraction and "e" not in digits else digits


def _shortest_digits(value: float) -> str:
    if value == 0:
        return "0"
    mantissa, _, written_exponent = repr(value).partition("e")
    if not written_exponent:
        return mantissa.removesuffix(".0")
    exponent = int(written_exponent)
    if not -7 < exponent < 21:
        return f"{mantissa}e{exponent:+}"
    sign, digits = "-" * (value < 0), mantissa.lstrip("-").replace(".", "")
    if exponent > 0:
        return sign + digits.ljust(exponent + 1, "0")
    return f"{sign}0.{'0' * (-exponent - 1)}{digits}"
