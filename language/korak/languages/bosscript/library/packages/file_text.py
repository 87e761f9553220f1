"""Reads and writes the text of a file in the encoding that it was saved in."""

import codecs
from collections.abc import Iterator
from contextlib import contextmanager

from korak.languages.bosscript.library.packages.open_file import OpenFile, explained, quote_path
from korak.languages.bosscript.library.packages.readers import Reader
from korak.languages.bosscript.library.packages.writers import Writer
from korak.reporting.messages import Message
from korak.runtime import console, text_files
from korak.runtime.errors import ProgramError, quote
from korak.source.decoding import StreamDecoder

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


def reader_of(path: str) -> Reader:
    opened = OpenFile(path, "r")
    if not text_files.is_stored(path):
        return Reader(opened, StreamDecoder())
    mark, encoding = text_files.saved_as(path)
    opened.receive(len(mark))
    return Reader(opened, codecs.getincrementaldecoder(encoding)("replace"))


def writer_of(path: str) -> Writer:
    mark, encoding = text_files.replaced_as(path)
    opened = OpenFile(path, "w")
    opened.write(mark)
    return Writer(opened, encoding, follows_mark=bool(mark))


def replace_text(path: str, text: str) -> None:
    with _writing(path):
        text_files.replace_text(path, text)


def append_text(path: str, text: str) -> None:
    with _writing(path):
        try:
            text_files.append_text(path, text)
        except UnicodeEncodeError as error:
            character = quote(error.object[error.start])
            message = LACKS_CHARACTER(character=character, path=quote_path(path))
            raise ProgramError(message, help=MAKE_UTF8()) from None


@contextmanager
def _writing(path: str) -> Iterator[None]:
    if not text_files.is_stored(path):
        # It may be the terminal, where earlier output has to come first.
        console.current.flush()
    with explained(path, is_read=False):
        yield
