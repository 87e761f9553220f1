import pytest

from korak.languages.bosscript import library
from tests.languages.bosscript.library.checks import failure, printed

IMPORT = 'paket "matematika";'
RESULTS = {
    "pi, e": "3.141592653589793, 2.718281828459045",
    "beskonačno, minusBeskonacno": "Infinity, -Infinity",
    "apsolutnaVrijednost(-2.0), apsolutnaVrijednost(0.5)": "2, 0.5",
    "min(1.0, 2), max(1, 2.0), min(1, 0/0), max(1, 0/0)": "1, 2, NaN, NaN",
    "1 / min(0, -0), 1 / max(-0, 0)": "-Infinity, Infinity",
    "zaokruži(2.5), zaokruzi(3.5), zaokruži(-0.6), zaokruži(1e300)": "2, 4, -1, 1e+300",
    "zaokruži(minusBeskonačno)": "-Infinity",
    "korijen(2.25), korijen(0), korijen(beskonačno)": "1.5, 0, Infinity",
    "kubniKorijen(-27), kubniKorijen(0.125), kubniKorijen(-1/0)": "-3, 0.5, -Infinity",
    "kubniKorijen(1.7976931348623157e308) < 1e103": "tačno",
    "eNa(0), eNa(710), eNa(-1000)": "1, Infinity, 0",
    "ln(e), ln(0), ln(beskonačno)": "1, -Infinity, Infinity",
    "log(16, 2), log(0, 0.5), log(2, 1), log(2, 0), log(-2, 2)": "4, Infinity, NaN, NaN, NaN",
    "log2(8), log2(0), log2(-1)": "3, -Infinity, NaN",
    "log10(1000), log10(0), log10(-1)": "3, -Infinity, NaN",
    "sin(-90), sin(180), sin(450), sin(30), sin(1/0)": "-1, 0, 1, 0.49999999999999994, NaN",
    "sin(-1e-20) < 0": "tačno",
    "cos(0), cos(-90), cos(540), cos(1/0)": "1, 0, -1, NaN",
    "tg(45), tg(-45), tg(225), tg(-180), tg(90) < beskonačno": "1, -1, 1, 0, tačno",
    "arcsin(1) == pi / 2, arccos(-1) == pi, arctg(1/0) == pi / 2": "tačno, tačno, tačno",
    "arcsin(2), arccos(-2)": "NaN, NaN",
    "uStepenima(pi), uStepenima(1e308)": "180, Infinity",
}


@pytest.mark.parametrize("expressions", RESULTS)
def test_result(expressions):
    assert printed(f"[{expressions}]", IMPORT) == f"[{RESULTS[expressions]}]"


def test_nan_gives_nan():
    functions = [each for each in library.package("matematika") if each.is_function]
    calls = [f"{each.name}({', '.join(['0/0'] * len(each.parameters))})" for each in functions]
    assert printed(", ".join(calls), IMPORT) == "NaN" * len(calls)


def test_whole_cubes_have_exact_roots():
    loop = "za svako (n od -3000 do 3000) => ako (kubniKorijen(n*n*n) != n) missed.dodaj(n);"
    assert printed("missed", f"{IMPORT} var missed = []; {loop}") == "[]"


FAILURES = {
    "korijen(-4)": "square root of a negative number: -4",
    "ln(minusBeskonačno)": "logarithm of a negative number: -Infinity",
    "sin(tačno)": "broj",
    "max(1, 2, 3)": "max",
}


@pytest.mark.parametrize("expression", FAILURES)
def test_failure(expression):
    assert FAILURES[expression] in failure(expression, IMPORT)
