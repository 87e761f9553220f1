"""`korak-lsp`, the language server."""


def main() -> None:
    # Not before: under `python -m`, the working directory is still on the import path.
    from korak_server import command

    command.main()
