"""Indexes and counts, as strings and arrays take them. A double is truncated."""

from collections.abc import MutableSequence, Sized

from korak.languages.ysharp.runtime import messages as own
from korak.languages.ysharp.runtime.values import HIGHEST, Value, clamped
from korak.reporting import headlines
from korak.runtime.errors import ProgramError


def position(owner: Sized, given: float, may_be_end: bool = False) -> int:
    index = given if type(given) is int else clamped(given)
    if not 0 <= index < len(owner) + may_be_end:
        raise ProgramError(headlines.OUT_OF_BOUNDS(index=index, length=len(owner)))
    return index


def replace_at(owner: MutableSequence[Value], given: float, value: Value) -> Value:
    index = position(owner, given)
    old, owner[index] = owner[index], value
    return old


def amount(given: float) -> int:
    if (count := clamped(given)) < 0:
        raise ProgramError(own.NEGATIVE())
    return count


def sliced(owner: Value, start: float, end: float = HIGHEST) -> Value:
    return owner[clamped(start) : clamped(end)]
