"""A file that is being read or written."""

import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from io import FileIO

from korak.languages.bosscript.library.packages.outside import CHUNK_BYTES
from korak.reporting.messages import Message, Phrase
from korak.runtime.errors import ProgramError, quote
from korak.source.failures import SYSTEM_FAILURES, reason
from korak.source.paths import HIDDEN_ESCAPE, USE_SLASHES, hides_escape

CANNOT_READ = Message("Cannot read {path}: {reason}", "Nije moguće čitati {path}: {reason}")
CANNOT_WRITE = Message("Cannot write to {path}: {reason}", "Nije moguće pisati u {path}: {reason}")
WHERE_PATHS_START = Message(
    "a relative path starts in the working folder; apsolutnaAdresa() shows the whole path",
    "relativna putanja počinje od radnog foldera; apsolutnaAdresa() pokazuje cijelu putanju",
)
MAKE_FOLDER = Message(
    "its folder must exist first; roditelj().kreirajFoldere() makes it",
    "prvo mora postojati njen folder; pravi ga roditelj().kreirajFoldere()",
)
CLOSE_IT = Message(
    "if the file is open in another program, such as Excel, close it there",
    "ako je datoteka otvorena u drugom programu, npr. u Excelu, zatvori je tamo",
)

_SHOWN_PATH = 39


def printable_path(path: str) -> str:
    """A name on disk need not be valid Unicode."""
    return "".join("\ufffd" if "\ud800" <= each <= "\udfff" else each for each in path)


def quote_path(path: str) -> str:
    """A long path keeps its end, where the file's name is."""
    return quote(printable_path(path if len(path) <= _SHOWN_PATH else "…" + path[-_SHOWN_PATH:]))


def failure(message: Message, path: str, error: Exception, if_missing: Message) -> ProgramError:
    advice: Phrase | None = None
    # Windows refuses to open a folder as it refuses a forbidden file.
    if isinstance(error, PermissionError) and os.path.isdir(path):
        error = OSError(errno.EISDIR, "")
    cause = reason(error)
    if hides_escape(path) and not os.path.lexists(path):
        cause, advice = HIDDEN_ESCAPE(), USE_SLASHES()
    elif isinstance(error, FileNotFoundError):
        advice = if_missing()
    elif isinstance(error, PermissionError) and os.name == "nt" and os.path.isfile(path):
        advice = CLOSE_IT()
    return ProgramError(message(path=quote_path(path), reason=cause), help=advice)


@contextmanager
def explained(path: str, *, is_read: bool) -> Iterator[None]:
    try:
        yield
    except SYSTEM_FAILURES as error:
        if is_read:
            raise failure(CANNOT_READ, path, error, WHERE_PATHS_START) from None
        raise failure(CANNOT_WRITE, path, error, MAKE_FOLDER) from None


class OpenFile:
    """A `Source` and a `Sink`. It has no buffer, so no text is lost however the program ends."""

    closed = True

    def __init__(self, path: str, mode: str) -> None:
        self._path = path
        self._explained = partial(explained, path, is_read=mode == "r")
        with self._explained():
            self._file = FileIO(path, mode)
        self.closed = False
        self._may_wait = os.name != "nt" and not os.path.isfile(path)

    def __del__(self) -> None:
        with suppress(ProgramError):
            self.close()

    def is_ready(self) -> bool:
        if not self._may_wait:
            return True
        import select

        with self._explained():
            return bool(select.select([self._file], [], [], 0)[0])

    def receive(self, most: int | None = None) -> bytes:
        with self._explained():
            return self._file.read(CHUNK_BYTES if most is None else most)

    def write(self, data: bytes) -> None:
        try:
            while data:
                data = data[self._file.write(data) :]
        except OSError as error:
            raise failure(CANNOT_WRITE, self._path, error, MAKE_FOLDER) from None

    def flush(self) -> None:
        """Every write has already reached the system."""

    def close(self) -> None:
        if not self.closed:
            self.closed = True
            with self._explained():
                self._file.close()
