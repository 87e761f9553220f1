"""A syntax error names its cause, once, and its fix gives what was meant; or it has no fix.

In a case, `«wrong→mended»` is what the fix changes.
"""

import re

import pytest

from korak.reporting.diagnostics import Severity, apply_edits
from korak.source.text import SourceText
from tests.support import check, output

CHANGE = re.compile(r"(?s)«(.*?)→(.*?)»")
ABOVE = {
    "bosscript": "var a = nasumični(); var b = nasumični(); var n = [1];\n",
    "slow": 'var a = len("a")\nvar b = len("b")\nvar n = [1]\n',
    "ysharp": "var a = Math.random(); var b = Math.random(); var n = [1];\n",
    "lolcode": "I HAS A x ITZ 1, I HAS A y ITZ 2\n",
}
CASES = {
    "bosscript": [
        ("var c = (a + b) // 2\nispis(c);", "'//' does not divide"),
        ("ispis((a + b) // 2);", "'//' does not divide"),
        ("var c = a // b\nispis(c);", "if you meant to divide"),
        ("ispis(a + b)«→;» // 5\nispis(a);", "Missing ';'"),
        ("var c = a«→;» // ovo je komentar", "Missing ';'"),
        ("ako (a «=>→>=» 4.5) {}", "Write '>='"),
        ("ako (a «> =→>=» 4) {}", "without a space"),
        ("var c = a => 4;", "to compare, write '>='"),
        ("n.primijeni(«s →funkcija(s) »=> s + 1);", "funkcija(s) =>"),
        ("var o = [\n  {a: 1}«→,»\n  {a: 2}\n];", "Missing ','"),
        ("var o = [\n  [1, 2]«→,»\n  [3, 4]\n];", "need ','"),
        ("var o = «[1; 2; 3]→[1, 2, 3]»;", "need ','"),
        ("var o = «{1, 2}→[1, 2]»;", "square brackets"),
        ('var o = {«X-Oznaka→"X-Oznaka"»: 1};', "needs quotes"),
        ("funkcija f(«int x, int k→x, k») { vrati x + k; }", "no type stands before"),
        ("funkcija f(broj x) { vrati x; }", "`x: broj`"),
        ("funkcija f(x broj) { vrati x; }", "`x: broj`"),
        ("funkcija f(x = 1) { vrati x; }", "each call gives it one"),
        ("«double→var» c = 0;", "no type stands before"),
        ("«fun→funkcija» f() {} f();", "`funkcija f()`"),
        ("«int f(int x)→funkcija f(x)» { vrati x; }", "`funkcija f(x)`"),
        ("model M { konstruktor() {} javno { «→funkcija »f() {} } }", "`funkcija f()`"),
        ("var t = a > 1; «akko→ako»(t) {}", "did you mean 'ako'"),
        ("var t = a > 1; «if→ako»(t) {}", "'if' is written 'ako'"),
        ("var moje ime = 1;", "one word"),
        ("za svako (r «in range(3)→od 0 do 2») { ispis(r); }", "A counting loop"),
        ("za svako (r «in range(9, 0, -2)→od 9 do 1 korak -2») {}", "A counting loop"),
        ("za svako (r in range(0)) {}", "A counting loop"),
        ("for (let r of n) { ispis(r); }", "n.zaSvaki(funkcija(r)"),
        ("za svako «i od 1 do 3→(i od 1 do 3)» {}", "round brackets"),
        ("za svako (i od 1 «to→do» 3) {}", "Write 'do'"),
        ('ispis(«f"{a} i {a + b}."→"" + a + " i " + (a + b) + "."»);', "join them"),
        ('ispis(f"{a:.2f}");', "join them"),
        ('ispis("Zbir "«→,» a«→,» " KM");', "need ','"),
        ('var t = "Zbir " «→+ »a;', "join the text"),
        ('ispis("Rekao je "zdravo" meni");', "a quote inside a text"),
        ("ispis(Zdravo svijete);", "put them in double quotes"),
        ("ispis« a→(a)»;", "round brackets"),
        ("ispis(a «–→-» b);", "from a document"),
        ("ako (a > 3«,→.»5) {}", "with a point"),
        ("ispis(2 * (3«,→.»5));", "with a point"),
        ("var c = (3«,→.»5) / a;", "with a point"),
        ("var c = (3,5);", "',' cannot stand here"),
        ("n.primijeni(funkcija(x) => (3,5));", "',' cannot stand here"),
        ("var c: broj«?→ || nedefinisano» = 1;", "`|| nedefinisano`"),
        ("funkcija f(x: tekst || broj[]«?→ || nedefinisano») => x;", "without '?'"),
        ("tip T {} funkcija f(): T«?→ || nedefinisano» { vrati T(); }", "without '?'"),
        ("funkcija f(x, y?: broj) => x;", "cannot be made optional"),
        ("ako (a > 1 «and→&&» b > 1) {}", "Write '&&'"),
        ("ako (a > 1 «ili→||» b > 1) {}", "Write '||'"),
        ("ako («not →!»postoji(a)) {}", "'not' is written '!'"),
        ("ako (not a > 1) {}", "'not' is written '!'"),
        ("ako «→(»(a > 1) && (b > 1)«→)» {}", "one pair of brackets"),
        ("ako (a > 1)«;→» { ispis(1); } inače {}", "This ';' ends"),
        ("ako (a > 1) {}«;→» inače {}", "This ';' ends"),
        ("dok (a > 1)«;→» { --a; }", "This ';' ends"),
        ("funkcija f()«;→» {}", "This ';' ends"),
        ("ako (a > 1) {} inače (a < 1) {}", "takes no condition"),
        ("if a > 1:\n    ispis(1);", "does not begin with ':'"),
        ("var c = a > 1 ? 1 : 2;", "two branches"),
        ("var c = (a + b * 2;", "Missing ')'"),
        ("var c = brojOd(a / 2;", "Missing ')'"),
        ("ispis(a / 2«→)»;", "Missing ')'"),
        ("n[0«→]» = 1;", "Missing ']'"),
        ("var c = a++;", "a statement of its own"),
    ],
    "slow": [
        ("if a > 1 «or→||» b > 1 {}", "Write '||'"),
        ("if a «=>→>=» 1 {}", "Write '>='"),
        ("if a > 1 {\n} «elif→else if» a < 1 {\n}", "Write 'else if'"),
        ("«def→func» f(x) { return x }", "`func f(x)`"),
        ("«//→#» a remark", "A comment"),
        ('print(«f"x {a}"→"x " + (a as str)»)', "join them"),
        ("for «(i in n)→i in n» { print(i) }", "A loop is written"),
        ("for (var i = 0; i < 3; i++) { print(i) }", "range(10)"),
        ('var o = [{"a": 1}«→,» {"a": 2}]', "Missing ','"),
        ("var c = a++", "a statement of its own"),
        ("var c = 2 * (3«,→.»5)", "with a point"),
    ],
    "ysharp": [
        ("var c = (a + b) // 2\nprintln c;", "'//' does not divide"),
        ("if a > 1 «and→&&» b > 1 then do end", "Write '&&'"),
        ("if (a > 1) { println 1; }", "then do … end"),
        ("while a > 1«;→» do a--; end", "This ';' ends"),
        ("function f(«int →»x) do return x; end", "no type stands before"),
        ("«#→//» a remark", "A comment"),
        ('println("x", a);', "only one value"),
        ("println a ** 2;", "Math.pow"),
    ],
    "lolcode": [
        ("VISIBLE «DIFFERENCE→DIFF» OF x AN y", "Write 'DIFF OF'"),
        ("VISIBLE «QUOSHENT→QUOSHUNT» OF x AN y", "Write 'QUOSHUNT OF'"),
        ("BOTH «SAME→SAEM» x AN y", "Write 'BOTH SAEM'"),
        ("VISIBLE SUM OF x «AND→AN» y", "Write 'AN'"),
        ("VISIBLE SUM«→ OF» x AN y", "Write 'SUM OF'"),
        ("I «HAVE→HAS» A z\nVISIBLE z", "Write 'I HAS A'"),
        ("WIN, O RLY?\nYA RLY\nNO «WAY→WAI»\nOIC", "Write 'NO WAI'"),
        ("HOW «IS→IZ» I f\nIF U SAY SO", "Write 'HOW IZ I'"),
        ("IM IN «YOUR→YR» l\nGTFO\nIM OUTTA YR l", "Write 'YR'"),
        ("I HAS A z «=→ITZ» 1", "Write 'ITZ'"),
        ("x «=→R» 2", "Write 'R'"),
        ("x ITZ 2", "`x R …`"),
        ("VISIBLE «x + y→SUM OF x AN y»", "with words"),
        ("«//→BTW» a remark", "A comment"),
    ],
}


