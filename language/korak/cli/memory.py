"""A guard for the commands that read many files and run none."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def memory_guard() -> Iterator[None]:
    """Raises `MemoryError` a little before a memory cap, while Python can still report it."""
    if sys.platform == "linux":
        from korak.runtime.pulse import pulse

        with pulse():
            yield
    else:
        yield
