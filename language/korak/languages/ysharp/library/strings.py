"""The methods of strings."""

import re

from korak.languages.ysharp.library.formats import formatted
from korak.languages.ysharp.library.indexes import amount, position, sliced
from korak.languages.ysharp.library.tables import CONSTRUCTORS, GLOBALS, STRING, native_class
from korak.languages.ysharp.runtime.operators import equal
from korak.languages.ysharp.runtime.printing import text
from korak.languages.ysharp.runtime.values import Char

CONSTRUCTORS.pure("String(text: string): string", "Gives the same text.", "Daje isti tekst.")(str)
native_class(GLOBALS, "String", "The class of strings.", "Klasa tekstova.")

STRING.pure("length(): int", "The number of characters.", "Broj znakova.", also=("size",))(len)
STRING.pure("isEmpty(): bool", "Whether it has no characters.", "Da li je bez znakova.")(
    lambda s: not s
)
STRING.pure("toUpper(): string", "In capital letters.", "Velikim slovima.")(str.upper)
STRING.pure("toLower(): string", "In small letters.", "Malim slovima.")(str.lower)
STRING.pure("capitalize(): string", "With a capital first letter.", "S velikim prvim slovom.")(
    lambda s: s[:1].upper() + s[1:]
)
STRING.pure("reverse(): string", "Back to front.", "Unazad.")(lambda s: s[::-1])
STRING.pure("repeat(n: number): string", "The text `n` times over.", "Tekst ponovljen `n` puta.")(
    lambda s, n: s * amount(n)
)
STRING.pure("trim(): string", "Without white space at its ends.", "Bez praznina na krajevima.")(
    str.strip
)
STRING.pure(
    "trimLeft(): string",
    "Without white space at its start.",
    "Bez praznina na početku.",
    also=("trimStart",),
)(str.lstrip)
STRING.pure(
    "trimRight(): string",
    "Without white space at its end.",
    "Bez praznina na kraju.",
    also=("trimEnd",),
)(str.rstrip)
STRING.outside("toCharArray(): Array", "An array of its chars.", "Niz njegovih znakova.")(
    lambda s: list(map(Char, s))
)
STRING.pure("charAt(i: number): char", "The char at this index.", "Znak na ovom indeksu.")(
    lambda s, i: Char(s[position(s, i)])
)
STRING.pure(
    "charCodeAt(i: number): int",
    "The code of the char at this index.",
    "Kod znaka na ovom indeksu.",
)(lambda s, i: ord(s[position(s, i)]))
STRING.pure(
    "slice(start: number, end?: number): string",
    "The part before `end`. A negative bound counts from the end.",
    "Dio ispred `end`. Negativna granica se broji od kraja.",
)(sliced)
STRING.pure("equals(x): bool", "Whether `x` is the same text.", "Da li je `x` isti tekst.")(equal)
STRING.pure("contains(s: string): bool", "Whether `s` occurs in it.", "Da li sadrži `s`.")(
    str.__contains__
)
STRING.pure("startsWith(s: string): bool", "Whether it begins with `s`.", "Da li počinje sa `s`.")(
    str.startswith
)
STRING.pure("endsWith(s: string): bool", "Whether it ends with `s`.", "Da li završava sa `s`.")(
    str.endswith
)
STRING.pure(
    "indexOf(s: string): int",
    "Where `s` first occurs, or -1.",
    "Gdje se `s` prvi put javlja, ili -1.",
)(str.find)
STRING.pure(
    "lastIndexOf(s: string): int",
    "Where `s` last occurs, or -1.",
    "Gdje se `s` zadnji put javlja, ili -1.",
)(str.rfind)
STRING.pure("count(s: string): int", "How often `s` occurs.", "Koliko se puta `s` javlja.")(
    lambda s, part: s.count(part) if part else 0
)
STRING.pure(
    "replace(old: string, new: string): string",
    "With `new` in place of every `old`.",
    "Sa `new` umjesto svakog `old`.",
)(str.replace)
STRING.pure(
    "join(array: Array): string",
    "The elements' texts, with this one between them.",
    "Tekstovi elemenata, s ovim tekstom između njih.",
)(lambda s, array: s.join(map(text, array)))
STRING.pure(
    "format(...values): string",
    "Puts the values in place of `%s`, `%d`, `%x`, `%f`, `%c` and `%b`.",
    "Stavlja vrijednosti umjesto `%s`, `%d`, `%x`, `%f`, `%c` i `%b`.",
)(formatted)


@STRING.pure(
    "substring(start: number, end: number): string",
    "The part from `start` to before `end`.",
    "Dio od `start` do ispred `end`.",
)
def _substring(owner: str, start: float, end: float) -> str:
    head = owner[: position(owner, end, may_be_end=True)]
    return head[position(head, start, may_be_end=True) :]


@STRING.pure(
    "compareTo(s: string): int",
    "Negative if it goes before `s`, 0 if equal, else positive.",
    "Negativno ako ide ispred `s`, 0 ako su jednaki, inače pozitivno.",
)
def _compare(owner: str, other: str) -> int:
    differences = (ord(a) - ord(b) for a, b in zip(owner, other, strict=False) if a != b)
    return next(differences, len(owner) - len(other))


@STRING.pure(
    "padRight(n: number, pad: string): string",
    "Filled with `pad`, or cut, on the right to `n` characters.",
    "Zdesna dopunjen sa `pad` ili skraćen na `n` znakova.",
)
def _pad_right(owner: str, length: float, pad: str) -> str:
    if not pad:
        return owner
    wanted = amount(length)
    return (owner + pad * (wanted // len(pad) + 1))[:wanted]


@STRING.pure(
    "padLeft(n: number, pad: string): string",
    "Filled with `pad`, or cut, on the left to `n` characters.",
    "Slijeva dopunjen sa `pad` ili skraćen na `n` znakova.",
)
def _pad_left(owner: str, length: float, pad: str) -> str:
    return _pad_right(owner[::-1], length, pad[::-1])[::-1]


def _compiled(pattern: str) -> re.Pattern[str]:
    from korak.runtime.patterns.dialect import compile_pattern

    return compile_pattern(pattern)


STRING.pure(
    "matches(re: string): bool",
    "Whether all of it fits the regular expression.",
    "Da li cijeli odgovara regularnom izrazu.",
)(lambda s, pattern: bool(_compiled(pattern).fullmatch(s)))


@STRING.pure(
    "replaceAll(re: string, to: string): string",
    "With `to` in place of each match. There, `$1` is the first group.",
    "Sa `to` umjesto svakog poklapanja. U njemu je `$1` prva grupa.",
)
def _replace(owner: str, pattern: str, replacement: str, most: int | None = None) -> str:
    from korak.runtime.patterns.matching import replaced

    return replaced(_compiled(pattern), owner, replacement, most)


STRING.pure(
    "replaceFirst(re: string, to: string): string",
    "With `to` in place of the first match.",
    "Sa `to` umjesto prvog poklapanja.",
)(lambda s, pattern, to: _replace(s, pattern, to, 1))


@STRING.outside(
    "split(re: string): Array",
    "The pieces between the matches of the regular expression.",
    "Dijelovi između poklapanja s regularnim izrazom.",
)
def _split(owner: str, pattern: str) -> list[str]:
    from korak.runtime.patterns.matching import matches

    pieces, start = [], 0
    for found in matches(_compiled(pattern), owner):
        if found.end():
            pieces.append(owner[start : found.start()])
            start = found.end()
    if not pieces:
        return [owner]
    pieces.append(owner[start:])
    while pieces and not pieces[-1]:
        pieces.pop()
    return pieces
