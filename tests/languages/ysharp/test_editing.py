"""The shared editor features, on Ysharp."""

import pytest

from korak.ide.hover import hover
from korak.ide.symbols import flattened, outline
from tests.ide.answers import check_completion, declared_span, indented, renamed, word_kinds
from tests.ide.fixture import fixture

CLASS = "class A { var n; static make() do end m(x) do end }\n"


def at(text):
    return fixture(text, "ysharp")


@pytest.mark.parametrize(
    ("text", "offered", "withheld"),
    [
        ("var total = 1;\n$0", "total println foreach Math", "break return TreeMap"),
        ("function f(a) do\n  var b = a;\n  $0\nend", "a b f return", "break export"),
        ("function f(a) do var b; end\n$0", "f", "a b return"),
        ("for var i in 1..2 do\n  $0\nend", "i continue", "return"),
        ("var top = 1; for var i in 1..$0", "top", "size"),
        ("switch 1 do\n  $0\nend", "case default", "print"),
        ("class A {\n  $0\n}", "static constructor", "print"),
        ("class A {\n  var n;\n  $0\n}", "static constructor", "print"),
        (CLASS + "var a : $0", "int A", "len"),
        (CLASS + "function f() : $0", "int A", "len"),
        (CLASS + "const a = new A(); a.$0", "n m getType", "make getPrototype"),
        (CLASS + "A.$0", "make", "n m"),
        (CLASS + "function f(a : A) do a?.$0 end", "n m", "size"),
        ("class A { var n; m() do this.$0 end }", "n m", "size"),
        ('"a".trim().$0', "toUpper split", "push"),
        ("IO.stdout.$0", "writeln", "readln"),
        ("var m = {}; m.$0", "put keys", "push"),
    ],
)
def test_completion(text, offered, withheld):
    check_completion(at(text), offered, withheld)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("const n = 1.5 * 2; print $0n;", "const n: double = 3.0"),
        ("function f(a : int) : bool do end $0f(1);", "function f(a: int): bool"),
        ("Math.$0floor(1);", "floor(x: number): int"),
        (CLASS + "new A().$0m(1);", "function A.m(x)"),
        (CLASS + "class B extends A { constructor(k) do end } new $0B(1);", "class B(k) extends A"),
    ],
)
def test_hover(text, code):
    assert hover(*at(text)).about.code == code


def test_definition_of_a_tag():
    snapshot, offset = at(CLASS + "var a : $0A;")
    assert declared_span(snapshot, offset) == (6, 7)


@pytest.mark.parametrize(
    "text",
    [
        "var $0old = 1; var old = old + 1; print old;",
        "do var old = 1; var $0old = old + 1; print old; end",
        "function old() do end function $0old(a) do old(); end old(1);",
        "do function $0old() do end function old(a) do old(); end end",
        "class $0old { } function f(a : old) : old do return new old(); end",
        "class A { $0old() do end old(a) do this.old(); end } new A().old(1);",
        "class A { static var $0old; static m() do this.old++; end } A.old = 1;",
        "do class A { static var $0old; } A.old = 1; end",
    ],
)
def test_rename_finds_all_references(text):
    snapshot, offset = at(text)
    assert renamed(snapshot, offset, "fresh") == snapshot.text.replace("old", "fresh")


def test_symbols():
    snapshot, _ = at("export class A { constructor() do end static var n; m() do end }")
    found = [(each.name, each.kind) for each, _ in flattened(outline(snapshot.module))]
    assert found == [
        ("A", "class"),
        ("constructor", "constructor"),
        ("n", "field"),
        ("m", "method"),
    ]


def test_semantic_tokens():
    snapshot, _ = at("function f(a : int) do print a + 'c'; end // c")
    assert word_kinds(snapshot) == (
        "keyword function parameter type keyword keyword parameter operator string keyword comment"
    )


def test_formatting_indents():
    snapshot, _ = at(
        "class A {\nm() do\nif 1 then do\nf(() => do\n1;\nend);\nend else do\nend\nend\n}"
    )
    assert indented(snapshot) == (
        "class A {\n m() do\n  if 1 then do\n   f(() => do\n    1;\n   end);\n  end else do\n  end\n end\n}\n"
    )
