"""The smallest edits that format a text, checked before anyone gets them."""

import re
from collections.abc import Iterator
from os.path import commonprefix

from korak.ide.formatting.gaps import GapWriter
from korak.ide.formatting.plan import Style
from korak.language import Language
from korak.reporting.diagnostics import Diagnostic, Edit, Severity, apply_edits
from korak.reporting.messages import Message
from korak.source.files import MAX_FILE_BYTES, TOO_LARGE
from korak.source.text import SourceText
from korak.syntax.items import Tree, parse
from korak.syntax.tokens import COMMENT, Token

INDENT = "    "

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
) -> list[Edit]:
    """Edits of white space, in order; with a `span`, only those within its lines.

    Raises `NotFormatted` for a text that must be left alone.
    """
    text = source.text
    if len(text) > MAX_FILE_BYTES:
        raise NotFormatted(Diagnostic("limit", 0, 0, TOO_LARGE()))
    tree = parse(language.parser(), text)
    if error := _first_error(tree):
        raise NotFormatted(error)
    tokens = _tokens(language, text)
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
    if edits:
        _verify(language, _spellings(text, tokens), apply_edits(text, edits))
    return edits


def _first_error(tree: Tree) -> Diagnostic | None:
    return next((error for error in tree.errors if error.severity == Severity.ERROR), None)


def _tokens(language: Language, text: str) -> list[Token]:
    """The tokens and comments, without those that are only white space, such as line ends."""
    tokens = []
    for token in language.parser().lexer_type(text).tokens(comments=True):
        if written := text[token.start : token.end].rstrip():
            if token.kind == COMMENT:
                token.end = token.start + len(written)
            tokens.append(token)
    return tokens


def _spellings(text: str, tokens: list[Token]) -> list[str]:
    return [text[token.start : token.end] for token in tokens]


def _verify(language: Language, spellings: list[str], formatted: str) -> None:
    same_tokens = _spellings(formatted, _tokens(language, formatted)) == spellings
    if not same_tokens or _first_error(parse(language.parser(), formatted)):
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
    top = source.line_starts[source.line_of(start)]
    bottom = source.line_span(source.line_of(max(start, end - 1)))[1]
    return [edit for edit in edits if top <= edit.start and edit.end <= bottom]
