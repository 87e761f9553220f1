"""A program does the same with the optimiser as without. `KORAK_PROGRAMS=n` tries more of them."""

import os

import pytest

from korak.compiler import wholes
from korak.compiler.linker import load_lowering
from korak.languages import by_id
from korak.languages.bosscript.compiler.optimiser import arithmetic, prover
from korak.source.paths import canonical
from tests.programs.generator import LIBRARY_NAME, generate
from tests.programs.numeric import generate_numeric
from tests.programs.wholes import DIALECTS, generate_wholes
from tests.support import run

SEEDS = range(int(os.environ.get("KORAK_PROGRAMS", "40")))


def behaviour(source, **options):
    result = run(source, **options)
    places = [(each.diagnostic.start, each.diagnostic.end) for each in result.reports]
    return result.stdout.splitlines(), result.status, result.errors, places


def assert_same(source, **options):
    assert behaviour(source, **options) == behaviour(source, optimise=False, **options)


@pytest.mark.parametrize("seed", SEEDS)
def test_any_program(seed):
    program = generate(seed)
    library = {canonical(os.path.abspath(LIBRARY_NAME)): program.library} if program.library else {}
    assert_same(program.main, open_files=library)


@pytest.mark.parametrize("seed", SEEDS)
def test_arithmetic(seed):
    assert_same(generate_numeric(seed))


MODEL = (
    "model M { konstruktor() { @x = 1; } javno { var x; funkcija f(a) => @x + a; } } var m = M();"
)


@pytest.mark.parametrize(
    "source",
    [
        "var n = [1], i = 1; probaj { probaj { n[i]; } spasi (e) { n[i + 1]; } konačno { i = 0; } } spasi { ispis(g); }",
        "var n = [1]; funkcija f(i) => n[i]; f(0); f(1);",
        'paket "testovi"; var n = [1]; moraIzazvatiGrešku(funkcija() => n[1]);',
        'var o = {a: 1}; funkcija f(k) { o[k] = 1; vrati o.imaKljuč("a"); } f("a"); f("imaKljuč");',
        'var o = {a: [1]}; funkcija f(k) => o[k]()[0].dodaj("x"); f("vrijednosti"); ispis(o.a[1] + 1);',
        'var n = [1]; funkcija f(g) => g("x"); f(n.dodaj); ispis(n[1] + 1);',
        'tip T { b: tekst; a: broj[]; } var n = 0; ispis(T("x" + ++n, [++n])); T("x", ["y"]);',
        "funkcija f() => T(1); probaj { f(); } spasi { ispis(g); } tip T { a: broj; } ispis(f());",
        "var n = 0; za svako (a od -2 do 1) => za svako (b od 300 do 302) => ++n; ispis(n);",
        "var n = 0; za svako (a od ++n do 5 + ++n) => ispis(n); za svako (a od 1 do 2) => ispis(a);",
        "za svako (a od 1 do 4000000000000000) { ispis(1); prekid; }",
        MODEL + 'm["x"] = "a"; ispis(m.f(1));',
        MODEL + "m.f = funkcija() => 5; ispis(m.f()); m.f(1);",
        MODEL + 'var g = m.f; ispis(m.f(1)); g("a");',
        MODEL + "funkcija f(v) => v.x; f(m); f(nedefinisano);",
        MODEL + "funkcija f(v) => v.f(1); f(m); f(nedefinisano);",
        'model M { konstruktor() {} javno { funkcija f(a: broj) => a; } } M().f(1); M().f("x");',
        "model A { konstruktor() { ispis(@f()); } javno { funkcija f() => 1; } } model B < A { konstruktor() { prototip(); @x = 1; } javno { var x; funkcija f() => @x + 1; } } B();",
        'tip T { a: broj; } funkcija f(t: T) => t.a; var t = T(1); f(t); t.a = ""; f(t);',
        "tip T { a: broj; } funkcija f(t: T) => t.a; var t = {a: 1}; f(t); t.b = 1; f(t);",
        "tip T { a: broj; } funkcija f(t: T) => 1; var t = {}; probaj { f(t); } spasi { ispis(g); } t.a = 1;",
        "za svako (i od -1 do 1) { var z = i * 0; ispis(1 / z, 1 / (z + 0 * i), 1 / (0 - 0 * i)); }",
        "funkcija f(a) => a == 1; ispis(f(tačno), f(1), f(1.0), f([1]));",
        "funkcija f(a, b, c) { ispis(a + b * c, b * c - a, a - b * c); } f(-4503599627370490, 67108865, 67108865); f(4503599627370495, 94906267, 94906267); f(1, 2, 3);",
        "funkcija f(a) { ispis(a % 2 == 0, a % 3 != 0); } f(-4); f(-3); f(-1e-20); f(1 / 0); f(0 / 0);",
        "var n = [1, 2]; funkcija f(i) { probaj { ispis(n[i / 2]); } spasi { ispis(g); } } f(2); f(1); f(-2); f(-0); f(4); f(1e300); f(1 / 0); f(0 / 0);",
        "var n = [[1], [2, 3]]; funkcija f(i, j) { probaj { ispis(n[i][j]); } spasi { ispis(g); } } f(1, 1); f(2, 0); f(0, 1); za svako (i od 0 do 1) => n[i][i + 1];",
        "funkcija f(n, j) => n[0][j]; f([[1, 2]], 1); f([[1]], 1);",
        'paket "matematika"; funkcija f(a, b) { ispis(max(a, b), min(a, b), 1 / min(a, b)); } f(1, 2); f(2, 1); f(0, -0); f(2.0, 1); f(0 / 0, 1);',
        'tip T { a: broj; } funkcija f(a) => T(a); ispis(f(1)); probaj { T(); } spasi { ispis(g); } f("x");',
        'model M { konstruktor(x: broj) {} } funkcija f(a) => M(a); f(1); f("x");',
        "var s = 1; za svako (i od 1 do 70) { s = s + s + 1; ispis(s); }",
    ],
)
def test_cases_that_press_on_a_proof(source):
    assert_same(source)


