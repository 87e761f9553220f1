"""The operators on values of any type.

`inside` is the model in which the operator is written, if any; it opens private methods.
"""

from __future__ import annotations

import operator
from collections.abc import Callable

from korak.languages.bosscript.runtime import messages as own
from korak.languages.bosscript.runtime import numbers
from korak.languages.bosscript.runtime.equality import equal
from korak.languages.bosscript.runtime.models import Model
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

Operation = Callable[..., Value]
COMPARISONS: dict[str, Operation] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


def _overloads(value: Value, symbol: str) -> bool:
    return isinstance(value, Instance) and symbol in value.model.operators


def _by_method(left: Value, symbol: str, right: Value, inside: Model | None) -> Value:
    model = left.model
    name = model.operators[symbol]
    model.check_access(name, inside)
    result = model.methods[name](left, right)
    if type(result) is not bool and symbol not in numbers.ARITHMETIC:
        message = own.COMPARISON_RESULT(name=name, operator=symbol, found=type_name(result))
        raise ProgramError(message, "type-mismatch")
    return result


def _on_numbers(symbol: str, compute: Operation) -> Operation:
    def operation(left: Value, right: Value, inside: Model | None = None) -> Value:
        if type(left) in NUMBER_TYPES and type(right) in NUMBER_TYPES:
            return compute(left, right)
        if type(left) is str and symbol == "+":
            return left + show(right)
        if _overloads(left, symbol):
            return _by_method(left, symbol, right, inside)
        message = headlines.OPERANDS(operator=symbol, left=type_name(left), right=type_name(right))
        raise ProgramError(message, "operand-type")

    return operation


def equals(left: Value, right: Value, inside: Model | None = None) -> Value:
    return _by_method(left, "==", right, inside) if _overloads(left, "==") else equal(left, right)


def differs(left: Value, right: Value, inside: Model | None = None) -> Value:
    if _overloads(left, "!="):
        return _by_method(left, "!=", right, inside)
    return not equals(left, right, inside)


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
