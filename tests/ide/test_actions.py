"""Quick fixes, fix-all and refactorings, each seen by applying it."""

from pathlib import Path

import pytest

from korak.ide.fixes import fix_all, quick_fixes
from korak.ide.refactorings import refactorings_at
from korak.reporting.diagnostics import Diagnostic, Edit, Fix, apply_edits
from korak.reporting.messages import VERBATIM
from korak.syntax import tree
from tests.ide.fixture import fixture


def diagnostics(snapshot):
    return snapshot.workspace.diagnostics(snapshot.module)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ispis('a', '$0b');", ["ispis('a', \"b\");"]),
        ("$0ispis(1)\nispis(2)\n", ["ispis(1);\nispis(2)\n"]),
        ("$0ispis(1);\nispis(2)\n", []),
    ],
)
def test_quick_fixes_are_those_at_the_cursor_or_else_on_its_line(text, expected):
    snapshot, at = fixture(text)
    found = quick_fixes(snapshot.source, diagnostics(snapshot), at, at)
    assert [apply_edits(snapshot.text, each.fix.edits) for each in found] == expected


def test_one_fix_for_two_mistakes_is_offered_once():
    snapshot, _ = fixture("korijen(4); korijen(9);")
    [found] = quick_fixes(snapshot.source, diagnostics(snapshot), 0, len(snapshot.text))
    assert len(found.mends) == 2


def test_fix_all_imports_once_and_leaves_guesses_alone():
    snapshot, _ = fixture("korijen(4);\nkorijen(9);\nvar ime = 'a'\nispis(imee);\n")
    assert apply_edits(snapshot.text, fix_all(diagnostics(snapshot))) == (
        'paket "matematika";\nkorijen(4);\nkorijen(9);\nvar ime = "a";\nispis(imee);\n'
    )


def test_fix_all_takes_a_fix_whole_or_not_at_all():
    def mended_by(*edits):
        fix = Fix(VERBATIM(text=""), *(Edit(*each) for each in edits), safe=True)
        return Diagnostic("syntax", 0, 0, VERBATIM(text=""), fixes=[fix])

    found = [
        mended_by((1, 4, "X")),
        mended_by((0, 0, "("), (2, 2, ")")),
        mended_by((3, 5, "Y")),
        mended_by((4, 4, ";")),
        mended_by((4, 4, ",")),
    ]
    assert apply_edits("abcdef", fix_all(found)) == "aX;ef"


def rewritten(text):
    snapshot, offset = fixture(text)
    return [apply_edits(snapshot.text, each.edits) for each in refactorings_at(snapshot, offset)]


@pytest.mark.parametrize(
    ("arrow", "block"),
    [
        ("$0funkcija f(a) => a + 1;", "$0funkcija f(a) {\n    vrati a + 1;\n}"),
        ("f($0funkcija() => {a: 1}, 2);", "f($0funkcija() {\n    vrati {a: 1};\n}, 2);"),
        ("$0dok (a) => f();\r\n", "$0dok (a) {\r\n    f();\r\n}\r\n"),
        (
            "{\n$0\tza svako (i od 1 do 3) => ako (a) {\n\t\tf();\n\t}\n}",
            "{\n$0\tza svako (i od 1 do 3) {\n\t\tako (a) {\n\t\t\tf();\n\t\t}\n\t}\n}",
        ),
        ('$0funkcija f() => "a\n    b";', '$0funkcija f() {\n    vrati "a\n    b";\n}'),
        (
            "$0funkcija f(g: (broj) => broj) => 1 /* a */ + 2;",
            "$0funkcija f(g: (broj) => broj) {\n    vrati 1 /* a */ + 2;\n}",
        ),
        (
            "model M { javno {\n  $0funkcija f() => @a;\n} }",
            "model M { javno {\n  $0funkcija f() {\n    vrati @a;\n  }\n} }",
        ),
    ],
)
def test_an_arrow_becomes_a_block_and_back(arrow, block):
    assert rewritten(arrow) == [block.replace("$0", "")]
    assert rewritten(block) == [arrow.replace("$0", "")]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("$0funkcija f() => 1\nf();", "funkcija f() {\n    vrati 1;\n}\nf();"),
        ("$0funkcija f() => 1 // a", "funkcija f() {\n    vrati 1; // a\n}"),
        ("$0dok (a) => // a\n  f(); // b", "dok (a) { // a\n  f(); // b\n}"),
        ("$0dok (a) => { f(); }", "dok (a) { f(); }"),
        ("$0dok (a) // a\n{ f(); }", "dok (a) // a\n => f();"),
        ("dok (a) => dok (b) => f($0);", "dok (a) => dok (b) {\n    f();\n}"),
    ],
)
def test_other_layouts(before, after):
    assert rewritten(before) == [after]


@pytest.mark.parametrize(
    "text",
    [
        "$0funkcija f() { ispis(1); }",
        "$0funkcija f() { vrati se; }",
        "$0funkcija f() { g(); vrati 1; }",
        "$0funkcija f() { /* a */ vrati 1; }",
        "$0funkcija f() { vrati 1 /* a */; }",
        "$0dok (a) { f(); // a\n}",
        "$0dok (a) { }",
        "$0dok (a) { funkcija f() => 1 }\n(2);",
        "$0radi { f(); } dok (a);",
        "var a = $0funkcija() { vrati 1; }();",
        "ako (a) $0dok (b) { ako (c) f(); } inače g();",
        "model M { $0konstruktor() { vrati 1; } }",
        "$0funkcija f() => 1 +",
        "$0dok (a) { f() }",
    ],
)
def test_nothing_is_offered_that_would_lose_a_comment_or_change_the_meaning(text):
    assert rewritten(text) == []


def meaning(snapshot):
    assert snapshot.module.tree.errors == []
    return [
        (type(node), len(list(node.children())), getattr(node, "name", None))
        for statement in snapshot.module.tree.statements
        for node in tree.descendants(statement)
    ]


def test_every_rewrite_of_the_examples_keeps_their_tree():
    count = 0
    for path in (Path(__file__).parents[2] / "examples").glob("*.boss"):
        snapshot, _ = fixture(path.read_text("utf-8"))
        for offset in snapshot.source.line_starts:
            for fix in refactorings_at(snapshot, offset):
                count += 1
                after, _ = fixture(apply_edits(snapshot.text, fix.edits))
                assert meaning(after) == meaning(snapshot)
    assert count > 5
