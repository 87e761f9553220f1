"""From the places that a request names to the engine's, and back to ranges and edits."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping

from lsprotocol import types

from korak.ide.snapshot import Snapshot, Span
from korak.reporting.diagnostics import Edit
from korak.reporting.render import printable
from korak_server.diagnostics import Json
from korak_server.server import KorakServer
from korak_server.uris import named_path


def snapshot_of(server: KorakServer, uri: str) -> Snapshot | None:
    document = server.documents.get(uri)
    return Snapshot(server.engine, document.module) if document else None


def current_files(server: KorakServer) -> list[Snapshot]:
    """The files in sight, without old revisions and texts that have no place."""
    engine, shared = server.engine, dict[str, Snapshot]()
    return [
        Snapshot(engine, module, shared)
        for path, module in engine.modules.items()
        if os.path.isabs(path) and path not in engine.revisions
    ]


def shown_path(server: KorakServer, path: str) -> str:
    """As the client spells it, for a message."""
    return printable(named_path(server.documents.uri_of(path)) or path)


def cursor(
    server: KorakServer, named: types.TextDocumentIdentifier, position: types.Position
) -> tuple[Snapshot, int] | None:
    file = snapshot_of(server, named.uri)
    return (file, server.positions.offset(file.source, position)) if file else None


def range_in(server: KorakServer, file: Snapshot, span: Span) -> types.Range:
    return server.positions.range(file.source, *span)


def workspace_edit(server: KorakServer, edits: Mapping[Snapshot, Iterable[Edit]]) -> Json:
    """With the versions of open documents, if the client takes them."""
    documents = server.documents
    changes = {file.path: text_edits(server, file, each) for file, each in edits.items()}
    if not server.supports("workspace.workspace_edit.document_changes"):
        return {"changes": {documents.uri_of(path): each for path, each in changes.items()}}

    def versioned(path: str) -> Json:
        document = documents.at_path(path)
        return {"uri": documents.uri_of(path), "version": document.version if document else None}

    return {
        "documentChanges": [
            {"textDocument": versioned(path), "edits": each} for path, each in changes.items()
        ]
    }


def text_edits(server: KorakServer, file: Snapshot, edits: Iterable[Edit]) -> list[Json]:
    json_range = server.positions.json_range
    return [
        {"range": json_range(file.source, each.start, each.end), "newText": each.text}
        for each in sorted(edits, key=lambda each: (each.start, each.end))
    ]
