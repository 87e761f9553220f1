"""Folding ranges, selection ranges and the links on imports."""

from lsprotocol import types

from korak.ide import folding
from korak.ide.links import links
from korak.ide.selection import selections
from korak.ide.snapshot import Snapshot
from korak_server.diagnostics import Json
from korak_server.places import snapshot_of
from korak_server.server import KorakServer

MOST_FOLDS = 5000


def register(server: KorakServer) -> None:
    server.feature(types.TEXT_DOCUMENT_FOLDING_RANGE)(folding_ranges)
    server.feature(types.TEXT_DOCUMENT_SELECTION_RANGE)(selection_ranges)
    server.feature(types.TEXT_DOCUMENT_DOCUMENT_LINK)(document_links)


def folding_ranges(server: KorakServer, params: types.FoldingRangeParams) -> list[Json]:
    document = server.documents.get(params.text_document.uri)
    if document is None:
        return []
    source, found = document.module.source, []
    lines_only = server.supports("text_document.folding_range.line_folding_only")
    kinds = server.supports("text_document.folding_range.folding_range_kind.value_set")
    for fold in document.folding.folds(Snapshot(server.engine, document.module)):
        line, character = server.positions.line_and_character(source, fold.start)
        item: Json = {"startLine": line, "endLine": folding.last_hidden_line(source, fold)}
        if not lines_only:
            end = server.positions.line_and_character(source, fold.end)
            item.update(startCharacter=character, endLine=end[0], endCharacter=end[1])
        if fold.kind and (not isinstance(kinds, list) or fold.kind in kinds):
            item["kind"] = fold.kind
        if item["endLine"] > line:
            found.append(item)
    limit = server.supports("text_document.folding_range.range_limit")
    limit = limit if isinstance(limit, int) and limit > 0 else MOST_FOLDS
    if len(found) > limit:
        longest = sorted(found, key=lambda each: each["startLine"] - each["endLine"])[:limit]
        return sorted(longest, key=lambda each: each["startLine"])
    return found


def selection_ranges(server: KorakServer, params: types.SelectionRangeParams) -> list[Json]:
    snapshot, found = snapshot_of(server, params.text_document.uri), []
    if snapshot is None:
        return []
    for position in params.positions:
        item: Json = {}
        for span in selections(snapshot, server.positions.offset(snapshot.source, position))[::-1]:
            parent = {"parent": item} if item else {}
            item = {"range": server.positions.json_range(snapshot.source, *span), **parent}
        found.append(item)
    return found


def document_links(server: KorakServer, params: types.DocumentLinkParams) -> list[Json]:
    snapshot = snapshot_of(server, params.text_document.uri)
    if snapshot is None:
        return []
    return [
        {
            "range": server.positions.json_range(snapshot.source, *link.span),
            "target": server.documents.uri_of(link.path),
        }
        for link in links(snapshot)
    ]
