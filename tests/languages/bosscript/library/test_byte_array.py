import pytest

from tests.languages.bosscript.library.checks import failure, printed

BYTES = 'var b = "ača".bajti();'
RESULTS = {
    "b": "ača",
    "b.veličina": "4",
    "b.velicina()": "4",
    "b.dobavi(0)": "a",
    "b.dobavi(3.9)": "a",
    "b.dobavi(1)": "\ufffd",
    "b.dobavi(0) == b.dobavi(3)": "tačno",
    "b.dobavi(0) == b.dobavi(1)": "netačno",
    "b.dobavi(0) == 97": "netačno",
    "b.isječak(1, 3)": "č",
    "b.isječak(4, 4).veličina": "0",
    "b.isječak(0, 2).dekodiraj()": "a\ufffd",
    "b.dekodiraj().dužina": "3",
    'b.jednako("ača".bajti())': "tačno",
    'b.jednako("aca".bajti())': "netačno",
    'b == "ača".bajti()': "tačno",
    'b == "ača"': "netačno",
    'b.hashKod() == "ača".bajti().hashKod()': "tačno",
    "b.hashKod() % 1": "0",
    "b.postavi(1, b.dobavi(0)), b": "nedefinisanoaa\ufffda",
}


@pytest.mark.parametrize("expression", RESULTS)
def test_result(expression):
    assert printed(expression, BYTES) == RESULTS[expression]


def test_a_cut_is_a_copy():
    before = 'var b = "xy".bajti(); var c = b.isječak(0, 2); c.postavi(0, b.dobavi(1));'
    assert printed("b, c", before) == "xyyy"


FAILURES = {
    "b.dobavi(4)": "no byte at index 4",
    "b.dobavi(-1)": "no byte at index -1",
    "b.postavi(4, b.dobavi(0))": "no byte at index 4",
    "b.postavi(0, 97)": "bajt",
    "b.isječak(0, 5)": "the length is 4",
    "b.isječak(2, 1)": "ends before it starts",
    'b.jednako("ača")': "BajtNiz",
    "b[0]": "BajtNiz",
    "b.ključevi()": "ključevi",
    "b.dobavi(0) + 1": "bajt",
}


@pytest.mark.parametrize("expression", FAILURES)
def test_failure(expression):
    assert FAILURES[expression] in failure(expression, BYTES)
