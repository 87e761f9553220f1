"""Slow's built-in functions, the methods of lists and maps, and the module `fs`."""

from korak.languages.slow import SLOW
from korak.languages.slow.runtime import messages as own
from korak.languages.slow.runtime.casts import cast
from korak.languages.slow.runtime.containers import changeable, key_of, make_range
from korak.languages.slow.runtime.operators import equal
from korak.languages.slow.runtime.printing import quote, show
from korak.languages.slow.runtime.values import (
    FrozenList,
    FrozenMap,
    Module,
    Range,
    UInt,
    Value,
    truth,
    type_name,
)
from korak.library import Effect, Library, Relay, Table, builtin_value
from korak.reporting import headlines
from korak.runtime import console
from korak.runtime.errors import Halt, ProgramError
from korak.runtime.support import unset
from korak.source import files
from korak.source.decoding import decode_text

GLOBALS = Table("builtins", "What every program can use.", "Ono što svaki program može koristiti.")
LIST = Table("list", "Values in a row.", "Vrijednosti poredane u niz.")
MAP = Table("map", "Values under keys.", "Vrijednosti pod ključevima.")
FS = Table("fs", "Reads files.", "Čita datoteke.")
MEMBERS = {table.name: table for table in (LIST, MAP)}
LIBRARY = Library(GLOBALS, (FS.name,), {FS.name: FS}.get, MEMBERS.get)

_STATUSES = 256


def _mismatch(value: Value, expected: str) -> ProgramError:
    return ProgramError(
        headlines.MISMATCH(expected=expected, found=type_name(value)), "type-mismatch"
    )


def _file_error(error: files.UnreadableFile) -> ProgramError:
    return ProgramError(
        error.reason, error_class="FileNotFoundError" if error.is_missing else "FileError"
    )


@GLOBALS.outside(
    "print(...values)",
    "Writes the values with nothing between them, and ends the line.",
    "Ispisuje vrijednosti bez razmaka između njih i završava red.",
)
def _print(*values: Value) -> None:
    console.current.write("".join([v if type(v) is str else show(v) for v in values]) + "\n")


@GLOBALS.pure(
    "len(value): uint",
    "The length of a str, bytes, list or map.",
    "Dužina teksta, bajtova, liste ili mape.",
)
def _len(value: Value) -> UInt:
    if not isinstance(value, (list, str, dict, bytes)):
        raise _mismatch(value, "str || bytes || list || map")
    return UInt(len(value))


GLOBALS.pure(
    "type(value): str",
    "The name of the value's type.",
    "Ime tipa vrijednosti.",
    relay=Relay.TESTS_TYPE,
)(type_name)


@GLOBALS.outside(
    "range(start, stop?, step?): generator",
    "The numbers from `start` up to `stop`, which is left out. `range(n)` counts from 0 to `n`.",
    "Brojevi od `start` do `stop`, koji nije uključen. `range(n)` broji od 0 do `n`.",
)
def _range(start: Value, stop: Value = unset, step: Value = unset) -> Range:
    return make_range(unset, start, unset) if stop is unset else make_range(start, stop, step)


@GLOBALS.declare(
    "exit(code?)",
    "Ends the program with this status, or with 0. Deferred calls are skipped.",
    "Završava program s ovim statusom ili s nulom. Odgođeni pozivi se preskaču.",
    effect=Effect.ENDS,
)
def _exit(code: Value = 0) -> None:
    try:
        status = cast("int", code)
    except ProgramError:
        status = int(truth(code))
    console.current.write(f"Exiting with code {status}\n")
    raise Halt(status % _STATUSES)


@GLOBALS.declare(
    "import(name): module",
    'Runs a `.slo` file and gives its top-level names as a module. `import("fs")` reads files.',
    'Izvršava `.slo` datoteku i daje njena imena kao modul. `import("fs")` služi za čitanje.',
)
def _import(name: Value) -> Module:
    if type(name) is not str:
        raise _mismatch(name, "str")
    if name.endswith(SLOW.extension):
        from korak.execution.modules import run_anew

        try:
            return Module(name, run_anew(name))
        except files.UnreadableFile as error:
            raise _file_error(error) from None
    table = LIBRARY.package(name)
    if table is None:
        message = own.NO_MODULE(name=quote(name))
        raise ProgramError(message, "unresolved-import", help=own.MODULE_NAMES())
    return Module(
        name, lambda member: builtin_value(found) if (found := table.get(member)) else unset
    )


@LIST.declare(
    "append(value)",
    "Adds the value at the end.",
    "Dodaje vrijednost na kraj.",
    effect=Effect.INSERTS,
    relay=Relay.STORES,
)
def _append(owner: list[Value], value: Value) -> None:
    changeable(owner).append(value)


@LIST.pure(
    "equals(other): bool",
    "Whether `other` is a list with equal items in the same order.",
    "Da li je `other` lista s jednakim elementima u istom redoslijedu.",
)
def _equals(owner: list[Value], other: Value) -> bool:
    # Each pair is compared once, so lists that hold themselves come to an end.
    pending, seen = [(owner, other)], set()
    while pending:
        left, right = pending.pop()
        if not (isinstance(left, list) and isinstance(right, list)):
            if not equal(left, right):
                return False
        elif len(left) != len(right):
            return False
        elif (pair := (id(left), id(right))) not in seen:
            seen.add(pair)
            pending += zip(left, right, strict=True)
    return True


@MAP.pure(
    "get(key, default?)",
    "The value under the key. Without that key it gives `default`, or fails if there is none.",
    "Vrijednost pod ključem. Ako ključa nema, daje `default`, a bez njega javlja grešku.",
)
def _get(owner: dict[Value, Value], key: Value, default: Value = unset) -> Value:
    found = owner.get(key_of(key), default)
    if found is unset:
        raise ProgramError(own.NO_KEY(key=quote(key)), error_class="KeyError")
    return found


@MAP.declare(
    "set(key, value): bool",
    "Puts the value under the key, and says whether the key was there already.",
    "Stavlja vrijednost pod ključ i kaže da li je ključ već postojao.",
)
def _set(owner: dict[Value, Value], key: Value, value: Value) -> bool:
    changeable(owner)
    was_there = key_of(key) in owner
    owner[key_of(key)] = value
    return was_there


for _table, _frozen, _plain in ((LIST, FrozenList, list), (MAP, FrozenMap, dict)):
    _table.outside(
        f"to_immutable(): {_table.name}",
        "A shallow copy that cannot be changed.",
        "Plitka kopija koja se ne može mijenjati.",
    )(_frozen)
    _table.outside(
        f"to_mutable(): {_table.name}",
        "A shallow copy that can be changed.",
        "Plitka kopija koja se može mijenjati.",
    )(_plain)


@FS.outside("readBytes(path): bytes", "The bytes of a file.", "Bajtovi datoteke.")
def _read_bytes(path: Value) -> bytes:
    if type(path) is not str:
        raise _mismatch(path, "str")
    try:
        return files.read_bytes(path)
    except files.UnreadableFile as error:
        raise _file_error(error) from None


@FS.outside("read(path): str", "The text of a file.", "Tekst datoteke.")
def _read(path: Value) -> Value:
    data = _read_bytes(path)
    text = decode_text(data)
    # No encoding is guessed for a binary file: it is UTF-8 or a ValueError.
    return cast("str", data) if "\0" in text else text
