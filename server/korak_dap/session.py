"""One run of a program. Its thread answers the requests that come while it is stopped."""

from __future__ import annotations

import io
import os
import threading
from collections.abc import Callable
from functools import partial
from queue import SimpleQueue

from korak.debugging.debugger import Debugger, Motion, Reason, Stop
from korak.execution.advice import add_advice
from korak.execution.program import run as run_program
from korak.reporting.headlines import INTERNAL, OUT_OF_MEMORY
from korak.reporting.messages import Message
from korak.reporting.render import render_report
from korak.reporting.reports import Report
from korak.runtime.console import Console
from korak_dap.connection import THREAD, Arguments, Connection, Json, Refused, Request
from korak_dap.launch import Launch
from korak_dap.streams import Keyboard, Outbox, Output
from korak_dap.views import View

MOTIONS = {
    "continue": Motion.CONTINUE,
    "next": Motion.OVER,
    "stepIn": Motion.INTO,
    "stepOut": Motion.OUT,
    "stepBack": Motion.BACK,
    "reverseContinue": Motion.REVERSE,
}
_QUESTIONS: dict[str, Callable[[View, Arguments], Json]] = {
    "stackTrace": View.stack_trace,
    "scopes": View.scopes,
    "variables": View.variables,
    "evaluate": View.evaluate,
    "korak/inlineValues": View.inline_values,
}
WHILE_STOPPED = frozenset({*MOTIONS, *_QUESTIONS, "exceptionInfo"})

NOT_STOPPED = Message("The program is not paused", "Program nije pauziran")
NO_ERROR = Message("The program has not stopped at an error", "Program nije stao zbog greške")


class Session:
    def __init__(self, launch: Launch, connection: Connection) -> None:
        self.launch, self._connection = launch, connection
        self.debugger = Debugger(launch.language, self._on_stop)
        self.outbox, self.keyboard = Outbox(connection), Keyboard(connection)
        self._lock, self._is_stopped = threading.Lock(), False
        self._requests: SimpleQueue[Request] = SimpleQueue()
        self._last_id = 0

    def text_of(self, path: str) -> str:
        """The text that is running, even if the file has been changed since."""
        recording = self.debugger.recording
        if recording.globals and (file := recording.program.files.get(path)):
            return file.source.text
        return self.launch.text if path == self.launch.path else self.launch.text_of(path)

    def submit(self, request: Request) -> None:
        """Hands a request from the listening thread to the program's, if that is stopped."""
        with self._lock:
            if self._is_stopped:
                self._requests.put(request)
                return
        self._connection.refuse(request, Refused(NOT_STOPPED()))

    def pause(self) -> None:
        with self._lock:
            if not self._is_stopped:
                self.debugger.pause()

    def run(self) -> int:
        launch, locale = self.launch, self._connection.locale
        stdin = self.keyboard if launch.asks_for_input else io.StringIO(launch.stdin)
        stdout, stderr = Output(self.outbox, "stdout"), Output(self.outbox, "stderr")
        console = Console(stdin, stdout, stderr, locale=locale)

        def report(report: Report) -> None:
            add_advice(report, launch.language, open_files=launch.texts)
            console.write_error(render_report(report, locale=locale, colour=False))

        path, text, texts = launch.path, launch.text, launch.texts
        try:
            os.chdir(launch.folder)
            if launch.no_debug:
                return run_program(path, text, launch.language, console, report, open_files=texts)
            return self.debugger.run(
                path, text, console, report, stop_on_entry=launch.stop_on_entry, open_files=texts
            )
        except MemoryError:
            failure = OUT_OF_MEMORY()
        except Exception as error:
            failure = INTERNAL(kind=repr(error))
        console.write_error(failure.render(locale) + "\n")
        return 1

    def _on_stop(self, first: Stop) -> None:
        stop: Stop | None = first
        self._is_stopped = True
        while stop:
            self._announce(stop)
            view = View(self.debugger, self.launch, self._connection, self._last_id)
            request = self._answer_until_motion(view)
            self._last_id = view.last_id
            stop = self._move(request)

    def _move(self, request: Request) -> Stop | None:
        """The reply goes out last, so that a `pause` which follows it finds the program running."""
        stop = self.debugger.move(MOTIONS[request.command])
        with self._lock:
            self._is_stopped = stop is not None
        body = {"allThreadsContinued": True} if request.command == "continue" else None
        self._connection.answer(request, lambda _: body)
        while stop is None and not self._requests.empty():
            self._connection.refuse(self._requests.get(), Refused(NOT_STOPPED()))
        return stop

    def _answer_until_motion(self, view: View) -> Request:
        while (request := self._requests.get()).command not in MOTIONS:
            if question := _QUESTIONS.get(request.command):
                self._connection.answer(request, partial(question, view))
            else:
                self._connection.answer(request, self._exception_info)
        return request

    def _announce(self, stop: Stop) -> None:
        if stop.notice:
            self.outbox.add("console", stop.notice.render(self._connection.locale) + "\n")
        self.outbox.flush()
        about = {"reason": stop.reason.name.lower()}
        if stop.reason is Reason.ERROR and (failure := self.debugger.failure):
            locale = self._connection.locale
            about["reason"] = "exception"
            about["description"] = failure.diagnostic.headline(failure.source, locale)
            about["text"] = failure.diagnostic.full_text(failure.source, locale)
        self._connection.event("stopped", threadId=THREAD, allThreadsStopped=True, **about)

    def _exception_info(self, arguments: Arguments) -> Json:
        failure = self.debugger.failure
        if failure is None or not self.debugger.is_at_failure:
            raise Refused(NO_ERROR())
        return {
            "exceptionId": failure.error_class or failure.diagnostic.code,
            "description": failure.diagnostic.full_text(failure.source, self._connection.locale),
            "breakMode": "unhandled",
        }
