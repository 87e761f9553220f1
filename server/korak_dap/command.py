"""The `korak-dap` command."""

import gc
import os
import sys
from typing import NoReturn

from korak.execution.child.confinement import confine
from korak.reporting.messages import Message
from korak.runtime.errors import STOPPED_STATUS
from korak_dap.adapter import Adapter
from korak_dap.connection import Connection
from korak_server.stdio import exit_on_arguments, protocol_streams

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


def main() -> NoReturn:
    exit_on_arguments("korak-dap", USAGE, sys.argv[1:])
    connection = Connection(*protocol_streams())
    # A recorded run makes many objects and no garbage, so collections would be wasted.
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    confine(os.getppid())
    try:
        Adapter(connection).serve()
    except KeyboardInterrupt:
        # A normal exit would wait for the thread that reads standard input.
        os._exit(STOPPED_STATUS)
