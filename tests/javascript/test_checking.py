"""The checker's rules for a file that is meant for the web."""

from pathlib import Path

import pytest

from korak.analysis.project.workspace import Workspace
from korak.languages.bosscript import BOSSCRIPT
from tests.support import check, run

WEB = 'paket "./platno.js" {nacrtaj};\n'


def reports(diagnostics):
    return [
        f"{each.severity.name} {each.code}" for each in diagnostics if each.severity.name != "HINT"
    ]


@pytest.mark.parametrize(
    "source",
    [
        WEB + "nacrtaj(korijen(pi), JSONTekst([1]));",
        WEB + 'document.title = "a"; setTimeout(funkcija() => alert(Math.PI), 1);',
        WEB + 'paket "three" {Scene}; paket "./a/moj-modul.mjs"; ispis(Scene, moj_modul.x);',
        WEB + "var e = 1, min = 2; funkcija f() => e + min; ispis(f());",
        "`const širina = 9`; ispis(širina + 1);",
        "funkcija f() => kasnije; `let kasnije = 1`; ispis(f());",
        'var x = "a"; `x = 1`; ispis(x * 2);',
        "funkcija f() { var x; `x = 1`; vrati x * 2; } ispis(f());",
        "funkcija f() { konst o = {}; `o.a = 1`; vrati o.a * 2; } ispis(f());",
        'konst n = ["a"]; `n[0] = 1`; ispis(n[0] * 2);',
        "var radi_ = tačno; `setTimeout(() => radi_ = false)`; dok (radi_) { `await 0`; }",
        "dok (tačno) { `if (Math.random() < 0.5) break`; }",
        "funkcija f(): broj { `return 1`; } funkcija g() { `return 1`; } ispis(f() + g() * 2);",
        "funkcija f(n) { `if (n < 0) return`; f(n - 1); } f(3);",
        "model M { konstruktor() { `this.x = 1`; } } ispis(M().x + 1);",
        WEB + "var o = {}; nacrtaj(o); ispis(o.širina * 2);",
        WEB + "var o = {}; tuđa(o); ispis(o.širina * 2); `tuđa`;",
        WEB
        + 'var n; addEventListener("x", funkcija(d) { n = d; }); setTimeout(funkcija() => n * 2, 1);',
        (Path(__file__).parents[2] / "examples/web/kocka.boss").read_text("utf-8"),
    ],
)
def test_no_report(source):
    assert reports(check(source)) == []


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (WEB + "nacrtja();", "WARNING undefined-name"),
        ('paket "./m.js"; m(); n();', "WARNING undefined-name"),
        ("`1`; ispis(dokument);", "WARNING undefined-name"),
        (WEB + 'korijen("9");', "ERROR type-mismatch"),
        (WEB + 'paket "nema.boss";', "ERROR unresolved-import"),
        ('`let y`; var x = "a"; ispis(x * 2);', "ERROR operand-type"),
        ("ispis(document);", "ERROR undefined-name"),
        ("ispis(korijen(4));", "ERROR undefined-name"),
        ('paket "matematka";', "ERROR unresolved-import"),
    ],
)
def test_what_is_still_reported(source, expected):
    assert reports(check(source)) == [expected]


def test_the_rules_follow_an_edit():
    workspace, source = Workspace(), 'paket "three" {Scene};\nispis(document, Scene);\n'
    module = workspace.open("untitled", source, BOSSCRIPT)
    before = reports(workspace.diagnostics(module))
    assert before == ["ERROR unresolved-import", "ERROR undefined-name"]
    module.edit(len(source), len(source), "`1`;")
    assert reports(workspace.diagnostics(module)) == []
    module.edit(len(source), len(source) + 4, "")
    assert reports(workspace.diagnostics(module)) == before


def test_running_says_that_a_module_needs_translating():
    assert "korak js" in run(WEB).errors[0]
