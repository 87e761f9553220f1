"""Runs a program on a thread whose stack holds deep recursion."""

from __future__ import annotations

import _thread
import sys
from collections.abc import Callable
from typing import TypeVar

Result = TypeVar("Result")

# A call of the user's takes up to four Python frames when it goes through the library.
FRAMES = 100_000
STACK_BYTES = 250 * 2**20
SMALLEST_SHARE = 32


def on_deep_stack(work: Callable[[], Result]) -> Result:
    """Waits for `work`. Ctrl-C interrupts the waiting and leaves the thread running."""
    results: list[Result] = []
    errors: list[BaseException] = []
    running = _thread.allocate_lock()
    running.acquire()

    def guarded() -> None:
        try:
            results.append(work())
        except BaseException as error:
            errors.append(error)
        finally:
            running.release()

    frames = sys.getrecursionlimit()
    start_on_deep_stack(guarded)
    # Windows delivers Ctrl-C only between waits.
    while not running.acquire(timeout=0.1):
        pass
    sys.setrecursionlimit(frames)
    if errors:
        raise errors[0]
    return results[0]


def start_on_deep_stack(work: Callable[[], None]) -> int:
    """Gives the thread's id. Where memory is capped, a smaller stack has to do."""
    share = 1
    while True:
        previous = _thread.stack_size(STACK_BYTES // share // 4096 * 4096)
        sys.setrecursionlimit(FRAMES // share)
        try:
            return _thread.start_new_thread(work, ())
        except RuntimeError:
            if share == SMALLEST_SHARE:
                raise
            share *= 2
        finally:
            _thread.stack_size(previous)
