"""Reads source files however they were saved."""

import errno
import io
import os
import stat

from korak.reporting.messages import Message, Phrase
from korak.source.decoding import UTF_8, WINDOWS_1250, encoding_of, is_mostly_utf8
from korak.source.paths import HIDDEN_ESCAPE, USE_SLASHES, hides_escape
from korak.source.text import SourceText

MAX_FILE_BYTES = 10_000_000

MISSING = Message("{path} does not exist", "{path} ne postoji")
MISWRITTEN = Message(
    "the file was not found: {cause}; {remedy}", "datoteka nije pronađena: {cause}; {remedy}"
)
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

# Windows calls a name with a sign such as ? invalid.
_REASONS = {
    errno.ENOENT: MISSING,
    errno.EINVAL: MISSING,
    errno.EACCES: FORBIDDEN,
    errno.ELOOP: LINK_LOOP,
}


class UnreadableFile(Exception):
    def __init__(self, reason: Phrase) -> None:
        self.reason = reason

    @property
    def is_missing(self) -> bool:
        return self.reason.message in (MISSING, MISWRITTEN)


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
        reason = _REASONS.get(error.errno or 0, UNREADABLE)(path=path)
        if reason.message is MISSING and hides_escape(path):
            reason = MISWRITTEN(cause=HIDDEN_ESCAPE(), remedy=USE_SLASHES())
        raise UnreadableFile(reason) from None
    except ValueError:
        raise UnreadableFile(MISSING(path=path)) from None


def decode(data: bytes, path: str, encoding: str | None = None) -> DecodedFile:
    if len(data) > MAX_FILE_BYTES:
        raise FileTooLarge(TOO_LARGE())
    mark, found = encoding_of(io.BytesIO(data).read)
    stated = None if mark else encoding
    used, body = stated or found, data[len(mark) :]
    guessed = not stated and used == WINDOWS_1250
    try:
        text = body.decode(used)
    except UnicodeError:
        if guessed:
            raise UnreadableFile(
                (BINARY if b"\0" in data else UNKNOWN_ENCODING)(path=path)
            ) from None
        if stated or used != UTF_8 or not is_mostly_utf8(body):
            raise UnreadableFile(WRONG_ENCODING(path=path, encoding=used)) from None
        text = body.decode(used, "replace")
    if "\0" in text:
        raise UnreadableFile(_about_nul(text, path))
    return DecodedFile(text, used, mark, guessed)


def _about_nul(text: str, path: str) -> Phrase:
    """Many NULs mean a binary file. A stray one gets its line number, as editors hide it."""
    if text.count("\0") * 100 > len(text):
        return BINARY(path=path)
    return HAS_NUL(path=path, line=SourceText(text).line_of(text.index("\0")) + 1)
