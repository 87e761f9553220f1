"""Slow's values, names, statements and modules, beyond the conformance cases."""

import subprocess
import sys

import pytest

from korak.languages.slow.runtime.operators import BINARY
from korak.languages.slow.runtime.printing import show
from korak.languages.slow.runtime.values import UInt
from korak.reporting.render import render_report
from korak.runtime.integers import HIGHEST, LOWEST
from tests.support import output, run

MAX, MIN = "9223372036854775807", "-9223372036854775808"
INF = "(10. ** 400)"


def rows(table):
    """Each line is `source => expected`; a `;` stands for a line end."""
    return [line.replace("; ", "\n").split(" => ") for line in table.strip().splitlines()]


def report(source, locale="en"):
    [first, *_] = run(source, language="slow").reports
    return render_report(first, locale=locale, colour=False)


VALUES = rf"""
[1., .5, 007, 18446744073709551615u, 0xaB, 1as str] => [1.0, 0.5, 7, 18446744073709551615u, 0xAB, "1"]
[-0., .0001, 999999.5, 1000000., -1234567.5, 10. ** 21] => [-0.0, 0.0001, 999999.5, 1e+06, -1.2345675e+06, 1e+21]
[{INF}, -{INF}, {INF} - {INF}, -8. ** .5, 0. ** -1, -10. ** 401] => [+Inf, -Inf, NaN, NaN, +Inf, -Inf]
["\q", 0x07080c0b1b7f as str, "" as bytes] => ["\\q", "\a\b\f\v\x1b\x7f", 0x]
[{MAX} * 2, -{MAX} - 1, -{MAX} - 2, (-{MAX} - 1) // -1] => [-2, {MIN}, {MAX}, {MIN}]
[1u - 2u + 0, 1u - 2u == -1, 1u - 2u < 0, 1u - 2u < 0u, (1u - 2u) // 1u] => [-1, true, true, false, -1]
[+true, -true, -0u, +1.5, true / 2, 7 // -2, -7.5 // 2, 1 // .1] => [1u, -1, 0, 1.5, 0.5, -4, -4, 10]
[7 % -2, -7. % 2, true % 2u, -4.5 % 3, 5 % {INF}, {INF} % 2] => [1, -1, 1, -1.5, 5.0, NaN]
[true ** true, 2. ** 2, 9007199254740993 == 9007199254740992.] => [1u, 4.0, true]
[1 < 2 == true, 1 != 2 < 3, 1 + 2 as float * 2, 0 || 2 as str, 12 as str[0]] => [false, true, 6.0, "2", "1"]
[0x61 == "a", 0x61 == 0x61, null == false, len == len, !0x00, 1 ^^ 2] => [false, true, false, true, true, false]
["-12" as int, "+3" as int, -1.9 as uint, 0x010000000000000002 as uint] => [-12, 3, 18446744073709551615u, 72057594037927936u]
[".5" as float, "-1E2" as float, true as float, -1 as bytes] => [0.5, -100.0, 1.0, 0xFFFFFFFFFFFFFFFF]
[{INF} as str, (:2) as str, {{1.: len}} as str] => ["+Inf", "<generator>", "{{1.0: <function len>}}"]
{{1: 0, 1u: 1, 1.: 2, true: 3, null: 4, 0x61: 5, "a": 6, 1: 7}} => {{1: 7, 1u: 1, 1.0: 2, true: 3, null: 4, 0x61: 5, "a": 6}}
[[][::-1], [1, 2, 3][:-1], [1, 2, 3][-2:], [1, 2, 3][::-1], [1, 2][1:1:0]] => [[], [], [2, 3, 1, 2, 3], [3, 2], []]
[type([].to_immutable()), {{}}.to_immutable().to_mutable().set(1, 2), {{}}.get] => ["list", false, <function map.get>]
"""

