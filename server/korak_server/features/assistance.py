"""Hover, signature help and inlay hints."""

from itertools import islice

from lsprotocol import types

from korak.ide.hover import hover
from korak.ide.inlay_hints import Hint, inlay_hints
from korak.ide.signature_help import signature_help
from korak.ide.snapshot import Snapshot
from korak_server.diagnostics import Json
from korak_server.markup import documentation, markup
from korak_server.places import cursor, range_in, snapshot_of
from korak_server.server import KorakServer

MOST_HINTS = 2000
SIGNATURES = "text_document.signature_help.signature_information"


def register(server: KorakServer) -> None:
    server.feature(types.TEXT_DOCUMENT_HOVER)(on_hover)
    # The R ends the `YR` before an argument in LOLCODE.
    options = types.SignatureHelpOptions(
        trigger_characters=["(", ",", "R"], retrigger_characters=[")"]
    )
    server.feature(types.TEXT_DOCUMENT_SIGNATURE_HELP, options)(on_signature_help)
    server.feature(types.TEXT_DOCUMENT_INLAY_HINT)(on_inlay_hints)


def on_hover(server: KorakServer, params: types.HoverParams) -> types.Hover | None:
    at = cursor(server, params.text_document, params.position)
    if at is None or not (found := hover(*at)):
        return None
    snapshot, _ = at
    formats = server.supports("text_document.hover.content_format")
    # A client that names no formats takes a bare string, and reads it as Markdown.
    contents = markup(snapshot, found.about, server.locale, formats or ["markdown"])
    place = range_in(server, snapshot, found.span)
    return types.Hover(contents if formats else contents.value, place) if contents else None


def on_signature_help(server: KorakServer, params: types.SignatureHelpParams) -> Json | None:
    at = cursor(server, params.text_document, params.position)
    if at is None or (found := signature_help(*at)) is None:
        return None
    snapshot, _ = at
    takes_offsets = server.supports(f"{SIGNATURES}.parameter_information.label_offset_support")
    formats = server.supports(f"{SIGNATURES}.documentation_format")
    width, signatures = server.positions.width, []
    for callee, about in found.overloads:
        label = callee.label
        parameters = [
            types.ParameterInformation(
                (width(label[:start]), width(label[:end])) if takes_offsets else label[start:end]
            )
            for start, end in callee.spans()
        ]
        # lsprotocol's class would add `activeParameter: null`, which means that none is active.
        signature: Json = {"label": label, "parameters": parameters}
        if shown := documentation(snapshot, about, server.locale, formats):
            signature["documentation"] = shown
        signatures.append(signature)
    return {
        "signatures": signatures,
        "activeSignature": found.chosen,
        "activeParameter": found.active,
    }


def on_inlay_hints(server: KorakServer, params: types.InlayHintParams) -> list[types.InlayHint]:
    snapshot = snapshot_of(server, params.text_document.uri)
    if snapshot is None:
        return []
    found = inlay_hints(snapshot, *server.positions.span(snapshot.source, params.range))
    return [_hint(server, snapshot, each) for each in sorted(islice(found, MOST_HINTS))]


def _hint(server: KorakServer, snapshot: Snapshot, hint: Hint) -> types.InlayHint:
    place = server.positions.range(snapshot.source, hint.offset, hint.offset)
    if hint.is_parameter:
        kind = types.InlayHintKind.Parameter
        return types.InlayHint(place.start, hint.label, kind, padding_right=True)
    edit = types.TextEdit(place, " " + hint.label)
    return types.InlayHint(place.start, hint.label, text_edits=[edit], padding_left=True)
