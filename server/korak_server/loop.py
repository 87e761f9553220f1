"""The main loop. All handlers and all analysis run on it, so they need no locks."""

import gc
import logging
import time
from collections.abc import Callable
from queue import Empty, SimpleQueue
from typing import NoReturn

from korak.analysis.project.workspace import collector_paused

Task = Callable[[], None]

# After this long without an edit, the user has paused.
PAUSE_SECONDS = 0.3
# Garbage is collected when the user pauses: (seconds of quiet, oldest generation to collect).
_COLLECTIONS = ((0.3, 1), (10.0, 2))
# If the client never pauses, collect after a few keystrokes' garbage, while that is still quick.
_BACKSTOP_ALLOCATIONS = 10_000

logger = logging.getLogger(__name__)


def _run(task: Task) -> None:
    try:
        task()
    except Exception:
        logger.exception("A task failed")


class MainLoop:
    def __init__(self) -> None:
        self._tasks: SimpleQueue[Task] = SimpleQueue()
        self._idle_tasks: dict[Task, None] = {}
        self._timers: dict[Task, float] = {}

    def post(self, task: Task) -> None:
        """Queues a task. Other threads must reach the server only through this."""
        self._tasks.put(task)

    def when_idle(self, task: Task) -> None:
        """Runs `task` as soon as no message waits: once, however often it is asked for."""
        self._idle_tasks[task] = None

    def after(self, seconds: float, task: Task) -> None:
        """Like `when_idle`, but no sooner than that. Asking again puts it off."""
        self._timers[task] = time.monotonic() + seconds

    def serve_one(self) -> bool:
        """For a long task to call now and then: handles a message, if one waits."""
        if self._tasks.empty():
            return False
        _run(self._tasks.get())
        return True

    def turn(self) -> float | None:
        """In place of `run`, where nothing may wait: runs one task, if one is due.

        Gives the seconds until the next is due, or None if only a message can bring one.
        """
        if self._seconds_to_next() == 0:
            _run(self._next_task())
        return self._seconds_to_next()

    def _seconds_to_next(self) -> float | None:
        if self._idle_tasks or not self._tasks.empty():
            return 0
        return max(min(self._timers.values()) - time.monotonic(), 0) if self._timers else None

    def run(self) -> NoReturn:
        gc.set_threshold(_BACKSTOP_ALLOCATIONS)
        gc.enable()
        while True:
            task = self._next_task()
            # A collection then comes after the answer has gone out.
            with collector_paused():
                _run(task)

    def _next_task(self) -> Task:
        if self._idle_tasks and self._tasks.empty():
            task = next(iter(self._idle_tasks))
            del self._idle_tasks[task]
            return task
        if self._timers:
            task = min(self._timers, key=self._timers.__getitem__)
            try:
                return self._tasks.get(timeout=max(self._timers[task] - time.monotonic(), 0))
            except Empty:
                del self._timers[task]
                return task
        for seconds, generation in _COLLECTIONS:
            try:
                return self._tasks.get(timeout=seconds)
            except Empty:
                gc.collect(generation)
        return self._tasks.get()