PROGRAMS = """
var l = [0]; print(l[0] = 5, l[0] += 1) => [6]6
func p(x) { print(x); return x }; p([0])[p(0)] = p(7) => 7; [0]; 0
func p(x) { print(x); return x }; p([0])[p(0)] += p(7) => [0]; 0; 7
var x = 1; print(x + (x = 5), x += (x = 2), ++x + x) => 6715
var n = 9223372036854775807; ++n; print(n); --n; print(n) => -9223372036854775808; 9223372036854775807
var b = true; print(++b, b); b ^^= 1; b //= 1; print(b) => true2u; 0
var x; x = 2; func f() { return x }; print(f()) => 2
var l = [1]; l.append(l); print(l, l.equals(l)) => [1, [...]]true
var m = {1: 1}; for k in m { m[k + 1] = 0 }; print(m) => {1: 1, 2: 0}
var g = 0:4; for i in g { break }; print([5, 6, 7, 8][g]); for i in g { print(i) } => [6, 7, 8]; 1; 2; 3
var g = 0:2:.5; for i in g { for j in g { print(i, j) } } => 0.00.5; 0.01.0; 0.01.5
func g() { yield 1; yield 0 }; var it = g(); print([5, 6][it], [5, 6][it]) => [6, 5][]
func g() { defer print("no"); yield 1 }; for i in g() { break }; print("end") => end
var g = func f() { return 1 }; print(f(), f == g) => 1true
func f() { return 1 }; if 1 { 0 && func f() { return 2 }; print(f()) } => 1
func f() { return 1 }; if 1 { 1 && func f() { return 2 }; print(f()) } => 2
0 && func f() {}; var f = 3; print(f) => 3
func f() { print(1) }() => 1
func f() { for i in :2 { defer print(i, func g() {}) } }; f() => 0<function g>; 1<function g>
func f() { var x = 1; defer print(x = 2); return x }; print(f()) => 2; 1
var x = 1; if 1 { func f() { return x }; var x = 2; print(f()) } => 2
var fs = []; var i = 0; while i < 2 { var j = ++i; fs.append(func f() { return j }) }; print(fs[0](), fs[1]()) => 01
switch 1 { case 1 { for i in :3 { while 1 { fallthrough } } } case 2 { print(2) } default { print(3) } } => 2
func d(n) { if n { return d(n - 1) + 1 }; return 0 }; print(d(5000)) => 5000
func g(n) { if n { for x in g(n - 1) { yield x } } else { yield 7 } }; for x in g(1500) { print(x) } => 7
print([; 1,; func f(a,; ) {; var b = a; return b; }(2); + 1; ]) => [1, 3]
var a = 1; -2; [a]; print(a) => 1
if {} { print(1) }; for k in {"a": 1} { print(k) } => 1; a
func f(a) { a = 2; f = a }; f(1); print(f) => 2
"""

ERRORS = """
1 % 0 => ZeroDivisionError
1. / 0. => ZeroDivisionError
1 // false => ZeroDivisionError
"a" * 2 => TypeError
0x01 < 0x02 => TypeError
+"1" => TypeError
null as int => TypeError
[] as list => TypeError
len as str => TypeError
"+1" as uint => ValueError
" 1" as int => ValueError
"9223372036854775808" as int => ValueError
"1e999" as float => ValueError
"inf" as float => ValueError
0xff as str => ValueError
null:3 => TypeError
range(1, null) => TypeError
for i in 1: {} => ValueError
for i in :3:-1 {} => ValueError
for i in len {} => TypeError
[1][1.] => IndexError
[1][-2] => IndexError
[1][0.:1] => IndexError
[1][0:1:0] => ValueError
"ab"[0:1] => IndexError
"ab"[0] = "c" => IndexError
[1][:] = 1 => IndexError
1[0] => IndexError
{}[1] => IndexError
{}[[]] => TypeError
{[]: 1} => TypeError
{}.get(1) => KeyError
{}.to_immutable()[1] = 1 => ValueError: map is immutable
[1].to_immutable()[0] += 1 => ValueError: list is immutable
"a".append(1) => AttributeError
[].append = 1 => AttributeError
import("fs").read = 1 => AttributeError
import("fs").write => NameError
import("os") => ImportError
import(1) => TypeError
import("nowhere.slo") => FileNotFoundError
import("fs").read("nowhere") => FileNotFoundError
import("fs").read(".") => FileError
var x; x => ValueError
var x; func f() { ++x }; f() => ValueError
const c = 1; c = 2 => TypeError
len = 1 => NameError
x = 1 => NameError
0 && func f() {}; f => NameError
var a; func a() {} => DeclarationError
var f = func f() {} => DeclarationError
while func f() {} {} => DeclarationError
func f(a, a) {}; f(1, 2) => DeclarationError
1() => TypeError
len(1) => TypeError
func g(a) { yield a }; g() => TypeError
func f() { f() }; f() => RuntimeError
func g() { for x in it { yield x } }; var it = g(); for x in it {} => RuntimeError
break => SyntaxError
1 + => SyntaxError: Missing a value
"""


@pytest.mark.parametrize(("source", "shown"), rows(VALUES))
def test_values(source, shown):
    assert output(f"print({source})", language="slow") == shown + "\n"


@pytest.mark.parametrize(("source", "printed"), rows(PROGRAMS))
def test_programs(source, printed):
    assert output(source, language="slow") == printed + "\n"


@pytest.mark.parametrize(("source", "beginning"), rows(ERRORS))
def test_an_error_begins_with_its_class(source, beginning):
    assert report(source).startswith(beginning)
    assert report(source, "bs").startswith(beginning.partition(":")[0] + ": ")
    assert "Korak itself" not in report(source)


