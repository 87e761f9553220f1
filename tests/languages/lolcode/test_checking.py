"""LOLCODE's diagnostics, exactly. In a row, `;` is a line end."""

import pytest

from korak.source.text import SourceText
from tests.languages.lolcode.test_running import BOX, END, rows
from tests.support import check, check_sketch, run

# The lines of the syntax errors. No other error or warning may come with them.
MISTAKES = rf"""
VISIBLE - => 1
VISIBLE .5; VISIBLE 1..2; VISIBLE 1.; VISIBLE _a; VISIBLE č => 1 2 3 4 5
VISIBLE"a, b"; VISIBLE "a"1 => 1 2
VISIBLE "open, 1; VISIBLE “open"; VISIBLE "a:" 1 => 1 2 3
VISIBLE ":(D800)"; ":(110000)"; ":(zz)"; ":[NO SUCH]"; ":{{1}}"; ":{{WIN}}"; ":{{x"; ":()" => 1 2 3 4 5 6 7 8
VISIBLE 1 ...; ; VISIBLE 2 => 1
VISIBLE 1 ... 2 => 1
HAI 1.2; OBTW; KTHXBYE => 2
OBTW; TLDR VISIBLE 1 => 2
HAI 1.2; VISIBLE 1 => 1
VISIBLE 1; KTHXBYE => 2
VISIBLE 1; HAI 1.2; KTHXBYE => 2
VISIBLE; VISIBLE 1 AN; VISIBLE 1! 2; SUM OF 1; MAEK 1 A; VISIBLE 1!! => 1 2 3 4 5 6
I HAS A WIN; I HAS A; IT R 1; I HAS A x ITZ; VISIBLE x => 1 2 3 4
I HAS x ITZ 1; VISIBLE x => 1
{BOX}; b!!1.5; b'Z 1; b IZ x YR 1 YR 2 => 3 4 5
HAI 1.2; IM IN YR a; VISIBLE 1; KTHXBYE => 2
HOW IZ I f; 1, O RLY?; YA RLY; {END}; I IZ f => 2
HOW IZ I f; I HAS A x; I IZ f; VISIBLE x => 1
IM IN YR a; IM IN YR b; GTFO; IM OUTTA a => 2
IM IN YR a; 1, O RLY?; YA RLY; GTFO; IM OUTTA a; OIC; VISIBLE 1 => 5
1, O RLY?; YA RLY; IM IN YR a; OIC; GTFO a; IM OUTTA a => 4
1, O RLY?; YA RLY; IM IN YR a; NO WAI; GTFO; IM OUTTA a; OIC => 4
IM IN YR a; HOW IZ I f; IM OUTTA a; {END} => 3
IM IN YR a; IM IN YR b ITZ 0; IM OUTTA a; VISIBLE b; GTFO b; IM OUTTA b => 3
IM IN YR a; IM IN YR b; IM IN YR c; GTFO a; IM OUTTA a; IM OUTTA c; IM OUTTA b => 5
IM IN YR a; IM IN YR b; GTFO a; IM OUTTA a; IM OUTTA a => 4
IM IN YR a; GTFO; IM OUTTA => 3
OIC; KTHX; {END}; IM OUTTA YR a; NO WAI => 1 2 3 4 5
1; YA RLY; NO WAI; OIC => 2
1 O RLY?; YA RLY; OIC => 1
O RLY; YA RLY; OIC => 1
O RLY?; VISIBLE 1; YA RLY; OIC => 2
O RLY?; NO WAI; OIC => 2
O RLY?; YA RLY; NO WAI; MEBBE 1; OIC => 4
O RLY?; YA RLY VISIBLE 1; OIC => 2
WTF?; OIC => 2
WTF?; OMGWTF; OIC => 2
WTF?; OMG 1; OMG NOOB; OMG x; OMG ":{{IT}}"; OMG 1.0; OMG WIN; OMG 01; OMGWTF; OMG 2; OIC => 3 4 5 8 10
IM IN YR a TIL WIN; IM OUTTA a => 1
I HAS A a; IM IN a ITZ 1; IM OUTTA a => 2
IM IN YR SRS "a"; GTFO; IM OUTTA a => 1
"""

