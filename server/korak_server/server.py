"""The server object: the state that handlers share, and the life of the process."""

import os
import threading
import time
from functools import partial
from typing import Any, BinaryIO, NoReturn

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from korak import __version__
from korak.reporting.messages import Phrase, environment_locale
from korak_server.diagnostics import Diagnostics
from korak_server.documents import Documents
from korak_server.engine import Engine
from korak_server.loop import MainLoop
from korak_server.positions import Positions
from korak_server.protocol import KorakProtocol
from korak_server.repainting import Repainting
from korak_server.runs import Runs
from korak_server.scanner import Scanner
from korak_server.transport import MessageWriter, read_messages
from korak_server.unopened import Unopened
from korak_server.wire import lenient_converter

# How long messages that came before the end of input may still take.
LAST_MESSAGES_SECONDS = 3.0


class KorakServer(LanguageServer):
    """Use `documents` and `engine`; pygls's own `workspace` is never filled."""

    protocol: KorakProtocol

    def __init__(self) -> None:
        super().__init__(
            "korak", __version__, protocol_cls=KorakProtocol, converter_factory=lenient_converter
        )
        self.loop = MainLoop()
        self.engine = Engine()
        self.documents = Documents(self.engine)
        self.positions = Positions()
        self.diagnostics = Diagnostics(self)
        self.scanner = Scanner(self, self.diagnostics)
        self.unopened = Unopened(self, self.diagnostics, self.scanner)
        self.diagnostics.listeners += [self.unopened.changed, Repainting(self).changed]
        self.runs = Runs(self, self.diagnostics)
        self.client_locale = environment_locale()
        self.chosen_locale: str | None = None

    @property
    def locale(self) -> str:
        return self.chosen_locale or self.client_locale

    def supports(self, path: str) -> Any:
        """The client's capability at a path such as `workspace.configuration`, or None."""
        value: Any = self.client_capabilities
        for name in path.split("."):
            value = getattr(value, name, None)
        return value

    def tell(self, kind: types.MessageType, words: Phrase) -> None:
        self.window_show_message(types.ShowMessageParams(kind, words.render(self.locale)))

    def serve(self, from_client: BinaryIO, to_client: BinaryIO) -> NoReturn:
        self.protocol.set_writer(MessageWriter(to_client))
        threading.Thread(target=self._read, args=(from_client,), daemon=True).start()
        self.loop.run()

    def exit(self) -> NoReturn:
        """Safe from any thread, and waits for none."""
        self.runs.stop_all()
        os._exit(0 if self.protocol.is_shut_down else 1)

    def _read(self, from_client: BinaryIO) -> None:
        try:
            for body in read_messages(from_client):
                self.protocol.foresee(body)
                self.loop.post(partial(self.protocol.receive, body))
        finally:
            self.loop.post(self.exit)
            time.sleep(LAST_MESSAGES_SECONDS)
            self.exit()
