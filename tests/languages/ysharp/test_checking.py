"""Ysharp gets the whole analysis, and one report for each mistake."""

import pytest

from korak.reporting.diagnostics import apply_edits
from tests.support import check, check_sketch


def codes(source):
    return [each.code for each in check_sketch(source, "ysharp")]


ONE_SYNTAX_ERROR = r"""
print 2147483648;
print 0x80000000;
print 1e5;
print 1.;
print 'ab';
print '';
print 'a;
print "abc;
print “abc”;
print(“abc);
/* open
var č = 1;
var a = [1]; print a[0];
var a = [1,];
var a = {1: 2};
var a = {'a': 2};
var a = {}; a?.b = 1;
var a = {}; a.end();
var a; (a) = 1;
1++;
;
const c;
var x = 1
print 1 |> (a) => a;
if true do end
if true then print 1;
if (true) { print 1; }
if true then do end else if false then do end
if true then do print 1; }
else do end
do print 1;
end
while false var a;
while false then do end
while false { print 1; }
for (var i = 0; i < 1; i++) do print i; end
for let i = 0; i < 1; i++ do print i; end
for i in 1..2 do print i; end
foreach var x : [1] do end
for var i = 0, i < 1; i++ do end
switch 1 do default : do end default : do end end
switch 1 do print 1; end
switch 1 do case 1 do end end
try do end
try do end finally do end
try do end catch do end
do export var a; end
do use "a.ys"; end
export print 1;
class A { function m() do end }
class A do end
class A { print 1; }
class A { constructor() do super(); end }
class A { } class B extends A { constructor() do print 1; super(); end }
class A { } class B extends A { constructor() do super().m(); end }
class A { } class B extends A { m() do super.m(); end }
function f(a do end
function f(a) { return a; }
new Array;
"""


@pytest.mark.parametrize("mistake", ONE_SYNTAX_ERROR.strip().splitlines())
def test_one_mistake_is_one_error(mistake):
    assert codes(f'{mistake}\nprintln "next";\n') == ["syntax"]


BLOCKS = """\
class A {
    m(n) do
        if n > 0 then do
            return 1;
        end
        else do
            return 2;
        end
    end
    other() do
        while this.m(1) < 0 do
            print 1;
            print 2;
        end
    end
}
function f() do
    return new A();
end
println f();
"""


@pytest.mark.parametrize("word", ["do", "end", "{", "}", "then", ";"])
def test_a_missing_word_is_one_error_with_a_fix(word):
    for at in (at for at in range(len(BLOCKS)) if BLOCKS.startswith(word, at)):
        broken = BLOCKS[:at] + BLOCKS[at + len(word) :]
        [error] = check(broken, "ysharp")
        assert codes(apply_edits(broken, error.fixes[0].edits)) == []


