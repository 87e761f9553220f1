"""The parts of a file that an editor can fold away."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from korak.ide.snapshot import Piece, Snapshot
from korak.source.text import SourceText
from korak.syntax import tree
from korak.syntax.tokens import COMMENT, Token

COMMENTS, IMPORTS = "comment", "imports"

_OPENERS = {"}": "{", "]": "[", ")": "("}


class Fold(NamedTuple):
    """The text to hide. If it is `closed`, a bracket follows that should stay in sight."""

    start: int
    end: int
    kind: str | None = None
    closed: bool = False


def folds(snapshot: Snapshot) -> list[Fold]:
    """In order, and at most one from each line."""
    source = snapshot.source
    if snapshot.module.is_too_large:
        return []
    # The tree comes before the brackets: it knows better where an unclosed block ends.
    candidates = (
        *_imports(snapshot),
        *(fold for piece in snapshot.pieces() for fold in _bodies(piece)),
        *sorted(_of_tokens(source, snapshot.tokens()), key=lambda fold: -fold.start),
    )
    by_line: dict[int, Fold] = {}
    for fold in candidates:
        line = source.line_of(fold.start)
        if source.line_of(fold.end) > line:
            by_line.setdefault(line, fold)
    return [by_line[line] for line in sorted(by_line)]


def last_hidden_line(source: SourceText, fold: Fold) -> int:
    """For editors that hide whole lines: `} inače {` begins a fold of its own."""
    return source.line_of(fold.end) - fold.closed


def _imports(snapshot: Snapshot) -> Iterator[Fold]:
    runs: list[Fold] = []
    follows_import = False
    for item, shift in snapshot.module.tree:
        node = item.node
        if isinstance(node, tree.Import):
            start = runs.pop().start if follows_import else node.source.end + shift
            runs.append(Fold(start, node.end + shift, IMPORTS))
        follows_import = isinstance(node, tree.Import)
    return iter(runs)


def _bodies(piece: Piece) -> Iterator[Fold]:
    source = piece.snapshot.source
    if source.line_of(piece.start) == source.line_of(piece.end):
        return
    for node in piece.nodes():
        if isinstance(node, tree.Block) and node.braced:
            start, end = piece.span(node)
            closed = source.text.endswith("}", start, end) and not _ends_with_child(node)
            yield Fold(start + source.text.startswith("{", start), end - closed, closed=closed)
        elif isinstance(node, tree.Function | tree.Loop | tree.Arm) and not node.body.braced:
            start, end = piece.span(node)
            yield Fold(_line_end(source, start), end)


def _ends_with_child(block: tree.Block) -> bool:
    return bool(block.statements) and block.statements[-1].end == block.end


def _of_tokens(source: SourceText, tokens: Iterable[Token]) -> Iterator[Fold]:
    opened: dict[str, list[int]] = {opener: [] for opener in _OPENERS.values()}
    comments: list[list[Token]] = []
    previous: Token | None = None
    for token in tokens:
        if token.kind in opened:
            opened[token.kind].append(token.end)
        elif token.kind in _OPENERS:
            if starts := opened[_OPENERS[token.kind]]:
                yield Fold(starts.pop(), token.start, closed=True)
        elif token.kind == COMMENT:
            if previous and _continues(source, previous, token):
                comments[-1].append(token)
            else:
                comments.append([token])
        elif "\n" in (text := source.text[token.start : token.end]) or "\r" in text:
            yield Fold(_line_end(source, token.start), token.end)
        previous = token
    for run in comments:
        yield Fold(_line_end(source, run[0].start), run[-1].end, COMMENTS)


def _continues(source: SourceText, previous: Token, comment: Token) -> bool:
    is_next_line = source.line_of(comment.start) == source.line_of(previous.start) + 1
    return previous.kind == COMMENT and previous.first and is_next_line


def _line_end(source: SourceText, offset: int) -> int:
    return source.line_span(source.line_of(offset))[1]
