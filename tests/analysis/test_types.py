import pytest

from tests.analysis.marks import assert_marks
from tests.support import check

MODELS = """
model A {
    privatno { var tajna = 1; }
    javno {
        var broj: broj, ime = "a";
        konst K = 1;
        funkcija opis() => "A";
        funkcija uzmi(x: tekst) => @tajna;
    }
    konstruktor(n: tekst) { @nadimak = n; }
}
model B < A {
    konstruktor() { prototip("b"); }
    javno { funkcija opis() => 2; funkcija svoje() => @tajna; }
}
tip T { x: broj; }
ispis();
"""


@pytest.mark.parametrize(
    "marked",
    [
        "ako («condition-type:1») {} dok («condition-type:unos()») { prekid; }",
        'ispis(tačno && «condition-type:"a"», !1);',
        "var x = 1; ako («condition-type:x = 2») {}",
        'ispis(«operand-type:1 + "a"», "a" + 1, «operand-type:"a" < "b"», «operand-type:-[]»);',
        'funkcija f(x) => x - "a"; funkcija g(x) => «operand-type:"a" - x»;',
        'var t = "a"; «operand-type:++t»;',
        'var n = [1]; n[«operand-type:"0"»]; «operand-type:5[0]»; «operand-type:"ab"[0]» = "c";',
        'var n = 1; «not-callable:n»(); «not-callable:"a".tip»(); "a".dužina();',
        'var a: broj = «type-mismatch:"1"»; a = nedefinisano; a = «type-mismatch:[]»;',
        "funkcija f(): tekst { vrati «type-mismatch:1»; } funkcija g(): tekst => «type-mismatch:2»",
        'funkcija f(a: broj[]) {} f([]); f([1]); f(«type-mismatch:[1, "a"]»);',
        "funkcija f(g: (a) => broj) {} f(ispis); f(«type-mismatch:funkcija() => 1»);",
        '"a".podtekst(«type-mismatch:"1"»); «argument-count:"a".podtekst()»;',
        "«argument-count:postoji()»; var f = funkcija(a) {}; «argument-count:f(1, 2)»;",
        "funkcija f(a: «undefined-name:brj», b: Kasniji) {} tip Kasniji {}",
        'var d = "a b".razdvoji(" "); «operand-type:1 + d[0]»;',
        'var d = ["a"]; d.dodaj(1); 1 + d[1];',
        'var o = {a: "x"}; «operand-type:1 + o.a»; o.«unknown-member:b»;',
        'var o = {a: "x"}, p = o; p.a = 1; p.b = 2; 1 + o.a + o.b;',
        "var o = {}; o[unos()] = 1; o.a;",
        'var o = {}; ako (o.imaKljuč("a")) { o.a; }',
        "var o = {}; probaj { izazoviGrešku(o); } spasi { o.poruka; }",
        "var x; x.«unknown-member:tip»;",
    ],
)
def test_values(marked):
    assert_marks(marked)


@pytest.mark.parametrize(
    "marked",
    [
        "funkcija f(x: broj || nedefinisano) { ako (!x) { «operand-type:x + 1»; } inače { x + 1; } }",
        "funkcija f(x) { ako (postoji(x)) { vrati x + 1; } vrati «operand-type:x + 1»; }",
        'funkcija f(x) { ako (tipOd(x) == "tekst") { «operand-type:x * 2»; } x * 2; }',
        'funkcija f(x: broj || tekst) { osim ako (tipOd(x) != "broj") { vrati x; } «operand-type:x * 2»; }',
        "var x; ako (postoji(x)) { x + 1; }",
        "var x; ako (x != nedefinisano && x > 1) {}",
        "var x, ima = netačno; ako (ima) { x + 1; }",
        'var x = "a", t = tipOd(x); ako (t == "broj") { x * 2; }',
        'ako (netačno) { «operand-type:1 + "a"»; }',
        "var x; dok (tačno) { probaj { prekid; } spasi {} konačno { x = 1; } } x + 1;",
        "var x; za svako (i od 1 do 2) { ako (i == 2) { x + 1; } x = i; }",
        "var x; funkcija f() => x + 1; x = 1; f();",
        "funkcija f() { var x; [1].zaSvaki(funkcija(v) { x = v; }); vrati x + 1; }",
        'var x = "a"; funkcija f() => «operand-type:1 + x»; «operand-type:1 + (x ?: 1)»;',
    ],
)
def test_flow(marked):
    assert_marks(marked)


