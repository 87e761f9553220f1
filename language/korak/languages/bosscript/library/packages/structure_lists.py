"""The collections of single elements: `Skup`, `Stog`, `Red` and `VezanaLista`."""

from __future__ import annotations

from collections.abc import Callable

from korak.languages.bosscript.library import array
from korak.languages.bosscript.library.declaring import Tables, table, whole
from korak.languages.bosscript.runtime import numbers
from korak.languages.bosscript.runtime.equality import same, same_key
from korak.languages.bosscript.runtime.values import LibraryValue, Number, Value
from korak.library import Effect
from korak.reporting.messages import Message, Phrase
from korak.runtime import collections
from korak.runtime.errors import ProgramError

SET = table("Skup", "A set: no value is in it twice.", "Skup: nijedna vrijednost se ne ponavlja.")
STACK = table(
    "Stog",
    "A stack: elements are added and taken at the top.",
    "Stog: elementi se dodaju na vrh i uzimaju s vrha.",
)
QUEUE = table(
    "Red",
    "A queue: elements join at the back and leave from the front.",
    "Red: elementi staju na kraj, a izlaze s početka.",
)
LINKED_LIST = table(
    "VezanaLista",
    "A list: elements in a row, read at either end or by index.",
    "Lista: elementi jedan za drugim, koji se čitaju s oba kraja ili po indeksu.",
)
_ALL = Tables(SET, STACK, QUEUE, LINKED_LIST)
_QUEUES = Tables(QUEUE, LINKED_LIST)

NO_SUCH_ELEMENT = Message(
    "There is no element at index {index}: the list's size is {size}",
    "Na indeksu {index} nema elementa: veličina liste je {size}",
)


class Collection(collections.Collection, LibraryValue):
    holds: Callable[..., bool]
    add: Callable[..., bool]

    def describe_emptiness(self) -> tuple[str, Phrase]:
        return self.members.name, array.CHECK_FIRST()

    def show(self, show: Callable[[Value], str]) -> str:
        return f"{self.members.name}[{', '.join([show(each) for each in self.elements()])}]"


class Set(collections.Distinct, Collection):
    members = SET
    key = staticmethod(same_key)


class Row(collections.Row, Collection):
    def holds(self, value: Value) -> bool:
        return any(same(each, value) for each in self.items)


class Stack(Row):
    members = STACK


class Queue(Row):
    members = QUEUE


class LinkedList(Row):
    members = LINKED_LIST


_ALL.pure("veličina(): broj", "How many elements there are.", "Koliko ima elemenata.")(
    Collection.size
)
_ALL.pure(
    "jePrazan(): logički",
    "Whether there are no elements.",
    "Da li je kolekcija bez ijednog elementa.",
)(Collection.is_empty)
_ALL.declare("isprazni()", "Removes all elements.", "Izbacuje sve elemente.")(Collection.clear)


@_ALL.pure(
    "sadrži(x): logički",
    "Whether `x` is one of the elements.",
    "Da li je `x` jedan od elemenata.",
)
def holds(owner: Collection, value: Value) -> bool:
    return owner.holds(value)


@_ALL.pure(
    "sadržiSve(a: niz): logički",
    "Whether every element of the array `a` is here.",
    "Da li se ovdje nalazi svaki element niza `a`.",
)
def holds_all(owner: Collection, values: list[Value]) -> bool:
    return all(owner.holds(each) for each in values)


SET.declare(
    "dodaj(x): logički",
    "Adds `x` unless the set already has it. Gives whether it was added.",
    "Dodaje `x` ako ga skup već nema. Vraća da li je dodan.",
)(Set.add)
_QUEUES.declare(
    "dodaj(x): logički",
    "Adds `x` at the back. Always gives `tačno`.",
    "Dodaje `x` na kraj. Uvijek vraća `tačno`.",
)(Row.add)


@STACK.declare(
    "dodaj(x): nepoznato",
    "Puts `x` on top of the stack and gives it back.",
    "Stavlja `x` na vrh stoga i vraća ga.",
)
def push(stack: Stack, value: Value) -> Value:
    stack.items.append(value)
    return value


