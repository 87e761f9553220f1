"""What Ysharp programs do, beyond the conformance cases."""

import subprocess
import sys

import pytest

from korak.languages.ysharp.library import tables
from korak.languages.ysharp.runtime.operators import BINARY
from korak.languages.ysharp.runtime.printing import text
from korak.languages.ysharp.runtime.values import HIGHEST, LOWEST
from korak.reporting.diagnostics import Severity
from korak.runtime.errors import ProgramError
from tests.support import check, output, run


def rows(table):
    return [line.split(" ==> ") for line in table.strip().splitlines()]


VALUES = r"""
0x7fffffff, 007, '\'', "\q\'", -2147483647 - 2, 1.0 / 1024, -0.0, 100000000000000000000000.0 ==> 2147483647 7 ' \q' 2147483647 9.765625E-4 -0.0 1.0E23
(-2147483647 - 1) / -1, -(-2147483647 - 1), 1 << -1, -1 >> 32, true + true, 'a' + 'b' ==> -2147483648 -2147483648 -2147483648 -1 2.0 195.0
!Type.Converter.toChar(0), 0 ?? 1, false ?? 1, null?.a, null?.a(1 / 0), len == len, 1..2 == 1..2 ==> true 0 false null null true false
Math.floor(99999999999.0), Math.floor(Math.sqrt(-1)), Math.log(0), Math.exp(999), Math.pow(0, -1) ==> 2147483647 0 -Infinity Infinity Infinity
Math.ceil(-0.5), Math.trunc(-1.7), Math.fract(-0.25), Math.sign(-3), Math.cbrt(27), Math.asin(2) ==> -0.0 -1.0 0.75 -1.0 3.0 NaN
Math.cbrt(double("-1.7976931348623157e308")) < -1, Math.cbrt(-8), Math.cbrt(-0.0) ==> true -2.0 -0.0
Math.clamp(5, 1, 3), Math.lerp(0, 10, 0.5), Math.hypot(3, 4), abs(-1), round(0.5), sum([]) ==> 3.0 5.0 5.0 1.0 1.0 0.0
int(true), int("+7"), int(-99999999999.0), double("1e3"), double(false), Type.Converter.toDouble('a') ==> 1 7 -2147483648 1000.0 0.0 97.0
callable(Array), callable(1), isClass(len), isInstance(""), isInstance('a'), Type.isChar(chr(65)) ==> true false false true false false
len, [].add, Array, Type.getType(1..2), "".getType(), {}.getType(), new String("s") ==> <function:len> <function:add> <class:Array> expr_range string HashMap s
"abc".padLeft(2, "x"), "abc".padRight(2, "x"), "a".padLeft(4, "xy"), "a".padRight(4, "xy"), "abc".padLeft(1, "") ==> bc ab yxya axyx abc
"abc".split(""), "".split(",").size(), ",".split(","), ",a".split(","), "a1b".split("(\\d)") ==> [ a , b , c ] 1 [ ] [  , a ] [ a , b ]
"aaa".count("aa"), "a".count(""), "abc".charAt(1.9), "abc".slice(-9, -1), "a".equals('a'), "č".matches("\\w") ==> 1 0 b ab false false
"%+,d|%x|%5.2s|%c|%b|%08.2f|%.0f|%f".format(1234, -1, "abc", 'c', true, -1.005, 2.5, 1.0) ==> +1,234|ffffffff|   ab|c|true|-0001.01|3|1.000000
[10, null, 9, 1.5].sort(), ["b", 'a'].sort(), [1, 1.0, true].unique(), [1, 2].take(-1), [1, "a", 2.5].max() ==> [ 1.5 , 9 , 10 , null ] [ a , b ] [ 1 , true ] [ ] 2.5
[].average(), [1].map(str), [1].map(() => 2), [0].some((x) => true), [1].fill(2), [{"a": [1]}] ==> 0.0 [ 1 ] [ 2 ] true [ 2 ] [ {a=<instance:Array>} ]
{"a": null}.getOrDefault("a", 1), {}.merge(1, 2, max), {"a": 1}.computeIfPresent("a", (k, v) => k + v) ==> null 2 a1
"""


