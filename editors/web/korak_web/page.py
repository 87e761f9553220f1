"""How a running program talks to the page. `src/runner.ts` has the forms of the messages."""

import io
import json
import time
from collections.abc import Callable
from dataclasses import dataclass

from korak.runtime.errors import STOPPED_STATUS, Halt
from korak.source.text import SourceText

# A program that prints without end is slowed to what the page can take.
SECONDS_PER_WRITE, CHARACTERS_PER_SECOND, BURST_SECONDS = 0.00005, 1_000_000, 0.05
LONGEST_WRITE = 100_000


@dataclass
class Page:
    """`wait` blocks until the page answers, and gives that answer as JSON."""

    send: Callable[[str], None]
    wait: Callable[[], str]
    # Called for each piece of output or input that the page shows.
    on_piece: Callable[[], object] = lambda: None

    def tell(self, kind: str, **details: object) -> None:
        self.send(json.dumps({"kind": kind, **details}))

    def ask(self, kind: str, **details: object) -> str:
        self.tell(kind, **details)
        answer: str | None = json.loads(self.wait())
        if answer is None:
            raise Halt(STOPPED_STATUS)
        return answer


def editor_offset(source: SourceText, offset: int) -> int:
    """The editor counts in UTF-16."""
    return len(source.text[:offset].encode("utf-16-le", "surrogatepass")) // 2


class Output(io.StringIO):
    """Sends each write at once, as no thread could flush it later."""

    def __init__(self, page: Page, stream: str) -> None:
        super().__init__()
        self._page, self._stream = page, stream
        self._busy_until = 0.0

    def write(self, text: str, /) -> int:
        for start in range(0, len(text), LONGEST_WRITE):
            piece = text[start : start + LONGEST_WRITE]
            while (now := time.monotonic()) < self._busy_until - BURST_SECONDS:
                pass
            cost = SECONDS_PER_WRITE + len(piece) / CHARACTERS_PER_SECOND
            self._busy_until = max(now, self._busy_until) + cost
            self._page.tell("output", stream=self._stream, text=piece)
            self._page.on_piece()
        return len(text)


class Keyboard(io.StringIO):
    """Asks for a line when the last one is used up. An empty answer ends the input."""

    def __init__(self, page: Page) -> None:
        super().__init__()
        self._page, self._has_ended = page, False

    def read(self, size: int | None = -1, /) -> str:
        return super().read(size) or (super().read(size) if self._refill() else "")

    def readline(self, size: int = -1, /) -> str:  # type: ignore[override]
        return super().readline(size) or (super().readline(size) if self._refill() else "")

    def _refill(self) -> bool:
        if self._has_ended:
            return False
        line = self._page.ask("input")
        self._page.on_piece()
        self._has_ended = not line
        super().__init__(line)
        return bool(line)
