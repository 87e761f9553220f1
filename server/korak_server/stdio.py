"""The start of a command that an editor talks to over standard input and output."""

import os
import sys
from collections.abc import Iterable
from typing import BinaryIO, NoReturn

from korak import __version__
from korak.reporting.messages import Message, environment_locale

UNKNOWN_ARGUMENT = Message(
    "{command}: unknown argument {argument}; see {command} --help",
    "{command}: nepoznat argument {argument}; pogledaj {command} --help",
)


def exit_on_arguments(command: str, usage: Message, arguments: Iterable[str]) -> None:
    """Answers `--help` and `--version`, and refuses anything else."""
    for argument in arguments:
        if argument in ("-h", "--help"):
            _leave(usage().render(environment_locale()), 0)
        if argument == "--version":
            _leave(f"{command} {__version__}", 0)
        _leave(UNKNOWN_ARGUMENT(command=command, argument=argument).render(environment_locale()), 2)


def protocol_streams() -> tuple[BinaryIO, BinaryIO]:
    """The protocol gets descriptors of its own, so a stray `print` goes to the log."""
    streams = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    return streams


def _leave(text: str, status: int) -> NoReturn:
    stream = sys.stderr if status else sys.stdout
    stream.buffer.write(f"{text}\n".encode("utf-8", "replace"))
    sys.exit(status)
