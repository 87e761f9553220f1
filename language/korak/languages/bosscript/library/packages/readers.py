"""`Čitač`: text out of a file or a connection."""

import codecs
import re
from typing import Protocol

from korak.languages.bosscript.library.declaring import table
from korak.languages.bosscript.library.packages.outside import count
from korak.languages.bosscript.runtime.values import LibraryValue, Number
from korak.reporting.messages import Message
from korak.runtime.errors import ProgramError

READER = table(
    "Čitač",
    "Reads text bit by bit, from a file or a connection.",
    "Čita tekst dio po dio, iz datoteke ili s mrežne veze.",
)

CLOSED = Message("This reader is closed", "Ovaj čitač je zatvoren")
WHAT_CLOSES = Message(
    "zatvoriTok and učitajLinije both close a reader",
    "čitač zatvaraju i zatvoriTok i učitajLinije",
)
NO_MORE_LINES = Message("There are no more lines to read", "Nema više linija za čitanje")
ASK_FIRST = Message(
    "jeSpreman() tells whether there is something to read",
    "jeSpreman() kaže ima li šta za čitanje",
)

_LINE_END = re.compile("[\r\n]")


class Source(Protocol):
    closed: bool

    def is_ready(self) -> bool:
        """Whether `receive` would return without waiting."""

    def receive(self) -> bytes:
        """Waits for some bytes. There are none only at the end."""

    def close(self) -> None: ...


class Decoder(Protocol):
    def decode(self, input: bytes, final: bool = False) -> str: ...


class Reader(LibraryValue):
    members = READER

    def __init__(self, source: Source, decoder: Decoder | None = None) -> None:
        self.source = source
        self._decoder = decoder or codecs.getincrementaldecoder("utf-8")("replace")
        self._text = ""
        self._position = 0
        # Waiting to see whether "\n" follows "\r" could stall a conversation; it is dropped later.
        self._after_return = False

    def require_open(self) -> None:
        if self.source.closed:
            raise ProgramError(CLOSED(), help=WHAT_CLOSES())

    def has_text(self, *, wait: bool) -> bool:
        while True:
            if self._position == len(self._text):
                if not (wait or self.source.is_ready()):
                    return False
                data = self.source.receive()
                self._text, self._position = self._decoder.decode(data, not data), 0
                if not data and not self._text:
                    return False
            elif self._after_return:
                self._after_return = False
                self._position += self._text[self._position] == "\n"
            else:
                return True

    def take(self, most: int) -> str:
        """Takes up to `most` characters of the text that `has_text` has found."""
        piece = self._text[self._position : self._position + most]
        self._position += len(piece)
        return piece

    def rest(self) -> str:
        pieces = []
        while self.has_text(wait=True):
            pieces.append(self.take(len(self._text)))
        return "".join(pieces)

    def line(self) -> str | None:
        pieces = []
        while self.has_text(wait=True):
            if end := _LINE_END.search(self._text, self._position):
                pieces.append(self._text[self._position : end.start()])
                self._position, self._after_return = end.end(), end[0] == "\r"
                break
            pieces.append(self.take(len(self._text)))
        return "".join(pieces) if pieces else None


@READER.outside(
    "jeSpreman(): logički",
    "Whether a character can be read right now. For a file: whether any is left.",
    "Da li se odmah može pročitati neki znak. Za datoteku: da li je ostao ijedan.",
)
def is_ready(reader: Reader) -> bool:
    reader.require_open()
    return reader.has_text(wait=False)


@READER.declare(
    "učitaj(n: broj): tekst",
    "Reads at most `n` characters. At the end it gives an empty text.",
    "Čita najviše `n` znakova. Na kraju daje prazan tekst.",
)
def read(reader: Reader, most: Number) -> str:
    reader.require_open()
    left = count(most)
    pieces: list[str] = []
    while left and reader.has_text(wait=not pieces):
        pieces.append(reader.take(left))
        left -= len(pieces[-1])
    return "".join(pieces)


@READER.declare(
    "učitajLiniju(): tekst",
    "Reads the next line, without its line end. It is an error if none is left.",
    "Čita sljedeću liniju, bez znaka za kraj reda. Ako ih više nema, nastaje greška.",
)
def read_line(reader: Reader) -> str:
    reader.require_open()
    if (line := reader.line()) is None:
        raise ProgramError(NO_MORE_LINES(), help=ASK_FIRST())
    return line


@READER.declare(
    "učitajLinije(): tekst[]",
    "Reads all the lines that are left, and closes the reader.",
    "Čita sve preostale linije i zatvara čitač.",
)
def read_lines(reader: Reader) -> list[str]:
    reader.require_open()
    try:
        return list(iter(reader.line, None))
    finally:
        reader.source.close()


@READER.declare(
    "preskoči(n: broj): broj",
    "Skips `n` characters, or fewer if the end comes first. Gives how many it skipped.",
    "Preskače `n` znakova, ili manje ako prije dođe kraj. Daje broj preskočenih.",
)
def skip(reader: Reader, most: Number) -> int:
    reader.require_open()
    wanted, skipped = count(most), 0
    while skipped < wanted and reader.has_text(wait=True):
        skipped += len(reader.take(wanted - skipped))
    return skipped


@READER.declare(
    "zatvoriTok()",
    "Closes the reader. Nothing can be read from it afterwards.",
    "Zatvara čitač. Poslije toga se iz njega ne može čitati.",
)
def close(reader: Reader) -> None:
    reader.source.close()
