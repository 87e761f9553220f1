import pytest

from korak.languages.bosscript.library.declaring import table
from korak.languages.bosscript.runtime.printing import show
from korak.languages.bosscript.runtime.values import LibraryValue
from tests.languages.bosscript.library.checks import printed
from tests.support import run

FORMS = {
    "3": "3",
    "1.0": "1.0",
    "-1.0": "-1.0",
    "1.0 + 1.0": "2",
    "1e7": "10000000",
    '"a\\tb"': "a\tb",
    "tacno, netacno": "tačnonetačno",
    "nedefinisano": "nedefinisano",
    "[], {}": "[]{}",
    '[1.0, "a", [tačno, nedefinisano]]': "[1.0, a, [tačno, nedefinisano]]",
    '{b: "x", "a b": {c: [0.5]}}': "{b: x, a b: {c: [0.5]}}",
    "ispis": "ƒ ispis() {[native code]}",
    "[].dodaj": "ƒ dodaj() {[native code]}",
    "funkcija(a: broj, b) => a": "ƒ λ(a:broj, b:nepoznato) → nepoznato",
}


@pytest.mark.parametrize("expression", FORMS)
def test_form(expression):
    assert printed(expression) == FORMS[expression]


@pytest.mark.parametrize(
    ("before", "expected"),
    [
        ("funkcija x(n: broj[]): tekst {}", "ƒ x(n:broj[]) → tekst"),
        ("model x { konstruktor(a: broj, b) {} }", "ƒ x(a:broj, b:nepoznato) → x"),
        ("tip x { a: tekst; }", "ƒ x(a:tekst) → x"),
        (
            "model M { konstruktor() {} javno { funkcija f() {} } } var x = M().f;",
            "ƒ f() → nepoznato",
        ),
        ("var x = [1]; x.dodaj(x);", "[1, [...]]"),
        ("var x = {}; x.a = [x];", "{a: [{...}]}"),
        ("var n = [1]; var x = [n, n];", "[[1], [1]]"),
        ("model M { konstruktor() { @ja = @; } } var x = M();", "{\n\tja: {...}\n}"),
    ],
)
def test_declared_value(before, expected):
    assert printed("x", before) == expected


def test_an_instance_lists_its_fields_in_order():
    model = """
    model Osoba {
        privatno { var godine = 30; }
        konstruktor() { @grad = "Tuzla"; @ime = "Ana"; }
        javno { var ime; funkcija pozdrav() {} }
    }
    """
    assert printed("Osoba()", model) == "{\n\tgodine: 30\n\time: Ana\n\tgrad: Tuzla\n}"


def test_a_library_object_prints_its_properties_and_minds_cycles():
    class Box(LibraryValue):
        members = table("Kutija", "A box.", "Kutija.")

    box = Box()
    Box.members.declare("sadržaj: niz", "Its contents.", "Njen sadržaj.")(lambda box: [1, box])
    Box.members.declare("otvori()", "Opens it.", "Otvara je.")(lambda box: None)
    assert show(box) == "{sadržaj: [1, {...}]}"


def test_deep_nesting_prints():
    before = "var n = []; za svako (i od 2 do 5000) { n = [n]; }"
    assert printed("n", before) == "[" * 5000 + "]" * 5000


def test_nesting_past_the_limit_is_a_catchable_error():
    source = """
    var n = [];
    za svako (i od 1 do 300000) { n = [n]; }
    probaj { ispis(n); } spasi { ispis("preduboko"); }
    """
    assert run(source).stdout == "preduboko\n"
