"""What Ysharp's operators do."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable

from korak.languages.ysharp.runtime import messages as own
from korak.languages.ysharp.runtime.printing import text
from korak.languages.ysharp.runtime.values import (
    NUMBERS,
    Char,
    Range,
    Value,
    signed,
    truth,
    type_name,
)
from korak.reporting import headlines
from korak.runtime.errors import ProgramError

Operation = Callable[[Value, Value], Value]
COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
TOLERANCE = 1e-9


def _check_operands(sign: str, left: Value, right: Value, kinds: tuple[type, ...]) -> None:
    if type(left) not in kinds or type(right) not in kinds:
        message = headlines.OPERANDS(operator=sign, left=type_name(left), right=type_name(right))
        raise ProgramError(message, "operand-type")


def _as_number(value: Value) -> Value:
    return ord(value) if type(value) is Char else value


def _fitted(number: Value) -> Value:
    return signed(number) if type(number) is int else number


def _binary(kinds: tuple[type, ...], sign: str, compute: Operation) -> Operation:
    def operate(left: Value, right: Value) -> Value:
        _check_operands(sign, left, right, kinds)
        return _fitted(compute(_as_number(left), _as_number(right)))

    return operate


def add(left: Value, right: Value) -> Value:
    if type(left) is str or type(right) is str:
        return text(left) + text(right)
    if type(left) is int is type(right):
        return signed(left + right)
    _check_operands("+", left, right, (int, float, Char, bool))
    return float(_as_number(left) + _as_number(right))


def divide(left: Value, right: Value) -> Value:
    _check_operands("/", left, right, NUMBERS)
    if not right:
        raise ProgramError(headlines.BY_ZERO())
    return signed(int(left / right)) if type(left) is int is type(right) else left / right


def remainder(left: Value, right: Value) -> Value:
    _check_operands("%", left, right, NUMBERS)
    if type(left) is int is type(right):
        if not right:
            raise ProgramError(headlines.BY_ZERO())
        return int(math.fmod(left, right))
    return math.fmod(left, right) if right and not math.isinf(left) else math.nan


def equal(left: Value, right: Value) -> bool:
    kind = type(left)
    if kind in NUMBERS:
        return type(right) in NUMBERS and bool(left == right or abs(left - right) < TOLERANCE)
    if kind is str or kind is Char:
        return kind is type(right) and bool(left == right)
    return left is right


def make_range(first: Value, last: Value) -> Range:
    for bound in (first, last):
        if type(bound) is not int:
            label = headlines.FOUND(found=type_name(bound))
            raise ProgramError(own.BOUNDS(), "for-bounds-type", label=label)
    return Range(first, last)


_BITWISE: dict[str, Operation] = {
    **{"&": operator.and_, "|": operator.or_, "^": operator.xor},
    "<<": lambda number, count: number << count % 32,
    ">>": lambda number, count: number >> count % 32,
}
BINARY: dict[str, Operation] = {
    "+": add,
    "-": _binary(NUMBERS, "-", operator.sub),
    "*": _binary(NUMBERS, "*", operator.mul),
    "/": divide,
    "%": remainder,
    "==": equal,
    "!=": lambda left, right: not equal(left, right),
    **{sign: _binary((*NUMBERS, Char), sign, compare) for sign, compare in COMPARISONS.items()},
    **{sign: _binary((int,), sign, compute) for sign, compute in _BITWISE.items()},
}


def _unary(
    kinds: tuple[type, ...], sign: str, compute: Callable[[Value], Value]
) -> Callable[[Value], Value]:
    def operate(value: Value) -> Value:
        if type(value) not in kinds:
            message = headlines.OPERAND(operator=sign, found=type_name(value))
            raise ProgramError(message, "operand-type")
        return _fitted(compute(value))

    return operate


UNARY: dict[str, Callable[[Value], Value]] = {
    "+": _unary(NUMBERS, "+", operator.pos),
    "-": _unary(NUMBERS, "-", operator.neg),
    "~": _unary((int,), "~", operator.invert),
    "++": _unary(NUMBERS, "++", lambda number: number + 1),
    "--": _unary(NUMBERS, "--", lambda number: number - 1),
    "!": lambda value: not truth(value),
}
