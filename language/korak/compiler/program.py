"""The files of a program, and what their names mean across imports.

What only some programs need is imported where it is used, so that the others start sooner.
"""

from collections.abc import Callable, Iterator
from itertools import dropwhile
from typing import ClassVar

from korak.analysis.binding.binder import bind_file
from korak.analysis.binding.bound import Bound
from korak.analysis.binding.symbols import Symbol
from korak.compiler.generated import Namespace, Storage
from korak.language import Language
from korak.library import Builtin, Table
from korak.reporting import headlines
from korak.reporting.diagnostics import Diagnostic, Severity
from korak.reporting.reports import Report
from korak.runtime.errors import ProgramError
from korak.runtime.support import unset
from korak.source.text import SourceText
from korak.syntax import tree
from korak.syntax.items import parse
from korak.syntax.parser import GUESSED_NESTING

Meaning = Symbol | Builtin


class ProgramFile:
    """One file of the program. `errors` are those that keep it from running."""

    def __init__(self, language: Language, path: str, text: str) -> None:
        self.language = language
        self.path = path
        self.source = SourceText(text)
        parsed = parse(language.parser(), text)
        self.statements = parsed.statements
        self.errors = [error for error in parsed.errors if error.severity == Severity.ERROR]
        self.nesting_guessed = any(GUESSED_NESTING in item.unparsed_names for item in parsed.items)
        self.bound = Bound()
        self.code: Callable[[], object] | None = None
        self.has_run = False
        # Whether its top-level names are read from outside while the program runs.
        self.is_live = False

    def bind(self) -> None:
        self.bound = bind_file(self.statements, self.language.scoping)
        if not self.nesting_guessed:
            if self.bound.misplaced:
                from korak.analysis.checks.before_start import misplaced_jump

                self.errors += [misplaced_jump(at, self.language) for at in self.bound.misplaced]
            if not self.errors:
                self.errors += self._link_errors()
            self.errors.sort(key=lambda error: error.start)

    def _link_errors(self) -> Iterator[Diagnostic]:
        language = self.language
        if language.imports_come_first:
            from korak.analysis.project.imports import late_import

            rest = dropwhile(lambda each: isinstance(each, tree.Import), self.statements)
            yield from (late_import(each) for each in rest if isinstance(each, tree.Import))
        if language.links_before_start:
            from korak.analysis.checks.before_start import duplicate, duplicate_members

            for symbol in self.bound.symbols:
                if first := symbol.clashes_with:
                    spans = ((at.identifier.start, at.identifier.end) for at in (symbol, first))
                    yield duplicate(symbol.name, *spans)
            for node in self.bound.classes:
                yield from duplicate_members(node, language.scoping)


class Imported:
    """What an import statement leads to: a file, a standard package, or a fault."""

    def __init__(self, target: ProgramFile | Table | Diagnostic | None) -> None:
        self.file = target if isinstance(target, ProgramFile) else None
        self.table = target if isinstance(target, Table) else None
        self.fault = target if isinstance(target, Diagnostic) else None


class Program:
    is_prompt: ClassVar[bool] = False

    def __init__(self, language: Language, report: Callable[[Report], None]) -> None:
        self.language = language
        self.library = language.library()
        self.report = report
        self.namespace = Namespace()
        self.files: dict[str, ProgramFile] = {}
        self.running: list[ProgramFile] = []
        self.imported: dict[tree.Import, Imported] = {}
        self.storage: dict[Symbol, Storage] = {}
        self._lasting: dict[str, Storage] = {}

    def start(self, file: ProgramFile) -> object:
        """Runs a compiled file, unless it has run already."""
        running = self.running
        if file in running:
            from korak.analysis.project.imports import import_cycle

            cycle = [each.path for each in (*running[running.index(file) :], file)]
            raise ProgramError(import_cycle(cycle), "unresolved-import")
        if file.has_run:
            return None
        assert file.code is not None
        running.append(file)
        try:
            result = file.code()
        finally:
            running.pop()
        file.has_run = True
        return result

    # Names

    def export(self, node: tree.Import, name: str) -> Meaning | None:
        """What an import brings under this name; a file may pass on its own imports."""
        pending, seen = [node], set()
        while pending:
            target = self.imported[pending.pop()]
            if target.table and (builtin := target.table.get(name)):
                return builtin
            if target.file and target.file not in seen:
                seen.add(target.file)
                if symbol := target.file.bound.offered.get(name):
                    return symbol
                if self.language.scoping.marks_exports:
                    continue
                imports = (each for each in target.file.statements if isinstance(each, tree.Import))
                pending += [each for each in imports if self.brings(each, name)]
        return None

    def brings(self, node: tree.Import, name: str) -> bool:
        """Whether the import admits the name. Picking a built-in admits all its spellings."""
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
        first = node.maybe[0] if node.maybe else None
        if self.language.scoping.prefers_earlier and isinstance(first, Symbol):
            return [first], None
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
        return not symbol.volatile and not (symbol.top_level and len(self.files) > 1)

    def builtin_of(self, node: tree.Expression) -> Builtin | None:
        """The built-in that an expression surely names."""
        if not isinstance(node, tree.Name):
            return None
        doubtful, certain = self.meanings(node)
        return certain if isinstance(certain, Builtin) and not doubtful else None

    def calls_known_function(self, node: tree.Call) -> bool:
        """Whether it surely calls one declared function, with the right number of arguments."""
        if not isinstance(node.callee, tree.Name):
            return False
        doubtful, certain = self.meanings(node.callee)
        symbol = certain or (doubtful[0] if doubtful else None)
        if len(doubtful) + bool(certain) != 1 or not isinstance(symbol, Symbol):
            return False
        is_fixed = self.is_steady(symbol) and not symbol.assigned and not symbol.redeclarations
        declared = symbol.node.function if isinstance(symbol.node, tree.DeclareFunction) else None
        return is_fixed and bool(declared and len(declared.parameters) == len(node.arguments))

    # Top-level variables

    def global_storage(self) -> Storage:
        storage = Storage(self.namespace.fresh("v"), None)
        self.namespace.values[str(storage.name)] = unset
        return storage

    def lasting_storage(self, name: str) -> Storage:
        """At the prompt, all declarations of a top-level name share one global."""
        if name not in self._lasting:
            self._lasting[name] = self.global_storage()
        return self._lasting[name]

    def value_of(self, symbol: Symbol) -> object:
        """What a variable that is a global holds now."""
        return self.namespace.values[str(self.storage[symbol].name)]

    def top_level_storage(self, symbol: Symbol, file: ProgramFile) -> Storage | None:
        """None for a variable that only its own file's top-level code uses, which is quicker."""
        is_shared = symbol.captured or file.is_live or len(self.files) > 1
        return self.global_storage() if is_shared else None
