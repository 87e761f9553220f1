"""A progress bar in the editor, for clients that can show one."""

from concurrent.futures import Future
from itertools import count
from typing import Any

from lsprotocol import types

from korak.reporting.messages import Phrase
from korak_server.host import Host

_numbers = count(1)


class Progress:
    """Nothing is sent until the client has accepted the token."""

    def __init__(self, server: Host, title: Phrase) -> None:
        self._server = server
        self._title = title
        self._token = f"korak-{next(_numbers)}"
        self._percentage = 0
        self._has_begun = self._has_ended = False
        if server.supports("window.work_done_progress"):
            params = types.WorkDoneProgressCreateParams(self._token)
            answer = server.protocol.send_request(types.WINDOW_WORK_DONE_PROGRESS_CREATE, params)
            answer.add_done_callback(self._begin)

    def report(self, done: int, total: int) -> None:
        percentage = 100 * done // total
        if percentage > self._percentage:
            self._percentage = percentage
            self._send(kind="report", percentage=percentage, message=f"{done}/{total}")

    def end(self) -> None:
        self._has_ended = True
        self._send(kind="end")

    def _begin(self, answer: Future[Any]) -> None:
        self._has_begun = not answer.cancelled()
        title = self._title.render(self._server.locale)
        self._send(kind="begin", title=title, percentage=self._percentage)
        if self._has_ended:
            self.end()

    def _send(self, **value: object) -> None:
        if self._has_begun:
            self._server.protocol.notify(types.PROGRESS, {"token": self._token, "value": value})
