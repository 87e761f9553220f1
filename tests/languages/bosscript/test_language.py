"""Corners of the core language that the conformance cases leave out."""

import pytest

from tests.support import output, run

ANIMAL = """
model A {
    privatno { var tajna = 1; }
    javno {
        var broj: broj;
        konst K = 2;
        funkcija tuđa(drugi) => drugi.tajna;
        funkcija ime() => "A";
    }
    konstruktor() {}
}
model B < A {
    konstruktor() { prototip(); }
    javno { funkcija ime() => "B" + @roditelj.ime() + @tajna; }
}
model C < B {
    konstruktor() { prototip(); }
    javno { funkcija ime() => "C" + @__roditelj__.ime(); }
}
"""


@pytest.mark.parametrize(
    ("source", "printed"),
    [
        ("ispis(1 / (0 * -1), 1 / -0, 1 / (-4 % 2), 0 * -1);", "-Infinity-Infinity-Infinity0"),
        ('var a = 2.0; ispis(-a, " ", a * 1, " ", [a], " ", "" + a);', "-2.0 2 [2.0] 2.0"),
        ('ispis(+"4" + 1, -" 2 ");', "5-2"),
        ("za svako (i od 1.0 do 2) => ispis(i);", "1\n2"),
        ("za svako (i od 2 do 0.5) => ispis(i);", "2\n1"),
        ("za svako (i od 0.5 do 2) => ispis(i);", "0.5\n1.5"),
        ("za svako (i od 1 do 1 / 0) { ako (i > 2) { ispis(i); prekid; } }", "3"),
        ('var o = {n: 1, f: funkcija() => @n}, p = {n: 2, f: o.f}; ispis(p.f(), o["f"]());', "21"),
        (ANIMAL + "ispis(C().ime(), A().tuđa(B()));", "CBA11"),
        (ANIMAL + "var o = {f: B().ime}; ispis(o.f());", "BA1"),
        (ANIMAL + "funkcija f(a: A[]) => a.dužina; ispis(f([A(), C()]));", "2"),
        (ANIMAL + "ispis(A(), A().tip);", "{\n\ttajna: 1\n\tbroj: nedefinisano\n\tK: 2\n}A"),
        ("tip T { a: broj; } tip U < T { b: tekst || niz; } ispis(U(1, []));", "{a: 1, b: []}"),
        ("tip Č { d: Č || nedefinisano; } ispis(Č(Č(nedefinisano)));", "{d: {d: nedefinisano}}"),
        ("funkcija f(g: (a: broj) => broj) => g(1); ispis(f(funkcija(x) => x));", "1"),
        ("var x: broj = 1; x = nedefinisano; ispis(x);", "nedefinisano"),
        ("var ispis = greška; ispis(tip(1));", "⚠ broj"),
        ("ako (netačno) ispis(1); inače ako (tačno) ispis(2);", "2"),
        ("dok (tačno) { probaj { prekid; } spasi {} konačno { ispis(1); } }", "1"),
        (
            "probaj { 1 + []; } spasi { ispis(g); }",
            "Type Error: '+' cannot be used with 'broj' and 'niz'",
        ),
        ("ispis(funkcija(a: logicki[]) {});", "ƒ λ(a:logički[]) → nepoznato"),
    ],
)
def test_prints(source, printed):
    assert output(source) == printed + "\n"


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("var a; var a;", "'a' has already been defined"),
        ("konst a = 1; ++a;", "Constants cannot be reassigned"),
        ("ispis = 1;", "Constants cannot be reassigned"),
        ("{ var a; } a = 1;", "a does not exist"),
        ("f(); funkcija f() {}", "f does not exist"),
        ("ako (tačno && 1) {}", "Type Error: Condition is not a boolean"),
        ("za svako (i od 0 / 0 do 1) {}", "Type Error: For loop bounds must be of type broj"),
        ('var a: broj; a = "1";', "Type Error: Expected 'broj', got 'tekst'"),
        ("funkcija f(): tekst {} f();", "Type Error: Expected 'tekst', got 'nedefinisano'"),
        ('tip T { a: broj; } T("1");', "Type Error: Expected 'broj', got 'tekst'"),
        ("funkcija f(a) {} f();", "Wrong number of arguments for 'f': expected 1, got 0"),
        ('var a = "1"; ++a;', "Type Error: '++' cannot be used with 'tekst'"),
        ("ispis({}.a);", "'objekat' has no member 'a'"),
        ("[1][1] = 2;", "There is no index 1 in this 'niz'"),
        ("`1`;", "Korak cannot run a JavaScript snippet"),
        (ANIMAL + "C().tajna;", "'tajna' is private"),
        (ANIMAL + 'A()["tajna"] = 1;', "'tajna' is private"),
        (ANIMAL + "A().K = 1;", "Constants cannot be reassigned"),
        (ANIMAL + 'A().broj = "";', "Type Error: Expected 'broj', got 'tekst'"),
        (
            ANIMAL + "model D < A { konstruktor() {} } D();",
            "The konstruktor of 'D' must start with prototip(…)",
        ),
        (
            "tip T {} model M < T { konstruktor() { prototip(); } }",
            "A model can only extend a model, and 'T' is not one",
        ),
        (
            "var o = {f: funkcija() => @}, f = o.f; f();",
            "'@' only has a value in a method, or in a function called on an object",
        ),
    ],
)
def test_fails(source, message):
    result = run(source)
    assert (result.status, result.errors) == (1, [message])


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda **texts: [
        (tmp_path / f"{name}.boss").write_text(text, "utf-8") for name, text in texts.items()
    ]


def test_a_file_runs_once_and_shares_its_variables(files):
    files(a='var n = 0, _ = ispis("a"); funkcija dalje() => ++n;', b='paket "a.boss";')
    assert output('paket "b.boss"; paket "./a.boss"; n = 5; dalje(); ispis(n);') == "a\n6\n"


def test_an_import_brings_only_the_picked_names(files):
    files(a="var x = 1, y = 2;")
    assert run('paket "a.boss" {x}; ispis(x, y);').errors == ["y does not exist"]
    assert run('paket "a.boss" {z};').errors == ["'a.boss' has no 'z'"]


def test_an_import_cycle_is_named(files):
    files(a='paket "b.boss";', b='paket "a.boss";')
    (message,) = run('paket "a.boss";').errors
    assert message.endswith("a.boss → b.boss → a.boss")


def test_a_failed_import_can_be_caught(files):
    files(a="var = ;")
    source = 'probaj { paket "%s"; } spasi { ispis(g); }'
    assert output(source % "a.boss") == "Cannot import: a.boss:1:5 has a syntax error\n"
    assert output(source % "x.boss") == "Cannot import: x.boss does not exist\n"
