"""In these programs `«…»` marks each name that must change."""

from pathlib import Path

import pytest

from korak.ide.rename import Refusal, prepare_rename, rename
from korak.ide.rename import refusals as say
from korak.ide.targets import Access, occurrences
from korak.reporting.diagnostics import apply_edits
from tests.ide.fixture import fixture, model
from tests.ide.marks import assert_renames, refusal
from tests.support import output

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.mark.parametrize(
    "text",
    [
        'var «$0x» = 1; funkcija f(x) => x; ispis(«x», "x", {x: «x»}.x); // x',
        "funkcija f(«$0a») => «a»; funkcija g(novo) => novo;",
        "var novo = 1; funkcija f(«$0a») => «a»;",
        "za svako («$0i» od 1 do 3) {\n ispis(«i»",
        "var «$0c\u030c» = 1; «č»;",
        "tip «$0T» { a: broj; } tip U < «T» { b: «T»[]; } funkcija f(t: «T» || U): «T» => «T»(1);",
        model("«$0A»", "") + 'funkcija f(x) => tipOd(x) == "«A»" || "«A»" != x.tip;',
        model("«$0A»", "") + 'ispis("A");',
        model("A", "funkcija «m»() => 1;")
        + model("B < A", "funkcija «$0m»() => @roditelj.«m»();")
        + model("C < A", "funkcija «m»() => 3;")
        + model("D", "funkcija m() => 4; var novo;")
        + "C().«m»(); D().m(); funkcija f(a: A) => a.«m»();",
        model("A", "var «$0x»;") + 'funkcija f(o) => o.«x» + o["«x»"]; f({"«x»": 1});',
        model("A", "funkcija «$0dodaj»(x) {}") + "A().«dodaj»(1); [1].dodaj(2);",
        'var o = {«$0a»: 1}; o[„«a»“]; o["«a»',
        "model A { konstruktor(x) { @«$0x» = x; } } A(1).«x»;",
        "tip A { «$0ime»: tekst; } tip B { ime: tekst; n: broj; }\n"
        'var a: A = {«ime»: "a"}; var b: B = {ime: "b", n: 1}; ispis(a.«ime», b.ime);',
        'var o = {«$0a»: 1}; ako (o.imaKljuč("«a»")) ispis(o.«a»);',
        "funkcija f() { " + model("A", "var «$0x»; funkcija m() => @«x»;") + "vrati A().«x»; }",
    ],
)
def test_renamed(text):
    assert_renames(text)


def test_across_files():
    assert_renames(
        'paket "a.boss" {«f»}; «$0f»();',
        a="funkcija «f»() {}",
        b='paket "main.boss"; funkcija g() => «f»();',
        c='funkcija g() { paket "a.boss" {«f»}; «f»(); }',
        d="funkcija f() {}",
    )
    assert_renames('paket "a.boss"; «$0f»();', a="funkcija «f»() {}\nvar x = ;")
    assert_renames('paket "a.boss"; var t: «$0T»;', a="tip «T» { a: broj; }")


def test_a_member_follows_its_values_into_imported_files():
    main = 'paket "a.boss";' + model("A", "var «$0x»;") + "f(A());"
    assert_renames(main, a="funkcija f(o) => o.«x»;", b=model("B", "var x;"))
    rival = 'paket "a.boss";' + model("B", "var x;") + "f(B());"
    reason = refusal(main, a="funkcija f(o) => o.x;", b=rival)
    assert "a.boss:1 may also belong to `B`" in reason.render()


def test_the_same_name_changes_nothing():
    assert rename(*fixture("var $0x;"), "x") == {}


@pytest.mark.parametrize("text", ["funkcija f(a) => a.$0nema;", "funkcija f(a) => a.$0dužina;"])
def test_prepare_refuses_a_member_that_no_new_name_could_help(text):
    with pytest.raises(Refusal):
        prepare_rename(*fixture(text))


def test_prepare_gives_the_name_without_quotes():
    assert prepare_rename(*fixture('var o = {"a$0b": 1};')).span == (10, 12)


