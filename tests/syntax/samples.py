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
}
BLANKS = (" ", "    ", "\t", "\n", "\r", "\r\n", "\n    ", "\n        ", "\ufeff", "\u2028")


@cache
def cases(language):
    files = sorted((CASES / language).glob("*.toml"))
    return [case for file in files for case in tomllib.loads(file.read_text("utf-8"))["case"]]


def programs(language):
    return [case["source"] for case in cases(language)]
