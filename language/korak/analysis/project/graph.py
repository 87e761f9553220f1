"""Who imports whom, kept from one request to the next."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Iterator
from typing import NamedTuple

Edges = Callable[[str], Iterable[str]]


class ImportFacts(NamedTuple):
    """All about a file that matters to the files it imports. Most edits leave it as it is."""

    imports: tuple[str, ...] = ()
    assigned: frozenset[str] = frozenset()
    # Whether it has an operator method, and which built-in types' names its classes bear.
    overloads: bool = False
    namesakes: frozenset[str] = frozenset()


class ImportGraph:
    """Files are named by their paths. An imported file need not exist."""

    def __init__(self) -> None:
        # `version` grows when a file's imports change, and `changes` when any of its facts do.
        self.version = self.changes = 0
        self._links: dict[str, ImportFacts] = {}
        self._importers: dict[str, dict[str, None]] = {}
        self._influence: Influence | None = None

    def links(self, path: str) -> ImportFacts:
        return self._links.get(path, _NO_LINKS)

    def imports(self, path: str) -> Iterable[str]:
        return self.links(path).imports

    def importers(self, path: str) -> Iterable[str]:
        return self._importers.get(path, ())

    def set(self, path: str, links: ImportFacts) -> None:
        before = self.links(path)
        if links == before:
            return
        self._links[path] = links
        self.changes += 1
        if self._influence and links._replace(assigned=before.assigned) == before:
            self._influence.forget_from(path)
        else:
            self._influence = None
        if links == _NO_LINKS:
            del self._links[path]
        if links.imports == before.imports:
            return
        self.version += 1
        for target in before.imports:
            del self._importers[target][path]
            if not self._importers[target]:
                del self._importers[target]
        for target in links.imports:
            self._importers.setdefault(target, {})[path] = None

    def remove(self, path: str) -> None:
        self.set(path, _NO_LINKS)
        self.version += 1

    @property
    def influence(self) -> Influence:
        self._influence = self._influence or Influence(self)
        return self._influence


class Influence:
    """What the importers of each file, direct or not, mean for it. Each file is visited once.

    Sets are the bits of an integer, so that handing them down a long chain costs next to nothing.
    """

    def __init__(self, graph: ImportGraph) -> None:
        self._graph = graph
        self._name_bits: dict[str, int] = {}
        self._class_bits: dict[str, int] = {}
        # For each file: the classes of it and its imports; what its importers do; the latter
        # together with what it does itself; and one file that stands for its import cycle.
        self._below: dict[str, int] = {}
        self._above: dict[str, int] = {}
        self._handed_down: dict[str, int] = {}
        self._cycles: dict[str, str] = {}

    def forget_from(self, path: str) -> None:
        """What a file assigns matters only to those that it imports."""
        for each in reached([path], self._graph.imports):
            self._above.pop(each, None)
            self._handed_down.pop(each, None)

    def assigned(self, path: str, declared: Iterable[str]) -> frozenset[str]:
        return self._among(self._from_above(path), declared, self._name_bits)

    def namesakes(self, path: str) -> frozenset[str]:
        return self._among(self._from_above(path), self._class_bits, self._class_bits)

    def overloads(self, path: str) -> bool:
        return bool(self._from_above(path) & _OVERLOADS)

    def in_one_cycle(self, path: str, other: str) -> bool:
        self._from_above(path)
        return self._cycles[path] == self._cycles.get(other)

    def _from_above(self, path: str) -> int:
        graph = self._graph
        for cycle in _cycles(path, graph.importers, self._above):
            outer = once = twice = 0
            own = [
                self._bits(graph.links(each).assigned, self._name_bits) | self._from_below(each)
                for each in cycle
            ]
            for each, bits in zip(cycle, own, strict=True):
                once, twice = once | bits, twice | (once & bits)
                for importer in graph.importers(each):
                    outer |= self._handed_down.get(importer, 0)
            for each, bits in zip(cycle, own, strict=True):
                # Even in a cycle a file is not its own importer.
                self._above[each] = outer | twice | (once & ~bits)
                self._handed_down[each], self._cycles[each] = outer | once, cycle[0]
        return self._above[path]

    def _from_below(self, path: str) -> int:
        """The classes of a file and of all that it imports."""
        for cycle in _cycles(path, self._graph.imports, self._below):
            bits = 0
            for links in map(self._graph.links, cycle):
                bits |= self._bits(links.namesakes, self._class_bits) | links.overloads * _OVERLOADS
                for target in links.imports:
                    bits |= self._below.get(target, 0)
            self._below.update(dict.fromkeys(cycle, bits))
        return self._below[path]

    def _bits(self, names: Iterable[str], places: dict[str, int]) -> int:
        bits = 0
        for name in names:
            bits |= 1 << places.setdefault(name, 1 + len(self._name_bits) + len(self._class_bits))
        return bits

    @staticmethod
    def _among(bits: int, names: Iterable[str], places: dict[str, int]) -> frozenset[str]:
        if not bits:
            return frozenset()
        return frozenset(name for name in names if name in places and bits >> places[name] & 1)


_NO_LINKS = ImportFacts()
_OVERLOADS = 1


def reached(starts: Iterable[str], edges: Edges) -> dict[str, str | None]:
    """The starts and all that they lead to, nearest first, each with the one it was reached by."""
    found: dict[str, str | None] = dict.fromkeys(starts)
    pending = list(found)
    for path in pending:
        for other in edges(path):
            if other not in found:
                found[other] = path
                pending.append(other)
    return found


def _cycles(start: str, edges: Edges, done: Container[str]) -> Iterator[list[str]]:
    """Tarjan's strongly connected components, farthest first. The caller adds each to `done`."""
    if start in done:
        return
    lowest, waiting = {start: 0}, [start]
    stack = [(start, 0, iter(edges(start)))]
    while stack:
        path, place, others = stack[-1]
        for other in others:
            if other in done:
                continue
            if other not in lowest:
                lowest[other] = len(waiting)
                stack.append((other, len(waiting), iter(edges(other))))
                waiting.append(other)
                break
            lowest[path] = min(lowest[path], lowest[other])
        else:
            stack.pop()
            if lowest[path] == place:
                yield waiting[place:]
                del waiting[place:]
            else:
                parent = stack[-1][0]
                lowest[parent] = min(lowest[parent], lowest[path])
