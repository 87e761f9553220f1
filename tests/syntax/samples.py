"""What the property tests know of each language. A further language is one more row."""

import tomllib
from functools import cache
from pathlib import Path

CASES = Path(__file__).parents[1] / "conformance" / "cases"

VOCABULARIES = {
    "bosscript": (
        *"""var konst za svako od do korak dok radi prekid funkcija vrati se paket ako ili osim
        inače nedefinisano tačno probaj spasi konačno tip model privatno javno konstruktor
        { } ( ) [ ] ; , . : @ = += == < > + - * / ^ ! ++ -- && || ?: => === # & ` ' " “ ” \\
        // /* */ x f A ispis prototip roditelj broj tekst 0 1.5 2e 1_ "a" "{" 'b'
        if else for while function let new class funkcja""".split(),  # noqa: SIM905
        *("var x = 1;", "funkcija f(a) {", "model A {", "model B < A {", "javno {", "ako (x) {"),
        *("konstruktor() {}", "za svako (i od 1 do 3) ", "} inače {", "{a: 1}", '"a\nb"', "f(x);"),
        *("osobina", "osobina T {", "funkcija f();", "#T"),
    ),
    "slow": (
        *"""if else switch case default fallthrough for in while break continue func return defer
        var const as true null yield { } ( ) [ ] ; , . : = += ||= == != < + - * ** // % ! ++ -- &&
        || ^^ # & ' " “ ” \\ x f č print range import int str 0 1u 1. .5 1.5u 0x 0x0a "a" "{"
        'b' """.split(),  # noqa: SIM905
        *("var x = 1", "func f(a) {", "if x {", "} else {", "for i in :3 {", "switch x {"),
        *("case 1 {", "while true {", '{"a": 1}', "f(x)", "x && func g() {}", "x.append(1)"),
    ),
    "ysharp": (
        *"""break case catch class const continue default do elif else end export extends finally
        for foreach function if in let new null print println return sealed static super switch
        then throw true try use var while this constructor { } ( ) [ ] ; , . ?. .. : ? ?? |> => =
        += <<= == < + - / ! ~ ++ && || // /* */ # ' " “ ” \\ x f A č int range Math Stack 0 1.5 0x1F
        1e5 "a" "do" 'b' 'ab' """.split(),  # noqa: SIM905
        *("var x = 1;", "function f(a) do", "function f() do end", "class A {", "if x then do"),
        *("class B extends A {", "constructor() do super();", "m(a : int) do end", "end else do"),
        *("for var i in 1..3 do", "for var i = 0; i < 3; i++ do", "foreach var x in [1] do"),
        *("switch x do", "case 1 : do", "try do", "end catch (e) do", '{"a": 1}', '"a\nb"'),
        *("f(x);", "new A()", "(a) => a", "x.add(1);", 'use "a.ys";', '"a" \\\n'),
    ),
    "lolcode": (
        *"""HAI KTHXBYE A AN YR ITZ IZ R IT ME SRS MKAY MAEK SMOOSH SIZEOF NOT WIN NOOB YARN BUKKIT
        VISIBLE GIMMEH UPPIN NERFIN TIL WILE GTFO MEBBE OMG OMGWTF OIC KTHX WTF? YARLY LIEK BTW OBTW
        TLDR I IM OF , ! !! ? 'Z ... … #! " “ ” : x f č 0 -1 1.5 .5 "a" ":{x}" ":(" """.split(),  # noqa: SIM905
        *("I HAS A x", "HAS A", "IS NOW A", "SUM OF", "ALL OF", "BOTH SAEM", "O RLY?", "YA RLY"),
        *("NO WAI", "HOW IZ I f YR x", "HOW IZ", "IF U SAY SO", "FOUND YR", "I IZ f", "O HAI IM x"),
        *("IM IN YR x", "IM IN x", "IM IN YR f UPPIN YR x", "IM OUTTA YR x", "IM OUTTA f"),
        *("HAI 1.2", "I HAS A SIZEOF", "CAN HAS", "IM LIEK", "...\n"),
    ),
}
BLANKS = (" ", "    ", "\t", "\n", "\r", "\r\n", "\n    ", "\n        ", "\ufeff", "\u2028")


@cache
def cases(language):
    files = sorted((CASES / language).glob("*.toml"))
    return [case for file in files for case in tomllib.loads(file.read_text("utf-8"))["case"]]


def programs(language):
    return [case["source"] for case in cases(language)]
