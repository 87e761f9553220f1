"""Mistakes that run, each beside the correct code that is most like it."""

import pytest

from korak.source.text import SourceText
from tests.analysis.marks import assert_marks
from tests.support import check, output, with_fix

NUMBER, TEXT = "var x = brojOd(unos()); ", "var t = unos(); "


def each_of(*marked):
    return pytest.mark.parametrize("marked", marked)


@each_of(
    TEXT + "ako («text-as-number:t == 14») {}",
    TEXT + "ispis(«text-as-number:t + 1»);",
    TEXT + "«text-as-number:t += 1»; ispis(t);",
    "funkcija f(g) => «text-as-number:g != 14»; ispis(f(14), f(unos()));",
    "var n = [1]; n.dodaj(unos()); var z = 0; za svako (i od 0 do 1) => «text-as-number:z += n[i]»;",
    TEXT + 'ako (t == 1 || t == "1") {}',
    TEXT + "ispis(t.malimSlovima(), t + 123);",
    TEXT + 'ispis(t + "1", "br. " + t + 1);',
    "var n = [unos(), 1]; n[0] = brojOd(n[0]); za svako (i od 0 do 1) => ispis(2 * n[i]);",
    "var par = [unos(), 14]; var godine = par[1]; ispis(godine * 2);",
    TEXT + 'var v = 0; ako (t != "") { v = t; } ako (tipOd(v) == "broj") { ispis(v * 2); }',
)
def test_text_as_number(marked):
    assert_marks(marked, ignored=())


@each_of(
    NUMBER + 'ako («constant-condition:x == "5"») {}',
    'funkcija f(o) { ako («constant-condition:o == "5"») {} } f(brojOd(unos()));',
    TEXT + 'dok («constant-condition:t != "da" || t != "ne"») { t = unos(); }',
    TEXT + 'ako («constant-condition:t.sreži() == "a" && t.sreži() == "b"») {}',
    NUMBER + "ako («constant-condition:x < 1 && x > 5») {}",
    NUMBER + "konst A = 1, B = 5; ispis(«constant-condition:x >= A || B >= x»);",
    NUMBER + "ako («constant-condition:x == x») {}",
    "funkcija f(n) { ako («constant-condition:n.dužina >= 0») {} } f([1]);",
    NUMBER + "ako (x >= 3.5) {} ili ako («constant-condition:x >= 4.5») {}",
    NUMBER + "ako (x != x || (x > 1 && x < 2)) {}",
    NUMBER + "ako (x >= 4.5) {} ili ako (x >= 3.5) {} ili ako (x < 3.5) {}",
    'ako (unos() != "a" || unos() != "b") {}',
    'konst DEBUG = netačno, JEZIK = "bs"; ako (DEBUG || JEZIK == "en") {} ako (1 == "1") {}',
    'var a = 5, b = "5"; ispis(a == b);',
    'funkcija f(v) { ako (v == "kraj") { vrati 0; } vrati v; } ispis(f(1));',
    "funkcija f(p) { ako (p.dužina < 0) {} } f({dužina: brojOd(unos())});",
)
def test_constant_condition(marked):
    assert_marks(marked, ignored=())


@each_of(
    NUMBER + "«no-effect:x == 2»;",
    "funkcija meni() { ispis(1); } «no-effect:meni»;",
    "funkcija f(t) { «no-effect:t.sreži()»; ispis(t); } f(unos());",
    NUMBER + "«no-effect:x = x»;",
    NUMBER + "x «no-effect:=+» 2;",
    NUMBER + "ako (x > 1) { var «no-effect:x» = 1; }",
    NUMBER + "funkcija pola(n) => n / 2; ako (x > 1) { «no-effect:pola(x)»; }",
    NUMBER + "x = -2; x=-2; x = - 2; ako (x > 1) { var x = 1; ispis(x); }",
    NUMBER + "funkcija javi(n) { ispis(n); vrati n; } ako (x > 1) { javi(x); }",
    "var n = [2, 1]; n.sortiraj(); n.izbaci(); unos();",
    TEXT + "probaj { t[5]; } spasi { ispis(1); }",
    'paket "testovi"; var n = []; moraIzazvatiGrešku(funkcija() { n[3]; }); moraBitiTačno(tačno);',
    "model T { konstruktor() {} javno { funkcija plus(x) { ispis(x); } } } T() + 1;",
)
def test_no_effect(marked):
    assert_marks(marked, ignored=())


