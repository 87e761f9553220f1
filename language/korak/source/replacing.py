"""Replaces a file's content so that a failure leaves the old content whole."""

import errno
import os
import stat
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from io import FileIO

# The file may be written, but not swapped: its folder is read-only, or Windows has it open.
_CANNOT_SWAP = (errno.EACCES, errno.EPERM, errno.EBUSY, errno.EXDEV, errno.EROFS)


def replace_content(path: str, data: bytes) -> None:
    """For an ordinary file that exists. Its links and its rights are kept. Raises `OSError`."""
    # Opening it first refuses a read-only file, which a swap would not.
    with FileIO(path, "r+") as file:
        has_other_names = os.fstat(file.fileno()).st_nlink > 1
    if not has_other_names:
        target = os.path.realpath(path)
        try:
            with draft_beside(target, data) as draft:
                os.replace(draft, target)
            return
        except OSError as error:
            if error.errno not in _CANNOT_SWAP:
                raise
    _overwrite(path, data)


@contextmanager
def draft_beside(target: str, data: bytes) -> Iterator[str]:
    """A finished file with the rights of `target`, to be moved onto it. A failure removes it."""
    status = os.stat(target)
    descriptor, draft = tempfile.mkstemp(prefix=".korak-", dir=os.path.dirname(target))
    try:
        with open(descriptor, "wb") as file:
            file.write(data)
            file.flush()
            os.fsync(descriptor)
        _copy_rights(status, draft)
        yield draft
    except BaseException:
        with suppress(OSError):
            os.unlink(draft)
        raise


def write_all(file: FileIO, data: bytes) -> None:
    while data:
        data = data[file.write(data) :]


def _overwrite(path: str, data: bytes) -> None:
    """The old bytes keep their room on the disk until the end, so they can be put back."""
    with FileIO(path, "r+") as file:
        old = file.readall()
        try:
            file.seek(0)
            write_all(file, data)
        except BaseException:
            file.seek(0)
            write_all(file, old)
            file.truncate()
            raise
        file.truncate()


def _copy_rights(status: os.stat_result, path: str) -> None:
    if sys.platform != "win32":
        # One at a time: a user may keep the group without being allowed to keep the owner.
        for owner, group in (-1, status.st_gid), (status.st_uid, -1):
            with suppress(OSError):
                os.chown(path, owner, group)
    os.chmod(path, stat.S_IMODE(status.st_mode))
