"""How Slow's values are held. A user's func and a generator are Python's own."""

from collections.abc import Callable, Iterator
from itertools import repeat
from types import FunctionType, GeneratorType
from typing import Any

from korak.library import Native
from korak.runtime.integers import HIGHEST, LOWEST, SPAN, read_within

Value = Any

# Held by a `var` that has not been assigned.
blank = object()


class UInt(int):
    __slots__ = ()


class FrozenList(list[Value]):
    __slots__ = ()


class FrozenMap(dict[Value, Value]):
    __slots__ = ()


class Module:
    """`read` gives the present value of a name, or `unset`."""

    __slots__ = ("name", "read")

    def __init__(self, name: str, read: Callable[[str], Value]) -> None:
        self.name = name
        self.read = read


class _FloatSteps:
    def __init__(self, start: float, stop: float, step: float) -> None:
        self.next, self.stop, self.step = start, stop, step

    def __iter__(self) -> Iterator[float]:
        return self

    def __next__(self) -> float:
        item = self.next
        if not (item < self.stop if self.step > 0 else item > self.stop):
            raise StopIteration
        self.next = item + self.step
        return item


class Range:
    """Its bounds and step are of the type `kind`. A bound that is left out is None.

    Walking it uses up `rest`, which an open range does not have.
    """

    __slots__ = ("start", "stop", "step", "kind", "rest")

    def __init__(self, start: Value, stop: Value, step: Value, kind: type) -> None:
        self.start, self.stop, self.step, self.kind = start, stop, step, kind
        self.rest: Iterator[Value] | None
        if start is None or stop is None:
            self.rest = None
        elif step == 0:
            self.rest = iter(()) if start == stop else repeat(start)
        else:
            self.rest = (
                _FloatSteps(start, stop, step) if kind is float else iter(range(start, stop, step))
            )


TYPE_NAMES: dict[type, str] = {
    type(None): "null",
    bool: "bool",
    int: "int",
    UInt: "uint",
    float: "float",
    str: "str",
    bytes: "bytes",
    **dict.fromkeys((list, FrozenList), "list"),
    **dict.fromkeys((dict, FrozenMap), "map"),
    **dict.fromkeys((FunctionType, Native), "func"),
    **dict.fromkeys((GeneratorType, Range), "generator"),
    Module: "module",
}
NUMERIC = frozenset({bool, UInt, int, float})


def type_name(value: Value) -> str:
    return TYPE_NAMES[type(value)]


def function_name(function: Value) -> str:
    if type(function) is not Native:
        return str(function.__doc__)
    builtin = function.builtin
    return f"{builtin.table.name}.{builtin.name}" if function.bound else builtin.name


def truth(value: Value) -> bool:
    if isinstance(value, (list, dict)):
        return True
    return any(value) if type(value) is bytes else bool(value)


def unsigned(number: int) -> UInt:
    return UInt(number % SPAN)


def whole_number(written: str, kind: type) -> Value:
    """Parses digits with an optional sign; None if it does not fit the type."""
    if kind is int:
        return read_within(written, LOWEST, HIGHEST)
    number = read_within(written, 0, SPAN - 1)
    return None if number is None else UInt(number)


def key_value(key: Value) -> Value:
    """A map holds a bool, uint or float key with its type, as Python takes them for ints."""
    return key[1] if type(key) is tuple else key
