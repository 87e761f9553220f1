"""Slow gets the whole analysis, and one report for each mistake."""

import pytest

from korak.reporting.diagnostics import apply_edits
from korak.source.text import SourceText
from tests.support import check, check_sketch


def found(source):
    source = source.replace("; ", "\n")
    line_of = SourceText(source).line_of
    return [f"{line_of(each.start) + 1}:{each.code}" for each in check_sketch(source, "slow")]


ONE_SYNTAX_ERROR = """
print(1.5u)
print(9223372036854775808)
print(18446744073709551616u)
print(0x)
print(0xabc)
print(1e5)
print("abc)
print('abc')
print(“abc”)
var č = 1
var x = 1 +
var x = 1 2
var x = a = 1
a = a = 1
a++
(a) = 1
++1
var if = 1
var y = if a { 1 }
const c
print(1:2:)
print(a as null)
print(a as)
print(a.if)
print(a
print(a a)
print([1, 2)
print({1 2})
let b = 1
a & a
// a note
func (x) { return x }
func f(x y) { return x }
func f() { defer a }
func f() { yield }
if { print(a) }
while a < { print(a) }
if a print(a)
if a { } a
if a { } elif a { }
else { print(a) }
case 1 { }
for in a { }
for i a { print(i) }
switch a { default { } case 1 { } }
switch a { print(1) }
}
"""


@pytest.mark.parametrize("line", ONE_SYNTAX_ERROR.strip().splitlines())
def test_one_mistake_gives_one_error(line):
    assert found(f"var a = 1\n{line}\nvar z = a\nprint(z)") == ["2:syntax"]
    inside = f"func outer(a) {{\n    {line}\n    print(a)\n}}\nouter(1)"
    assert [each for each in found(inside) if "unused" not in each] == ["2:syntax"]


CASES = """
if 1; { } => 2:syntax
if 1 { } else; if 2 { } => 2:syntax
var a = [1]; .append(2) => 2:syntax
func f() {;   if 1 {;     print(1); }; f() => 2:syntax
var g = func f(a) { }; f(); g() => 2:argument-count 3:argument-count
func f() { return func g() { } }; func h() { var u = 1; var _v } => 2:unused-name
{}.get(); {}["get"](); import("fs").read() => 1:argument-count 3:argument-count
const k = 1; k = 2; k + "a" => 2:assign-to-constant 3:operand-type
if false { -"a" } => 1:operand-type
func f() { return; -"a" } => 2:operand-type 2:unreachable-code
"a"[0] = 1; 1(); [].nothing; [].a = 1 => 1:operand-type 2:not-callable 3:unknown-member 4:operand-type
var i = 0; while i < 3 { }; while 0 { }; if i = 1 { } => 2:infinite-loop 4:condition-type
func f(x) { if x { return 1 } else { return 2 }; print(x) } => 2:unreachable-code
func f() { return "a" }; var l = [f()]; l[0] - 1 => 3:operand-type
null as int; [] as list; print as str; (1:2) + 1 => 1:operand-type 2:operand-type 3:operand-type 4:operand-type
func f(x) { (x as str) - 1; (1 < 2) + "a" } => 1:operand-type 2:operand-type
var r = [1]["a":]; range(0, 1, []) => 1:for-bounds-type 2:for-bounds-type
for i in 1: { }; for i in :5:-1 { }; for i in 0::0 { }; for i in null { } => 1:not-iterable 2:not-iterable 3:not-iterable 4:not-iterable
for i in range(0, 5, 0u) { break }; while "a" { continue } => 1:infinite-loop 2:infinite-loop
switch 1 { case 1 { while 1 { fallthrough } } }; func f() { yield 1 }; yield 2 => 3:misplaced-jump
func f() { var a = b; var b = a; return b } => 1:undefined-name
var f = func f() { }; func g(a, a) { } => 1:duplicate-name 2:duplicate-name
"""


@pytest.mark.parametrize("case", CASES.strip().splitlines())
def test_diagnostics(case):
    source, _, expected = case.partition(" => ")
    assert found(source) == expected.split()


SILENT = """
var x; x + 1; for i in x { }
func f(x) { x + null; x as list; -x; for i in x: -1: -1 { } }
var l = ["a"]; l[0:1].equals(l)
var r = (1:); for i in r { }
var l = [0]; (l[0] = 1).append(2); for i in (l[0] = 1) { }
func f(s) { for i in 5::s { print(i) } }
func f(x) { x && func g() { }; g() }
(0 || "a") + "b"; 1 == "a"; !null; [] ^^ 1
"""


@pytest.mark.parametrize("source", SILENT.strip().splitlines())
def test_what_may_run_is_not_reported(source):
    assert found(source) == []


@pytest.mark.parametrize(
    ("wrong", "mended"),
    [
        ("print(1);", "print(1)"),
        ("print(True)", "print(true)"),
        ("var i = 0\ni++", "var i = 0\n++i"),
        ("print('a')", 'print("a")'),
        ('print("a)', 'print("a")'),
        ("const c = 1\nc = 2", "var c = 1\nc = 2"),
    ],
)
def test_fixes(wrong, mended):
    [error] = check(wrong, "slow")
    assert apply_edits(wrong, error.fixes[0].edits) == mended


@pytest.mark.parametrize("opener", ["(", "[", "{1: ", "!", "if 1 {", "func f() {", "2 ** "])
def test_nesting_has_a_limit(opener):
    assert [each.code for each in check(opener * 300, "slow")] == ["limit"]
