"""Solves large programs in idle time, while requests go on being answered."""

from collections.abc import Callable

from korak.reporting.diagnostics import Diagnostic
from korak_server.documents import Document
from korak_server.host import Host

# In a burst of edits, only the last is worth solving.
DELAY_SECONDS = 0.05


class IdleSolver:
    """`on_news` is told of a document whose diagnostics have changed by that."""

    def __init__(self, server: Host, on_news: Callable[[Document], None]) -> None:
        self._server = server
        self._on_news = on_news
        # A dictionary as an ordered set.
        self._unsolved: dict[Document, None] = {}

    def solve_or_queue(self, document: Document) -> bool:
        """Whether its program is solved now. A small one always is."""
        engine, module = self._server.engine, document.module
        if engine.is_small(module) or engine.is_solved(module):
            engine.solve(module)
            return True
        if document not in self._unsolved:
            self._unsolved[document] = None
            self._server.loop.after(DELAY_SECONDS, self._solve_next)
        return False

    def edited(self, document: Document) -> None:
        if document in self._unsolved:
            self._server.loop.after(DELAY_SECONDS, self._solve_next)

    def closed(self, document: Document) -> None:
        self._unsolved.pop(document, None)

    def _solve_next(self) -> None:
        server = self._server
        if server.protocol.is_shut_down or not self._unsolved:
            return
        document, _ = self._unsolved.popitem()
        server.loop.after(DELAY_SECONDS, self._solve_next)
        module = document.module
        shown = _shown(module.solving.diagnostics)
        server.engine.solve(module, server.loop.serve_one)
        if server.documents.get(document.uri) is not document or server.protocol.is_shut_down:
            return
        if not server.engine.is_solved(module):
            self._unsolved[document] = None
        elif _shown(module.solving.diagnostics) != shown:
            self._on_news(document)


def _shown(solved: list[tuple[Diagnostic, bool]]) -> object:
    return [
        (each.code, each.start, each.end, each.message, each.label, each.help, len(each.related))
        for each, _ in solved
    ]
