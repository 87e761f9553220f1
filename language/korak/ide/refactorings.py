"""Rewrites that keep a program's meaning. Each language brings its own."""

from collections.abc import Iterator

from korak.ide.snapshot import Piece, Snapshot
from korak.reporting.diagnostics import Fix, Severity
from korak.syntax import tree


class Refactorings:
    """A language extends this in `editing/refactorings.py`. By default it offers none."""

    def offered(self, piece: Piece, path: list[tree.Node]) -> Iterator[Fix]:
        """`path` is the nodes around the cursor, outermost first."""
        return iter(())


def refactorings_at(snapshot: Snapshot, offset: int) -> list[Fix]:
    """A cursor in the indentation counts as being on the line's first word."""
    source = snapshot.source
    line_start, line_end = source.line_around(offset)
    offset = max(offset, line_end - len(source.text[line_start:line_end].lstrip()))
    piece = snapshot.piece_at(offset)
    if piece is None or _has_syntax_error(piece):
        return []
    own = snapshot.language.load_optional("editing.refactorings", Refactorings)
    return list(own.offered(piece, piece.path_to(offset)))


def _has_syntax_error(piece: Piece) -> bool:
    return piece.node.broken or any(
        each.severity == Severity.ERROR for each in piece.unit.item.errors
    )
