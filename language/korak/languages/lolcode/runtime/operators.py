"""What the operators do."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable

from korak.languages.lolcode.runtime import messages as own
from korak.languages.lolcode.runtime.slots import as_bukkit
from korak.languages.lolcode.runtime.values import (
    CASTS,
    Bukkit,
    Value,
    as_numbar,
    as_numbr,
    as_yarn,
    type_name,
)
from korak.languages.lolcode.syntax.words import CAST
from korak.reporting import headlines
from korak.runtime.errors import ProgramError
from korak.runtime.integers import signed

Operation = Callable[[Value, Value], Value]

# Numbers that are closer than this are equal, if one of them is a NUMBAR.
TOLERANCE = 2.0**-23


def _number(value: Value) -> int | float:
    is_decimal = type(value) is float or (type(value) is str and "." in value)
    return as_numbar(value) if is_decimal else as_numbr(value)


def finite(number: float) -> float:
    if math.isinf(number):
        raise ProgramError(own.OVERFLOW())
    return number


def _arithmetic(on_wholes: Operation, on_decimals: Operation | None = None) -> Operation:
    """Only the two divisions work differently on decimals."""
    divides = on_decimals is not None
    decimal = on_decimals or on_wholes

    def operate(left: Value, right: Value) -> Value:
        left, right = _number(left), _number(right)
        if divides and not right:
            raise ProgramError(headlines.BY_ZERO())
        if type(left) is int and type(right) is int:
            return signed(on_wholes(left, right))
        return finite(decimal(float(left), float(right)))

    return operate


def _quotient(left: int, right: int) -> int:
    return left // right if (left < 0) == (right < 0) else -(-left // right)


def equal(left: Value, right: Value) -> bool:
    kinds = type(left), type(right)
    if kinds in ((int, int), (str, str)):
        return bool(left == right)
    if kinds in ((float, float), (int, float), (float, int)):
        return bool(abs(left - right) < TOLERANCE)
    return left is right


def matches(subject: Value, literal: Value) -> bool:
    return type(subject) is type(literal) and equal(subject, literal)


def _size(value: Value) -> int:
    if type(value) not in (str, Bukkit):
        raise ProgramError(headlines.OPERAND(operator="SIZEOF", found=type_name(value)))
    return len(value)


BINARY: dict[str, Operation] = {
    "SUM OF": _arithmetic(operator.add),
    "DIFF OF": _arithmetic(operator.sub),
    "PRODUKT OF": _arithmetic(operator.mul),
    "QUOSHUNT OF": _arithmetic(_quotient, operator.truediv),
    "MOD OF": _arithmetic(lambda left, right: left - right * _quotient(left, right), math.fmod),
    "BIGGR OF": _arithmetic(max),
    "SMALLR OF": _arithmetic(min),
    "BOTH SAEM": equal,
    "DIFFRINT": lambda left, right: not equal(left, right),
    "WON OF": lambda left, right: bool(left) != bool(right),
    "SMOOSH": lambda left, right: as_yarn(left) + as_yarn(right),
}
UNARY: dict[str, Callable[[Value], Value]] = {
    "NOT": operator.not_,
    "SIZEOF": _size,
    "LIEK": lambda parent: Bukkit(as_bukkit(parent)),
    "++": lambda value: BINARY["SUM OF"](value, 1),
    "--": lambda value: BINARY["DIFF OF"](value, 1),
    **{CAST + name: cast for name, cast in CASTS.items()},
}
