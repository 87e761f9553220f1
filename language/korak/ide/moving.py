"""Keeps imports true when files or folders are moved."""

import os
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from korak.analysis.project.graph import reached
from korak.ide.assistance import assistance_of
from korak.ide.module_values import import_calls
from korak.ide.naming import naming_of
from korak.ide.snapshot import Snapshot, Span
from korak.reporting.diagnostics import Edit
from korak.source.paths import beside, canonical
from korak.syntax import tree


class FileImport(NamedTuple):
    """`written` is relative to the folder of `base`. `span` includes the quotes."""

    file: Snapshot
    span: Span
    written: str
    base: str

    @property
    def target(self) -> str:
        return beside(self.base, self.written)


def move_edits(files: list[Snapshot], moves: Mapping[str, str]) -> dict[Snapshot, list[Edit]]:
    """`moves` has the new path of each file or folder. The edits are made before the move."""
    edits: dict[Snapshot, dict[Span, Edit]] = {}
    for each in [*_import_statements(files), *_import_calls(files)]:
        if (written := _rewritten(each, moves)) != each.written:
            edit = Edit(*each.span, assistance_of(each.file).quoted(written))
            edits.setdefault(each.file, {}).setdefault(each.span, edit)
    return {file: list(own.values()) for file, own in edits.items()}


def _import_calls(files: list[Snapshot]) -> Iterator[FileImport]:
    """Imports made while running. Their paths start from the program that was started."""
    calls = {file.path: list(_calls_in(file)) for file in files if naming_of(file).import_function}
    imported = {each.target for own in calls.values() for each in own}
    for main in sorted(calls.keys() - imported):

        def targets(path: str, main: str = main) -> list[str]:
            return [beside(main, each.written) for each in calls.get(path, ())]

        for path in reached([main], targets):
            yield from (each._replace(base=main) for each in calls.get(path, ()))


def _calls_in(file: Snapshot) -> Iterator[FileImport]:
    for piece, source in import_calls(file):
        if isinstance(source, tree.Literal) and isinstance(source.value, str):
            yield FileImport(file, piece.span(source), source.value, file.path)


def _import_statements(files: list[Snapshot]) -> Iterator[FileImport]:
    for file in files:
        written = {source for source, path in file.workspace.imported_paths(file.module) if path}
        for piece in file.pieces() if written else ():
            for source in (node.source for node in piece.unit.bound.imports):
                if source.value in written:
                    yield FileImport(file, piece.span(source), source.value, file.path)


def _rewritten(found: FileImport, moves: Mapping[str, str]) -> str:
    written, real = found.written, found.target
    folder, new_folder = os.path.dirname(found.base), os.path.dirname(_moved(found.base, moves))
    # A path through a link stays so, unless the file behind the link moves away.
    target = os.path.normpath(os.path.join(folder, written))
    if canonical(target) != real:
        target = real
    new_target = _moved(target, moves)
    if new_target == target and _moved(real, moves) != real:
        new_target = _moved(real, moves)
    exists = os.path.isfile(real) or real in found.file.workspace.modules
    is_still_true = os.path.normpath(os.path.join(new_folder, written)) == new_target
    if not exists or is_still_true or (new_folder, new_target) == (folder, target):
        return written
    try:
        path = new_target if os.path.isabs(written) else os.path.relpath(new_target, new_folder)
    except ValueError:
        # It is on another drive.
        path = new_target
    path = path.replace(os.sep, "/")
    if path.startswith("../") or os.path.isabs(path):
        return path
    # A bare name without a dot would be taken for a package.
    return f"./{path}" if written.startswith("./") or "." not in path else path


def _moved(path: str, moves: Mapping[str, str]) -> str:
    inside = (old for old in moves if path == old or path.startswith(old + os.sep))
    old = max(inside, key=len, default=None)
    return moves[old] + path[len(old) :] if old else path
