import pytest

from tests.languages.bosscript.library.checks import failure, printed

OBJECT = "var o = {b: 1, a: [0 / 0], c: nedefinisano};"
RESULTS = {
    "o.ključevi()": "[b, a, c]",
    "o.kljucevi()": "[b, a, c]",
    "o.vrijednosti()": "[1, [NaN], nedefinisano]",
    "o.parovi()": "[[b, 1], [a, [NaN]], [c, nedefinisano]]",
    'o.imaKljuč("c")': "tačno",
    'o.imaKljuč("parovi")': "netačno",
    "o.sadržiVrijednost(1.0)": "tačno",
    "o.sadržiVrijednost([0 / 0])": "tačno",
    "o.sadržiVrijednost(nedefinisano)": "tačno",
    "o.sadržiVrijednost(tačno)": "netačno",
    'o.sadržiVrijednost("1")': "netačno",
    "o.zaključaj()": "{b: 1, a: [NaN], c: nedefinisano}",
    "o.zaključaj().ključevi()": "[b, a, c]",
    "o.zaključaj().tip": "objekat",
}


@pytest.mark.parametrize("expression", RESULTS)
def test_result(expression):
    assert printed(expression, OBJECT) == RESULTS[expression]


def test_a_key_hides_a_method():
    assert printed('o.parovi, o["parovi"]', "var o = {parovi: 7};") == "77"


@pytest.mark.parametrize("assignment", ["z.b = 2", "z.novi = 2", 'z["b"] = 2', "++z.b"])
def test_a_locked_copy_cannot_be_changed(assignment):
    assert "locked" in failure(assignment, OBJECT + "var z = o.zaključaj();")


def test_locking_leaves_the_original_and_nested_values_writable():
    before = "var o = {a: 1, u: {x: 1}}; var z = o.zaključaj(); o.a = 2; z.u.x = 3;"
    assert printed("o, z", before) == "{a: 2, u: {x: 3}}{a: 1, u: {x: 3}}"


def test_instances_lack_these_methods():
    assert "ključevi" in failure("M().ključevi()", "model M { konstruktor() {} }")


def test_a_key_is_a_text():
    assert "tekst" in failure("o.imaKljuč(1)", OBJECT)
