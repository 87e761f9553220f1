"""The commands `korak.run` and `korak.stop`, and the notification `korak/input`."""

from concurrent.futures import Future
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams

from korak.execution.child.process import is_timeout
from korak.reporting.messages import Message, Phrase
from korak.source.files import UnreadableFile
from korak_server.plain_runs import STILL_RUNNING, prepared_input
from korak_server.runs import RunId
from korak_server.server import KorakServer

DEFAULT_TIMEOUT_SECONDS = 30
# After this long, the user hears that a detached run goes on.
SILENT_SECONDS = 2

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


def run(server: KorakServer, *arguments: object) -> Future[dict[str, Any]] | None:
    options = _run_options(server, arguments)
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
    is_detached = run_id is None and options.get("detached") is True
    for earlier in server.runs.plain(document) if is_detached else ():
        earlier.answer.cancel()
    advice = None
    try:
        if run_id is None and options.get("stdin") is None:
            stdin, advice = prepared_input(document)
        started = server.runs.start(document, run_id, limit, advice)
    except (OSError, UnreadableFile) as error:
        reason = CANNOT_START(reason=error.reason if isinstance(error, UnreadableFile) else error)
        raise JsonRpcException(
            reason.render(server.locale), types.LSPErrorCodes.RequestFailed
        ) from None
    started.child.send_input(stdin)
    if run_id is None:
        started.child.end_input()
    if not is_detached:
        return started.answer

    def remind() -> None:
        if started in server.runs.plain(document):
            server.tell(types.MessageType.Info, STILL_RUNNING(seconds=limit))

    server.loop.after(SILENT_SECONDS, remind)
    return None


def _run_options(server: KorakServer, arguments: tuple[object, ...]) -> dict[str, Any]:
    match arguments:
        case [str(uri)]:
            return {"uri": uri}
        case [str(uri), dict(more)]:
            return {**more, "uri": uri}
        case [dict(options)] if isinstance(options.get("uri"), str):
            return options
    shape = "[{uri, runId?, stdin?, timeout?}]"
    raise _invalid(server, EXPECTS(command="korak.run", shape=shape))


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