def test_a_program_beyond_the_proof_still_runs(monkeypatch):
    monkeypatch.setattr(prover, "MOST_STEPS", 3)
    assert run("var s = 0; za svako (i od 1 do 4) => s += i; ispis(s);").stdout == "10\n"


def test_the_comparison_notices_an_unsound_optimisation(monkeypatch):
    monkeypatch.setattr(arithmetic, "_may_be_zero", lambda value: False)
    with pytest.raises(AssertionError):
        for seed in range(40):
            assert_same(generate_numeric(seed))


def assert_same_wholes(language, source):
    """Also against the runtime's own operations, with no inline path at all."""
    bare = type("Bare", (load_lowering(by_id(language)).plain,), {"quick_operations": {}})
    wanted = behaviour(source, language=language, lowering=bare)
    assert behaviour(source, language=language) == wanted
    assert behaviour(source, language=language, optimise=False) == wanted
    return wanted


@pytest.mark.parametrize("language", DIALECTS)
def test_whole_numbers(language):
    seeds = SEEDS[: len(SEEDS) // 4]
    runs = [assert_same_wholes(language, generate_wholes(language, seed)) for seed in seeds]
    assert sum(status == 0 for _, status, _, _ in runs) > len(runs) / 3


@pytest.mark.parametrize(
    ("language", "source"),
    [
        ("slow", "func f(n) { return n + 1 }\nvar g = f\nprint(f(1), g(18446744073709551615u))"),
        ("slow", "func f(n) { if n { return 1 } }\nprint(f(1) + 1)\nprint(f(0) + 1)"),
        ("slow", "var n = 9223372036854775806\n++n\n++n\nprint(n, n % 3)"),
        ("slow", "var n = 0\nn += 9223372036854775807\nprint(n + 1)"),
        ("ysharp", "var n = 0; n += 2147483647; println n + 1;"),
        ("ysharp", "var n = 2147483646; n++; n++; println n; println n % 3;"),
        ("ysharp", "var n = 1; function f() do return n + 1; end var n = true; println f();"),
        ("lolcode", "HOW IZ I f\n5, O RLY?\nYA RLY\nOIC\nIF U SAY SO\nVISIBLE I IZ f MKAY"),
        ("lolcode", "5, O RLY?\nYA RLY\n0, O RLY?\nYA RLY\nOIC\nOIC\nVISIBLE IT"),
        ("lolcode", 'I HAS A n ITZ 1\nSRS "n" R "2"\nVISIBLE SUM OF n AN 1'),
    ],
)
def test_cases_that_press_on_whole_numbers(language, source):
    printed, *_ = assert_same_wholes(language, source)
    assert printed


def test_another_file_may_assign_a_variable_or_call_a_function():
    library = "export var n = 1; export function f(a) do return a + n; end println f(1);"
    files = {canonical(os.path.abspath("a.ys")): library}
    source = 'use "a.ys"; println f(true); n = true; println f(1);'
    assert run(source, language="ysharp", open_files=files).stdout == "2\n2.0\n2.0\n"


@pytest.mark.parametrize("language", DIALECTS)
def test_the_comparison_notices_a_wrong_fact_about_whole_numbers(language, monkeypatch):
    monkeypatch.setattr(wholes.Wholes, "_solve", lambda self: None)
    with pytest.raises(AssertionError):
        for seed in range(40):
            assert_same_wholes(language, generate_wholes(language, seed))