@each_of(
    'funkcija f(a) => a; ispis("je " + «missing-call:f»);',
    "funkcija f() => 1; ako («missing-call:f» == 1) {} ispis(«missing-call:f»);",
    TEXT + "ispis(«missing-call:t.velikimSlovima»);",
    "funkcija f(a) => a; var g = f; ispis(f, g == f, g != nedefinisano);",
    NUMBER + "ako (x > 1)«stray-semicolon:;» { ispis(x); }",
    NUMBER + "ako (x > 1) {};",
    "var n = 0; ispis(1 / «division-by-zero:n», 1 / 0);",
    "var n = 0; ako (n != 0) { ispis(1 / n); }",
    "var n = 0; funkcija f() { n += 1; } f(); ispis(1 % n);",
    "funkcija f(a) { ako (logičkiOd(a)) { ispis(1 / a); } } f(0);",
    "funkcija f(a) => 1 / a; ispis(f(0), f(2));",
)
def test_calls_semicolons_and_divisors(marked):
    assert_marks(marked, ignored=())


@each_of(
    "funkcija «endless-recursion:f»(n) => n * f(n - 1);",
    "funkcija «endless-recursion:f»(n) { ako (n == 0) { ispis(0); } f(n - 1); }",
    "model M { konstruktor() {} javno { funkcija «endless-recursion:m»() { @m(); } } } M().m();",
    "funkcija f(n) { ako (n < 2) { vrati 1; } vrati n * «endless-recursion:f(n)»; }",
    "funkcija f(n) { ako (n > 0) { ispis(n); «endless-recursion:f(n + 1)»; } }",
    "funkcija f(i, n) { ako (i >= n) { vrati 0; } vrati «endless-recursion:f(i - 1, n)»; }",
    "funkcija f(n) { ako (n == 0) { vrati se; } «endless-recursion:f(n + 1)»; } f(3);",
    "funkcija f(n) { ako (n == 0) { vrati se; } f(n + 1); } f(-3);",
    "funkcija f(n) => n < 2 || f(n - 1);",
    'funkcija pitaj(p) { ako (unos(p) == "") { pitaj(p); } }',
    "funkcija f(n) { ako (n.dužina > 0) { n.izbaci(); f(n); } }",
    'funkcija f(n) { ako (n > 9) { izazoviGrešku("dosta"); } f(n + 1); }',
    "funkcija f(n) { vrati funkcija() => f(n); }",
    "funkcija f(n) { ako (n > 100) { vrati n - 10; } vrati f(f(n + 11)); }",
)
def test_endless_recursion(marked):
    assert_marks(marked, ignored=())


