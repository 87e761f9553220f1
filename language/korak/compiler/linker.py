"""Finds the files of a program, ties their names together and compiles them."""

from __future__ import annotations

import ast
import os
import warnings
from collections.abc import Callable, Iterator, Mapping
from itertools import count, dropwhile
from typing import Any, ClassVar

from korak.analysis.binding.binder import bind_file
from korak.analysis.binding.bound import Bound
from korak.analysis.binding.symbols import Symbol
from korak.analysis.checks.duplicate_member import duplicate, duplicate_members
from korak.analysis.checks.misplaced_jump import misplaced_jump
from korak.analysis.project.imports import (
    import_cycle,
    imported_path,
    late_import,
    unreadable_import,
)
from korak.compiler.templates import PythonName
from korak.compiler.variables import Meaning, Place
from korak.language import Language
from korak.library import Builtin, Table
from korak.reporting import headlines
from korak.reporting.diagnostics import Diagnostic, Severity
from korak.reporting.messages import Phrase
from korak.reporting.reports import Report
from korak.runtime import console as consoles
from korak.runtime.errors import EXPLANATIONS, Explanations, ProgramError
from korak.runtime.support import SUPPORT, unset
from korak.source.files import GUESSED_ENCODING, UnreadableFile, read_file
from korak.source.text import SourceText
from korak.syntax import tree
from korak.syntax.items import parse
from korak.syntax.parser import GUESSED_NESTING

Site = tuple["ProgramFile", int, int, str | None]


class ProgramFile:
    """One file of the program. `errors` are those that keep it from running."""

    def __init__(self, linker: Linker, path: str, text: str) -> None:
        self.linker = linker
        self.path = path
        self.source = SourceText(text)
        parsed = parse(linker.language.parser(), text)
        self.statements = parsed.statements
        self.errors = [error for error in parsed.errors if error.severity == Severity.ERROR]
        self.nesting_guessed = any(GUESSED_NESTING in item.unparsed_names for item in parsed.items)
        self.bound = Bound()
        self.code: Callable[[], object] | None = None
        self.has_run = False
        # Whether its top-level names are read from outside while the program runs.
        self.is_live = False

    def bind(self) -> None:
        self.bound = bind_file(self.statements, self.linker.language.scoping)
        if not self.nesting_guessed:
            language = self.linker.language
            self.errors += [misplaced_jump(node, language) for node in self.bound.misplaced]
            if not self.errors:
                self.errors += self._faults_of_layout()
            self.errors.sort(key=lambda error: error.start)

    def _faults_of_layout(self) -> Iterator[Diagnostic]:
        language = self.linker.language
        if language.imports_come_first:
            rest = dropwhile(lambda each: isinstance(each, tree.Import), self.statements)
            yield from (late_import(each) for each in rest if isinstance(each, tree.Import))
        if language.links_before_start:
            for symbol in self.bound.symbols:
                if first := symbol.clashes_with:
                    spans = (
                        (each.identifier.start, each.identifier.end) for each in (symbol, first)
                    )
                    yield duplicate(symbol.name, *spans)
            for node in self.bound.classes:
                yield from duplicate_members(node, language.scoping)

    def start(self) -> object:
        running = self.linker.running
        if self in running:
            cycle = [unit.path for unit in (*running[running.index(self) :], self)]
            raise ProgramError(import_cycle(cycle), "unresolved-import")
        if self.has_run:
            return None
        assert self.code is not None
        Linker.current = self.linker
        running.append(self)
        try:
            result = self.code()
        finally:
            running.pop()
        self.has_run = True
        return result


class Imported:
    """What an import statement leads to: a file, a standard package, or a fault."""

    def __init__(
        self,
        unit: ProgramFile | None = None,
        table: Table | None = None,
        fault: Diagnostic | None = None,
    ) -> None:
        self.unit = unit
        self.table = table
        self.fault = fault


