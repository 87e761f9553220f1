import math
import operator

import pytest
from hypothesis import given
from hypothesis import strategies as st

from korak.languages.bosscript.runtime import numbers
from tests.languages.bosscript.library.checks import printed

RESULTS = {
    "0.1 + 0.2": "0.30000000000000004",
    "6 / 3": "2",
    "1 / 0": "Infinity",
    "-1 / 0": "-Infinity",
    "0 / 0": "NaN",
    "1 / -0": "-Infinity",
    "1 / (0 * -5)": "-Infinity",
    "1 / (-4 % 2)": "-Infinity",
    "5 % 0": "NaN",
    "-7 % 3": "-1",
    "7 % -3": "1",
    "5.5 % 2": "1.5",
    "(1 / 0) % 2": "NaN",
    "-5 % (1 / 0)": "-5",
    "2 ^ 10": "1024",
    "2 ^ -1": "0.5",
    "0 ^ 0": "1",
    "0 ^ -1": "Infinity",
    "-0 ^ -1": "-Infinity",
    "(0 - 8) ^ 0.5": "NaN",
    "10 ^ 400": "Infinity",
    "-10 ^ 401": "-Infinity",
    "1e308 * 10": "Infinity",
    "2 ^ 53 + 1": "9007199254740992",
    "9007199254740993": "9007199254740992",
    "123456789 * 987654321": "121932631112635260",
    "1e20": "100000000000000000000",
    "1e21": "1e+21",
    "-1.5e300": "-1.5e+300",
    "0.000001": "0.000001",
    "-0.0000123": "-0.0000123",
    "0.0000001": "1e-7",
    "1_000.00": "1000.0",
    "2.0 * 1": "2",
    "-0": "0",
}


@pytest.mark.parametrize("expression", RESULTS)
def test_result(expression):
    assert printed(expression) == RESULTS[expression]


@pytest.mark.parametrize(
    ("text", "number"),
    [("7", 7), (" +.5\n", 0.5), ("5.", 5), ("-1E+2", -100), ("1e999", math.inf)],
)
def test_parsing(text, number):
    assert numbers.parse(text) == number


@pytest.mark.parametrize("text", ["", ".", "1e", "1_000", "1,5", "0x1", "inf", "nan", "٣", "- 1"])
def test_what_is_not_a_number(text):
    assert numbers.parse(text) is None


WHOLE = st.integers(1 - numbers.INT_LIMIT, numbers.INT_LIMIT - 1) | st.integers(-3, 3)
NUMBERS = WHOLE | st.floats()
ON_DOUBLES = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": numbers.divide,
    "%": numbers.remainder,
    "^": numbers.power,
}


@pytest.mark.parametrize("symbol", ON_DOUBLES)
@given(left=NUMBERS, right=NUMBERS)
def test_an_int_cannot_be_told_from_its_double(symbol, left, right):
    result = numbers.ARITHMETIC[symbol](left, right)
    assert type(result) is float or abs(result) < numbers.INT_LIMIT
    # Comparing reprs tells the two zeros apart, and matches NaN.
    assert repr(float(result)) == repr(float(ON_DOUBLES[symbol](float(left), float(right))))


@given(st.floats(allow_nan=False))
def test_a_printed_number_reads_back(number):
    assert numbers.parse(numbers.show(number)) == number


def test_huge_ints_become_doubles():
    assert type(numbers.from_int(2**60)) is float
    assert numbers.from_int(-(10**400)) == -math.inf