METHOD = f"{BOX}; HOW IZ I f; VISIBLE x; {END}"
TWO = f"HOW IZ I f YR a AN YR c, {END}"
FINDINGS = rf"""
IM IN YR a; O HAI IM o; GTFO a; TIL 1; KTHX; GTFO; IM OUTTA a => 3:misplaced-jump 4:misplaced-jump
1, WTF?; OMG 1; WILE 1; OIC => 3:misplaced-jump
IM IN YR l UPPIN YR i; VISIBLE l i; GTFO i; IM OUTTA l => 2:undefined-name 3:misplaced-jump
1, O RLY?; YA RLY, GIMMEH x; NO WAI, x R 1; OIC; UPPIN x => 3:undefined-name 5:undefined-name
I HAS A x ITZ x; SRS y R 1; I HAS A SRS z => -
I HAS A x ITZ x; SRS y R 1; x HAS A SRS z => 1:undefined-name 2:undefined-name 3:undefined-name
HOW IZ I f; I HAS A SRS 1; {END}; VISIBLE y => 4:undefined-name
{BOX}; b'Z y; b!!y; b IZ y; ME; b!!SRS y => 6:undefined-name 7:undefined-name
{BOX}; b'Z y; b'Z x => 3:unknown-member
{BOX}; IM IN b; VISIBLE x; VISIBLE y; IM OUTTA b; VISIBLE x => 5:undefined-name 7:undefined-name
{BOX}; b HAS A SRS 1; IM IN b; VISIBLE y; IM OUTTA b => -
O HAI IM o; VISIBLE x; VISIBLE y; I HAS A x; I HAS A x; KTHX => 3:undefined-name
{METHOD}; I IZ f => 4:undefined-name
{METHOD}; b HAS A m ITZ f => -
{METHOD}; SRS "b" => -
{METHOD}; SRS "b" R 1 => 4:undefined-name
{BOX}; HOW IZ b f; VISIBLE x; VISIBLE y; {END} => 5:undefined-name
HOW IZ I f YR a; I HAS A a; {END}; I HAS A f => 2:duplicate-name 4:duplicate-name
GIMMEH x; GIMMEH x; I HAS A x; I HAS A y; GIMMEH y => 3:duplicate-name
I HAS A y; HOW IZ I f; GIMMEH x; I HAS A x; GIMMEH y; I HAS A y; {END} => 4:duplicate-name
{TWO}; HOW IZ I g; f 1; {END}; IM IN YR l f YR i; IM OUTTA l => 3:argument-count 5:argument-count
HOW IZ I g; f 1; {END}; {TWO} => 2:argument-count
{TWO}; f 1; HOW IZ I g, f R 1, {END} => -
{TWO}; f 1; GIMMEH SRS "x" => -
{TWO}; f 1; VISIBLE SRS "x" => 2:argument-count
{TWO}; I HAS A g ITZ f; g 1 => 3:argument-count
{TWO}; {BOX}; IM IN b; f 1; IM OUTTA b => 5:argument-count
{TWO}; {BOX}; b HAS A f; IM IN b; f 1; IM OUTTA b; HOW IZ b m; f 1; {END} => 9:argument-count
{TWO}; HOW IZ I g; I HAS A SRS "f"; f 1; {END} => -
IM IN YR a UPPIN YR i; IM OUTTA a; IM IN YR c UPPIN YR i WILE WIN; IM OUTTA c => 1:infinite-loop
IM IN YR a; IM IN YR c; WILE 0; IM OUTTA c; IM OUTTA a => 1:infinite-loop
IM IN YR a; O HAI IM o, FOUND YR 1, KTHX; HOW IZ I f, GTFO, {END}; IM OUTTA a => 1:infinite-loop
{BOX}; IM IN b; b!!x R 1; IM OUTTA b; IM IN YR a; GIMMEH a; IM OUTTA a => -
GTFO; IM IN YR a; IM OUTTA a => 2:infinite-loop
IM IN YR i ITZ 0; UPPIN i; TIL 0; TIL 1; IM OUTTA i => 3:infinite-loop
IM IN YR i ITZ 0; TIL 0; TIL 1; UPPIN i; TIL 1; NERFIN i; IM OUTTA i => 3:infinite-loop
IM IN YR i ITZ 3; TIL -4; TIL 4; NERFIN i; GTFO; IM OUTTA i => 3:infinite-loop
IM IN YR i ITZ 0; TIL 1; I HAS A i ITZ 0; UPPIN i; IM OUTTA i => 2:infinite-loop
IM IN YR i ITZ 0; TIL 1; SRS "i" R 1; IM OUTTA i => -
IM IN YR i ITZ 0; TIL 1; GIMMEH i; IM OUTTA i => -
IM IN YR i ITZ 0; TIL -1; UPPIN i; O RLY?, YA RLY, NERFIN i, OIC; IM OUTTA i => -
VISIBLE SUM OF NOOB WIN; I HAS A n ITZ 1; n 2; n'Z x R 1; SIZEOF n => 1:operand-type 3:not-callable 4:operand-type
"""

HINTS = rf"""
I HAS A x; x R 1; HOW IZ I f YR p; I HAS A y; {END}; GIMMEH z => 1:unused-name 3:unused-name 4:unused-name 6:unused-name
I HAS A x; I HAS A y; VISIBLE SRS "y" => -
{BOX}; I HAS A k; b!!k; IM IN YR l UPPIN YR i; IM IN YR m; GTFO l; IM OUTTA m; IM OUTTA l => -
I HAS A x; O RLY?; YA RLY, GIMMEH x; OIC; VISIBLE ":{{x}}" => -
HAI 1.2; GTFO; VISIBLE 1; VISIBLE 2; KTHXBYE => 3:unreachable-code
HAI 1.2; FOUND YR 1; KTHXBYE => -
IM IN YR a; WILE 0; O RLY?; YA RLY, FOUND YR 1; VISIBLE 1; OIC; GTFO; VISIBLE 2; IM OUTTA a => 5:unreachable-code 8:unreachable-code
"""


def found(source, hints=False):
    line_of = SourceText(source).line_of
    wanted = (
        each for each in check_sketch(source, "lolcode") if (each.severity == "hint") == hints
    )
    return " ".join(f"{line_of(each.start) + 1}:{each.code}" for each in wanted) or "-"


@pytest.mark.parametrize(("source", "lines"), rows(MISTAKES))
def test_a_mistake_gives_one_error_and_nothing_runs(source, lines):
    assert found(source) == " ".join(f"{line}:syntax" for line in lines.split())
    result = run(source, language="lolcode")
    assert (result.status, result.stdout) == (1, "")


@pytest.mark.parametrize(("source", "expected"), rows(FINDINGS))
def test_findings(source, expected):
    assert found(source) == expected


@pytest.mark.parametrize(("source", "expected"), rows(HINTS))
def test_hints(source, expected):
    assert found(source, hints=True) == expected


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ("TIL 1", "'TIL' can only stand inside a loop"),
        ('visible "a"', "did you mean 'VISIBLE'?"),
        (f"{TWO}, f 1", "`I IZ f YR a AN YR c MKAY`"),
    ],
)
def test_wording(source, said):
    [error] = check(source, "lolcode")
    assert said in error.full_text(SourceText(source), "en")
