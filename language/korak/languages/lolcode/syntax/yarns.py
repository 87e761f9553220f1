"""The inside of a YARN literal."""

import re
from typing import NamedTuple

from korak.languages.lolcode.runtime import messages as own
from korak.languages.lolcode.syntax.words import KEYWORDS
from korak.reporting.diagnostics import Diagnostic

NAME_PATTERN = re.compile(r"[A-Za-z][A-Za-z0-9_]*")
_SIMPLE = {":)": "\n", ":>": "\t", ":o": "\a", ':"': '"', ":”": "”", "::": ":"}
_ESCAPE = re.compile(r':(?:[)>o"”:]|\([^)]*\)?|\[[^]]*\]?|\{[^}]*\}?)')
_CODE_POINT = re.compile(r":\(0*([0-9A-Fa-f]{1,6})\)")


class Insertion(NamedTuple):
    """The variable of a `:{}`, and where its name stands."""

    name: str
    start: int
    end: int


def parts_of(text: str, start: int, end: int) -> tuple[list[str | Insertion], Diagnostic | None]:
    """Gives texts and insertions alternately, a text at each end, and the first bad escape."""
    parts: list[str | Insertion] = []
    pieces: list[str] = []
    flaw = None
    for found in _ESCAPE.finditer(text, start, end):
        pieces.append(text[start : found.start()])
        escape, start = found[0], found.end()
        if character := _SIMPLE.get(escape) or _character(escape):
            pieces.append(character)
        elif escape[1] + escape[-1] == "{}" and _is_variable(escape[2:-1]):
            parts += ["".join(pieces), Insertion(escape[2:-1], found.start() + 2, start - 1)]
            pieces = []
        elif flaw is None:
            flaw = Diagnostic("syntax", *found.span(), own.BAD_ESCAPE(), help=own.ESCAPES())
    return [*parts, "".join(pieces) + text[start:end]], flaw


def _is_variable(name: str) -> bool:
    is_reserved = name in KEYWORDS and name not in ("IT", "SIZEOF")
    return bool(NAME_PATTERN.fullmatch(name)) and not is_reserved


def _character(escape: str) -> str | None:
    if found := _CODE_POINT.fullmatch(escape):
        point = int(found[1], 16)
        return chr(point) if point <= 0x10FFFF and not 0xD800 <= point <= 0xDFFF else None
    if escape[1] + escape[-1] != "[]" or not escape.isascii():
        return None
    from unicodedata import lookup

    try:
        character = lookup(escape[2:-1])
    except KeyError:
        return None
    return character if len(character) == 1 else None
