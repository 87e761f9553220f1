"""The methods of `Set`."""

from collections.abc import Iterable

from korak.languages.ysharp.library.collections import declare_basics
from korak.languages.ysharp.library.tables import SET
from korak.languages.ysharp.runtime.values import Set, Value

declare_basics(SET, "[1, 2]", has_empty=True, contains=Set.holds)


def _set_of(values: Iterable[Value]) -> Set:
    made = Set()
    for each in values:
        made.add(each)
    return made


@SET.declare(
    "add(x): int",
    "Adds `x` unless it is there; gives the size.",
    "Dodaje `x` ako ga nema; daje veličinu.",
    also=("set",),
)
def _add(owner: Set, value: Value) -> int:
    owner.add(value)
    return owner.size()


SET.declare(
    "remove(x): bool",
    "Takes `x` out; gives whether it was there.",
    "Uklanja `x`; daje da li je bio u skupu.",
)(Set.discard)
SET.outside(
    "union(s: Set): Set", "A new set of what is in either.", "Novi skup svega iz oba skupa."
)(lambda a, b: _set_of(a.elements() + b.elements()))
SET.outside(
    "intersection(s: Set): Set",
    "A new set of what is in both.",
    "Novi skup zajedničkih elemenata.",
)(lambda a, b: _set_of(filter(b.holds, a.elements())))
SET.outside(
    "difference(s: Set): Set",
    "A new set of its elements that are not in `s`.",
    "Novi skup njegovih elemenata kojih nema u `s`.",
)(lambda a, b: _set_of(each for each in a.elements() if not b.holds(each)))
SET.pure(
    "isSubsetOf(s: Set): bool",
    "Whether all its elements are in `s`.",
    "Da li su svi njegovi elementi u `s`.",
)(lambda a, b: a.items.keys() <= b.items.keys())
SET.pure(
    "isSupersetOf(s: Set): bool",
    "Whether it has all the elements of `s`.",
    "Da li ima sve elemente iz `s`.",
)(lambda a, b: a.items.keys() >= b.items.keys())
SET.pure(
    "equals(s): bool",
    "Whether `s` is a set of the same elements.",
    "Da li je `s` skup istih elemenata.",
)(lambda a, b: type(b) is Set and a.items.keys() == b.items.keys())
