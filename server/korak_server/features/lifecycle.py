"""From `initialize` to `exit`, and the dispatch of commands."""

from typing import Any

from lsprotocol import types
from pygls.capabilities import ServerCapabilitiesBuilder
from pygls.exceptions import JsonRpcInvalidParams

from korak.reporting.messages import Message, locale_of
from korak_server.capabilities import client_capabilities
from korak_server.features import folders, settings
from korak_server.positions import Positions
from korak_server.server import KorakServer
from korak_server.watchdog import watch_process

UNKNOWN_COMMAND = Message("There is no command {name}", "Ne postoji naredba {name}")


def register(server: KorakServer) -> None:
    server.feature(types.INITIALIZE)(initialize)
    server.feature(types.INITIALIZED)(initialized)
    server.feature(types.WORKSPACE_EXECUTE_COMMAND)(execute_command)
    server.feature(types.SHUTDOWN)(shutdown)
    server.feature(types.EXIT)(leave)


def initialize(server: KorakServer, params: dict[str, Any]) -> types.InitializeResult:
    protocol = server.protocol
    protocol.client_capabilities = client_capabilities(params.get("capabilities"))
    server.positions = Positions.negotiate(server.supports("general.position_encodings"))
    server.diagnostics.pulled = bool(server.supports("text_document.diagnostic"))
    if isinstance(tag := params.get("locale"), str) and tag:
        server.client_locale = locale_of(tag)
    settings.apply(server, params.get("initializationOptions"))
    folders.take_folders(server, params)
    if isinstance(process_id := params.get("processId"), int):
        watch_process(process_id, server.exit)

    features = set(protocol.fm.features)
    if not server.diagnostics.pulled:
        features.remove(types.TEXT_DOCUMENT_DIAGNOSTIC)
    options = dict(protocol.fm.feature_options)
    if not server.supports("text_document.code_action.code_action_literal_support"):
        del options[types.TEXT_DOCUMENT_CODE_ACTION]
    protocol.server_capabilities = ServerCapabilitiesBuilder(
        protocol.client_capabilities,
        features,
        options,
        list(protocol.fm.commands),
        types.TextDocumentSyncKind.Incremental,
        position_encoding=server.positions.encoding,
    ).build()  # type: ignore[no-untyped-call]
    return types.InitializeResult(protocol.server_capabilities, protocol.server_info)


def initialized(server: KorakServer, params: object) -> None:
    settings.start(server)
    folders.start(server)


def execute_command(server: KorakServer, params: types.ExecuteCommandParams) -> Any:
    """A command gets its arguments as plain JSON, and checks them itself."""
    command = server.protocol.fm.commands.get(params.command)
    if command is None:
        raise JsonRpcInvalidParams(UNKNOWN_COMMAND(name=params.command).render(server.locale))
    return command(*(params.arguments or ()))


def shutdown(server: KorakServer, params: object) -> None:
    server.protocol.cancel_unanswered()


def leave(server: KorakServer, params: object) -> None:
    server.exit()
