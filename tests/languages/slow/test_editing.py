"""The shared editor features, on Slow."""

import pytest

from korak.ide.doc_comments import comment_of
from korak.ide.hover import hover
from korak.ide.rename import rename
from korak.ide.rename.refusals import Refusal
from korak.ide.symbols import flattened, outline
from tests.ide.answers import check_completion, declared_span, indented, renamed, word_kinds
from tests.ide.fixture import fixture


def at(text):
    return fixture(text, "slow")


@pytest.mark.parametrize(
    ("text", "offered", "withheld"),
    [
        ("var total = 1\n$0", "total print for", "break return else"),
        ("var total = 1\nto$0", "total", ""),
        ("var total = $0", "len true", "total for"),
        ("func f(a) {\n  var b = a\n  $0\n}", "a b f return yield", "break"),
        ("for item in [1] {\n  $0\n}", "item continue", "return"),
        ("if 1 {\n}\n$0", "else", ""),
        ("switch 1 {\n  $0\n}", "case default", "print"),
        ("switch 1 {\n  case 1 { $0 }\n}", "fallthrough", "case"),
        ("1 as $0", "uint str", "print"),
        ("var $0", "", "print var"),
        ("# a $0", "", "print var"),
        ("var l = [1]\nl.$0", "append equals", "get"),
        ("var m = {}\nm.$0\nprint(m)", "get set", "append"),
        ('const fs = import("fs")\nfs.$0', "read readBytes", "get"),
        ("func f(x) { x.$0 }", "append get", ""),
    ],
)
def test_completion(text, offered, withheld):
    check_completion(at(text), offered, withheld)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("const n = 3u\nprint($0n)", "const n: uint = 3u"),
        ("func add(a, b) { return a + b }\n$0add(1, 2)", "func add(a, b): int"),
        ("print(func inner(a) { })\n$0inner(1)", "func inner(a)"),
        ("$0len([])", "len(value): uint"),
        ("[].$0append(1)", "append(value)"),
    ],
)
def test_hover(text, code):
    assert hover(*at(text)).about.code == code


def test_hover_shows_comments_and_keywords():
    snapshot, offset = at("var a\n# Doubles it.\nfunc twice(x) { return x * 2 }\n$0twice(1)")
    assert comment_of(snapshot, hover(snapshot, offset).about.target) == "Doubles it."
    assert "first" in hover(*at("func f() { $0defer f() }")).about.notes[0].render()


def test_definition_of_a_function_declared_in_an_expression():
    snapshot, offset = at("print(func f() { })\n$0f()")
    assert declared_span(snapshot, offset) == (11, 12)


def test_rename_finds_the_references_of_one_scope():
    snapshot, offset = at("var $0n = 1\nif n {\n  var n = n + 1\n  print(n)\n}\nfor i in :n { }")
    assert (
        renamed(snapshot, offset, "top")
        == "var top = 1\nif top {\n  var n = top + 1\n  print(n)\n}\nfor i in :top { }"
    )


def test_a_key_of_a_map_is_no_name():
    with pytest.raises(Refusal):
        rename(*at('var m = {"$0a": 1}\nprint(m.get("a"))'), "b")


def test_symbols():
    snapshot, _ = at("const a = 1\nfunc f(x) {\n  var b = func g() { }\n}")
    found = [(each.name, each.kind, owner) for each, owner in flattened(outline(snapshot.module))]
    assert found == [
        *(("a", "constant", None), ("f", "function", None)),
        *(("b", "variable", "f"), ("g", "function", "b")),
    ]


def test_semantic_tokens():
    snapshot, _ = at('func f(a) { yield a + 0x01 } # c\nlen("s")')
    assert word_kinds(snapshot) == (
        "keyword function parameter keyword parameter operator number comment function string"
    )


def test_formatting_indents():
    snapshot, _ = at("if 1 {\nprint(func f() {\n# c\nreturn [\n1,\n]\n})\n  } else {\n2\n}")
    assert indented(snapshot) == (
        "if 1 {\n print(func f() {\n  # c\n  return [\n   1,\n  ]\n })\n} else {\n 2\n}\n"
    )
