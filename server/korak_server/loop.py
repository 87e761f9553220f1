"""The main loop. All handlers and all analysis run on it, so they need no locks."""

import gc
import logging
from collections.abc import Callable
from queue import Empty, SimpleQueue
from typing import NoReturn

Task = Callable[[], None]

# Garbage is collected when the user pauses: (seconds of quiet, oldest generation to collect).
_COLLECTIONS = ((0.3, 1), (10.0, 2))
# If the client never pauses, collect after a few keystrokes' garbage, while that is still quick.
_BACKSTOP_ALLOCATIONS = 10_000

logger = logging.getLogger(__name__)


class MainLoop:
    def __init__(self) -> None:
        self._tasks: SimpleQueue[Task] = SimpleQueue()
        self._idle_tasks: dict[Task, None] = {}

    def post(self, task: Task) -> None:
        """Queues a task. Other threads must reach the server only through this."""
        self._tasks.put(task)

    def when_idle(self, task: Task) -> None:
        """Runs `task` as soon as no message waits: once, however often it is asked for."""
        self._idle_tasks[task] = None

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
