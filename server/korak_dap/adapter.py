"""Reads the client's requests, and starts the program once it is launched and configured."""

from __future__ import annotations

import os
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import NoReturn

from korak.reporting.messages import Message, locale_of
from korak.runtime.errors import STOPPED_STATUS
from korak_dap.breakpoints import Breakpoints
from korak_dap.connection import BAD_ARGUMENT, THREAD, Arguments, Connection, Json, Refused, Request
from korak_dap.launch import Launch
from korak_dap.session import MOTIONS, NOT_STOPPED, WHILE_STOPPED, Session

FLUSH_SECONDS = 0.05
CAPABILITIES = (
    "supportsConfigurationDoneRequest",
    "supportsConditionalBreakpoints",
    "supportsEvaluateForHovers",
    "supportsClipboardContext",
    "supportsStepBack",
    "supportsExceptionInfoRequest",
    "supportsDelayedStackTraceLoading",
)

UNKNOWN_COMMAND = Message(
    "Korak does not support the request `{command}`", "Korak ne podržava zahtjev `{command}`"
)
NOT_LAUNCHED = Message("No program has been launched", "Nijedan program nije pokrenut")
LAUNCHED = Message("A program has been launched already", "Program je već pokrenut")
NOT_DEBUGGED = Message(
    "A program that runs without debugging cannot be paused",
    "Program koji se izvršava bez praćenja ne može se pauzirati",
)


class Adapter:
    def __init__(self, connection: Connection) -> None:
        self._connection, self._breakpoints = connection, Breakpoints(connection)
        self._session: Session | None = None
        self._is_configured = False
        self._may_start = threading.Event()
        # Never released, so that only one thread announces the end.
        self._ending = threading.Lock()
        self._handlers: dict[str, Callable[[Arguments], Json | None]] = {
            "initialize": self._initialize,
            "launch": self._launch,
            "setBreakpoints": lambda arguments: self._breakpoints.set(arguments, self._session),
            "setExceptionBreakpoints": lambda _: None,
            "configurationDone": self._configured,
            "threads": self._threads,
            "pause": self._pause,
            "korak/input": self._input,
            "korak/start": self._release,
            "disconnect": lambda _: None,
        }

    def serve(self) -> NoReturn:
        """The program gets the main thread, where a signal can interrupt a native operation."""
        threading.Thread(target=self._listen, daemon=True).start()
        threading.Thread(target=self._watch, args=(os.getppid(),), daemon=True).start()
        self._may_start.wait()
        assert self._session is not None
        self._end(self._session.run())
        while True:
            time.sleep(60)

    def _listen(self) -> NoReturn:
        try:
            for request in self._connection.requests():
                self._dispatch(request)
        finally:
            os._exit(0)

    def _watch(self, parent: int) -> NoReturn:
        # A fork of the client can hold the pipe open, so the client's id is watched as well.
        while os.name == "nt" or os.getppid() == parent:
            time.sleep(FLUSH_SECONDS)
            if self._session:
                with suppress(MemoryError):
                    self._session.outbox.flush()
        os._exit(1)

    def _dispatch(self, request: Request) -> None:
        command, connection = request.command, self._connection
        try:
            if command in (*MOTIONS, "pause", "stackTrace", "exceptionInfo"):
                _check_thread(request.arguments)
            if command in WHILE_STOPPED and self._session:
                self._session.submit(request)
                return
            if command not in self._handlers:
                known = command in WHILE_STOPPED
                raise Refused(NOT_STOPPED() if known else UNKNOWN_COMMAND(command=command))
        except Refused as refused:
            connection.refuse(request, refused)
            return
        if connection.answer(request, self._handlers[command]):
            self._after_reply(command)

    def _after_reply(self, command: str) -> None:
        if command == "initialize":
            self._connection.event("initialized")
        elif command == "launch" and self._session:
            self._breakpoints.hand_to(self._session)
        elif command == "pause" and self._session:
            self._session.pause()
        elif command == "disconnect":
            self._end(STOPPED_STATUS)
            os._exit(0)
        launch = self._session.launch if self._session else None
        if launch and not launch.is_held and (self._is_configured or launch.no_debug):
            self._may_start.set()

    def _end(self, status: int) -> None:
        if self._session and self._ending.acquire(blocking=False):
            self._session.outbox.flush()
            self._connection.event("exited", exitCode=status)
            self._connection.event("terminated")

    def _initialize(self, arguments: Arguments) -> Json:
        connection = self._connection
        if locale := arguments.get("locale", str, ""):
            connection.locale = locale_of(locale)
        connection.first_line = int(arguments.get("linesStartAt1", bool, True))
        connection.first_column = int(arguments.get("columnsStartAt1", bool, True))
        connection.uses_uris = arguments.get("pathFormat", str, "") == "uri"
        return dict.fromkeys(CAPABILITIES, True)

    def _launch(self, arguments: Arguments) -> None:
        if self._session:
            raise Refused(LAUNCHED())
        self._session = Session(Launch(arguments, self._connection), self._connection)

    def _configured(self, arguments: Arguments) -> None:
        self._is_configured = True

    def _launched(self) -> Session:
        if self._session is None:
            raise Refused(NOT_LAUNCHED())
        return self._session

    def _threads(self, arguments: Arguments) -> Json:
        name = os.path.basename(self._session.launch.path) if self._session else "Korak"
        return {"threads": [{"id": THREAD, "name": name}]}

    def _pause(self, arguments: Arguments) -> None:
        if self._launched().launch.no_debug:
            raise Refused(NOT_DEBUGGED())

    def _release(self, arguments: Arguments) -> None:
        self._launched().launch.is_held = False

    def _input(self, arguments: Arguments) -> None:
        ends = arguments.values.get("text") is None
        self._launched().keyboard.typed.put(None if ends else arguments.get("text", str))


def _check_thread(arguments: Arguments) -> None:
    if arguments.get("threadId", int) != THREAD:
        raise Refused(BAD_ARGUMENT(name="threadId"))
