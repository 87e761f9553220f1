import pytest

from tests.languages.bosscript.library.checks import printed

ROUNDED = {
    "2.5": "3",
    "-2.5": "-2",
    "2.4": "2",
    "-2.6": "-3",
    "7": "7",
    "2.0": "2",
    "0.49999999999999994": "0",
    "5000000000.5": "5000000001",
    "4503599627370497": "4503599627370497",
    "1e300": "1e+300",
    "0 / 0": "NaN",
    "-1 / 0": "-Infinity",
}


@pytest.mark.parametrize("number", ROUNDED)
def test_rounding(number):
    assert printed(f"({number}).zaokruži()") == ROUNDED[number]
