"""The handlers. Each module has one topic and a `register(server)`."""

from korak_server.features import (
    actions,
    assistance,
    call_hierarchy,
    completion,
    explanations,
    folders,
    formatting,
    javascript,
    lifecycle,
    moving,
    navigation,
    pull_diagnostics,
    renaming,
    running,
    semantic_tokens,
    settings,
    structure,
    symbols,
    sync,
)
from korak_server.server import KorakServer

FEATURES = (
    lifecycle,
    settings,
    sync,
    folders,
    pull_diagnostics,
    running,
    formatting,
    symbols,
    structure,
    semantic_tokens,
    actions,
    navigation,
    renaming,
    moving,
    call_hierarchy,
    completion,
    assistance,
    explanations,
    javascript,
)


def create_server() -> KorakServer:
    server = KorakServer()
    for feature in FEATURES:
        feature.register(server)
    return server
