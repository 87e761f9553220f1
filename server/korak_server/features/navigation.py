"""Definition, type definition, implementation, references and highlights."""

from collections.abc import Callable

from lsprotocol import types

from korak.ide import definitions, implementations, references
from korak.ide.snapshot import Snapshot, Span
from korak.ide.targets import Access
from korak_server.places import cursor, range_in
from korak_server.server import KorakServer

MOST_PLACES = 5_000

_HIGHLIGHT_KINDS = {
    Access.DECLARATION: types.DocumentHighlightKind.Write,
    Access.WRITE: types.DocumentHighlightKind.Write,
    Access.READ: types.DocumentHighlightKind.Read,
    Access.KEYWORD: types.DocumentHighlightKind.Text,
}

Places = list[types.Location] | list[types.LocationLink] | None


def register(server: KorakServer) -> None:
    server.feature(types.TEXT_DOCUMENT_DEFINITION)(definition)
    server.feature(types.TEXT_DOCUMENT_TYPE_DEFINITION)(type_definition)
    server.feature(types.TEXT_DOCUMENT_IMPLEMENTATION)(implementation)
    server.feature(types.TEXT_DOCUMENT_REFERENCES)(find_references)
    server.feature(types.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT)(highlight)


def definition(server: KorakServer, params: types.DefinitionParams) -> Places:
    return _places(server, params, definitions.definitions, "definition")


def type_definition(server: KorakServer, params: types.TypeDefinitionParams) -> Places:
    return _places(server, params, definitions.type_definitions, "type_definition")


def implementation(server: KorakServer, params: types.ImplementationParams) -> Places:
    server.scanner.complete()
    return _places(server, params, implementations.implementations, "implementation")


def _places(
    server: KorakServer,
    params: types.DefinitionParams | types.TypeDefinitionParams | types.ImplementationParams,
    find: Callable[[Snapshot, int], list[definitions.Definition]],
    capability: str,
) -> Places:
    at = cursor(server, params.text_document, params.position)
    found = find(*at)[:MOST_PLACES] if at else []
    if not at or not found:
        return None
    if not server.supports(f"text_document.{capability}.link_support"):
        return [_location(server, each.file, each.name) for each in found]
    return [
        types.LocationLink(
            target_uri=server.documents.uri_of(each.file.path),
            target_range=range_in(server, each.file, each.whole),
            target_selection_range=range_in(server, each.file, each.name),
            origin_selection_range=range_in(server, at[0], each.origin),
        )
        for each in found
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
        types.DocumentHighlight(range_in(server, at[0], span), _HIGHLIGHT_KINDS[access])
        for span, access in references.highlights(*at)
    ]


def _location(server: KorakServer, file: Snapshot, span: Span) -> types.Location:
    return types.Location(server.documents.uri_of(file.path), range_in(server, file, span))
