"""How Ysharp's values are held. Arrays, maps and a user's plain functions are Python's own."""

from __future__ import annotations

import math
from collections.abc import Callable
from types import FunctionType
from typing import Any

from korak.library import Builtin, Native, Table
from korak.reporting import headlines
from korak.reporting.messages import Phrase
from korak.runtime.collections import Collection, Distinct, Row
from korak.runtime.errors import ProgramError
from korak.runtime.integers import read_within

Value = Any
Code = Callable[..., Value]
# Each name's methods, by their count of parameters. A method takes its receiver first.
Methods = dict[str, dict[int, Code]]
LOWEST, HIGHEST = -(2**31), 2**31 - 1
NUMBERS = (int, float)
LAMBDA = "λ"


class Char(str):
    __slots__ = ()


class Range:
    __slots__ = ("first", "last")

    def __init__(self, first: int, last: int) -> None:
        self.first, self.last = first, last


class Overloads:
    """Functions of one name, or methods with the receiver that they are `bound` to."""

    __slots__ = ("name", "by_count", "bound")

    def __init__(self, name: str, by_count: dict[int, Code], *bound: Value) -> None:
        self.name, self.by_count, self.bound = name, by_count, bound


class NativeClass:
    """Such as `Math` or `Array`. Only one with a `constructor` has instances."""

    __slots__ = ("name", "members", "constructor")

    def __init__(self, name: str, members: Table, constructor: Builtin | None = None) -> None:
        self.name, self.members, self.constructor = name, members, constructor


class ArrayIterator:
    __slots__ = ("array", "index")

    def __init__(self, array: list[Value]) -> None:
        self.array, self.index = array, 0


class Set(Distinct):
    @staticmethod
    def key(value: Value) -> Value:
        return key_of(value)


class Stack(Row):
    pass


class Queue(Row):
    pass


class ArrayDeque(Row):
    pass


class LinkedList(Row):
    pass


class PriorityQueue(Collection):
    """A heap of `(priority, arrival, value)`, so equal priorities leave in the order they came."""

    def __init__(self) -> None:
        self.items: list[tuple[float, int, Value]] = []
        self.arrivals = 0

    def elements(self) -> list[Value]:
        return [value for _, _, value in sorted(self.items)]


class HashTable(dict[Value, Value]):
    def __bool__(self) -> bool:
        return True


class StringBuilder:
    __slots__ = ("characters",)

    def __init__(self) -> None:
        self.characters: list[str] = []


class Holder:
    """A class or an instance. `limits` has, by field, whether it is constant and its tag."""

    __slots__ = ("fields", "limits", "methods")
    fields: dict[str, Value]
    limits: dict[str, tuple[bool, str | None]]
    methods: Methods


class Instance(Holder):
    __slots__ = ("of",)

    def __init__(self, of: Class) -> None:
        self.of, self.fields, self.limits, self.methods = of, {}, {}, of.instance_methods


class Class(Holder):
    """As a `Holder` it has the static members."""

    def __init__(self, name: str, parent: Class | None, sealed: bool) -> None:
        self.name, self.parent, self.sealed = name, parent, sealed
        self.fields, self.limits, self.methods = {}, {}, {}
        self.lineage: frozenset[str] = frozenset({name, *(parent.lineage if parent else ())})
        self.instance_methods: Methods = {}
        self.instance_limits: dict[str, tuple[bool, str | None]] = {}
        # An inherited field of one of these names gives way to the class's own method.
        self.hidden_fields: list[str] = []
        self.constructor: Code | None = None
        self.calls_parent = False
        self.initialise: Code | None = None
        self.initialise_statics: Code | None = None


class Key:
    """A map's key that Python would confuse with another, or could not hash."""

    __slots__ = ("value", "identity")

    def __init__(self, value: Value) -> None:
        self.value = value
        is_scalar = type(value) in (bool, float, Char)
        self.identity = repr((type(value), value)) if is_scalar else id(value)

    def __hash__(self) -> int:
        return hash(self.identity)

    def __eq__(self, other: object) -> bool:
        return type(other) is Key and self.identity == other.identity


FUNCTIONS = (FunctionType, Overloads, Native)
CLASSES = (Class, NativeClass)
COLLECTIONS = (Set, Stack, Queue, ArrayDeque, LinkedList, PriorityQueue)
_LIBRARY_INSTANCES = (*COLLECTIONS, HashTable, StringBuilder, ArrayIterator)
INSTANCES = (Instance, str, list, dict, *_LIBRARY_INSTANCES)
TYPE_NAMES: dict[type, str] = {
    **{type(None): "null", bool: "bool", int: "int", float: "double", Char: "char", str: "string"},
    **{list: "Array", dict: "HashMap", Range: "expr_range"},
    **{kind: kind.__name__ for kind in _LIBRARY_INSTANCES},
    **dict.fromkeys(FUNCTIONS, "function"),
}
# These fit a second tag, besides the name of their type.
_FURTHER_TAGS: dict[type, str] = {HashTable: "HashMap", StringBuilder: "StringBuffer"}


def type_name(value: Value) -> str:
    if type(value) is Instance:
        return value.of.name
    return TYPE_NAMES.get(type(value)) or f"_{value.name}_"


def truth(value: Value) -> bool:
    kind = type(value)
    if kind is Char:
        return bool(value != "\0")
    return kind is list or kind is dict or bool(value)


def signed(number: int) -> int:
    """The int with the same lowest 32 bits."""
    return (number - LOWEST) % 2**32 + LOWEST


def clamped(number: float) -> int:
    """The nearest int toward zero."""
    return 0 if math.isnan(number) else int(max(LOWEST, min(number, HIGHEST)))


def whole_number(written: str) -> int | None:
    """Parses digits with an optional sign; None if it is no int."""
    return read_within(written, LOWEST, HIGHEST)


def elements_of(source: Value) -> list[Value]:
    """Of an array or a collection."""
    elements: list[Value] = source if type(source) is list else source.elements()
    return elements


def key_of(value: Value) -> Value:
    return value if type(value) is str or type(value) is int else Key(value)


def key_value(key: Value) -> Value:
    return key.value if type(key) is Key else key


def mismatch(value: Value, expected: str, label: Phrase | None = None) -> ProgramError:
    message = headlines.MISMATCH(expected=expected, found=type_name(value))
    return ProgramError(message, "type-mismatch", label=label)


def conform(value: Value, tag: str | None, label: Phrase | None = None) -> Value:
    """The value, if it fits the tag. With a `label` it is an argument, so the call is blamed."""
    kind = type(value)
    if (
        value is None
        or tag in (None, "any", type_name(value))
        or (tag == "number" and kind in NUMBERS)
        or (kind is Instance and tag in value.of.lineage)
        or tag == _FURTHER_TAGS.get(kind)
    ):
        return value
    error = mismatch(value, str(tag), label)
    error.blames_caller = label is not None
    raise error
