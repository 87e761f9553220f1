"""`korak-lsp`, the language server."""


def main() -> None:
    # Imported late, so that `__main__` can first take the working directory off the path.
    from korak_server import command

    command.main()
