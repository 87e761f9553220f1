"""A hidden tab or line end is reported only in text that is used as a path."""

import pytest

from korak.reporting.diagnostics import apply_edits
from tests.support import check

IO = 'paket "IO";\n'


def warnings(source, language="bosscript"):
    return [each for each in check(source, language) if each.code == "path-escape"]


@pytest.mark.parametrize(
    "use",
    [
        "ispis(Datoteka(%s));",
        'Datoteka("a").premjesti(%s);',
        'ispis(Datoteka((%s + unos()) + ".txt"));',
        "funkcija f() { var p = %s; vrati Datoteka(p); }",
        "konst p = %s;\nispis(1);\nispis(Datoteka(p));",
        "var a = 1, p = %s;\nispis(Datoteka(p), a);",
        "paket %s;",
    ],
)
def test_the_warning_and_its_fix(use):
    source = IO + use % r'"C:\temp\\Ana\Moje\novi.boss"'
    [warning] = warnings(source)
    [fix] = warning.fixes
    assert warning.severity == "warning"
    assert apply_edits(source, fix.edits) == IO + use % '"C:/temp/Ana/Moje/novi.boss"'


def test_a_network_path_keeps_its_start():
    source = IO + r'ispis(Datoteka("\\skola\razred"));'
    assert '"//skola/razred"' in apply_edits(source, warnings(source)[0].fixes[0].edits)


def test_another_language():
    assert len(warnings('const fs = import("fs")\nprint(fs.read("a\\novi"))\n', "slow")) == 1


@pytest.mark.parametrize(
    "source",
    [
        r'ispis("a:\tb", "Ime:\n", "C:\temp\novi.txt");',
        r'var t = "a:\tb"; Datoteka("a.txt").postaviTekst(t + "Ime:\n");',
        r'ispis(Datoteka("C:\\temp\\novi.txt"), Datoteka("C:/temp/novi.txt"));',
        r'ispis(Datoteka("a\nb".razdvoji("\n")[0]), Datoteka(unos("Ime:\n")));',
        r'var p = "Ime:\n"; p = unos(p); ispis(Datoteka(p));',
        r'funkcija f(putanja) { ispis(putanja); } f("a:\tb");',
    ],
)
def test_ordinary_text_is_left_alone(source):
    assert check(IO + source) == []
