"""The operators on values of any type."""

from __future__ import annotations

import operator
from collections.abc import Callable

from korak.languages.bosscript.runtime import messages as own
from korak.languages.bosscript.runtime import numbers
from korak.languages.bosscript.runtime.equality import equal
from korak.languages.bosscript.runtime.printing import show
from korak.languages.bosscript.runtime.values import (
    NUMBER_TYPES,
    Instance,
    Number,
    Value,
    type_name,
)
from korak.reporting import headlines
from korak.runtime.errors import ProgramError

Operation = Callable[[Value, Value], Value]
COMPARISONS: dict[str, Operation] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


def _overload(value: Value, symbol: str) -> Operation | None:
    return value.model.operators.get(symbol) if isinstance(value, Instance) else None


def _on_numbers(symbol: str, compute: Operation) -> Operation:
    def operation(left: Value, right: Value) -> Value:
        if type(left) in NUMBER_TYPES and type(right) in NUMBER_TYPES:
            return compute(left, right)
        if type(left) is str and symbol == "+":
            return left + show(right)
        if method := _overload(left, symbol):
            return method(left, right)
        message = headlines.OPERANDS(operator=symbol, left=type_name(left), right=type_name(right))
        raise ProgramError(message, "operand-type")

    return operation


def equals(left: Value, right: Value) -> Value:
    method = _overload(left, "==")
    return method(left, right) if method else equal(left, right)


def differs(left: Value, right: Value) -> Value:
    method = _overload(left, "!=")
    return method(left, right) if method else is_false(equals(left, right))


BINARY: dict[str, Operation] = {
    **{symbol: _on_numbers(symbol, each) for symbol, each in numbers.ARITHMETIC.items()},
    **{symbol: _on_numbers(symbol, each) for symbol, each in COMPARISONS.items()},
    "==": equals,
    "!=": differs,
}


def _number(symbol: str, value: Value, parses: bool) -> Number:
    if type(value) in NUMBER_TYPES:
        number: Number = value
        return number
    if not parses or type(value) is not str:
        message = headlines.OPERAND(operator=symbol, found=type_name(value))
        raise ProgramError(message, "operand-type")
    parsed = numbers.parse(value)
    if parsed is None:
        raise ProgramError(own.NOT_A_NUMBER(text=value))
    return parsed


def is_false(value: Value) -> bool:
    return value is False or value is None


UNARY: dict[str, Callable[[Value], Value]] = {
    "+": lambda value: _number("+", value, parses=True),
    "-": lambda value: numbers.negate(_number("-", value, parses=True)),
    "!": is_false,
    "++": lambda value: numbers.add(_number("++", value, parses=False), 1),
    "--": lambda value: numbers.subtract(_number("--", value, parses=False), 1),
}


def truth(value: Value) -> bool:
    if type(value) is not bool:
        label = headlines.FOUND(found=type_name(value))
        raise ProgramError(headlines.CONDITION(), "condition-type", label=label)
    return value
