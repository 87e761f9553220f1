"""The ever larger pieces of code around a place, for growing a selection."""

from collections.abc import Iterator

from korak.ide.snapshot import Snapshot, Span, is_keyword
from korak.syntax import tree
from korak.syntax.tokens import COMMENT, NAME, NUMBER, TEXT


def selections(snapshot: Snapshot, offset: int) -> list[Span]:
    """Innermost first. Each holds the one before it, and the last is the whole file."""
    spans = [(0, len(snapshot.text))]
    for start, end in _around(snapshot, offset):
        outer_start, outer_end = spans[-1]
        fits = outer_start <= start <= offset <= end <= outer_end
        if fits and 0 < end - start < outer_end - outer_start:
            spans.append((start, end))
    return spans[::-1]


def _around(snapshot: Snapshot, offset: int) -> Iterator[Span]:
    for piece in snapshot.pieces(offset, offset):
        for node in piece.path_to(offset):
            yield piece.span(node)
            for row in _rows(node):
                yield row[0].start + piece.shift, row[-1].end + piece.shift
    for token in snapshot.tokens(offset, offset):
        if token.kind in (NAME, NUMBER, TEXT, COMMENT) or is_keyword(token):
            yield token.start, token.end
        written = snapshot.text[token.start : token.end]
        if token.kind == TEXT and written[0] == written[-1]:
            yield token.start + 1, token.end - 1


def _rows(node: tree.Node) -> Iterator[list[tree.Node]]:
    """The node's lists of children: its arguments, parameters, statements and the like."""
    values = (getattr(node, field) for field in node.FIELDS)
    return (value for value in values if type(value) is list and value)
