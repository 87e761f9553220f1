"""The package `strukture`.

A new collection equals only itself, so making one is not pure.
"""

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

PACKAGE = table(
    "strukture",
    "Collections beyond the array: a set, a stack, a queue, a linked list and a map.",
    "Kolekcije pored niza: skup, stog, red, vezana lista i mapa.",
)
KINDS = (SET, STACK, QUEUE, LINKED_LIST, MAP, PAIR)

PACKAGE.outside(
    "Skup(): Skup",
    "A new, empty set. It holds each value at most once.",
    "Novi, prazan skup. Svaku vrijednost sadrži najviše jednom.",
)(Set)
PACKAGE.outside(
    "Stog(): Stog",
    "A new, empty stack. What is added last comes out first.",
    "Novi, prazan stog. Ono što se zadnje doda prvo izlazi.",
)(Stack)
PACKAGE.outside(
    "Red(): Red",
    "A new, empty queue. What is added first comes out first.",
    "Novi, prazan red. Ono što se prvo doda prvo i izlazi.",
)(Queue)
PACKAGE.outside(
    "VezanaLista(): VezanaLista",
    "A new, empty list. It is like a queue whose elements can also be read by index.",
    "Nova, prazna lista. Slična je redu, ali se elementi mogu čitati i po indeksu.",
)(LinkedList)
PACKAGE.outside(
    "Mapa(): Mapa",
    "A new, empty map. It stores values under keys, which may be of any type.",
    "Nova, prazna mapa. Čuva vrijednosti pod ključevima, koji mogu biti bilo kojeg tipa.",
)(Map)
