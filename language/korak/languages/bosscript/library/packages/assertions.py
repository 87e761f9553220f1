"""The package `testovi`."""

from functools import partial

from korak.languages.bosscript.library.declaring import callback, table
from korak.languages.bosscript.runtime.equality import same
from korak.languages.bosscript.runtime.printing import show
from korak.languages.bosscript.runtime.values import Value, parameter_count
from korak.library import Effect, Native, Relay
from korak.reporting.messages import Message
from korak.runtime.errors import ProgramError, as_program_error

PACKAGE = table(
    "testovi",
    "Checks for testing your code. Each is silent when it holds, and an error when it does not.",
    "Provjere za testiranje tvog koda. Uspješna ne ispisuje ništa, a neuspješna je greška.",
)

UNEXPECTED = Message(
    "Check failed: expected {expected}, but got {found}",
    "Provjera nije prošla: očekivano je {expected}, a dobijeno {found}",
)
LOOK_ALIKE = Message(
    "they print alike, but hold values of different types, or things that equal only themselves",
    "ispisuju se isto, ali sadrže vrijednosti različitih tipova ili nešto što je jednako samo sebi",
)
NOT_DIFFERENT = Message(
    "Check failed: the values should differ, but both are {value}",
    "Provjera nije prošla: vrijednosti se trebaju razlikovati, a obje su {value}",
)
NO_VALUE = Message(
    "Check failed: expected a value, but got nedefinisano",
    "Provjera nije prošla: očekivana je vrijednost, a dobijeno je nedefinisano",
)
NO_ERROR = Message(
    "Check failed: the function should raise an error, but it did not",
    "Provjera nije prošla: funkcija je trebala izazvati grešku, ali nije",
)


def _shown(value: Value) -> str:
    """A text gets quotes, to tell "1" from 1."""
    return f'"{value}"' if type(value) is str else show(value)


@PACKAGE.pure(
    "moraBitiJednako(očekivano, dobijeno)",
    "Checks that the two values are the same. Arrays and objects are compared by content.",
    "Provjerava da su dvije vrijednosti iste. Nizovi i objekti se porede po sadržaju.",
)
def expect(expected: Value, found: Value) -> None:
    if not same(expected, found):
        first, second = _shown(expected), _shown(found)
        advice = LOOK_ALIKE() if first == second else None
        raise ProgramError(UNEXPECTED(expected=first, found=second), help=advice)


@PACKAGE.pure(
    "moraBitiRazličito(a, b)",
    "Checks that the two values are not the same.",
    "Provjerava da dvije vrijednosti nisu iste.",
)
def expect_different(first: Value, second: Value) -> None:
    if same(first, second):
        raise ProgramError(NOT_DIFFERENT(value=_shown(first)))


PACKAGE.pure(
    "moraBitiTačno(x: logički)",
    "Checks that `x` is `tačno`.",
    "Provjerava da je `x` `tačno`.",
)(partial(expect, True))
PACKAGE.pure(
    "moraBitiNetačno(x: logički)",
    "Checks that `x` is `netačno`.",
    "Provjerava da je `x` `netačno`.",
)(partial(expect, False))
PACKAGE.pure(
    "moraBitiNedefinisano(x)",
    "Checks that `x` is `nedefinisano`.",
    "Provjerava da je `x` `nedefinisano`.",
)(partial(expect, None))


@PACKAGE.pure(
    "neSmijeBitiNedefinisano(x)",
    "Checks that `x` is anything but `nedefinisano`.",
    "Provjerava da je `x` bilo šta osim `nedefinisano`.",
)
def expect_something(value: Value) -> None:
    if value is None:
        raise ProgramError(NO_VALUE())


@PACKAGE.declare(
    "moraIzazvatiGrešku(f: funkcija)",
    "Calls `f` and checks that it raises an error. That error does not stop the program.",
    "Poziva `f` i provjerava da izaziva grešku. Ta greška ne zaustavlja program.",
    effect=Effect.INSERTS,
    relay=Relay.EXPECTS_FAILURE,
)
def expect_error(function: Value) -> None:
    call = callback(function, 0)
    is_native = isinstance(function, Native)
    needs_arguments = function.builtin.fewest_arguments if is_native else parameter_count(function)
    try:
        call()
    except Exception as error:
        # A function that could not even be called has tested nothing.
        if needs_arguments or as_program_error(error) is None:
            raise
    else:
        raise ProgramError(NO_ERROR())
