"""`Array`, and the methods of arrays."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cmp_to_key, partial

from korak.languages.ysharp.library.indexes import position, replace_at, sliced
from korak.languages.ysharp.library.mathematics import total
from korak.languages.ysharp.library.tables import (
    ARRAY,
    CONSTRUCTORS,
    GLOBALS,
    ITERATOR,
    native_class,
)
from korak.languages.ysharp.runtime import members
from korak.languages.ysharp.runtime import messages as own
from korak.languages.ysharp.runtime.calls import callback
from korak.languages.ysharp.runtime.operators import equal
from korak.languages.ysharp.runtime.printing import text
from korak.languages.ysharp.runtime.values import (
    NUMBERS,
    ArrayIterator,
    Value,
    key_of,
    mismatch,
    truth,
)
from korak.library import Effect, Relay
from korak.runtime.errors import ProgramError

Array = list[Value]

CONSTRUCTORS.outside(
    "Array(): Array", "An empty array.", "Prazan niz.", relay=Relay.GIVES_ARGUMENTS
)(list)
STATICS = native_class(GLOBALS, "Array", "The class of arrays.", "Klasa nizova.")
STATICS.outside(
    "of(...values): Array",
    "An array of the values.",
    "Niz ovih vrijednosti.",
    relay=Relay.GIVES_ARGUMENTS,
)(lambda *values: [*values])
STATICS.pure(
    "isArray(x): bool", "Whether it is an array.", "Da li je to niz.", relay=Relay.TESTS_TYPE
)(lambda x: type(x) is list)


@STATICS.outside(
    "range(start: int, end: int, step?: int): Array",
    "The ints from `start` to before `end`.",
    "Cijeli brojevi od `start` do ispred `end`.",
)
def _range(start: int, end: int, step: int = 1) -> Array:
    if not step:
        raise ProgramError(own.ZERO_STEP())
    return list(range(start, end, step))


def _places(array: Array, value: Value) -> list[int]:
    return [index for index, each in enumerate(array) if equal(each, value)]


def first_place(array: Iterable[Value], value: Value) -> int:
    return next((index for index, each in enumerate(array) if equal(each, value)), -1)


def _nonempty(array: Array) -> Array:
    if not array:
        raise ProgramError(own.EMPTY())
    return array


def _numbers(array: Array) -> list[float]:
    return [each for each in array if type(each) in NUMBERS]


def _size_after(change: Callable[..., object], array: Array, *arguments: Value) -> int:
    change(array, *arguments)
    return len(array)


def _replace(array: Array, elements: Iterable[Value]) -> Array:
    array[:] = elements
    return array


ARRAY.pure("size(): int", "The number of elements.", "Broj elemenata.", also=("length",))(len)
ARRAY.pure("isEmpty(): bool", "Whether it has no elements.", "Da li je bez elemenata.")(
    lambda a: not a
)
ARRAY.pure(
    "get(i: number)",
    "The element at this index.",
    "Element na ovom indeksu.",
    relay=Relay.GIVES_ELEMENT,
)(lambda a, i: a[position(a, i)])
ARRAY.pure(
    "contains(x): bool", "Whether an element equals `x`.", "Da li je neki element jednak `x`."
)(lambda a, x: first_place(a, x) >= 0)
ARRAY.pure("count(x): int", "How many elements equal `x`.", "Koliko je elemenata jednako `x`.")(
    lambda a, x: len(_places(a, x))
)
ARRAY.pure("indexOf(x): int", "The first index of `x`, or -1.", "Prvi indeks od `x`, ili -1.")(
    first_place
)
ARRAY.pure("lastIndexOf(x): int", "The last index of `x`, or -1.", "Zadnji indeks od `x`, ili -1.")(
    lambda a, x: max(_places(a, x), default=-1)
)
ARRAY.declare("iter(): ArrayIterator", "An iterator over it.", "Iterator kroz niz.")(ArrayIterator)
ARRAY.declare(
    "add(x): int",
    "Appends `x`; gives the size.",
    "Dodaje `x` na kraj; daje veličinu.",
    also=("push",),
    effect=Effect.INSERTS,
    relay=Relay.STORES,
)(partial(_size_after, list.append))
ARRAY.declare(
    "unshift(x): int",
    "Puts `x` first; gives the size.",
    "Stavlja `x` na početak; daje veličinu.",
    effect=Effect.INSERTS,
    relay=Relay.STORES,
)(lambda a, x: _size_after(list.insert, a, 0, x))
ARRAY.declare(
    "insert(i: number, x): int",
    "Puts `x` in at this index; gives the size.",
    "Umeće `x` na ovaj indeks; daje veličinu.",
    effect=Effect.INSERTS,
    relay=Relay.STORES,
)(lambda a, i, x: _size_after(list.insert, a, position(a, i, may_be_end=True), x))
ARRAY.declare(
    "clear(): int", "Removes all elements.", "Uklanja sve elemente.", relay=Relay.NOTHING
)(partial(_size_after, list.clear))
ARRAY.pure("ensureCapacity(n: number): int", "Only gives the size.", "Samo daje veličinu.")(
    lambda a, n: len(a)
)
ARRAY.declare(
    "remove(i: number)",
    "Takes out the element at this index.",
    "Vadi element na ovom indeksu.",
    relay=Relay.GIVES_ELEMENT,
)(lambda a, i: a.pop(position(a, i)))
ARRAY.declare(
    "pop()", "Takes out the last element.", "Vadi zadnji element.", relay=Relay.GIVES_ELEMENT
)(lambda a: _nonempty(a).pop())
ARRAY.declare(
    "shift()", "Takes out the first element.", "Vadi prvi element.", relay=Relay.GIVES_ELEMENT
)(lambda a: _nonempty(a).pop(0))
ARRAY.declare(
    "reverse(): Array", "Turns this array around.", "Okreće ovaj niz.", relay=Relay.GIVES_RECEIVER
)(lambda a: _replace(a, a[::-1]))
ARRAY.declare(
    "fill(x): Array",
    "Makes every element `x`.",
    "Svaki element postavlja na `x`.",
    effect=Effect.INSERTS,
    relay=Relay.STORES | Relay.GIVES_RECEIVER,
)(lambda a, x: _replace(a, [x] * len(a)))
ARRAY.outside("clone(): Array", "A shallow copy.", "Plitka kopija.", relay=Relay.GIVES_COPY)(list)
ARRAY.outside(
    "concat(array: Array): Array",
    "A new array of both.",
    "Novi niz od oba.",
    relay=Relay.GIVES_COPY,
)(list.__add__)
ARRAY.outside(
    "slice(start: number, end: number): Array",
    "The part before `end`. A negative bound counts from the end.",
    "Dio ispred `end`. Negativna granica se broji od kraja.",
    relay=Relay.GIVES_COPY,
)(sliced)
ARRAY.outside(
    "take(n: number): Array",
    "The first `n` elements.",
    "Prvih `n` elemenata.",
    relay=Relay.GIVES_COPY,
)(lambda a, n: sliced(a, 0, max(n, 0)))
ARRAY.outside(
    "skip(n: number): Array",
    "All but the first `n` elements.",
    "Svi osim prvih `n` elemenata.",
    relay=Relay.GIVES_COPY,
)(lambda a, n: sliced(a, max(n, 0)))
ARRAY.pure("sum(): double", "The sum of its numbers.", "Zbir njegovih brojeva.")(
    lambda a: total(_numbers(a))
)
ARRAY.pure("average(): double", "The mean of its numbers.", "Prosjek njegovih brojeva.")(
    lambda a: total(_numbers(a)) / max(len(_numbers(a)), 1)
)
ARRAY.pure("max()", "Its greatest number.", "Njegov najveći broj.", relay=Relay.GIVES_ELEMENT)(
    lambda a: max(_nonempty(_numbers(a)))
)
ARRAY.pure("min()", "Its smallest number.", "Njegov najmanji broj.", relay=Relay.GIVES_ELEMENT)(
    lambda a: min(_nonempty(_numbers(a)))
)


@ITERATOR.declare("getNext()", "The next element, or null.", "Sljedeći element ili null.")
def _next(iterator: ArrayIterator) -> Value:
    if iterator.index >= len(iterator.array):
        return None
    iterator.index += 1
    return iterator.array[iterator.index - 1]


ARRAY.declare(
    "set(i: number, x)",
    "Replaces an element; gives the old one.",
    "Mijenja element; daje stari.",
    effect=Effect.INSERTS,
    relay=Relay.STORES | Relay.GIVES_ELEMENT,
)(replace_at)


@ARRAY.declare(
    "shuffle(): Array",
    "Puts it in random order.",
    "Nasumično ga miješa.",
    relay=Relay.GIVES_RECEIVER,
)
def _shuffle(array: Array) -> Array:
    from random import sample

    return _replace(array, sample(array, len(array)))


def _natural_order(left: Value, right: Value) -> int:
    if left is None or right is None:
        return (left is None) - (right is None)
    if type(left) not in NUMBERS or type(right) not in NUMBERS:
        left, right = text(left), text(right)
    return int(left > right) - int(left < right)


@ARRAY.declare(
    "sort(cmp?: function): Array",
    "Sorts this array. `cmp(a, b)` is negative when `a` goes first.",
    "Sortira ovaj niz. `cmp(a, b)` je negativno kad `a` ide prvi.",
    relay=Relay.COMPARES | Relay.GIVES_RECEIVER,
)
def _sort(array: Array, function: Value = None) -> Array:
    compare = callback(function, 2) if function else _natural_order

    def order(left: Value, right: Value) -> Value:
        if type(result := compare(left, right)) not in NUMBERS:
            raise mismatch(result, "number")
        return result

    return _replace(array, sorted(array, key=cmp_to_key(order)))


@ARRAY.declare(
    "flat(depth: number): Array",
    "With inner arrays spread out, so many levels deep.",
    "S raspakovanim unutrašnjim nizovima, do ove dubine.",
)
def _flat(array: Array, depth: float) -> Array:
    flat: Array = []
    for each in array:
        flat += _flat(each, depth - 1) if type(each) is list and depth >= 1 else [each]
    return flat


@ARRAY.outside(
    "unique(): Array",
    "Without repeated elements.",
    "Bez ponovljenih elemenata.",
    also=("distinct",),
    relay=Relay.GIVES_COPY,
)
def _unique(array: Array) -> Array:
    # A double equals the numbers near it, so it cannot be looked up by a key.
    if any(type(each) is float for each in array):
        kept: Array = []
        for each in array:
            if first_place(kept, each) < 0:
                kept.append(each)
        return kept
    return list({key_of(each): each for each in array}.values())


def _results(array: Array, function: Value) -> Iterator[tuple[int, Value, Value]]:
    """Each index and element, with what the function gives for it."""
    call = callback(function, 3)
    return ((index, each, call(each, index, array)) for index, each in enumerate(array))


def _matching(array: Array, function: Value) -> Iterator[tuple[int, Value]]:
    return ((index, each) for index, each, result in _results(array, function) if truth(result))


ARRAY.declare(
    "map(f: function): Array",
    "What `f(element, index, array)` gives for each element.",
    "Ono što `f(element, index, array)` daje za svaki element.",
    relay=Relay.VISITS | Relay.GIVES_RESULTS,
)(lambda a, f: [result for _, _, result in _results(a, f)])
ARRAY.declare(
    "filter(f: function): Array",
    "The elements for which `f` is true.",
    "Elementi za koje je `f` tačno.",
    relay=Relay.VISITS | Relay.GIVES_COPY,
)(lambda a, f: [each for _, each in _matching(a, f)])
ARRAY.declare(
    "some(f: function): bool",
    "Whether `f` is true for some element.",
    "Da li je `f` tačno za neki element.",
    relay=Relay.VISITS,
)(lambda a, f: any(_matching(a, f)))
ARRAY.declare(
    "every(f: function): bool",
    "Whether `f` is true for all elements.",
    "Da li je `f` tačno za sve elemente.",
    relay=Relay.VISITS,
)(lambda a, f: all(truth(result) for _, _, result in _results(a, f)))
ARRAY.declare(
    "find(f: function)",
    "The first element for which `f` is true, or null.",
    "Prvi element za koji je `f` tačno, ili null.",
)(lambda a, f: next((each for _, each in _matching(a, f)), None))
ARRAY.declare(
    "findIndex(f: function): int",
    "The first index at which `f` is true, or -1.",
    "Prvi indeks na kojem je `f` tačno, ili -1.",
    relay=Relay.VISITS,
)(lambda a, f: next((index for index, _ in _matching(a, f)), -1))


@ARRAY.declare(
    "forEach(f: function)",
    "Calls `f` for each element.",
    "Poziva `f` za svaki element.",
    relay=Relay.VISITS,
)
def _for_each(array: Array, function: Value) -> None:
    for _ in _results(array, function):
        pass


@ARRAY.declare(
    "reduce(f: function, initial)",
    "Folds the elements into one value with `f(accumulator, element)`.",
    "Svodi elemente na jednu vrijednost pomoću `f(accumulator, element)`.",
)
def _reduce(array: Array, function: Value, result: Value) -> Value:
    call = callback(function, 4)
    for index, each in enumerate(array):
        result = call(result, each, index, array)
    return result


def described(value: Value) -> str:
    """Its text, through its `toString` if it has one."""
    has_own = type(value) is not str and members.has(value, "toString")
    return text(members.method(value, "toString", 0)() if has_own else value)


@ARRAY.declare(
    "join(sep: string): string",
    "The elements' texts, with `sep` between them.",
    "Tekstovi elemenata, sa `sep` između njih.",
)
def _join(array: Array, separator: str) -> str:
    return separator.join([described(each) for each in array])


ARRAY.declare("toString(): string", "Such as `[ 1 , 2 ]`.", "Na primjer `[ 1 , 2 ]`.")(
    lambda a: f"[ {_join(a, ' , ')} ]" if a else "[ ]"
)