@pytest.mark.parametrize(("expressions", "expected"), rows(VALUES))
def test_values(expressions, expected):
    assert output(f'print [{expressions}].join(" ");', language="ysharp") == expected


PROGRAMS = """
var a = 1; do function f() do return a; end var a = 2; print f(); end ==> 1
var g = 1; do const g = (n) => n > 0 ? g(n - 1) : "in"; print g(1); end ==> in
function f() do return sum; end try do f(); end catch (e) do print "early"; end var sum = 1; print f(); ==> early1
var x = 1; do var x = x + 1; var x = x * 5; print x; end print x; ==> 101
var x : int = 1; function put(v) do x = v; end var x : string = "a"; put("b"); print x; try do put(1); end catch (e) do print "!"; end ==> b!
for var i in 1..2 do var x : int = i; const f = () => x = "s"; var x; print f(); end ==> ss
function f(a) do return 1; end const g = f; function f(a, b) do return 2; end print g(0, 0); ==> 2
do function f() do return f(1); end function f(a) do return a; end print f(); end ==> 1
for var i in 2147483646..2147483647 do print i % 10; i = i; end ==> 67
for var i in 1..4 do print i; i += 0.5; if i < 3 then do continue; end end ==> 12.54.0
var fs = []; foreach var x in [1, 2] do fs.add(() => x); end print fs.get(0)(); ==> 2
var fs = []; for var i = 0; i < 2; i++ do fs.add(() => i); end print fs.get(0)(); ==> 2
switch 3 do case 1 : do print 1; end default : do print "d"; end case 2 : do print 2; end end ==> d2
function f() do try do throw 1; end catch (e) do throw 2; end finally do return 3; end end print f(); ==> 3
try do throw null; end catch (e) do print e; end ==> null
function f() do return f(); end try do f(); end catch (e) do print Type.isString(e); end ==> true
var this = 1; print this; ==> 1
class A { static var one = new A(); static var two = this.one; var a = 1; var a = this.a + 1; } print A.two.a; ==> 2
class A { const k = 1; m() do return 1; end } class B extends A { var k = 2; m(x) do return x; end } const b = new B(); b.k = 3; print b.m(b.k); ==> 3
class A { constructor() do print this.m(); return 1; end } class B extends A { m() do return "b"; end } print new B(); ==> b<instance:B>
class A { static iter() do return [1].iter(); end toString() do return "a"; end } foreach var x in A do print [x, new A()].join(""); end ==> 1a
class A { } var c : _A_ = A; var r : expr_range = 1..2; var u : Nothing = null; print c; ==> <class:A>
var all = []; for var i in 1..2 do var n = i; class A { m() do return n; end } all.add(new A()); end print all.map((a) => a.m()).join(""); ==> 12
class A { var n = 1; } function a() do print "a"; return new A(); end print a().n += 1; ==> a2
function f(p : int) do p++; return p; end print f(1) + (true ? (1) : 2); ==> 3
"""


@pytest.mark.parametrize(("source", "expected"), rows(PROGRAMS))
def test_programs(source, expected):
    assert output(source, language="ysharp") == expected
    assert [each.code for each in check(source, "ysharp") if each.severity == Severity.ERROR] == []


FAILURES = """
null?.a.b; ==> no member 'b'
'a'.getType(); ==> no member
{"a": 1}.a; ==> no member
"a".contains('a'); ==> got 'char'
"abc".substring(2, 1); ==> no index
"%d".format(1.0); ==> got 'double'
"%s".format(); ==> no argument
"a".matches("("); ==> never closed
[].pop(); ==> no element
[1, 2].sort((a, b) => true); ==> got 'bool'
[1].map((a, b, c, d) => 1); ==> number of arguments
Array.range(0, 1, 0); ==> step
Math.pow(2, 0.5); ==> got 'double'
int("2147483648"); ==> Cannot turn
[].asQueryable; ==> not supported
class A { } new A().getPrototype(); ==> not supported
eval("1"); ==> not supported
class A { } A(); ==> cannot be called
class A { } A = 1; ==> Constants
class A { m() do this = 1; end } new A().m(); ==> Constants
class A { m() do end } new A().m = 1; ==> no field
class A { static var s; } class B extends A { } B.s; ==> no member
class A extends Array { } ==> extended
sealed class A { } class B extends A { } ==> sealed
function f(p) do var q = 0; p = q++; end f(1); ==> Constants
try do throw 1; end catch (e) do e++; end ==> Constants
for var i : double in 2..1 do end ==> double
for var i in 1..2 do i = null; end ==> '++'
len = 1; ==> Constants
print 1; let a; let a; ==> already
print 1; class A { constructor() do end constructor(a) do end } ==> already
print 1; use "a.ys"; ==> before all other
use "none.ys"; print 1; ==> Cannot import
"""


