"""A timer that reaches into a program on the main thread, even inside a native operation.

A regular expression holds the GIL to its end, but it does run signal handlers. While one runs,
other threads get their turn: output is flushed, and a run notices that its parent is gone.
"""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager

PULSE_SECONDS = 0.02
# Python may hang or abort once its very last bytes are gone, so a program fails this much earlier.
SPARE_BYTES = 64 * 2**20

if sys.platform == "linux":
    import resource
    import signal

    @contextmanager
    def pulse() -> Iterator[None]:
        cap, _ = resource.getrlimit(resource.RLIMIT_AS)
        was_full = False

        def beat(*_: object) -> None:
            nonlocal was_full
            if cap == resource.RLIM_INFINITY:
                return
            is_full = _bytes_in_use() > cap - min(SPARE_BYTES, cap // 4)
            # Only once, as the report is written while the memory is still held.
            has_filled, was_full = is_full and not was_full, is_full
            if has_filled:
                raise MemoryError

        previous = signal.signal(signal.SIGVTALRM, beat)
        # It counts processor time, so it does not wake a program that waits.
        signal.setitimer(signal.ITIMER_VIRTUAL, PULSE_SECONDS, PULSE_SECONDS)
        try:
            yield
        finally:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
            signal.signal(signal.SIGVTALRM, previous)

    def _bytes_in_use() -> int:
        try:
            with open("/proc/self/statm", "rb", buffering=0) as numbers:
                return int(numbers.read().split()[0]) * resource.getpagesize()
        except OSError:
            return 0