@_ALL.declare(
    "dodajSve(a: niz): logički",
    "Adds the elements of the array `a`, one by one. Gives whether any was added.",
    "Dodaje elemente niza `a`, jedan po jedan. Vraća da li je ijedan dodan.",
)
def add_all(owner: Collection, values: list[Value]) -> bool:
    return sum(owner.add(each) for each in values) > 0


@_ALL.pure(
    "kaoNiz(): niz",
    "A new array of the elements, in the order they were added.",
    "Novi niz s elementima, redom kojim su dodani.",
)
def as_array(owner: Collection) -> list[Value]:
    return owner.elements()


@_ALL.declare(
    "zaSvaki(f: funkcija)",
    "Calls `f` with each element, in the order they were added.",
    "Poziva `f` za svaki element, redom kojim su dodani.",
    effect=Effect.INSERTS,
)
def for_each(owner: Collection, function: Value) -> None:
    array.for_each(owner.elements(), function)


@_ALL.declare(
    "primijeni(f: funkcija): niz",
    "Calls `f` with each element, oldest first, and gives an array of the results.",
    "Poziva `f` za svaki element, počevši od najstarijeg, i vraća niz s rezultatima.",
    effect=Effect.INSERTS,
)
def apply(owner: Collection, function: Value) -> list[Value]:
    return array.apply(owner.elements(), function)


SET.declare(
    "izbaci(x): logički",
    "Takes `x` out of the set. Gives whether it was there.",
    "Izbacuje `x` iz skupa. Vraća da li je bio u njemu.",
)(Set.discard)


@SET.declare(
    "izbaciSve(a: niz): logički",
    "Takes every element of the array `a` out of the set. Gives whether any was there.",
    "Izbacuje iz skupa svaki element niza `a`. Vraća da li je ijedan bio u njemu.",
)
def discard_all(owner: Set, values: list[Value]) -> bool:
    return sum(map(owner.discard, values)) > 0


for _name in ("izbaci", "izbaciPrvi"):
    _QUEUES.declare(
        f"{_name}(): nepoznato",
        "Takes out the element at the front and gives it to you.",
        "Izbacuje element s početka i vraća ga.",
    )(Row.remove_first)
STACK.declare(
    "izbaci(): nepoznato",
    "Takes the top element off the stack and gives it to you.",
    "Skida element s vrha stoga i vraća ga.",
)(Row.remove_last)
_QUEUES.declare(
    "izbaciZadnji(): nepoznato",
    "Takes out the element at the back and gives it to you.",
    "Izbacuje element s kraja i vraća ga.",
)(Row.remove_last)
for _name in ("prvi", "proviri", "proviriNaPočetak"):
    _QUEUES.pure(
        f"{_name}(): nepoznato",
        "The element at the front, which stays where it is.",
        "Element s početka, koji ostaje na svom mjestu.",
    )(Row.first)
STACK.pure(
    "proviri(): nepoznato",
    "The top element, which stays on the stack.",
    "Element s vrha, koji ostaje na stogu.",
)(Row.last)
for _name in ("zadnji", "proviriNaKraj"):
    _QUEUES.pure(
        f"{_name}(): nepoznato",
        "The element at the back (not its index), which stays where it is.",
        "Element s kraja (ne njegov indeks), koji ostaje na svom mjestu.",
    )(Row.last)


@_QUEUES.pure(
    "indeksi(): broj[]",
    "An array of the elements' indexes: 0, 1, 2 and so on.",
    "Niz s indeksima elemenata: 0, 1, 2 i tako dalje.",
)
def indexes(row: Row) -> list[int]:
    return list(range(len(row.items)))


@LINKED_LIST.pure(
    "dobavi(i: broj): nepoznato",
    "The element at index `i`, counting from 0.",
    "Element na indeksu `i`, brojeći od 0.",
)
def element_at(row: Row, index: Number) -> Value:
    position = whole(index)
    if not 0 <= position < len(row.items):
        raise ProgramError(NO_SUCH_ELEMENT(index=numbers.show(index), size=len(row.items)))
    return row.items[position]
