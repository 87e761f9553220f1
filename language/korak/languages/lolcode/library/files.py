"""The library `STDIO`. As in C, a failure stops nothing; `DIAF` tells of it."""

import codecs
import errno
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from io import FileIO

from korak.languages.lolcode.library.tables import STDIO
from korak.languages.lolcode.runtime import messages as own
from korak.languages.lolcode.runtime.values import Blob, Value, as_key, as_numbr, as_yarn, type_name
from korak.runtime import console
from korak.runtime.errors import ProgramError
from korak.runtime.text_files import is_stored, saved_as
from korak.source.decoding import StreamDecoder
from korak.source.failures import SYSTEM_FAILURES

_MODE = re.compile(r"([rwa])([bt+x]*)")
_CHUNK_BYTES = 65536


class File(Blob):
    """It has no buffer, so no text is lost however the program ends."""

    def __init__(self, path: str, mode: str) -> None:
        self.has_failed = False
        self._path = path
        self._file: FileIO | None = None
        with self._noting_failure():
            if not (parts := _MODE.fullmatch(mode)):
                raise ValueError(mode)
            access = "x" if parts[1] == "w" and "x" in parts[2] else parts[1]
            self._file = FileIO(path, access + "+" * ("+" in parts[2]))
            self._start()

    def __del__(self) -> None:
        if self._file:
            with suppress(OSError):
                self._file.close()

    @contextmanager
    def _noting_failure(self) -> Iterator[None]:
        try:
            yield
        except SYSTEM_FAILURES:
            self.has_failed = True

    def _opened(self) -> FileIO:
        if self._file is None:
            raise OSError(errno.EBADF, self._path)
        if not self._is_stored:
            # It may be the terminal, where earlier output has to come first.
            console.current.flush()
        return self._file

    def _start(self) -> None:
        mark, self._encoding = saved_as(self._path)
        self._is_stored, self._unread = is_stored(self._path), ""
        self._decoder: StreamDecoder | codecs.IncrementalDecoder = StreamDecoder()
        if self._is_stored:
            self._decoder = codecs.getincrementaldecoder(self._encoding)("replace")
            self._opened().seek(len(mark))

    def read(self, count: int) -> str:
        text = self._unread
        with self._noting_failure():
            file = self._opened()
            # No character is under a byte, so this never reads past where a write would go.
            while len(text) < count:
                data = file.read(min(count - len(text), _CHUNK_BYTES))
                text += self._decoder.decode(data, not data)
                if not data:
                    break
        self._unread = text[count:]
        return text[:count]

    def write(self, text: str) -> None:
        with self._noting_failure():
            file, data = self._opened(), text.encode(self._encoding)
            while data:
                data = data[file.write(data) :]

    def rewind(self) -> None:
        with self._noting_failure():
            self._opened().seek(0)
            self._start()

    def close(self) -> None:
        with self._noting_failure():
            self._opened().close()


def _file(value: Value) -> File:
    if type(value) is not File:
        raise ProgramError(own.NO_FILE(found=type_name(value)), "type-mismatch")
    return value


STDIO.outside(
    "OPEN(path, mode): BLOB",
    'Opens a file: `"r"` reads, `"w"` empties and writes, `"a"` appends; with `+` it does both. '
    "It gives a handle even if that fails.",
    'Otvara datoteku: `"r"` čita, `"w"` prazni i piše, `"a"` dopisuje; uz `+` i čita i piše. '
    "Daje oznaku datoteke i kad to ne uspije.",
)(lambda name, mode: File(as_yarn(name), as_yarn(mode)))
STDIO.outside(
    "DIAF(file): TROOF",
    "WIN if the file could not be opened, or an operation on it has failed.",
    "WIN ako datoteka nije otvorena ili neka radnja nad njom nije uspjela.",
)(lambda file: _file(file).has_failed)
STDIO.outside(
    "LUK(file, count): YARN",
    'Reads up to so many characters; `""` at the end.',
    'Čita najviše toliko znakova; na kraju daje `""`.',
)(lambda file, count: _file(file).read(max(as_numbr(count), 0)))
STDIO.outside(
    "SCRIBBEL(file, value)",
    "Writes the value, cast to YARN.",
    "Upisuje vrijednost, pretvorenu u YARN.",
)(lambda file, value: _file(file).write(as_key(value)))
STDIO.outside("AGEIN(file)", "Goes back to the file's start.", "Vraća se na početak datoteke.")(
    lambda file: _file(file).rewind()
)
STDIO.outside("CLOSE(file)", "Closes the file.", "Zatvara datoteku.")(
    lambda file: _file(file).close()
)
