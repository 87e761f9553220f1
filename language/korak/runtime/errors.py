"""How a running program fails or stops."""

from __future__ import annotations

from korak import faults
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
        blames_caller: bool = False,
    ) -> None:
        self.message = message
        self.code = code
        self.label = label
        self.help = help
        self.thrown = thrown
        self.blames_caller = blames_caller


class Halt(BaseException):
    """Ends the program with a status. No handler or clean-up block of the user's runs."""

    def __init__(self, status: int) -> None:
        self.status = status


def as_program_error(error: BaseException) -> ProgramError | None:
    """The failure of the program that a Python exception stands for, if it is one."""
    if isinstance(error, ProgramError):
        return error
    if isinstance(error, RecursionError):
        return ProgramError(faults.TOO_MANY_CALLS(), help=faults.STOP_RECURSION())
    if isinstance(error, MemoryError):
        return ProgramError(faults.OUT_OF_MEMORY())
    return None
