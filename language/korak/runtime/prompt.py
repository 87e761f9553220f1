"""Runs the entries of an interactive prompt, one after another, in one top-level scope."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from korak.analysis import symbols
from korak.analysis.symbols import Symbol
from korak.diagnostics import ERROR
from korak.language import Language
from korak.library import Builtin
from korak.runtime import console as consoles
from korak.runtime.console import Console
from korak.runtime.linker import Linker, Unit
from korak.runtime.program import failure_report
from korak.runtime.reports import Report
from korak.runtime.variables import Meaning, Place
from korak.syntax import tree
from korak.syntax.items import parse

ENTRY_PATH = "<prompt>"


class PromptStyle:
    """How a language reads and answers at the prompt."""

    first = "> "
    further = ". "

    def __init__(self, language: Language) -> None:
        self.language = language

    def readings(self, entry: str) -> list[str]:
        """What the typed text may stand for; the first without a syntax error is taken."""
        return [entry]

    def is_complete(self, entry: str) -> bool:
        """False while all that is wrong with the entry is that it stops too early."""
        parser = self.language.parser()
        if self.reading(entry) is not None:
            return True
        tokens = list(parser.lexer_type(entry).tokens())
        if any(token.flaw and token.reach >= len(entry) for token in tokens):
            return entry.endswith("\n\n")
        depth = sum((each.kind in "([{") - (each.kind in ")]}") for each in tokens)
        at_end = parse(parser, entry).errors[0].start >= tokens[-2].end
        return entry.endswith("\n\n\n" if depth > 0 else "\n\n") or not (depth > 0 or at_end)

    def reading(self, entry: str) -> str | None:
        for text in self.readings(entry):
            if all(each.severity != ERROR for each in parse(self.language.parser(), text).errors):
                return text
        return None

    def echo(self, value: Any) -> str | None:
        """The line that shows an entry's value, if any does."""
        raise NotImplementedError


class PromptLinker(Linker):
    """Each top-level name has one slot for the whole sitting, so it can be declared anew."""

    def __init__(
        self, language: Language, report: Callable[[Report], None], encoding: str | None
    ) -> None:
        super().__init__(language, report, {}, encoding)
        self.typed_names: set[tree.Name] = set()
        self.declared: dict[str, Symbol] = {}
        self.awaited: dict[str, Symbol] = {}
        self.imports: list[tree.Import] = []
        self._slots: dict[str, Place] = {}

    def top_level_place(self, symbol: Symbol, unit: Unit) -> Place:
        if unit.path != ENTRY_PATH:
            return self.global_place()
        return self._slot(symbol.name)

    def _slot(self, name: str) -> Place:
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
            self.awaited[name] = Symbol(identifier, symbols.VARIABLE, identifier, 1, False)
            self.places[self.awaited[name]] = self._slot(name)
        return [*doubtful, self.awaited[name]], certain

    def _from_imports(self, name: str) -> Meaning | None:
        found = (self.export(each, name) for each in self.imports[::-1] if self.brings(each, name))
        return next(filter(None, found), None)

    def keep_imports(self, entry: Unit) -> None:
        """Functions typed earlier get the imported names that they were waiting for."""
        self.imports += [each for each in entry.statements if isinstance(each, tree.Import)]
        for name in self.awaited.keys() - self.declared.keys():
            if imported := self._from_imports(name):
                self.namespace[str(self._slot(name).name)] = (
                    self.lowering.value_of_builtin(imported)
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
        self.style = language.prompt()
        self.console = console
        self.linker = PromptLinker(language, report, encoding)

    def enter(self, entry: str) -> None:
        consoles.current, linker = self.console, self.linker
        unit = Unit(linker, ENTRY_PATH, self.style.reading(entry) or entry)
        unit.bind()
        for error in unit.errors:
            linker.report(Report(ENTRY_PATH, unit.source, error))
        if unit.errors:
            return
        linker.typed_names.update(unit.bound.names)
        try:
            linker.compile(linker.load_imports(unit), gives_value=True)
            linker.declared.update(unit.bound.exports)
            shown = self.style.echo(unit.start())
            linker.keep_imports(unit)
        except Exception as error:
            linker.report(failure_report(linker, unit, error))
        else:
            self.console.write("" if shown is None else shown + "\n")
