"""Checks a value against an annotation."""

from types import FunctionType, MethodType

from korak.languages.bosscript.runtime.values import (
    NUMBER_TYPES,
    DeclaredType,
    Value,
    builtin_type_name,
    parameter_count,
    type_name,
)
from korak.library import Native
from korak.reporting import headlines
from korak.reporting.messages import Phrase
from korak.runtime.errors import ProgramError

# Each choice is a built-in type's name, a parameter count, or a declared type's value with its
# name; and then how many arrays lie around it.
Choices = tuple[tuple[str | int | tuple[Value, str], int], ...]


# The Python types that need no closer look.
SURELY_FITTING: dict[str, frozenset[type]] = {
    "broj": NUMBER_TYPES,
    "tekst": frozenset({str}),
    "logički": frozenset({bool}),
    "niz": frozenset({list}),
    "objekat": frozenset({dict}),
    "funkcija": frozenset({FunctionType, MethodType}),
}


def fits(value: Value, choices: Choices) -> bool:
    for wanted, dimensions in choices:  # noqa: SIM110 - a generator would recurse on the C stack
        if _fits_one(value, wanted, dimensions):
            return True
    return False


def _fits_one(value: Value, wanted: str | int | tuple[Value, str], dimensions: int) -> bool:
    if dimensions:
        if type(value) is not list:
            return False
        for element in value:  # noqa: SIM110
            if not _fits_one(element, wanted, dimensions - 1):
                return False
        return True
    if isinstance(wanted, str):
        return wanted == "nepoznato" or builtin_type_name(value) == wanted
    if isinstance(wanted, int):
        if isinstance(value, Native):
            return value.builtin.takes(wanted)
        return parameter_count(value) == wanted
    declared, name = wanted
    if not isinstance(declared, DeclaredType):
        raise ProgramError(headlines.NOT_A_TYPE(name=name), "type-mismatch")
    return declared.admits(value)


def mismatch(
    value: Value, expected: str, label: Phrase | None = None, blames_caller: bool = False
) -> ProgramError:
    message = headlines.MISMATCH(expected=expected, found=type_name(value))
    return ProgramError(message, "type-mismatch", label=label, blames_caller=blames_caller)


def conform(value: Value, choices: Choices, expected: str, parameter: Phrase | None) -> Value:
    if not fits(value, choices):
        raise mismatch(value, expected, parameter, blames_caller=parameter is not None)
    return value
