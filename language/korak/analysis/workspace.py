"""The files in sight, and how they import each other."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator

from korak import faults
from korak.analysis.facts import Facts, Surroundings, Unresolved
from korak.analysis.findings import diagnostics_of
from korak.analysis.imports import import_cycle, imported_path, unreadable_import
from korak.analysis.module import Module
from korak.analysis.summary import Summary
from korak.diagnostics import ERROR, Diagnostic
from korak.language import Language
from korak.library import Table
from korak.source.files import UnreadableFile, read_file
from korak.source.paths import canonical

# Analysis recurses through plain Python calls only, which take no C stack.
RECURSION_LIMIT = 100_000

Targets = dict[str, Module | Table | Unresolved]


class Workspace:
    def __init__(self, encoding: str | None = None) -> None:
        self.encoding = encoding
        self.modules: dict[str, Module] = {}
        self._paths: dict[tuple[str, str], str | None] = {}

    def open(self, path: str, text: str, language: Language) -> Module:
        """The text stands in for the file on disk. A path that is not absolute has no file."""
        path = canonical(path)
        module = self.modules.get(path)
        if module is None or module.language is not language:
            module = self.modules[path] = Module(path, text, language)
        module.replace(text)
        module.is_open, module.disk_state = True, None
        return module

    def close(self, path: str) -> None:
        self.modules.pop(canonical(path), None)

    def get(self, path: str) -> Module | None:
        return self.modules.get(path) or self.modules.get(canonical(path))

    def load(self, path: str, language: Language) -> Module:
        """The open text, or else the file as it is on disk now."""
        return self._load(canonical(os.path.abspath(path)), path, language)

    def _load(self, path: str, shown: str, language: Language) -> Module:
        module, state = self.modules.get(path), _disk_state(path)
        if module and (module.is_open or (state and state == module.disk_state)):
            return module
        try:
            decoded = read_file(shown, self.encoding)
        except UnreadableFile:
            self.modules.pop(path, None)
            raise
        module = self.modules.setdefault(path, Module(path, decoded.text, language))
        module.replace(decoded.text)
        module.disk_state, module.guessed_encoding = state, decoded.guessed
        return module

    def diagnostics(self, module: Module) -> list[Diagnostic]:
        return diagnostics_of(module, self.facts(module), self.modules)

    def facts(self, module: Module) -> Facts:
        sys.setrecursionlimit(max(sys.getrecursionlimit(), RECURSION_LIMIT))
        return _Survey(self).facts(module)

    def importers(self, module: Module) -> list[Module]:
        """Those in sight that import it, directly or not."""
        sys.setrecursionlimit(max(sys.getrecursionlimit(), RECURSION_LIMIT))
        return _Survey(self).importers(module)

    def imported_paths(self, module: Module) -> Iterator[tuple[str, str | None]]:
        """Each import's text with the file that it means, or None for a standard package."""
        for source in module.summary.sources:
            key = module.path, source
            path = self._paths.get(key)
            if key not in self._paths or (path and path not in self.modules):
                path = self._paths[key] = imported_path(module.language, module.path, source)
            yield source, path

    def targets(self, module: Module) -> Targets:
        found: Targets = {}
        for source, path in self.imported_paths(module):
            if path is None:
                found[source] = module.language.library().package(source) or Unresolved(None)
                continue
            try:
                found[source] = self._load(path, path, module.language)
            except UnreadableFile as error:
                found[source] = Unresolved(unreadable_import(source, error))
        return found


def _disk_state(path: str) -> object:
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino


class _Survey:
    """The import graph as it is for one request."""

    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self._targets: dict[Module, Targets] = {}
        self._facts: dict[Module, Facts] = {}
        self._direct_importers: dict[str, list[Module]] | None = None

    def targets(self, module: Module) -> Targets:
        if module not in self._targets:
            self._targets[module] = self.workspace.targets(module)
        return self._targets[module]

    def importers(self, module: Module) -> list[Module]:
        if self._direct_importers is None:
            self._direct_importers = {}
            for importer in list(self.workspace.modules.values()):
                for _, path in self.workspace.imported_paths(importer):
                    self._direct_importers.setdefault(path or "", []).append(importer)
        found, seen = [module], {module}
        for each in found:
            found += [one for one in self._direct_importers.get(each.path, ()) if one not in seen]
            seen.update(self._direct_importers.get(each.path, ()))
        return list(dict.fromkeys(found[1:]))

    def _route(self, start: Module, goal: Module | None, at_once: bool) -> list[Module] | None:
        """The shortest chain of imports; `at_once` allows only those that run on loading."""
        routes, pending = {start: [start]}, [start]
        for module in pending:
            if module is goal:
                return routes[module]
            for source, target in self.targets(module).items():
                is_new = isinstance(target, Module) and target not in routes
                if is_new and (module.summary.sources[source] or not at_once):
                    assert isinstance(target, Module)
                    routes[target] = [*routes[module], target]
                    pending.append(target)
        return None

    def facts(self, module: Module) -> Facts:
        if not self._targets:
            self._route(module, None, at_once=False)
        if module not in self._facts:
            importers = self.importers(module)
            assigned = frozenset(
                name
                for importer in importers
                for name in importer.summary.assigned
                if name in module.summary.declared
            )
            imports = {
                source: self._view(module, source, target, importers)
                for source, target in self.targets(module).items()
            }
            rules, outside = module.language.rules(), self._summaries_reached(importers)
            overloads = any(
                each.has_class_member(name) for each in outside for name in rules.operator_methods
            )
            namesakes = frozenset(rules.kind_names.values()).intersection(
                name for each in outside for name in each.class_names
            )
            surroundings = Surroundings(imports, bool(importers), assigned, overloads, namesakes)
            self._facts[module] = module.facts(surroundings)
        return self._facts[module]

    def _summaries_reached(self, modules: list[Module]) -> list[Summary]:
        """Of these files, and of all that they import."""
        found, seen = list(modules), set(modules)
        for each in found:
            for target in self.targets(each).values():
                if isinstance(target, Module) and target not in seen:
                    seen.add(target)
                    found.append(target)
        return [each.summary for each in found]

    def _view(
        self, module: Module, source: str, target: Module | Table | Unresolved, above: list[Module]
    ) -> Facts | Table | Unresolved:
        if not isinstance(target, Module):
            return target
        if target is module or target in above:
            route = module.summary.sources[source] and self._route(target, module, at_once=True)
            paths = [each.path for each in (module, *route)] if route else None
            return Unresolved(import_cycle(paths) if paths else None)
        if target.is_too_large or any(each.severity == ERROR for each in target.tree.errors):
            return Unresolved(faults.NO_IMPORT(reason=faults.IMPORT_BROKEN(path=source)))
        return self.facts(target)
