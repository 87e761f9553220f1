"""Text that comes through a pipe, or from a file after `<`."""

from __future__ import annotations

import io
from typing import TYPE_CHECKING, TextIO

from korak.source.decoding import StreamDecoder

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer

_CHUNK_BYTES = 65536


def open_piped(descriptor: int) -> TextIO:
    """Decodes as a data file is decoded, and never waits for more than was asked for."""
    raw = _AsUtf8(io.FileIO(descriptor, closefd=False))
    return io.TextIOWrapper(io.BufferedReader(raw), "utf-8", newline="")


class _AsUtf8(io.RawIOBase):
    def __init__(self, source: io.FileIO) -> None:
        self._source = source
        self._decoder = StreamDecoder()
        self._ready = io.BytesIO()

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: WriteableBuffer, /) -> int:
        while not (count := self._ready.readinto(buffer)):
            data = self._source.read(_CHUNK_BYTES) or b""
            text = self._decoder.decode(data, not data)
            if not data and not text:
                break
            self._ready = io.BytesIO(text.encode())
        return count
