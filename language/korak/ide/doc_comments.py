"""The comment that stands right above a declaration."""

from collections.abc import Iterator
from itertools import takewhile

from korak.analysis.project.placing import IGNORE, locate
from korak.analysis.types import Anchor
from korak.ide.assistance import assistance_of
from korak.ide.snapshot import Snapshot
from korak.ide.targets import Local, Target
from korak.syntax.tokens import COMMENT, Token

LONGEST_COMMENT = 2000


def comment_of(snapshot: Snapshot, target: Target | None) -> str:
    """The comment above the target's declaration, or an empty text."""
    if isinstance(target, Local):
        return _above(target.piece.snapshot, target.piece.span(target.symbol.identifier)[0])
    if not isinstance(target, Anchor) or target.path not in snapshot.workspace.modules:
        return ""
    home = snapshot.of(target.path)
    span = locate(home.module, target)
    return _above(home, span[0]) if span else ""


def _from_above(snapshot: Snapshot, line: int) -> Iterator[Token]:
    """Tokens from early enough to include a comment above the line, which may trail a piece."""
    line_start = snapshot.source.line_span(line)[0]
    earlier = snapshot.piece_holding(line_start - 1) if line else None
    if earlier and 0 < earlier.end < line_start:
        lexer = snapshot.language.parser().lexer_type(snapshot.text)
        return lexer.tokens(earlier.end, first=False, comments=True)
    return snapshot.tokens(earlier.item_start + 1 if earlier else 0)


def _above(snapshot: Snapshot, name_start: int) -> str:
    line_of = snapshot.source.line_of
    line = line_of(name_start)
    tokens = list(takewhile(lambda each: each.start < name_start, _from_above(snapshot, line)))
    if tokens and tokens[-1].kind != COMMENT and line_of(tokens[-1].start) == line:
        # Only the declaring word may stand before the name.
        if not tokens[-1].kind.replace(" ", "").isalpha():
            return ""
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