class Linker:
    # That of the running program; a process runs one at a time.
    current: ClassVar[Linker]
    is_prompt: ClassVar[bool] = False

    def __init__(
        self,
        language: Language,
        report: Callable[[Report], None],
        open_files: Mapping[str, str],
        encoding: str | None,
    ) -> None:
        self.language = language
        self.library = language.library()
        self._report = report
        self.open_files = open_files
        self.encoding = encoding
        self.lowering = language.load("compiler.lowering")
        self.namespace: dict[str, Any] = {**SUPPORT, **self.lowering.support}
        self.explanations: Explanations = {}
        self.namespace[EXPLANATIONS] = self.explanations
        self.units: dict[str, ProgramFile] = {}
        self.running: list[ProgramFile] = []
        self.imported: dict[tree.Import, Imported] = {}
        self.places: dict[Symbol, Place] = {}
        self.sites: list[Site | None] = [None]
        self._announced: set[str] = set()
        self._numbers = count()
        self._held: dict[int, PythonName] = {}

    def report(self, report: Report) -> None:
        report.error_class = report.error_class or self.lowering.error_class(report.diagnostic)
        self._report(report)

    def fresh(self, prefix: str) -> PythonName:
        return PythonName(f"{prefix}{next(self._numbers)}")

    def hold(self, value: object) -> PythonName:
        if id(value) not in self._held:
            name = self._held[id(value)] = self.fresh("held")
            self.namespace[str(name)] = value
        return self._held[id(value)]

    def add_site(self, unit: ProgramFile, start: int, end: int, function: str | None) -> int:
        self.sites.append((unit, start, end, function))
        return len(self.sites) - 1

    # Files

    def load_imports(self, main: ProgramFile) -> list[ProgramFile]:
        """Reads all that `main` may import, and gives the files that are new, `main` first."""
        found = [main]
        for unit in found:
            for node in unit.bound.imports:
                known = len(self.units)
                target = self.imported[node] = self._follow(unit, node.source)
                if target.unit and len(self.units) > known:
                    found.append(target.unit)
        return found

    def failing_imports(self, chain: list[ProgramFile], seen: set[ProgramFile]) -> Iterator[Report]:
        """Those of the chain's last file, and of all that it leads to."""
        unit = chain[-1]
        seen.add(unit)
        for node in unit.bound.imports:
            target, source = self.imported[node], node.source
            fault = target.fault
            if target.unit and target.unit in chain:
                cycle = import_cycle(
                    each.path for each in (*chain[chain.index(target.unit) :], target.unit)
                )
                fault = Diagnostic("unresolved-import", source.start, source.end, cycle)
            if fault:
                yield Report(unit.path, unit.source, fault)
            elif target.unit and target.unit not in seen:
                yield from self.failing_imports([*chain, target.unit], seen)

    def _follow(self, importer: ProgramFile, source: tree.Literal) -> Imported:
        path = imported_path(self.language, importer.path, source.value)
        if path is None:
            return Imported(table=self.library.package(source.value))
        fault = Diagnostic("unresolved-import", source.start, source.end, headlines.NO_PACKAGE())
        try:
            unit = self.units.get(path) or self.read(path)
        except UnreadableFile as error:
            fault.message = unreadable_import(source.value, error)
            return Imported(fault=fault)
        if not unit.errors:
            self.units[path] = unit
            return Imported(unit)
        line, column = unit.source.position(unit.errors[0].start)
        place = f"{os.path.basename(path)}:{line + 1}:{column + 1}"
        fault.message = headlines.NO_IMPORT(reason=headlines.IMPORT_BROKEN(path=place))
        fault.label = unit.errors[0].message.placed(line + 1, column + 1)
        return Imported(fault=fault)

    def read(self, path: str) -> ProgramFile:
        text = self.open_files.get(path)
        unit = ProgramFile(self, path, self._text_on_disk(path) if text is None else text)
        if not self.language.imports_run_statements:
            unit.statements = [each for each in unit.statements if tree.is_declaration(each)]
        unit.bind()
        return unit

    def _text_on_disk(self, path: str) -> str:
        file = read_file(path, self.encoding)
        if file.guessed and path not in self._announced:
            from korak.reporting.render import display_path, printable

            self._announced.add(path)
            console = consoles.current
            notice = GUESSED_ENCODING(path=display_path(path)).render(console.locale)
            console.write_error(f"korak: {printable(notice)}\n")
        return file.text

    # Names

    def export(self, node: tree.Import, name: str) -> Meaning | None:
        """What an import brings under this name; a file may pass on its own imports."""
        pending, seen = [node], set()
        while pending:
            target = self.imported[pending.pop()]
            if target.table and (builtin := target.table.get(name)):
                return builtin
            if target.unit and target.unit not in seen:
                seen.add(target.unit)
                if symbol := target.unit.bound.offered.get(name):
                    return symbol
                if self.language.scoping.marks_exports:
                    continue
                imports = (each for each in target.unit.statements if isinstance(each, tree.Import))
                pending += [each for each in imports if self.brings(each, name)]
        return None

    def brings(self, node: tree.Import, name: str) -> bool:
        """A picked built-in comes in all its spellings."""
        if node.may_bring(name):
            return True
        table = self.imported[node].table
        builtin = table.get(name) if table else None
        return builtin is not None and any(map(node.may_bring, builtin.spellings))

    def missing_picks(self, node: tree.Import) -> Iterator[Diagnostic]:
        for picked in node.picked or ():
            if not self.export(node, picked.name):
                message = headlines.NO_EXPORT(source=node.source.value, name=picked.name)
                yield Diagnostic("unresolved-import", picked.start, picked.end, message)

    def meanings(self, node: tree.Name) -> tuple[list[Symbol], Meaning | None]:
        """The variables that the name means if they exist by then, and what it means otherwise."""
        doubtful: list[Symbol] = []
        if (
            self.language.scoping.prefers_earlier
            and node.maybe
            and isinstance(node.maybe[0], Symbol)
        ):
            return [node.maybe[0]], None
        for candidate in node.maybe:
            if isinstance(candidate, Symbol):
                doubtful.append(candidate)
            elif not isinstance(candidate, tree.Import):
                continue
            elif self.brings(candidate, node.name) and (found := self.export(candidate, node.name)):
                if candidate.start < node.start or not isinstance(found, Symbol):
                    return doubtful, found
                doubtful.append(found)
        return doubtful, node.symbol or self.library.globals.get(node.name)

    def is_steady(self, symbol: Symbol) -> bool:
        """Whether only its own function's statements change it."""
        return not symbol.volatile and not (symbol.top_level and len(self.units) > 1)

    def builtin_of(self, node: tree.Expression) -> Builtin | None:
        """The built-in that an expression surely names."""
        if not isinstance(node, tree.Name):
            return None
        doubtful, certain = self.meanings(node)
        return certain if isinstance(certain, Builtin) and not doubtful else None

    # Compiling

    def global_place(self) -> Place:
        place = Place(self.fresh("v"), None)
        self.namespace[str(place.name)] = unset
        return place

    def lasting_place(self, name: str) -> Place:
        """At the prompt, that of a top-level name for the whole sitting."""
        raise NotImplementedError

    def top_level_place(self, symbol: Symbol, unit: ProgramFile) -> Place | None:
        """None for a variable that only its own file's top-level code uses, which is quicker."""
        is_shared = symbol.captured or unit.is_live or len(self.units) > 1
        return self.global_place() if is_shared else None

    def compile(
        self, units: list[ProgramFile], gives_value: bool = False, optimise: bool = False
    ) -> None:
        """With `gives_value`, the first unit returns the value of its last statement.

        Only a whole program can be optimised; at the prompt, more code is still to come.
        """
        lowering_of = self.lowering.optimised(self) if optimise else self.lowering
        for unit in units:
            for symbol in dict.fromkeys(
                [*unit.bound.exports.values(), *unit.bound.offered.values()]
            ):
                if place := self.top_level_place(symbol, unit):
                    self.places[symbol] = place
        for unit in units:
            lowering = lowering_of(self, unit)
            definition = lowering.module(unit.statements, gives_value and unit is units[0])
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                module = ast.Module([definition], [])
                exec(compile(module, "<program>", "exec", optimize=0), self.namespace)
            unit.code = self.namespace.pop(definition.name)

    def warner(self, unit: ProgramFile, diagnostic: Diagnostic) -> Callable[[Phrase], None]:
        """A function that reports the warning, with a label, the first time it is called."""

        def warn(label: Phrase) -> None:
            if diagnostic.label is None:
                diagnostic.label = label
                self.report(Report(unit.path, unit.source, diagnostic))

        return warn