@each_of(
    "var n = []; «index-past-end:n[0]» = 1; ispis(n.dužina);",
    "var n = [1, 2]; za svako (i od 1 do 2) => ispis(«index-past-end:n[i]»);",
    "var n = [1], i = 0; dok (i <= n.dužina && i + 0 != 9) { ispis(n[i]); ++i; }",
    "var n = [1], i = 0, z = 0; dok (i <= n.dužina && z < 9) { z += «index-past-end:n[i]»; ++i; }",
    "var n = [1]; n.dodaj(2); n[1] = 3; ispis(n[1]);",
    "funkcija prvi(n) => n[0]; var n = []; ako (n.dužina > 0) { ispis(prvi(n)); }",
    "var n = [1, 2, 3]; za svako (i od 0 do n.dužina korak 2) => ispis(n[i]);",
    TEXT + "var o = {}; ako (!o.imaKljuč(t)) { «unknown-member:o[t]» += 1; }",
    TEXT + "var o = {}; ako (!o.imaKljuč(t)) { o[t] = 0; } o[t] += 1;",
    "[1].zaSvaki(«argument-count:funkcija(x, i) »{ ispis(x, i); });",
    "[2, 1].sortirajSa(«type-mismatch:funkcija(a, b) => »a > b);",
    "var n = [1]; ako (!«missing-call:n.jePrazan») { ispis(1); }",
    "funkcija f(n, k) { ako (n == 0) { vrati 0; } vrati «text-as-number:n * k»; }"
    "ispis(f(brojOd(unos()), 2), f(brojOd(unos()), unos()));",
    "funkcija f(n) { za svako (i od 0 do n.dužina - 1) => ispis(«index-past-end:n[i + 1]»); } f([1]);",
    "var n = [1]; za svako (i od 0 do n.zadnji()) { ako (n[i] > «index-past-end:n[i + 1]») {} }",
    "var n = [1, 2]; za svako (i od 0 do n.dužina - 2) { ako (n[i] > n[i + 1]) {} }",
    "var n = [1]; za svako (i od 0 do n.zadnji()) { ako (i < n.zadnji() && n[i + 1] > 0) {} }",
    'var t = unos(); za svako (i od 0 do t.dužina - 1) { ako (t[i] == "(") { ispis(t[i + 1]); } }',
    "var n = [1, 0]; za svako (i od 0 do n.zadnji()) { ako (n[i + 1] == 0) { prekid; } }",
    'paket "testovi"; funkcija f(a: broj) => a; moraIzazvatiGrešku(funkcija() => f("a"));',
    'paket "testovi"; var n = [1]; moraIzazvatiGrešku(funkcija() => n[n.dužina] + n[-1]);',
)
def test_arrays_keys_and_callbacks(marked):
    assert_marks(marked, ignored=())


TO_LAST = "funkcija f(n) {{ za svako (i od 0 do n.zadnji()) {{ {} }} }}"
TO_LENGTH = TO_LAST.replace("zadnji()", "dužina")
HELPERS = """
var a = [1]; a.dodaj(0); f(a);
funkcija rasti() { a.dodaj(1); vrati 1; }
funkcija zamijeni(n) { ispis(n); n[0] = n[1]; }
"""


@each_of(
    TO_LAST.format("ispis(n[i + 1]); rasti();"),
    TO_LAST.format("ispis(«index-past-end:n[i + 1]»); zamijeni(n);"),
    TO_LAST.format("ako (n[i + 1] == 0) { vrati i; }"),
    TO_LAST.format('ako (n[i + 1] != 0) { ispis(i); } inače { izazoviGrešku("kraj"); }'),
    TO_LAST.format("ako (n[i] < «index-past-end:n[i + 1]») { vrati netačno; }"),
    TO_LENGTH.format("ispis(n[i]); rasti();"),
    TO_LENGTH.format('var o = {}; o[unos()] += 1; ispis(o.imaKljuč("a"), «index-past-end:n[i]»);'),
    TO_LENGTH.format("a.dodaj(1); ispis(n[i]);"),
    TO_LENGTH.format("var b = []; b.dodaj(«index-past-end:n[i]»);"),
    TO_LENGTH.format("var ostalo = n.dužina - i; ako (ostalo > 0) { ispis(n[i]); }"),
    TO_LENGTH.format("var j = i + 1; dok (j < n.dužina) { ispis(n[i]); ++j; }"),
    TO_LENGTH.format(
        "var k = «index-past-end:n[i]», j = i; dok (j > 0 && k > 0) { ispis(k); --j; }"
    ),
)
def test_what_keeps_a_counter_inside_the_array(marked):
    assert_marks(marked + HELPERS)


SIGN = "funkcija f(n) { ako (n > 0) { vrati 1; } ili ako (n < 0) { vrati -1; } } "


