"""`korak fmt [PATH...]`."""

import io
import re
import sys
from collections.abc import Iterator

from korak.cli.arguments import USAGE_STATUS, Arguments
from korak.cli.check import NOTHING_TO_CHECK
from korak.cli.memory import memory_guard
from korak.cli.rewriting import DIFFERS, NotRewritten, rewrite
from korak.cli.sources import EXTENSIONS, language_of, source_files
from korak.cli.terminal import Terminal, wants_colour
from korak.ide.formatting import NotFormatted, format_edits
from korak.language import Language
from korak.languages import DEFAULT_LANGUAGE
from korak.reporting.diagnostics import apply_edits
from korak.reporting.messages import Message, Phrase
from korak.reporting.render import printable, render_diagnostic
from korak.source import files
from korak.source.decoding import MARK
from korak.source.text import SourceText

STDIN, STDIN_NAME = "-", "<stdin>"
NOT_FORMATTED_STATUS = 1

FORMATTED = Message("Formatted {path}", "Formatirano: {path}")
WOULD_FORMAT = Message("Would format {path}", "Treba formatirati: {path}")
LEFT_ALONE = Message(
    "{path} was not formatted, because of the error above",
    "{path} nije formatirana zbog greške iznad",
)
STDIN_STANDS_ALONE = Message(
    "`-` is standard input, and takes no other path beside it",
    "`-` je standardni ulaz i uz njega ne ide druga putanja",
)


@memory_guard()
def fmt(arguments: Arguments, terminal: Terminal) -> int:
    command = _Command(arguments, terminal)
    if arguments.paths == [STDIN]:
        command.format_stdin()
    elif STDIN in arguments.paths:
        command.complain(STDIN_STANDS_ALONE())
    else:
        command.format_paths(arguments.paths)
    return command.status


class _Command:
    """A file that fails does not keep the rest from being formatted."""

    def __init__(self, arguments: Arguments, terminal: Terminal) -> None:
        self.status = 0
        self._terminal = terminal
        self._encoding = arguments.encoding
        self._checks = "--check" in arguments.options
        self._shows_diff = "--diff" in arguments.options
        self._writes = not (self._checks or self._shows_diff)

    def complain(self, reason: Phrase, status: int = USAGE_STATUS) -> None:
        self.status = max(self.status, status)
        self._terminal.tell(reason)

    def format_paths(self, paths: list[str]) -> None:
        found = list(source_files(paths, self.complain))
        if not found and not self.status:
            self._terminal.tell(NOTHING_TO_CHECK(extensions=EXTENSIONS))
        for file in found:
            try:
                self._format_file(file)
            except files.FileTooLarge as error:
                self.complain(error.reason, NOT_FORMATTED_STATUS)
                self.complain(LEFT_ALONE(path=file), NOT_FORMATTED_STATUS)
            except (files.UnreadableFile, NotRewritten) as error:
                self.complain(error.reason)

    def _format_file(self, path: str) -> None:
        language = language_of(path)
        file = files.read_file(path, self._encoding)
        text = self._formatted(path, file, language)
        if self._writes and text != file.text:
            rewrite(path, file.encode(file.text), file.encode(text))
            self._say(FORMATTED(path=path))

    def format_stdin(self) -> None:
        """Text that cannot be formatted is echoed, as an editor replaces its own with ours."""
        stdin = sys.stdin.buffer if sys.stdin else io.BytesIO()
        data = stdin.read(files.MAX_FILE_BYTES + 1)
        is_too_large = len(data) > files.MAX_FILE_BYTES
        try:
            file = files.decode(data, STDIN_NAME, self._encoding)
            text = self._formatted(STDIN_NAME, file, DEFAULT_LANGUAGE)
            if self._writes and text != file.text:
                if file.encode(file.text) != data:
                    raise NotRewritten(DIFFERS(path=STDIN_NAME))
                data = file.encode(text)
        except (files.UnreadableFile, NotRewritten) as error:
            self.complain(error.reason, NOT_FORMATTED_STATUS if is_too_large else USAGE_STATUS)
        while self._writes and data:
            self._terminal.write_bytes(data)
            data = stdin.read(files.MAX_FILE_BYTES) if is_too_large else b""

    def _formatted(self, path: str, file: files.DecodedFile, language: Language) -> str:
        terminal, source = self._terminal, SourceText(file.text)
        if file.guessed:
            terminal.tell(files.GUESSED_ENCODING(path=path))
        try:
            text = apply_edits(file.text, format_edits(language, source))
        except NotFormatted as refusal:
            locale, colour = terminal.locale, wants_colour(terminal.stderr)
            shown = render_diagnostic(refusal.reason, path, source, locale=locale, colour=colour)
            terminal.write_error(shown)
            self.complain(LEFT_ALONE(path=path), NOT_FORMATTED_STATUS)
            return file.text
        if text != file.text:
            if self._checks:
                self.status = max(self.status, NOT_FORMATTED_STATUS)
            if self._shows_diff:
                mark = MARK if file.mark else ""
                self._show_diff(path, mark + file.text, mark + text)
            elif self._checks:
                self._say(WOULD_FORMAT(path=path))
        return text

    def _say(self, words: Phrase) -> None:
        self._terminal.write(printable(words.render(self._terminal.locale)) + "\n")

    def _show_diff(self, path: str, old: str, new: str) -> None:
        """A pipe gets the exact text, for `patch`; a terminal gets control characters escaped."""
        on_terminal = self._terminal.stdout.isatty()
        for line in _diff(printable(path), old, new):
            self._terminal.write(printable(line.rstrip("\r\n")) + "\n" if on_terminal else line)


def _diff(name: str, old: str, new: str) -> Iterator[str]:
    from difflib import unified_diff

    before, after = (re.findall(r".*\n|.+", text) for text in (old, new))
    for line in unified_diff(before, after, name, name):
        if line.endswith("\n"):
            yield line
        else:
            yield from (line + "\n", "\\ No newline at end of file\n")
