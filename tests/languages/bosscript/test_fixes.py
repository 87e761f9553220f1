"""Each mistake gives one diagnostic, and its fix gives a clean program.

In a case, `«wrong→mended»` is what the fix changes.
"""

import re

import pytest

from korak.analysis.project.workspace import Workspace
from korak.languages import by_id
from korak.reporting.diagnostics import apply_edits
from korak.reporting.messages import LOCALES
from korak.source.text import SourceText
from tests.support import check

CHANGE = re.compile(r"(?s)«(.*?)→(.*?)»")
ABOVE = "// 😋\nvar iznad = 1;\nfunkcija ranije() => iznad;\n"
MODEL = "model M {\nkonstruktor() {}\njavno {\nvar polje = 1;\nfunkcija metoda() {\n%s\n}\n}\n}\n"
PLACES = {"alone": "%s", "below": ABOVE + "%s\n", "in a method": ABOVE + MODEL}

SAFE = [
    "ispis(«function→funkcija»(a) { vrati a; });",
    '«do→radi» {} dok (unos() == "");',
    "ispis(1)«→;»\nispis(2);",
    "var x = 1; «x++→++x»;",
    "ispis(«'a'→\"a\"»);",
    'ispis(«„a“→"a"»);',
    '«if→ako» (unos() == "") { ispis(1); }',
    'ako (unos() == "") {} «else→inače» {}',
    'ako (unos() == "") {} «inače→ili» ako (unos() == "") {}',
    '«while→dok» (unos() == "") {}',
    "«for→za svako» (i od 1 do 3) { ispis(i); }",
    "«→za »svako (i od 1 do 3) { ispis(i); }",
    "«function→funkcija» f() {} f();",
    "funkcija f(a) { «return→vrati» a; } f(1);",
    "funkcija f(a) { «return→vrati» (a); } f(1);",
    "funkcija f() { «return→vrati se»; } f();",
    "funkcija f() { vrati«→ se»; } f();",
    "dok (tačno) { «break→prekid»; }",
    "ispis(«true→tačno»);",
    "ispis(«null→nedefinisano»);",
    "«let→var» a = 1; ispis(a);",
    "«print→ispis»(1);",
    "«console.log→ispis»(1);",
    "model A { konstruktor() {} } ispis(«new →»A());",
    "ispis({f: funkcija() => «this.→@»x});",
    'za svako (i od 1 do «"10"→10») { ispis(i); }',
    'za svako (i od 1 do«"10"→ 10 »korak 2) { ispis(i); }',
    'ispis(3 -«"-2"→ -2»);',
]
OFFERED = [
    "«for (let i = 0; i < 3; i++)→za svako (i od 0 do 2)» { ispis(i); }",
    "za svako (i od 1 do 3) «→{ »ispis(i);«→ }»",
    "var x = 1; ako (x «=→==» 2) { ispis(x); }",
    "var x = 1; ako (x «=→==» 2 && x > 1) {}",
    "var x = tačno; ako (x «=→==» netačno) { ispis(x); }",
    "var x = 1; ako (x«→ != 0») {}",
    "var x = [1]; ako (x«→.dužina > 0») {}",
    "var x = {}; ako («x→postoji(x)») {}",
    "var x = nasumični(); ako (x == 1 || «→x == »2) {}",
    "var x = 1; ako (0 < x «→&& x »< 9) {}",
    'ako («"tačno"→tačno») {}',
    "var n = «unos()→brojOd(unos())»; za svako (i od 1 do n) { ispis(i); }",
    "var n = unos(); ispis(n.dužina); za svako (i od 1 do «n→brojOd(n)») { ispis(i); }",
    "var «a = unos(), b = unos()→a = brojOd(unos()), b = brojOd(unos())»; ispis(a * b);",
    'var a = 1; ispis(a«→.tekst()» + " KM");',
    'ispis(1 + «"5"→5»);',
    'funkcija f(t: tekst) => t; f(«1→"1"»);',
    "funkcija f() => 1; ispis(f«→()» * 2);",
    "var n = [1]; za svako (i od 1 do n«→.dužina») { ispis(i); }",
    "ispis(2«→ * »(1 + 1));",
    "za svako (i od 10 do 1 korak «1→-1») { ispis(i); }",
    "za svako (i od 1 do 10 korak«-→ »1) { ispis(i); }",
    "za svako (i od 1 do 10« korak 0→») { ispis(i); }",
    "var x = 0;\ndok (x < 3) {\n    ispis(x);«→\n    ++x;»\n}",
    "var x = 0; dok (x < 3) «=>→{» ispis(x);«→ ++x; }»",
    "var x = 9; dok (x > 1) { «++→--»x; }",
    "var n = [1]; za svako (i od 0 do n.«dužina→zadnji()») { ispis(n[i]); }",
    'var t = "ab"; za svako (i od 0 do t.dužina«→ - 1») { ispis(t[i]); }',
    "var godine = 1; ispis(godine, «godnie→godine»);",
    "«ispisi→ispis»(1);",
    "ispis(«Tačno→tačno»);",
    "ispis([1].«length→dužina»);",
    "ispis(«len([1])→([1]).dužina»);",
    'ispis(«parseInt→brojOd»("1"));',
    "funkcija f(a: «int→broj») => a; f(1);",
    'paket "«Matematika→matematika»";',
    "«konst→var» a = 1; a = 2; ispis(a);",
]
# These hold only as whole files.
SAFE_FILES = [
    '«→paket "matematika";\n»' + ABOVE + MODEL % "ispis(korijen(4));",
    MODEL % "ispis(«→@»polje);",
]
OFFERED_FILES = [
    '«→paket "matematika";\n»' + ABOVE + "ispis(«Math.sqrt→korijen»(4));",
    '«→paket "matematika";\n»' + ABOVE + "ispis(pi);",
    'paket "matematika";\nispis(«sqrt→korijen»(4));',
    ABOVE + "«→var »max = 5;",
    "model A { konstruktor() {} }\nmodel B < A { konstruktor() { «super→prototip»(); } }",
]
CASES = [
    *((place % case, case in SAFE) for case in SAFE + OFFERED for place in PLACES.values()),
    *((case, case in SAFE_FILES) for case in SAFE_FILES + OFFERED_FILES),
]


