"""A file that is being read or written."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from io import FileIO

from korak.languages.bosscript.library.packages.outside import CHUNK_BYTES, SYSTEM_FAILURES, reason
from korak.reporting.messages import Message
from korak.runtime.errors import ProgramError, quote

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

_SHOWN_PATH = 39


def printable_path(path: str) -> str:
    """A name on disk need not be valid Unicode."""
    return "".join("\ufffd" if "\ud800" <= each <= "\udfff" else each for each in path)


def quote_path(path: str) -> str:
    """A long path keeps its end, where the file's name is."""
    return quote(printable_path(path if len(path) <= _SHOWN_PATH else "…" + path[-_SHOWN_PATH:]))


class OpenFile:
    """A `Source` and a `Sink`. It has no buffer, so no text is lost however the program ends."""

    closed = True

    def __init__(self, path: str, mode: str) -> None:
        self._path = path
        self._is_read = mode == "r"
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

    def receive(self) -> bytes:
        with self._explained():
            return self._file.read(CHUNK_BYTES)

    def write(self, data: bytes) -> None:
        try:
            while data:
                data = data[self._file.write(data) :]
        except OSError as error:
            raise self._failure(error) from None

    def flush(self) -> None:
        """Every write has already reached the system."""

    def close(self) -> None:
        if not self.closed:
            self.closed = True
            with self._explained():
                self._file.close()

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except SYSTEM_FAILURES as error:
            raise self._failure(error) from None

    def _failure(self, error: Exception) -> ProgramError:
        message = CANNOT_READ if self._is_read else CANNOT_WRITE
        advice = WHERE_PATHS_START if self._is_read else MAKE_FOLDER
        return ProgramError(
            message(path=quote_path(self._path), reason=reason(error)),
            help=advice() if isinstance(error, FileNotFoundError) else None,
        )
