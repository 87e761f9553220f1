"""Ysharp's built-ins. The types in a signature are checked before its implementation runs."""

from __future__ import annotations

from functools import cache

from korak.languages.ysharp.library import (  # noqa: F401
    arrays,
    basics,
    conversions,
    maps,
    mathematics,
    strings,
    tables,
)
from korak.languages.ysharp.values import Native, Value
from korak.library import Builtin, Library

LIBRARY = Library(tables.GLOBALS, (), lambda name: None, tables.NAMED.get)


@cache
def value_of(builtin: Builtin) -> Value:
    return Native(builtin) if builtin.is_function else builtin.implementation()
