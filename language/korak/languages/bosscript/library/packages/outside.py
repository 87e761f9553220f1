"""What files and the network share: their limits, and our own words for their failures."""

import errno
import time
from collections.abc import Callable

from korak.languages.bosscript.library.declaring import whole
from korak.languages.bosscript.runtime import numbers
from korak.languages.bosscript.runtime.values import Number
from korak.reporting.messages import Message, Phrase
from korak.runtime.browser import IS_BROWSER
from korak.runtime.errors import ProgramError

CHUNK_BYTES = 65536
# How long a server may stay silent, and how long and large all of one answer may be.
WAIT_SECONDS: float = 30
DOWNLOAD_SECONDS: float = 300
DOWNLOAD_MEGABYTES = 100

# Python raises ValueError for a name that the system cannot spell.
SYSTEM_FAILURES = (OSError, ValueError)

NEGATIVE_COUNT = Message(
    "The count cannot be negative, but it is {count}",
    "Količina ne može biti negativna, a iznosi {count}",
)
TOO_MUCH = Message(
    "The server sent more than the limit of {limit} MB",
    "Server je poslao više od dozvoljenih {limit} MB",
)
NO_NETWORK = Message(
    "A program cannot use the network when it runs in a browser",
    "Program ne može koristiti mrežu kada se izvršava u pregledniku",
)
RUN_INSTALLED = Message(
    "download the file, and run it on a computer that has Korak",
    "preuzmi datoteku i pokreni je na računaru koji ima Korak",
)

_MISSING = Message("there is no such file or folder", "ta datoteka ili folder ne postoji")
_FORBIDDEN = Message("there is no permission for that", "za to nema dozvole")
_FULL = Message("the disk is full", "disk je pun")
_BAD_NAME = Message("the name is not valid", "ime nije ispravno")
_UNREACHABLE = Message("the network does not reach it", "nije dostupan preko mreže")
_REFUSED = Message("nothing accepts connections on that port", "na tom portu niko ne prima veze")
_BROKEN = Message("the connection was broken", "veza je prekinuta")
_OTHER = Message("the system could not do it", "sistem to nije mogao uraditi")
_REASONS = {
    errno.ENOENT: _MISSING,
    errno.EACCES: _FORBIDDEN,
    errno.EPERM: _FORBIDDEN,
    errno.ENOSPC: _FULL,
    errno.EDQUOT: _FULL,
    errno.EINVAL: _BAD_NAME,
    errno.ENETUNREACH: _UNREACHABLE,
    errno.EHOSTUNREACH: _UNREACHABLE,
    errno.ECONNREFUSED: _REFUSED,
    errno.EISDIR: Message("it is a folder, not a file", "to je folder, a ne datoteka"),
    errno.ENOTDIR: Message("a part of the path is not a folder", "dio putanje nije folder"),
    errno.EROFS: Message("the disk can only be read", "disk se može samo čitati"),
    errno.ENAMETOOLONG: Message("the name is too long", "ime je predugo"),
    errno.ELOOP: Message("its links lead in a circle", "veze u putanji vode u krug"),
    errno.EMFILE: Message(
        "too many files and connections are open", "otvoreno je previše datoteka i veza"
    ),
}
_SILENT = Message("there was no answer in time", "odgovor nije stigao na vrijeme")
_UNKNOWN_HOST = Message("no computer of that name was found", "računar s tim imenom nije pronađen")


def reason(error: BaseException) -> Phrase:
    if not isinstance(error, OSError):
        return _BAD_NAME()
    if known := _REASONS.get(error.errno or 0):
        return known()
    if isinstance(error, TimeoutError):
        return _SILENT()
    return _BROKEN() if isinstance(error, ConnectionError) else _OTHER()


def require_network() -> None:
    if IS_BROWSER:
        raise ProgramError(NO_NETWORK(), help=RUN_INSTALLED())


def network_reason(error: BaseException) -> Phrase:
    import socket

    return _UNKNOWN_HOST() if isinstance(error, socket.gaierror) else reason(error)


def count(value: Number) -> int:
    """How many characters or bytes an argument asks for."""
    if (wanted := whole(value)) < 0:
        raise ProgramError(NEGATIVE_COUNT(count=numbers.show(value)))
    return wanted


def utf8(text: str) -> bytes:
    return text.encode("utf-8", "replace")


def download(read: Callable[[int], bytes]) -> bytes:
    """All that a server sends, unless it shows no sign of stopping."""
    deadline, data = time.monotonic() + DOWNLOAD_SECONDS, bytearray()
    while chunk := read(CHUNK_BYTES):
        data += chunk
        if len(data) > DOWNLOAD_MEGABYTES * 1_000_000:
            raise ProgramError(TOO_MUCH(limit=DOWNLOAD_MEGABYTES))
        if time.monotonic() > deadline:
            raise TimeoutError
    return bytes(data)
