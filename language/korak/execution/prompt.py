"""Runs the entries of an interactive prompt, one after another, in one top-level scope."""

from collections.abc import Callable

from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.binding.symbols import Symbol
from korak.compiler.generated import Storage
from korak.compiler.linker import Linker
from korak.compiler.program import Meaning, Program, ProgramFile
from korak.execution.advice import add_advice
from korak.execution.program import failure_report
from korak.execution.prompt_style import PromptStyle
from korak.execution.transcript import Transcript
from korak.language import Language
from korak.library import Builtin, builtin_value
from korak.reporting.diagnostics import MAX_DIAGNOSTICS
from korak.reporting.reports import Report
from korak.runtime import console as consoles
from korak.runtime.console import Console
from korak.source.text import SourceText
from korak.syntax import tree

ENTRY_PATH = "<prompt>"


class PromptProgram(Program):
    """Each top-level name keeps one global across all entries, so it can be declared anew."""

    is_prompt = True

    def __init__(self, language: Language, report: Callable[[Report], None]) -> None:
        super().__init__(language, report)
        self.typed_names: set[tree.Name] = set()
        self.declared: dict[str, Symbol] = {}
        # Names that were used before any entry declared them.
        self.awaited: dict[str, Symbol] = {}
        self.imports: list[tree.Import] = []

    def top_level_storage(self, symbol: Symbol, file: ProgramFile) -> Storage:
        if file.path != ENTRY_PATH:
            return self.global_storage()
        return self.lasting_storage(symbol.name)

    def is_steady(self, symbol: Symbol) -> bool:
        return not symbol.volatile and not symbol.top_level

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
            self.storage[self.awaited[name]] = self.lasting_storage(name)
        return [*doubtful, self.awaited[name]], certain

    def has_name(self, name: str) -> bool:
        return name in self.declared or self._from_imports(name) is not None

    def _from_imports(self, name: str) -> Meaning | None:
        found = (self.export(each, name) for each in self.imports[::-1] if self.brings(each, name))
        return next(filter(None, found), None)

    def values(self, entry: ProgramFile) -> dict[str, object]:
        """What the names that the entry declares hold now."""
        values = self.namespace.values
        return {name: values[str(self.lasting_storage(name).name)] for name in entry.bound.exports}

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
                if target.table or (target.file and target.file.has_run):
                    self.imports.append(node)
        # Functions typed earlier get the imported names that they were waiting for.
        for name in self.awaited.keys() - self.declared.keys():
            if found := self._from_imports(name):
                value = builtin_value(found) if isinstance(found, Builtin) else self.value_of(found)
                self.namespace.values[str(self.lasting_storage(name).name)] = value


class Prompt:
    """Call `enter` on a deep stack. `Halt` and `KeyboardInterrupt` pass through it."""

    def __init__(
        self,
        language: Language,
        console: Console,
        report: Callable[[Report], None],
        encoding: str | None = None,
        quotes_texts: bool = False,
    ) -> None:
        """With `quotes_texts`, `"5"` shows apart from `5`."""
        self.style: PromptStyle = language.load("runtime.prompt")(language)
        self.console = console
        self.encoding = encoding
        self.transcript = Transcript()
        self._echo = self.style.quoting_echo if quotes_texts else self.style.echo
        self.program = PromptProgram(language, report)
        self.linker = Linker(self.program, encoding=encoding)

    def enter(self, entry: str) -> None:
        consoles.current, program, linker = self.console, self.program, self.linker
        # A stopped entry may not have unwound yet.
        program.running = []
        file, text = self._read(entry)
        for error in file.errors[:MAX_DIAGNOSTICS]:
            linker.report(Report(ENTRY_PATH, file.source, error))
        if file.errors:
            return
        for name, symbol in () if self.style.redeclares else file.bound.exports.items():
            symbol.clashes_with = program.declared.get(name)
        program.typed_names.update(file.bound.names)
        names = frozenset(file.bound.exports)
        try:
            linker.compile(linker.load_imports(file), gives_value=True)
            values_before = program.values(file)
            try:
                value = linker.start(file)
            finally:
                program.keep(file, values_before)
            shown = self._echo(value)
        except Exception as error:
            whole = self.transcript.copy()
            whole.add(file.source, text, names)
            linker.report(self._advised(failure_report(program, file, error), whole))
            if any(program.declared.get(name) is file.bound.exports[name] for name in names):
                self.transcript = whole
        else:
            self.transcript.add(file.source, text, names)
            if shown is not None:
                self.console.write(shown + "\n")

    def _advised(self, report: Report, whole: Transcript) -> Report:
        if report.path != ENTRY_PATH:
            add_advice(report, self.program.language, self.encoding)
        elif (start := whole.start_of(report.source)) is not None:
            add_advice(report, self.program.language, self.encoding, within=(whole.text(), start))
        return report

    def _read(self, entry: str) -> tuple[ProgramFile, str]:
        """The best reading of the entry, and its text with any ending that the reading added."""
        typed = entry.rstrip()
        files = []
        for text in self.style.readings(entry):
            files.append(ProgramFile(self.program.language, ENTRY_PATH, text))
            if not files[-1].errors:
                break
        file = min(files, key=lambda each: len(each.errors))
        file.bind()
        text = file.source.text
        # Reports show what was typed, without the ending that a reading has added.
        if text.startswith(typed):
            file.source = SourceText(entry)
        return file, text
