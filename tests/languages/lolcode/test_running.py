"""LOLCODE's rules beyond the conformance cases. In a row, `;` is a line end and `|` a printed one."""

import subprocess
import sys

import pytest

from korak.languages.lolcode.runtime.operators import BINARY
from korak.languages.lolcode.runtime.values import as_yarn, show
from korak.reporting.diagnostics import Severity
from korak.runtime.integers import HIGHEST, LOWEST
from tests.support import check, output, run


def rows(table):
    return [line.replace("; ", "\n").split(" => ") for line in table.strip().splitlines()]


END = "IF U SAY SO"
BOX = "I HAS A b ITZ A BUKKIT; b HAS A x ITZ 1"
LOUD = f"HOW IZ I say YR v, VISIBLE v!, FOUND YR v, {END}"

OUTPUTS = rf"""
#!/bin/lci; BTW first; HAI 1.2.0, CAN HAS STDIO, VISIBLE 1 BTWx, VISIBLE 2; KTHXBYE; "junk OIC => 1|
VISIBLE SUM ...; OF 1...; 2,,VISIBLE 3!,OBTW a; bTLDR BTW c => 3|3
I HAS AN OBTW ITZ 1, VISIBLE OBTW => 1|
VISIBLE "a:b:::":o" ":(3A))" ":(000041)" "x::" => a:b:"{chr(7)}:)Ax:|
VISIBLE SIZEOF "c{chr(0x30C)}" SIZEOF "c:(30C)" => 22|
VISIBLE 007 " " 99999999999999999999 " " -{"9" * 5000} => 7 {HIGHEST} {LOWEST}|
VISIBLE 0.9999999 " " -0.001 " " 2.678 => 1.00 -0.00 2.67|
VISIBLE SUM OF "-0x10" "089" SUM OF "+7kg" "0x" " " SUM OF "1e2" 0 " " SUM OF "1.e2" 0 => -167 1 100.00|
VISIBLE MAEK "1e30" NUMBAR!, VISIBLE " " MAEK MAEK "1e30" NUMBAR NUMBR => 1000000000000000019884624838656.00 {HIGHEST}|
VISIBLE MAEK ".5" NUMBAR MAEK "inf" NUMBAR MAEK "١" NUMBR MAEK WIN NUMBAR => 0.500.0001.00|
VISIBLE QUOSHUNT OF {LOWEST} -1 " " MOD OF -5.5 2 " " SMALLR OF 1 2.0 => {LOWEST} -1.50 1.00|
VISIBLE MAEK BOTH SAEM 1 1.0000001 NUMBR MAEK BOTH SAEM 1 1.0000002 NUMBR MAEK BOTH SAEM NOOB NOOB NUMBR => 101|
I HAS A a ITZ A BUKKIT, I HAS A c ITZ A BUKKIT, VISIBLE MAEK BOTH SAEM a c NUMBR MAEK NOT a NUMBR => 01|
VISIBLE MAEK ALL OF 5 MKAY NUMBR MAEK BOTH OF 1 2 NUMBR MAEK ANY OF "" 0 MKAY NUMBR SMOOSH 1! => 1101
I HAS A a ITZ A NUMBAR, I HAS A y ITZ A YARN, I HAS A t ITZ A TROOF, UPPIN YR t, NERFIN y, VISIBLE a y t => 0.00-11|
1, I HAS A x ITZ 2, x R 3, UPPIN x, x IS NOW A YARN, GIMMEH x, VISIBLE IT => 1|
1, IM IN YR i ITZ 0, TIL 2, VISIBLE IT, 7, UPPIN i, IM OUTTA i, VISIBLE IT => 1|1|1|
5, HOW IZ I f, {END}, VISIBLE MAEK I IZ f MKAY NUMBR IT => 05|
HOW IZ I f, 1, O RLY?, YA RLY, 2, OIC, {END}, VISIBLE I IZ f => 1|
1, WTF?, OMG 1, 9, OMG 2, VISIBLE IT, OIC => 1|
1.00000001, WTF?, OMG 1, VISIBLE 1, OMG 1.0, VISIBLE 2, OMG WIN, OMGWTF, VISIBLE 3, OIC => 2|
VISIBLE 1, IM IN YR a, FOUND YR 5, IM OUTTA a, VISIBLE 2 => 1|
WIN, O RLY?, YA RLY, VISIBLE 1, GTFO, OIC, VISIBLE 2 => 1|
I HAS A x ITZ 1, 1, O RLY?, YA RLY, HOW IZ I f, VISIBLE x, {END}, I IZ f, I HAS A x ITZ 2, I IZ f, OIC => 1|2|
{BOX}, IM IN YR i ITZ 0, TIL 2, I HAS A k ITZ i, HOW IZ b SRS i, FOUND YR SMOOSH k i, {END}, UPPIN i, IM OUTTA i, VISIBLE b!!0 b!!1 => 0212|
{BOX}, IM IN YR l UPPIN YR i TIL BOTH SAEM i 2, I HAS A SRS "k" ITZ i, HOW IZ b SRS i, k, {END}, IM OUTTA l, VISIBLE b!!0 b!!1 => 01|
I HAS A n ITZ "p", HOW IZ I SRS "f" YR SRS n AN YR q, VISIBLE p SRS "q", {END}, n R "z", f 1 2 => 12|
I HAS A x ITZ 1, HOW IZ I f YR x, UPPIN SRS "x", VISIBLE x, {END}, f 5, SRS "x" R 3, VISIBLE x => 6|3|
I HAS A x ITZ 1, 1, O RLY?, YA RLY, VISIBLE SRS "x", I HAS A SRS "x" ITZ 2, UPPIN x, VISIBLE x, OIC, VISIBLE x => 1|3|1|
I HAS A SRS NOOB ITZ 1, I HAS A SRS "a b" ITZ 2, I HAS A SRS 1.5 ITZ 3, VISIBLE SRS "" SRS "a b" SRS "1.50" => 123|
{LOUD}, {BOX}, b HAS A SRS I IZ say YR "k" MKAY ITZ I IZ say YR 1, b'Z SRS I IZ say YR "k" MKAY R I IZ say YR 2, UPPIN b!!SRS I IZ say YR "k", VISIBLE b'Z k => 1k2kk3|
{BOX}, b HAS A x, b HAS A SRS 0 ITZ b, I HAS A I ITZ 0, b!!I HAS A y ITZ 4, VISIBLE b!!I!!"0"'Z y SIZEOF b => 43|
{BOX}, HOW IZ b f, 7, {END}, I HAS A g ITZ b'Z f, b!!f R 2, VISIBLE I IZ g MKAY b!!f => 72|
{BOX}, HOW IZ b me, ME, {END}, HOW IZ b get, ME'Z x, {END}, VISIBLE b!!me!!me IZ get MKAY I IZ b!!get => 11|
{BOX}, HOW IZ I f, UPPIN x, SRS "x", {END}, b HAS A m ITZ f, I HAS A c ITZ LIEK b, VISIBLE c!!m b'Z x => 21|
I HAS A x ITZ 9, O HAI IM o, I HAS A x ITZ 1, UPPIN x, HOW IZ I f, SMOOSH x ME'Z x, {END}, VISIBLE I IZ f, KTHX => 92|
O HAI IM o, HOW IZ I f, I IZ g, {END}, HOW IZ I g, ME'Z n, {END}, GIMMEH n, O HAI IM p, KTHX, KTHX, VISIBLE o!!f SIZEOF o => in4|
HOW IZ I f, O HAI IM o, I HAS A a, IM IN YR l, FOUND YR 1, IM OUTTA l, I HAS A c, KTHX, SIZEOF o, {END}, VISIBLE I IZ f => 1|
IM IN YR i ITZ 0, TIL 2, O HAI IM o, GTFO, KTHX, VISIBLE i, UPPIN i, IM OUTTA i => 0|1|
{BOX}, I HAS A y ITZ 0, IM IN b, VISIBLE y, WILE DIFFRINT y 5, b HAS A y ITZ 5, I HAS A x ITZ 3, IM OUTTA b, VISIBLE b'Z x => 0|5|1|
{BOX}, I HAS A c ITZ LIEK b, IM IN c, GIMMEH x, c R 0, VISIBLE SRS "x", TIL 0, IM OUTTA c, VISIBLE b'Z x => in|1|
IM IN YR i ITZ 0, UPPIN i, VISIBLE i, I HAS A i ITZ 2, TIL 2, IM OUTTA i => 1|2|
IM IN YR a ITZ 0, UPPIN a, IM IN YR a, VISIBLE a, GTFO a, IM OUTTA a, TIL 2, IM OUTTA a => 1|2|
I HAS A x ITZ 1, 1, O RLY?, YA RLY, GIMMEH x, I HAS A x ITZ 2, VISIBLE x, OIC, VISIBLE x => 2|in|
HOW IZ I f, GIMMEH x, VISIBLE x, {END}, I IZ f, I HAS A x ITZ 1, I IZ f, VISIBLE "<" x ">" => in||<>|
GIMMEH x, HOW IZ I f, VISIBLE x SRS "x", {END}, I IZ f, GIMMEH x, I IZ f => inin||
HOW IZ I f YR n, SUM OF n 2, {END}, 8, IM IN YR l f YR i TIL BOTH SAEM i 4, VISIBLE i IT, IM OUTTA l => 08|28|
{BOX}, HOW IZ b f YR n, DIFF OF n x, {END}, IM IN YR l b IZ f YR i MKAY, TIL -2, VISIBLE i, IM OUTTA l => 0|-1|
HOW IZ I f YR SIZEOF, VISIBLE SIZEOF 1, {END}, f 2 => 21|
I HAS A a ITZ 1, I HAS A c ITZ 1, I HAS A d ITZ 1, IM IN YR i ITZ 0, TIL 3, d R SUM OF c 1, c R a, a R 0.5, UPPIN i, IM OUTTA i, VISIBLE MOD OF d 4 => 1.50|
I HAS A a ITZ 1, I HAS A c ITZ 1, I HAS A d ITZ 1, HOW IZ I f, d R "4", IF U SAY SO, I IZ f, GIMMEH a, c IS NOW A YARN, VISIBLE SUM OF a 1 SUM OF c 1 SUM OF d 1 => 125|
I HAS A a ITZ 1, SRS "a" R "2", {BOX}, b'Z x R "3", HOW IZ I f, I HAS A x ITZ 1, IM IN b, FOUND YR SUM OF x 1, IM OUTTA b, {END}, VISIBLE SUM OF a 1 I IZ f => 34|
I HAS A a ITZ {HIGHEST}, UPPIN a, VISIBLE a " " SMOOSH a 1 => {LOWEST} {LOWEST}1|
BTW I HAS A SIZEOF; VISIBLE SIZEOF "I HAS A SIZEOF, " => 16|
HOW IZ I f YR n, n, O RLY?, YA RLY, FOUND YR SUM OF 1 I IZ f YR DIFF OF n 1, OIC, 0, {END}, VISIBLE I IZ f YR 5000 => 5000|
"""

