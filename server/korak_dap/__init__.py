"""`korak-dap`, the debug adapter.

The program runs in the adapter's own process, on the main thread, so it cannot outlive it.
`adapter` answers requests on a second thread, and passes those about a stop to `session`.
"""


def main() -> None:
    # Imported late, so that `__main__` can first take the working directory off the path.
    from korak_dap import command

    command.main()
