"""In these programs `«…»` marks each place of the answer."""

import re

import pytest

from korak.ide.call_hierarchy import file_routine, incoming_calls, outgoing_calls, routines_at
from korak.ide.definitions import definitions, type_definitions
from korak.ide.references import highlights, references
from tests.ide.fixture import fixture
from tests.ide.marks import assert_leads_to, assert_places

ANIMALS = """
model Z { konstruktor() {} javno { funkcija {0}() => 1; } }
model Pas < Z { konstruktor() { prototip(); } javno { funkcija {1}() => @roditelj.{2}(); } }
model Mis < Z { konstruktor() { prototip(); } }
model Auto { konstruktor() {} javno { funkcija glas() => 2; } }
Mis().{3}(); Auto().glas();
"""


def referred(*at):
    return [(each.piece.snapshot, each.span) for each in references(*at)]


@pytest.mark.parametrize(
    "text",
    [
        "za svako («red» od 1 do 10 korak 2) {\n    ispis(re$0d",
        "var x = 1; funkcija f(«x») { vrati x$0; }",
        "funkcija f() => $0g(); funkcija «g»() => 1;",
        "tip «T» { a: broj; } funkcija f(x: T$0[]) {}",
        "tip T { «a»: broj; } var t: T = {$0a: 1};",
        "var p = {a: 1, b: 2}; var o = {«a»: 1}; o.$0a;",
        "model A { konstruktor() { @«x» = 1; } } A().$0x;",
        "model «A» { konstruktor() {} } model B < A { konstruktor() { proto$0tip(); } }",
        "model A { konstruktor() {} javno { var «x»; } }\n"
        "model B { konstruktor() {} javno { var «x»; } } funkcija f(o) => o.$0x;",
        "is$0pis(1);",
        "nem$0a;",
    ],
)
def test_definition(text):
    assert_leads_to(definitions, text)


def test_definition_in_other_files():
    assert_leads_to(definitions, 'paket "a$0.boss";', a="«»var x;")
    assert_leads_to(definitions, 'paket "nema$0.boss";')
    assert_leads_to(definitions, 'paket "a.boss" {$0x};', a='paket "b.boss";', b="var «x»;")
    assert_leads_to(definitions, 'paket "a.boss"; var t: $0T;', a="tip «T» { a: broj; }")
    assert_leads_to(definitions, 'paket "a.boss"; $0f();', a="funkcija «f»() {}\nvar x = ;")


@pytest.mark.parametrize(
    "use",
    [
        "var a = A(); $0a;",
        "var $0a = [A()];",
        "funkcija f($0a: A || broj) {}",
        "funkcija f(): A => A(); $0f();",
        "tip T { a: A; } funkcija f(t: T) => t.$0a;",
    ],
)
def test_type_definition(use):
    assert_leads_to(type_definitions, f'paket "a.boss"; {use}', a="model «A» { konstruktor() {} }")


@pytest.mark.parametrize(
    "text",
    [
        "var «$0x» = 1; { var x = 2; x; } funkcija f() => «x»; var o = {x: «x»};",
        "«$0greška»(1); «greska»(2); { var greska; }",
        "var «$0c\u030c» = 1; «č»;",
        'var o = {«$0a»: 1}; o.«a»; o["«a»"]; o.imaKljuč("«a»"); "a";',
        re.sub(r"\{\d\}", "«glas»", ANIMALS.replace("{1}", "«$0glas»")),
    ],
)
def test_references(text):
    assert_places(referred, text)


def test_references_in_importers_only():
    assert_places(referred, "var «$0x»;", a='paket "main.boss" {«x»}; «x»;', b="var x; x;")


def test_references_without_the_declaration():
    assert [each.span for each in references(*fixture("var $0x; x;"), False)] == [(7, 8)]


def test_highlights_tell_reads_from_writes():
    found = highlights(*fixture("var $0x = 1; x += x; ++x;"))
    assert [each.access for each in found] == ["declaration", "write", "read", "write"]


@pytest.mark.parametrize(
    "text",
    [
        "«za sva$0ko» (i od 1 do 2) { dok (tačno) { prekid; } ako (i > 1) «prekid»; «prekid» }",
        "dok (tačno) { «radi» { «$0prekid»; } «dok» (tačno); prekid; }",
        "dok (tačno) { $0 prekid; }",
        "pre$0kid;",
    ],
)
def test_a_loop_and_its_breaks(text):
    assert_places(lambda *at: [(at[0], each.span) for each in highlights(*at)], text)


CALLS = """
funkcija f() => 1;
var g = funkcija() => f() + f();
model A { konstruktor() { f(); } javno { funkcija m() { [1].zaSvaki(funkcija(x) => g()); } } }
model B < A { konstruktor() { prototip(); @m(); } }
var h = f; ispis(B().m());
"""


@pytest.mark.parametrize(
    ("place", "callers", "called"),
    [
        ("f() =>", {"g": 2, "A": 1}, {}),
        ("g()", {"m": 1}, {"f": 2}),
        ("m() {", {"B": 1, "main.boss": 1}, {"g": 1}),
        ("A {", {"B": 1}, {"f": 1}),
        ("konstruktor() { p", {"main.boss": 1}, {"A": 1, "m": 1}),
    ],
)
def test_call_hierarchy(place, callers, called):
    [routine] = routines_at(fixture(CALLS)[0], CALLS.index(place))
    assert {each.name: len(at) for each, at in incoming_calls(routine).items()} == callers
    assert {each.name: len(at) for each, at in outgoing_calls(routine).items()} == called


def test_a_file_calls_what_its_top_level_does():
    assert {each.name for each in outgoing_calls(file_routine(fixture(CALLS)[0]))} == {"B", "m"}
