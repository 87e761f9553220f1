"""`value as TYPE`."""

import math
import re
import struct
from collections.abc import Callable
from functools import partial

from korak.languages.slow.runtime import messages as own
from korak.languages.slow.runtime.printing import quote, show
from korak.languages.slow.runtime.values import (
    TYPE_NAMES,
    UInt,
    Value,
    truth,
    type_name,
    unsigned,
    whole_number,
)
from korak.runtime.errors import ProgramError
from korak.runtime.integers import LOWEST, signed

_WIDTH = 8
_DECIMAL = r"[+-]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][+-]?[0-9]++)?"


def truncated(number: float) -> int:
    return int(number) if math.isfinite(number) else LOWEST


def _malformed(text: str, target: str) -> ProgramError:
    return ProgramError(own.BAD_TEXT(text=quote(text), target=target), error_class="ValueError")


def _to_whole(kind: type, value: Value) -> Value:
    if type(value) is str:
        is_digits = re.fullmatch("[+-]?[0-9]+" if kind is int else "[0-9]+", value)
        if not is_digits or (number := whole_number(value, kind)) is None:
            raise _malformed(value, TYPE_NAMES[kind])
        return number
    bits = int.from_bytes(value[:_WIDTH]) if type(value) is bytes else truncated(value)
    return signed(bits) if kind is int else unsigned(bits)


def _to_float(value: Value) -> Value:
    if type(value) is bytes:
        return struct.unpack(">d", value[:_WIDTH].rjust(_WIDTH, b"\0"))[0]
    if type(value) is str and (not re.fullmatch(_DECIMAL, value) or math.isinf(float(value))):
        raise _malformed(value, "float")
    return float(value)


def _to_str(value: Value) -> str:
    kind = type(value)
    if kind is str or kind is UInt:
        return str(value)
    if kind is bytes:
        try:
            return str(value, "utf-8")
        except UnicodeError:
            raise ProgramError(own.NOT_UTF8(), error_class="ValueError") from None
    return f"{value:.6f}" if kind is float and math.isfinite(value) else show(value)


def _to_bytes(value: Value) -> Value:
    kind = type(value)
    if kind is bytes:
        return value
    if kind is str:
        return value.encode(errors="replace")
    if kind is float:
        return struct.pack(">d", value)
    return unsigned(value).to_bytes(1 if kind is bool else _WIDTH)


_EVERY = frozenset(TYPE_NAMES.values())
_SCALARS = frozenset({"bool", "int", "uint", "float", "str", "bytes"})
# For each target that there is a cast to: the types that it takes, and the cast.
CASTS: dict[str, tuple[frozenset[str], Callable[[Value], Value]]] = {
    "bool": (_EVERY, truth),
    "int": (_SCALARS, partial(_to_whole, int)),
    "uint": (_SCALARS, partial(_to_whole, UInt)),
    "float": (_SCALARS, _to_float),
    "str": (_EVERY - {"func", "module"}, _to_str),
    "bytes": (_SCALARS, _to_bytes),
}


def can_cast(source: str, target: str) -> bool:
    return target in CASTS and source in CASTS[target][0]


def cast(target: str, value: Value) -> Value:
    if not can_cast(type_name(value), target):
        raise ProgramError(own.NO_CAST(found=type_name(value), target=target), "operand-type")
    return CASTS[target][1](value)