FAILURES = rf"""
VISIBLE "a" NOOB => 'NOOB' cannot be cast to YARN
VISIBLE MAEK WIN YARN => 'TROOF' cannot be cast to YARN
{BOX}, MAEK b BUKKIT => cannot be cast to BUKKIT
{BOX}, SUM OF b 1 => cannot be cast to NUMBR
I HAS A x, ":{{x}}" => cannot be cast
MOD OF 1 0 => zero
QUOSHUNT OF 1.0 "x" => zero
PRODUKT OF MAEK "1e308" NUMBAR 10.0 => too large
VISIBLE {"9" * 400}.0 => too large
SIZEOF 1 => SIZEOF
x R 1 => x does not exist
SRS "y" => y does not exist
I HAS A x, I HAS A SRS "x" => already
I HAS A SRS "x", I HAS A x => already
GIMMEH x, I HAS A x => already
HOW IZ I f YR a, I HAS A a, {END}, f 1 => already
HOW IZ I f YR a AN YR SRS "a", {END}, f 1 2 => already
HOW IZ I f, {END}, f 1 => expected 0, got 1
{BOX}, HOW IZ b f YR a, {END}, b!!f => expected 1, got 0
{BOX}, b 1 => cannot be called
{BOX}, b'Z y R 1 => no slot "y"
{BOX}, b!!y => y does not exist
I HAS A n ITZ "s", n'Z x => BUKKIT is needed
I HAS A n, I HAS A c ITZ LIEK n => BUKKIT is needed
ME => method call
{BOX}, HOW IZ b f, HOW IZ I g, ME, {END}, I IZ g, {END}, b!!f => method call
O HAI IM o, I HAS A x, HOW IZ I f, x, {END}, KTHX, I HAS A g ITZ o'Z f, I IZ g => x does not exist
O HAI IM o, VISIBLE o, KTHX => o does not exist
IM IN ghost, GTFO, IM OUTTA ghost => ghost does not exist
HOW IZ I f, I IZ f, {END}, I IZ f => too deeply
{BOX}, HOW IZ b f, ME!!f, {END}, b!!f => too deeply
"""


