"""The `korak-dap` command."""

import gc
import os
import sys
from typing import NoReturn

from korak import __version__
from korak.execution.child.confinement import confine
from korak.reporting.messages import Message, environment_locale
from korak_dap.adapter import STOPPED_STATUS, Adapter
from korak_dap.connection import Connection

OBJECTS_BETWEEN_COLLECTIONS = 50_000

USAGE = Message(
    """\
usage: korak-dap

The Korak debug adapter. An editor starts it, and talks to it over standard input and output.

  --version   print the version
  -h, --help  print this help""",
    """\
upotreba: korak-dap

Korakov adapter za praćenje programa. Pokreće ga editor i s njim razgovara preko standardnog
ulaza i izlaza.

  --version   ispisuje verziju
  -h, --help  ispisuje ovu pomoć""",
)
UNKNOWN_ARGUMENT = Message(
    "korak-dap: unknown argument {argument}; see korak-dap --help",
    "korak-dap: nepoznat argument {argument}; pogledaj korak-dap --help",
)


def main() -> NoReturn:
    for argument in sys.argv[1:]:
        if argument in ("-h", "--help"):
            _leave(USAGE().render(environment_locale()), 0)
        if argument == "--version":
            _leave(f"korak-dap {__version__}", 0)
        _leave(UNKNOWN_ARGUMENT(argument=argument).render(environment_locale()), 2)
    # The protocol gets descriptors of its own, so a stray `print` goes to the log.
    connection = Connection(os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb"))
    os.dup2(2, 1)
    # A recorded run makes many objects and no garbage, so collections would be wasted.
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    confine(os.getppid())
    try:
        Adapter(connection).serve()
    except KeyboardInterrupt:
        # A normal exit would wait for the thread that reads standard input.
        os._exit(STOPPED_STATUS)


def _leave(text: str, status: int) -> NoReturn:
    stream = sys.stderr if status else sys.stdout
    stream.buffer.write(f"{text}\n".encode("utf-8", "replace"))
    sys.exit(status)
