"""The parts of a file that an editor can fold away."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from enum import StrEnum, auto
from typing import NamedTuple

from korak.analysis.index.outline import Unit
from korak.ide.snapshot import Piece, Snapshot
from korak.source.text import SourceText
from korak.syntax import tree
from korak.syntax.tokens import COMMENT, Token

_WITH_BODY = (tree.Function, tree.Loop, tree.Arm, tree.Case, tree.ObjectBlock)
_OPENERS = {"}": "{", "]": "[", ")": "("}


class FoldKind(StrEnum):
    COMMENT = auto()
    IMPORTS = auto()


class Fold(NamedTuple):
    """The text to hide. If it is `closed`, a bracket follows that should stay in sight."""

    start: int
    end: int
    kind: FoldKind | None = None
    closed: bool = False

    def shifted(self, by: int) -> Fold:
        return Fold(self.start + by, self.end + by, self.kind, self.closed)


class Folding:
    """Finds a file's folds after each edit, reusing those of the items that did not change."""

    def __init__(self) -> None:
        self._kept: dict[Unit, list[Fold]] = {}

    def folds(self, snapshot: Snapshot) -> list[Fold]:
        """In order, and at most one from each line."""
        module, source = snapshot.module, snapshot.source
        if module.is_too_large:
            return []
        starts = module.tree.starts
        ends = [*starts, len(source.text)]
        found = [*_imports(snapshot), *_between(snapshot, 0, ends[0])]
        earlier, self._kept = self._kept, {}
        for unit, start, end in zip(module.units, starts, ends[1:], strict=True):
            own = earlier[unit] if unit in earlier else _between(snapshot, start, end)
            self._kept[unit] = own
            found += (fold.shifted(start) for fold in own)
        by_line: dict[int, Fold] = {}
        for fold in found:
            by_line.setdefault(source.line_of(fold.start), fold)
        return [by_line[line] for line in sorted(by_line)]


def _between(snapshot: Snapshot, start: int, end: int) -> list[Fold]:
    """The folds of one item and the blank text after it, with offsets from its start."""
    source = snapshot.source
    pieces = (each for each in snapshot.pieces(start, end) if each.start < end)
    tokens = (each for each in snapshot.tokens(start, end) if start <= each.start < end)
    # The tree comes before the brackets: it knows better where an unclosed block ends.
    found = (
        *(fold for piece in pieces for fold in _bodies(piece)),
        *sorted(_of_tokens(source, tokens), key=lambda fold: -fold.start),
    )
    return [fold.shifted(-start) for fold in found if _spans_lines(source, fold)]


def _spans_lines(source: SourceText, fold: Fold) -> bool:
    return source.line_of(fold.end) > source.line_of(fold.start)


def last_hidden_line(source: SourceText, fold: Fold) -> int:
    """For editors that hide whole lines. The line of a `}` stays, as it may begin another fold."""
    return source.line_of(fold.end) - fold.closed


def _imports(snapshot: Snapshot) -> Iterator[Fold]:
    runs: list[Fold] = []
    follows_import = False
    for item, shift in snapshot.module.tree:
        node = item.node
        if isinstance(node, tree.Import):
            start = runs.pop().start if follows_import else node.source.end + shift
            runs.append(Fold(start, node.end + shift, FoldKind.IMPORTS))
        follows_import = isinstance(node, tree.Import)
    return (run for run in runs if _spans_lines(snapshot.source, run))


def _bodies(piece: Piece) -> Iterator[Fold]:
    source = piece.snapshot.source
    if source.line_of(piece.start) == source.line_of(piece.end):
        return
    for node in piece.nodes():
        if isinstance(node, tree.Block) and node.braced:
            start, end = piece.span(node)
            opener, closer = piece.snapshot.advisor.block_signs
            closed = source.text.endswith(closer, start, end) and not _ends_with_child(node)
            start += len(opener) * source.text.startswith(opener, start)
            yield Fold(start, end - len(closer) * closed, closed=closed)
        elif isinstance(node, _WITH_BODY) and not node.body.braced:
            start, end = piece.span(node)
            yield Fold(source.line_around(start)[1], end)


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
            yield Fold(source.line_around(token.start)[1], token.end)
        previous = token
    for run in comments:
        yield Fold(source.line_around(run[0].start)[1], run[-1].end, FoldKind.COMMENT)


def _continues(source: SourceText, previous: Token, comment: Token) -> bool:
    is_next_line = source.line_of(comment.start) == source.line_of(previous.start) + 1
    return previous.kind == COMMENT and previous.first and is_next_line
