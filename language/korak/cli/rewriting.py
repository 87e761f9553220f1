"""Replaces a file's content so that a failure at any moment leaves the old file whole."""

import os
import stat

from korak.reporting.messages import Message, Phrase
from korak.source import failures
from korak.source.replacing import draft_beside

READ_ONLY = Message(
    "{path} is read-only, so it was left as it is",
    "{path} je samo za čitanje, pa nije mijenjana",
)
UNWRITABLE = Message(
    "{path} cannot be written ({reason}), so it was left as it is",
    "{path} se ne može zapisati ({reason}), pa nije mijenjana",
)
DIFFERS = Message(
    "{path} has changed meanwhile or its encoding cannot be kept, so it was left as it is",
    "{path} je u međuvremenu izmijenjena ili joj se kodiranje ne može sačuvati, pa nije mijenjana",
)

ANY_WRITER = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH


class NotRewritten(Exception):
    def __init__(self, reason: Phrase) -> None:
        self.reason = reason


def rewrite(path: str, old: bytes, new: bytes) -> None:
    """If `path` is a link, the file that it points to is rewritten."""
    target = os.path.realpath(path)
    try:
        status = os.stat(target)
        # The mode counts too, as `access` allows an administrator everything.
        if not status.st_mode & ANY_WRITER or not os.access(target, os.W_OK):
            raise NotRewritten(READ_ONLY(path=path))
        with draft_beside(target, new) as draft:
            with open(target, "rb") as current:
                if current.read(len(old) + 1) != old:
                    raise NotRewritten(DIFFERS(path=path))
            os.replace(draft, target)
    except OSError as error:
        raise NotRewritten(UNWRITABLE(path=path, reason=failures.reason(error))) from None
