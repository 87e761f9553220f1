"""Reads source files however they were saved."""

import codecs
import errno
import os
import stat

from korak.reporting.messages import Message, Phrase
from korak.source.text import SourceText

MAX_FILE_BYTES = 10_000_000
FALLBACK_ENCODING = "cp1250"

MISSING = Message("{path} does not exist", "{path} ne postoji")
IS_FOLDER = Message("{path} is a folder, not a file", "{path} je folder, a ne datoteka")
NOT_REGULAR = Message("{path} is not an ordinary file", "{path} nije obična datoteka")
FORBIDDEN = Message("{path} may not be read", "{path} nije dozvoljeno čitati")
LINK_LOOP = Message("{path} is a link that leads in a circle", "{path} je veza koja vodi u krug")
UNREADABLE = Message("{path} cannot be read", "{path} se ne može pročitati")
BINARY = Message("{path} is not a text file", "{path} nije tekstualna datoteka")
HAS_NUL = Message(
    "{path} is not a text file: line {line} holds a NUL character",
    "{path} nije tekstualna datoteka: u redu {line} je znak NUL",
)
UNKNOWN_ENCODING = Message(
    "{path} is neither UTF-8 nor Windows-1250; --encoding chooses another encoding",
    "{path} nije ni UTF-8 ni Windows-1250; --encoding bira drugo kodiranje",
)
WRONG_ENCODING = Message("{path} is not valid {encoding}", "{path} nije ispravan {encoding}")
TOO_LARGE = Message(
    "This file is larger than the limit of 10 MB", "Ova datoteka je veća od dozvoljenih 10 MB"
)
GUESSED_ENCODING = Message(
    "{path} is not UTF-8, so it was read as Windows-1250; --encoding chooses another encoding",
    "{path} nije UTF-8, pa je pročitana kao Windows-1250; --encoding bira drugo kodiranje",
)

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_REASONS = {errno.ENOENT: MISSING, errno.EACCES: FORBIDDEN, errno.ELOOP: LINK_LOOP}


class UnreadableFile(Exception):
    def __init__(self, reason: Phrase) -> None:
        self.reason = reason


class FileTooLarge(UnreadableFile):
    pass


class DecodedFile:
    """A file's text, with what is needed to write it back the same way."""

    __slots__ = ("text", "encoding", "mark", "guessed")

    def __init__(self, text: str, encoding: str, mark: bytes, guessed: bool) -> None:
        self.text = text
        self.encoding = encoding
        self.mark = mark
        self.guessed = guessed

    def encode(self, text: str) -> bytes:
        return self.mark + text.encode(self.encoding)


def read_file(path: str, encoding: str | None = None) -> DecodedFile:
    return decode(read_bytes(path, MAX_FILE_BYTES + 1), path, encoding)


def read_bytes(path: str, most: int = -1) -> bytes:
    try:
        mode = os.stat(path).st_mode
        if not stat.S_ISREG(mode):
            raise UnreadableFile((IS_FOLDER if stat.S_ISDIR(mode) else NOT_REGULAR)(path=path))
        with open(path, "rb") as file:
            return file.read(most)
    except OSError as error:
        raise UnreadableFile(_REASONS.get(error.errno or 0, UNREADABLE)(path=path)) from None
    except ValueError:
        raise UnreadableFile(MISSING(path=path)) from None


def decode(data: bytes, path: str, encoding: str | None = None) -> DecodedFile:
    if len(data) > MAX_FILE_BYTES:
        raise FileTooLarge(TOO_LARGE())
    mark, marked = next((pair for pair in _MARKS if data.startswith(pair[0])), (b"", None))
    stated = marked or encoding or _unmarked_utf16(data)
    try:
        decoded = DecodedFile(
            data[len(mark) :].decode(stated or "utf-8"), stated or "utf-8", mark, guessed=False
        )
    except UnicodeError:
        if stated:
            raise UnreadableFile(WRONG_ENCODING(path=path, encoding=stated)) from None
        try:
            decoded = DecodedFile(data.decode(FALLBACK_ENCODING), FALLBACK_ENCODING, b"", True)
        except UnicodeError:
            reason = BINARY if b"\0" in data else UNKNOWN_ENCODING
            raise UnreadableFile(reason(path=path)) from None
    if "\0" in decoded.text:
        raise UnreadableFile(_about_nul(decoded.text, path))
    return decoded


def _about_nul(text: str, path: str) -> Phrase:
    """Many NULs mean a binary file. A stray one gets its line number, as editors hide it."""
    if text.count("\0") * 100 > len(text):
        return BINARY(path=path)
    return HAS_NUL(path=path, line=SourceText(text).line_of(text.index("\0")) + 1)


def _unmarked_utf16(data: bytes) -> str | None:
    """Programs are mostly ASCII, so in UTF-16 most bytes on one side are zero."""
    sample = data[:4096]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if len(data) % 2 or max(even, odd) * 4 <= len(sample) or min(even, odd) * 8 > len(sample):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"
