"""Writes the text of a program's data files in the encoding that they were saved in."""

import io
import os
from contextlib import suppress

from korak.source.decoding import MARK, UTF_8, WINDOWS_1250, encoding_of
from korak.source.failures import SYSTEM_FAILURES

_START_BYTES = 4096
# The UTF-8 files that were appended to, each with its `_version` after that.
_known_utf8: dict[str, tuple[int, ...] | None] = {}


def is_stored(path: str) -> bool:
    """Not a device or a pipe, nor /dev/stdout, which may lead to a file that the shell holds."""
    return os.path.isfile(path) and not path.startswith(("/dev/std", "/dev/fd/", "/proc/"))


def saved_as(path: str, *, by_its_start: bool = False) -> tuple[bytes, str]:
    """The byte order mark and the encoding. What cannot be looked into counts as new."""
    if is_stored(path):
        with suppress(*SYSTEM_FAILURES), open(path, "rb") as file:
            return encoding_of((io.BytesIO(file.read(_START_BYTES)) if by_its_start else file).read)
    return b"", UTF_8


def replaced_as(path: str) -> tuple[bytes, str]:
    """Windows-1250 cannot hold every text, and without a mark Excel would misread UTF-8."""
    mark, encoding = saved_as(path)
    if not mark and encoding == UTF_8:
        return mark, encoding
    encoding = UTF_8 if encoding == WINDOWS_1250 else encoding
    return MARK.encode(encoding), encoding


def replace_text(path: str, text: str) -> None:
    mark, encoding = replaced_as(path)
    # A program may write a mark of its own, for Excel; one is enough.
    data = mark + (text.removeprefix(MARK) if mark else text).encode(encoding, "replace")
    if is_stored(path) and os.access(path, os.R_OK):
        from korak.source.replacing import replace_content

        replace_content(path, data)
    else:
        _write(path, "wb", data)


def append_text(path: str, text: str) -> None:
    """Raises `UnicodeEncodeError` for a character that the file's encoding lacks."""
    # Telling UTF-8 from Windows-1250 may read all of a long log. They write ASCII alike, and
    # for other text the answer is kept until something else changes the file.
    is_known = path in _known_utf8 and _known_utf8[path] == _version(path)
    encoding = UTF_8 if is_known else saved_as(path, by_its_start=text.isascii())[1]
    _write(path, "ab", text.encode(encoding, "strict" if encoding == WINDOWS_1250 else "replace"))
    if is_known or (encoding == UTF_8 and not text.isascii()):
        _known_utf8[path] = _version(path)


def _version(path: str) -> tuple[int, ...] | None:
    with suppress(*SYSTEM_FAILURES):
        status = os.stat(path)
        return status.st_ino, status.st_size, status.st_mtime_ns
    return None


def _write(path: str, mode: str, data: bytes) -> None:
    with open(path, mode) as file:
        file.write(data)
