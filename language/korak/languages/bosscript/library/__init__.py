"""Bosscript's built-ins. What most programs never use is imported only when it is asked for."""

from importlib import import_module

from korak.languages.bosscript.library.array import ARRAY
from korak.languages.bosscript.library.every_value import EVERY_VALUE
from korak.languages.bosscript.library.global_functions import GLOBALS
from korak.languages.bosscript.library.number import NUMBER
from korak.languages.bosscript.library.object import OBJECT
from korak.languages.bosscript.library.text import TEXT
from korak.library import Library, Table

__all__ = ["EVERY_VALUE", "GLOBALS", "MEMBERS", "PACKAGE_NAMES", "members_named", "package"]

MEMBERS: dict[str, Table] = {each.name: each for each in (NUMBER, TEXT, ARRAY, OBJECT)}

# The module that has each package's table, as `PACKAGE`.
_PACKAGES = {
    "matematika": "packages.mathematics",
    "IO": "packages.files",
    "datum": "packages.date",
    "vrijeme": "packages.time_of_day",
    "datumvrijeme": "packages.date_time",
    "JSON": "packages.json_text",
    "regex": "packages.patterns",
    "strukture": "packages.structures",
    "testovi": "packages.assertions",
    "sistem": "packages.system",
    "http": "packages.web",
    "telnet": "packages.telnet",
}
# The module that has the table of each kind of library value, among its `KINDS`.
_KINDS = {
    **dict.fromkeys(("bajt", "BajtNiz"), "byte_array"),
    **dict.fromkeys(("Datoteka", "Čitač", "Pisač"), "packages.files"),
    "Datum": "packages.date",
    "Vrijeme": "packages.time_of_day",
    "DatumVrijeme": "packages.date_time",
    "Regex": "packages.patterns",
    **dict.fromkeys(("Skup", "Stog", "Red", "VezanaLista", "Mapa", "Par"), "packages.structures"),
    "Odgovor": "packages.web",
    **dict.fromkeys(("TelnetKlijent", "UlazniTok", "IzlazniTok"), "packages.telnet"),
}

PACKAGE_NAMES = tuple(_PACKAGES)
KIND_NAMES = tuple(_KINDS)


def members_named(type_name: str) -> Table | None:
    """The members of a type or of a kind of library value, without those of `EVERY_VALUE`."""
    if type_name not in _KINDS:
        return MEMBERS.get(type_name)
    kinds: tuple[Table, ...] = import_module(f"{__name__}.{_KINDS[type_name]}").KINDS
    return next((each for each in kinds if each.name == type_name), None)


def package(name: str) -> Table | None:
    if name not in _PACKAGES:
        return None
    table: Table = import_module(f"{__name__}.{_PACKAGES[name]}").PACKAGE
    return table


LIBRARY = Library(GLOBALS, PACKAGE_NAMES, package, members_named)
