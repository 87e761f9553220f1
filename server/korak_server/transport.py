"""LSP's framing of messages on a pair of byte streams."""

import contextlib
import threading
from collections.abc import Iterator
from typing import BinaryIO

MAX_MESSAGE_BYTES = 1 << 30


def read_messages(stream: BinaryIO) -> Iterator[bytes]:
    """Message bodies, until the stream ends. One without a usable length comes out empty."""
    length: int | None = None
    in_header = False
    while line := stream.readline():
        if line.strip():
            in_header = True
            # Searched for, as the unread body of a broken message may come before it.
            _, found, value = line.lower().rpartition(b"content-length:")
            if found:
                length = _length(value.strip())
        elif in_header:
            body = stream.read(length or 0)
            if len(body) < (length or 0):
                return
            yield body
            length, in_header = None, False


def _length(digits: bytes) -> int | None:
    usable = digits.isdigit() and len(digits) < 20 and int(digits) <= MAX_MESSAGE_BYTES
    return int(digits) if usable else None


class MessageWriter:
    """Any thread may write. It waits while the client does not read."""

    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        self._lock = threading.Lock()

    def write(self, data: bytes) -> None:
        # A client that is gone is noticed where its messages are read.
        with self._lock, contextlib.suppress(OSError):
            self._stream.write(b"Content-Length: %d\r\n\r\n%b" % (len(data), data))
            self._stream.flush()

    def close(self) -> None:
        self._stream.close()
