import random
from pathlib import Path

import pytest

from korak.ide import colours
from korak.ide.folding import Folding
from korak.ide.snapshot import Snapshot
from tests.ide.fixture import fixture

MODEL = "model M { konstruktor() { @n = 1; } javno { konst k = 1; funkcija f() => 1; } }\n"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("konst $0a = 1;", "variable declaration readonly"),
        ("var a; $0a = 1;", "variable modification"),
        ("funkcija f(a) => $0a;", "parameter"),
        ("$0ispis(1);", "function defaultLibrary"),
        ("funkcija f(ispis) => $0ispis(1);", "parameter"),
        ('"a".$0dužina;', "property readonly defaultLibrary"),
        ("[1].$0dodaj(2);", "method defaultLibrary"),
        ("var a: $0logicki;", "type defaultLibrary"),
        ("tip T { a: broj; } var t: $0T;", "struct"),
        (MODEL + "$0M();", "class"),
        (MODEL + "M().$0f;", "method"),
        (MODEL + "M().$0k;", "property readonly"),
        (MODEL + "M().$0n;", "property"),
        ("var o = {$0korak: 1};", "property declaration"),
        ('var o = {$0"a b": 1};', "string"),
        ('paket "alati.boss"; $0GRANICA;', "variable readonly"),
        ("dok ($0tacno) {", "keyword"),
        ("1 $0<= 2", "operator"),
        ("$0/* bilješka */", "comment"),
        ("$0nepoznata;", None),
    ],
)
def test_what_a_word_is(text, expected):
    snapshot, offset = fixture(text, alati="konst GRANICA = 1;")
    found = [
        " ".join([kind, *(m for at, m in enumerate(colours.MODIFIERS) if modifiers >> at & 1)])
        for _, _, kind, modifiers in colours.words(snapshot, offset, offset + 1)
    ]
    assert found == ([expected] if expected else [])


def kept_words(colouring, snapshot):
    return [
        (start + shift, end + shift, *colour)
        for shift, row in colouring.words(snapshot)
        for start, end, *colour in row
    ]


def test_a_use_changes_colour_with_its_declaration():
    snapshot, _ = fixture("var a = 1;\n\n\nfunkcija f() => a;")
    colouring = colours.Colouring()
    assert kept_words(colouring, snapshot)[-1][2:] == ("variable", 0)
    snapshot.module.edit(0, 3, "konst")
    edited = Snapshot(snapshot.workspace, snapshot.module)
    assert kept_words(colouring, edited)[-1][2:] == ("variable", colours.READONLY)


def test_kept_colours_and_folds_equal_fresh_ones_after_any_edit():
    text = (Path(__file__).parents[2] / "examples" / "banka.boss").read_text("utf-8")
    snapshot, _ = fixture(text)
    module, colouring, chance = snapshot.module, colours.Colouring(), random.Random(1)
    folding = Folding()
    for _ in range(40):
        at = chance.randrange(len(text) - 3)
        typed = chance.choice(["", "x", '"', "{", "}", "/*", "//", "\n"])
        for new in (text[:at] + typed + text[at + chance.randrange(3) :], text):
            module.replace(new)
            edited, fresh = Snapshot(snapshot.workspace, module), fixture(new)[0]
            assert kept_words(colouring, edited) == list(colours.words(fresh, 0, len(new))), new
            assert folding.folds(edited) == Folding().folds(fresh), new
