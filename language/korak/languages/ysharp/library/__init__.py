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

LIBRARY = Library(tables.GLOBALS, (), lambda name: None, tables.NAMED.get)