def test_a_wrong_call_evaluates_its_arguments_first():
    assert run("func f() {}\nf(print(1))", language="slow").stdout == "1\n"


@pytest.mark.parametrize(
    ("code", "shown", "status"), [("", 0, 0), ('"7"', 7, 7), ("[]", 1, 1), ("-1", -1, 255)]
)
def test_exit_skips_deferred_calls(code, shown, status):
    result = run(f"func f() {{\ndefer print(1)\nexit({code})\n}}\nf()", language="slow")
    assert (result.stdout, result.status) == (f"Exiting with code {shown}\n", status)


@pytest.mark.parametrize(
    ("source", "printed"),
    [
        ("print(1" + " + 1" * 3000 + ")", "3001"),
        ("if 1" + " && 1" * 3000 + " { print(1) }", "1"),
        ("print(1" + " as str as int" * 1000 + ")", "1"),
        ("print(1" + " + 0" * 60 + " as str" + "[0]" * 60 + ")", "1"),
        ("if 0 {}" + " else if 0 {}" * 1000 + " else { print(1) }", "1"),
        ("switch 1 { case 1 {" * 90 + "print(1)" + "} }" * 90, "1"),
        ("func g() {" + "for i in :1 {" * 150 + "yield 0" + "}" * 151 + "\nprint([1][g()])", "[1]"),
    ],
    ids=lambda text: text[:24],
)
def test_long_and_deep_programs(source, printed):
    assert output(source, language="slow") == printed + "\n"


@pytest.fixture
def write(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda name, text: (tmp_path / name).write_text(text, encoding="utf-8")


def test_each_import_runs_the_file_anew(write):
    write("m.slo", "var n = 0\nvar plain = 5\nfunc up() { ++n }")
    source = (
        'const a = import("m.slo")\nconst b = import("m.slo")\na.up()\nprint(a.n, b.n, b.plain)'
    )
    assert output(source, language="slow") == "105\n"


@pytest.mark.parametrize(
    ("text", "beginning"),
    [
        ("\n1 / 0", "ZeroDivisionError"),
        ("\nvar = 1", "SyntaxError"),
        ("\nsecret", "NameError"),
        ('\nimport("m.slo")', "RuntimeError"),
    ],
)
def test_an_error_is_shown_in_the_imported_file(write, text, beginning):
    write("m.slo", text)
    shown = report('var secret = 1\nimport("m.slo")')
    assert shown.startswith(beginning)
    assert "m.slo:2:" in shown.splitlines()[1]


def test_the_prompt_shows_the_values_of_statements():
    dialogue = [
        ("var x = 2", "2\n"),
        ("var y", ""),
        ("func f() { return x }", "<func f>\n"),
        ('if x { "yes" }', '"yes"\n'),
        ("if !x {\n1\n\n}\nelse { [f] }\n", ".. " * 5 + "[<function f>]\n"),
        ("for i in :3 { i * 2 }", "4\n"),
        ("for i in :3 { if i == 2 { continue } else { i } }", ""),
        ("while x { --x }", "1\n"),
        ("switch 1 { case 1 { fallthrough } default { 9u } }", "9u\n"),
        ("y", ""),
        ("var x = 7", ""),
        ("f()", "0\n"),
        ("[\n1]", ".. .. [1]\n"),
    ]
    typed = "".join(entry + "\n" for entry, _ in dialogue)
    command = [sys.executable, "-m", "korak", "repl", "slow"]
    done = subprocess.run(command, input=typed, capture_output=True, text=True, timeout=60)
    assert done.stdout.split("-> ")[1:-1] == [shown for _, shown in dialogue]
    errors = [line.partition(":")[0] for line in done.stderr.splitlines() if "Error: " in line]
    assert errors == ["ValueError", "DeclarationError"]


@pytest.mark.parametrize("sign", ["+", "-", "*", "/", "//", "%", "<", "=="])
def test_inline_arithmetic_agrees_with_the_plain_operators(sign):
    wholes = [0, 1, 7, -7, 2**30, -(2**30), 2**62, HIGHEST, LOWEST]
    lefts = [*wholes, 2.5, True, UInt(3), UInt(2**64 - 1)]
    rights = [1, 3, -1, 2**30 - 2, HIGHEST, 0.5, UInt(2), UInt(2**64 - 1)]
    written = ", ".join(map(show, lefts)).replace(MIN, f"-{MAX} - 1")
    results = ", ".join(f"a {sign} {show(right)}" for right in rights)
    expected = "".join(show([BINARY[sign](a, b) for b in rights]) + "\n" for a in lefts)
    assert output(f"for a in [{written}] {{ print([{results}]) }}", language="slow") == expected
