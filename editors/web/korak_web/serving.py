"""The language server, driven by a worker's events."""

import gc
from collections.abc import Callable
from functools import partial

from korak_server.features import create_server


class _Writer:
    def __init__(self, send: Callable[[str], None]) -> None:
        self._send = send

    def write(self, data: bytes) -> None:
        self._send(data.decode())

    def close(self) -> None:
        """The page ends the worker itself."""


class Server:
    """The worker calls `turn` after each message, and again after the seconds that it gives."""

    def __init__(self, send: Callable[[str], None]) -> None:
        self._server = create_server()
        self._server.protocol.set_writer(_Writer(send))
        self.turn = self._server.loop.turn
        gc.freeze()

    def receive(self, message: str) -> None:
        protocol, body = self._server.protocol, message.encode()
        protocol.foresee(body)
        self._server.loop.post(partial(protocol.receive, body))
