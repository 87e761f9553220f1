"""Runs the entries of an interactive prompt, one after another, in one top-level scope."""

from __future__ import annotations

from collections.abc import Callable

from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.binding.symbols import Symbol
from korak.compiler.linker import Linker, ProgramFile
from korak.compiler.variables import Meaning, Place
from korak.execution.program import failure_report
from korak.execution.prompt_style import PromptStyle
from korak.language import Language
from korak.library import Builtin, builtin_value
from korak.reporting.diagnostics import MAX_DIAGNOSTICS
from korak.reporting.reports import Report
from korak.runtime import console as consoles
from korak.runtime.console import Console
from korak.source.text import SourceText
from korak.syntax import tree

ENTRY_PATH = "<prompt>"


class PromptLinker(Linker):
    """Each top-level name has one slot for the whole sitting, so it can be declared anew."""

    is_prompt = True

    def __init__(
        self, language: Language, report: Callable[[Report], None], encoding: str | None
    ) -> None:
        super().__init__(language, report, {}, encoding)
        self.typed_names: set[tree.Name] = set()
        self.declared: dict[str, Symbol] = {}
        self.awaited: dict[str, Symbol] = {}
        self.imports: list[tree.Import] = []
        self._slots: dict[str, Place] = {}

    def top_level_place(self, symbol: Symbol, unit: ProgramFile) -> Place:
        if unit.path != ENTRY_PATH:
            return self.global_place()
        return self.lasting_place(symbol.name)

    def is_steady(self, symbol: Symbol) -> bool:
        return not symbol.volatile and not symbol.top_level

    def lasting_place(self, name: str) -> Place:
        if name not in self._slots:
            self._slots[name] = self.global_place()
        return self._slots[name]

    def meanings(self, node: tree.Name) -> tuple[list[Symbol], Meaning | None]:
        doubtful, certain = super().meanings(node)
        name = node.name
        if node not in self.typed_names or certain is not self.library.globals.get(name):
            return doubtful, certain
        if name in self.declared:
            return [*doubtful, self.declared[name]], self._from_imports(name) or certain
        if imported := self._from_imports(name):
            return doubtful, imported
        if name not in self.awaited:
            identifier = tree.Identifier(0, 0, name)
            self.awaited[name] = Symbol(identifier, SymbolKind.VARIABLE, identifier, 1, False)
            self.places[self.awaited[name]] = self.lasting_place(name)
        return [*doubtful, self.awaited[name]], certain

    def _from_imports(self, name: str) -> Meaning | None:
        found = (self.export(each, name) for each in self.imports[::-1] if self.brings(each, name))
        return next(filter(None, found), None)

    def values(self, entry: ProgramFile) -> dict[str, object]:
        """What the names that the entry declares hold now."""
        return {
            name: self.namespace[str(self.lasting_place(name).name)] for name in entry.bound.exports
        }

    def keep(self, entry: ProgramFile, values_before: dict[str, object]) -> None:
        """An entry that failed or was stopped keeps what it had declared and imported by then."""
        for name, value in self.values(entry).items():
            symbol = entry.bound.exports[name]
            has_run = entry.has_run and not symbol.doubtful
            if not symbol.clashes_with and (has_run or value is not values_before[name]):
                self.declared[name] = symbol
        for node in entry.statements:
            if isinstance(node, tree.Import):
                target = self.imported[node]
                if target.table or (target.unit and target.unit.has_run):
                    self.imports.append(node)
        # Functions typed earlier get the imported names that they were waiting for.
        for name in self.awaited.keys() - self.declared.keys():
            if imported := self._from_imports(name):
                self.namespace[str(self.lasting_place(name).name)] = (
                    builtin_value(imported)
                    if isinstance(imported, Builtin)
                    else self.namespace[str(self.places[imported].name)]
                )


class Prompt:
    """Call `enter` on a deep stack. `Halt` and `KeyboardInterrupt` pass through it."""

    def __init__(
        self,
        language: Language,
        console: Console,
        report: Callable[[Report], None],
        encoding: str | None = None,
    ) -> None:
        self.style: PromptStyle = language.load("runtime.prompt")(language)
        self.console = console
        self.linker = PromptLinker(language, report, encoding)

    def enter(self, entry: str) -> None:
        consoles.current, linker = self.console, self.linker
        # A stopped entry may not have unwound yet.
        linker.running = []
        unit = self._read(entry)
        for error in unit.errors[:MAX_DIAGNOSTICS]:
            linker.report(Report(ENTRY_PATH, unit.source, error))
        if unit.errors:
            return
        for name, symbol in () if self.style.redeclares else unit.bound.exports.items():
            symbol.clashes_with = linker.declared.get(name)
        linker.typed_names.update(unit.bound.names)
        try:
            linker.compile(linker.load_imports(unit), gives_value=True)
            values_before = linker.values(unit)
            try:
                value = unit.start()
            finally:
                linker.keep(unit, values_before)
            shown = self.style.echo(value)
        except Exception as error:
            linker.report(failure_report(linker, unit, error))
        else:
            if shown is not None:
                self.console.write(shown + "\n")

    def _read(self, entry: str) -> ProgramFile:
        typed = entry.rstrip()
        units = []
        for text in self.style.readings(entry):
            units.append(ProgramFile(self.linker, ENTRY_PATH, text))
            if not units[-1].errors:
                break
        unit = min(units, key=lambda each: len(each.errors))
        unit.bind()
        # Reports show what was typed, without the ending that a reading has added.
        if unit.source.text.startswith(typed):
            unit.source = SourceText(entry)
        return unit
