"""`Pisač`: text into a file or a connection."""

from typing import Protocol

from korak.languages.bosscript.library.declaring import table, whole
from korak.languages.bosscript.runtime.values import LibraryValue, Number
from korak.reporting.messages import Message
from korak.runtime.errors import ProgramError
from korak.source.decoding import MARK, UTF_8

WRITER = table(
    "Pisač",
    "Writes text bit by bit, to a file or a connection.",
    "Piše tekst dio po dio, u datoteku ili na mrežnu vezu.",
)

CLOSED = Message("This writer is closed", "Ovaj pisač je zatvoren")
OUTSIDE_TEXT = Message(
    "A part of length {length} from index {start} does not fit in a text of length {size}",
    "Dio dužine {length} od indeksa {start} ne staje u tekst dužine {size}",
)


class Sink(Protocol):
    closed: bool

    def write(self, data: bytes) -> None: ...

    def flush(self) -> None: ...

    def close(self) -> None: ...


class Writer(LibraryValue):
    members = WRITER

    def __init__(self, sink: Sink, encoding: str = UTF_8, *, follows_mark: bool = False) -> None:
        self.sink = sink
        self.encoding = encoding
        self.follows_mark = follows_mark

    def open_sink(self) -> Sink:
        if self.sink.closed:
            raise ProgramError(CLOSED())
        return self.sink


@WRITER.declare(
    "ispiši(t: tekst)",
    "Writes `t` and stays on the same line.",
    "Piše `t` i ostaje u istom redu.",
)
def write(writer: Writer, text: str) -> None:
    if writer.follows_mark:
        text, writer.follows_mark = text.removeprefix(MARK), False
    writer.open_sink().write(text.encode(writer.encoding, "replace"))


@WRITER.declare(
    "ispišiDio(t: tekst, od: broj, dužina: broj)",
    "Writes the part of `t` that starts at index `od` and is `dužina` characters long.",
    "Piše dio teksta `t` koji počinje na indeksu `od` i ima `dužina` znakova.",
)
def write_part(writer: Writer, text: str, start: Number, length: Number) -> None:
    first, size = whole(start), whole(length)
    if first < 0 or size < 0 or first + size > len(text):
        raise ProgramError(OUTSIDE_TEXT(start=first, length=size, size=len(text)))
    write(writer, text[first : first + size])


@WRITER.declare(
    "dopišiLiniju(t: tekst)",
    "Writes `t` and goes to a new line.",
    "Piše `t` i prelazi u novi red.",
)
def write_line(writer: Writer, text: str) -> None:
    write(writer, text + "\n")


@WRITER.declare("noviRed()", "Goes to a new line.", "Prelazi u novi red.")
def end_line(writer: Writer) -> None:
    write(writer, "\n")


@WRITER.declare(
    "isprazni()",
    "Makes sure that all the text written so far has left the writer.",
    "Osigurava da sav dosad napisani tekst ode iz pisača na odredište.",
)
def flush(writer: Writer) -> None:
    writer.open_sink().flush()


@WRITER.declare(
    "zatvori()",
    "Delivers what was written and closes the writer.",
    "Isporučuje napisano i zatvara pisač.",
)
def close(writer: Writer) -> None:
    writer.sink.close()