@pytest.mark.parametrize(("source", "words"), rows(FAILURES))
def test_failures(source, words):
    result = run(source, language="ysharp")
    assert (result.status, result.stdout) == (1, "")
    assert words in result.errors[0]


def test_texts_over_several_lines_and_keys():
    source = (
        'print "a" \\\n  "b\r\nc" + \\\n IO.stdin.readKey() + IO.stdin.readKey() + \'c\u030c\';'
    )
    assert output(source, "x", "ysharp") == "ab\ncxnullč"


def test_long_chains_and_deep_nesting():
    chains = f'print 0{" + 1" * 3000}; print ""{"?.trim()" * 3000}; print 1{" |> int" * 500};'
    nested = (
        "".join(f"for var i{n} in 1..1 do i{n}++; " for n in range(150)) + "print 2;" + " end" * 150
    )
    assert output(chains + nested, language="ysharp") == "300012"
    for opener in ("do ", "(", "() => ", "1 ? 1 : ", "a = ", "{", "while 1 ", "class A { m() do "):
        assert [each.code for each in check(opener * 300, "ysharp")] == ["limit"]


def test_no_builtin_fails_in_python():
    """Each is tried with every kind of argument; only a thrown text may come of it."""
    samples = '[null, -1, 2, 0.5, Math.sqrt(-1), Math.exp(999), "", "%", \'c\', [1, null], max, {}]'
    owners = {
        "": tables.GLOBALS,
        '"ab".': tables.STRING,
        "[2, 1].": tables.ARRAY,
        '{"": 1}.': tables.MAP,
        "Math.": tables.NAMED["Math"],
        "Type.Converter.": tables.NAMED["Converter"],
    }
    calls = (
        f"try do {owner}{each.name}({', '.join('abb'[: len(each.parameters)])}); end catch (e) do end"
        for owner, table in owners.items()
        for each in table
        if each.name not in ("sleep", "input", "repeat", "padLeft", "padRight")
    )
    loops = f"const s = {samples}; s.forEach((a) => s.forEach((b) => do {' '.join(calls)} end));"
    assert output(loops + "print 1;", language="ysharp") == "1"


@pytest.mark.parametrize("sign", [*"+-*/%&|^<", "<<", ">>", "=="])
def test_inline_arithmetic_agrees_with_the_plain_operators(sign):
    numbers = [0, 1, -1, 7, -7, 33, 2**30, -(2**30), HIGHEST, LOWEST, 2.5]

    def plain(a, b):
        try:
            return text(BINARY[sign](a, b))
        except ProgramError:
            return "!"

    written = ", ".join(map(text, numbers)).replace(str(LOWEST), f"-{HIGHEST} - 1")
    source = f"""const all = [{written}];
        foreach var a in all do foreach var b in all do
            try do println a {sign} b; end catch (e) do println "!"; end
        end end"""
    assert output(source, language="ysharp").split() == [
        plain(a, b) for a in numbers for b in numbers
    ]


def test_prompt():
    typed = (
        "1 + 1\nvar a = [1]\na\nfunction f(n) do\n  return n * 2;\nend\nf(4)\n1 / 0\n"
        'if false then do print 1; end\nelse do println "no"; end\nclass A { var n = 5; }\nnew A().n\n'
    )
    command = [sys.executable, "-m", "korak", "repl", "ysharp"]
    done = subprocess.run(command, input=typed, capture_output=True, text=True, timeout=60)
    assert done.stdout == "2\n[ 1 ]\n8\nno\n5\n"
    assert "divide by zero" in done.stderr
