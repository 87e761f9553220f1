"""Runs a program on a stack that holds deep recursion."""

from __future__ import annotations

import _thread
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from korak.runtime import browser

Result = TypeVar("Result")

# A call of the user's takes up to four Python frames when it goes through the library.
FRAMES = 100_000
STACK_BYTES = 250 * 2**20
SMALLEST_SHARE = 32


def on_deep_stack(work: Callable[[], Result]) -> Result:
    """On the main thread where possible: only there does a signal interrupt a native operation."""
    if browser.IS_BROWSER:
        return browser.on_only_stack(work, FRAMES)
    if threading.current_thread() is threading.main_thread() and main_stack_can_grow():
        return _on_main_thread(work)
    return _on_new_thread(work)


if sys.platform == "linux":
    import resource

    from korak.runtime.pulse import pulse

    def main_stack_can_grow() -> bool:
        _, most = resource.getrlimit(resource.RLIMIT_STACK)
        if most != resource.RLIM_INFINITY and most < STACK_BYTES:
            return False
        try:
            with open("/proc/self/maps", "rb") as maps:
                *_, below, stack = maps.read().partition(b"[stack]\n")[0].split(b"\n")
            return _end_of(stack) - _end_of(below) > STACK_BYTES
        except (OSError, ValueError):
            return False

    def _end_of(mapping: bytes) -> int:
        return int(mapping.partition(b" ")[0].partition(b"-")[2], 16)

    def _on_main_thread(work: Callable[[], Result]) -> Result:
        frames, limits = sys.getrecursionlimit(), resource.getrlimit(resource.RLIMIT_STACK)
        resource.setrlimit(resource.RLIMIT_STACK, (STACK_BYTES, limits[1]))
        sys.setrecursionlimit(FRAMES // _affordable_share())
        try:
            with pulse():
                return work()
        finally:
            sys.setrecursionlimit(frames)
            resource.setrlimit(resource.RLIMIT_STACK, limits)

    def _affordable_share() -> int:
        """What to divide the depth by: a stack that grows into the memory cap is a crash."""
        cap, _ = resource.getrlimit(resource.RLIMIT_AS)
        return 1 if cap == resource.RLIM_INFINITY else 1 + STACK_BYTES // cap

else:

    def main_stack_can_grow() -> bool:
        return False

    def _on_main_thread(work: Callable[[], Result]) -> Result:
        return work()


def _on_new_thread(work: Callable[[], Result]) -> Result:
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
        sys.setrecursionlimit(FRAMES // share)
        try:
            return _start_thread(work, STACK_BYTES // share // 4096 * 4096)
        except RuntimeError:
            if share == SMALLEST_SHARE:
                raise
            share *= 2


def _start_thread(work: Callable[[], None], stack_bytes: int) -> int:
    if sys.platform == "win32":
        # A Python without ctypes can still run programs.
        with suppress(ImportError):
            from korak.runtime.windows_threads import start_thread

            return start_thread(work, stack_bytes)
    previous = _thread.stack_size(stack_bytes)
    try:
        return _thread.start_new_thread(work, ())
    finally:
        _thread.stack_size(previous)