@pytest.mark.parametrize(("case", "is_safe"), CASES)
def test_a_fix_mends_its_mistake(case, is_safe):
    for line_end in ("\n", "\r\n"):
        wrong, mended = (CHANGE.sub(side, case).replace("\n", line_end) for side in (r"\1", r"\2"))
        [found] = check(wrong)
        fix = found.fixes[0]
        assert (apply_edits(wrong, fix.edits), fix.safe) == (mended, is_safe)
        for each in found.fixes:
            assert check(apply_edits(wrong, each.edits)) == []
    for locale in LOCALES:
        assert found.full_text(SourceText(wrong), locale) and fix.title.render(locale)


@pytest.mark.parametrize("case", SAFE + OFFERED)
def test_a_fix_moves_with_its_code(case):
    wrong, mended = (CHANGE.sub(side, ABOVE + MODEL % case) for side in (r"\1", r"\2"))
    workspace = Workspace()
    module = workspace.open("untitled", wrong, by_id("bosscript"))
    workspace.diagnostics(module)
    for old, new in (("iznad = 1", "iznad = 1000"), ("polje = 1", "polje =\n2")):
        start = module.source.text.index(old)
        module.edit(start, start + len(old), new)
        mended = mended.replace(old, new)
        [found] = workspace.diagnostics(module)
    for edit in sorted(found.fixes[0].edits, key=lambda edit: edit.start, reverse=True):
        module.edit(edit.start, edit.end, edit.text)
    assert (module.source.text, workspace.diagnostics(module)) == (mended, [])


@pytest.mark.parametrize(
    ("program", "other"),
    [
        ("za svako (i od 1 do 3) ispis(i);", "za svako (i od 1 do 3) => ispis(i);"),
        ("za svako (i od 3 do 1 korak 1) {}", "za svako (i od 3 do 1) {}"),
        ('ispis(1 + "5");', 'ispis("1" + "5");'),
    ],
)
def test_a_second_reading_has_its_own_fix(program, other):
    [found] = check(program)
    assert apply_edits(program, found.fixes[1].edits) == other
    assert not any(fix.safe for fix in found.fixes)


@pytest.mark.parametrize(
    "program",
    [
        "var x = 1; ispis(x++);",
        "ispis(break);",
        "break;",
        "return;",
        "ispis(this.x);",
        "ispis(input);",
        'dok (unos() == "") { continue; }',
        "ako (1) {}",
        "var x = 1; ako (x /* = */ = 2) {}",
        'ako (unos() == "") x = 1;',
    ],
)
def test_no_fix_is_offered_where_it_would_not_help(program):
    [found] = check(program)
    assert not found.fixes
