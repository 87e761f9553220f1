"""The `korak-lsp` command."""

import gc
import os
import re
import sys
from typing import NoReturn

from korak.reporting.messages import Message
from korak.runtime.errors import STOPPED_STATUS
from korak_server.stdio import exit_on_arguments, protocol_streams

USAGE = Message(
    """\
usage: korak-lsp [--stdio]

The Korak language server. An editor starts it, and talks to it over standard
input and output.

  --stdio     accepted for editors that pass it; there is no other transport
  --version   print the version
  -h, --help  print this help""",
    """\
upotreba: korak-lsp [--stdio]

Korakov jezički server. Pokreće ga editor i s njim razgovara preko
standardnog ulaza i izlaza.

  --stdio     prihvata se zbog editora koji ga šalju; drugog načina veze nema
  --version   ispisuje verziju
  -h, --help  ispisuje ovu pomoć""",
)
# vscode-languageclient may add the client's id, which `initialize` repeats.
_IGNORED_ARGUMENT = "--stdio|--clientProcessId=.*"


def main() -> NoReturn:
    arguments = (each for each in sys.argv[1:] if not re.fullmatch(_IGNORED_ARGUMENT, each))
    exit_on_arguments("korak-lsp", USAGE, arguments)
    try:
        _serve()
    except KeyboardInterrupt:
        # A normal exit would wait for the thread that reads standard input.
        os._exit(STOPPED_STATUS)


def _serve() -> NoReturn:
    from_client, to_client = protocol_streams()
    # What is imported lives for good: the collector need not look at it, now or later.
    gc.disable()
    from korak_server.features import create_server

    server = create_server()
    gc.freeze()
    server.serve(from_client, to_client)
