"""Dispatch of messages, in place of pygls's own: every request gets exactly one reply.

A handler is a plain function. To answer later it returns a `Future`, which is cancelled when
the client cancels the request.
"""

import contextlib
import logging
from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from itertools import count
from typing import Any

from cattrs import Converter
from lsprotocol import types
from pygls import exceptions as errors
from pygls.lsp.server import LanguageServer
from pygls.protocol import LanguageServerProtocol

from korak_server import wire

RequestId = int | str

# Read as plain JSON. Typing the client's capabilities is slow, and fails on a value that is
# newer than lsprotocol.
_UNTYPED = frozenset({types.INITIALIZE, types.INITIALIZED, types.SHUTDOWN, types.EXIT})

_LONGEST_CANCELLATION = 1000

logger = logging.getLogger(__name__)


class KorakProtocol(LanguageServerProtocol):
    def __init__(self, server: LanguageServer, converter: Converter) -> None:
        super().__init__(server, converter)
        self.is_shut_down = False
        self._types = converter
        self._initialized = False
        self._unanswered: dict[RequestId, Future[Any]] = {}
        self._asked: dict[RequestId, Future[Any]] = {}
        self._numbers = count(1)
        self._withdrawn: set[RequestId] = set()

    def foresee(self, body: bytes) -> None:
        """Called as a message arrives, so that a cancellation overtakes its waiting request."""
        if len(body) < _LONGEST_CANCELLATION and b"cancelRequest" in body:
            with contextlib.suppress(ValueError, RecursionError):
                match wire.decode(body):
                    case {"method": types.CANCEL_REQUEST, "params": {"id": int(id) | str(id)}}:
                        self._withdrawn.add(id)

    def receive(self, body: bytes) -> None:
        try:
            message = wire.decode(body)
        except (ValueError, RecursionError):
            self._refuse(None, errors.JsonRpcParseError())
            return
        if not isinstance(message, dict) or not isinstance(message.get("id"), RequestId | None):
            self._refuse(None, errors.JsonRpcInvalidRequest())
            return
        method, request_id = message.get("method"), message.get("id")
        if not isinstance(method, str):
            if "result" in message or "error" in message:
                self._take_response(message)
            else:
                self._refuse(request_id, errors.JsonRpcInvalidRequest())
        elif request_id is None:
            self._take_notification(method, message.get("params"))
        else:
            self._take_request(request_id, method, message.get("params"))

    def notify(self, method: str, params: Any | None = None) -> None:
        """Safe from any thread. `params` is an lsprotocol object or plain JSON."""
        self._write({"method": method, "params": params})

    def send_request(
        self,
        method: str,
        params: Any | None = None,
        callback: Callable[[Any], None] | None = None,
        msg_id: RequestId | None = None,
    ) -> Future[Any]:
        """The future gets the result as plain JSON. A refusal cancels it."""
        request_id = f"korak-{next(self._numbers)}" if msg_id is None else msg_id
        answer = self._asked[request_id] = Future()
        if callback:
            answer.add_done_callback(lambda done: done.cancelled() or callback(done.result()))
        request = {"id": request_id, "method": method}
        self._write(request if params is None else {**request, "params": params})
        return answer

    def cancel_unanswered(self) -> None:
        for future in list(self._unanswered.values()):
            future.cancel()

    def _take_request(self, request_id: RequestId, method: str, params: Any) -> None:
        try:
            if self.is_shut_down or (self._initialized and method == types.INITIALIZE):
                raise errors.JsonRpcInvalidRequest()
            if not self._initialized and method != types.INITIALIZE:
                raise errors.JsonRpcServerNotInitialized()
            if request_id in self._withdrawn and method not in _UNTYPED:
                raise errors.JsonRpcRequestCancelled()
            result = self._call(method, params)
        except Exception as error:
            self._refuse(request_id, error)
            return
        self._initialized = True
        self.is_shut_down = method == types.SHUTDOWN
        if isinstance(result, Future):
            self._unanswered[request_id] = result
            result.add_done_callback(partial(self._answer_late, request_id))
        else:
            self._answer(request_id, result)

    def _take_notification(self, method: str, params: Any) -> None:
        if method != types.EXIT and (self.is_shut_down or not self._initialized):
            return
        if method == types.CANCEL_REQUEST:
            request_id = params.get("id") if isinstance(params, dict) else None
            if isinstance(request_id, RequestId):
                self._withdrawn.discard(request_id)
                if request_id in self._unanswered:
                    self._unanswered[request_id].cancel()
        elif method in self.fm.features:
            try:
                self._call(method, params)
            except errors.JsonRpcException as error:
                logger.warning("Ignored %s: %s", method, error.message)

    def _take_response(self, message: dict[str, Any]) -> None:
        future = self._asked.pop(message.get("id", ""), None)
        if future is None:
            return
        if message.get("error") is None:
            future.set_result(message.get("result"))
        else:
            future.cancel()

    def _call(self, method: str, params: Any) -> Any:
        handler = self.fm.features.get(method)
        if handler is None:
            raise errors.JsonRpcMethodNotFound.of(method)
        params = {} if params is None else params
        if not isinstance(params, dict):
            raise errors.JsonRpcInvalidParams(f"The params of {method} must be an object")
        params_type: Any = types.METHOD_TO_TYPES.get(method, (None, None, None))[2]
        if params_type is not None and method not in _UNTYPED:
            try:
                params = self._types.structure(params, params_type)
            except Exception:
                raise errors.JsonRpcInvalidParams(f"Invalid params for {method}") from None
        return handler(params)

    def _answer_late(self, request_id: RequestId, future: Future[Any]) -> None:
        self._unanswered.pop(request_id, None)
        if future.cancelled():
            self._refuse(request_id, errors.JsonRpcRequestCancelled())
        elif error := future.exception():
            self._refuse(request_id, error)
        else:
            self._answer(request_id, future.result())

    def _answer(self, request_id: RequestId, result: Any) -> None:
        try:
            self._write({"id": request_id, "result": result})
        except Exception as error:
            self._refuse(request_id, error)

    def _refuse(self, request_id: RequestId | None, error: BaseException) -> None:
        if not isinstance(error, errors.JsonRpcException):
            logger.error("Request %s failed", request_id, exc_info=error)
            error = errors.JsonRpcInternalError(f"Internal error in Korak: {error!r}")
        self._write({"id": request_id, "error": {"code": error.code, "message": error.message}})

    def _write(self, message: dict[str, Any]) -> None:
        assert self.writer is not None
        self.writer.write(wire.encode({"jsonrpc": self.VERSION, **message}, self._types))
