"""One name for each file, however it was reached, and what goes wrong in writing a path."""

import os
import sys

from korak.reporting.messages import Message

HIDDEN_ESCAPE = Message(
    "its path hides a tab or a line end, as that is what \\t, \\n and \\r mean in a text",
    "u putanji se krije tabulator ili kraj reda, jer \\t, \\n i \\r u tekstu znače upravo to",
)
USE_SLASHES = Message(
    'write / between folders, as in "C:/temp/novi.txt"; it works on Windows too',
    'između foldera piši /, kao u "C:/temp/novi.txt"; to radi i na Windowsu',
)


def hides_escape(path: str) -> bool:
    """Whether a backslash between folders seems to have been read with the letter after it."""
    return any(character in path for character in "\t\n\r\a\b\f\v")


def canonical(path: str) -> str:
    """A path that is not absolute names unsaved text, and stays as it is."""
    if not os.path.isabs(path):
        return path
    try:
        real = os.path.realpath(path)
    except (OSError, ValueError):
        return path
    # On Windows `realpath` has done this already.
    return spelled_as_on_disk(real) if sys.platform == "darwin" else real


def spelled_as_on_disk(path: str) -> str:
    """macOS finds a file whatever the case of its name, and whether č is one character or two."""
    folder, name = os.path.split(path)
    if not name:
        return path
    folder = spelled_as_on_disk(folder)
    try:
        names = os.listdir(folder)
        if name not in names and os.path.lexists(path):
            wanted = _folded(name)
            name = next((each for each in names if _folded(each) == wanted), name)
    except (OSError, ValueError):
        pass
    return os.path.join(folder, name)


def _folded(name: str) -> str:
    from unicodedata import normalize

    return normalize("NFD", name).casefold()


def beside(importer: str, written: str) -> str:
    """The file that `importer` means by the path it wrote."""
    folder = os.path.dirname(importer) if os.path.isabs(importer) else os.getcwd()
    return canonical(os.path.join(folder, written))
