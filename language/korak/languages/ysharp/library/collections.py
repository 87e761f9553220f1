"""The methods that all of the collections have."""

from collections.abc import Callable
from copy import copy

from korak.languages.ysharp.library.arrays import described, first_place
from korak.languages.ysharp.runtime.values import ArrayIterator, Value
from korak.library import Table
from korak.runtime.collections import Collection


def _contains(owner: Collection, value: Value) -> bool:
    return first_place(owner.items, value) >= 0


def clone(owner: Value) -> Value:
    twin = copy(owner)
    twin.items = owner.items.copy()
    return twin


def declare_basics(
    table: Table,
    form: str,
    *,
    has_empty: bool = False,
    contains: Callable[..., bool] = _contains,
) -> None:
    """`form` shows by example how `toString` writes one that holds 1 and 2."""
    opening, _, rest = form.partition("1")
    separator, _, closing = rest.partition("2")

    def shown(owner: Collection) -> str:
        if owner.is_empty():
            return opening + closing.lstrip()
        return opening + separator.join([described(each) for each in owner.elements()]) + closing

    table.pure("size(): int", "The number of elements.", "Broj elemenata.")(Collection.size)
    table.pure(
        "isEmpty(): bool",
        "Whether it has no elements.",
        "Da li je bez elemenata.",
        also=("empty",) if has_empty else (),
    )(Collection.is_empty)
    table.pure("contains(x): bool", "Whether it holds `x`.", "Da li sadrži `x`.")(contains)
    table.declare("clear()", "Removes all elements.", "Uklanja sve elemente.")(Collection.clear)
    table.outside(f"clone(): {table.name}", "A shallow copy.", "Plitka kopija.")(clone)
    table.declare("toString(): string", f"Such as `{form}`.", f"Na primjer `{form}`.")(shown)
    table.outside(
        "iter(): ArrayIterator",
        "An iterator over the elements that it has now.",
        "Iterator kroz elemente koje sada ima.",
    )(lambda owner: ArrayIterator(owner.elements()))
