"""The comment that stands right above a declaration."""

from collections.abc import Iterator
from itertools import takewhile

from korak.analysis.project.ignoring import IGNORE
from korak.analysis.project.placing import locate
from korak.analysis.types import Anchor
from korak.ide.assistance import assistance_of
from korak.ide.snapshot import Snapshot, is_keyword
from korak.ide.targets import Local, Target
from korak.syntax import tree
from korak.syntax.tokens import COMMENT, Token

LONGEST_COMMENT = 2000


def comment_of(snapshot: Snapshot, target: Target | None) -> str:
    """The comment above the target's declaration, or an empty text."""
    if isinstance(target, Local):
        piece = target.piece
        return _of_name(piece.snapshot, piece.span(target.symbol.identifier)[0])
    if not isinstance(target, Anchor) or target.path not in snapshot.workspace.modules:
        return ""
    home = snapshot.of(target.path)
    span = locate(home.module, target)
    return _of_name(home, span[0]) if span else ""


def _of_name(snapshot: Snapshot, name_start: int) -> str:
    """A class may begin before its declaring word, with the traits that it lists."""
    if found := _above(snapshot, name_start):
        return found
    piece = snapshot.piece_at(name_start)
    match piece.path_to(name_start)[-2:] if piece else ():
        case [tree.Class() as node, word] if piece and word is node.identifier:
            return _above(snapshot, piece.span(node)[0])
    return ""


def _from_above(snapshot: Snapshot, line: int) -> Iterator[Token]:
    """Tokens from early enough to include a comment above the line, which may trail a piece."""
    line_start = snapshot.source.line_span(line)[0]
    earlier = snapshot.piece_holding(line_start - 1) if line else None
    if earlier and 0 < earlier.end < line_start:
        lexer = snapshot.language.parser().lexer_type(snapshot.text)
        return lexer.tokens(earlier.end, first=False, comments=True)
    return snapshot.tokens(earlier.item_start + 1 if earlier else 0)


def _above(snapshot: Snapshot, start: int) -> str:
    """Only keywords, such as `export function`, may stand before `start` in its line."""
    line_of = snapshot.source.line_of
    line = line_of(start)
    tokens = list(takewhile(lambda each: each.start < start, _from_above(snapshot, line)))
    while tokens and is_keyword(tokens[-1]) and line_of(tokens[-1].start) == line:
        tokens.pop()
    lines: list[str] = []
    for token in reversed(tokens):
        if token.kind != COMMENT or not token.first or line_of(token.end) < line - 1:
            break
        line = line_of(token.start)
        if not IGNORE.search(token.value):
            lines[:0] = assistance_of(snapshot).comment_lines(token.value)
    text = "\n".join(lines).strip()
    return text if len(text) <= LONGEST_COMMENT else text[:LONGEST_COMMENT] + "…"
