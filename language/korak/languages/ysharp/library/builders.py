"""The methods of `StringBuilder`."""

from collections.abc import Iterable

from korak.languages.ysharp.library.indexes import amount, position
from korak.languages.ysharp.library.tables import BUILDER
from korak.languages.ysharp.runtime import messages as own
from korak.languages.ysharp.runtime.printing import text
from korak.languages.ysharp.runtime.values import Char, StringBuilder, Value, clamped, mismatch
from korak.runtime.errors import ProgramError

_PART = "chars: Array, offset: number, count: number"


def _text(value: Value) -> str:
    return text(float(value) if type(value) is int else value)


def _part(chars: list[Value], offset: float, count: float) -> list[str]:
    start = clamped(offset)
    end = start + amount(count)
    if start < end and not 0 <= start < end <= len(chars):
        raise ProgramError(own.BAD_PART(start=start, end=end, length=len(chars)))
    for each in chars[start:end]:
        if type(each) is not Char:
            raise mismatch(each, "char")
    return chars[start:end]


def _append(builder: StringBuilder, characters: Iterable[str]) -> StringBuilder:
    builder.characters += characters
    return builder


def _insert(builder: StringBuilder, given: float, characters: Iterable[str]) -> StringBuilder:
    index = position(builder.characters, given, may_be_end=True)
    builder.characters[index:index] = characters
    return builder


BUILDER.declare(
    "append(x): StringBuilder", "Adds the text of `x` at the end.", "Dodaje tekst od `x` na kraj."
)(lambda b, x: _append(b, _text(x)))
BUILDER.declare(
    f"append({_PART}): StringBuilder",
    "Adds `count` of the chars, from `offset` on.",
    "Dodaje `count` znakova, počevši od `offset`.",
)(lambda b, *part: _append(b, _part(*part)))
BUILDER.declare(
    "appendLine(x): StringBuilder",
    "Adds the text of `x` and a line feed.",
    "Dodaje tekst od `x` i kraj reda.",
)(lambda b, x: _append(b, _text(x) + "\n"))
BUILDER.declare(
    f"appendLine({_PART}): StringBuilder",
    "Adds `count` of the chars, from `offset` on, with a line feed after each.",
    "Dodaje `count` znakova, počevši od `offset`, s krajem reda iza svakog.",
)(lambda b, *part: _append(b, "".join(each + "\n" for each in _part(*part))))
BUILDER.declare(
    "insert(i: number, x): StringBuilder",
    "Puts the text of `x`, or an array's chars, before position `i`.",
    "Umeće tekst od `x`, ili znakove iz niza, ispred mjesta `i`.",
)(lambda b, i, x: _insert(b, i, _part(x, 0, len(x)) if type(x) is list else _text(x)))
BUILDER.declare(
    f"insert(i: number, {_PART}): StringBuilder",
    "Puts `count` of the chars, from `offset` on, before position `i`.",
    "Umeće `count` znakova, počevši od `offset`, ispred mjesta `i`.",
)(lambda b, i, *part: _insert(b, i, _part(*part)))
BUILDER.pure("length(): int", "The number of characters.", "Broj znakova.")(
    lambda b: len(b.characters)
)
BUILDER.pure("toString(): string", "Its text.", "Njegov tekst.")(lambda b: "".join(b.characters))


@BUILDER.declare("clear(): StringBuilder", "Removes all the text.", "Uklanja sav tekst.")
def _clear(builder: StringBuilder) -> StringBuilder:
    builder.characters.clear()
    return builder
