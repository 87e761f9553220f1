"""`korak repl [LANGUAGE]`."""

import io
import os
from contextlib import suppress

from korak import __version__
from korak.cli.arguments import HELP_COMMANDS, USAGE_STATUS, Arguments
from korak.cli.help import wrapped
from korak.cli.repl.commands import EXIT_WORDS, HELP, lone_word
from korak.cli.repl.interrupts import Interrupts, Worker
from korak.cli.repl.readers import PlainInput, PromptInput
from korak.cli.terminal import Terminal, wants_colour
from korak.execution.prompt import Prompt
from korak.language import Language
from korak.languages import DEFAULT_LANGUAGE, LANGUAGES, by_id
from korak.reporting.messages import Message
from korak.reporting.render import render_report
from korak.reporting.reports import Report
from korak.runtime.console import Console
from korak.runtime.errors import Halt

GREETING = Message(
    "{language} (Korak {version}). Type `help` for help; {keys} leaves.",
    "{language} (Korak {version}). Za pomoć upiši `pomoć`; za izlaz pritisni {keys}.",
)
STOPPED = Message("Stopped.", "Prekinuto.")
NEEDS_LANGUAGE = Message(
    "`korak repl` takes one language ({languages}), not `{words}`",
    "`korak repl` prima jedan jezik ({languages}), a ne `{words}`",
)


def repl(arguments: Arguments, terminal: Terminal) -> int:
    words = " ".join(arguments.paths)
    language = by_id(words) if arguments.paths else DEFAULT_LANGUAGE
    if language is None:
        known = ", ".join(each.id for each in LANGUAGES)
        terminal.tell(NEEDS_LANGUAGE(languages=known, words=words))
        return USAGE_STATUS
    with Interrupts() as interrupts, terminal.timely_output():
        try:
            _Session(language, terminal, interrupts, arguments.encoding).run()
        except Halt as halt:
            return halt.status
    return 0


class _Session(Console):
    """The loop of reading and running, and the console of the entries that it runs."""

    def __init__(
        self, language: Language, terminal: Terminal, interrupts: Interrupts, encoding: str | None
    ) -> None:
        stdin = terminal.open_stdin()
        self._is_typed = stdin.isatty()
        colour = self._is_typed and wants_colour(terminal.stdout)
        # Entries read through `read_line` only, so that the main thread does the waiting.
        super().__init__(
            io.StringIO(), terminal.stdout, terminal.stderr, locale=terminal.locale, colour=colour
        )
        self._language = language
        self._interrupts = interrupts
        self._worker = Worker(interrupts)
        is_seen = self._is_typed and terminal.stdout.isatty()
        self._prompt = Prompt(language, self, self._report, encoding, quotes_texts=is_seen)
        self._unfinished_line = ""
        plain = Console(stdin, terminal.stdout, terminal.stderr)
        self._input = self._editor(plain) or PlainInput(self._prompt.style, plain, interrupts)

    def _editor(self, plain: Console) -> PromptInput | None:
        is_dumb = os.environ.get("TERM", "").lower() in ("dumb", "unknown")
        if self._is_typed and self.stdout.isatty() and not is_dumb:
            # The library may be absent, or, on Windows, find no console that it can drive.
            with suppress(Exception):
                from korak.cli.repl.editor import Editor

                return Editor(self._prompt, plain, self.colour)
        return None

    def run(self) -> None:
        if self._is_typed:
            keys = self._input.leaving_keys
            greeting = GREETING(language=self._language.name, version=__version__, keys=keys)
            self.write(greeting.render(self.locale) + "\n")
        while True:
            self._finish_line()
            self._interrupts.forget()
            try:
                entry = self._input.entry()
            except KeyboardInterrupt:
                continue
            if entry is None or (word := self._own_word(entry)) in EXIT_WORDS:
                return
            if word in HELP_COMMANDS:
                self.write(wrapped(HELP.template(self.locale if word == "help" else "bs")))
            elif entry.strip():
                self._run_entry(entry)

    def _own_word(self, entry: str) -> str:
        """The word, if it is meant for the prompt. Slow's `exit()` is meant for the language."""
        word, is_called = lone_word(entry)
        program = self._prompt.program
        is_builtin = program.library.globals.get(word) and (is_called or not self._is_typed)
        return "" if is_builtin or program.has_name(word) else word

    def _run_entry(self, entry: str) -> None:
        self._interrupts.forget()
        try:
            self._worker.run(lambda: self._prompt.enter(entry))
        except KeyboardInterrupt:
            if self._is_typed:
                # Covers the `^C` that the terminal has shown.
                self.write("\n" if self._unfinished_line else "\r")
                self._unfinished_line = ""
            self.write_error(STOPPED().render(self.locale) + "\n")

    def _report(self, report: Report) -> None:
        self._finish_line()
        colour = self._is_typed and wants_colour(self.stderr)
        self.write_error(render_report(report, locale=self.locale, colour=colour))

    def _finish_line(self) -> None:
        if self._is_typed and self._unfinished_line:
            self.write("\n")

    def write(self, text: str) -> None:
        super().write(text)
        if self._is_typed:
            _, line_end, rest = text.rpartition("\n")
            self._unfinished_line = rest if line_end else self._unfinished_line + rest

    def read_line(self) -> str | None:
        question, self._unfinished_line = self._unfinished_line, ""
        return self._worker.ask_main_thread(lambda: self._input.answer(question))
