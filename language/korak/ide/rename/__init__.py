"""Renaming. What could change the program's meaning is refused, with the reason."""

import os
from collections.abc import Collection
from itertools import islice

from korak.analysis.binding.bound import DECLARES_COMPUTED, READS_COMPUTED, WRITES_COMPUTED
from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.types import Anchor
from korak.ide import sight
from korak.ide.assistance import assistance_of
from korak.ide.definitions import declaring_node
from korak.ide.naming import naming_of
from korak.ide.references import files_using, uses_of
from korak.ide.rename import refusals as say
from korak.ide.rename.members import check_new_member, member_uses
from korak.ide.rename.refusals import Refusal, place, place_of
from korak.ide.rename.rehearsal import Rehearsal, is_ambiguous, needs_no_rehearsal
from korak.ide.rename.texts import class_name_texts
from korak.ide.snapshot import Piece, Snapshot, is_keyword
from korak.ide.targets import (
    Local,
    MemberName,
    Occurrence,
    declaration_of,
    declared_library,
    occurrence_at,
    occurrences,
    occurrences_of_name,
    pieces_naming,
)
from korak.library import Builtin, Table
from korak.reporting.diagnostics import Edit
from korak.syntax import tree
from korak.syntax.tokens import NAME

__all__ = ["Refusal", "homes_of", "prepare_rename", "rename"]


def prepare_rename(snapshot: Snapshot, offset: int) -> Occurrence:
    """Refuses early, before the user types a new name, if no new name could be safe."""
    start = _own_name(snapshot, offset)
    files = files_using(start)
    _check_readable(start, files)
    _check_open_scopes(start)
    if start.is_member:
        member_uses(start, files)
    return start


def _own_name(snapshot: Snapshot, offset: int) -> Occurrence:
    """The name at the offset, if it is one of the program's own."""
    start = occurrence_at(snapshot, offset)
    if start is None:
        for token in snapshot.tokens(offset, offset):
            if is_keyword(token):
                raise Refusal(say.KEYWORD(name=token.value))
            if token.kind == NAME and token.value in naming_of(snapshot).type_names:
                raise Refusal(say.BUILTIN(name=token.value))
        raise Refusal(say.NO_NAME())
    target = start.target
    if isinstance(target, Builtin) or declared_library(snapshot, target):
        raise Refusal(say.BUILTIN(name=start.name))
    if target is None:
        raise Refusal(say.UNDECLARED(name=start.name))
    if isinstance(target, Local) and not target.piece.text_of(target.symbol.identifier):
        raise Refusal(say.BUILTIN(name=start.name))
    return start


def rename(snapshot: Snapshot, offset: int, new_name: str) -> dict[Snapshot, list[Edit]]:
    """The edits of each file, in order."""
    start = _own_name(snapshot, offset)
    if start.is_member and not snapshot.solution and snapshot.workspace.solve(snapshot.module):
        # A large program is solved only in idle time, and a rename must not depend on that.
        start = _own_name(Snapshot(snapshot.workspace, snapshot.module), offset)
    new = _valid_name(snapshot, new_name.strip())
    if new == start.name:
        return {}
    files = files_using(start)
    _check_readable(start, files)
    _check_open_scopes(start)
    if start.is_member:
        family = member_uses(start, files)
        check_new_member(family, files, new)
        uses = [use.occurrence for use in family]
    else:
        uses = _name_uses(start, files, new)
    edits: dict[Snapshot, list[Edit]] = {}
    for use in sorted(uses, key=lambda each: (each.path, each.span)):
        edits.setdefault(use.piece.snapshot, []).append(Edit(*use.span, new))
    for module in (file.module for file in edits):
        # The editor would open it in the wrong encoding, and spoil its letters on saving.
        if module.guessed_encoding and not module.is_open:
            raise Refusal(say.NOT_UTF8(file=os.path.basename(module.path), name=start.name))
    involved = sight.with_imports(list({*files, *edits}))
    if start.is_member or not needs_no_rehearsal(involved, edits, new):
        rehearsal = Rehearsal(involved, edits, start.name, new)
        rehearsal.check_names()
        rehearsal.check_errors()
    return edits


