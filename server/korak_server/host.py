"""What diagnostics, runs, the scanner and progress need of the server that holds them."""

from typing import Any, Protocol

from korak_server.documents import Documents
from korak_server.engine import Engine
from korak_server.loop import MainLoop
from korak_server.positions import Positions
from korak_server.protocol import KorakProtocol


class Host(Protocol):
    """`KorakServer` is the real one. It imports its parts, so they must not import it."""

    protocol: KorakProtocol
    loop: MainLoop
    engine: Engine
    documents: Documents
    positions: Positions

    @property
    def locale(self) -> str: ...

    def supports(self, path: str) -> Any: ...
