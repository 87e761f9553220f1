"""The engine's workspace, for a process that must go on after a fault."""

import logging

from korak.analysis.project.module import Module
from korak.analysis.project.workspace import Workspace

logger = logging.getLogger(__name__)


class Engine(Workspace):
    def __init__(self) -> None:
        super().__init__()
        # The paths of open texts that show a file as it once was.
        self.revisions: set[str] = set()

    def importers(self, module: Module) -> list[Module]:
        return [each for each in super().importers(module) if each.path not in self.revisions]

    def settle(self) -> None:
        """Links the changed files. One that crashes Korak is dropped, so the others still work."""
        for module in list(self._unsettled.values()):
            try:
                self.link(module)
            except Exception:
                logger.exception("Could not analyse %s", module.path)
                self.forget(module.path)
