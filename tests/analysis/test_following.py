"""Values are followed through the whole program, and a report tells their way."""

import pytest

from korak.analysis.project.workspace import Workspace
from korak.languages import by_id
from tests.analysis.marks import assert_marks
from tests.programs import flows
from tests.support import check, output, with_fix
from tests.syntax.shapes import diagnostic_shape

COUNT = "funkcija broji(n) { za svako (i od 1 do n) => ispis(i); }\n"
LOOP = "za svako (i od 1 do «for-bounds-type:{}») {{}}"


@pytest.mark.parametrize(
    "marked",
    [
        "funkcija f(n) { " + LOOP.format("n") + " } f(unos());",
        "funkcija f(n) { za svako (i od 1 do n) {} } f(3); f(«for-bounds-type:unos()»);",
        'funkcija f(n) { ako (n > 0) { vrati f(n - 1); } vrati "a"; } ' + LOOP.format("f(3)"),
        "var n = []; n.dodaj(unos()); var m = [1]; m[0] = 0; " + LOOP.format("n[0]"),
        "var o = {}; o.kraj = unos(); " + LOOP.format("o.kraj"),
        "[unos()].zaSvaki(funkcija(n) { " + LOOP.format("n") + " });",
        "model M { konstruktor(k) { @k = k; } } " + LOOP.format("M(unos()).k"),
        'var k = ""; funkcija f() { k = unos(); } f(); ' + LOOP.format("k"),
        'funkcija f(k) => k.«unknown-member:naslv»; f({naslov: "a"});',
        'funkcija isto(x) => x; ispis(isto(1) * 2, isto("a").dužina);',
    ],
)
def test_bosscript(marked):
    assert_marks(marked)


@pytest.mark.parametrize(
    ("language", "marked"),
    [
        ("slow", 'func f(n) { return «operand-type:n - 1» }\nf("a")'),
        ("ysharp", "function f(n) do return «operand-type:n * 2»; end f(input());"),
        (
            "lolcode",
            "HAI\nHOW IZ I f YR n\nVISIBLE «operand-type:n»\nIF U SAY SO\nI IZ f YR NOOB MKAY\nKTHXBYE",
        ),
    ],
)
def test_the_other_languages(language, marked):
    assert_marks(marked, language)


def test_a_report_tells_the_way_and_its_fix_mends_the_source():
    source = COUNT + "var n = unos();\nbroji(n);\nbroji(n);\n"
    [found] = check(source)
    assert [source[each.start : each.end] for each in found.related] == ["n", "unos()"]
    mended = with_fix(source, found.fixes[0])
    assert "brojOd(unos())" in mended and output(mended, "1\n").split() == ["1", "1"]


def test_the_source_is_left_alone_if_it_is_needed_as_text():
    source = COUNT + 'var n = unos();\nako (n != "kraj") { broji(n); }\n'
    [found] = check(source)
    assert all("brojOd(unos())" not in with_fix(source, each) for each in found.fixes)


@pytest.mark.parametrize("seed", range(1, 7))
def test_removing_and_restoring_lines_gives_what_a_fresh_start_gives(seed):
    text, workspace = flows.generate(seed).main, Workspace()
    module = workspace.open("untitled", text, by_id("bosscript"))
    lines = text.splitlines(keepends=True)
    for number in range(0, len(lines), 5):
        start, line = len("".join(lines[:number])), lines[number]
        for end, new in ((start + len(line), ""), (start, line)):
            module.edit(start, end, new)
            kept, fresh = workspace.diagnostics(module), check(module.source.text)
            assert list(map(diagnostic_shape, kept)) == list(map(diagnostic_shape, fresh))
