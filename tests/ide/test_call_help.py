"""Signature help and inlay hints, and all assistance on cut-off programs."""

import random
from pathlib import Path

import pytest

from korak.ide.completion import complete
from korak.ide.doc_comments import comment_of
from korak.ide.hover import hover
from korak.ide.inlay_hints import inlay_hints
from korak.ide.signature_help import signature_help
from tests.ide.fixture import fixture

DECLARED = """funkcija f(a, b: broj) {}
tip T { x: broj; y: tekst; }
model A { konstruktor(ime) {} javno { funkcija m(k, l) {} } }
"""
EXAMPLES = sorted((Path(__file__).parents[2] / "examples").glob("*.boss"))


@pytest.mark.parametrize(
    ("text", "label", "active"),
    [
        ("f($0", "f(a, b: broj)", 0),
        ("f(1, $0\nvar x = 1;", "f(a, b: broj)", 1),
        ("f(1,\n  $0);", "f(a, b: broj)", 1),
        ('f("a, b$0', "f(a, b: broj)", 0),
        ("f([1, 2, $0], 3);", "f(a, b: broj)", 0),
        ("f({a: 1, b: (2$0)}, 3);", "f(a, b: broj)", 0),
        ("f(T(1, 2), $0", "f(a, b: broj)", 1),
        ("f(T(1, $0", "T(x: broj, y: tekst)", 1),
        ("f(1, 2, $0)", "f(a, b: broj)", 2),
        ("funkcija g() {\n  ako (f(1, $0\n}", "f(a, b: broj)", 1),
        ("var a = A($0", "A(ime)", 0),
        ("A(1).m(1, $0", "m(k, l)", 1),
        ("model B < A { konstruktor() { prototip($0", "A(ime)", 0),
        ("model B < A { konstruktor() { prototip(1); @m($0", "m(k, l)", 0),
        ("model B < A { konstruktor() { prototip(1); @roditelj.m($0) } }", "m(k, l)", 0),
        ("funkcija g() { tip L { a: broj; } L($0) }", "L(a: broj)", 0),
        ("var g = funkcija(x) => 1; g($0", "g(x): broj", 0),
        ("ispis(1, 2, $0", "ispis(...vrijednosti)", 0),
        ("nasumicni($0)", "nasumični(n?: broj): broj", 0),
    ],
)
def test_signature(text, label, active):
    found = signature_help(*fixture(DECLARED + text))
    assert (found.callee.label, found.active) == (label, active)


@pytest.mark.parametrize(
    "text",
    [
        "f(1, 2)$0",
        "f$0(1, 2)",
        "f(1;\n$0",
        "f(funkcija() { $0 })",
        "ako ($0",
        "f(nema($0",
        "f(// $0",
    ],
)
def test_no_signature(text):
    assert signature_help(*fixture(DECLARED + text)) is None


@pytest.mark.parametrize(
    "hinted",
    [
        "f(«a →»1, «b →»2);",
        "var a; f(a, «b →»T(«x →»1, «y →»2));",
        "A(«ime →»1).m(«k →»1, «l →»2, 3);",
        "model B < A { konstruktor() { prototip(«ime →»1); } }",
        'ispis(1, 2); brojOd("1"); nema(1);',
        'paket "matematika"; log(«x →»16, «baza →»2);',
        "var n = 5; za svako (i od n do 1«korak -1») {}",
        "za svako (i od 1 do 5) {} za svako (i od 5 do 1 korak -2) {}",
        "za svako (i od nasumični() do 1) {}",
    ],
)
def test_hints(hinted):
    text = "".join(part.rpartition("»")[2] for part in hinted.split("«"))
    snapshot, _ = fixture(DECLARED + text)
    text = snapshot.text
    for hint in sorted(inlay_hints(snapshot, len(DECLARED), len(text)), reverse=True):
        text = f"{text[: hint.offset]}«{hint.label}»{text[hint.offset :]}"
    assert text == DECLARED + hinted


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_answers_fit_cut_off_programs(example):
    whole, chance = example.read_text("utf-8"), random.Random(example.name)
    for cut in chance.sample(range(len(whole)), 25):
        snapshot, _ = fixture(whole[:cut] + chance.choice(["", whole[cut + 20 :]]))
        found = complete(snapshot, cut)
        assert snapshot.text[found.start : cut] == found.typed
        for each in found.suggestions:
            comment_of(snapshot, each.about().target)
        if shown := hover(snapshot, cut):
            assert shown.span[0] <= cut <= shown.span[1]
        signature_help(snapshot, cut)
        assert all(each.offset <= cut for each in inlay_hints(snapshot, 0, cut))
