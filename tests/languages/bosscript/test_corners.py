"""Mistakes that are easily missed or reported twice, and their correct look-alikes."""

import pytest

import korak
from tests.analysis.marks import assert_marks
from tests.programs.generator import LIBRARY_NAME
from tests.programs.oracle import judge

PLUS = 'model T { konstruktor() {} javno { funkcija minus(x) => "b"; } }'
DATE = "tip D { godina: broj; mjesec: broj; danMjeseca: broj; danSedmice: broj; danGodine: broj; }"


def assert_runs_as_checked(main, library=None):
    verdict = judge(main, library)
    assert (verdict.untruths, verdict.ran_to_end, verdict.has_errors) == ([], True, False)


@pytest.mark.parametrize(
    "store",
    [
        "var n = [1], j = 0; n[j] = 2;",
        "var n = [1, 2], i = 0, j; dok (i < 1) { j = i + 1; n[j] = 0; ++i; }",
        "var n = [1], j = n.dužina - 1; n[j] = 2;",
        "funkcija f(n) { var j = 0; j += 1; n[j] = 2; }",
        "funkcija f(n, j: broj) { n[j] = 2; }",
        "funkcija f(n: niz, j) { n[j] = 2; }",
        "funkcija f(n: broj[], j) { n[j] = 2; }",
        "funkcija f(j) { var n = [1]; n[j] = 2; }",
        PLUS + "var n = [1]; za svako (i od 1 do 1) => n[i - 1] = 2;",
    ],
)
def test_assigning_an_element_adds_no_key(store):
    assert_marks(store + " var o = {a: 1}; ispis(o.«unknown-member:b»);")


@pytest.mark.parametrize(
    "store",
    [
        'var j = 0; j = "b"; o[j] = 1;',
        'var k = "b", j = 0; j = k; o[j] = 1;',
        'var j = 0; funkcija f() { j = "b"; } f(); o[j] = 1;',
        'funkcija f() { var j = 0; ["b"].zaSvaki(funkcija(k) => j = k); o[j] = 1; } f();',
        'funkcija f(j: broj) { j = "b"; o[j] = 1; } f(0);',
        'funkcija f(n: niz, j) { n = o; n[j] = 1; } f([], "b");',
        'funkcija f(n: objekat, j: nepoznato) { n[j] = 1; } f(o, "b");',
        'var j; o[j ?: "b"] = 1;',
        'probaj { izazoviGrešku("b"); } spasi { o[g] = 1; }',
        PLUS + "var j = T() - 1; o[j] = 1;",
        PLUS + "var j = T(); j -= 1; o[j] = 1;",
    ],
)
def test_an_index_that_may_be_text_may_add_a_key(store):
    assert_runs_as_checked(f"var o = {{a: 1}}; {store} ispis(o.b);")


def test_an_importer_may_make_an_index_a_text():
    main = f'paket "{LIBRARY_NAME}"; j = "b"; var o = {{}}; f(o); ispis(o.b);'
    assert_runs_as_checked(main, "var j = 0; funkcija f(n) { n[j] = 1; }")


@pytest.mark.parametrize(
    "marked",
    [
        "var n = [1], i = 0; «infinite-loop:dok (i < n.dužina)» { n[i] = 0; }",
        "funkcija f(n: niz) { var i = 0; «infinite-loop:dok (i < n.dužina())» { n[i] *= 2; } }",
        "var n = [0]; dok (n[0] < 3) { n[0] += 1; }",
        'var n = [0]; dok (n.tekst() != "[3]") { n[0] += 1; }',
        "var n = [[1]]; dok (n[0].dužina > 0) { n[0] = []; }",
        "var n = [1]; dok (n.dužina < 3) { n[0] = n.dodaj(1) ?: 0; }",
        'var o = {dužina: 3}, k = "dužina"; dok (0 < o.dužina) { o[k] -= 1; }',
    ],
)
def test_a_loop_that_only_assigns_elements(marked):
    assert_marks(marked)


@pytest.mark.parametrize(
    "source",
    [
        f'paket "datum"; {DATE} funkcija f(d: D) => d.plusDana(1); f(Datum(1, 1, 2020));',
        'paket "strukture"; tip P {} funkcija f(s: P) => s.dodaj(1); f(Skup());',
        'paket "regex"; tip L { pocetak: broj; kraj: broj; } funkcija f(l: L) => l.početak;'
        'f(Regex("a").pronađi("a").lokacija);',
        'paket "regex"; tip R { šablon: tekst; } funkcija f(r: R, t) {'
        'ako (t) { r = {šablon: ""}; } vrati r.pronađi("a"); } f(Regex("a"), netačno);',
    ],
)
def test_a_library_value_keeps_its_members_through_a_tip(source):
    assert_runs_as_checked(source)


@pytest.mark.parametrize(
    "marked",
    [
        DATE + "funkcija f(d: D) => d.«unknown-member:dodaj»(1); ispis();",
        DATE + "D(1, 1, 1, 1, 1).«unknown-member:plusDana»(1);",
    ],
)
def test_a_tip_has_no_other_members(marked):
    assert_marks(marked)


@pytest.mark.parametrize(
    "marked",
    [
        "«undefined-name:x» = 5; ispis(x); x += 1; x = 2;",
        "funkcija f() { «undefined-name:x» = 5; { ispis(x); } } ispis(«undefined-name:x»);",
        "ispis(«undefined-name:x»); «undefined-name:x» = 5;",
        "ako (nasumični() > 1) { «undefined-name:x» = 5; } ispis(«undefined-name:x»);",
    ],
)
def test_a_forgotten_var_is_one_mistake(marked):
    assert_marks(marked)


@pytest.mark.parametrize(
    "marked",
    [
        "model A { «syntax:{»\n  konstruktor() {}\n  javno { var a; }\n}\nA().a;",
        "model A {\n  konstruktor() {}\n  javno { «syntax:{»\n    var a;\n  }\n}\nA().a;",
        "tip T { «syntax:{»\n  a: broj;\n}\nT(1).a;",
    ],
)
def test_a_doubled_brace_is_one_mistake(marked):
    assert_marks(marked)


@pytest.mark.parametrize(
    "body",
    [
        "«argument-count:@f()»;",
        '@f(«type-mismatch:"a"»);',
        "@«assign-to-constant:k» = 2;",
        "@t = «type-mismatch:1»;",
        "za svako (i od 1 do «for-bounds-type:@t») {}",
        # These are left to a descendant in a file that imports this one.
        "@nema();",
        "@f(1) * 2;",
        "@prazno * 2;",
    ],
)
def test_a_file_of_models_alone(body):
    members = "konst k = 1; var t: tekst; var prazno; funkcija f(a: broj) {}"
    assert_marks(f"model A {{ konstruktor() {{ {body} }} javno {{ {members} }} }}")


def test_endless_recursion_marks_the_call():
    result = korak.run('funkcija r(n) => r(n + "");\nr("a");', language="bosscript")
    assert '\n1 | funkcija r(n) => r(n + "");\n  |                  ^^^^^^^^^\n' in result.stderr
