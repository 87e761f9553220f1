"""Ysharp's built-ins. The types in a signature are checked before its implementation runs."""

from korak.languages.ysharp.library import (  # noqa: F401
    arrays,
    basics,
    conversions,
    maps,
    mathematics,
    strings,
    tables,
)
from korak.library import Library

# The original's examples write each global function with two underscores before it.
for _builtin in list(tables.GLOBALS):
    if _builtin.is_function:
        tables.GLOBALS.respell(_builtin, f"__{_builtin.name}")

LIBRARY = Library(tables.GLOBALS, (), lambda name: None, tables.NAMED.get)
