"""The client's `korak` settings, whether it sends them or waits to be asked."""

from __future__ import annotations

from concurrent.futures import Future
from typing import Any

from lsprotocol import types

from korak.reporting.messages import LOCALES
from korak_server.server import KorakServer

SECTION = "korak"


def register(server: KorakServer) -> None:
    server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)(changed)


def changed(server: KorakServer, params: types.DidChangeConfigurationParams) -> None:
    if isinstance(params.settings, dict) and SECTION in params.settings:
        apply(server, params.settings)
    else:
        request(server)


def start(server: KorakServer) -> None:
    request(server)
    # Some clients tell of changes only when asked to.
    if server.supports("workspace.did_change_configuration.dynamic_registration"):
        method = types.WORKSPACE_DID_CHANGE_CONFIGURATION
        registration = types.Registration(method, method, {"section": SECTION})
        server.client_register_capability(types.RegistrationParams([registration]))


def request(server: KorakServer) -> None:
    def answered(answer: Future[Any]) -> None:
        sections = None if answer.cancelled() else answer.result()
        if isinstance(sections, list) and sections:
            apply(server, sections[0])

    if server.supports("workspace.configuration"):
        params = types.ConfigurationParams([types.ConfigurationItem(section=SECTION)])
        server.workspace_configuration(params).add_done_callback(answered)


def apply(server: KorakServer, settings: object) -> None:
    """Takes our section, or an object that holds it. Without a language, nothing changes."""
    section = settings.get(SECTION, settings) if isinstance(settings, dict) else None
    language = section.get("language") if isinstance(section, dict) else None
    if language is None:
        return
    before = server.locale
    server.chosen_locale = language if language in LOCALES else None
    if server.locale != before:
        server.diagnostics.refresh_all()
        if server.supports("workspace.code_lens.refresh_support"):
            server.workspace_code_lens_refresh(None)