def ran(source):
    return run(source, "in\n", "lolcode")


@pytest.mark.parametrize(("source", "printed"), rows(OUTPUTS), ids=lambda text: text[:60])
def test_output(source, printed):
    result = ran(source)
    assert (result.errors, result.stdout) == ([], printed.replace("|", "\n"))
    assert [each.code for each in check(source, "lolcode") if each.severity == Severity.ERROR] == []


@pytest.mark.parametrize(("source", "said"), rows(FAILURES), ids=lambda text: text[:60])
def test_failure_comes_when_it_is_reached(source, said):
    result = ran(f"VISIBLE 0\n{source}")
    assert (result.status, result.stdout[:2]) == (1, "0\n")
    assert said in result.errors[0]


@pytest.mark.parametrize("line_break", ["\r", "\r\n"])
def test_line_breaks_and_byte_order_mark(line_break):
    source = "\ufeffHAI 1.2\nVISIBLE\xa01 ...\n2 BTW\nKTHXBYE\n".replace("\n", line_break)
    assert output(source, language="lolcode") == "12\n"


@pytest.mark.parametrize(
    ("opener", "closer"),
    [
        ("IM IN YR l", "GTFO, IM OUTTA l"),
        ("IM IN b", "GTFO b, IM OUTTA b"),
        ("1, O RLY?, YA RLY, I HAS A SRS 1", "OIC"),
        ("1, WTF?, OMG 1", "GTFO, OIC"),
        ("O HAI IM o", "KTHX"),
        ("HOW IZ I f", f"{END}, I IZ f"),
    ],
)
def test_nesting_up_to_the_limit(opener, closer):
    def nested(depth):
        inside = f"{opener}\n" * depth + "UPPIN n\n" + f"{closer}\n" * depth
        return f"{BOX}, I HAS A n ITZ 0\n{inside}VISIBLE n".replace(";", ",")

    assert output(nested(199), language="lolcode") == "1\n"
    assert [each.code for each in check(nested(201), "lolcode")] == ["limit"]


