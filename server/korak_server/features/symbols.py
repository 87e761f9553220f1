"""The symbols of a document, and of the workspace."""

from lsprotocol import types

from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.project.module import Module
from korak.ide import symbols
from korak.ide.kinds import MemberKind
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
    SymbolKind.TRAIT: types.SymbolKind.Interface,
    SymbolKind.RECORD: types.SymbolKind.Struct,
    MemberKind.METHOD: types.SymbolKind.Method,
    MemberKind.FIELD: types.SymbolKind.Field,
    MemberKind.CONSTRUCTOR: types.SymbolKind.Constructor,
}


def register(server: KorakServer) -> None:
    server.feature(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)(in_document)
    server.feature(types.WORKSPACE_SYMBOL)(in_workspace)


def in_document(server: KorakServer, params: types.DocumentSymbolParams) -> list[Json]:
    document = server.documents.get(params.text_document.uri)
    if document is None:
        return []
    module, encoder = document.module, _SymbolEncoder(server, "text_document.document_symbol")
    rows = symbols.outline(module)
    flat = list(symbols.flattened(rows))
    if len(flat) > MOST_IN_DOCUMENT:
        rows = symbols.outline(module, with_bodies=False)[:MOST_IN_DOCUMENT]
        flat = list(symbols.flattened(rows))[:MOST_IN_DOCUMENT]
    if server.supports("text_document.document_symbol.hierarchical_document_symbol_support"):
        return [encoder.nested(module, row) for row in rows]
    return [encoder.flat(module, row, row.span, container) for row, container in flat]


def in_workspace(server: KorakServer, params: types.WorkspaceSymbolParams) -> list[Json]:
    encoder = _SymbolEncoder(server, "workspace.symbol")
    server.scanner.complete()
    engine = server.engine
    current = [each for each in engine.modules.values() if each.path not in engine.revisions]
    found = symbols.search(current, params.query, MOST_IN_WORKSPACE)
    return [encoder.flat(module, row, row.name_span, owner) for module, row, owner in found]


class _SymbolEncoder:
    def __init__(self, server: KorakServer, capability: str) -> None:
        self._server = server
        self._range = server.positions.json_range
        self._kinds = {kind: number.value for kind, number in _KINDS.items()}
        # Old clients know all of our kinds except Struct.
        known = server.supports(f"{capability}.symbol_kind.value_set")
        if not isinstance(known, list) or types.SymbolKind.Struct not in known:
            self._kinds[SymbolKind.RECORD] = types.SymbolKind.Interface.value

    def nested(self, module: Module, row: symbols.OutlineRow) -> Json:
        return {
            "name": row.name,
            "kind": self._kinds[row.kind],
            "detail": row.detail,
            "range": self._range(module.source, *row.span),
            "selectionRange": self._range(module.source, *row.name_span),
            "children": [self.nested(module, child) for child in row.children],
        }

    def flat(
        self, module: Module, row: symbols.OutlineRow, span: Span, container: str | None
    ) -> Json:
        uri = self._server.documents.uri_of(module.path)
        return {
            "name": row.name,
            "kind": self._kinds[row.kind],
            "location": {"uri": uri, "range": self._range(module.source, *span)},
            **({"containerName": container} if container else {}),
        }
