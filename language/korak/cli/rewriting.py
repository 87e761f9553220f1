"""Replaces a file's content so that a failure at any moment leaves the old file whole."""

import os
import stat
import sys
import tempfile
from contextlib import suppress

from korak.reporting.messages import Message, Phrase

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
        descriptor, draft = tempfile.mkstemp(prefix=".korak-", dir=os.path.dirname(target))
        try:
            with open(descriptor, "wb") as file:
                file.write(new)
                file.flush()
                os.fsync(descriptor)
            _copy_rights(status, draft)
            with open(target, "rb") as current:
                if current.read(len(old) + 1) != old:
                    raise NotRewritten(DIFFERS(path=path))
            os.replace(draft, target)
        except BaseException:
            with suppress(OSError):
                os.unlink(draft)
            raise
    except OSError as error:
        raise NotRewritten(UNWRITABLE(path=path, reason=error.strerror)) from None


def _copy_rights(status: os.stat_result, path: str) -> None:
    if sys.platform != "win32":
        # One at a time: a user may keep the group without being allowed to keep the owner.
        for owner, group in (-1, status.st_gid), (status.st_uid, -1):
            with suppress(OSError):
                os.chown(path, owner, group)
    os.chmod(path, stat.S_IMODE(status.st_mode))