FINDINGS = """
print 1; use "ysharp"; ==> syntax undefined-name
const f = (a) => a; f(); ==> argument-count
do function f(a) do end function f(a, b) do end f(1, 2); f(); end ==> argument-count
do class A { } foreach var x in new A(1) do end end ==> argument-count not-iterable
do sealed class A { } class _B extends A { } end ==> type-mismatch
do class A { } class B extends A { } var _a : A = new B(); var _b : B = new A(); end ==> type-mismatch
class A { constructor(a : int) do end } class B extends A { constructor() do super("s"); end } ==> type-mismatch
class A { var a : int = 1.5; static var b : string = 1; } ==> type-mismatch type-mismatch
class A { var a; var a; m() do end m(x) do end m(y) do end let b; var b; } ==> duplicate-name duplicate-name
class A { m() do this = 1; this.none(1); foreach var x in this do end end } A = 1; ==> assign-to-constant assign-to-constant
class A { } A(); 1(); "a"(); Array(); ==> operand-type operand-type operand-type operand-type
new Array(1); new String(); foreach var x in new HashMap() do end ==> argument-count argument-count not-iterable
var x : int = 1; x = "a"; var x : string; x = "b"; x = 1; ==> type-mismatch type-mismatch
do var x : int = 1; var x; x = "a"; print x; end ==> none
function g() do return 1; end var a : int = g(); foreach var x in a do end g() < "s"; ==> not-iterable operand-type
var a = "s"; a = 1; a - 1; function f(p : string) do return p - 1; end "a".size() < "b"; ==> operand-type operand-type
Math.sqrt("a"); "a".none(); IO.stdout.none(); Array.none(); var t : Unknown; ==> unknown-member unknown-member unknown-member
const k = 1.5; k & 1; -"a"; ~1.0; null + 1; ==> operand-type operand-type operand-type operand-type
try do 1(); len = 1; 1.5..2; none; TreeMap; end catch (e) do e = 1; end ==> undefined-name unsupported assign-to-constant
Type.getTypeTag; Type.Converter.toNativeObject; [].toNativeArray(); "".getPrototype(); ==> unsupported unsupported unsupported unsupported
class A { } new A().getPrototype(); class B { getPrototype() do end } new B().getPrototype(); ==> unsupported
print null ?? none; print true && none; print false && none; ==> undefined-name undefined-name
for var i : string in 1..2 do end for var i : number in Array.range(1, 2) do end ==> for-bounds-type for-bounds-type
function f() do throw 1; print 1; print 2; end ==> unreachable-code
function f(p) do var a; function g() do end function g(x) do end class C { } var _b; end ==> unused-name unused-name unused-name
while true do end while 1 < 2 do end ==> infinite-loop infinite-loop
while true do 1 |> str; end while true do new Array(); end while true do throw 1; end ==> none
function f(n) do var i = 0.5; while n > i do i = i - 0.5; end end ==> infinite-loop
function f(n) do while n < 5 do print n; end end ==> infinite-loop
for var i = 10; i < 5; i-- do end ==> none
function f(n) do while n != 5 do end while n do end while n < n + 1 do end end ==> infinite-loop infinite-loop infinite-loop
function f(n) do const s = 1; for var i = 0; i < n; i -= s do end end ==> infinite-loop
export var n = 0; while n < 5 do print n; end ==> infinite-loop
class A { m() do end m(x) do end } new A().m(); new A().m(1); new A().m(1, 2); ==> argument-count
class A { static var n = 1; static m() do return this.n; end } A.n = A.m() + A.n; A.none; ==> unknown-member
var a = null; print a?.b; print a?.b(1); print a.b; ==> unknown-member
var i = 0; if i++ == 0 then do print "a" - 1; end ==> operand-type
function f(n : int) do if n == null then do print n - 1; end end ==> operand-type
try do "a".none(); end catch (e) do end ==> none
for var i = 0; i < 5; i-- do switch i do default : do break; end end end ==> infinite-loop
"""


@pytest.mark.parametrize(
    ("source", "expected"), [line.split(" ==> ") for line in FINDINGS.strip().splitlines()]
)
def test_findings(source, expected):
    assert sorted(codes(source) or ["none"]) == sorted(expected.split())


@pytest.mark.parametrize(
    ("source", "mended"),
    [
        ("export const a = 1; a = 2;", "export var a = 1; a = 2;"),
        ('print("a”);', 'print("a");'),
        ("print(“a\\”);", 'print("a\\\\");'),
        ("class A { } A();", "class A { } new A();"),
        ("class A { var n; m() do n++; end }", "class A { var n; m() do this.n++; end }"),
        ("var i = 0; while i < 1 do end", "var i = 0; while i < 1 do i++; end"),
        ("var i = 0; while i < 1 print i;", "var i = 0; while i < 1 do print i; i++; end"),
    ],
)
def test_fixes(source, mended):
    [found] = check(source, "ysharp")
    assert apply_edits(source, found.fixes[0].edits) == mended
