"""The diagnostics of a document and of the workspace, offered only to clients that can pull."""

from concurrent.futures import Future

from lsprotocol import types

from korak.source.paths import canonical
from korak_server.diagnostics import SOURCE, Json
from korak_server.server import KorakServer
from korak_server.uris import file_path


def register(server: KorakServer) -> None:
    options = types.DiagnosticOptions(
        identifier=SOURCE, inter_file_dependencies=True, workspace_diagnostics=True
    )
    server.feature(types.TEXT_DOCUMENT_DIAGNOSTIC, options)(pull)
    server.feature(types.WORKSPACE_DIAGNOSTIC)(pull_unopened)


def pull(server: KorakServer, params: types.DocumentDiagnosticParams) -> Json:
    uri = params.text_document.uri
    if document := server.documents.get(uri):
        return {"kind": "full", "items": server.diagnostics.of(document)}
    # VS Code asks once more for a document that it has closed.
    path = file_path(uri)
    return {"kind": "full", "items": server.unopened.of(canonical(path)) if path else []}


def pull_unopened(server: KorakServer, params: types.WorkspaceDiagnosticParams) -> Future[Json]:
    return server.unopened.pull({each.uri: each.value for each in params.previous_result_ids})
