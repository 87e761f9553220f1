from itertools import islice

import pytest

from korak.ide.doc_comments import comment_of
from korak.ide.hover import hover
from korak.languages.bosscript.editing import docs
from korak.languages.bosscript.editing.passes import count_passes
from korak.languages.bosscript.runtime import counting
from korak.languages.bosscript.syntax import words
from tests.ide.fixture import fixture

MODEL = """model A { konstruktor(n: broj) { @x = n; }
  javno {
    // Opis.
    funkcija f(a) { vrati "a"; }
    var ime: tekst = "";
  } }
"""


def about(text, **files):
    found = hover(*fixture(text, **files))
    return found and found.about


def notes(text, locale="en"):
    return " ".join(each.render(locale) for each in about(text).notes)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("var $0x = 1;", "var x: broj"),
        ('var x = 1; x = "a"; x$0;', "var x: tekst"),
        ('konst $0x = "a\\n";', 'konst x: tekst = "a\\n"'),
        ("var $0x = [{a: 1}];", "var x: {a: broj}[]"),
        ("var $0x = {a: [1]};", "var x: {a: broj[]}"),
        ("var x = {a: 1}; x.$0a;", "a: broj"),
        ("funkcija $0f(a: broj, b) { vrati a; }", "funkcija f(a: broj, b): broj"),
        ("funkcija f(a: broj[]) { $0a; }", "a: broj[]"),
        ("funkcija f() { funkcija g(a) {} $0g(1); }", "funkcija g(a)"),
        ("tip T { x: broj; } tip $0U < T { y: tekst; }", "tip U(x: broj, y: tekst) < T"),
        ("tip T { x: broj; } var $0t = T(1);", "var t: T"),
        ("tip T { $0x: broj; }", "T.x: broj"),
        (MODEL + "$0A(1);", "model A(n: broj)"),
        (MODEL + "A(1).$0f(1);", "funkcija A.f(a): tekst"),
        (MODEL + "A(1).$0ime;", "var A.ime: tekst"),
        (MODEL + "A(1).$0x;", "A.x: broj"),
        (MODEL.replace("@x", "$0@x"), "@: A"),
        (MODEL + "model B < A { konstruktor() { $0prototip(1); } }", "A(n: broj)"),
        ("$0unos();", "unos(poruka?): tekst"),
        ("[1].$0duzina;", "dužina: broj"),
        ("var x: $0logicki;", "logički"),
    ],
)
def test_code(text, code):
    assert about(text).code == code


@pytest.mark.parametrize("text", ["// $0var", 'ispis("$0var");', "$0nema;", "1 $0+ 2;", "$0"])
def test_nothing_to_say(text):
    assert about(text) is None


@pytest.mark.parametrize(
    ("text", "comment"),
    [
        ("// Prvi.\n// Drugi.\nfunkcija f() {}\n$0f();", "Prvi.\nDrugi."),
        ("var a;\n/**\n * Prvi.\n */\nvar $0b;", "Prvi."),
        ("// Daleko.\n\nvar $0b;", ""),
        ("var a; // Tuđi.\nvar $0b;", ""),
        ("// Funkcije.\nfunkcija f($0a) {}", ""),
        ("funkcija f() {\n  // Lokalna.\n  var a;\n  $0a;\n}", "Lokalna."),
        ("// Opis.\n// korak: ignore[unused-name]\nvar $0b;", "Opis."),
        ("tip T {\n  // Polje.\n  x: broj;\n}\nT(1).$0x;", "Polje."),
        (MODEL + "A(1).$0f(1);", "Opis."),
        ("// Osobina.\nosobina $0T {}", "Osobina."),
        ("osobina T {}\n// Model.\n#T\nmodel $0M { konstruktor() {} }", "Model."),
        ("{ osobina T {}\n// Model.\n#T model $0M { konstruktor() {} } }", "Model."),
        ('paket "alati.boss"; $0g();', "Iz alata."),
        ('paket "pola.boss"; $0h();', "Napola."),
    ],
)
def test_leading_comment(text, comment):
    files = {"alati": "// Iz alata.\nfunkcija g() {}", "pola": "// Napola.\nfunkcija h() {"}
    snapshot, offset = fixture(text, **files)
    assert comment_of(snapshot, hover(snapshot, offset).about.target) == comment


@pytest.mark.parametrize(
    "text",
    [
        "// Doc.\nexport function $0f() do end",
        "// Doc.\nexport sealed class $0C {}",
        "class C {\n// Doc.\nstatic var $0m = 1; }",
    ],
)
def test_a_comment_is_found_above_modifiers(text):
    snapshot, offset = fixture(text, "ysharp")
    assert comment_of(snapshot, hover(snapshot, offset).about.target) == "Doc."


def test_keywords_and_packages_speak_the_users_language():
    assert set(words.KEYWORDS) <= set(docs.KEYWORDS) and set(words.TYPE_NAMES) == set(docs.TYPES)
    assert notes("dok (tacno) { $0prekid; }", "bs") == "Prekida najbližu petlju."
    assert notes('paket "$0matematika";') != notes('paket "$0matematika";', "bs")


@pytest.mark.parametrize(
    ("header", "said"),
    [
        ("$0za svako (i od 1 do n)", "Passes: 5. The first value is `1` and the last is `5`."),
        ("za svako ($0i od n do 1)", "Passes: 5. The first value is `5` and the last is `1`."),
        ("za svako (i od 0.1 do 0.5 $0korak 0.01)", "Passes: 41. The first value is `0.1` and"),
        ("za $0svako (i od 1 do 1e15)", "Passes: 1000000000000000."),
        ("za $0svako (i od 0 do 1e300 korak 1e-300)", "Passes: ≈ 1e+600."),
        ("$0za svako (i od 2 do 2 korak -1)", "One pass"),
        ("$0za svako (i od 1 do 5 korak -1)", "This loop never ends"),
        ("$0za svako (i od 1 do 1/0)", "This loop never ends"),
        ("$0za svako (i od 1 do nasumični() korak 0)", "This loop never ends"),
        ("$0za svako (i od 1 do nasumični())", "`za svako"),
        ("$0za svako (i od 1 do 0/0)", "`za svako"),
        ('$0za svako (i od 1 do "5")', "`za svako"),
    ],
)
def test_passes(header, said):
    assert notes(f"var n = 5; {header} {{}}").startswith(said)


def test_passes_are_those_of_the_runtime():
    bounds = (0, 1, -2.5, 0.3, 7, 1e16, 1e16 + 4, float("inf"), float("-inf"))
    for first in bounds:
        for last in bounds:
            for step in (1, -1, 0.1, -0.7, 0, 3e15, float("inf"), float("-inf")):
                run = list(islice(counting.values(first, last, step), 200))
                found = count_passes(first, last, step)
                if len(run) < 200:
                    assert found == (len(run), run[0], run[-1]), (first, last, step)
                else:
                    assert found.total is None or found.total >= 200
