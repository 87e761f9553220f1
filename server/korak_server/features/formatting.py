"""Formatting of a document and of a range."""

from collections.abc import Iterator

from lsprotocol import types

from korak.ide.formatting import INDENT, WOULD_CHANGE, NotFormatted, format_edits
from korak.ide.formatting.line_ends import without_unwanted
from korak.reporting.messages import Message
from korak.source.text import SourceText
from korak_server.positions import Positions
from korak_server.server import KorakServer

WIDEST_INDENT = 16
# It quotes no code, since an editor may turn a part of a message into a link.
MEND_FIRST = Message(
    "To format, first mend the mistake in line {line}.",
    "Prije formatiranja popravi grešku u redu {line}.",
)


def register(server: KorakServer) -> None:
    server.feature(types.TEXT_DOCUMENT_FORMATTING)(format_text)
    server.feature(types.TEXT_DOCUMENT_RANGE_FORMATTING)(format_text)


def format_text(
    server: KorakServer,
    params: types.DocumentFormattingParams | types.DocumentRangeFormattingParams,
) -> list[types.TextEdit] | None:
    """Broken code gets a notice rather than an error: editors format on every save."""
    document = server.documents.get(params.text_document.uri)
    if document is None:
        return None
    module, source = document.module, document.module.source
    span = None
    if isinstance(params, types.DocumentRangeFormattingParams):
        span = server.positions.span(source, params.range)
    try:
        edits = format_edits(module.language, source, _indent(params.options), span, module.tree)
    except NotFormatted as refusal:
        reason = refusal.reason
        is_mistake = reason.code == "syntax" and reason.message.message is not WOULD_CHANGE
        why = MEND_FIRST(line=source.line_of(reason.start) + 1) if is_mistake else reason.message
        notice = types.ShowMessageParams(types.MessageType.Info, why.render(server.locale))
        server.protocol.notify(types.WINDOW_SHOW_MESSAGE, notice)
        return None
    edits = without_unwanted(
        edits,
        source,
        keeps_open_end=params.options.insert_final_newline is False,
        keeps_last_lines=params.options.trim_final_newlines is False,
        keeps_trailing_space=params.options.trim_trailing_whitespace is False,
    )
    offsets = [offset for edit in edits for offset in (edit.start, edit.end)]
    places = _positions(server.positions, source, offsets)
    return [types.TextEdit(types.Range(next(places), next(places)), edit.text) for edit in edits]


def _positions(
    positions: Positions, source: SourceText, ascending: list[int]
) -> Iterator[types.Position]:
    """Measures each offset from the one before, as one long line may have very many edits."""
    measured = character = 0
    for offset in ascending:
        line, column = source.position(offset)
        if offset - column >= measured:
            measured, character = offset - column, 0
        character += positions.width(source.text[measured:offset])
        measured = offset
        yield types.Position(line, character)


def _indent(options: types.FormattingOptions) -> str:
    if not options.insert_spaces:
        return "\t"
    return " " * min(options.tab_size, WIDEST_INDENT) or INDENT
