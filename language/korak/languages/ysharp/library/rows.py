"""The methods of `Stack`, `Queue`, `ArrayDeque` and `LinkedList`."""

from collections.abc import Callable
from functools import partial

from korak.languages.ysharp.library.arrays import first_place
from korak.languages.ysharp.library.collections import clone, declare_basics
from korak.languages.ysharp.library.indexes import position, replace_at
from korak.languages.ysharp.library.tables import DEQUE, ELEMENTS, LINKED_LIST, QUEUE, STACK
from korak.languages.ysharp.runtime import messages as own
from korak.languages.ysharp.runtime.values import ArrayDeque, Value, elements_of
from korak.runtime.collections import Row
from korak.runtime.errors import ProgramError

declare_basics(STACK, "[ 1, 2 ]", has_empty=True)
declare_basics(QUEUE, "[ 1, 2 ]", has_empty=True)
declare_basics(DEQUE, "[1, 2]")
declare_basics(LINKED_LIST, "[1 -> 2]")


def _or_null(take: Callable[[Row], Value], row: Row) -> Value:
    return take(row) if row.items else None


def _depth(row: Row, value: Value) -> int:
    """Its place from the end, where the last element is 1. It is -1 if it is not there."""
    place = first_place(reversed(row.items), value)
    return place + 1 if place >= 0 else -1


@STACK.declare(
    "push(x): int",
    "Puts `x` on top; gives the size.",
    "Stavlja `x` na vrh; daje veličinu.",
    also=("add",),
)
def _push(stack: Row, value: Value) -> int:
    stack.items.append(value)
    return len(stack.items)


@STACK.declare(
    f"addAll(values: {ELEMENTS}): int",
    "Pushes each of the values; gives the size.",
    "Stavlja na vrh svaku od vrijednosti; daje veličinu.",
)
def _push_all(stack: Row, values: Value) -> int:
    stack.items.extend(elements_of(values))
    return len(stack.items)


@STACK.outside("reverse(): Stack", "A new stack, the other way up.", "Novi stog, okrenut naopako.")
def _reversed(stack: Row) -> Value:
    twin = clone(stack)
    twin.items.reverse()
    return twin


STACK.declare(
    "pop()",
    "Takes off the top element. It fails when empty.",
    "Skida element s vrha. Ako je prazan, javlja grešku.",
)(Row.remove_last)
STACK.pure(
    "peek()",
    "The top element. It fails when empty.",
    "Element s vrha. Ako je prazan, javlja grešku.",
    also=("top",),
)(Row.last)
STACK.pure("peekOrNull()", "The top element, or null.", "Element s vrha ili null.")(
    partial(_or_null, Row.last)
)
STACK.pure(
    "search(x): int",
    "How deep `x` lies, from 1 at the top, or -1.",
    "Koliko duboko leži `x`, od 1 na vrhu, ili -1.",
)(_depth)
STACK.outside(
    "toArray(): Array", "Its elements, bottom first.", "Elementi, počevši od dna.", also=("toList",)
)(Row.elements)

QUEUE.declare(
    "add(x): bool",
    "Puts `x` at the back; gives true.",
    "Stavlja `x` na kraj; daje true.",
    also=("enqueue",),
)(Row.add)
QUEUE.declare(
    "remove()",
    "Takes out the first element. It fails when empty.",
    "Vadi prvi element. Ako je prazan, javlja grešku.",
    also=("dequeue",),
)(Row.remove_first)
QUEUE.declare(
    "poll()", "Takes out the first element, or gives null.", "Vadi prvi element ili daje null."
)(partial(_or_null, Row.remove_first))
QUEUE.pure(
    "peek()",
    "The first element. It fails when empty.",
    "Prvi element. Ako je prazan, javlja grešku.",
)(Row.first)


def _admitted(row: Row, value: Value) -> Value:
    if value is None and type(row) is ArrayDeque:
        raise ProgramError(own.NO_NULL())
    return value


_ENDS = (
    ("removeFirst()", Row.remove_first, "Takes out the first element.", "Vadi prvi element."),
    ("removeLast()", Row.remove_last, "Takes out the last element.", "Vadi zadnji element."),
    ("peekFirst()", Row.first, "The first element.", "Prvi element."),
    ("peekLast()", Row.last, "The last element.", "Zadnji element."),
)
for _table in (DEQUE, LINKED_LIST):
    _table.declare("addFirst(x)", "Puts `x` first.", "Stavlja `x` na početak.")(
        lambda row, x: row.items.appendleft(_admitted(row, x))
    )
    _table.declare("addLast(x)", "Puts `x` last.", "Stavlja `x` na kraj.")(
        lambda row, x: row.items.append(_admitted(row, x))
    )
    for _form, _take, _en, _bs in _ENDS:
        _declare = _table.pure if _form.startswith("peek") else _table.declare
        if _table is DEQUE:
            _en, _bs = f"{_en} It fails when empty.", f"{_bs} Ako je prazan, javlja grešku."
            _declare(_form, _en, _bs)(_take)
        else:
            _en, _bs = f"{_en} It gives null when empty.", f"{_bs} Ako je prazna, daje null."
            _declare(_form, _en, _bs)(partial(_or_null, _take))
    _table.outside("toArray(): Array", "Its elements, in order.", "Elementi, redom.")(Row.elements)


@DEQUE.declare(
    "removeFirstOccurrence(x): bool",
    "Takes out the first `x`; gives whether there was one.",
    "Uklanja prvi `x`; daje da li ga je bilo.",
)
def _remove_first_equal(row: Row, value: Value) -> bool:
    if (place := first_place(row.items, value)) >= 0:
        del row.items[place]
    return place >= 0


@DEQUE.declare(
    "removeLastOccurrence(x): bool",
    "Takes out the last `x`; gives whether there was one.",
    "Uklanja zadnji `x`; daje da li ga je bilo.",
)
def _remove_last_equal(row: Row, value: Value) -> bool:
    if (depth := _depth(row, value)) > 0:
        del row.items[-depth]
    return depth > 0


LINKED_LIST.pure("get(i: number)", "The element at this index.", "Element na ovom indeksu.")(
    lambda row, i: row.items[position(row.items, i)]
)
LINKED_LIST.pure(
    "indexOf(x): int", "The first index of `x`, or -1.", "Prvi indeks od `x`, ili -1."
)(lambda row, x: first_place(row.items, x))
LINKED_LIST.declare(
    "set(i: number, x)", "Replaces an element; gives the old one.", "Mijenja element; daje stari."
)(lambda row, i, x: replace_at(row.items, i, x))
