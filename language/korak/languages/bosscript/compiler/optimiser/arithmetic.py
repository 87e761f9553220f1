"""For an operator on two numbers: the cheapest exact Python for it, and what that can give."""

from __future__ import annotations

from typing import NamedTuple

from korak.languages.bosscript.compiler.optimiser.abstract import (
    ANY_NUMBER,
    BOOLEAN,
    FLOAT,
    FLOATS,
    INT,
    MINUS_ZERO,
    REAL,
    UNBOUNDED,
    UNREACHED,
    Abstract,
    ints,
    join,
)
from korak.languages.bosscript.runtime.numbers import INT_LIMIT, SMALL_CONSTANT

# CPython compares ints up to this size fastest.
_ONE_DIGIT = 2**30 - 1
COMPARISONS = ("<", "<=", ">", ">=")
_REAL, _FLOAT, _ANY_FLOAT = Abstract(REAL), Abstract(FLOAT), Abstract(FLOAT | MINUS_ZERO)


class Plan(NamedTuple):
    """The template has the operands `A` and `B` and a temporary `T`. `rereads` says that it names
    an operand twice, or out of order, so the operands must be evaluated beforehand."""

    template: str
    result: Abstract
    rereads: bool = False
    # The template only adds a test that the result is still exact as an int.
    tests_size: bool = False


def hides_sign_of_zero(operator: str, left: Abstract) -> bool:
    """Whether the result is the same with 0 on the right as with -0."""
    return operator in COMPARISONS or (operator in "+-" and left.within(INT | FLOAT))


def plan(operator: str, left: Abstract, right: Abstract, any_zero: bool = False) -> Plan:
    """With `any_zero`, it may give 0 for -0."""
    if not left.kinds or not right.kinds:
        return Plan("", UNREACHED)
    if operator in COMPARISONS:
        return Plan(f"A {operator} B", BOOLEAN)
    if operator == "^":
        return Plan("power(A, B)", ANY_NUMBER)
    if operator == "/":
        if right.kinds == INT and not _may_be_zero(right):
            return Plan("A / B", _REAL)
        return Plan("A / B if B else divide(A, B)", _REAL, rereads=True)
    if operator == "%":
        return _remainder(left, right)
    is_real = (left.kinds | right.kinds) & REAL
    floats = _ANY_FLOAT if operator == "*" or not left.within(INT | FLOAT) else _FLOAT
    if left.within(FLOATS) or right.within(FLOATS):
        return Plan(f"A {operator} B", _REAL if is_real else floats)
    if is_real:
        # Floats need no checks, and this value is no index anyway.
        return Plan(f"A * 1.0 {operator} B", _REAL)
    exact = _product(left, right, any_zero) if operator == "*" else _sum(operator, left, right)
    if left.kinds == right.kinds == INT:
        return exact
    return exact._replace(result=join(exact.result, floats))


def _may_be_zero(value: Abstract) -> bool:
    return value.low <= 0 <= value.high


def _is_small(value: Abstract) -> bool:
    return value.low >= -SMALL_CONSTANT and value.high <= SMALL_CONSTANT


def _sum(operator: str, left: Abstract, right: Abstract) -> Plan:
    if operator == "+":
        result = ints(left.low + right.low, left.high + right.high)
    else:
        result = ints(left.low - right.high, left.high - right.low)
    if _is_small(left) or _is_small(right):
        return Plan(f"A {operator} B", result)
    return _checked(f"A {operator} B", result)


def _checked(expression: str, result: Abstract) -> Plan:
    if result.low > -UNBOUNDED and result.high < UNBOUNDED:
        return Plan(expression, result)

    def within(limit: int, value: str) -> str:
        above = f"{-limit} < " if result.low == -UNBOUNDED else ""
        return above + value + (f" < {limit}" if result.high == UNBOUNDED else "")

    test = f"{within(_ONE_DIGIT, f'(T := {expression})')} or {within(INT_LIMIT, 'T')}"
    return Plan(f"T if {test} else float(T)", join(result, _FLOAT), tests_size=True)


