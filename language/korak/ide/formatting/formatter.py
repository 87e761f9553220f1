"""The smallest edits that format a text, checked before anyone gets them."""

import re
from collections.abc import Iterator
from itertools import takewhile
from math import inf
from os.path import commonprefix

from korak.ide.formatting.gaps import GapWriter
from korak.ide.formatting.plan import Style
from korak.language import Language
from korak.reporting.diagnostics import Diagnostic, Edit, Severity, apply_edits
from korak.reporting.messages import Message
from korak.source.files import MAX_FILE_BYTES, TOO_LARGE
from korak.source.text import SourceText
from korak.syntax.items import Change, Tree, parse, reparse
from korak.syntax.tokens import COMMENT, Token

INDENT = "    "
# Edits with more characters than this between them are verified separately.
FAR_APART = 20_000

WOULD_CHANGE = Message(
    "Formatting would change this program, which is a fault in Korak",
    "Formatiranje bi promijenilo ovaj program, što je kvar u Koraku",
)
WOULD_GROW = Message(
    "Once formatted, this file would be larger than the limit of 10 MB",
    "Nakon formatiranja ova datoteka bi bila veća od dozvoljenih 10 MB",
)

# The end of a line, the line breaks with the blank lines between them, and the indentation.
_GAP_PARTS = re.compile(r"([^\r\n]*+)(.*[\r\n])(.*)", re.DOTALL)


class NotFormatted(Exception):
    def __init__(self, reason: Diagnostic) -> None:
        self.reason = reason


def format_edits(
    language: Language,
    source: SourceText,
    indent: str = INDENT,
    span: tuple[int, int] | None = None,
    tree: Tree | None = None,
) -> list[Edit]:
    """Edits of white space, in order; with a `span`, only those within its lines. The text is
    parsed unless its `tree` is given.

    Raises `NotFormatted` for a text that must be left alone.
    """
    text = source.text
    if len(text) > MAX_FILE_BYTES:
        raise NotFormatted(Diagnostic("limit", 0, 0, TOO_LARGE()))
    tree = tree or parse(language.parser(), text)
    if error := _first_error(tree):
        raise NotFormatted(error)
    tokens = list(_tokens(language, text))
    style: Style = language.load("editing.formatting")
    places = style.plan(text, [token for token in tokens if token.kind != COMMENT], tree)
    edits: list[Edit] = []
    size = len(text)
    for start, end, new in GapWriter(source, tokens, indent).gaps(places):
        if (old := text[start:end]) != new:
            edits += _differences(start, old, new)
            size += len(new) - len(old)
            if size > MAX_FILE_BYTES:
                raise NotFormatted(Diagnostic("limit", 0, 0, WOULD_GROW()))
    if span:
        edits = _within_lines(edits, source, *span)
    for nearby in _clusters(edits):
        _verify(language, text, tokens, tree, nearby)
    return edits


def _first_error(tree: Tree) -> Diagnostic | None:
    return next((error for error in tree.errors if error.severity == Severity.ERROR), None)


def _tokens(language: Language, text: str, start: int = 0) -> Iterator[Token]:
    """The tokens and comments, without those that are only white space, such as line ends."""
    for token in language.parser().lexer_type(text).tokens(start, comments=True):
        if written := text[token.start : token.end].rstrip():
            if token.kind == COMMENT:
                token.end = token.start + len(written)
            yield token


def _clusters(edits: list[Edit]) -> list[list[Edit]]:
    """Groups the edits, so that long stretches between them need not be parsed again."""
    clusters: list[list[Edit]] = []
    for edit in edits:
        if not clusters or edit.start - clusters[-1][-1].end > FAR_APART:
            clusters.append([])
        clusters[-1].append(edit)
    return clusters


def _verify(
    language: Language, text: str, tokens: list[Token], tree: Tree, edits: list[Edit]
) -> None:
    """Refuses edits that change a token or bring an error. Only the touched items are compared."""
    formatted, end = apply_edits(text, edits), edits[-1].end
    change = Change(edits[0].start, end, end + len(formatted) - len(text))
    mended = reparse(language.parser(), formatted, tree, change)
    head, tail = mended.kept
    start = mended.starts[head - 1] if head else 0
    old_end, new_end = (each.starts[-tail] if tail else inf for each in (tree, mended))
    old = [text[each.start : each.end] for each in tokens if start <= each.start < old_end]
    again = takewhile(lambda each: each.start < new_end, _tokens(language, formatted, start))
    if [formatted[each.start : each.end] for each in again] != old or _first_error(mended):
        raise NotFormatted(Diagnostic("syntax", 0, 0, WOULD_CHANGE()))


def _differences(start: int, old: str, new: str) -> Iterator[Edit]:
    """One edit for each part of the gap, so that formatting a range can keep only its own."""
    before, after = _GAP_PARTS.match(old), _GAP_PARTS.match(new)
    pairs = zip(before.groups(), after.groups(), strict=True) if before and after else [(old, new)]
    for was, wanted in pairs:
        if was != wanted:
            kept = len(commonprefix((was, wanted)))  # noqa: RUF071
            # No position lies inside a CRLF.
            if was.endswith("\r", 0, kept):
                kept -= 1
            yield Edit(start + kept, start + len(was), wanted[kept:])
        start += len(was)


def _within_lines(edits: list[Edit], source: SourceText, start: int, end: int) -> list[Edit]:
    """A selection that stops at a line's start does not include that line."""
    top = source.line_around(start)[0]
    bottom = source.line_around(max(start, end - 1))[1]
    return [edit for edit in edits if top <= edit.start and edit.end <= bottom]
