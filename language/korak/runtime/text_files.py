"""Writes the text of a program's data files in the encoding that they were saved in."""

import os
from contextlib import suppress

from korak.source.decoding import MARK, UTF_8, WINDOWS_1250, encoding_of

# Python raises ValueError for a name that the system cannot spell.
FAILURES = (OSError, ValueError)


def is_stored(path: str) -> bool:
    """Not a device or a pipe, nor /dev/stdout, which may lead to a file that the shell holds."""
    return os.path.isfile(path) and not path.startswith(("/dev/std", "/dev/fd/", "/proc/"))


def saved_as(path: str) -> tuple[bytes, str]:
    """The byte order mark and the encoding. What cannot be looked into counts as new."""
    if is_stored(path):
        with suppress(*FAILURES), open(path, "rb") as file:
            return encoding_of(file.read)
    return b"", UTF_8


def replace_text(path: str, text: str) -> None:
    mark, encoding = saved_as(path)
    if mark or encoding != UTF_8:
        # Windows-1250 cannot hold every text, and without a mark Excel would misread UTF-8.
        encoding = UTF_8 if encoding == WINDOWS_1250 else encoding
        text = MARK + text.removeprefix(MARK)
    data = text.encode(encoding, "replace")
    if is_stored(path) and os.access(path, os.R_OK):
        from korak.source.replacing import replace_content

        replace_content(path, data)
    else:
        _write(path, "wb", data)


def append_text(path: str, text: str) -> None:
    """Raises `UnicodeEncodeError` for a character that the file's encoding lacks."""
    _, encoding = saved_as(path)
    _write(path, "ab", text.encode(encoding, "strict" if encoding == WINDOWS_1250 else "replace"))


def _write(path: str, mode: str, data: bytes) -> None:
    with open(path, mode) as file:
        file.write(data)