def problems(text, language):
    return [each for each in check(text, language) if each.severity != Severity.HINT]


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("language", "case", "words"), [(name, *row) for name, rows in CASES.items() for row in rows]
)
def test_a_slip_is_named_and_mended(language, case, words, line_end):
    text = (ABOVE[language] + case).replace("\n", line_end)
    wrong, mended = (CHANGE.sub(side, text) for side in (r"\1", r"\2"))
    [found] = problems(wrong, language)
    assert words in found.full_text(SourceText(wrong), "en")
    assert found.full_text(SourceText(wrong), "bs").startswith("Greška u pisanju: ")
    fixed = [apply_edits(wrong, fix.edits) for fix in found.fixes]
    assert fixed == ([] if wrong == mended else [mended])
    assert not any(each.code == "syntax" for text in fixed for each in check(text, language))


@pytest.mark.parametrize(
    ("language", "head", "codes"),
    [
        ("bosscript", 'za svako (i od "a" do 3)\n', ["for-bounds-type"]),
        ("bosscript", "dok (1)\n", ["condition-type"]),
        ("bosscript", "var x = 0;\ndok (x < 3)\n", []),
        ("bosscript", "var x = 0;\ndok (x < 3)\nispis(x);\n++x;", []),
        ("bosscript", "dok (tačno)\n", []),
        ("slow", "for i in 5\n", ["not-iterable"]),
        ("slow", "var x = 0\nwhile x < 3\n", []),
        ("slow", "for i in range(3):\n    print(i)\n", []),
        ("ysharp", 'for var i in 0.."a"\n', ["for-bounds-type"]),
        ("ysharp", "for var i = 0; i < 3;\n", []),
        ("ysharp", "var x = 0;\nwhile x < 3\n", []),
    ],
)
def test_a_head_is_checked_without_its_body_but_the_body_is_not(language, head, codes):
    assert sorted(each.code for each in problems(head, language)) == [*codes, "syntax"]


@pytest.mark.parametrize(
    ("language", "program", "printed"),
    [
        ("bosscript", 'ispis(2__500, " ", 25_, " ", 1_.2_5, " ", 1e1_);', "2500 25 1.25 10\n"),
        ("bosscript", "funkcija f(a: niz[]) => a.dužina;\nispis(f([7, 8]), f([[1]]));", "21\n"),
        ("bosscript", "ako (tačno); ako (netačno) {} inače { ispis(1); }", "1\n"),
        ("lolcode", 'HAI\nVISIBLE "Age:" \nVISIBLE "a:"b::"\nKTHXBYE', 'Age:\na"b:\n'),
        ("lolcode", "I HAS A PRODUCT ITZ 1, I HAS A OF ITZ 2\nVISIBLE PRODUCT OF", "12\n"),
        ("lolcode", 'I HAS A SRS "AND" ITZ 1\nVISIBLE AND 2', "12\n"),
    ],
)
def test_what_only_looks_like_a_slip_runs(language, program, printed):
    assert output(program, language=language) == printed
