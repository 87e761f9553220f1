"""How a running program fails or stops."""

from __future__ import annotations

from korak.messages import Phrase


class ProgramError(Exception):
    """A failure of the user's program. Where it happened is read from the Python traceback."""

    def __init__(
        self,
        message: Phrase,
        code: str = "runtime",
        *,
        label: Phrase | None = None,
        help: Phrase | None = None,
        thrown: object = None,
    ) -> None:
        self.message = message
        self.code = code
        self.label = label
        self.help = help
        self.thrown = thrown


class Halt(BaseException):
    """Ends the program with a status. No handler or clean-up block of the user's runs."""

    def __init__(self, status: int) -> None:
        self.status = status
