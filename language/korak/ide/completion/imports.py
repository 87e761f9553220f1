"""Completion inside an import, and names that bring their own import."""

import os
from collections.abc import Container, Iterator
from contextlib import suppress
from functools import partial
from itertools import islice

from korak.analysis.project.imports import imported_path
from korak.analysis.project.module import Module
from korak.analysis.types import Anchor
from korak.ide.assistance import assistance_of
from korak.ide.completion.suggestions import (
    FAR,
    NEAR,
    OWN,
    STANDARD,
    Completion,
    Suggestion,
    best,
    closeness,
    of_builtin,
    of_import,
)
from korak.ide.cursor import Cursor, is_unclosed
from korak.ide.descriptions import Description, note
from korak.ide.kinds import PathKind
from korak.ide.snapshot import Snapshot
from korak.reporting.diagnostics import Edit
from korak.reporting.spelling import plain
from korak.source.paths import beside
from korak.source.text import line_break_of
from korak.syntax import tree
from korak.syntax.tokens import TEXT

MOST_FOLDER_ENTRIES = 5000


def in_import(cursor: Cursor) -> Completion | None:
    snapshot, text = cursor.snapshot, cursor.within
    keyword = assistance_of(snapshot).import_keyword
    if text and text.kind == TEXT:
        before = [each.kind for each in cursor.tokens if each.start < text.start]
        if before[-1:] != [keyword] or (cursor.offset >= text.end and not is_unclosed(text)):
            return None
        folder, slash, typed = snapshot.text[text.start + 1 : cursor.offset].rpartition("/")
        closer = '"' if is_unclosed(text) else ""
        sources = (
            each if each.kind == PathKind.FOLDER else each._replace(text=each.label + closer)
            for each in _sources(snapshot, folder + slash)
        )
        return Completion(cursor.offset - len(typed), typed, best(sources, typed))
    if text:
        return None
    found: Iterator[Suggestion]
    if cursor.kind() == keyword and cursor.kind(2) not in assistance_of(snapshot).member_signs:
        whole = (each for each in _sources(snapshot, "") if each.kind != PathKind.FOLDER)
        found = (each._replace(text=f'"{each.label}"') for each in whole)
    elif (bracket := cursor.bracket) and cursor.kind_before(bracket, 2) == keyword:
        source = cursor.tokens[bracket.index - 1].value
        taken = {each.value for each in cursor.tokens[bracket.index :]}
        for node in cursor.around:
            if isinstance(node, tree.Import):
                taken |= {each.name for each in node.picked or ()} - {cursor.typed}
        found = (each for each in brought_in(snapshot, source, None) if each.label not in taken)
    else:
        return None
    return Completion(cursor.start, cursor.typed, best(found, cursor.typed))


def brought_in(
    snapshot: Snapshot, source: str, picked: tuple[str, ...] | None
) -> Iterator[Suggestion]:
    index, origin = snapshot.index, snapshot.imports.get(source)
    if isinstance(origin, Module) and origin.path not in index.files:
        # It is half-typed, so the checker does not look into it.
        for name, (_, declaration) in origin.summary.declared.items():
            if picked is None or name in picked:
                about = partial(_about_elsewhere, snapshot, Anchor(origin.path, name))
                yield Suggestion(name, declaration.kind, OWN, about)
    elif origin is not None:
        for name in index.exported_names(source) if picked is None else picked:
            if name and (found := index.imported(source, picked, name)):
                yield of_import(snapshot, name, found)