def test_long_flat_chains():
    count = 500
    source = f"""I HAS A b ITZ A BUKKIT, b HAS A b ITZ b, b HAS A x ITZ 1, I HAS A n ITZ 2
        UPPIN b{"'Z b!!b" * count}!!x
        VISIBLE b'Z x SIZEOF SMOOSH {"n " * count}MKAY SIZEOF "{":{n}-" * count}"
        ALL OF {"n AN " * count}FAIL, O RLY?, YA RLY, {"MEBBE 0, " * count}NO WAI, VISIBLE 0, OIC"""
    assert output(source, language="lolcode") == "25001000\n0\n"
    assert check(source, "lolcode") == []


@pytest.mark.parametrize(
    "word", [each for each in BINARY if each.endswith("OF") and each != "WON OF"]
)
def test_inline_arithmetic_agrees_with_the_plain_operators(word):
    lefts = [0, 7, -7, 2**30, -(2**30), HIGHEST, LOWEST, 2.5, True, "3"]
    pairs = [(left, right) for left in lefts for right in (1, 3, -2, HIGHEST, 0.5)]
    lines = (
        f'a R {show(a)}, b R {show(b)}, VISIBLE {word} a b " " {word} a {show(b)}' for a, b in pairs
    )
    results = (as_yarn(BINARY[word](*pair)) for pair in pairs)
    printed = output("\n".join(["I HAS A a, I HAS A b", *lines]), language="lolcode")
    assert printed.splitlines() == [f"{each} {each}" for each in results]


def test_prompt():
    typed = f"""HAI 1.2
I HAS A x ITZ 2
SUM OF x ...
3
VISIBLE IT
HOW IZ I f YR n
  FOUND YR SMOOSH n later SRS "x"
{END}
I HAS A SRS "later" ITZ ":)"
f 1
nothing
GIMMEH x
typed
GIMMEH y
more
OBTW
TLDR
O HAI IM o, I HAS A s ITZ WIN, HOW IZ I m, s, {END}, KTHX
o!!m
INVISIBLE SRS "y" x
KTHXBYE
"""
    command = [sys.executable, "-m", "korak", "repl", "lolcode"]
    done = subprocess.run(command, input=typed, capture_output=True, text=True, timeout=60)
    assert done.stdout.splitlines() == ["5", "5", '"1:)2"', "WIN"]
    assert done.stderr.count("does not exist") == 1
    assert done.stderr.endswith("moretyped\n")
