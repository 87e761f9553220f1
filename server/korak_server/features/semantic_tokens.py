"""Semantic tokens, of a whole document or of a range."""

from collections.abc import Iterable

from lsprotocol import types

from korak.ide import colours
from korak.ide.snapshot import Snapshot
from korak.source.text import SourceText
from korak_server.places import snapshot_of
from korak_server.server import KorakServer

_NUMBERS = {kind: number for number, kind in enumerate(colours.KINDS)}


def register(server: KorakServer) -> None:
    legend = types.SemanticTokensLegend(list(colours.KINDS), list(colours.MODIFIERS))
    server.feature(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, legend)(of_document)
    server.feature(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_RANGE, legend)(of_range)


def of_document(server: KorakServer, params: types.SemanticTokensParams) -> types.SemanticTokens:
    document = server.documents.get(params.text_document.uri)
    if document is None:
        return types.SemanticTokens([])
    rows = document.colouring.words(Snapshot(server.engine, document.module))
    return _encoded(server, document.module.source, rows)


def of_range(server: KorakServer, params: types.SemanticTokensRangeParams) -> types.SemanticTokens:
    snapshot = snapshot_of(server, params.text_document.uri)
    if snapshot is None:
        return types.SemanticTokens([])
    words = colours.words(snapshot, *server.positions.span(snapshot.source, params.range))
    return _encoded(server, snapshot.source, [(0, words)])


def _encoded(
    server: KorakServer, source: SourceText, rows: Iterable[tuple[int, Iterable[colours.Word]]]
) -> types.SemanticTokens:
    """Five numbers a token. Its place is given as the distance from the token before it."""
    text = source.text
    width = len if text.isascii() else server.positions.width
    splits = not server.supports("text_document.semantic_tokens.multiline_token_support")
    data: list[int] = []
    line, (previous, line_end) = 0, source.line_span(0)
    for shift, words in rows:
        for start, end, kind, modifiers in words:
            start, end = start + shift, end + shift
            while start < end:
                lines_down = 0
                if start > line_end:
                    lines_down = source.line_of(start) - line
                    line += lines_down
                    previous, line_end = source.line_span(line)
                stop = line_end if splits and end > line_end else end
                distance, length = width(text[previous:start]), width(text[start:stop])
                data += lines_down, distance, length, _NUMBERS[kind], modifiers
                previous = start
                start = stop
                while start < end and text[start] in "\r\n":
                    start += 1
    return types.SemanticTokens(data)
