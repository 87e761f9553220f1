"""`korak check [PATH...]`."""

from __future__ import annotations

import os

from korak.analysis.project.module import Module
from korak.analysis.project.workspace import Workspace
from korak.cli.arguments import USAGE_STATUS, Arguments
from korak.cli.findings import CheckedFile, as_github, as_json, as_text
from korak.cli.memory import memory_guard
from korak.cli.sources import EXTENSIONS, identity, language_of, source_files
from korak.cli.terminal import Terminal, wants_colour
from korak.reporting.diagnostics import Diagnostic, Severity
from korak.reporting.messages import Message, Phrase
from korak.reporting.render import display_path
from korak.source.files import GUESSED_ENCODING, FileTooLarge, UnreadableFile
from korak.source.text import SourceText

NOTHING_TO_CHECK = Message(
    "no file there has a name that ends in {extensions}",
    "tu nema datoteke čije ime završava na {extensions}",
)


@memory_guard()
def check(arguments: Arguments, terminal: Terminal) -> int:
    workspace = Workspace(encoding=arguments.encoding)
    loader = _Loader(workspace, terminal)
    for file in source_files(arguments.paths, loader.complain):
        loader.load(file)
    if not loader.loaded and not loader.has_failed:
        terminal.tell(NOTHING_TO_CHECK(extensions=EXTENSIONS))

    files = [
        CheckedFile(path, SourceText(""), [loaded])
        if isinstance(loaded, Diagnostic)
        else CheckedFile(path, loaded.source, workspace.diagnostics(loaded))
        for path, loaded in loader.loaded
    ]
    loader.announce_guesses_in_imports()

    def source_of(path: str) -> SourceText | None:
        module = workspace.get(path)
        return module.source if module else None

    match arguments.options.get("--format"):
        case "json":
            terminal.write(as_json(files, terminal.locale))
        case "github":
            terminal.write(as_github(files, terminal.locale))
        case _:
            colour = wants_colour(terminal.stdout)
            terminal.write(as_text(files, terminal.locale, colour, source_of))

    if loader.has_failed:
        return USAGE_STATUS
    failing = (
        (Severity.ERROR, Severity.WARNING) if "--strict" in arguments.options else (Severity.ERROR,)
    )
    return int(any(each.severity in failing for file in files for each in file.diagnostics))


class _Loader:
    """A file that cannot be read does not keep the rest from being checked."""

    def __init__(self, workspace: Workspace, terminal: Terminal) -> None:
        self.loaded: list[tuple[str, Module | Diagnostic]] = []
        self.has_failed = False
        self._workspace = workspace
        self._terminal = terminal

    def load(self, path: str) -> None:
        try:
            module = self._workspace.load(path, language_of(path))
        except FileTooLarge as error:
            self.loaded.append((path, Diagnostic("limit", 0, 0, error.reason)))
        except UnreadableFile as error:
            # The workspace knows the file by its full path; the user, by what was typed.
            self.complain(error.reason.replacing(path=path))
        else:
            if module.guessed_encoding:
                self._terminal.tell(GUESSED_ENCODING(path=path))
            self.loaded.append((path, module))

    def announce_guesses_in_imports(self) -> None:
        announced = {identity(path) for path, _ in self.loaded}
        for path, module in self._workspace.modules.items():
            if module.guessed_encoding and os.path.normcase(path) not in announced:
                self._terminal.tell(GUESSED_ENCODING(path=display_path(path)))

    def complain(self, reason: Phrase) -> None:
        self.has_failed = True
        self._terminal.tell(reason)
