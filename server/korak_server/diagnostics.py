"""Keeps the client's diagnostics current: by pull where it can pull, else by push."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from lsprotocol import types

from korak.analysis.project.graph import reached
from korak.analysis.project.module import Module
from korak.reporting.diagnostics import FADED_CODES, MAX_DIAGNOSTICS, Diagnostic, Severity
from korak_server.documents import Document
from korak_server.host import Host
from korak_server.solving import IdleSolver

# Diagnostics are sent on every keystroke, and plain JSON is much cheaper to build than objects.
Json = dict[str, Any]

SOURCE = "korak"
_SEVERITIES = {
    Severity.ERROR: types.DiagnosticSeverity.Error,
    Severity.WARNING: types.DiagnosticSeverity.Warning,
    Severity.HINT: types.DiagnosticSeverity.Hint,
}


@dataclass(frozen=True, slots=True)
class RunError:
    """Where a run failed. `messages` is by locale."""

    document: Document
    start: int
    end: int
    code: str
    messages: dict[str, str]
    severity: Severity = Severity.ERROR


class Diagnostics:
    def __init__(self, server: Host) -> None:
        self._server = server
        self.pulled = False
        # Each hears the path of an edited document, or None when anything may have changed.
        self.listeners: list[Callable[[str | None], None]] = []
        self._graph_changes = 0
        # Dictionaries as ordered sets.
        self._edited: dict[Document, None] = {}
        self._stale: dict[Document, None] = {}
        # By the document that was run, which may only import the one that failed.
        self._run_errors: dict[Document, RunError] = {}
        self._solver = IdleSolver(server, self._solved)
        # The documents whose late diagnostics were pushed to a client that pulls the others.
        self._pushed_to: set[Document] = set()

    def of(self, document: Document) -> list[Json]:
        is_late = not self._solver.solve_or_queue(document) and self._pushes_the_rest
        found = self._server.engine.diagnostics_so_far(document.module, with_solved=not is_late)
        if self._pushes_the_rest:
            self._push_the_rest(document, is_late)
        if document.folder and not document.file:
            # Its imports belong to another time or machine, and are only guessed at.
            found = [each for each in found if each.code != "unresolved-import"]
        failures = {
            (error.start, error.code): self._item(
                document.module, error, error.messages[self._server.locale]
            )
            for error in self._run_errors.values()
            if error.document is document and not _foreseen(error, found)
        }
        items = [*failures.values(), *(self.convert(document.module, each) for each in found)]
        return items[:MAX_DIAGNOSTICS]

    @property
    def _pushes_the_rest(self) -> bool:
        """Neovim pulls only after an edit, and cannot be told to pull again. What a large program
        gives later is pushed, so that it can also be taken back."""
        supports = self._server.supports
        can_refresh = supports("workspace.diagnostics.refresh_support")
        return (
            self.pulled
            and not can_refresh
            and supports("text_document.publish_diagnostics") is not None
        )

    def _push_the_rest(self, document: Document, is_wanted: bool) -> None:
        rest = self._server.engine.solved_only(document.module) if is_wanted else []
        if rest or document in self._pushed_to:
            items = [self.convert(document.module, each) for each in rest]
            self._publish({"uri": document.uri, "version": document.version, "diagnostics": items})
        (self._pushed_to.add if rest else self._pushed_to.discard)(document)

    def _solved(self, document: Document) -> None:
        if self._pushes_the_rest:
            self._push_the_rest(document, is_wanted=True)
        else:
            self._refresh(document)

    def edited(self, document: Document) -> None:
        self._solver.edited(document)
        self._drop_run_errors(document)
        self._edited[document] = None
        for listener in self.listeners:
            listener(document.module.path)
        self._server.loop.when_idle(self._catch_up)

    def closed(self, document: Document) -> None:
        self._drop_run_errors(document)
        self._edited.pop(document, None)
        self._stale.pop(document, None)
        self._solver.closed(document)
        if not self.pulled or document in self._pushed_to:
            self._pushed_to.discard(document)
            self._publish({"uri": document.uri, "diagnostics": []})
        # Its importers now read the file on disk.
        self.refresh_all()

    def refresh_all(self) -> None:
        for document in self._server.documents:
            self._refresh(document)
        for listener in self.listeners:
            listener(None)

    def set_run_error(self, started: Document, error: RunError | None) -> None:
        if earlier := self._run_errors.pop(started, None):
            self._refresh(earlier.document)
        if error:
            self._run_errors[started] = error
            self._refresh(error.document)

    def convert(self, module: Module, diagnostic: Diagnostic) -> Json:
        message = diagnostic.full_text(module.source, self._server.locale)
        item = self._item(module, diagnostic, message)
        if diagnostic.code in FADED_CODES and self._shows_faded():
            item["tags"] = [types.DiagnosticTag.Unnecessary]
        if diagnostic.related and self._supports("related_information"):
            item["relatedInformation"] = self._related(module, diagnostic)
        return item

    def _item(self, module: Module, found: Diagnostic | RunError, message: str) -> Json:
        source = module.source
        return {
            "range": self._server.positions.json_range(source, found.start, found.end),
            "severity": _SEVERITIES[found.severity],
            "code": found.code,
            "source": SOURCE,
            "message": message,
        }

    def _supports(self, name: str) -> Any:
        """A capability for diagnostics. Before LSP 3.18, clients list them only under push."""
        supports = self._server.supports
        of_pulled = self.pulled and supports(f"text_document.diagnostic.{name}")
        return of_pulled or supports(f"text_document.publish_diagnostics.{name}")

    def _shows_faded(self) -> bool:
        tags = self._supports("tag_support.value_set")
        return isinstance(tags, list) and types.DiagnosticTag.Unnecessary in tags

    def _related(self, own: Module, diagnostic: Diagnostic) -> list[Json]:
        server = self._server
        return [
            {
                "location": {
                    "uri": server.documents.uri_of(module.path),
                    "range": server.positions.json_range(module.source, place.start, place.end),
                },
                "message": place.message.render(server.locale),
            }
            for place in diagnostic.related
            if (module := server.engine.get(place.path) if place.path else own)
        ]

    def _drop_run_errors(self, document: Document) -> None:
        for started, error in list(self._run_errors.items()):
            if document in (started, error.document):
                del self._run_errors[started]
                if error.document is not document:
                    self._refresh(error.document)

    def _refresh(self, document: Document) -> None:
        self._stale[document] = None
        self._server.loop.when_idle(self._catch_up)

    def _catch_up(self) -> None:
        """One document at a time, edited ones first, so that a new keystroke never waits long."""
        server = self._server
        if server.protocol.is_shut_down or not (self._edited or self._stale):
            return
        server.loop.when_idle(self._catch_up)
        if self.pulled and not self._edited:
            self._stale.clear()
            if server.supports("workspace.diagnostics.refresh_support"):
                server.protocol.send_request(types.WORKSPACE_DIAGNOSTIC_REFRESH, None)
            return
        was_edited = bool(self._edited)
        document = next(iter(self._edited or self._stale))
        self._edited.pop(document, None)
        if not self.pulled:
            self._stale.pop(document, None)
            self._publish(
                {"uri": document.uri, "version": document.version, "diagnostics": self.of(document)}
            )
        if was_edited and len(server.documents) > 1:
            self._stale.update(dict.fromkeys(self._affected_by(document)))

    def _affected_by(self, edited: Document) -> list[Document]:
        """The open documents that import it, or all others if the import graph has changed."""
        self._server.engine.settle()
        graph = self._server.engine.graph
        earlier, self._graph_changes = self._graph_changes, graph.changes
        return [
            each
            for each in self._server.documents
            if each is not edited
            and (
                earlier != graph.changes
                or edited.module.path in reached([each.module.path], graph.imports)
            )
        ]

    def _publish(self, params: Json) -> None:
        self._server.protocol.notify(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)


def _foreseen(error: RunError, found: list[Diagnostic]) -> bool:
    """Whether the checker already shows this mistake."""
    return any(
        each.code == error.code and each.start <= error.end and error.start <= each.end
        for each in found
    )
