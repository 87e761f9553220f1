"""The files in sight, and how they import each other."""

from __future__ import annotations

import contextlib
import gc
import os
import sys
from collections.abc import Callable, Iterable, Iterator

from korak.analysis.checks.checking import checking_of
from korak.analysis.index.file import FileIndex, Unresolved
from korak.analysis.index.summary import Summary
from korak.analysis.program.solution import Solution
from korak.analysis.project.facts import Facts
from korak.analysis.project.graph import ImportFacts, ImportGraph, reached
from korak.analysis.project.imports import imported_path, unreadable_import
from korak.analysis.project.module import Module
from korak.analysis.project.placing import diagnostics_of, solved_diagnostics
from korak.analysis.project.survey import Survey, Targets
from korak.language import Language
from korak.reporting.diagnostics import Diagnostic
from korak.source.files import UnreadableFile, read_file
from korak.source.paths import canonical

# Analysis recurses through plain Python calls only, which take no C stack.
RECURSION_LIMIT = 100_000
# In characters, imports included: some 500 lines.
LONGEST_SMALL_PROGRAM = 15_000


class _Outdated(Exception):
    pass


class Workspace:
    """A file that is not open is read again when it is loaded, or imported by one asked about."""

    def __init__(self, encoding: str | None = None) -> None:
        self.encoding = encoding
        self.modules: dict[str, Module] = {}
        self.graph = ImportGraph()
        # Grows whenever a file is read anew or dropped.
        self.disk_version = 0
        # For each file: the path that each import's text means, what the graph was last told,
        # and the graph's version when its importers' other imports were last loaded.
        self._paths: dict[str, dict[str, str | None]] = {}
        self._linked: dict[str, tuple[Summary, tuple[str, ...]]] = {}
        self._surrounded: dict[str, int] = {}
        # The files whose place in the graph may be out of date: open ones, and those just read.
        self._unsettled: dict[str, Module] = {}

    def open(self, path: str, text: str, language: Language) -> Module:
        """The text stands in for the file on disk. A path that is not absolute has no file."""
        path = canonical(path)
        module = self.modules.get(path)
        if module is None or module.language is not language:
            module = self.modules[path] = Module(path, text, language)
        module.replace(text)
        module.is_open, module.disk_state = True, None
        self._unsettled[path] = module
        return module

    def close(self, path: str) -> None:
        """The file on disk takes the text's place."""
        if module := self.get(path):
            module.is_open = False
            if not os.path.isabs(module.path):
                self.forget(module.path)
                return
            with contextlib.suppress(UnreadableFile):
                self.load_canonical(module.path, module.language)

    def forget(self, path: str) -> None:
        """Drops a file from sight, unless it is open."""
        if path in self.modules and not self.modules[path].is_open:
            for table in (
                self.modules,
                self._paths,
                self._linked,
                self._unsettled,
                self._surrounded,
            ):
                table.pop(path, None)
            self.graph.remove(path)
            self.disk_version += 1

    def get(self, path: str) -> Module | None:
        return self.modules.get(path) or self.modules.get(canonical(path))

    def load(self, path: str, language: Language) -> Module:
        """The open text, or else the file as it is on disk now."""
        return self.load_canonical(canonical(os.path.abspath(path)), language, path)

    def is_current(self, module: Module) -> bool:
        return module.is_open or module.disk_state == _disk_state(module.path)

    def load_canonical(self, path: str, language: Language, shown: str | None = None) -> Module:
        module, state = self.modules.get(path), _disk_state(path)
        if module and (module.is_open or (state and state == module.disk_state)):
            return module
        try:
            decoded = read_file(shown or path, self.encoding)
        except UnreadableFile:
            self.forget(path)
            raise
        module = self.modules.setdefault(path, Module(path, decoded.text, language))
        module.replace(decoded.text)
        module.disk_state, module.guessed_encoding = state, decoded.guessed
        self._unsettled[path] = module
        self.disk_version += 1
        return module

    def diagnostics(self, module: Module) -> list[Diagnostic]:
        self.solve(module)
        return self.diagnostics_so_far(module)

    def diagnostics_so_far(self, module: Module, with_solved: bool = True) -> list[Diagnostic]:
        """Those of the quick pass, with the whole program's as they were last found."""
        solved = [each for each in module.solving.diagnostics if with_solved or each[1]]
        return diagnostics_of(module, self.facts(module), self.modules, solved)

    def solved_only(self, module: Module) -> list[Diagnostic]:
        """The whole program's diagnostics that the quick pass does not have."""
        new = [each for each, is_known in module.solving.diagnostics if not is_known]
        return [each for each in self.diagnostics_so_far(module) if each in new] if new else []

    def is_small(self, module: Module) -> bool:
        """Whether the whole program can be solved within a keystroke."""
        files = self.facts(module).file.files
        return sum(len(self.modules[path].source.text) for path in files) <= LONGEST_SMALL_PROGRAM

    def _basis(self, file: FileIndex) -> object:
        """What a solution is made from. Any edit to the program makes it compare unequal."""
        return file, [self.modules[path].source for path in file.files]

    def is_solved(self, module: Module) -> bool:
        return module.solving.basis == self._basis(self.facts(module).file)

    def solve(self, module: Module, pause: Callable[[], bool] = lambda: False) -> Solution | None:
        """Follows values through the whole program, unless that is done.

        `pause` is called every fraction of a millisecond, and says whether it did other work. If
        that has changed the program, the solving is given up.
        """
        file, solving = self.facts(module).file, module.solving
        if solving.basis == (basis := self._basis(file)):
            return solving.solution

        def check_basis() -> None:
            if not pause():
                return
            if self.get(module.path) is not module or self._basis(self.facts(module).file) != basis:
                raise _Outdated

        with collector_paused(), contextlib.suppress(_Outdated):
            solution = solving.solve(file, module.language.imports_run_statements, check_basis)
            found = solved_diagnostics(module, solution, self.modules) if solution else []
            solving.basis, solving.solution, solving.diagnostics = basis, solution, found
            return solution
        return None

    def facts(self, module: Module) -> Facts:
        _allow_recursion()
        with collector_paused():
            survey = Survey(self.graph, self._all_targets(module))
            self.settle()
            self._surround(module)
            return survey.facts(module)

    def _all_targets(self, start: Module) -> dict[Module, Targets]:
        """Loads and links the file and all that it imports."""
        found: dict[Module, Targets] = {}
        pending = [start]
        for module in pending:
            if module not in found:
                targets = found[module] = self.targets(module)
                pending += [each for each in targets.values() if isinstance(each, Module)]
                self.link(module)
        return found

    def importers(self, module: Module) -> list[Module]:
        """Those in sight that import it, directly or not."""
        self.settle()
        return [self.modules[path] for path in reached([module.path], self.graph.importers)][1:]

    def link(self, module: Module) -> None:
        """Brings the file's place in the import graph up to date."""
        _allow_recursion()
        if not module.is_open:
            self._unsettled.pop(module.path, None)
        summary = module.summary
        imports = tuple(dict.fromkeys(path for _, path in self.imported_paths(module) if path))
        if self._linked.get(module.path) != (summary, imports):
            self._linked[module.path] = summary, imports
            semantics = checking_of(module.language).semantics
            overloads = any(map(summary.has_class_member, semantics.operator_methods))
            namesakes = frozenset(semantics.kind_names.values()).intersection(summary.class_names)
            links = ImportFacts(imports, frozenset(summary.assigned), overloads, namesakes)
            self.graph.set(module.path, links)

    def settle(self) -> None:
        """Brings the graph up to date with edits."""
        for module in list(self._unsettled.values()):
            self.link(module)

    def _surround(self, module: Module) -> None:
        """Loads what else the importers import, as their classes may reach these files too."""
        graph = self.graph

        def loaded_imports(path: str) -> Iterable[str]:
            for target in graph.imports(path):
                if target not in self.modules:
                    with contextlib.suppress(UnreadableFile):
                        self.link(self.load_canonical(target, self.modules[path].language))
            return graph.imports(path)

        while self._surrounded.get(module.path) != graph.version:
            self._surrounded[module.path] = graph.version
            reached(reached(reached([module.path], graph.imports), graph.importers), loaded_imports)

    def imported_paths(self, module: Module) -> Iterator[tuple[str, str | None]]:
        """Each import's text with the file that it means, or None for a package or JavaScript."""
        known = self._paths.setdefault(module.path, {})
        for source in module.summary.sources:
            if _web_module_name(module, source):
                yield source, None
                continue
            path = known.get(source)
            if source not in known or (path and path not in self.modules):
                path = known[source] = imported_path(module.language, module.path, source)
            yield source, path

    def targets(self, module: Module) -> Targets:
        found: Targets = {}
        for source, path in self.imported_paths(module):
            if path is None:
                script = Unresolved(None, default_name=_web_module_name(module, source))
                found[source] = module.language.library().package(source) or script
                continue
            try:
                found[source] = self.load_canonical(path, module.language)
            except UnreadableFile as error:
                found[source] = Unresolved(unreadable_import(source, error))
        return found


def _web_module_name(module: Module, source: str) -> str | None:
    is_for_the_web = module.summary.is_for_the_web
    return (
        checking_of(module.language).semantics.web_module_name(source) if is_for_the_web else None
    )


def _allow_recursion() -> None:
    sys.setrecursionlimit(max(sys.getrecursionlimit(), RECURSION_LIMIT))


@contextlib.contextmanager
def collector_paused() -> Iterator[None]:
    """Nearly all that analysis builds is kept, and the collector would walk it again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _disk_state(path: str) -> object:
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino
