"""The facts of a file and of all that it imports, for one request. Imported files come first."""

from collections.abc import Iterator

from korak.analysis.index.file import Surroundings, Unresolved
from korak.analysis.project.facts import Facts
from korak.analysis.project.graph import ImportGraph, reached
from korak.analysis.project.imports import import_cycle
from korak.analysis.project.module import Module
from korak.library import Table
from korak.reporting import headlines
from korak.reporting.diagnostics import Severity

# What each import of a file leads to, by the import's text.
Targets = dict[str, Module | Table | Unresolved]


class Survey:
    def __init__(self, graph: ImportGraph, targets: dict[Module, Targets]) -> None:
        self._graph = graph
        self._targets = targets
        self._facts: dict[Module, Facts] = {}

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