@each_of(
    "funkcija f() { ispis(1); } ispis(«missing-return:f()»);",
    'funkcija f() { ispis(1); } var r = f(); ispis("je " + «missing-return:r»);',
    "var n = []; var m = «missing-return:n.dodaj(1)»;",
    NUMBER + SIGN + "ispis(2 * «missing-return:f(x)»);",
    NUMBER + "funkcija f(n) { ako (n % 2 == 0) { vrati tačno; } } ako («missing-return:f(x)») {}",
    NUMBER + SIGN + "ispis(2 * f(5), f(x), f(x) ?: 0);",
    NUMBER + SIGN + "ako (x != 0) { ispis(2 * f(x)); }",
    NUMBER + SIGN + "var r = f(x); ako (postoji(r)) { ispis(2 * r); }",
    NUMBER + SIGN.replace("n < 0", "n <= 0") + "ispis(2 * f(x));",
    NUMBER + SIGN.replace(">", "==").replace("< 0", "== 1") + "ispis(2 * f(x));",
    NUMBER
    + "funkcija f(n) { za svako (i od 1 do 9) { ako (i > n) { vrati i; } } } ispis(f(x) * 2);",
    'var s = [1]; funkcija vrh() { ako (s.dužina > 0) { vrati s[0]; } ispis("!"); } ispis(vrh() * 2);',
    "var s = [1]; funkcija vrh() { ako (s.dužina > 0) { vrati s[0]; } } ispis(vrh() * 2);",
    "funkcija f(n) { ako (n < 1) { vrati n; } f(n - 1); } ispis(«missing-return:f(4)»);",
    "funkcija f(n) { ako (n < 1) { vrati 0; } ispis(n); f(n - 1); } f(4);",
    "funkcija f(n): broj { ako (n % 2 == 0) { vrati 1; } ili ako (n % 2 != 0) { vrati 2; } }",
    "funkcija f(a, b): broj { ako (a > b) { vrati a; } ako (a <= b) { vrati b; } }",
    "funkcija f(b): broj { ako (b) { vrati 1; } ili ako (!b) { vrati 2; } }",
    "funkcija f(n): broj { osim ako (n > 0) { vrati 1; } ako (n > 0) { vrati 2; } }",
    "funkcija f(a, n): broj { ako (a) { vrati 0; } ako (n > 0) { vrati 1; } ako (n < 1) { vrati 2; } }",
    NUMBER + SIGN.replace("< 0) { vrati -1", '< 1) { izazoviGrešku("ne")') + "ispis(2 * f(x));",
    "funkcija f(a, b): «missing-return:broj» { ako (a > b) { vrati a; } ako (a < b) { vrati b; } }",
    "funkcija f(n): «missing-return:broj» { ako (n > 0) { vrati 1; } ili ako (n <= 0) { ispis(); } }",
)
def test_missing_results(marked):
    assert_marks(marked, ignored=())


