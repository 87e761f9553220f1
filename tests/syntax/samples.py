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
    ),
    "slow": (
        *"""if else switch case default fallthrough for in while break continue func return defer
        var const as true null yield { } ( ) [ ] ; , . : = += ||= == != < + - * ** // % ! ++ -- &&
        || ^^ # & ' " “ ” \\ x f č print range import int str 0 1u 1. .5 1.5u 0x 0x0a "a" "{"
        'b' """.split(),  # noqa: SIM905
        *("var x = 1", "func f(a) {", "if x {", "} else {", "for i in :3 {", "switch x {"),
        *("case 1 {", "while true {", '{"a": 1}', "f(x)", "x && func g() {}", "x.append(1)"),
    ),
}
BLANKS = (" ", "    ", "\t", "\n", "\r", "\r\n", "\n    ", "\n        ", "\ufeff", "\u2028")


@cache
def cases(language):
    files = sorted((CASES / language).glob("*.toml"))
    return [case for file in files for case in tomllib.loads(file.read_text("utf-8"))["case"]]


def programs(language):
    return [case["source"] for case in cases(language)]
