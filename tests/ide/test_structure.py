"""Symbols, folding, selection ranges and links."""

import os

import pytest

from korak.ide import folding, symbols
from korak.ide.links import links
from korak.ide.selection import selections
from korak.ide.snapshot import Snapshot
from tests.ide.fixture import fixture

PROGRAM = """\
konst PI = 3.14;
var a, tačka = {x: 1, pomjeri: funkcija(d) => d};
tip Osoba { ime: tekst; }
model Đak < Osoba {
    konstruktor(ime) { }
    javno { var ocjena: broj; funkcija uči(sati: broj): tekst { var umor = sati; } }
}
za svako (i od 1 do 3) { var prolazna = i; }
"""


def shown(entries):
    return [(each.name, each.kind, each.detail, *shown(each.children)) for each in entries]


def test_the_outline_nests_members_keys_and_locals():
    snapshot, _ = fixture(PROGRAM)
    assert shown(symbols.outline(snapshot.module)) == [
        ("PI", "constant", ""),
        ("a", "variable", ""),
        ("tačka", "variable", "", ("x", "field", ""), ("pomjeri", "method", "(d)")),
        ("Osoba", "record", "", ("ime", "field", "tekst")),
        (
            *("Đak", "class", "< Osoba"),
            ("konstruktor", "constructor", "(ime)"),
            ("ocjena", "field", "broj"),
            ("uči", "method", "(sati: broj): tekst", ("umor", "variable", "")),
        ),
    ]


def test_the_outline_follows_members_that_an_edit_has_moved():
    snapshot, _ = fixture(PROGRAM)
    module = snapshot.module
    symbols.outline(module)
    at = PROGRAM.index("konstruktor")
    module.edit(at, at, "/* novo */ ")
    module.edit(0, 0, "\n\n")
    for entry, _ in symbols.flattened(symbols.outline(module)):
        assert module.source.text[slice(*entry.name_span)] == entry.name


def test_half_typed_declarations_have_no_entry_without_a_name():
    snapshot, _ = fixture('var o = {" ": 1};\nvar = 2;\nfunkcija f(a) {\n    var b = \n')
    names = [entry.name for entry, _ in symbols.flattened(symbols.outline(snapshot.module))]
    assert names == ["o", "f", "b"]


@pytest.mark.parametrize(
    ("query", "names"),
    [
        ("TAC", ["tačka", "netačnost", "trakica"]),
        ("djak", ["Đak"]),
        ("dak", ["Đak"]),
        ("uci", ["uči"]),
        ("umor", []),
    ],
)
def test_search_ignores_case_and_diacritics_and_puts_the_best_first(query, names):
    snapshot, _ = fixture(PROGRAM, drugi="var trakica, netačnost;")
    assert [
        each.row.name for each in symbols.search(snapshot.workspace.modules.values(), query, 9)
    ] == names


def test_search_is_capped():
    snapshot, _ = fixture(PROGRAM)
    assert [
        each.row.name for each in symbols.search(snapshot.workspace.modules.values(), "", 2)
    ] == ["a", "PI"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ako (a) {\n  f();\n} inače {\n  g();\n}", [(0, 1, None), (2, 3, None)]),
        ("model M {\n  javno {\n    var a;\n  }\n}", [(0, 3, None), (1, 2, None)]),
        ("f([\n  1,\n  {\n    a: 2\n  }\n]);", [(0, 4, None), (2, 3, None)]),
        ('var t = "a\nb\nc";', [(0, 2, None)]),
        ("// a\n// b\n\n// c\nf(); // d\n/* e\n*/", [(0, 1, "comment"), (5, 6, "comment")]),
        ('paket "a";\npaket "b";\nf();\npaket "c";', [(0, 1, "imports")]),
        ("dok (a) =>\n  f();", [(0, 1, None)]),
        ("funkcija f() {\n  ako (a) {\n    g();\n  h();\n}", [(0, 3, None), (1, 2, None)]),
        ("funkcija f() { }", []),
    ],
)
def test_folding(text, expected):
    snapshot, _ = fixture(text)
    source = snapshot.source
    assert [
        (source.line_of(each.start), folding.last_hidden_line(source, each), each.kind)
        for each in folding.Folding().folds(snapshot)
    ] == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("f(1, a$0b + 2);", ["ab", "ab + 2", "1, ab + 2", "f(1, ab + 2)"]),
        ('x = "a$0b";', ["ab", '"ab"', 'x = "ab"']),
        ("f();\n// a$0b\n", ["// ab"]),
        ("model M { javno { var a$0b; } }\n", ["ab", "var ab;", "model M { javno { var ab; } }"]),
        ("$0", []),
    ],
)
def test_a_selection_grows_up_to_the_whole_file(text, expected):
    snapshot, offset = fixture(text)
    grown = [snapshot.text[start:end] for start, end in selections(snapshot, offset)]
    assert grown == [*expected, snapshot.text]


def test_only_imports_of_existing_files_are_links():
    text = 'paket "matematika";\npaket "nema.boss";\nfunkcija f() { paket "alati.boss"; }'
    before, _ = fixture(text, alati="")
    before.module.edit(0, 0, "\n")
    snapshot = Snapshot(before.workspace, before.module)
    [link] = links(snapshot)
    assert snapshot.text[slice(*link.span)] == os.path.basename(link.path) == "alati.boss"
