"""Definition, type definition, references and highlights."""

from __future__ import annotations

from collections.abc import Callable

from lsprotocol import types

from korak.ide import definitions, references, targets
from korak.ide.snapshot import Snapshot, Span
from korak_server.places import cursor, range_in
from korak_server.server import KorakServer

MOST_PLACES = 5_000

_HIGHLIGHT_KINDS = {
    targets.DECLARATION: types.DocumentHighlightKind.Write,
    targets.WRITE: types.DocumentHighlightKind.Write,
    targets.READ: types.DocumentHighlightKind.Read,
    references.KEYWORD: types.DocumentHighlightKind.Text,
}

Places = list[types.Location] | list[types.LocationLink] | None


def register(server: KorakServer) -> None:
    server.feature(types.TEXT_DOCUMENT_DEFINITION)(definition)
    server.feature(types.TEXT_DOCUMENT_TYPE_DEFINITION)(type_definition)
    server.feature(types.TEXT_DOCUMENT_REFERENCES)(find_references)
    server.feature(types.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT)(highlight)


def definition(server: KorakServer, params: types.DefinitionParams) -> Places:
    return _places(server, params, definitions.definitions, "definition")


def type_definition(server: KorakServer, params: types.TypeDefinitionParams) -> Places:
    return _places(server, params, definitions.type_definitions, "type_definition")


def _places(
    server: KorakServer,
    params: types.DefinitionParams | types.TypeDefinitionParams,
    find: Callable[[Snapshot, int], list[definitions.Link]],
    capability: str,
) -> Places:
    at = cursor(server, params.text_document, params.position)
    links = find(*at)[:MOST_PLACES] if at else []
    if not at or not links:
        return None
    if not server.supports(f"text_document.{capability}.link_support"):
        return [_location(server, each.file, each.name) for each in links]
    return [
        types.LocationLink(
            target_uri=server.documents.uri_of(each.file.path),
            target_range=range_in(server, each.file, each.whole),
            target_selection_range=range_in(server, each.file, each.name),
            origin_selection_range=range_in(server, at[0], each.origin),
        )
        for each in links
    ]


def find_references(server: KorakServer, params: types.ReferenceParams) -> list[types.Location]:
    server.scanner.complete()
    at = cursor(server, params.text_document, params.position)
    found = references.references(*at, params.context.include_declaration) if at else []
    return [_location(server, each.piece.snapshot, each.span) for each in found[:MOST_PLACES]]


def highlight(
    server: KorakServer, params: types.DocumentHighlightParams
) -> list[types.DocumentHighlight]:
    at = cursor(server, params.text_document, params.position)
    if at is None:
        return []
    return [
        types.DocumentHighlight(range_in(server, at[0], span), _HIGHLIGHT_KINDS[role])
        for span, role in references.highlights(*at)
    ]


def _location(server: KorakServer, file: Snapshot, span: Span) -> types.Location:
    return types.Location(server.documents.uri_of(file.path), range_in(server, file, span))
