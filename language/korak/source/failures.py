"""Our own words, in both languages, for what the operating system refuses."""

import errno

from korak.reporting.messages import Message, Phrase

# Python raises ValueError for a name that the system cannot spell.
SYSTEM_FAILURES = (OSError, ValueError)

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
    errno.ENOTEMPTY: Message("the folder is not empty", "folder nije prazan"),
    errno.EROFS: Message("the disk can only be read", "disk se može samo čitati"),
    errno.ENAMETOOLONG: Message("the name is too long", "ime je predugo"),
    errno.ELOOP: Message("its links lead in a circle", "veze u putanji vode u krug"),
    errno.EMFILE: Message(
        "too many files and connections are open", "otvoreno je previše datoteka i veza"
    ),
}
_SILENT = Message("there was no answer in time", "odgovor nije stigao na vrijeme")


def reason(error: BaseException) -> Phrase:
    if not isinstance(error, OSError):
        return _BAD_NAME()
    if known := _REASONS.get(error.errno or 0):
        return known()
    if isinstance(error, TimeoutError):
        return _SILENT()
    return _BROKEN() if isinstance(error, ConnectionError) else _OTHER()
