"""The package `JSON`."""

import math
import re
from collections.abc import Callable
from typing import NoReturn

from korak.languages.bosscript.library.declaring import table
from korak.languages.bosscript.runtime import numbers
from korak.languages.bosscript.runtime.values import (
    NUMBER_TYPES,
    Instance,
    Number,
    Value,
    builtin_type_name,
    keys_of,
    type_name,
)
from korak.reporting.messages import Message
from korak.runtime.errors import ProgramError, quote
from korak.source.decoding import MARK

PACKAGE = table(
    "JSON",
    "Reads and writes JSON, the text format in which programs exchange data.",
    "Čita i piše JSON, tekstualni format u kojem programi razmjenjuju podatke.",
)

MALFORMED = Message(
    "This is not valid JSON: the trouble starts at its line {row}, column {place}, with {text}",
    "Ovo nije ispravan JSON: problem počinje u njegovom {row}. redu, {place}. koloni, kod {text}",
)
UNFINISHED = Message(
    "This is not valid JSON: the text ends too soon",
    "Ovo nije ispravan JSON: tekst se prerano završava",
)
HOW_TO_WRITE = Message(
    "in JSON, keys and texts go in double quotes, and no comma follows the last item",
    "u JSON-u ključevi i tekstovi idu pod dvostruke navodnike, a iza zadnje stavke nema zareza",
)
NO_SUCH_NUMBER = Message(
    "This is not valid JSON: it cannot hold the number {name}",
    "Ovo nije ispravan JSON: u njemu ne može stajati broj {name}",
)
HALF_A_CHARACTER = Message(
    "Cannot read this JSON: {escape} is only one half of a character",
    "Nije moguće pročitati ovaj JSON: {escape} je samo polovina znaka",
)
TOO_DEEP = Message(
    "These arrays and objects are nested too deeply for JSON",
    "Ovi nizovi i objekti su preduboko ugniježđeni za JSON",
)
UNWRITABLE = Message(
    "A '{found}' cannot be written as JSON",
    "Vrijednost tipa '{found}' nije moguće zapisati kao JSON",
)
CONTAINS_ITSELF = Message(
    "A value that contains itself cannot be written as JSON",
    "Vrijednost koja sadrži samu sebe nije moguće zapisati kao JSON",
)

# Every escape, so that `\\` hides what follows it. The group is a surrogate without its partner.
_ESCAPE = r"(?i)\\ud[89ab]..\\ud[c-f]..|(\\ud[89a-f]..)|\\."


@PACKAGE.pure(
    "objekatIzJSON(t: tekst): nepoznato",
    "The object, array or value that the JSON text `t` holds. `null` becomes `nedefinisano`.",
    "Objekat, niz ili druga vrijednost koju JSON tekst `t` opisuje. `null` postaje `nedefinisano`.",
)
def read(text: str) -> Value:
    import json

    text = text.removeprefix(MARK)
    try:
        value = json.loads(text, parse_int=_number, parse_float=_number, parse_constant=_refuse)
    except json.JSONDecodeError as error:
        if not (rest := text[error.pos :]):
            raise ProgramError(UNFINISHED()) from None
        message = MALFORMED(row=error.lineno, place=error.colno, text=quote(rest))
        raise ProgramError(message, help=HOW_TO_WRITE()) from None
    except RecursionError:
        raise ProgramError(TOO_DEEP()) from None
    if half := next(filter(None, re.findall(_ESCAPE, text)), None):
        raise ProgramError(HALF_A_CHARACTER(escape=half))
    return value


def _number(written: str) -> Number:
    return numbers.from_float(float(written))


def _refuse(name: str) -> NoReturn:
    raise ProgramError(NO_SUCH_NUMBER(name=name))


@PACKAGE.pure(
    "JSONTekst(x): tekst",
    "The value `x` as one line of JSON. Keys that hold functions are left out.",
    "Vrijednost `x` kao jedan red JSON-a. Ključevi pod kojima su funkcije se izostavljaju.",
)
def write(value: Value) -> str:
    import json

    writer = _Writer(json.JSONEncoder(ensure_ascii=False).encode)
    try:
        writer.write(value)
    except RecursionError:
        raise ProgramError(TOO_DEEP()) from None
    return "".join(writer.pieces)


class _Writer:
    """`json` writes texts, truth values and null. Numbers must look as Bosscript prints them."""

    def __init__(self, encode: Callable[[str | bool | None], str]) -> None:
        self.encode = encode
        self.pieces: list[str] = []
        self.enclosing: set[int] = set()

    def write(self, value: Value) -> None:
        if type(value) in NUMBER_TYPES:
            self.pieces.append(numbers.show(value) if math.isfinite(value) else "null")
        elif value is None or isinstance(value, str | bool):
            self.pieces.append(self.encode(value))
        elif isinstance(value, list):
            self._write_items(value, "[]", [("", each) for each in value])
        else:
            keys = value.fields() if isinstance(value, Instance) else keys_of(value)
            if keys is None:
                raise ProgramError(UNWRITABLE(found=type_name(value)))
            items = [
                (f"{self.encode(key)}: ", each)
                for key, each in keys.items()
                if builtin_type_name(each) != "funkcija"
            ]
            self._write_items(value, "{}", items)

    def _write_items(self, owner: Value, brackets: str, items: list[tuple[str, Value]]) -> None:
        if id(owner) in self.enclosing:
            raise ProgramError(CONTAINS_ITSELF())
        self.enclosing.add(id(owner))
        self.pieces.append(brackets[0])
        for index, (prefix, value) in enumerate(items):
            self.pieces.append(f", {prefix}" if index else prefix)
            self.write(value)
        self.pieces.append(brackets[1])
        self.enclosing.remove(id(owner))
