"""Rename. A refusal is an error reply, which the editor shows to the user."""

from collections.abc import Iterator
from contextlib import contextmanager

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from korak.ide.rename import Refusal, prepare_rename, rename
from korak_server.diagnostics import Json
from korak_server.places import cursor, range_in, workspace_edit
from korak_server.server import KorakServer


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
    server.scanner.complete()
    at = cursor(server, params.text_document, params.position)
    with _refusals_as_errors(server):
        return range_in(server, at[0], prepare_rename(*at).span) if at else None


def edit(server: KorakServer, params: types.RenameParams) -> Json | None:
    server.scanner.complete()
    at = cursor(server, params.text_document, params.position)
    if at is None:
        return None
    with _refusals_as_errors(server):
        return workspace_edit(server, rename(*at, params.new_name))
