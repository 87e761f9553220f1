"""What files and the network share: their limits, and the checks before they are used."""

import time
from collections.abc import Callable

from korak.languages.bosscript.library.declaring import whole
from korak.languages.bosscript.runtime import numbers
from korak.languages.bosscript.runtime.values import Number
from korak.reporting.messages import Message, Phrase
from korak.runtime.browser import IS_BROWSER
from korak.runtime.errors import ProgramError
from korak.source.failures import reason

CHUNK_BYTES = 65536
# How long a server may stay silent, and how long and large all of one answer may be.
WAIT_SECONDS: float = 30
DOWNLOAD_SECONDS: float = 300
DOWNLOAD_MEGABYTES = 100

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

_UNKNOWN_HOST = Message("no computer of that name was found", "računar s tim imenom nije pronađen")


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
