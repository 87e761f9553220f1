"""Follows the editor's texts. Nothing is analysed here."""

from lsprotocol import types

from korak_server.server import KorakServer


def register(server: KorakServer) -> None:
    server.feature(types.TEXT_DOCUMENT_DID_OPEN)(opened)
    server.feature(types.TEXT_DOCUMENT_DID_CHANGE)(changed)
    server.feature(types.TEXT_DOCUMENT_DID_CLOSE)(closed)
    server.feature(types.TEXT_DOCUMENT_DID_SAVE)(saved)


def opened(server: KorakServer, params: types.DidOpenTextDocumentParams) -> None:
    _close(server, params.text_document.uri)
    if document := server.documents.open(params.text_document):
        server.diagnostics.edited(document)
        server.scanner.rescan()


def changed(server: KorakServer, params: types.DidChangeTextDocumentParams) -> None:
    if document := server.documents.get(params.text_document.uri):
        document.apply(params.content_changes, server.positions)
        document.version = params.text_document.version
        server.diagnostics.edited(document)


def closed(server: KorakServer, params: types.DidCloseTextDocumentParams) -> None:
    _close(server, params.text_document.uri)


def saved(server: KorakServer, params: types.DidSaveTextDocumentParams) -> None:
    if not server.scanner.is_watched:
        server.scanner.rescan()


def _close(server: KorakServer, uri: str) -> None:
    if document := server.documents.get(uri):
        server.documents.close(document)
        server.diagnostics.closed(document)
