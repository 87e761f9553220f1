"""Bosscript's values as Python holds them.

| Bosscript      | Python                                                         |
| -------------- | -------------------------------------------------------------- |
| `broj`         | `int` or `float`, freely mixed; see `numbers`                  |
| `tekst`, `niz` | `str`, `list`                                                  |
| `logički`      | `bool`, so test with `type(x) is`, never `isinstance(x, int)`  |
| `nedefinisano` | `None`                                                         |
| `objekat`      | `dict`, `LockedObject`, or a `LibraryValue`                    |
| `funkcija`     | a Python function or bound method, `Native`, a `DeclaredType`  |
"""

from collections.abc import Callable, Hashable
from types import FunctionType, MethodType
from typing import Any, ClassVar

from korak.library import Native, Table

Value = Any
Number = int | float


class WrittenFraction(float):
    """A whole number written with a fraction, as in `1.0`. Arithmetic on it gives a plain float."""

    __slots__ = ()


class LockedObject(dict[str, Value]):
    """What `zaključaj` gives."""

    __slots__ = ()


class LibraryValue:
    """A value that the library makes. Its members are those of its table."""

    members: ClassVar[Table]
    type_name: ClassVar[str] = "objekat"

    def as_object(self) -> dict[str, Value]:
        """Its properties, as the keys of an `objekat`."""
        return {
            each.name: each.implementation(self) for each in self.members if not each.is_function
        }

    def show(self, show: Callable[[Value], str]) -> str:
        """The printed form; `show` prints the values inside, and handles cycles."""
        return show(self.as_object())

    def content(self) -> Hashable | None:
        """What two values of this class must share to be equal, or None for identity."""
        return None


class DeclaredType:
    """A model, a `tip` or a trait. Annotations ask it whether a value fits."""

    name: str

    def admits(self, value: Value) -> bool:
        raise NotImplementedError


class Constructor(DeclaredType):
    """A model or a `tip`. Calling it makes a value."""

    make: Callable[..., Value]
    parameter_count: int

    def heading(self) -> str:
        """The parameters as the printed form shows them."""
        raise NotImplementedError


MEMBER_PREFIX = "m_"


class Instance:
    """Each model has a subclass. Members carry `MEMBER_PREFIX`, so none is one of Python's."""

    model: ClassVar[Any]

    def fields(self) -> dict[str, Value]:
        return {name[len(MEMBER_PREFIX) :]: value for name, value in vars(self).items()}


NUMBER_TYPES = frozenset({int, float, WrittenFraction})
_TYPE_NAMES: dict[type, str] = {
    int: "broj",
    float: "broj",
    WrittenFraction: "broj",
    str: "tekst",
    bool: "logički",
    type(None): "nedefinisano",
    list: "niz",
    dict: "objekat",
    LockedObject: "objekat",
    FunctionType: "funkcija",
    MethodType: "funkcija",
    Native: "funkcija",
}


def builtin_type_name(value: Value) -> str | None:
    """None for an instance, whose model may be called anything."""
    if name := _TYPE_NAMES.get(type(value)):
        return name
    if isinstance(value, Instance):
        return None
    if isinstance(value, dict):
        return "objekat"
    return value.type_name if isinstance(value, LibraryValue) else "funkcija"


def type_name(value: Value) -> str:
    """What `tipOd` gives."""
    return builtin_type_name(value) or str(value.model.name)


def parameter_count(value: Value) -> int | None:
    """None for anything but a function, a model or a `tip` that the program declares."""
    if type(value) is FunctionType:
        return value.__code__.co_argcount
    if type(value) is MethodType:
        return value.__func__.__code__.co_argcount - 1
    return value.parameter_count if isinstance(value, Constructor) else None


def keys_of(value: Value) -> dict[str, Value] | None:
    """The keys and values of an `objekat`, not to be changed; None for anything else."""
    if isinstance(value, dict):
        return value
    if isinstance(value, LibraryValue) and value.type_name == "objekat":
        return value.as_object()
    return None
