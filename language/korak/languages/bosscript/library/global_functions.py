"""The functions that every program has without a `paket`."""

from functools import partial
from typing import NoReturn

from korak.languages.bosscript.library.declaring import table, whole
from korak.languages.bosscript.library.text import to_boolean, to_number
from korak.languages.bosscript.runtime import numbers
from korak.languages.bosscript.runtime.printing import show
from korak.languages.bosscript.runtime.values import LockedObject, Number, Value, keys_of, type_name
from korak.library import Effect, Relay
from korak.reporting.messages import VERBATIM, Message
from korak.runtime import console
from korak.runtime.errors import ProgramError

GLOBALS = table(
    "Bosscript",
    "The functions that every program can use.",
    "Funkcije koje svaki program može koristiti.",
)

END_OF_INPUT = Message(
    "unos has nothing to read: the input has ended",
    "Funkcija unos nema šta pročitati: ulaz je završen",
)
GIVE_MORE_LINES = Message(
    "give the program one line of input for each call of unos",
    "daj programu po jedan red ulaza za svaki poziv funkcije unos",
)
NOTHING_TO_PICK = Message(
    "nasumični needs a limit of at least 1, but got {limit}",
    "Funkcija nasumični traži granicu od najmanje 1, a dobila je {limit}",
)

_YELLOW, _RED, _PLAIN = "\x1b[33m", "\x1b[31m", "\x1b[0m"
_MESSAGE_KEY = "poruka"


@GLOBALS.outside(
    "ispis(...vrijednosti)",
    "Prints the values one right after another, then starts a new line.",
    "Ispisuje vrijednosti jednu odmah iza druge, pa prelazi u novi red.",
)
def print_line(*values: Value) -> None:
    line = ""
    for value in values:
        line += show(value)
    console.current.write(line + "\n")


def _print_marked(colour: str, *values: Value) -> None:
    line = "⚠ " + "".join([show(value) for value in values])
    console.current.write(f"{colour}{line}{_PLAIN}\n" if console.current.colour else f"{line}\n")


GLOBALS.outside(
    "upozorenje(...vrijednosti)",
    "Prints the values as a warning: in yellow, after a ⚠ sign.",
    "Ispisuje vrijednosti kao upozorenje: žutom bojom, iza znaka ⚠.",
)(partial(_print_marked, _YELLOW))
GLOBALS.outside(
    "greška(...vrijednosti)",
    "Prints the values in red, after a ⚠ sign. The program goes on; `izazoviGrešku` stops it.",
    "Ispisuje vrijednosti crvenom bojom, iza znaka ⚠. Program nastavlja s radom; "
    "zaustavlja ga `izazoviGrešku`.",
)(partial(_print_marked, _RED))


@GLOBALS.outside(
    "unos(poruka?): tekst",
    "Shows `poruka` and waits for a line to be typed. It is always text; `brojOd` makes a number.",
    "Prikazuje poruku i čeka da se unese jedan red. Rezultat je uvijek tekst; "
    "u broj ga pretvara `brojOd`.",
    relay=Relay.READS_INPUT,
)
def read_line(*prompt: Value) -> str:
    if prompt:
        print_line(prompt[0])
    line = console.current.read_line()
    if line is None:
        raise ProgramError(END_OF_INPUT(), help=GIVE_MORE_LINES())
    return line


@GLOBALS.pure(
    "postoji(x): logički",
    "Whether `x` is anything other than `nedefinisano`.",
    "Da li je `x` bilo šta osim `nedefinisano`.",
    relay=Relay.TESTS_TYPE,
)
def exists(value: Value) -> bool:
    return value is not None


@GLOBALS.outside(
    "nasumični(n?: broj): broj",
    "A random whole number from 0 to `n` - 1. Without `n`, from 0 to 99.",
    "Nasumičan cijeli broj od 0 do `n` - 1. Bez `n`, od 0 do 99.",
)
def random_below(limit: Number = 100) -> Number:
    import random

    count = whole(limit)
    if count < 1:
        raise ProgramError(NOTHING_TO_PICK(limit=numbers.show(limit)))
    return numbers.from_int(random.randrange(count))


@GLOBALS.pure(
    "brojOd(x: broj||tekst||logički): broj",
    'Turns `x` into a number: "42" gives 42, `tačno` gives 1 and `netačno` gives 0.',
    'Pretvara `x` u broj: "42" daje 42, `tačno` daje 1, a `netačno` daje 0.',
)
def number_of(value: Number | str) -> Number:
    if isinstance(value, str):
        return to_number(value)
    return int(value) if type(value) is bool else value


@GLOBALS.pure(
    "logičkiOd(x: logički||broj||tekst): logički",
    'Turns `x` into `tačno` or `netačno`: 0 and "netačno" are false, other numbers and "tačno" '
    "are true.",
    'Pretvara `x` u logičku vrijednost: 0 i "netačno" daju `netačno`, a ostali brojevi i "tačno" '
    "daju `tačno`.",
)
def boolean_of(value: Number | str) -> bool:
    return to_boolean(value) if isinstance(value, str) else value != 0


@GLOBALS.pure(
    "nizOd(...elementi): niz",
    "A new array of the given values.",
    "Novi niz sastavljen od datih vrijednosti.",
    relay=Relay.GIVES_ARGUMENTS,
)
def array_of(*elements: Value) -> list[Value]:
    return list(elements)


GLOBALS.pure(
    "tipOd(x): tekst",
    'The name of the type of `x`, such as "broj". For an instance, the name of its model.',
    'Naziv tipa vrijednosti `x`, na primjer "broj". Za instancu je to naziv njenog modela.',
    also=("tip",),
    relay=Relay.TESTS_TYPE,
)(type_name)


@GLOBALS.declare(
    "izazoviGrešku(x: tekst||objekat)",
    "Raises an error with your message or object. The program stops unless a `spasi` catches it.",
    "Izaziva grešku s tvojom porukom ili objektom. Program staje, osim ako je uhvati `spasi`.",
    effect=Effect.ENDS,
)
def throw(thrown: Value) -> NoReturn:
    keys = keys_of(thrown)
    if keys is None:
        raise ProgramError(VERBATIM(text=thrown))
    if _MESSAGE_KEY in keys:
        raise ProgramError(VERBATIM(text=show(keys[_MESSAGE_KEY])), thrown=thrown)
    message = show(thrown)
    if isinstance(thrown, dict) and not isinstance(thrown, LockedObject):
        thrown[_MESSAGE_KEY] = message
    else:
        thrown = LockedObject({**keys, _MESSAGE_KEY: message})
    raise ProgramError(VERBATIM(text=message), thrown=thrown)