@pytest.mark.parametrize(
    ("text", "new", "message"),
    [
        *(("var $0x;", new, say.KEYWORD) for new in ("dok", "tačno", "tacno", "inac\u030ce")),
        *(("var $0x;", new, say.INVALID) for new in ("", "1a", "a b", "a-b", '"a"', "a//", "😋")),
        *(("var $0x;", new, say.TAKEN_BY_BUILTIN) for new in ("ispis", "greska")),
        ('paket "matematika"; var $0x;', "sin", say.TAKEN_BY_BUILTIN),
        ("tip $0T { a: broj; }", "logicki", say.TAKEN_BY_BUILTIN),
        (model("A", "var $0x;"), "tekst", say.TAKEN_BY_BUILTIN),
        ("v$0ar x;", "y", say.KEYWORD),
        ("var x = $01;", "y", say.NO_NAME),
        ("$0ispis(1);", "y", say.BUILTIN),
        ("var x: br$0oj;", "y", say.BUILTIN),
        ("[1].$0dužina;", "y", say.BUILTIN),
        ("probaj {} spasi { $0g; }", "y", say.BUILTIN),
        ("$0x;", "y", say.UNDECLARED),
        ("funkcija f(o) => o.$0x;", "y", say.UNDECLARED),
        ("var $0x; var y;", "y", say.CLASH),
        ("var y, $0x;", "y", say.CLASH),
        ("funkcija f($0x, y) {}", "y", say.CLASH),
        ("var y; funkcija f($0x) => y;", "y", say.CAPTURE),
        ("var $0x; funkcija f(y) => x;", "y", say.CAPTURE),
        ("var $0x; y;", "y", say.CAPTURE),
        ("var $0x; probaj {} spasi { x; }", "g", say.CAPTURE),
        ("var $0x; { funkcija f() => x; f(); var y; }", "y", say.CAPTURE),
        ("var $0x; { funkcija f() => x; f(); var x; }", "y", say.UNSURE),
        ("funkcija $0f() {} model A { konstruktor() { f(); } }", "prototip", say.CAPTURE),
        (model("A", "var $0x; var y;"), "y", say.CLASH),
        (model("A", "var $0x;") + model("B < A", "var y;"), "y", say.CLASH),
        (model("A", "var y;") + model("B < A", "var $0x;"), "y", say.CLASH),
        (model("A", "var $0x;") + "funkcija f(o) { o.y = 1; }", "y", say.CLASH),
        ("var o = {$0x: 1, y: 2};", "y", say.CLASH),
        (
            model("A", "var $0x;") + model("B", "var x;") + "funkcija f(o) => o.x;",
            "y",
            say.ANNOTATE,
        ),
        (model("A", "funkcija $0dodaj(x) {}") + "funkcija f(o) => o.dodaj(1);", "y", say.ANNOTATE),
        ("tip A { $0x: broj; } tip B { x: broj; }", "y", say.AMBIGUOUS),
        (model("A", "funkcija $0plus(o) => 1;"), "y", say.SPECIAL),
        (model("A", "funkcija $0m(o) => 1;"), "jednako", say.SPECIAL),
        ('var o = {$0poruka: ""}; probaj {} spasi (e) { e.poruka; }', "y", say.SPECIAL),
        ('var o = {$0x: 1}; var k = "x"; o[k];', "y", say.IN_TEXT),
        (model("$0A", "") + 'var t = tipOd(A()); t == "A";', "B", say.IN_TEXT),
        ('paket "JSON"; tip T { $0x: broj; }', "y", say.OUTSIDE_DATA),
        ("var $0x;\nispis(1 2 x);\nvar 5 x;", "y", say.BROKEN),
    ],
)
def test_refused(text, new, message):
    assert refusal(text, new).message is message


def test_a_clash_in_an_importer_names_its_place():
    reason = refusal("var $0x;", "y", a='paket "main.boss";\nfunkcija f(y) => x;')
    assert "a.boss:2" in reason.render("bs")


@pytest.mark.parametrize("name", ["banka", "ocjene", "petlje", "tablica-mnozenja"])
def test_an_example_prints_the_same_with_every_name_changed(name):
    def declared(snapshot):
        found = (each for piece in snapshot.pieces() for each in occurrences(piece))
        return [each for each in found if each.access == Access.DECLARATION]

    text = (EXAMPLES / f"{name}.boss").read_text("utf-8")
    expected = output(text)
    for index in range(len(declared(fixture(text)[0]))):
        snapshot, _ = fixture(text)
        edits = rename(snapshot, declared(snapshot)[index].span[0], f"ž{index}")
        text = apply_edits(text, edits[snapshot])
        assert output(text) == expected
    assert all(each.name.startswith("ž") for each in declared(fixture(text)[0]))
