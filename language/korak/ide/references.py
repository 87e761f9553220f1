"""Every use of a name: in the workspace, and as highlights in one file."""

from collections.abc import Iterable
from itertools import takewhile
from typing import NamedTuple

from korak.analysis.types import Anchor
from korak.ide import sight
from korak.ide.families import Namesakes
from korak.ide.snapshot import Piece, Snapshot, Span, is_keyword
from korak.ide.targets import (
    Access,
    Local,
    Occurrence,
    occurrence_at,
    occurrences,
    occurrences_of_name,
)
from korak.library import Builtin
from korak.syntax import tree


class Highlight(NamedTuple):
    span: Span
    access: Access


def references(snapshot: Snapshot, offset: int, declarations: bool = True) -> list[Occurrence]:
    start = occurrence_at(snapshot, offset)
    found = uses_of(start, files_using(start)) if start else []
    return [each for each in found if declarations or each.access != Access.DECLARATION]


def files_using(start: Occurrence) -> list[Snapshot]:
    snapshot, target = start.piece.snapshot, start.target
    if isinstance(target, Builtin):
        modules = list(snapshot.workspace.modules.values())
        return [snapshot.of(each.path) for each in modules if each.language is snapshot.language]
    home = snapshot.of(target.path) if isinstance(target, Anchor) else snapshot
    if start.is_member:
        return sight.sharing_values(home, start.name)
    return sight.with_importers(home) if isinstance(target, Anchor) else [snapshot]


def uses_of(start: Occurrence, files: list[Snapshot]) -> list[Occurrence]:
    """The occurrences in these files that mean the same as `start`, in order."""
    target = start.target
    found: Iterable[Occurrence]
    if start.is_member and not isinstance(target, Builtin):
        found = (use.occurrence for use in Namesakes(files, start.name).family(start).uses)
    elif isinstance(target, Local):
        found = (each for each in occurrences(target.piece, start.name) if each.target == target)
    else:
        spellings = target.spellings if isinstance(target, Builtin) else (start.name,)
        found = (
            each
            for file in files
            for spelling in spellings
            for each in occurrences_of_name(file, spelling)
            if each.target == target
        )
    return sorted(found, key=lambda each: (each.path, each.span))


def highlights(snapshot: Snapshot, offset: int) -> list[Highlight]:
    if start := occurrence_at(snapshot, offset):
        # What imported files declare decides which members are one.
        needs_imports = start.is_member and not isinstance(start.target, Builtin)
        found = uses_of(start, sight.with_imports([snapshot]) if needs_imports else [snapshot])
        return [Highlight(each.span, each.access) for each in found if each.path == snapshot.path]
    for piece in snapshot.pieces(max(offset - 1, 0), offset):
        for node in reversed(piece.path_to(offset)):
            spans = _loop_keywords(piece, node) if isinstance(node, tree.Loop) else []
            if any(start <= offset <= end for start, end in spans):
                return [Highlight(span, Access.KEYWORD) for span in spans]
    return []


def _loop_keywords(piece: Piece, loop: tree.Loop) -> list[Span]:
    """The spans of the loop's own keywords, and of each jump that leaves it."""
    breaks = {
        each.start
        for each in tree.descendants(loop)
        if isinstance(each, tree.Jump) and each.target is loop
    }
    tokens = list(piece.snapshot.tokens(*piece.span(loop)))
    spans = []
    for index, token in enumerate(tokens):
        if token.start - piece.shift in breaks:
            spans.append((token.start, token.end))
        elif token.start - piece.shift in (loop.start, loop.header[0]):
            words = takewhile(is_keyword, tokens[index:])
            spans.append((token.start, [token, *words][-1].end))
    return spans
