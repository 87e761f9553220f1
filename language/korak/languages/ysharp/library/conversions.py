"""Asking for a value's type, and turning it into another."""

import re
import sys

from korak.languages.ysharp.library.mathematics import rounded
from korak.languages.ysharp.library.tables import GLOBALS, native_class
from korak.languages.ysharp.runtime import messages as own
from korak.languages.ysharp.runtime.printing import text
from korak.languages.ysharp.runtime.values import (
    CLASSES,
    FUNCTIONS,
    INSTANCES,
    Char,
    Value,
    clamped,
    truth,
    type_name,
    whole_number,
)
from korak.library import Relay, Table
from korak.runtime.errors import ProgramError, quote

TYPE = native_class(GLOBALS, "Type", "Tells types apart.", "Razlikuje tipove.")
CONVERTER = native_class(TYPE, "Converter", "Converts values.", "Pretvara vrijednosti.")
TYPE.unsupported("getTypeTag", "isNativeObject")
CONVERTER.unsupported("toNativeObject")

_DECIMAL = r"[+-]?(?:(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][+-]?[0-9]++)?|NaN|Infinity)"
_SURROGATES = range(0xD800, 0xE000)


def _refusal(value: Value, target: str) -> ProgramError:
    shown = quote(value) if type(value) is str else text(value)
    return ProgramError(own.NO_CONVERSION(text=shown, target=target))


@GLOBALS.pure(
    "int(x: number||bool||string): int",
    "The value as an int. A fraction is dropped.",
    "Vrijednost kao int. Decimale se odbacuju.",
)
def _int(value: Value) -> int:
    if type(value) is not str:
        return clamped(value)
    if not re.fullmatch("[+-]?[0-9]+", value) or (number := whole_number(value)) is None:
        raise _refusal(value, "int")
    return number


@CONVERTER.pure(
    "toInt(x: number||bool||char||string): int",
    "The value as an int. A double is rounded.",
    "Vrijednost kao int. Decimalni broj se zaokružuje.",
)
def _to_int(value: Value) -> int:
    if type(value) is Char:
        return ord(value)
    return _int(rounded(value) if type(value) is float else value)


@GLOBALS.pure(
    "double(x: number||bool||string): double", "The value as a double.", "Vrijednost kao double."
)
@CONVERTER.pure(
    "toDouble(x: number||bool||char||string): double",
    "The value as a double.",
    "Vrijednost kao double.",
)
def _double(value: Value) -> float:
    if type(value) is str and not re.fullmatch(_DECIMAL, value.strip(" \t\r\n")):
        raise _refusal(value, "double")
    return float(ord(value) if type(value) is Char else value)


@CONVERTER.pure(
    "toChar(x: char||int||string): char",
    "The char with this code, or the only one of this string.",
    "Znak s ovim kodom ili jedini znak ovog teksta.",
)
def _to_char(value: Value) -> Char:
    if type(value) is int and 0 <= value <= sys.maxunicode and value not in _SURROGATES:
        return Char(chr(value))
    if type(value) is int or len(value) != 1:
        raise _refusal(value, "char")
    return Char(value)


GLOBALS.pure("chr(code: int): string", "The character with this code.", "Znak s ovim kodom.")(
    lambda code: str(_to_char(code))
)
for _table, _as_text, _as_bool in ((GLOBALS, "str", "bool"), (CONVERTER, "toString", "toBool")):
    _table.pure(f"{_as_text}(x): string", "The value's text.", "Vrijednost kao tekst.")(text)
    _table.pure(f"{_as_bool}(x): bool", "Whether it counts as true.", "Da li važi kao tačno.")(
        truth
    )

TYPE.pure(
    "getType(x): string",
    "The name of the value's type.",
    "Ime tipa vrijednosti.",
    relay=Relay.TESTS_TYPE,
)(type_name)


def _type_test(table: Table, name: str, kinds: tuple[type, ...], en: str, bs: str) -> None:
    table.pure(
        f"{name}(x): bool", f"Whether it is {en}.", f"Da li je to {bs}.", relay=Relay.TESTS_TYPE
    )(lambda value: type(value) in kinds)


_type_test(TYPE, "isInt", (int,), "an int", "int")
_type_test(TYPE, "isDouble", (float,), "a double", "double")
_type_test(TYPE, "isBool", (bool,), "a bool", "bool")
_type_test(TYPE, "isChar", (Char,), "a char", "char")
_type_test(TYPE, "isString", (str,), "a string", "tekst")
_type_test(TYPE, "isFunction", FUNCTIONS, "a function", "funkcija")
for _table, _is_instance in ((TYPE, "isClassInstance"), (GLOBALS, "isInstance")):
    _type_test(_table, "isClass", CLASSES, "a class", "klasa")
    _type_test(_table, _is_instance, INSTANCES, "an instance", "instanca")
_type_test(GLOBALS, "callable", FUNCTIONS + CLASSES, "a function or class", "funkcija ili klasa")
