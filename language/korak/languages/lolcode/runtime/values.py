"""How LOLCODE's values are held, and their casts. Python's truth is LOLCODE's."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable
from types import FunctionType
from typing import Any, NoReturn

from korak.languages.lolcode.runtime import messages as own
from korak.runtime.errors import ProgramError, quote
from korak.runtime.integers import HIGHEST, LOWEST
from korak.runtime.support import Box

Value = Any

_SIGN = r"[ \t\n\r\f\v]*+([+-]?)"
_WHOLE = re.compile(_SIGN + r"(?:0[xX]([0-9a-fA-F]+)|(0[0-7]*)|([0-9]+))")
_DECIMAL = re.compile(_SIGN + r"((?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][+-]?[0-9]+)?)")
# More digits than any NUMBR has, in any of its bases.
_MOST_DIGITS = 30


class Bukkit(dict[str, Value]):
    """Holds its own slots. It can also serve as a scope."""

    __slots__ = ("parent",)

    def __init__(self, parent: Bukkit | None = None) -> None:
        self.parent = parent

    def holder(self, key: str) -> Bukkit | None:
        """The nearest bukkit that has the slot: this one or an ancestor."""
        bukkit: Bukkit | None = self
        while bukkit is not None and key not in bukkit:
            bukkit = bukkit.parent
        return bukkit

    def __missing__(self, key: str) -> Value:
        holder = self.holder(key)
        if holder is None:
            raise ProgramError(own.NO_SLOT(name=quote(key)), help=own.MAKE_SLOT())
        return holder[key]

    def find(self, name: str) -> Slot | None:
        return None if self.holder(name) is None else Slot(self, name)

    def declare(self, name: str, box: Box) -> None:
        self[name] = box.value


class Slot:
    """A slot that is used as a variable."""

    __slots__ = ("receiver", "key")

    def __init__(self, receiver: Bukkit, key: str) -> None:
        self.receiver = receiver
        self.key = key

    @property
    def value(self) -> Value:
        return self.receiver[self.key]

    @value.setter
    def value(self, value: Value) -> None:
        self.receiver[self.key] = value


class Blob:
    """What a library gives for its own use, such as an open file."""


_TYPE_NAMES = {
    **{type(None): "NOOB", bool: "TROOF", int: "NUMBR", float: "NUMBAR", str: "YARN"},
    **{Bukkit: "BUKKIT", FunctionType: "FUNKSHUN"},
}


def type_name(value: Value) -> str:
    return "BLOB" if isinstance(value, Blob) else _TYPE_NAMES[type(value)]


def refuse(value: Value, target: str) -> NoReturn:
    help = own.TROOF_HELP() if type(value) is bool and target == "YARN" else None
    if value is None and target != "BUKKIT":
        help = own.NOOB_HELP(target=target)
    raise ProgramError(own.NO_CAST(found=type_name(value), target=target), help=help)


def whole_number(sign: str, digits: str, base: int = 10) -> int:
    """A number beyond 64 bits becomes the highest or the lowest NUMBR."""
    return _clamped(int(sign + (digits.lstrip("0")[:_MOST_DIGITS] or "0"), base))


def _clamped(number: int) -> int:
    return max(LOWEST, min(number, HIGHEST))


def as_numbr(value: Value) -> int:
    if type(value) is str:
        found = _WHOLE.match(value)
        if not found or not (group := found.lastindex):
            return 0
        return whole_number(found[1], found[group], (16, 8, 10)[group - 2])
    return _clamped(int(value)) if isinstance(value, int | float) else refuse(value, "NUMBR")


def as_numbar(value: Value) -> float:
    if type(value) is str:
        found = _DECIMAL.match(value)
        size = min(float(found[2]), sys.float_info.max) if found else 0.0
        return -size if found and found[1] == "-" else size
    return float(value) if isinstance(value, int | float) else refuse(value, "NUMBAR")


def as_yarn(value: Value) -> str:
    if type(value) is str:
        return value
    if type(value) is float:
        # It is rounded to six decimals, and then cut to two.
        return f"{value:f}"[:-4]
    return str(value) if type(value) is int else refuse(value, "YARN")


def as_key(value: Value) -> str:
    return "" if value is None else as_yarn(value)


# Unlike the implicit casts above, these take NOOB.
CASTS: dict[str, Callable[[Value], Value]] = {
    "NOOB": lambda value: None,
    "TROOF": bool,
    "NUMBR": lambda value: 0 if value is None else as_numbr(value),
    "NUMBAR": lambda value: 0.0 if value is None else as_numbar(value),
    "YARN": as_key,
    "BUKKIT": lambda value: refuse(value, "BUKKIT"),
}


def show(value: Value) -> str:
    """As the prompt and the editor show it."""
    if type(value) is bool:
        return "WIN" if value else "FAIL"
    if type(value) is str:
        for sign, escape in zip(':"\n\t\a', ':")>o', strict=True):
            value = value.replace(sign, ":" + escape)
        return f'"{value}"'
    return as_yarn(value) if isinstance(value, int | float) else type_name(value)
