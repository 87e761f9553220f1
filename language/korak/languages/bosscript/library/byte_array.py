"""`bajt` and `BajtNiz`."""

import zlib
from collections.abc import Callable

from korak.languages.bosscript.library.declaring import ordered_bounds, table, whole
from korak.languages.bosscript.runtime import numbers
from korak.languages.bosscript.runtime.values import LibraryValue, Number, Value
from korak.reporting.messages import Message
from korak.runtime.errors import ProgramError

BYTE = table(
    "bajt",
    "One byte out of a `BajtNiz`. It is not a number.",
    "Jedan bajt iz vrijednosti tipa `BajtNiz`. Nije broj.",
)
BYTE_ARRAY = table(
    "BajtNiz",
    "A row of bytes. They can be changed, but their number cannot.",
    "Niz bajtova. Bajtovi se mogu mijenjati, ali njihov broj ne može.",
)

NO_SUCH_BYTE = Message(
    "There is no byte at index {index}: the size is {size}",
    "Na indeksu {index} nema bajta: veličina je {size}",
)
INDEX_LIMITS = Message("indexes go from 0 to {last}", "indeksi idu od 0 do {last}")


class Byte(LibraryValue):
    members = BYTE
    type_name = "bajt"

    def __init__(self, number: int) -> None:
        self.number = number

    def show(self, show: Callable[[Value], str]) -> str:
        return bytes([self.number]).decode("utf-8", "replace")

    def content(self) -> int:
        return self.number


class ByteArray(LibraryValue):
    members = BYTE_ARRAY
    type_name = "BajtNiz"

    def __init__(self, data: bytes | bytearray) -> None:
        self.data = bytearray(data)

    def show(self, show: Callable[[Value], str]) -> str:
        return decode(self)

    def content(self) -> bytes:
        return bytes(self.data)


def _position(array: ByteArray, index: Number) -> int:
    position, count = whole(index), len(array.data)
    if not 0 <= position < count:
        raise ProgramError(
            NO_SUCH_BYTE(index=numbers.show(index), size=count),
            help=INDEX_LIMITS(last=count - 1) if count else None,
        )
    return position


@BYTE_ARRAY.pure(
    "veličina: broj",
    "How many bytes there are. A letter such as č takes two.",
    "Koliko ima bajtova. Slovo poput č zauzima dva.",
    either_form=True,
)
def size(array: ByteArray) -> int:
    return len(array.data)


@BYTE_ARRAY.pure(
    "dobavi(i: broj): bajt",
    "The byte at index `i`.",
    "Bajt na indeksu `i`.",
)
def read(array: ByteArray, index: Number) -> Byte:
    return Byte(array.data[_position(array, index)])


@BYTE_ARRAY.declare(
    "postavi(i: broj, b: bajt)",
    "Puts the byte `b` in place of the one at index `i`.",
    "Stavlja bajt `b` umjesto onog na indeksu `i`.",
)
def overwrite(array: ByteArray, index: Number, byte: Byte) -> None:
    array.data[_position(array, index)] = byte.number


@BYTE_ARRAY.pure(
    "isječak(od: broj, do: broj): BajtNiz",
    "A copy of the bytes from index `od` to just before `do`.",
    "Kopija bajtova od indeksa `od` do indeksa `do`, koji nije uključen.",
)
def cut(array: ByteArray, start: Number, end: Number) -> ByteArray:
    return ByteArray(array.data[ordered_bounds(start, end, len(array.data))])


@BYTE_ARRAY.pure(
    "jednako(b: BajtNiz): logički",
    "Whether `b` has the same bytes in the same order.",
    "Da li `b` ima iste bajtove, istim redom.",
)
def equals(array: ByteArray, other: ByteArray) -> bool:
    return array.data == other.data


@BYTE_ARRAY.pure(
    "hashKod(): broj",
    "A whole number worked out from the bytes. The same bytes always give the same number.",
    "Cijeli broj izračunat iz bajtova. Isti bajtovi uvijek daju isti broj.",
)
def hash_code(array: ByteArray) -> int:
    return zlib.crc32(array.data)


@BYTE_ARRAY.pure(
    "dekodiraj(): tekst",
    "The text that these bytes spell in UTF-8. Bytes that spell nothing become �.",
    "Tekst koji ovi bajtovi predstavljaju u kodiranju UTF-8. Neispravni bajtovi postaju �.",
)
def decode(array: ByteArray) -> str:
    return array.data.decode("utf-8", "replace")


KINDS = (BYTE, BYTE_ARRAY)
