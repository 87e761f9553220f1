"""The package `regex`."""

import re

from korak.languages.bosscript.library.declaring import table
from korak.languages.bosscript.runtime.values import LibraryValue, Value
from korak.runtime.patterns.dialect import compile_pattern
from korak.runtime.patterns.matching import matches, replaced

PACKAGE = table(
    "regex",
    "Regular expressions: patterns for finding and replacing parts of a text.",
    "Regularni izrazi: šabloni za traženje i zamjenu dijelova teksta.",
)
REGEX = table("Regex", "A pattern to look for in texts.", "Šablon koji se traži u tekstovima.")
KINDS = (REGEX,)


class Regex(LibraryValue):
    members = REGEX

    def __init__(self, pattern: str) -> None:
        self.pattern = pattern
        self.compiled = compile_pattern(pattern)


class Location(dict[str, Value]):
    """A plain object whose `pocetak` can also be read with its Bosnian letter."""

    __slots__ = ()

    def __missing__(self, key: str) -> Value:
        if key != "početak":
            raise KeyError(key)
        return self["pocetak"]


def _described(found: re.Match[str]) -> dict[str, Value]:
    location = Location(pocetak=found.start(), kraj=found.end() - 1)
    return {"vrijednost": found[0], "lokacija": location}


# Not pure: each call makes a new object, which equals only itself.
PACKAGE.outside(
    "Regex(šablon: tekst): Regex",
    'Makes a pattern. Write each backslash twice: `Regex("\\\\d+")` finds digits.',
    'Pravi šablon. Svaku obrnutu kosu crtu piši dvaput: `Regex("\\\\d+")` pronalazi cifre.',
)(Regex)


@REGEX.pure(
    "šablon: tekst",
    "The text that this pattern was made from.",
    "Tekst od kojeg je ovaj šablon napravljen.",
)
def source(regex: Regex) -> str:
    return regex.pattern


@REGEX.pure(
    "pronađi(t: tekst): objekat?",
    "The first match in `t`, with its `vrijednost` and `lokacija`, or `nedefinisano`.",
    "Prvo poklapanje u tekstu `t`, s ključevima `vrijednost` i `lokacija`, ili `nedefinisano`.",
)
def find(regex: Regex, text: str) -> dict[str, Value] | None:
    found = regex.compiled.search(text)
    return _described(found) if found else None


@REGEX.pure(
    "pronađiSve(t: tekst): objekat[]",
    "An array of all matches in `t`, each with its `vrijednost` and `lokacija`.",
    "Niz svih poklapanja u tekstu `t`; svako ima ključeve `vrijednost` i `lokacija`.",
)
def find_all(regex: Regex, text: str) -> list[dict[str, Value]]:
    return [_described(found) for found in matches(regex.compiled, text)]


@REGEX.pure(
    "potpunoPoklapanje(t: tekst): objekat?",
    "The match if all of `t` fits the pattern, from start to end, or else `nedefinisano`.",
    "Poklapanje ako cijeli tekst `t` odgovara šablonu, a inače `nedefinisano`.",
)
def match_whole(regex: Regex, text: str) -> dict[str, Value] | None:
    found = regex.compiled.fullmatch(text)
    return _described(found) if found else None


@REGEX.pure(
    "zamijeni(t: tekst, zamjena: tekst): tekst",
    "The text `t` with `zamjena` in place of each match. There, `$1` stands for the first group.",
    "Tekst `t` u kojem umjesto svakog poklapanja stoji `zamjena`. U njoj `$1` označava prvu grupu.",
)
def replace(regex: Regex, text: str, replacement: str) -> str:
    return replaced(regex.compiled, text, replacement)
