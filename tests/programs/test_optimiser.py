"""A program does the same with the optimiser as without. `KORAK_PROGRAMS=n` tries more of them."""

import os

import pytest

from korak.languages.bosscript.compiler.optimiser import arithmetic, prover
from korak.source.paths import canonical
from tests.programs.generator import LIBRARY_NAME, generate
from tests.programs.numeric import generate_numeric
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
        MODEL + 'm["x"] = "a"; ispis(m.f(1));',
        MODEL + "m.f = funkcija() => 5; ispis(m.f()); m.f(1);",
        MODEL + 'var g = m.f; ispis(m.f(1)); g("a");',
        MODEL + "funkcija f(v) => v.x; f(m); f(nedefinisano);",
        "model A { konstruktor() { ispis(@f()); } javno { funkcija f() => 1; } } model B < A { konstruktor() { prototip(); @x = 1; } javno { var x; funkcija f() => @x + 1; } } B();",
        'tip T { a: broj; } funkcija f(t: T) => t.a; var t = T(1); f(t); t.a = ""; f(t);',
        "tip T { a: broj; } funkcija f(t: T) => t.a; var t = {a: 1}; f(t); t.b = 1; f(t);",
        "tip T { a: broj; } funkcija f(t: T) => 1; var t = {}; probaj { f(t); } spasi { ispis(g); } t.a = 1;",
        "za svako (i od -1 do 1) { var z = i * 0; ispis(1 / z, 1 / (z + 0 * i), 1 / (0 - 0 * i)); }",
        "funkcija f(a) => a == 1; ispis(f(tačno), f(1), f(1.0), f([1]));",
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
