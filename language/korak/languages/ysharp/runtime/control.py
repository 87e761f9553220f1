"""Counting, throwing, catching and printing."""

from typing import NoReturn

from korak.languages.ysharp.runtime import messages as own
from korak.languages.ysharp.runtime.printing import text
from korak.languages.ysharp.runtime.values import Range, Value, type_name
from korak.reporting import headlines
from korak.runtime import console
from korak.runtime.errors import ProgramError, as_program_error


def counted(source: Value) -> range:
    if type(source) is not Range:
        raise ProgramError(headlines.NOT_A_RANGE(found=type_name(source)), "for-bounds-type")
    return range(source.first, source.last + 1)


def throw(value: Value) -> NoReturn:
    # In a tuple, as null can be thrown too.
    raise ProgramError(own.UNCAUGHT(text=text(value)), thrown=(value,))


def caught(error: Exception) -> Value:
    failure = as_program_error(error)
    if failure is None:
        raise error
    if isinstance(failure.thrown, tuple):
        return failure.thrown[0]
    message = failure.message
    return message.render("en" if message.message.quoted else console.current.locale)


def write(value: Value, ending: str, to_errors: bool = False) -> None:
    (console.current.write_error if to_errors else console.current.write)(text(value) + ending)