@pytest.mark.parametrize(
    "marked",
    [
        '«argument-count:A()»; A(«type-mismatch:1»); A("").uzmi(«type-mismatch:1»);',
        'A("").«private-member:tajna»; B().«private-member:tajna» = 1; B().«unknown-member:nema»;',
        '«operand-type:1 + A("").opis()»; 1 + B().opis();',
        "funkcija f(a: A) => 1 + a.opis() + a.svoje();",
        "funkcija f(a: A) => a.«unknown-member:nema»;",
        '«operand-type:1 + A("").ime»; «operand-type:1 + B().nadimak»;',
        'var a = A(""); a.ime = 1; 1 + a.ime; a.novo = 1; a.novo;',
        'var a = A(""); a.broj = «type-mismatch:""»; a.«assign-to-constant:K» = 2;',
        'funkcija f(b: B) {} f(B()); f(«type-mismatch:A("")»); funkcija g(a: A) { f(a); }',
        "«operand-type:B() + 1»; B() == 1;",
        'T(«type-mismatch:""»); «argument-count:T()»; T(1).«unknown-member:y»;',
        'funkcija f(t: T) {} f({x: 1}); f(«type-mismatch:{x: ""}»); f(«type-mismatch:{x: 1, y: 2}»);',
        "model C < «invalid-model:T» { konstruktor() { prototip(); } }",
        "model C < A { «invalid-model:konstruktor() »{} }",
        "model C < A { konstruktor() { «argument-count:prototip()»; } }",
        "model C { konstruktor() { «invalid-model:prototip()»; } }",
        "model «invalid-model:C» { javno { var a; funkcija «duplicate-name:a»() {} } }",
    ],
)
def test_models(marked):
    assert_marks(MODELS + marked)


@pytest.mark.parametrize(
    "marked",
    [
        "«undefined-name:a»; var a; { «undefined-name:b»; var b; } «undefined-name:b» = 1;",
        "funkcija f() => g(); funkcija g() { funkcija h() => k; var k; }",
        "«undefined-name:@»x; funkcija f() => @x;",
        "var a, «duplicate-name:a»; funkcija f(b, «duplicate-name:b») { var c; { var c; } }",
        "konst k = 1; «assign-to-constant:k» += 1; «assign-to-constant:ispis» = 1;",
        'funkcija f() => unos(1, 2); var unos = funkcija(a, b) => "";',
        "za svako (i od 1 do 2) { ++«counter-assigned:i»; }",
        '«misplaced-jump:vrati» 1; dok (unos() == "") { funkcija f() { «misplaced-jump:prekid»; } }',
        "funkcija f(a): «missing-return:broj» { ako (a) { vrati 1; } }",
        'funkcija f(a): broj { ako (a) { vrati 1; } izazoviGrešku("ne"); }',
        "funkcija f(): broj { dok (tačno) { unos(); } } funkcija g(): nepoznato {}",
        "var n = [1]; za svako (i od 0 do n.dužina()) { «index-past-end:n[i]»; }",
        "var n = [1]; za svako (i od 0 do n.dužina) { ako (i < 1) { n[i]; } }",
        "var n = [1]; za svako (i od 1 do n.dužina) { n[i - 1]; }",
    ],
)
def test_names_and_jumps(marked):
    assert_marks(marked)


def test_hints():
    assert_marks(
        "var a; funkcija f(b) { var «unused-name:c» = 1, _d; vrati se; «unreachable-code:f(1); a;» }",
        hints=True,
    )


def test_a_fault_inside_probaj_is_a_warning():
    found = check('probaj { 1 + "a"; } spasi { 1 + "b"; }')
    assert [each.severity for each in found] == ["warning", "error"]


@pytest.mark.parametrize(
    ("source", "reported"),
    [
        ("a; // korak: ignore[undefined-name]", 0),
        ("// korak: ignore[syntax, undefined-name]\na;", 0),
        ("a; // korak: ignore[syntax]", 1),
        ("; // korak: ignore[undefined-name]\na;", 1),
        ('a + "korak: ignore[undefined-name]";', 1),
    ],
)
def test_ignore_comments(source, reported):
    assert len(check(source)) == reported
