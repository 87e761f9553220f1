"""Bosscript's built-ins. What most programs never use is imported only when it is asked for."""

from __future__ import annotations

from importlib import import_module

from korak.languages.bosscript.library.array import ARRAY
from korak.languages.bosscript.library.every_value import EVERY_VALUE
from korak.languages.bosscript.library.global_functions import GLOBALS
from korak.languages.bosscript.library.number import NUMBER
from korak.languages.bosscript.library.object import OBJECT
from korak.languages.bosscript.library.text import TEXT
from korak.library import Table

__all__ = ["EVERY_VALUE", "GLOBALS", "MEMBERS", "PACKAGE_NAMES", "members_named", "package"]

MEMBERS: dict[str, Table] = {each.name: each for each in (NUMBER, TEXT, ARRAY, OBJECT)}

# Where each table is declared: a module of this package, and its name there.
_KINDS: dict[str, tuple[str, str]] = {
    "bajt": ("byte_array", "BYTE"),
    "BajtNiz": ("byte_array", "BYTE_ARRAY"),
}
_PACKAGES: dict[str, tuple[str, str]] = {}

PACKAGE_NAMES = tuple(_PACKAGES)


def members_named(type_name: str) -> Table | None:
    """The members of a type or of a kind of library value, without those of `EVERY_VALUE`."""
    if type_name in MEMBERS:
        return MEMBERS[type_name]
    return _load(*_KINDS[type_name]) if type_name in _KINDS else None


def package(name: str) -> Table | None:
    return _load(*_PACKAGES[name]) if name in _PACKAGES else None


def _load(module: str, name: str) -> Table:
    table: Table = getattr(import_module(f"{__name__}.{module}"), name)
    return table
