"""Requests, responses and events on a pair of byte streams, and the client's conventions."""

from __future__ import annotations

import json
import os
import threading
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, BinaryIO, TypeVar
from urllib.parse import urlsplit

from korak.debugging.watches import WatchError
from korak.reporting.headlines import INTERNAL
from korak.reporting.messages import Message, Phrase, environment_locale
from korak_server.transport import MessageWriter, read_messages

Json = dict[str, Any]
Kind = TypeVar("Kind")

THREAD = 1
_REQUIRED: Any = object()

MALFORMED = Message("This is no request of the protocol", "Ovo nije zahtjev ovog protokola")
BAD_ARGUMENT = Message(
    "The argument `{name}` is missing or has a wrong value",
    "Argument `{name}` nedostaje ili ima pogrešnu vrijednost",
)


class Refused(Exception):
    """Becomes the error reply to the request. With `show_user`, the editor displays it."""

    def __init__(self, reason: Phrase, show_user: bool = False) -> None:
        self.reason, self.show_user = reason, show_user


class Arguments:
    def __init__(self, values: object, name: str = "arguments") -> None:
        if not isinstance(values, dict):
            raise Refused(BAD_ARGUMENT(name=name))
        self.values: Json = values

    def get(self, name: str, kind: type[Kind], default: Kind = _REQUIRED) -> Kind:
        """Refuses a value of another type, and a negative number: the protocol has none."""
        value = self.values.get(name)
        if value is None and default is not _REQUIRED:
            return default
        if type(value) is not kind or (isinstance(value, int) and not 0 <= value < 2**53):
            raise Refused(BAD_ARGUMENT(name=name))
        return value


class Request:
    def __init__(self, seq: int, command: str, arguments: object) -> None:
        self.seq, self.command, self._arguments = seq, command, arguments

    @property
    def arguments(self) -> Arguments:
        return Arguments({} if self._arguments is None else self._arguments)


def _recognisable_part(message: object) -> Request:
    known = message if isinstance(message, dict) else {}
    seq, command = known.get("seq"), known.get("command")
    return Request(seq if type(seq) is int else 0, command if type(command) is str else "", None)


class Connection:
    """Any thread may send."""

    def __init__(self, incoming: BinaryIO, outgoing: BinaryIO) -> None:
        self._incoming, self._writer = incoming, MessageWriter(outgoing)
        self._lock, self._sent = threading.Lock(), 0
        self.locale = environment_locale()
        self.first_line = self.first_column = 1
        self.uses_uris = False

    def requests(self) -> Iterator[Request]:
        for body in read_messages(self._incoming):
            try:
                message = json.loads(body)
            except (ValueError, RecursionError):
                message = None
            match message:
                case {"type": "request", "seq": int(seq), "command": str(command)}:
                    yield Request(seq, command, message.get("arguments"))
                case {"type": "response" | "event"}:
                    pass
                case _:
                    self.refuse(_recognisable_part(message), Refused(MALFORMED()))

    def answer(self, request: Request, handle: Callable[[Arguments], Json | None]) -> bool:
        """Replies with what `handle` gives or raises, and tells whether it succeeded."""
        try:
            body = handle(request.arguments)
        except Refused as refused:
            self.refuse(request, refused)
        except WatchError as error:
            self.refuse(request, Refused(error.reason))
        except Exception as error:
            self.refuse(request, Refused(INTERNAL(kind=repr(error))))
        else:
            self._respond(request, success=True, **({} if body is None else {"body": body}))
            return True
        return False

    def refuse(self, request: Request, refused: Refused) -> None:
        text = refused.reason.render(self.locale)
        # Braces in `format` would be taken for placeholders.
        written = {"format": "{text}", "variables": {"text": text}} if "{" in text else {}
        error = {"id": 1, "format": text, "showUser": refused.show_user, **written}
        self._respond(request, success=False, message=text, body={"error": error})

    def event(self, name: str, **body: object) -> None:
        self._send({"type": "event", "event": name, "body": body})

    def _respond(self, request: Request, **fields: object) -> None:
        about = {"request_seq": request.seq, "command": request.command}
        self._send({"type": "response", **about, **fields})

    def _send(self, message: Json) -> None:
        with self._lock:
            self._sent += 1
            self._writer.write(json.dumps({"seq": self._sent, **message}).encode())

    def own_path(self, written: str) -> str:
        if self.uses_uris and written.startswith("file:"):
            from urllib.request import url2pathname

            return url2pathname(urlsplit(written).path)
        return written

    def client_path(self, path: str) -> str:
        return Path(path).as_uri() if self.uses_uris and os.path.isabs(path) else path
