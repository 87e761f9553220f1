"""The libraries that `CAN HAS` declares. Each is a BUKKIT of functions."""

from korak.languages.lolcode.library.tables import GLOBALS, LIBRARIES
from korak.library import Library

LIBRARY = Library(GLOBALS, (), lambda name: None, LIBRARIES.get)
