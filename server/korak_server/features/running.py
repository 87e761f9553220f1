"""The commands `korak.run` and `korak.stop`, and the notification `korak/input`."""

from concurrent.futures import Future
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams

from korak.execution.child.process import is_timeout
from korak.reporting.messages import Message, Phrase
from korak_server.runs import RunId
from korak_server.server import KorakServer

DEFAULT_TIMEOUT_SECONDS = 30

EXPECTS = Message("{command} expects {shape}", "{command} očekuje {shape}")
NOT_TEXT = Message("`{name}` must be a string", "`{name}` mora biti tekst")
BAD_RUN_ID = Message(
    "`runId` must be a string or a whole number", "`runId` mora biti tekst ili cijeli broj"
)
BAD_TIMEOUT = Message(
    "`timeout` must be a positive number of seconds", "`timeout` mora biti pozitivan broj sekundi"
)
NOT_OPEN = Message(
    "{uri} is not a program that is open in the editor", "{uri} nije program otvoren u editoru"
)
ALREADY_RUNNING = Message("Run {id} has not ended yet", "Izvršavanje {id} još traje")
CANNOT_START = Message(
    "The program could not be started: {reason}", "Program se ne može pokrenuti: {reason}"
)


def register(server: KorakServer) -> None:
    server.command("korak.run")(run)
    server.command("korak.stop")(stop)
    server.feature("korak/input")(take_input)


def run(server: KorakServer, *arguments: object) -> Future[dict[str, Any]]:
    options = arguments[0] if len(arguments) == 1 else None
    if isinstance(options, str):
        options = {"uri": options}
    if not isinstance(options, dict) or not isinstance(options.get("uri"), str):
        shape = "[{uri, runId?, stdin?, timeout?}]"
        raise _invalid(server, EXPECTS(command="korak.run", shape=shape))
    run_id, stdin = _run_id(server, options), _text(server, options, "stdin")
    timeout = options.get("timeout")
    if timeout is not None and not is_timeout(timeout):
        raise _invalid(server, BAD_TIMEOUT())
    document = server.documents.get(options["uri"])
    if document is None:
        raise _invalid(server, NOT_OPEN(uri=options["uri"]))
    if run_id is not None and server.runs.find(run_id):
        raise _invalid(server, ALREADY_RUNNING(id=run_id))

    limit = (timeout or DEFAULT_TIMEOUT_SECONDS) if run_id is None else None
    try:
        started = server.runs.start(document, run_id, limit)
    except OSError as error:
        reason = CANNOT_START(reason=error).render(server.locale)
        raise JsonRpcException(reason, types.LSPErrorCodes.RequestFailed) from None
    started.child.send_input(stdin)
    if run_id is None:
        started.child.end_input()
    return started.answer


def stop(server: KorakServer, *arguments: object) -> None:
    options = arguments[0] if arguments and arguments[0] is not None else {}
    if not isinstance(options, dict) or len(arguments) > 1:
        raise _invalid(server, EXPECTS(command="korak.stop", shape="[{runId?}]"))
    run_id = _run_id(server, options)
    if run_id is None:
        server.runs.stop_all()
    elif running := server.runs.find(run_id):
        running.child.stop()


def take_input(server: KorakServer, params: dict[str, Any]) -> None:
    run_id = _run_id(server, params)
    # The program may have ended while the user typed.
    if run_id is not None and (running := server.runs.find(run_id)):
        running.child.send_input(_text(server, params, "text"))
        if params.get("eof"):
            running.child.end_input()


def _run_id(server: KorakServer, options: dict[str, Any]) -> RunId | None:
    run_id = options.get("runId")
    if isinstance(run_id, RunId | None) and not isinstance(run_id, bool):
        return run_id
    raise _invalid(server, BAD_RUN_ID())


def _text(server: KorakServer, options: dict[str, Any], name: str) -> str:
    text = options.get(name)
    if isinstance(text, str | None):
        return text or ""
    raise _invalid(server, NOT_TEXT(name=name))


def _invalid(server: KorakServer, reason: Phrase) -> JsonRpcInvalidParams:
    return JsonRpcInvalidParams(reason.render(server.locale))
