"""The handlers. Each module has one topic and a `register(server)`."""

from __future__ import annotations

from korak_server.features import folders, lifecycle, pull_diagnostics, running, settings, sync
from korak_server.server import KorakServer

FEATURES = (lifecycle, settings, sync, folders, pull_diagnostics, running)


def create_server() -> KorakServer:
    server = KorakServer()
    for feature in FEATURES:
        feature.register(server)
    return server
