"""Programs written to fool the checker. Each runs to its end, and the run must bear it out."""

import pytest

from tests.programs.oracle import judge

ALWAYS_EQUAL = """
model Isti {
    konstruktor() {}
    javno { var n = 1; funkcija jednako(x) => tačno; funkcija puta(x) => "p"; }
}
"""
IMPORT = 'paket "dio.boss";\n'


def assert_sound(main, library=None):
    verdict = judge(main, library)
    assert (verdict.untruths, verdict.ran_to_end, verdict.has_errors) == ([], True, False)


@pytest.mark.parametrize(
    "source",
    [
        "model tekst { konstruktor() {} javno { var a = 1; } }"
        'funkcija f(x) { ako (tipOd(x) == "tekst") { x.a; } } f(tekst());',
        'var x = "a"; probaj { x = 1; [][0]; x = "b"; } spasi { x * 2; }',
        'funkcija f() { var x = "a"; dok (tačno) { probaj { vrati x; } spasi {} '
        "konačno { x = 1; prekid; } } vrati x; } f() * 2;",
        'var n = ["a"], stavi = n.dodaj; stavi(1); n[1] * 2;',
        'var o = {a: "x", f: funkcija() { @a = 1; }}; o.f(); o.a * 2;',
        'var x = "a"; ako (postoji(x = 1) || tačno) { x * 2; }',
        'paket "datum"; tip D { dan: broj; mjesec: broj; godina: broj; }'
        "funkcija f(d: D) => d.dan; probaj { f(Datum(1, 2, 2000)); } spasi {}",
        "model A { konstruktor() {} javno { var a = 1; var b = @f(); funkcija f() => 1; } }"
        "model B < A { konstruktor() { prototip(); }"
        ' javno { var a: tekst = "t"; funkcija f() => @a * 2; } } B();',
        "model A { konstruktor() {} javno { var a = 1; var b = @f(); funkcija f() => 1; } }"
        "model B < A { konstruktor() { prototip(); }"
        " javno { funkcija a() {} funkcija f() => @a * 2; } } B();",
        "konst unos: broj = (funkcija() { var u = unos; u.tip; vrati 1; })();",
        ALWAYS_EQUAL + "funkcija f(x) => x * 2; f(Isti()).dužina;",
    ],
)
def test_one_file(source):
    assert_sound(source)


@pytest.mark.parametrize(
    ("library", "main"),
    [
        # The importer's operator methods.
        ("funkcija f(x) { ako (x == nedefinisano) { x.n; } }", ALWAYS_EQUAL + "f(Isti());"),
        ("funkcija f(x) => (x * 2).dužina;", ALWAYS_EQUAL + "f(Isti());"),
        # Statements do not run in an imported file.
        ('var x = 1; x = "a"; konst y = x;', "y * 2;"),
        ('var x = 1; x = "a"; konst y = x * 2;', ""),
        # The importer changes what it has handed in, or what it gets hold of.
        (
            "tip T { a: tekst; } funkcija f(t: T, g) { g(); vrati t.a * t.b; }",
            'var o = T("a"); f(o, funkcija() { o.a = 1; o.b = 2; });',
        ),
        (
            "funkcija f(n: tekst[], g) { za svako (i od 0 do 1) { ako (i > 0) n[0] * 2; g(); } }",
            'var n = ["a"]; f(n, funkcija() { n[0] = 1; });',
        ),
        (
            "funkcija f(daj, g) { za svako (j od 0 do 1) { var n: tekst[] = daj();"
            "za svako (i od 0 do 1) { ako (i > 0) n[0] * 2; g(); } } }",
            'var n; f(funkcija() => n = ["a"], funkcija() { n[0] = 1; });',
        ),
        (
            "funkcija f(n: tekst[], g) => n[g()] * 2;",
            'var n = ["a"]; f(n, funkcija() { n[0] = 1; vrati 0; });',
        ),
        (
            'funkcija f(x) { ako (tipOd(x) == "tekst") { x.a; } }',
            "model tekst { konstruktor() {} javno { var a; } } f(tekst());",
        ),
        (
            "funkcija f(n: tekst[]) => funkcija() => n[0] * 2;",
            'var n = ["a"], g = f(n); n[0] = 1; g();',
        ),
        (
            "funkcija f(g) { var o = {daj: funkcija() => g(@)}; o.daj(); vrati o.b; }",
            "f(funkcija(o) { o.b = 1; });",
        ),
        (
            'model M { konstruktor(g) { g(@); } javno { var a = "t"; } }'
            "funkcija f(g) => M(g).a * M(g).b;",
            "f(funkcija(m) { m.a = 1; m.b = 1; });",
        ),
        (
            "funkcija f(g) { var o = {}; vrati (funkcija(p) => o)(g(o)).b; }",
            "f(funkcija(o) { o.b = 1; });",
        ),
    ],
)
def test_with_an_importer(library, main):
    assert_sound(IMPORT + main, library)


def test_a_function_may_run_before_an_import_hides_a_name():
    main = f"funkcija f() => postoji(1); f(); {IMPORT}"
    assert_sound(main, "funkcija postoji() {}")
