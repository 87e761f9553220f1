"""Messages between parent and child: a kind, a length, a payload.

One pipe each way keeps output and errors in order, and lets the program's input end while the
pipe stays open as a sign that the parent lives.
"""

from enum import Enum
from typing import IO, NotRequired, TypedDict

_HEADER_BYTES = 5


class Kind(bytes, Enum):
    # From the parent.
    JOB, INPUT, END_OF_INPUT = b"j", b"i", b"z"
    # From the child.
    STDOUT, STDERR, FAILURE, EXIT = b"o", b"e", b"f", b"x"


class Job(TypedDict):
    """`path` is absolute, or only a name. `open_files` has unsaved texts by canonical path."""

    path: str
    text: str
    language: str
    locale: str
    open_files: dict[str, str]
    # What to say if the program reads past the end of its input.
    input_advice: NotRequired[str]


class Failure(TypedDict):
    """The error that ended a run.

    `messages` is by locale. `places` are `(path, start, end)`: the error's own, then the
    innermost call in each other file that led there.
    """

    code: str
    messages: dict[str, str]
    places: list[tuple[str, int, int]]


def write_frame(pipe: IO[bytes], kind: Kind, payload: bytes = b"") -> None:
    pipe.write(kind + len(payload).to_bytes(_HEADER_BYTES - 1) + payload)
    pipe.flush()


def read_frame(pipe: IO[bytes]) -> tuple[bytes, bytes] | None:
    """None when the other side is gone."""
    header = pipe.read(_HEADER_BYTES)
    if len(header) < _HEADER_BYTES:
        return None
    length = int.from_bytes(header[1:])
    payload = pipe.read(length)
    return (header[:1], payload) if len(payload) == length else None