@pytest.mark.parametrize(
    ("language", "marked"),
    [
        ("slow", "func f(n) {\n «no-effect:n * 2»\n}\nf(1)"),
        ("slow", "var n = 0\nprint(1 / «division-by-zero:n»)"),
        ("slow", "var n = 0\nif n != 0 { print(1 / n) }"),
        ("slow", "func «endless-recursion:f»(n) { return f(n - 1) }"),
        ("slow", "func ok() { return true }\nif «missing-call:ok» { print(1) }"),
        ("slow", "var n = len([1])\nif n == true { print(1) }"),
        ("ysharp", "var t = input(); if «text-as-number:t == 1» then do println 1; end"),
        ("ysharp", "var t = input(); println «text-as-number:1 + t»;"),
        ("ysharp", "function f() do return 1; end println «missing-call:f»;"),
        (
            "lolcode",
            "HAI\nI HAS A n\nGIMMEH n\n«text-as-number:BOTH SAEM n AN 1»\nO RLY?\nYA RLY\nOIC\nKTHXBYE",
        ),
        (
            "lolcode",
            "HAI\nGIMMEH n\nIM IN YR i ITZ 0\nUPPIN i\nTIL«text-as-number: n»\nIM OUTTA YR i\nKTHXBYE",
        ),
        ("lolcode", "HAI\nI HAS A n ITZ 1\n«no-effect:SUM OF n AN 1»\nVISIBLE n\nKTHXBYE"),
        ("lolcode", "HAI\nI HAS A n ITZ 1\nSUM OF n AN 1\nVISIBLE n\nVISIBLE IT\nKTHXBYE"),
        (
            "lolcode",
            "HAI\nHOW IZ I f YR n\nSUM OF n AN 1\nIF U SAY SO\nVISIBLE I IZ f YR 1 MKAY\nKTHXBYE",
        ),
        ("lolcode", "HAI\nI HAS A n ITZ 0\nn, O RLY?\nYA RLY, VISIBLE MOD OF 1 AN n\nOIC\nKTHXBYE"),
        ("slow", "var x = null\nif x && x > 1 { print(x + 1) }\nvar n = 0\nprint(!n || 4 / n)"),
        ("lolcode", "HAI\nI HAS A x, DIFFRINT x AN NOOB, O RLY?, YA RLY, VISIBLE x, OIC\nKTHXBYE"),
        ("lolcode", "HAI\nI HAS A x, BOTH OF x AN WIN, O RLY?, YA RLY, VISIBLE x, OIC\nKTHXBYE"),
        (
            "lolcode",
            "HAI\nO HAI IM c\nI HAS A name\nKTHX\nVISIBLE c'Z «unknown-member:naem»\nKTHXBYE",
        ),
        ("lolcode", "HAI\nI HAS A n\nVISIBLE «operand-type:n»\nKTHXBYE"),
    ],
)
def test_the_other_languages(language, marked):
    assert_marks(marked, language, ignored=())


@pytest.mark.parametrize(
    ("source", "typed", "printed"),
    [
        (TEXT + "ispis(t + 1);", "14", "15"),
        (TEXT + 'ako (t != "a" || t != "b" || t != "c") { ispis(1); } ispis(2);', "c", "2"),
        (NUMBER + 'ispis("Razlika: " + x - 1);', "3", "Razlika: 2"),
        (NUMBER + "ako (x =! 4) { ispis(1); }", "3", "1"),
        (NUMBER + "x * 2; ispis(x);", "3", "6"),
        ("funkcija f(a) { a * 2; } ispis(f(2));", "", "4"),
        ("var g = 1; funkcija f() { g == 2; } f(); ispis(g);", "", "2"),
        ("var n = [7]; za svako (i od 0 do n) => ispis(n[i]);", "", "7"),
        ("var n = [7]; za svako (i od 1 do n) => ispis(n[i - 1]);", "", "7"),
        ("model M { konstruktor(k) { k = k; } javno { var k; } } ispis(M(1).k);", "", "1"),
        ('funkcija f() => "ab"; ispis(f.dužina);', "", "2"),
    ],
)
def test_the_fix_does_what_was_meant(source, typed, printed):
    fix = next(each.fixes[0] for each in check(source) if each.fixes)
    assert output(with_fix(source, fix), typed + "\n").strip() == printed


@pytest.mark.parametrize(
    ("other_case", "advice"), [("", "k IS NOW A NUMBR"), ('OMG "q", FOUND YR 0', '`"0"`')]
)
def test_a_numeric_case_is_quoted_only_beside_a_text_case(other_case, advice):
    source = (
        f"HAI\nHOW IZ I f YR n\nn, WTF?\nOMG 0, FOUND YR 1\n{other_case}\nOIC\n"
        "FOUND YR PRODUKT OF n AN I IZ f YR DIFF OF n AN 1 MKAY\nIF U SAY SO\n"
        "I HAS A k, GIMMEH k\nVISIBLE I IZ f YR k MKAY\nKTHXBYE"
    )
    [found] = check(source, "lolcode")
    assert advice in found.help.render("en")
    assert output(with_fix(source, found.fixes[0]), "0\n", "lolcode") == "1\n"


