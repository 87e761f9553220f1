"""Ctrl-C at the prompt: only the main thread hears it, and entries need a deep stack."""

from __future__ import annotations

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from queue import Empty, SimpleQueue

from korak.runtime.stack import main_stack_can_grow, on_deep_stack, start_on_deep_stack

POLL_SECONDS = 0.05
STOP_ATTEMPTS = 10

Read = Callable[[], str | None]


class Interrupts:
    """Delays Ctrl-C until it is `allowed`, so a second one cannot interrupt the cleaning up."""

    def __init__(self) -> None:
        self._is_allowed = False
        self._is_pending = False

    def __enter__(self) -> Interrupts:
        self._previous = signal.signal(signal.SIGINT, self._hear)
        return self

    def __exit__(self, *_: object) -> None:
        signal.signal(signal.SIGINT, self._previous)

    def _hear(self, *_: object) -> None:
        self._is_pending = not self._is_allowed
        if self._is_allowed:
            self._is_allowed = False
            raise KeyboardInterrupt

    def forget(self) -> None:
        self._is_pending = False

    @contextmanager
    def allowed(self) -> Iterator[None]:
        was_allowed, ended = self._is_allowed, False
        try:
            self._is_allowed = True
            if self._is_pending:
                self._hear()
            yield
            ended = True
        finally:
            self._is_allowed = was_allowed and ended


class _Stop(SystemExit):
    """No handler of the user's catches it, and a thread that it ends prints nothing."""


class Worker:
    """Runs one piece of work at a time on a deep stack.

    It uses the main thread if it can, as only there does Ctrl-C interrupt a regular expression.
    Otherwise the work gets a thread, and the main thread reads its input and stops it.
    """

    def __init__(self, interrupts: Interrupts) -> None:
        self._interrupts = interrupts
        self._is_main = main_stack_can_grow()
        self._reads: SimpleQueue[Read | None] = SimpleQueue()
        self._lines: SimpleQueue[str | None] = SimpleQueue()

    def run(self, work: Callable[[], None]) -> None:
        """Raises what `work` raises, or `KeyboardInterrupt` once Ctrl-C has stopped it."""
        if self._is_main:
            on_deep_stack(lambda: self._interruptibly(work))
        else:
            self._run_on_thread(work)

    def _interruptibly(self, work: Callable[[], None]) -> None:
        with self._interrupts.allowed():
            work()

    def _run_on_thread(self, work: Callable[[], None]) -> None:
        # New queues, as stopped work may have left something in the old ones.
        reads = self._reads = SimpleQueue()
        self._lines = SimpleQueue()
        errors: list[BaseException] = []
        done = threading.Event()

        def guarded() -> None:
            try:
                work()
            except BaseException as error:
                errors.append(error)
            finally:
                done.set()
                reads.put(None)

        thread = start_on_deep_stack(guarded)
        try:
            while read := self._next_read():
                self._lines.put(read())
        except BaseException:
            _stop(thread, done)
            raise
        if errors:
            raise errors[0]

    def _next_read(self) -> Read | None:
        with self._interrupts.allowed():
            # Windows delivers Ctrl-C only between waits.
            while True:
                with suppress(Empty):
                    return self._reads.get(timeout=POLL_SECONDS)

    def ask_main_thread(self, read: Read) -> str | None:
        if self._is_main:
            return read()
        lines = self._lines
        self._reads.put(read)
        # A thread can be stopped only between waits.
        while True:
            with suppress(Empty):
                return lines.get(timeout=POLL_SECONDS)


def _stop(thread: int, done: threading.Event) -> None:
    """A thread that waits for the network is left behind; it ends as soon as it wakes."""
    import ctypes

    for _ in range(STOP_ATTEMPTS):
        if done.is_set():
            return
        ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread), ctypes.py_object(_Stop))
        done.wait(POLL_SECONDS)