def sum_with_product(operator: str, product_first: bool) -> str:
    """One test serves both operations: if the sum is small, the `PRODUCT` was exact too.

    The other operand is `FIRST`, and then `AGAIN`.
    """
    order = 1 if product_first else -1
    exact = operator.join(("(P := PRODUCT)", "FIRST")[::order])
    rounded = operator.join(("float(P)", "AGAIN")[::order])
    is_small = f"(T := {exact}) < {_ONE_DIGIT} and T > {-_ONE_DIGIT}"
    both_fit = " and ".join(f"{-INT_LIMIT} < {name} < {INT_LIMIT}" for name in "TP")
    return f"T if {is_small} or {both_fit} else {rounded}"


def _product(left: Abstract, right: Abstract, any_zero: bool) -> Plan:
    corners = [one * other for one in (left.low, left.high) for other in (right.low, right.high)]
    result = ints(min(corners), max(corners))
    signed_zero = (_may_be_zero(left) and right.low < 0) or (_may_be_zero(right) and left.low < 0)
    if any_zero or not signed_zero:
        return _checked("A * B", result)
    in_range = f"{-INT_LIMIT} < T < {INT_LIMIT}"
    template = f"T if (T := A * B) and {in_range} else multiply(A, B)"
    return Plan(template, join(result, _ANY_FLOAT), rereads=True)


def _remainder(left: Abstract, right: Abstract) -> Plan:
    """Python's `%` differs for negative numbers, for zero, and for a negative zero."""
    most = max(-right.low, right.high) - 1 if right.kinds == INT else UNBOUNDED
    dividend_fits = left.kinds == INT and left.low >= 0
    divisor_fits = right.kinds == INT and right.low > 0
    if dividend_fits and divisor_fits:
        return Plan("A % B", ints(0, min(most, left.high)))
    positive = "A > 0.0" if left.kinds & REAL else "A > 0"
    tests = ["A >= 0" if left.kinds == INT else positive] * (not dividend_fits)
    tests += ["B > 0"] * (not divisor_fits)
    floats = Abstract(FLOAT | MINUS_ZERO | (left.kinds | right.kinds) & REAL)
    result = join(ints(0 if dividend_fits else -most, most), floats)
    return Plan(f"A % B if {' and '.join(tests)} else remainder(A, B)", result, rereads=True)


def negation(value: Abstract) -> Plan:
    if value.within(REAL | FLOAT | MINUS_ZERO):
        return Plan("-A", join(value, _ANY_FLOAT))
    result = Abstract(value.kinds & FLOATS)
    if value.kinds & INT:
        result = join(result, ints(-value.high, -value.low))
    if value.kinds == INT and not _may_be_zero(value):
        return Plan("-A", result)
    return Plan("negate(A)", join(result, _ANY_FLOAT))


def counter(first: Abstract, last: Abstract, step: Abstract | None) -> Abstract:
    """What a counted loop counts through. Whole values come as ints, while they can be."""
    if not first.kinds or not last.kinds or (step and not step.kinds):
        return UNREACHED
    if first.kinds != INT or (step and step.kinds != INT):
        is_real = (first.kinds | (step.kinds if step else 0)) & REAL
        return ANY_NUMBER._replace(kinds=INT | FLOAT | MINUS_ZERO | is_real)
    low, high = (last.low, last.high) if last.kinds == INT else (-UNBOUNDED, UNBOUNDED)
    if step and step.low > 0:
        reached = ints(first.low, high if first.high <= low else UNBOUNDED)
    elif step and step.high < 0:
        reached = ints(low if first.low >= high else -UNBOUNDED, first.high)
    elif step:
        reached = ints(-UNBOUNDED, UNBOUNDED)
    else:
        reached = ints(min(first.low, low), max(first.high, high))
    is_bounded = reached.low > -UNBOUNDED and reached.high < UNBOUNDED
    starts_low = max(-first.low, first.high) < INT_LIMIT // 2
    is_plain_range = step is None and last.kinds == INT
    if is_bounded or is_plain_range or (starts_low and (step is None or _is_small(step))):
        return reached
    return join(reached, _FLOAT)


def refined(value: Abstract, operator: str, other: Abstract) -> Abstract:
    """What is left of a value for which `value operator other` holds."""
    if not value.kinds & INT or not other.within(INT) or value.is_opaque:
        return value
    strict = len(operator) == 1
    if operator[0] == "<":
        whole = ints(value.low, min(value.high, other.high - strict))
    else:
        whole = ints(max(value.low, other.low + strict), value.high)
    return join(whole, Abstract(value.kinds & ~INT, sites=value.sites))
