"""The `korak` command. Each subcommand is a module, loaded only when it is asked for."""

import atexit
import gc
import os
import sys
from collections.abc import Sequence

from korak import __version__
from korak.cli.arguments import USAGE_STATUS, Arguments
from korak.cli.terminal import Terminal
from korak.reporting.messages import Message

INTERNAL_ERROR_STATUS = 70
OBJECTS_BETWEEN_COLLECTIONS = 50_000

INTERNAL_ERROR = Message(
    "a fault in Korak, not in your program ({error}); KORAK_DEBUG=1 shows the details",
    "kvar u Koraku, ne u tvom programu ({error}); KORAK_DEBUG=1 prikazuje detalje",
)
OUT_OF_MEMORY = Message(
    "there is not enough memory for a file this large",
    "nema dovoljno memorije za ovoliku datoteku",
)


def main(words: Sequence[str] | None = None) -> int:
    # Loading makes many objects and no garbage, and the end of the process frees all anyway.
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    arguments = Arguments(sys.argv[1:] if words is None else words)
    terminal = Terminal(arguments.locale)
    try:
        return terminal.finish(_dispatch(arguments, terminal))
    except KeyboardInterrupt:
        terminal.exit_interrupted()
    except MemoryError:
        pass
    except Exception as error:
        if terminal.output_error is not None:
            return terminal.finish(USAGE_STATUS)
        if os.environ.get("KORAK_DEBUG"):
            raise
        terminal.tell(INTERNAL_ERROR(error=f"{type(error).__name__}: {error}"))
        return terminal.finish(INTERNAL_ERROR_STATUS)
    # Reported outside the handler: until it ends, the traceback keeps the memory in use.
    terminal.tell(OUT_OF_MEMORY())
    return terminal.finish(USAGE_STATUS)


def _dispatch(arguments: Arguments, terminal: Terminal) -> int:
    if "--version" in arguments.options:
        terminal.write(f"korak {__version__}\n")
        return 0
    if "--help" in arguments.options:
        from korak.cli.help import help_text

        terminal.write(help_text(arguments.command, terminal.locale))
        return 0
    if arguments.mistake:
        terminal.tell(arguments.mistake)
        return USAGE_STATUS
    if arguments.command == "check":
        from korak.cli.check import check

        return check(arguments, terminal)
    if arguments.command == "fmt":
        from korak.cli.fmt import fmt

        return fmt(arguments, terminal)
    if arguments.command == "explain":
        from korak.cli.explain import explain

        return explain(arguments, terminal)
    if arguments.command == "repl":
        from korak.cli.repl import repl

        return repl(arguments, terminal)
    if arguments.command == "trace":
        from korak.cli.trace import trace

        return trace(arguments, terminal)
    from korak.cli.run import run

    return run(arguments, terminal)
