"""Has the client ask again for hints and colours when another file has changed them."""

from lsprotocol import types

from korak.analysis.project.graph import reached
from korak_server.host import Host
from korak_server.loop import PAUSE_SECONDS

_REFRESHES = {
    "inlay_hint": types.WORKSPACE_INLAY_HINT_REFRESH,
    "semantic_tokens": types.WORKSPACE_SEMANTIC_TOKENS_REFRESH,
}


class Repainting:
    def __init__(self, server: Host) -> None:
        self._server = server
        # None stands for a change on disk or in the settings.
        self._changed: set[str | None] = set()

    def changed(self, path: str | None) -> None:
        if path is None or len(self._server.documents) > 1:
            self._changed.add(path)
            self._server.loop.after(PAUSE_SECONDS, self._refresh)

    def _refresh(self) -> None:
        server, changed, self._changed = self._server, self._changed, set()
        if server.protocol.is_shut_down or not server.documents:
            return
        server.engine.settle()
        if any(path is None or self._concerns_another(path) for path in changed):
            for capability, method in _REFRESHES.items():
                if server.supports(f"workspace.{capability}.refresh_support"):
                    server.protocol.send_request(method)

    def _concerns_another(self, path: str) -> bool:
        """What an importer assigns changes what is known in the imported file, too."""
        graph = self._server.engine.graph
        related = reached(reached([path], graph.importers), graph.imports)
        return any(each != path and self._server.documents.at_path(each) for each in related)
