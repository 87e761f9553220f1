"""The files that a file's imports lead to."""

from collections.abc import Iterator
from typing import NamedTuple

from korak.analysis.project.module import Module
from korak.ide.snapshot import Snapshot, Span


class ImportLink(NamedTuple):
    span: Span
    path: str


def links(snapshot: Snapshot) -> Iterator[ImportLink]:
    """A standard package has no file, and a missing file has its diagnostic."""
    targets = snapshot.workspace.targets(snapshot.module)
    for piece in snapshot.pieces() if targets else ():
        for node in piece.unit.bound.imports:
            target = targets.get(node.source.value)
            if isinstance(target, Module):
                yield ImportLink(piece.word_span(node.source), target.path)
