"""The package `strukture`.

A new collection equals only itself, so making one is not Effect.PURE.
"""

from __future__ import annotations

from korak.languages.bosscript.library.declaring import table
from korak.languages.bosscript.library.packages.structure_lists import (
    LINKED_LIST,
    QUEUE,
    SET,
    STACK,
    LinkedList,
    Queue,
    Set,
    Stack,
)
from korak.languages.bosscript.library.packages.structure_map import MAP, PAIR, Map
from korak.library import Effect

PACKAGE = table(
    "strukture",
    "Collections beyond the array: a set, a stack, a queue, a linked list and a map.",
    "Kolekcije pored niza: skup, stog, red, vezana lista i mapa.",
)
KINDS = (SET, STACK, QUEUE, LINKED_LIST, MAP, PAIR)

PACKAGE.declare(
    "Skup(): Skup",
    "A new, empty set. It holds each value at most once.",
    "Novi, prazan skup. Svaku vrijednost sadrži najviše jednom.",
    effect=Effect.OUTSIDE,
)(Set)
PACKAGE.declare(
    "Stog(): Stog",
    "A new, empty stack. What is added last comes out first.",
    "Novi, prazan stog. Ono što se zadnje doda prvo izlazi.",
    effect=Effect.OUTSIDE,
)(Stack)
PACKAGE.declare(
    "Red(): Red",
    "A new, empty queue. What is added first comes out first.",
    "Novi, prazan red. Ono što se prvo doda prvo i izlazi.",
    effect=Effect.OUTSIDE,
)(Queue)
PACKAGE.declare(
    "VezanaLista(): VezanaLista",
    "A new, empty list. It is like a queue whose elements can also be read by index.",
    "Nova, prazna lista. Slična je redu, ali se elementi mogu čitati i po indeksu.",
    effect=Effect.OUTSIDE,
)(LinkedList)
PACKAGE.declare(
    "Mapa(): Mapa",
    "A new, empty map. It stores values under keys, which may be of any type.",
    "Nova, prazna mapa. Čuva vrijednosti pod ključevima, koji mogu biti bilo kojeg tipa.",
    effect=Effect.OUTSIDE,
)(Map)
