"""Who calls a function, and what it calls."""

import os
from collections.abc import Iterator
from typing import NamedTuple

from korak.analysis.binding.scoping import SymbolKind
from korak.ide.definitions import declarations, declaring_node, parent_name
from korak.ide.kinds import DeclarationKind, MemberKind, PathKind
from korak.ide.references import files_using, uses_of
from korak.ide.snapshot import Piece, Snapshot, Span
from korak.ide.targets import Occurrence, occurrence_at
from korak.library import Builtin
from korak.syntax import tree

RoutineKind = DeclarationKind | PathKind


class Routine(NamedTuple):
    """What calls or is called. A class stands for its constructor and its fields' first values,
    and a file for its top-level code. An unnamed function is part of the code around it."""

    file: Snapshot
    name: str
    kind: RoutineKind
    name_span: Span
    span: Span
    owner: str | None = None


# For each routine at the other end, the spans of the calls in the caller's file.
Calls = dict[Routine, list[Span]]


def file_routine(file: Snapshot) -> Routine:
    return Routine(file, os.path.basename(file.path), PathKind.FILE, (0, 0), (0, len(file.text)))


def routines_at(snapshot: Snapshot, offset: int) -> list[Routine]:
    if start := occurrence_at(snapshot, offset):
        return _meant(start)
    piece = snapshot.piece_at(offset)
    if piece and (path := piece.path_to(offset)) and isinstance(path[-1], tree.Function):
        # A keyword stands for its function: a constructor has no other name.
        found = _around(piece, offset)
        return [] if found.kind == PathKind.FILE else [found]
    return []


def incoming_calls(routine: Routine) -> Calls:
    is_file = routine.kind == PathKind.FILE
    start = None if is_file else occurrence_at(routine.file, routine.name_span[0])
    found: Calls = {}
    for use in uses_of(start, files_using(start)) if start else ():
        piece, path = use.piece, use.piece.path_to(use.span[0])
        if any(isinstance(each, tree.Call) and _callee(each) is use.node for each in path):
            found.setdefault(_around(piece, use.span[0]), []).append(use.span)
        elif isinstance(child := declaring_node(use), tree.Class) and child.parent is use.node:
            caller = _around(piece, use.span[0])
            for part, call in _calls_in(caller):
                if isinstance(call, tree.ParentCall):
                    found.setdefault(caller, []).append(part.span(call))
    return found


def outgoing_calls(routine: Routine) -> Calls:
    found: Calls = {}
    for piece, call in _calls_in(routine):
        if isinstance(call, tree.ParentCall):
            called, span = parent_name(piece, call), piece.span(call)
        elif word := _callee(call):
            span = piece.word_span(word)
            called = occurrence_at(piece.snapshot, span[0])
        else:
            continue
        for each in _meant(called) if called else ():
            found.setdefault(each, []).append(span)
    return found


def _calls_in(routine: Routine) -> Iterator[tuple[Piece, tree.Call | tree.ParentCall]]:
    for piece in routine.file.pieces(*routine.span):
        for node in piece.nodes():
            if isinstance(node, tree.Call | tree.ParentCall):
                inside = piece.span(node)[1] - 1
                is_near = routine.span[0] <= inside < routine.span[1]
                if is_near and _around(piece, inside) == routine:
                    yield piece, node


def _callee(call: tree.Call) -> tree.Node | None:
    """The word that names what is called."""
    match callee := tree.ungrouped(call.callee):
        case tree.Member() | tree.ParentMember():
            return callee.identifier
        case tree.Index(index=tree.Literal(value=str())):
            return callee.index
    return callee if isinstance(callee, tree.Name) else None


def _meant(start: Occurrence) -> list[Routine]:
    if isinstance(start.target, Builtin):
        return []
    found = (_routine(each.piece, declaring_node(each)) for each in declarations(start))
    return list(filter(None, found))


def _around(piece: Piece, offset: int) -> Routine:
    found = (_routine(piece, node) for node in reversed(piece.path_to(offset)))
    outer = _routine(piece.owner, piece.owner.node) if piece.owner else None
    return next(filter(None, found), outer or file_routine(piece.snapshot))


def _routine(piece: Piece, node: tree.Node) -> Routine | None:
    word: tree.Node | None = None
    kind: RoutineKind = SymbolKind.FUNCTION
    owner = None
    match node:
        case tree.Trait():
            return None
        case tree.Class():
            word, kind = node.identifier, SymbolKind.CLASS
        case tree.Record():
            word, kind = node.identifier, SymbolKind.RECORD
        case tree.Function() | tree.Binding(value=tree.Function()):
            word = node.identifier
        case tree.Entry(value=tree.Function()):
            word, kind = node.key, MemberKind.METHOD
    if word is None or word.start == word.end:
        return None
    if piece.owner and any(each is node for each in piece.node.children()):
        kind, owner = MemberKind.METHOD, tree.declared_identifiers(piece.owner.node)[0].name
    start, end = piece.word_span(word)
    name = piece.snapshot.text[start:end] or piece.text_of(word)
    return Routine(piece.snapshot, name, kind, (start, end), piece.span(node), owner)