def homes_of(snapshot: Snapshot, offset: int, edited: Collection[Snapshot]) -> list[str]:
    """The files whose importers the rename concerns, even those that are not loaded yet."""
    start = _own_name(snapshot, offset)
    has_imports = assistance_of(snapshot).import_keyword or naming_of(snapshot).import_function
    if not edited or not has_imports:
        return []
    if start.is_member:
        return [file.path for file in edited]
    return [start.target.path] if isinstance(start.target, Anchor) else []


def _valid_name(snapshot: Snapshot, written: str) -> str:
    """The new name as the lexer reads it. Refuses anything but a single name."""
    [token] = islice(snapshot.language.parser().lexer_type(written).tokens(), 1)
    is_one_word = token.start == 0 and token.end == len(written) and not token.flaw
    if is_one_word and is_keyword(token):
        raise Refusal(say.KEYWORD(name=written))
    if not is_one_word or token.kind != NAME:
        raise Refusal(say.INVALID(name=written))
    return str(token.value)


def _name_uses(start: Occurrence, files: list[Snapshot], new: str) -> list[Occurrence]:
    snapshot, name = start.piece.snapshot, start.name
    uses = uses_of(start, files)
    declaration = declaration_of(snapshot, start.target)
    declared = declaring_node(declaration) if declaration else None
    is_type = isinstance(declared, tree.Class | tree.Record)
    is_type_name = is_type and new in naming_of(snapshot).type_names
    if is_type_name or any(_is_builtin(file, new) for file in {use.piece.snapshot for use in uses}):
        raise Refusal(say.TAKEN_BY_BUILTIN(name=new))
    if isinstance(start.target, Local):
        nearby = list(occurrences(start.piece, name))
    else:
        nearby = [each for file in files for each in occurrences_of_name(file, name)]
    if unsure := next(filter(is_ambiguous, nearby), None):
        raise Refusal(say.UNSURE(name=name, place=place_of(unsure)))
    if naming_of(snapshot).import_function and len(files) > 1:
        # A module is a value, so it may be the unknown owner of any attribute of this name.
        for file in sight.with_imports(files):
            for each in occurrences_of_name(file, name):
                if isinstance(each.target, MemberName):
                    raise Refusal(say.MAYBE_MODULE(name=name, place=place_of(each)))
    if type(declared) is tree.Class:
        home = snapshot.of(start.target.path) if isinstance(start.target, Anchor) else snapshot
        uses += class_name_texts(sight.with_imports(sight.with_importers(home)), name)
    return uses


def _is_builtin(file: Snapshot, name: str) -> bool:
    if file.semantics.library.globals.get(name):
        return True
    return any(
        isinstance(file.imports[source], Table) and file.index.imported(source, picked, name)
        for _, source, picked in file.module.summary.imports
    )


def _check_open_scopes(start: Occurrence) -> None:
    """A computed name may spell this one, and a member may pass for a variable."""
    file, name, target = start.piece.snapshot, start.name, start.target
    is_label = isinstance(target, Local) and target.symbol.kind == SymbolKind.LABEL
    computing = READS_COMPUTED, WRITES_COMPUTED, DECLARES_COMPUTED
    if not is_label and not file.module.summary.usages.isdisjoint(computing):
        raise Refusal(say.COMPUTED(name=name))
    if start.is_member and file.language.scoping.open_scopes:
        for each in occurrences_of_name(file, name):
            if not each.is_member and is_ambiguous(each):
                raise Refusal(say.UNSURE(name=name, place=place_of(each)))


def _check_readable(start: Occurrence, files: list[Snapshot]) -> None:
    """A use in text that the parser skipped would be left behind."""
    pieces: list[Piece] = [start.piece]
    if not isinstance(start.target, Local):
        pieces = [piece for file in files for piece in pieces_naming(file, start.name)]
    for piece in pieces:
        if start.name not in piece.unit.item.unparsed_names:
            continue
        file, end = piece.snapshot, piece.start + piece.unit.item.length
        parts = file.pieces(piece.start, end)
        known = {each.span[0] for part in parts for each in occurrences(part, start.name)}
        for token in file.tokens(piece.start, end):
            if token.kind == NAME and token.value == start.name and token.start not in known:
                raise Refusal(say.BROKEN(name=start.name, place=place(file, token.start)))
