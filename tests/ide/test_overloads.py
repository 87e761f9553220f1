"""Hover, signature help and definition show every overload."""

import pytest

from korak.ide.definitions import definitions
from korak.ide.doc_comments import comment_of
from korak.ide.hover import hover
from korak.ide.signature_help import signature_help
from tests.ide.fixture import fixture

DECLARED = """// With two.
function f(a, b) do end
// With one.
function f(x : int) do end
class C { m() do end m(p, q) do end }
"""
BOTH = ["f(a, b)", "f(x: int)"]
APPEND = [
    "append(x): StringBuilder",
    "append(chars: Array, offset: number, count: number): StringBuilder",
]


def at(text, **others):
    return fixture(DECLARED + text, "ysharp", **others)


@pytest.mark.parametrize(
    ("text", "labels", "chosen", "active"),
    [
        ("f($0", BOTH, 1, 0),
        ("f(1, $0", BOTH, 0, 1),
        ("f($01, 2);", BOTH, 0, 0),
        ("f(1, 2, $0", BOTH, 0, 2),
        ("new C().m($0);", ["m()", "m(p, q)"], 0, 0),
        ("new C().m(1$0);", ["m()", "m(p, q)"], 1, 0),
        ("do function g() do end function g(n) do end g(1$0); end", ["g()", "g(n)"], 1, 0),
        ("new StringBuilder().append([], $0", APPEND, 1, 1),
        ("new Set($0);", ["Set(): Set"], 0, 0),
        ("__chr($0", ["chr(code: int): string"], 0, 0),
    ],
)
def test_signature_help(text, labels, chosen, active):
    found = signature_help(*at(text))
    assert [callee.label for callee, _ in found.overloads] == labels
    assert (found.chosen, found.active) == (chosen, active)


def test_each_overload_has_its_own_comment():
    snapshot, offset = at("f($0")
    shown = signature_help(snapshot, offset).overloads
    assert [comment_of(snapshot, about.target) for _, about in shown] == ["With two.", "With one."]


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("$0f(1);", [f"function {each}" for each in BOTH]),
        ("function $0f() do end", [f"function {each}" for each in (*BOTH, "f()")]),
        ("new C().$0m();", ["function C.m()", "function C.m(p, q)"]),
        ("new StringBuffer().$0append(1);", APPEND),
    ],
)
def test_hover(text, lines):
    assert hover(*at(text)).about.code.splitlines() == lines


def test_hover_shows_the_overloads_that_a_module_exports():
    module = "export function g() do end function g(a) do end export function g(a, b) do end"
    found = hover(*fixture('use "m.ys"; $0g();', "ysharp", m=module))
    assert found.about.code.splitlines() == ["function g()", "function g(a, b)"]


@pytest.mark.parametrize(("text", "lines"), [("$0f(1);", [1, 3]), ("new C().$0m();", [4, 4])])
def test_definition(text, lines):
    found = definitions(*at(text))
    assert [each.file.source.line_of(each.name[0]) for each in found] == lines
