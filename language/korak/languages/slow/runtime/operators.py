"""What Slow's operators do."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from functools import partial

from korak.languages.slow.runtime import messages as own
from korak.languages.slow.runtime.casts import cast, truncated
from korak.languages.slow.runtime.values import NUMERIC, UInt, Value, truth, type_name, unsigned
from korak.languages.slow.syntax.words import CAST, CAST_TARGETS
from korak.reporting import headlines
from korak.runtime.errors import ProgramError
from korak.runtime.integers import HIGHEST, signed

Operation = Callable[[Value, Value], Value]

ONE = UInt(1)
# Makes a Python number a value of each common type.
FITTING: dict[type, Callable[[Value], Value]] = {float: float, int: signed, UInt: unsigned}
COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


def common_type(*kinds: type) -> type:
    return float if float in kinds else int if int in kinds else UInt


_COMMON = {(left, right): common_type(left, right) for left in NUMERIC for right in NUMERIC}


def _converted(sign: str, left: Value, right: Value) -> tuple[Value, Value, type]:
    """Converts both to their common type, and gives that type too."""
    kind = _COMMON.get((type(left), type(right)))
    if kind is None:
        message = headlines.OPERANDS(operator=sign, left=type_name(left), right=type_name(right))
        joins = sign == "+" and str in (type(left), type(right))
        raise ProgramError(message, "operand-type", help=own.JOIN_TEXTS() if joins else None)
    if kind is UInt or type(left) is type(right):
        return left, right, kind
    if kind is int and left <= HIGHEST and right <= HIGHEST:
        return left, right, kind
    fit = FITTING[kind]
    return fit(left), fit(right), kind


def _arithmetic(sign: str, compute: Operation) -> Operation:
    def operate(left: Value, right: Value) -> Value:
        if type(left) is str is type(right) and sign == "+":
            return left + right
        left, right, kind = _converted(sign, left, right)
        return FITTING[kind](compute(left, right))

    return operate


def _comparison(sign: str) -> Operation:
    compare = COMPARISONS[sign]

    def operate(left: Value, right: Value) -> Value:
        if type(left) is not str or type(right) is not str:
            left, right, _ = _converted(sign, left, right)
        return compare(left, right)

    return operate


def _divisible(sign: str, left: Value, right: Value) -> tuple[Value, Value, type]:
    converted = _converted(sign, left, right)
    if not right:
        raise ProgramError(headlines.BY_ZERO(), error_class="ZeroDivisionError")
    return converted


def divide(left: Value, right: Value) -> float:
    left, right, _ = _divisible("/", left, right)
    return float(left) / float(right)


def floor_divide(left: Value, right: Value) -> int:
    left, right, kind = _divisible("//", left, right)
    return signed(truncated(left / right // 1) if kind is float else left // right)


def remainder(left: Value, right: Value) -> Value:
    dividend, divisor, kind = _divisible("%", left, right)
    if kind is float:
        if not (dividend.is_integer() and divisor.is_integer()):
            return math.nan if math.isinf(dividend) else math.fmod(dividend, divisor)
        dividend, divisor = int(left), int(right)
    rest = abs(dividend) % abs(divisor)
    return signed(-rest if dividend < 0 else rest)


def power(left: Value, right: Value) -> Value:
    base, exponent, kind = _converted("**", left, right)
    try:
        result = math.pow(base, exponent)
    except (OverflowError, ValueError):
        result = math.copysign(math.inf, base) if exponent % 2 == 1 else math.inf
        result = math.nan if base < 0 and exponent % 1 else result
    return result if kind is float else FITTING[kind](truncated(result))


def equal(left: Value, right: Value) -> bool:
    kind = type(left)
    if kind is str or kind is bytes:
        return kind is type(right) and bool(left == right)
    if (kind, type(right)) not in _COMMON:
        return left is right
    left, right, _ = _converted("==", left, right)
    return bool(left == right)


BINARY: dict[str, Operation] = {
    "+": _arithmetic("+", operator.add),
    "-": _arithmetic("-", operator.sub),
    "*": _arithmetic("*", operator.mul),
    "/": divide,
    "//": floor_divide,
    "%": remainder,
    "**": power,
    "==": equal,
    "!=": lambda left, right: not equal(left, right),
    "^^": lambda left, right: truth(left) != truth(right),
    **{sign: _comparison(sign) for sign in COMPARISONS},
}


def _on_number(sign: str, compute: Callable[[Value], Value]) -> Callable[[Value], Value]:
    def operate(value: Value) -> Value:
        if type(value) not in NUMERIC:
            message = headlines.OPERAND(operator=sign, found=type_name(value))
            raise ProgramError(message, "operand-type")
        return compute(value)

    return operate


UNARY: dict[str, Callable[[Value], Value]] = {
    "+": _on_number("+", lambda value: BINARY["*"](value, ONE)),
    "-": _on_number("-", lambda value: -value if type(value) is float else signed(-value)),
    "++": _on_number("++", lambda value: BINARY["+"](value, ONE)),
    "--": _on_number("--", lambda value: BINARY["-"](value, ONE)),
    "!": lambda value: not truth(value),
    **{CAST + target: partial(cast, target) for target in CAST_TARGETS},
}
