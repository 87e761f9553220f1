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


def _demand(sign: str, left: Value, right: Value, kinds: tuple[type, ...]) -> None:
    if type(left) not in kinds or type(right) not in kinds:
        message = headlines.OPERANDS(operator=sign, left=type_name(left), right=type_name(right))
        raise ProgramError(message, "operand-type")


def _code(value: Value) -> Value:
    return ord(value) if type(value) is Char else value


def _fitted(number: Value) -> Value:
    return signed(number) if type(number) is int else number


def _on(kinds: tuple[type, ...], sign: str, compute: Operation) -> Operation:
    def operate(left: Value, right: Value) -> Value:
        _demand(sign, left, right, kinds)
        return _fitted(compute(_code(left), _code(right)))

    return operate


def add(left: Value, right: Value) -> Value:
    if type(left) is str or type(right) is str:
        return text(left) + text(right)
    if type(left) is int is type(right):
        return signed(left + right)
    _demand("+", left, right, (int, float, Char, bool))
    return float(_code(left) + _code(right))


def divide(left: Value, right: Value) -> Value:
    _demand("/", left, right, NUMBERS)
    if not right:
        raise ProgramError(headlines.BY_ZERO())
    return signed(int(left / right)) if type(left) is int is type(right) else left / right


def remainder(left: Value, right: Value) -> Value:
    _demand("%", left, right, NUMBERS)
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
    "-": _on(NUMBERS, "-", operator.sub),
    "*": _on(NUMBERS, "*", operator.mul),
    "/": divide,
    "%": remainder,
    "==": equal,
    "!=": lambda left, right: not equal(left, right),
    **{sign: _on((*NUMBERS, Char), sign, compare) for sign, compare in COMPARISONS.items()},
    **{sign: _on((int,), sign, compute) for sign, compute in _BITWISE.items()},
}


def _on_one(
    kinds: tuple[type, ...], sign: str, compute: Callable[[Value], Value]
) -> Callable[[Value], Value]:
    def operate(value: Value) -> Value:
        if type(value) not in kinds:
            message = headlines.OPERAND(operator=sign, found=type_name(value))
            raise ProgramError(message, "operand-type")
        return _fitted(compute(value))

    return operate


UNARY: dict[str, Callable[[Value], Value]] = {
    "+": _on_one(NUMBERS, "+", operator.pos),
    "-": _on_one(NUMBERS, "-", operator.neg),
    "~": _on_one((int,), "~", operator.invert),
    "++": _on_one(NUMBERS, "++", lambda number: number + 1),
    "--": _on_one(NUMBERS, "--", lambda number: number - 1),
    "!": lambda value: not truth(value),
}
