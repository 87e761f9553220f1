"""The call hierarchy. An item is found again by the place of its name."""

import os
from itertools import islice

from lsprotocol import types

from korak.analysis.binding.scoping import SymbolKind
from korak.ide import call_hierarchy as calls
from korak.ide.call_hierarchy import Routine
from korak.ide.kinds import MemberKind, PathKind
from korak.ide.snapshot import Snapshot, Span
from korak_server.features.navigation import MOST_PLACES
from korak_server.places import cursor, range_in
from korak_server.server import KorakServer
from korak_server.uris import file_path

# All are among the kinds that every client knows.
_KINDS = {
    PathKind.FILE: types.SymbolKind.File,
    SymbolKind.FUNCTION: types.SymbolKind.Function,
    MemberKind.METHOD: types.SymbolKind.Method,
    SymbolKind.CLASS: types.SymbolKind.Class,
    SymbolKind.RECORD: types.SymbolKind.Interface,
}


def register(server: KorakServer) -> None:
    server.feature(types.TEXT_DOCUMENT_PREPARE_CALL_HIERARCHY)(prepare)
    server.feature(types.CALL_HIERARCHY_INCOMING_CALLS)(incoming)
    server.feature(types.CALL_HIERARCHY_OUTGOING_CALLS)(outgoing)


def prepare(
    server: KorakServer, params: types.CallHierarchyPrepareParams
) -> list[types.CallHierarchyItem] | None:
    at = cursor(server, params.text_document, params.position)
    return [_item(server, each) for each in (calls.routines_at(*at) if at else ())] or None


def incoming(
    server: KorakServer, params: types.CallHierarchyIncomingCallsParams
) -> list[types.CallHierarchyIncomingCall]:
    server.scanner.complete()
    routine = _routine(server, params.item)
    found = calls.incoming_calls(routine) if routine else {}
    return [
        types.CallHierarchyIncomingCall(_item(server, caller), _ranges(server, caller, spans))
        for caller, spans in islice(found.items(), MOST_PLACES)
    ]


def outgoing(
    server: KorakServer, params: types.CallHierarchyOutgoingCallsParams
) -> list[types.CallHierarchyOutgoingCall]:
    routine = _routine(server, params.item)
    if routine is None:
        return []
    return [
        types.CallHierarchyOutgoingCall(_item(server, called), _ranges(server, routine, spans))
        for called, spans in islice(calls.outgoing_calls(routine).items(), MOST_PLACES)
    ]


def _ranges(server: KorakServer, caller: Routine, spans: list[Span]) -> list[types.Range]:
    return [range_in(server, caller.file, span) for span in spans[:MOST_PLACES]]


def _item(server: KorakServer, routine: Routine) -> types.CallHierarchyItem:
    file = routine.file
    return types.CallHierarchyItem(
        name=routine.name,
        kind=_KINDS[routine.kind],
        uri=server.documents.uri_of(file.path),
        range=range_in(server, file, routine.span),
        selection_range=range_in(server, file, routine.name_span),
        detail=routine.owner or os.path.basename(file.path),
    )


def _routine(server: KorakServer, item: types.CallHierarchyItem) -> Routine | None:
    """Finds the routine of an item that the client sends back; None if an edit has moved it."""
    document, path = server.documents.get(item.uri), file_path(item.uri)
    module = document.module if document else server.engine.get(path) if path else None
    if module is None:
        return None
    file = Snapshot(server.engine, module)
    if item.kind == _KINDS[PathKind.FILE]:
        return calls.file_routine(file)
    offset = server.positions.offset(file.source, item.selection_range.start)
    return next((each for each in calls.routines_at(file, offset) if each.name == item.name), None)
