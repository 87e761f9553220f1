"""Reads the files that a program imports, and compiles them with their language's lowering."""

from __future__ import annotations

import ast
import os
import warnings
from collections.abc import Callable, Iterator, Mapping
from typing import ClassVar

from korak.compiler.lowering import Lowering
from korak.compiler.program import Imported, Program, ProgramFile
from korak.language import Language
from korak.reporting import headlines
from korak.reporting.diagnostics import Diagnostic
from korak.reporting.reports import Report
from korak.runtime import console as consoles
from korak.source.files import GUESSED_ENCODING, UnreadableFile, read_file
from korak.syntax import tree

MakeLowering = Callable[[Program, ProgramFile], Lowering]


class LoweringSetup:
    """What a language's `compiler/lowering.py` holds as `LOWERING`.

    `helpers` are the run-time values that templates name. `optimise` may give a lowering that
    makes quicker code for a whole program. `error_class` is for a language that names its errors.
    """

    def __init__(
        self,
        plain: type[Lowering],
        helpers: Mapping[str, object],
        optimise: Callable[[Program], MakeLowering | None] = lambda program: None,
        error_class: Callable[[Diagnostic], str | None] = lambda diagnostic: None,
    ) -> None:
        self.plain, self.helpers = plain, helpers
        self.optimise, self.error_class = optimise, error_class


def load_lowering(language: Language) -> LoweringSetup:
    setup: LoweringSetup = language.load("compiler.lowering")
    return setup


class Linker:
    """A `lowering` that is given replaces the language's own, and its optimiser too."""

    # The linker of the running program; a process runs one at a time.
    current: ClassVar[Linker]

    def __init__(
        self,
        program: Program,
        open_files: Mapping[str, str] | None = None,
        encoding: str | None = None,
        lowering: MakeLowering | None = None,
    ) -> None:
        self.program, self.language = program, program.language
        self.open_files, self.encoding = open_files or {}, encoding
        self._setup, self._lowering = load_lowering(self.language), lowering
        self._announced: set[str] = set()
        program.namespace.values.update(self._setup.helpers)

    def report(self, report: Report) -> None:
        report.error_class = report.error_class or self._setup.error_class(report.diagnostic)
        self.program.report(report)

    def start(self, file: ProgramFile) -> object:
        Linker.current = self
        return self.program.start(file)

    def load_imports(self, main: ProgramFile) -> list[ProgramFile]:
        """Reads all that `main` may import, and gives the files that are new, `main` first."""
        found = [main]
        for file in found:
            for node in file.bound.imports:
                known = len(self.program.files)
                target = self.program.imported[node] = self._follow(file, node.source)
                if target.file and len(self.program.files) > known:
                    found.append(target.file)
        return found

    def failing_imports(self, chain: list[ProgramFile], seen: set[ProgramFile]) -> Iterator[Report]:
        """The imports that must fail, in the last file of `chain` and in all that it imports."""
        from korak.analysis.project.imports import import_cycle

        file = chain[-1]
        seen.add(file)
        for node in file.bound.imports:
            target, source = self.program.imported[node], node.source
            fault = target.fault
            if target.file and target.file in chain:
                circle = *chain[chain.index(target.file) :], target.file
                cycle = import_cycle(each.path for each in circle)
                fault = Diagnostic("unresolved-import", source.start, source.end, cycle)
            if fault:
                yield Report(file.path, file.source, fault)
            elif target.file and target.file not in seen:
                yield from self.failing_imports([*chain, target.file], seen)

    def _follow(self, importer: ProgramFile, source: tree.Literal) -> Imported:
        from korak.analysis.project.imports import imported_path, unreadable_import

        path = imported_path(self.language, importer.path, source.value)
        if path is None:
            return Imported(self.program.library.package(source.value))
        fault = Diagnostic("unresolved-import", source.start, source.end, headlines.NO_PACKAGE())
        try:
            file = self.program.files.get(path) or self.read(path)
        except UnreadableFile as error:
            fault.message = unreadable_import(source.value, error)
            return Imported(fault)
        if not file.errors:
            self.program.files[path] = file
            return Imported(file)
        line, column = file.source.position(file.errors[0].start)
        place = f"{os.path.basename(path)}:{line + 1}:{column + 1}"
        fault.message = headlines.NO_IMPORT(reason=headlines.IMPORT_BROKEN(path=place))
        fault.label = file.errors[0].message.placed(line + 1, column + 1)
        return Imported(fault)

    def read(self, path: str) -> ProgramFile:
        text = self.open_files.get(path)
        file = ProgramFile(self.language, path, self._text_on_disk(path) if text is None else text)
        if not self.language.imports_run_statements:
            file.statements = [each for each in file.statements if tree.is_declaration(each)]
        file.bind()
        return file

    def _text_on_disk(self, path: str) -> str:
        file = read_file(path, self.encoding)
        if file.guessed and path not in self._announced:
            from korak.reporting.render import display_path, printable

            self._announced.add(path)
            console = consoles.current
            notice = GUESSED_ENCODING(path=display_path(path)).render(console.locale)
            console.write_error(f"korak: {printable(notice)}\n")
        return file.text

    def compile(
        self,
        files: list[ProgramFile],
        gives_value: bool = False,
        optimise: bool = False,
        lowering: MakeLowering | None = None,
    ) -> None:
        """With `gives_value`, the first file returns the value of its last statement.

        Only a whole program can be optimised; at the prompt, more code is still to come.
        """
        program, values = self.program, self.program.namespace.values
        given = lowering or self._lowering
        make = given or (optimise and self._setup.optimise(program)) or self._setup.plain
        for file in files:
            top_level = *file.bound.exports.values(), *file.bound.offered.values()
            for symbol in dict.fromkeys(top_level):
                if storage := program.top_level_storage(symbol, file):
                    program.storage[symbol] = storage
        for file in files:
            definition = make(program, file).module(gives_value and file is files[0])
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                exec(compile(ast.Module([definition], []), "<program>", "exec", optimize=0), values)
            file.code = values.pop(definition.name)