@pytest.mark.parametrize(
    "source",
    [
        "var osoba = Osoba();",
        "funkcija f() { var osoba = Osoba(); vrati osoba; }",
        "var osoba = 1; funkcija f(o: Osoba) {}",
        "ispis(zbor); var zbir = 1;",
        "funkcija f() { { var zbir = 1; ispis(zbir); } ispis(zbor); }",
    ],
)
def test_no_suggestion_names_what_cannot_stand_there(source):
    [found] = check(source)
    assert (found.code, found.fixes) == ("undefined-name", [])


def test_a_variable_that_is_used_outside_its_block_is_shown():
    source = "ako (tačno) { var zbir = 1; ispis(zbir); }\nispis(zbir);"
    [found] = check(source)
    assert [each.start for each in found.related] == [source.index("zbir")]


@pytest.mark.parametrize(
    ("language", "source"),
    [
        ("slow", 'func f(n) {\nvar has = n != null\nif has { print(n + "!") }\n}\nf(null)'),
        ("slow", 'var n = null\nvar lacks = !n\nif !lacks { print(n + "!") }'),
        ("ysharp", "var n = null; var has = n != null; if has then do println n.length(); end"),
        ("ysharp", "var n = null; var a = [n != null]; if a.get(0) then do println n.size(); end"),
        ("bosscript", "var x; var o = {ima: x != nedefinisano}; ako (o.ima) { x.a; }"),
        ("bosscript", "var x; var o = {ima: postoji(x) && x.a > 1}; ako (o.ima) { x.a; }"),
        ("bosscript", "var x; var o = {}; o.ima = postoji(x); ako (o.ima) { x.a; }"),
        ("bosscript", 'var x = "a", n = []; n.dodaj(tipOd(x)); ako (n[0] == "broj") { x * 2; }'),
        ("bosscript", "tip T { ima: logički; } var x; var t = T(postoji(x)); ako (t.ima) { x.a; }"),
        ("bosscript", "var x; var ima = postoji(x); ispis(postoji(x)); x.«unknown-member:a»;"),
    ],
)
def test_a_flag_that_holds_a_test_is_a_guard(language, source):
    assert_marks(source, language)


@pytest.mark.parametrize(
    ("language", "source", "advice"),
    [
        ("bosscript", TEXT + 'ako (t != "da" || "ne") {}', '`t != "da" && t != "ne"`'),
        ("bosscript", TEXT + 'ako (t == "da" || "ne") {}', '`t == "ne"`'),
        ("bosscript", TEXT + 'ako (t[0] >= "a") {}', "only numbers are smaller"),
        ("bosscript", 'var n = ["Ana", "Edo"]; ispis(n[0] > n[1]);', "only numbers are smaller"),
        ("bosscript", "ispis(unos() > unos());", "`brojOd(unos())`"),
        (
            "bosscript",
            "var n = [1]; za svako (i od 0 do n.dužina) => ispis(n[i + 1]);",
            "dužina - 2",
        ),
        ("bosscript", "model M { konstruktor() {} } ispis(novi M());", "just call the model"),
        ("slow", 'print(int("1" + "2"))', '`(("1" + "2") as int)`'),
        ("ysharp", "class N { constructor() do this.v = 1; end } println new N();", "`var v;`"),
        ("lolcode", "HOW IZ I f YR x\nFOUND YR x\nIF U SAY SO\nVISIBLE I IZ f 5 MKAY", "'YR 5'"),
        ("lolcode", "I HAS A x ITZ 1\nx = x + 2\nVISIBLE x", "`R SUM OF x AN 2`"),
    ],
)
def test_the_advice_fits_the_mistake(language, source, advice):
    [found] = (each for each in check(source, language) if each.severity != "hint")
    assert advice in found.full_text(SourceText(source), "en")