def _sources(snapshot: Snapshot, written_folder: str) -> Iterator[Suggestion]:
    for name in () if written_folder else snapshot.semantics.library.package_names:
        yield Suggestion(name, PathKind.PACKAGE, NEAR, partial(_about_package, snapshot, name))
    if not os.path.isabs(snapshot.path):
        return
    folder = beside(snapshot.path, written_folder)
    paths = (each for each in snapshot.workspace.modules if os.path.dirname(each) == folder)
    is_folder = dict.fromkeys(map(os.path.basename, paths), False)
    with suppress(OSError, ValueError), os.scandir(folder) as entries:
        is_folder |= {each.name: each.is_dir() for each in islice(entries, MOST_FOLDER_ENTRIES)}
    for name in sorted(is_folder):
        is_writable = name.isprintable() and assistance_of(snapshot).quoted(name)[1:-1] == name
        if name.startswith(".") or not is_writable or os.path.join(folder, name) == snapshot.path:
            continue
        if is_folder[name]:
            yield Suggestion(name + "/", PathKind.FOLDER, STANDARD)
        elif name.endswith(snapshot.language.extension):
            yield Suggestion(name, PathKind.FILE, OWN)


def _about_package(snapshot: Snapshot, name: str) -> Description:
    table = snapshot.semantics.library.package(name)
    return Description(notes=(note(table.doc),) if table else ())


def importable(cursor: Cursor, taken: Container[str]) -> Iterator[Suggestion]:
    """Names of packages and of other files that start as typed, each with its import."""
    snapshot, typed = cursor.snapshot, plain(cursor.typed)
    for source, each in _offered(snapshot, typed) if typed else ():
        if each.label not in taken and (edit := _import_edit(cursor, source, each.label)):
            yield each._replace(origin=source, edit=edit)


def _offered(snapshot: Snapshot, typed: str) -> Iterator[tuple[str, Suggestion]]:
    library, workspace = snapshot.semantics.library, snapshot.workspace
    for package in library.package_names:
        for builtin in library.package(package) or ():
            if closeness(builtin.name, typed) == 0:
                yield package, of_builtin(snapshot, builtin, FAR)
    # Importing one of these would make a cycle.
    importers = {snapshot.module, *workspace.importers(snapshot.module)}
    for module in list(workspace.modules.values()):
        if module.language is not snapshot.language or module in importers:
            continue
        names = [name for name in module.summary.declared if closeness(name, typed) == 0]
        if names and (source := _relative(snapshot, module)):
            for name in names:
                about = partial(_about_elsewhere, snapshot, Anchor(module.path, name))
                yield source, Suggestion(name, module.summary.declared[name][1].kind, FAR, about)


def _about_elsewhere(snapshot: Snapshot, anchor: Anchor) -> Description:
    """Describes a name of another file from its outline, as checking each such file is slow."""
    declaration = snapshot.workspace.modules[anchor.path].summary.declared[anchor.name][1]
    signature, code = declaration.signature, anchor.name
    if signature and signature.parameters is not None:
        code += f"({', '.join(each.name for each in signature.parameters)})"
    return Description(assistance_of(snapshot).declared(declaration.kind, code), (), anchor)


def _relative(snapshot: Snapshot, module: Module) -> str | None:
    are_files = os.path.isabs(snapshot.path) and os.path.isabs(module.path)
    if not are_files or not module.path.endswith(snapshot.language.extension):
        return None
    try:
        return os.path.relpath(module.path, os.path.dirname(snapshot.path)).replace(os.sep, "/")
    except ValueError:
        return None


def _import_edit(cursor: Cursor, source: str, name: str) -> Edit | None:
    """Adds the name to an import of that source, or adds an import after those at the top."""
    snapshot = cursor.snapshot
    statement = assistance_of(snapshot).import_statement(source, name)
    if statement is None:
        return None
    meaning = partial(imported_path, snapshot.language, snapshot.path)
    place = 0
    for position, (index, written, _) in enumerate(snapshot.module.summary.imports):
        piece = snapshot.piece(snapshot.module.units[index], index)
        if piece.end > cursor.start or not isinstance(piece.node, tree.Import):
            break
        picked = piece.node.picked
        if picked and (meaning(written) or written) == (meaning(source) or source):
            end = piece.span(picked[-1])[1]
            return Edit(end, end, f", {name}")
        if index == position:
            following = snapshot.source.offset(snapshot.source.line_of(piece.end) + 1, 0)
            is_alone = not snapshot.text[piece.end : following].strip()
            place = following if is_alone and following <= cursor.start else piece.start
    return Edit(place, place, statement + line_break_of(snapshot.text, 0))
