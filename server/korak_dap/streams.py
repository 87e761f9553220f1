"""The program's output as events, and its input as answers to events."""

import io
import threading
from queue import SimpleQueue

from korak_dap.connection import Connection

MOST_UNSENT = 32_768


class Outbox:
    """Gathers output, as an event for each small write would drown the editor."""

    def __init__(self, connection: Connection) -> None:
        self._connection, self._lock = connection, threading.RLock()
        self._category, self._size = "stdout", 0
        self._unsent: list[str] = []

    def add(self, category: str, text: str) -> None:
        with self._lock:
            if category != self._category or self._size > MOST_UNSENT:
                self.flush()
            self._category = category
            self._size += len(text)
            self._unsent.append(text)

    def flush(self) -> None:
        with self._lock:
            text, self._unsent, self._size = "".join(self._unsent), [], 0
            if text:
                self._connection.event("output", category=self._category, output=text)


class Output(io.StringIO):
    def __init__(self, outbox: Outbox, category: str) -> None:
        super().__init__()
        self._outbox, self._category = outbox, category

    def write(self, text: str, /) -> int:
        self._outbox.add(self._category, text)
        return len(text)

    def flush(self) -> None:
        self._outbox.flush()


class Keyboard(io.StringIO):
    """Sends the event `korak/input` when the program must wait. None in `typed` ends input."""

    def __init__(self, connection: Connection) -> None:
        super().__init__()
        self._connection = connection
        self.typed: SimpleQueue[str | None] = SimpleQueue()
        self._unread, self._has_ended = "", False

    def _wait(self) -> None:
        if self.typed.empty():
            self._connection.event("korak/input")
        text = self.typed.get()
        self._unread += text or ""
        self._has_ended = text is None

    def _take(self, count: int) -> str:
        taken, self._unread = self._unread[:count], self._unread[count:]
        return taken

    def read(self, size: int | None = 1, /) -> str:
        while not self._unread and not self._has_ended:
            self._wait()
        return self._take(size or 1)

    def readline(self, size: int = -1, /) -> str:  # type: ignore[override]
        while "\n" not in self._unread and not self._has_ended:
            self._wait()
        return self._take(self._unread.find("\n") + 1 or len(self._unread))
