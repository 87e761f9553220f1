import pytest

from korak.source.text import SourceText
from tests.analysis.marks import assert_marks
from tests.support import check


@pytest.mark.parametrize(
    "marked",
    [
        'za svako (i od «for-bounds-type:"1"» do «for-bounds-type:[2]» korak 1) {}',
        "za svako (i od 1 do 2 korak «for-bounds-type:unos()») {}",
        "za svako (i od 1 do «for-bounds-type:0 / 0») {}",
        "var n; za svako (i od 1 do «for-bounds-type:n») {}",
        'funkcija a() => b(); funkcija b() => ""; za svako (i od 1 do «for-bounds-type:a()») {}',
        "funkcija f(t: tekst) { za svako (i od 1 do «for-bounds-type:t + 1») {} }",
        'var n = "1"; ako (unos() == "") { n = 1; } za svako (i od 1 do n) {}',
        'var n = ""; za svako (a od 1 do 2) { ako (a > 1) { za svako (i od 1 do n) {} } n = 1; }',
        'var n = ""; probaj { n = 1; unos(); n = ""; } spasi { za svako (i od 1 do n) {} }',
    ],
)
def test_bounds(marked):
    assert_marks(marked)


@pytest.mark.parametrize(
    "marked",
    [
        "«infinite-loop:za svako (i od 10 do 1 korak 1)» { prekid; }",
        "«infinite-loop:za svako (i od 1 do 1 korak 0)» {}",
        "za svako (i od 1 do 1 korak -1) {}",
        "var n = [1, 2]; «infinite-loop:za svako (i od n.zadnji() do 0 korak 1)» {}",
        "var i = 0; radi { ispis(i); } «infinite-loop:dok (i < 3)»;",
        "var n = [1], i = 0; «infinite-loop:dok (i < n.dužina)» => ispis(n[i]);",
        "var n = [1], i = 0; dok (i < n.dužina()) => n.izbaci();",
        "funkcija f(n) { «infinite-loop:dok (0 < n)» { n = n + 2; } }",
        "var i = 0; «infinite-loop:dok (i != 3)» { --i; }",
        "var i = 0; dok (i != 3) { ++i; }",
        "var i = 0; dok (i < 3) { --i; i += 2; }",
        "var i = 0, n = 3; dok (i < n) { --i; n -= 2; }",
        "var i = 0, j = 0; dok (i < 3 && j < 3) { ++j; }",
        "var i = 0, j = 0; «infinite-loop:dok (i < 3 || j < 3)» { ++j; }",
        "var i = 5; dok (i < 3) {}",
        'var i = 0; dok (i < 3) { ako (unos() == "") { prekid; } }',
        'var i = 0; dok (i < 3) { izazoviGrešku("x"); }',
        'funkcija f() { izazoviGrešku("x"); } var i = 0; dok (i < 3) { f(); }',
        'dok (unos() != "") {}',
        "dok (nasumični() < 50) {}",
        "var a = [1], b = []; dok (a != b) { b.dodaj(1); }",
        "var i = 0; «infinite-loop:dok (tačno)» { ++i; }",
        "dok (tačno) { ispis(1); }",
    ],
)
def test_endless(marked):
    assert_marks(marked)


def test_text_that_a_loop_compares_is_no_counter():
    found = check('var i = "a"; dok (i < 3) {}')
    assert "operand-type" in [each.code for each in found]
    assert not any("++" in edit.text for each in found for fix in each.fixes for edit in fix.edits)


@pytest.mark.parametrize(
    "source",
    ["za svako (i od 10 do 1 korak 1) {}", "var i = 10; dok (i > 1) { ++i; }"],
)
def test_an_endless_loop_says_why_in_numbers(source):
    (found,) = check(source)
    assert found.full_text(SourceText(source), "en").splitlines()[:2] == [
        "Warning: Possible unintentional infinite loop",
        "it starts at 10, moves by +1, and never gets down to 1",
    ]
