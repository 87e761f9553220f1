"""The problems of the workspace's files that are not open. They are checked when typing pauses."""

import gc
from concurrent.futures import Future
from itertools import count
from typing import NamedTuple

from lsprotocol import types

from korak.analysis.project.graph import reached
from korak.analysis.project.module import Module
from korak.reporting.diagnostics import MAX_DIAGNOSTICS, Severity
from korak_server.diagnostics import Diagnostics, Json
from korak_server.host import Host
from korak_server.loop import PAUSE_SECONDS
from korak_server.scanner import LONGEST_IN_BACKGROUND, Scanner, size_of
from korak_server.uris import key_of

MOST_CHECKED = 2000
# Parsing a file cannot be paused, so a long one waits for a longer pause.
LONG_PAUSE_SECONDS = 2.0
LONGEST_CHECKED = 200_000


class _Report(NamedTuple):
    uri: str
    result_id: str
    items: list[Json]


class Unopened:
    def __init__(self, server: Host, diagnostics: Diagnostics, scanner: Scanner) -> None:
        self._server = server
        self._diagnostics = diagnostics
        self._scanner = scanner
        self._reports: dict[str, _Report] = {}
        self._numbers = count(1)
        self._graph_changes = 0
        # The paths that changed since the last round; None stands for all.
        self._changed: set[str | None] = set()
        self._due: dict[str, None] = {}
        self._due_long: dict[str, None] = {}
        self._programs: list[str] = []
        self._waiting: dict[Future[Json], dict[str, str]] = {}

    def changed(self, path: str | None) -> None:
        if path in self._reports:
            self._withdraw(path)
        if self._scanner.folders or self._reports:
            self._changed.add(path)
            self._server.loop.after(PAUSE_SECONDS, self._begin)

    def of(self, path: str) -> list[Json]:
        """Errors and warnings. A hint is of use only beside the code."""
        if (module := self._module(path)) is None:
            return []
        found = self._server.engine.diagnostics(module)
        serious = [each for each in found if each.severity != Severity.HINT][:MAX_DIAGNOSTICS]
        return [self._diagnostics.convert(module, each) for each in serious]

    def pull(self, known: dict[str, str]) -> Future[Json]:
        """Answered once all is checked. `known` has the client's result id for each URI."""
        answer: Future[Json] = Future()
        self._waiting[answer] = known
        if not self._changed:
            self._server.loop.when_idle(self._begin)
        return answer

    def _module(self, path: str) -> Module | None:
        if not self._is_listed(path):
            return None
        self._scanner.read(path, in_background=False)
        return self._server.engine.modules.get(path)

    def _is_listed(self, path: str) -> bool:
        is_open = self._server.documents.at_path(path)
        return not is_open and self._scanner.covers(path) and size_of(path) <= LONGEST_CHECKED

    def _begin(self) -> None:
        server = self._server
        if self._scanner.is_busy:
            server.loop.after(PAUSE_SECONDS, self._begin)
            return
        server.engine.settle()
        graph, programs = server.engine.graph, self._scanner.programs[:MOST_CHECKED]
        if None in self._changed or (graph.changes, programs) != (
            self._graph_changes,
            self._programs,
        ):
            due = [*programs, *self._reports]
        else:
            edited = filter(None, self._changed)
            related = reached(reached(edited, graph.importers), graph.imports)
            due = [each for each in programs if each in related]
        self._changed.clear()
        self._graph_changes, self._programs = graph.changes, programs
        self._due |= dict.fromkeys(due)
        server.loop.when_idle(self._check_next)

    def _check_next(self) -> None:
        loop = self._server.loop
        if self._changed or self._server.protocol.is_shut_down:
            return
        if self._due:
            loop.when_idle(self._check_next)
            path = next(iter(self._due))
            del self._due[path]
            if self._is_listed(path) and size_of(path) > LONGEST_IN_BACKGROUND:
                self._due_long[path] = None
            else:
                self._check(path)
                # A little at a time, or the collector would meet all the files in one pause.
                gc.collect(1)
        elif self._due_long:
            loop.after(LONG_PAUSE_SECONDS, self._check_long)
        else:
            self._answer()

    def _check_long(self) -> None:
        if self._due_long and not self._changed:
            loop = self._server.loop
            loop.when_idle(self._check_long if len(self._due_long) > 1 else self._check_next)
            self._check(self._due_long.popitem()[0])

    def _check(self, path: str) -> None:
        if module := self._module(path):
            self._server.engine.solve(module, self._server.loop.serve_one)
        if self._changed:
            # Typing has begun again meanwhile.
            self._due[path] = None
            return
        items, earlier = self.of(path), self._reports.get(path)
        if not items and earlier:
            self._withdraw(path)
        elif items and not (earlier and earlier.items == items):
            uri = earlier.uri if earlier else self._server.documents.uri_of(path)
            self._reports[path] = _Report(uri, str(next(self._numbers)), items)
            self._push(uri, items)

    def _withdraw(self, path: str) -> None:
        uri, document = self._reports.pop(path).uri, self._server.documents.at_path(path)
        if not (document and document.uri == uri):
            self._push(uri, [])

    def _push(self, uri: str, items: list[Json]) -> None:
        if not self._diagnostics.pulled:
            params = {"uri": uri, "diagnostics": items}
            self._server.protocol.notify(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)

    def _answer(self) -> None:
        while self._waiting:
            answer, known = self._waiting.popitem()
            current = {key_of(each.uri): each for each in self._reports.values()}
            ids = {key_of(uri): result_id for uri, result_id in known.items()}
            items: list[Json] = [
                {"uri": uri, "version": None, "kind": "full", "items": []}
                for uri in known
                if key_of(uri) not in current and not self._server.documents.get(uri)
            ]
            for key, (uri, result_id, found) in current.items():
                is_known = ids.get(key) == result_id
                body: Json = {"kind": "unchanged"} if is_known else {"kind": "full", "items": found}
                items.append({"uri": uri, "version": None, "resultId": result_id, **body})
            if not answer.cancelled():
                answer.set_result({"items": items})
