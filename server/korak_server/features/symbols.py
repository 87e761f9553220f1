"""The symbols of a document, and of the workspace."""

from __future__ import annotations

from lsprotocol import types

from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.project.module import Module
from korak.ide import symbols
from korak.ide.snapshot import Span
from korak_server.diagnostics import Json
from korak_server.server import KorakServer

MOST_IN_DOCUMENT = 10_000
MOST_IN_WORKSPACE = 200

_KINDS = {
    SymbolKind.VARIABLE: types.SymbolKind.Variable,
    SymbolKind.CONSTANT: types.SymbolKind.Constant,
    SymbolKind.FUNCTION: types.SymbolKind.Function,
    SymbolKind.CLASS: types.SymbolKind.Class,
    SymbolKind.RECORD: types.SymbolKind.Struct,
    symbols.METHOD: types.SymbolKind.Method,
    symbols.FIELD: types.SymbolKind.Field,
    symbols.CONSTRUCTOR: types.SymbolKind.Constructor,
}


def register(server: KorakServer) -> None:
    server.feature(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)(in_document)
    server.feature(types.WORKSPACE_SYMBOL)(in_workspace)


def in_document(server: KorakServer, params: types.DocumentSymbolParams) -> list[Json]:
    document = server.documents.get(params.text_document.uri)
    if document is None:
        return []
    module, writer = document.module, _Writer(server, "text_document.document_symbol")
    entries = symbols.outline(module)
    flat = list(symbols.flattened(entries))
    if len(flat) > MOST_IN_DOCUMENT:
        entries = symbols.outline(module, with_bodies=False)[:MOST_IN_DOCUMENT]
        flat = list(symbols.flattened(entries))[:MOST_IN_DOCUMENT]
    if server.supports("text_document.document_symbol.hierarchical_document_symbol_support"):
        return [writer.nested(module, entry) for entry in entries]
    return [writer.flat(module, entry, entry.span, container) for entry, container in flat]


def in_workspace(server: KorakServer, params: types.WorkspaceSymbolParams) -> list[Json]:
    writer = _Writer(server, "workspace.symbol")
    found = symbols.search(server.engine, params.query, MOST_IN_WORKSPACE)
    return [writer.flat(module, entry, entry.name_span, owner) for module, entry, owner in found]


class _Writer:
    def __init__(self, server: KorakServer, capability: str) -> None:
        self._server = server
        self._range = server.positions.json_range
        self._kinds = {kind: number.value for kind, number in _KINDS.items()}
        # The only one of ours that the protocol's first version lacks.
        known = server.supports(f"{capability}.symbol_kind.value_set")
        if not isinstance(known, list) or types.SymbolKind.Struct not in known:
            self._kinds[SymbolKind.RECORD] = types.SymbolKind.Interface.value

    def nested(self, module: Module, entry: symbols.Entry) -> Json:
        return {
            "name": entry.name,
            "kind": self._kinds[entry.kind],
            "detail": entry.detail,
            "range": self._range(module.source, *entry.span),
            "selectionRange": self._range(module.source, *entry.name_span),
            "children": [self.nested(module, child) for child in entry.children],
        }

    def flat(self, module: Module, entry: symbols.Entry, span: Span, container: str | None) -> Json:
        uri = self._server.documents.uri_of(module.path)
        return {
            "name": entry.name,
            "kind": self._kinds[entry.kind],
            "location": {"uri": uri, "range": self._range(module.source, *span)},
            **({"containerName": container} if container else {}),
        }
