"""The `korak-lsp` command."""

import gc
import os
import sys
from typing import NoReturn

from korak import __version__
from korak.reporting.messages import Message, environment_locale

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
UNKNOWN_ARGUMENT = Message(
    "korak-lsp: unknown argument {argument}; see korak-lsp --help",
    "korak-lsp: nepoznat argument {argument}; pogledaj korak-lsp --help",
)


def main() -> NoReturn:
    for argument in sys.argv[1:]:
        if argument in ("-h", "--help"):
            _leave(USAGE().render(environment_locale()), 0)
        if argument == "--version":
            _leave(f"korak-lsp {__version__}", 0)
        # vscode-languageclient may add the client's id, which `initialize` repeats.
        if argument != "--stdio" and not argument.startswith("--clientProcessId="):
            _leave(UNKNOWN_ARGUMENT(argument=argument).render(environment_locale()), 2)
    try:
        _serve()
    except KeyboardInterrupt:
        # A normal exit would wait for the thread that reads standard input.
        os._exit(130)


def _serve() -> NoReturn:
    # The protocol gets descriptors of its own, so a stray `print` goes to the log.
    from_client, to_client = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)

    # What is imported lives for good: the collector need not look at it, now or later.
    gc.disable()
    from korak_server.features import create_server

    server = create_server()
    gc.freeze()
    server.serve(from_client, to_client)


def _leave(text: str, status: int) -> NoReturn:
    stream = sys.stderr if status else sys.stdout
    stream.buffer.write(f"{text}\n".encode("utf-8", "replace"))
    sys.exit(status)
