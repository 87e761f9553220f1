"""`korak-lsp`, the language server."""

from korak_server.command import main

__all__ = ["main"]
