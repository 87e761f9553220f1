"""The orders that arrays are sorted in. Every sort is stable and gives a new list."""

from collections.abc import Callable

from korak.languages.bosscript.runtime.values import (
    NUMBER_TYPES,
    LibraryValue,
    Value,
    keys_of,
    type_name,
)
from korak.reporting.messages import Message
from korak.runtime.errors import ProgramError, quote

MIXED_TYPES = Message(
    "Cannot sort a mix of '{first}' and '{second}'",
    "Nije moguće zajedno sortirati vrijednosti tipa '{first}' i '{second}'",
)
NO_ORDER = Message(
    "Values of type '{type}' have no order to sort them by",
    "Vrijednosti tipa '{type}' nemaju poredak po kojem bi se sortirale",
)
GIVE_AN_ORDER = Message(
    "use sortirajSa with a function that compares two elements",
    "upotrijebi sortirajSa s funkcijom koja poredi dva elementa",
)
NOT_AN_OBJECT = Message(
    "Only objects can be sorted by a key, but the element at index {index} is of type '{type}'",
    "Po ključu se mogu sortirati samo objekti, a element na indeksu {index} je tipa '{type}'",
)
MISSING_KEY = Message(
    "Cannot sort by {key}: the element at index {index} has no such key",
    "Nije moguće sortirati po ključu {key}: element na indeksu {index} ga nema",
)
BAD_COMPARISON = Message(
    "The function given to sortirajSa must return a 'broj', but it returned '{type}'",
    "Funkcija proslijeđena metodi sortirajSa mora vratiti 'broj', a vratila je '{type}'",
)
RETURN_A_DIFFERENCE = Message(
    "return a negative number if a goes first, a positive one if b does; for numbers, a - b",
    "vrati negativan broj ako prvo ide a, a pozitivan ako prvo ide b; za brojeve je to a - b",
)

_ORDERED_CLASSES = NUMBER_TYPES | {str, bool}


def in_natural_order(elements: list[Value], *, descending: bool) -> list[Value]:
    _require_one_order(elements)
    ordinary = sorted([each for each in elements if each == each], reverse=descending)
    nans = [each for each in elements if each != each]
    return nans + ordinary if descending else ordinary + nans


def in_order_of_key(elements: list[Value], key: str, *, descending: bool) -> list[Value]:
    values = [_value_under(key, each, index) for index, each in enumerate(elements)]
    _require_one_order(values)
    ranks = [(0, each) if each == each else (1, 0) for each in values]
    indexes = sorted(range(len(elements)), key=ranks.__getitem__, reverse=descending)
    return [elements[index] for index in indexes]


def in_order_of(compare: Callable[[Value, Value], Value], elements: list[Value]) -> list[Value]:
    """A merge sort of our own: `sorted` would put C frames between the user's nested calls."""
    if len(elements) < 2:
        return elements.copy()
    middle = len(elements) // 2
    front, back = elements[:middle], elements[middle:]
    front, back = in_order_of(compare, front), in_order_of(compare, back)
    merged = []
    in_front = in_back = 0
    while in_front < len(front) and in_back < len(back):
        verdict = compare(front[in_front], back[in_back])
        if type(verdict) not in NUMBER_TYPES:
            raise ProgramError(BAD_COMPARISON(type=type_name(verdict)), help=RETURN_A_DIFFERENCE())
        if verdict > 0:
            merged.append(back[in_back])
            in_back += 1
        else:
            merged.append(front[in_front])
            in_front += 1
    return merged + front[in_front:] + back[in_back:]


def _require_one_order(values: list[Value]) -> None:
    if len(values) < 2:
        return
    one_of_each_class = {type(each): each for each in values}
    first, *others = dict.fromkeys(type_name(each) for each in one_of_each_class.values())
    if others:
        raise ProgramError(MIXED_TYPES(first=first, second=others[0]), help=GIVE_AN_ORDER())
    if not _ORDERED_CLASSES.issuperset(one_of_each_class):
        raise ProgramError(NO_ORDER(type=first), help=GIVE_AN_ORDER())


def _value_under(key: str, element: Value, index: int) -> Value:
    keys = keys_of(element)
    if keys is None:
        raise ProgramError(
            NOT_AN_OBJECT(index=index, type=type_name(element)), help=GIVE_AN_ORDER()
        )
    # A library object's property has several spellings, and its key is the first.
    if isinstance(element, LibraryValue) and (member := element.members.get(key)):
        key = member.name
    if key not in keys:
        raise ProgramError(MISSING_KEY(key=quote(key), index=index))
    return keys[key]
