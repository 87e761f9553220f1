"""The files in sight, and how they import each other."""

from __future__ import annotations

import contextlib
import gc
import os
import sys
from collections.abc import Callable, Iterable, Iterator

from korak.analysis.checks.checking import checking_of
from korak.analysis.index.file import FileIndex, Surroundings, Unresolved
from korak.analysis.index.summary import Summary
from korak.analysis.program.solution import Solution
from korak.analysis.project.facts import Facts
from korak.analysis.project.graph import ImportFacts, ImportGraph, reached
from korak.analysis.project.imports import import_cycle, imported_path, unreadable_import
from korak.analysis.project.module import Module
from korak.analysis.project.placing import diagnostics_of, solved_diagnostics
from korak.language import Language
from korak.library import Table
from korak.reporting import headlines
from korak.reporting.diagnostics import Diagnostic, Severity
from korak.source.files import UnreadableFile, read_file
from korak.source.paths import canonical

# Analysis recurses through plain Python calls only, which take no C stack.
RECURSION_LIMIT = 100_000
# In characters, imports included: some 500 lines.
LONGEST_SMALL_PROGRAM = 15_000

Targets = dict[str, Module | Table | Unresolved]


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
        self._paths: dict[str, dict[str, str | None]] = {}
        self._linked: dict[str, tuple[Summary, tuple[str, ...]]] = {}
        # Those whose links may be out of date: the open ones, and those just read.
        self._unsettled: dict[str, Module] = {}
        self._surrounded: dict[str, int] = {}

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
        """Those of them that the quick pass does not have."""
        new = [each for each, is_known in module.solving.diagnostics if not is_known]
        return [each for each in self.diagnostics_so_far(module) if each in new] if new else []

    def is_small(self, module: Module) -> bool:
        """Whether the whole program can be solved within a keystroke."""
        files = self.facts(module).file.files
        return sum(len(self.modules[path].source.text) for path in files) <= LONGEST_SMALL_PROGRAM

    def _basis(self, file: FileIndex) -> object:
        """A source is another object after each edit, and an index after each change around it."""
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

        with _collector_paused(), contextlib.suppress(_Outdated):
            solution = solving.solve(file, module.language.imports_run_statements, check_basis)
            found = solved_diagnostics(module, solution, self.modules) if solution else []
            solving.basis, solving.solution, solving.diagnostics = basis, solution, found
            return solution
        return None

    def facts(self, module: Module) -> Facts:
        _allow_recursion()
        with _collector_paused():
            survey = _Survey(self, module)
            self.settle()
            self._surround(module)
            return survey.facts(module)

    def importers(self, module: Module) -> list[Module]:
        """Those in sight that import it, directly or not."""
        self.settle()
        return [self.modules[path] for path in reached([module.path], self.graph.importers)][1:]

    def link(self, module: Module) -> None:
        """Parses it if need be, and tells the graph."""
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
def _collector_paused() -> Iterator[None]:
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


class _Survey:
    """A file and all that it imports, as they are for one request."""

    def __init__(self, workspace: Workspace, start: Module) -> None:
        self._graph = workspace.graph
        self._targets: dict[Module, Targets] = {}
        self._facts: dict[Module, Facts] = {}
        pending = [start]
        for module in pending:
            if module not in self._targets:
                targets = self._targets[module] = workspace.targets(module)
                pending += [each for each in targets.values() if isinstance(each, Module)]
                workspace.link(module)

    def facts(self, module: Module) -> Facts:
        if module not in self._facts:
            imports = {
                source: self._view(module, source, target)
                for source, target in self._targets[module].items()
            }
            path, influence = module.path, self._graph.influence
            surroundings = Surroundings(
                {
                    source: each.file if isinstance(each, Facts) else each
                    for source, each in imports.items()
                },
                any(importer != path for importer in self._graph.importers(path)),
                influence.assigned(path, module.summary.declared),
                influence.overloads(path),
                influence.namesakes(path),
            )
            imported = (each for each in imports.values() if isinstance(each, Facts))
            self._facts[module] = module.facts(surroundings, imported)
        return self._facts[module]

    def _route(self, start: Module, goal: Module) -> list[str]:
        """The shortest chain of imports that run on loading, if there is one."""
        modules = {each.path: each for each in self._targets}

        def loaded_at_once(path: str) -> Iterator[str]:
            for source, target in self._targets[modules[path]].items():
                if isinstance(target, Module) and modules[path].summary.sources[source]:
                    yield target.path

        steps = reached([start.path], loaded_at_once)
        route = [goal.path] if goal.path in steps else []
        while route and (earlier := steps[route[-1]]):
            route.append(earlier)
        return route[::-1]

    def _view(
        self, module: Module, source: str, target: Module | Table | Unresolved
    ) -> Facts | Table | Unresolved:
        if not isinstance(target, Module):
            return target
        if self._graph.influence.in_one_cycle(module.path, target.path):
            route = module.summary.sources[source] and self._route(target, module)
            return Unresolved(import_cycle([module.path, *route]) if route else None)
        if target.is_too_large or any(
            each.severity == Severity.ERROR for each in target.tree.errors
        ):
            return Unresolved(
                headlines.NO_IMPORT(reason=headlines.IMPORT_BROKEN(path=source)), True
            )
        return self.facts(target)
