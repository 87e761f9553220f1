"""`korak run FILE`. Whatever only a failing program needs is imported when it fails."""

from __future__ import annotations

import signal

from korak.cli.arguments import USAGE_STATUS, Arguments
from korak.cli.sources import language_of, only_file
from korak.cli.terminal import Terminal, wants_colour
from korak.execution.program import run as run_program
from korak.reporting.diagnostics import Diagnostic
from korak.reporting.headlines import OUT_OF_MEMORY
from korak.reporting.messages import Message
from korak.reporting.reports import Report
from korak.runtime.console import Console
from korak.runtime.stack import main_stack_can_grow
from korak.source.files import GUESSED_ENCODING, FileTooLarge, UnreadableFile, read_file
from korak.source.text import SourceText

NEEDS_ONE_FILE = Message(
    "`korak run` takes one file, as in `korak run program.boss`",
    "`korak run` prima jednu datoteku, na primjer `korak run program.boss`",
)


def run(arguments: Arguments, terminal: Terminal) -> int:
    if (path := only_file(arguments.paths, terminal.tell)) is None:
        terminal.tell(NEEDS_ONE_FILE())
        return USAGE_STATUS
    console = Console(
        terminal.open_stdin(),
        terminal.stdout,
        terminal.stderr,
        locale=terminal.locale,
        colour=wants_colour(terminal.stdout),
    )

    def rendered(report: Report) -> str:
        from korak.execution.advice import add_advice
        from korak.reporting.render import render_report

        add_advice(report, language, arguments.encoding)
        return render_report(report, locale=terminal.locale, colour=wants_colour(terminal.stderr))

    try:
        language = language_of(path)
        file = read_file(path, arguments.encoding)
    except FileTooLarge as error:
        diagnostic = Diagnostic("limit", 0, 0, error.reason)
        terminal.write_error(rendered(Report(path, SourceText(""), diagnostic)))
        return 1
    except UnreadableFile as error:
        terminal.tell(error.reason)
        return USAGE_STATUS
    if file.guessed:
        terminal.tell(GUESSED_ENCODING(path=path))
    if not main_stack_can_grow() and signal.getsignal(signal.SIGINT) != signal.SIG_IGN:
        # On its own thread a long native operation would block our handler, so Ctrl-C just kills.
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    with terminal.timely_output():
        try:
            return run_program(
                path,
                file.text,
                language,
                console,
                lambda report: terminal.write_error(rendered(report)),
                encoding=arguments.encoding,
            )
        except MemoryError:
            terminal.write_error(OUT_OF_MEMORY().render(terminal.locale) + "\n")
            return 1
