"""`textDocument/diagnostic`, offered only to clients that can pull."""

from lsprotocol import types

from korak_server.diagnostics import SOURCE, Json
from korak_server.server import KorakServer


def register(server: KorakServer) -> None:
    options = types.DiagnosticOptions(
        identifier=SOURCE, inter_file_dependencies=True, workspace_diagnostics=False
    )
    server.feature(types.TEXT_DOCUMENT_DIAGNOSTIC, options)(pull)


def pull(server: KorakServer, params: types.DocumentDiagnosticParams) -> Json:
    document = server.documents.get(params.text_document.uri)
    return {"kind": "full", "items": server.diagnostics.of(document) if document else []}
