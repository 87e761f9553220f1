"""The members of `IO.File`."""

import errno
import os
from collections.abc import Callable
from functools import partial

from korak.languages.ysharp.library.tables import FILE
from korak.languages.ysharp.runtime import messages as own
from korak.reporting.messages import Message
from korak.runtime import text_files
from korak.runtime.errors import ProgramError, quote
from korak.source.decoding import decode_text
from korak.source.files import UnreadableFile, read_bytes

_REASONS = {
    errno.ENOENT: own.NO_SUCH_PATH,
    errno.ENOTDIR: own.NO_SUCH_PATH,
    errno.EACCES: own.NO_PERMISSION,
    errno.EPERM: own.NO_PERMISSION,
    errno.EISDIR: own.IS_FOLDER,
    errno.ENOTEMPTY: own.FOLDER_NOT_EMPTY,
    errno.ENOSPC: own.DISK_FULL,
}


def _attempt(failure: Message, change: Callable[..., None], path: str, *text: str) -> None:
    try:
        change(path, *text)
    except UnicodeEncodeError as error:
        reason = own.LACKS_CHARACTER(character=quote(error.object[error.start]))
        raise ProgramError(failure(path=quote(path), reason=reason)) from None
    except text_files.FAILURES as error:
        reason = _REASONS.get(getattr(error, "errno", 0), own.SYSTEM_REFUSED)()
        raise ProgramError(failure(path=quote(path), reason=reason)) from None


def _delete(path: str) -> None:
    (os.rmdir if os.path.isdir(path) and not os.path.islink(path) else os.remove)(path)


@FILE.outside("read(path: string): string", "The whole text of a file.", "Cijeli tekst datoteke.")
def _read(path: str) -> str:
    try:
        return decode_text(read_bytes(path))
    except UnreadableFile as error:
        raise ProgramError(error.reason) from None


FILE.outside(
    "write(path: string, s: string)",
    "Replaces a file's text. It creates the file, but not its folder.",
    "Zamjenjuje tekst datoteke. Pravi datoteku, ali ne i njen folder.",
)(partial(_attempt, own.CANNOT_WRITE, text_files.replace_text))
FILE.outside(
    "append(path: string, s: string)",
    "Adds text at a file's end. It creates the file, but not its folder.",
    "Dodaje tekst na kraj datoteke. Pravi datoteku, ali ne i njen folder.",
)(partial(_attempt, own.CANNOT_WRITE, text_files.append_text))
FILE.outside(
    "delete(path: string)",
    "Deletes a file or an empty folder.",
    "Briše datoteku ili prazan folder.",
)(partial(_attempt, own.CANNOT_DELETE, _delete))
