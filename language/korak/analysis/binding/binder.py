"""Name resolution: ties each use to its declaration, and each jump to its loop.

It looks at nothing but the statements it is given, so its result can be kept with an item.
The layers, each built on the one before: scopes, expressions, jumps, statements, open scopes.
"""

from __future__ import annotations

from korak.analysis.binding.bound import Bound
from korak.analysis.binding.scoping import Scoping, SymbolKind
from korak.analysis.binding.statements import Binder
from korak.analysis.binding.symbols import Symbol
from korak.syntax import tree


def bind_file(statements: list[tree.Statement], scoping: Scoping) -> Bound:
    binder = _binder(frozenset(), scoping)
    binder.scope_of(statements)
    binder.bound.exports = binder.scopes[0].symbols
    for symbol in binder.bound.symbols:
        symbol.top_level = True
    binder.visit_all(statements)
    binder.bound.offered = binder.bound.exports
    if scoping.marks_exports:
        parts = map(_marked_part, binder.bound.exports.values())
        binder.bound.offered = {part.name: part for part in parts if part}
    return binder.bound


def bind_item(statement: tree.Statement, unparsed_names: frozenset[str], scoping: Scoping) -> Bound:
    """Top-level names stay unresolved, and the members of a top-level class are left out."""
    binder = _binder(unparsed_names, scoping)
    binder.scope_of([statement])
    for symbol in binder.bound.symbols:
        symbol.top_level = True
    binder.scopes.clear()
    binder.skipped_class = statement
    binder.visit(statement)
    return binder.bound


def bind_member(
    statement: tree.Statement, unparsed_names: frozenset[str], scoping: Scoping
) -> Bound:
    binder = Binder(unparsed_names, scoping)
    binder.member(statement)
    return binder.bound


def _binder(unparsed_names: frozenset[str], scoping: Scoping) -> Binder:
    if not scoping.open_scopes:
        return Binder(unparsed_names, scoping)
    from korak.analysis.binding.open_scopes import OpenBinder

    return OpenBinder(unparsed_names, scoping)


def _marked_part(first: Symbol) -> Symbol | None:
    """If only some overloads are exported, they make a value of their own."""
    marked = [each for each in (first, *first.redeclarations) if each.exported]
    if not marked or first.kind != SymbolKind.FUNCTION or len(marked) > len(first.redeclarations):
        return first if marked else None
    part = Symbol(marked[0].identifier, first.kind, marked[0].node, first.depth, False)
    part.top_level, part.redeclarations = True, first.redeclarations
    return part
