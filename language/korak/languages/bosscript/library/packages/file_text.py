"""Reads and writes the text of a file in the encoding that it was saved in."""

import codecs
import io
import os
from contextlib import closing, suppress

from korak.languages.bosscript.library.packages.open_file import OpenFile, explained, quote_path
from korak.languages.bosscript.library.packages.outside import SYSTEM_FAILURES
from korak.languages.bosscript.library.packages.readers import Reader
from korak.languages.bosscript.library.packages.writers import Writer
from korak.reporting.messages import Message
from korak.runtime.errors import ProgramError, quote
from korak.source.decoding import MARK, UTF_8, WINDOWS_1250, StreamDecoder, encoding_of

LACKS_CHARACTER = Message(
    "Cannot add {character} to {path}: the file is saved as Windows-1250, "
    "which has no such character",
    "Nije moguće dopisati {character} u {path}: datoteka je sačuvana kao Windows-1250, "
    "gdje tog znaka nema",
)
MAKE_UTF8 = Message(
    "d.postaviTekst(d.sadržaj()) saves the file d as UTF-8, which has every character",
    "d.postaviTekst(d.sadržaj()) čuva datoteku d kao UTF-8, gdje postoje svi znakovi",
)

_START_BYTES = 4096


def reader_of(path: str) -> Reader:
    opened = OpenFile(path, "r")
    if not _is_stored(path):
        return Reader(opened, StreamDecoder())
    mark, encoding = _saved_as(path)
    opened.receive(len(mark))
    return Reader(opened, codecs.getincrementaldecoder(encoding)("replace"))


def writer_of(path: str) -> Writer:
    mark, encoding = _replaced_as(path)
    opened = OpenFile(path, "w")
    opened.write(mark)
    return Writer(opened, encoding, follows_mark=bool(mark))


def replace_text(path: str, text: str) -> None:
    mark, encoding = _replaced_as(path)
    # A program may write a mark of its own, for Excel; one is enough.
    data = mark + (text.removeprefix(MARK) if mark else text).encode(encoding, "replace")
    if _is_stored(path) and os.access(path, os.R_OK):
        from korak.source.replacing import replace_content

        with explained(path, is_read=False):
            replace_content(path, data)
    else:
        _write(path, "w", data)


def append_text(path: str, text: str) -> None:
    # UTF-8 and Windows-1250 write ASCII alike, so a long log is not read through for each line.
    _, encoding = _saved_as(path, by_its_start=text.isascii())
    try:
        data = text.encode(encoding, "strict" if encoding == WINDOWS_1250 else "replace")
    except UnicodeEncodeError as error:
        message = LACKS_CHARACTER(character=quote(text[error.start]), path=quote_path(path))
        raise ProgramError(message, help=MAKE_UTF8()) from None
    _write(path, "a", data)


def _write(path: str, mode: str, data: bytes) -> None:
    with closing(OpenFile(path, mode)) as opened:
        opened.write(data)


def _is_stored(path: str) -> bool:
    """Not a device or a pipe, nor /dev/stdout, which may lead to a file that the shell holds."""
    return os.path.isfile(path) and not path.startswith(("/dev/std", "/dev/fd/", "/proc/"))


def _saved_as(path: str, *, by_its_start: bool = False) -> tuple[bytes, str]:
    """The byte order mark and the encoding. What cannot be looked into counts as new."""
    if _is_stored(path):
        with suppress(*SYSTEM_FAILURES), open(path, "rb") as file:
            return encoding_of((io.BytesIO(file.read(_START_BYTES)) if by_its_start else file).read)
    return b"", UTF_8


def _replaced_as(path: str) -> tuple[bytes, str]:
    """Windows-1250 cannot hold every text, and without a mark Excel would misread UTF-8."""
    mark, encoding = _saved_as(path)
    if not mark and encoding == UTF_8:
        return mark, encoding
    encoding = UTF_8 if encoding == WINDOWS_1250 else encoding
    return MARK.encode(encoding), encoding
