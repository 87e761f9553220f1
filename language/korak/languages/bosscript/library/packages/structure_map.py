"""`Mapa` and its pairs."""

from collections.abc import Callable, Hashable
from operator import attrgetter

from korak.languages.bosscript.library.declaring import callback, table
from korak.languages.bosscript.runtime.equality import same_key
from korak.languages.bosscript.runtime.values import LibraryValue, Value
from korak.library import Effect

MAP = table(
    "Mapa",
    "A map: values stored under keys of any type, in the order they were added.",
    "Mapa: vrijednosti sačuvane pod ključevima bilo kojeg tipa, redom kojim su dodane.",
)
PAIR = table("Par", "One key of a map, with its value.", "Jedan ključ mape i njegova vrijednost.")


class Map(LibraryValue):
    members = MAP

    def __init__(self) -> None:
        self.entries: dict[Hashable, tuple[Value, Value]] = {}

    def show(self, show: Callable[[Value], str]) -> str:
        shown = [f"{show(key)}: {show(value)}" for key, value in self.entries.values()]
        return "Mapa{" + ", ".join(shown) + "}"


class Pair(LibraryValue):
    members = PAIR

    def __init__(self, key: Value, value: Value) -> None:
        self.key = key
        self.value = value


PAIR.pure("ključ: nepoznato", "The key of this pair.", "Ključ ovog para.")(attrgetter("key"))
PAIR.pure(
    "vrijednost: nepoznato",
    "The value stored under this pair's key.",
    "Vrijednost sačuvana pod ključem ovog para.",
)(attrgetter("value"))


@MAP.pure(
    "veličina(): broj",
    "How many keys the map has.",
    "Koliko ključeva mapa ima.",
)
def size(owner: Map) -> int:
    return len(owner.entries)


@MAP.declare(
    "isprazni()",
    "Removes all keys and their values.",
    "Izbacuje sve ključeve i njihove vrijednosti.",
)
def clear(owner: Map) -> None:
    owner.entries.clear()


@MAP.declare(
    "postavi(k, v)",
    "Stores `v` under the key `k`, in place of whatever was there.",
    "Sprema `v` pod ključ `k`, umjesto onoga što je tu bilo.",
)
def store(owner: Map, key: Value, value: Value) -> None:
    place = same_key(key)
    earlier = owner.entries.get(place)
    owner.entries[place] = (earlier[0] if earlier else key, value)


@MAP.declare(
    "postaviAkoNePostoji(k, v): nepoznato",
    "Stores `v` only if the key `k` is new. Gives the value already there, or `nedefinisano`.",
    "Sprema `v` samo ako je ključ `k` nov. Vraća zatečenu vrijednost ili `nedefinisano`.",
)
def store_if_absent(owner: Map, key: Value, value: Value) -> Value:
    place = same_key(key)
    if earlier := owner.entries.get(place):
        return earlier[1]
    owner.entries[place] = (key, value)
    return None


@MAP.pure(
    "dobavi(k): nepoznato",
    "The value under the key `k`, or `nedefinisano` if there is no such key.",
    "Vrijednost pod ključem `k`, ili `nedefinisano` ako tog ključa nema.",
)
def look_up(owner: Map, key: Value) -> Value:
    entry = owner.entries.get(same_key(key))
    return entry[1] if entry else None


@MAP.pure(
    "sadržiKljuč(k): logički",
    "Whether the map has the key `k`.",
    "Da li mapa ima ključ `k`.",
    also=("sadržiKljuc",),
)
def has_key(owner: Map, key: Value) -> bool:
    return same_key(key) in owner.entries


@MAP.pure(
    "ključevi(): niz",
    "A new array of the map's keys, oldest first.",
    "Novi niz s ključevima mape, počevši od najstarijeg.",
)
def all_keys(owner: Map) -> list[Value]:
    return [key for key, _ in owner.entries.values()]


@MAP.pure(
    "vrijednosti(): niz",
    "A new array of the map's values, in the order of their keys.",
    "Novi niz s vrijednostima mape, istim redom kao njihovi ključevi.",
)
def all_values(owner: Map) -> list[Value]:
    return [value for _, value in owner.entries.values()]


# Not pure: each call makes new pairs, which equal only themselves.
@MAP.outside(
    "parovi(): Par[]",
    "A new array of pairs, each with a `ključ` and a `vrijednost`.",
    "Novi niz parova, od kojih svaki ima `ključ` i `vrijednost`.",
)
def all_pairs(owner: Map) -> list[Pair]:
    return [Pair(key, value) for key, value in owner.entries.values()]


@MAP.declare(
    "primijeni(f: funkcija): niz",
    "Calls `f(key, value)` for each key and gives a new array of the results.",
    "Poziva `f(ključ, vrijednost)` za svaki ključ i vraća novi niz s rezultatima.",
    effect=Effect.INSERTS,
)
def apply(owner: Map, function: Value) -> list[Value]:
    call = callback(function, 2)
    return [call(key, value) for key, value in list(owner.entries.values())]


@MAP.declare(
    "zaSvaki(f: funkcija)",
    "Calls `f(key, value)` for each key, oldest first.",
    "Poziva `f(ključ, vrijednost)` za svaki ključ, počevši od najstarijeg.",
    effect=Effect.INSERTS,
)
def for_each(owner: Map, function: Value) -> None:
    apply(owner, function)
