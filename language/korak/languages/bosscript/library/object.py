"""The members of `objekat`. Each gets the keys as a dict, also for a library object."""

import operator

from korak.languages.bosscript.library.declaring import table
from korak.languages.bosscript.runtime.equality import same
from korak.languages.bosscript.runtime.values import LockedObject, Value
from korak.library import Relay

OBJECT = table(
    "objekat",
    "An object: values stored under names, which are called keys.",
    "Objekat: vrijednosti sačuvane pod imenima, koja se zovu ključevi.",
)


OBJECT.pure(
    "ključevi(): tekst[]",
    "An array of the object's keys, in the order they were added.",
    "Niz ključeva objekta, redom kojim su dodani.",
    relay=Relay.NOTHING,
)(list)


@OBJECT.pure(
    "vrijednosti(): niz",
    "An array of the object's values, in the order of their keys.",
    "Niz vrijednosti objekta, istim redom kao njihovi ključevi.",
    relay=Relay.GIVES_COPY,
)
def all_values(keys: dict[str, Value]) -> list[Value]:
    return list(keys.values())


@OBJECT.pure(
    "parovi(): niz",
    "An array with one pair `[key, value]` for each key.",
    "Niz s po jednim parom `[ključ, vrijednost]` za svaki ključ.",
)
def all_pairs(keys: dict[str, Value]) -> list[list[Value]]:
    return [[key, value] for key, value in keys.items()]


OBJECT.pure(
    "imaKljuč(k: tekst): logički",
    "Whether the object has the key `k`, whatever is stored under it.",
    "Da li objekat ima ključ `k`, bez obzira na to šta je pod njim.",
)(operator.contains)


@OBJECT.pure(
    "sadržiVrijednost(x): logički",
    "Whether `x` is stored under any of the object's keys.",
    "Da li se `x` nalazi pod nekim ključem objekta.",
)
def has_value(keys: dict[str, Value], wanted: Value) -> bool:
    return any(same(value, wanted) for value in keys.values())


OBJECT.pure(
    "zaključaj(): objekat",
    "A copy whose keys cannot be changed or added to. The original stays unlocked.",
    "Kopija kojoj se ključevi ne mogu mijenjati ni dodavati. Original ostaje otključan.",
)(LockedObject)
