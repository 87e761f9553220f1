import pytest

from tests.languages.bosscript.library.checks import failure, printed


@pytest.mark.parametrize(
    ("value", "type_name", "text"),
    [
        ("5", "broj", "5"),
        ("5.0", "broj", "5.0"),
        ('"a"', "tekst", "a"),
        ("tačno", "logički", "tačno"),
        ("[1, 2]", "niz", "[1, 2]"),
        ("{a: 1}", "objekat", "{a: 1}"),
        ("ispis", "funkcija", "ƒ ispis() {[native code]}"),
        ('"ab".bajti()', "BajtNiz", "ab"),
        ('"ab".bajti().dobavi(0)', "bajt", "a"),
    ],
)
def test_type_and_text(value, type_name, text):
    shown = printed('x.tip, "|", x.tekst(), "|", x.tekst().tip', f"var x = {value};")
    assert shown == f"{type_name}|{text}|tekst"


def test_an_instance_has_them_too():
    model = "model Pas { konstruktor() {} } var pas = Pas();"
    assert printed("pas.tip, pas.tekst()", model) == "Pas{\n}"


def test_own_keys_hide_them():
    assert printed("o.tip, o.tekst", "var o = {tip: 1, tekst: 2};") == "12"


def test_nedefinisano_has_neither():
    assert "nedefinisano" in failure("x.tip", "var x;")
    assert "nedefinisano" in failure("x.tekst()", "var x;")
