"""Rename. A refusal is an error reply, which the editor shows to the user."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from korak.ide.rename import Refusal, prepare_rename, rename
from korak_server.features.navigation import cursor, range_in
from korak_server.server import KorakServer


def register(server: KorakServer) -> None:
    server.feature(types.TEXT_DOCUMENT_PREPARE_RENAME)(prepare)
    server.feature(types.TEXT_DOCUMENT_RENAME)(edit)


@contextmanager
def _refusals_as_errors(server: KorakServer) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        message = refusal.reason.render(server.locale)
        raise JsonRpcException(message, types.LSPErrorCodes.RequestFailed) from None


def prepare(server: KorakServer, params: types.PrepareRenameParams) -> types.Range | None:
    server.index.complete()
    at = cursor(server, params.text_document, params.position)
    with _refusals_as_errors(server):
        return range_in(server, at[0], prepare_rename(*at).span) if at else None


def edit(server: KorakServer, params: types.RenameParams) -> types.WorkspaceEdit | None:
    server.index.complete()
    at = cursor(server, params.text_document, params.position)
    if at is None:
        return None
    with _refusals_as_errors(server):
        found = rename(*at, params.new_name)
    changes = {
        file.path: [
            types.TextEdit(range_in(server, file, (each.start, each.end)), each.text)
            for each in edits
        ]
        for file, edits in found.items()
    }
    uri_of = server.documents.uri_of
    if not server.supports("workspace.workspace_edit.document_changes"):
        return types.WorkspaceEdit(changes={uri_of(path): each for path, each in changes.items()})
    versions = {each.module.path: each.version for each in server.documents}
    return types.WorkspaceEdit(
        document_changes=[
            types.TextDocumentEdit(
                types.OptionalVersionedTextDocumentIdentifier(uri_of(path), versions.get(path)),
                edits,
            )
            for path, edits in changes.items()
        ]
    )
