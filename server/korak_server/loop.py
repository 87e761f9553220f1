"""The main loop. All handlers and all analysis run on it, so they need no locks."""

import contextlib
import gc
import logging
import time
from collections.abc import Callable
from queue import Empty, SimpleQueue
from typing import NoReturn

Task = Callable[[], None]

# After this long without an edit, the user has paused.
PAUSE_SECONDS = 0.3
# Garbage is collected when the user pauses: (seconds of quiet, oldest generation to collect).
_COLLECTIONS = ((0.3, 1), (10.0, 2))
# If the client never pauses, collect after a few keystrokes' garbage, while that is still quick.
_BACKSTOP_ALLOCATIONS = 10_000

logger = logging.getLogger(__name__)


class MainLoop:
    def __init__(self) -> None:
        self._tasks: SimpleQueue[Task] = SimpleQueue()
        self._idle_tasks: dict[Task, None] = {}
        self._timed_tasks: dict[Task, float] = {}

    def post(self, task: Task) -> None:
        """Queues a task. Other threads must reach the server only through this."""
        self._tasks.put(task)

    def when_idle(self, task: Task) -> None:
        """Runs `task` as soon as no message waits: once, however often it is asked for."""
        self._idle_tasks[task] = None

    def after(self, seconds: float, task: Task) -> None:
        """As `when_idle`, but not sooner. Asking again postpones it."""
        self._timed_tasks[task] = time.monotonic() + seconds

    def run(self) -> NoReturn:
        gc.set_threshold(_BACKSTOP_ALLOCATIONS)
        gc.enable()
        while True:
            task = self._next_task()
            try:
                task()
            except Exception:
                logger.exception("A task failed")

    def _next_task(self) -> Task:
        while self._timed_tasks and self._tasks.empty():
            task, due = min(self._timed_tasks.items(), key=lambda each: each[1])
            if due <= time.monotonic():
                del self._timed_tasks[task]
                self.when_idle(task)
            elif self._idle_tasks:
                break
            else:
                with contextlib.suppress(Empty):
                    return self._tasks.get(timeout=max(due - time.monotonic(), 0))
                gc.collect(1)
        if self._idle_tasks and self._tasks.empty():
            task = next(iter(self._idle_tasks))
            del self._idle_tasks[task]
            return task
        for seconds, generation in _COLLECTIONS:
            try:
                return self._tasks.get(timeout=seconds)
            except Empty:
                gc.collect(generation)
        return self._tasks.get()
