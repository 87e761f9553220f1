"""The package `regex`."""

from __future__ import annotations

import re
from collections.abc import Iterator

from korak.languages.bosscript.library.declaring import quote, table
from korak.languages.bosscript.library.packages.pattern_dialect import (
    FINAL_BACKSLASH,
    compile_pattern,
    group_number,
)
from korak.languages.bosscript.values import LibraryValue, Value
from korak.messages import Message, Phrase
from korak.runtime.errors import ProgramError

PACKAGE = table(
    "regex",
    "Regular expressions: patterns for finding and replacing parts of a text.",
    "Regularni izrazi: šabloni za traženje i zamjenu dijelova teksta.",
)
REGEX = table("Regex", "A pattern to look for in texts.", "Šablon koji se traži u tekstovima.")
KINDS = (REGEX,)

BAD_REPLACEMENT = Message(
    "Cannot use the replacement {text}: {reason}", "Zamjena {text} nije upotrebljiva: {reason}"
)
UNKNOWN_GROUP = Message("the pattern has no group {group}", "šablon nema grupu {group}")
STRAY_DOLLAR = Message(
    'a $ must name a group, as in $1 or ${{ime}}; write "\\\\$" for the sign itself',
    'znak $ mora označavati grupu, kao u $1 ili ${{ime}}; za sam znak napiši "\\\\$"',
)


class Regex(LibraryValue):
    members = REGEX

    def __init__(self, pattern: str) -> None:
        self.pattern = pattern
        self.compiled = compile_pattern(pattern)

    def matches(self, text: str) -> Iterator[re.Match[str]]:
        # After an empty match `finditer` would try the same place again; Java moves on.
        position = 0
        while position <= len(text) and (found := self.compiled.search(text, position)):
            yield found
            position = max(found.end(), found.start() + 1)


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


# Not "pure": each call makes a new object, which equals only itself.
PACKAGE.declare(
    "Regex(šablon: tekst): Regex",
    'Makes a pattern. Write each backslash twice: `Regex("\\\\d+")` finds digits.',
    'Pravi šablon. Svaku obrnutu kosu crtu piši dvaput: `Regex("\\\\d+")` pronalazi cifre.',
    effect="outside",
)(Regex)


@REGEX.declare(
    "šablon: tekst",
    "The text that this pattern was made from.",
    "Tekst od kojeg je ovaj šablon napravljen.",
    effect="pure",
)
def source(regex: Regex) -> str:
    return regex.pattern


@REGEX.declare(
    "pronađi(t: tekst): objekat?",
    "The first match in `t`, with its `vrijednost` and `lokacija`, or `nedefinisano`.",
    "Prvo poklapanje u tekstu `t`, s ključevima `vrijednost` i `lokacija`, ili `nedefinisano`.",
    effect="pure",
)
def find(regex: Regex, text: str) -> dict[str, Value] | None:
    found = regex.compiled.search(text)
    return _described(found) if found else None


@REGEX.declare(
    "pronađiSve(t: tekst): objekat[]",
    "An array of all matches in `t`, each with its `vrijednost` and `lokacija`.",
    "Niz svih poklapanja u tekstu `t`; svako ima ključeve `vrijednost` i `lokacija`.",
    effect="pure",
)
def find_all(regex: Regex, text: str) -> list[dict[str, Value]]:
    return [_described(found) for found in regex.matches(text)]


@REGEX.declare(
    "potpunoPoklapanje(t: tekst): objekat?",
    "The match if all of `t` fits the pattern, from start to end, or else `nedefinisano`.",
    "Poklapanje ako cijeli tekst `t` odgovara šablonu, a inače `nedefinisano`.",
    effect="pure",
)
def match_whole(regex: Regex, text: str) -> dict[str, Value] | None:
    found = regex.compiled.fullmatch(text)
    return _described(found) if found else None


@REGEX.declare(
    "zamijeni(t: tekst, zamjena: tekst): tekst",
    "The text `t` with `zamjena` in place of each match. There, `$1` stands for the first group.",
    "Tekst `t` u kojem umjesto svakog poklapanja stoji `zamjena`. U njoj `$1` označava prvu grupu.",
    effect="pure",
)
def replace(regex: Regex, text: str, replacement: str) -> str:
    pieces: list[str] = []
    parts, copied = None, 0
    for found in regex.matches(text):
        # A faulty replacement is an error only once something matches.
        parts = parts or _replacement_parts(replacement, regex.compiled)
        pieces.append(text[copied : found.start()])
        pieces += [part if isinstance(part, str) else found[part] or "" for part in parts]
        copied = found.end()
    return "".join(pieces) + text[copied:]


def _replacement_parts(text: str, pattern: re.Pattern[str]) -> list[str | int]:
    """Literal texts and the numbers of groups."""

    def error(reason: Phrase) -> ProgramError:
        return ProgramError(BAD_REPLACEMENT(text=quote(text), reason=reason))

    token = re.compile(r"(?s)([^\\$]+)|\\(.)|\$\{(\w+)\}|\$(?=[0-9])")
    parts: list[str | int] = []
    position = 0
    while position < len(text):
        found = token.match(text, position)
        if not found:
            raise error(STRAY_DOLLAR() if text[position] == "$" else FINAL_BACKSLASH())
        position = found.end()
        if literal := found[1] or found[2]:
            parts.append(literal)
        elif name := found[3]:
            if name not in pattern.groupindex:
                raise error(UNKNOWN_GROUP(group=quote(name)))
            parts.append(pattern.groupindex[name])
        else:
            number, position = group_number(text, position, pattern.groups)
            if number > pattern.groups:
                raise error(UNKNOWN_GROUP(group=number))
            parts.append(number)
    return parts
