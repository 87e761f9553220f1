"""The members of `IO.File`."""

import os
from collections.abc import Callable
from functools import partial

from korak.languages.ysharp.library.tables import FILE
from korak.languages.ysharp.runtime import messages as own
from korak.reporting.messages import Message
from korak.runtime import text_files
from korak.runtime.errors import ProgramError, quote
from korak.source.decoding import decode_text
from korak.source.failures import SYSTEM_FAILURES, reason
from korak.source.files import UnreadableFile, read_bytes


def _attempt(failure: Message, change: Callable[..., None], path: str, *text: str) -> None:
    try:
        change(path, *text)
    except UnicodeEncodeError as error:
        why = own.LACKS_CHARACTER(character=quote(error.object[error.start]))
        raise ProgramError(failure(path=quote(path), reason=why)) from None
    except SYSTEM_FAILURES as error:
        raise ProgramError(failure(path=quote(path), reason=reason(error))) from None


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
