"""Rename. If it may miss a use, it is refused, or a warning comes with the edit."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from korak.ide.rename import Refusal, homes_of, prepare_rename, rename
from korak.ide.snapshot import Snapshot
from korak.reporting.messages import Message
from korak_server.diagnostics import Json
from korak_server.places import cursor, range_in, shown_path, workspace_edit
from korak_server.server import KorakServer

OLD_REVISION = Message(
    "This is an old version of the file. Rename in the file itself.",
    "Ovo je stara verzija datoteke. Preimenuj u samoj datoteci.",
)
OPEN_TWICE = Message(
    "{first} and {second} are one file, open twice. Close one of them, then rename.",
    "{first} i {second} su ista datoteka, otvorena dvaput. Zatvori jednu, pa preimenuj.",
)
OUTSIDE = Message(
    "This name comes from {file}, outside your project, where other programs may use it. "
    "Open that file and rename it there.",
    "Ovo ime dolazi iz datoteke {file}, izvan tvog projekta, gdje ga možda koriste i drugi "
    "programi. Otvori tu datoteku i preimenuj ga tamo.",
)
SEARCHED_NEARBY = Message(
    "Korak could look only at files near {folder}. If a program elsewhere uses this name, "
    "change it there yourself.",
    "Korak je mogao pregledati samo datoteke blizu foldera {folder}. Ako ovo ime koristi i neki "
    "drugi program, promijeni ga tamo ručno.",
)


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
    with _refusals_as_errors(server):
        server.scanner.complete()
        at = _start(server, params)
        return range_in(server, at[0], prepare_rename(*at).span) if at else None


def edit(server: KorakServer, params: types.RenameParams) -> Json | None:
    with _refusals_as_errors(server):
        server.scanner.complete()
        if (at := _start(server, params)) is None:
            return None
        edits = rename(*at, params.new_name)
        if homes := homes_of(*at, edits):
            _check_open_once(server, homes)
            _check_inside(server, homes)
            known = server.engine.disk_version
            unseen = server.scanner.complete_for(filter(os.path.isfile, homes))
            if known != server.engine.disk_version:
                edits = rename(Snapshot(server.engine, at[0].module), at[1], params.new_name)
            _check_open_once(server, [file.path for file in edits])
            if unseen:
                nearby = SEARCHED_NEARBY(folder=shown_path(server, unseen))
                server.tell(types.MessageType.Warning, nearby)
        return workspace_edit(server, edits)


def _start(
    server: KorakServer, params: types.PrepareRenameParams | types.RenameParams
) -> tuple[Snapshot, int] | None:
    document = server.documents.get(params.text_document.uri)
    if document and document.is_revision:
        raise Refusal(OLD_REVISION())
    return cursor(server, params.text_document, params.position)


def _check_open_once(server: KorakServer, paths: list[str]) -> None:
    """Two buffers of one file would be saved over each other."""
    for document in filter(None, map(server.documents.at_path, paths)):
        if twin := server.documents.twin_of(document):
            first, second = (shown_path(server, each.module.path) for each in (document, twin))
            raise Refusal(OPEN_TWICE(first=first, second=second))


def _check_inside(server: KorakServer, homes: list[str]) -> None:
    for path in homes if server.scanner.folders else ():
        if not server.scanner.covers(path) and not server.documents.at_path(path):
            raise Refusal(OUTSIDE(file=shown_path(server, path)))
