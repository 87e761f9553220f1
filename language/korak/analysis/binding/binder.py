"""Binds a file or one item. It looks at nothing else, so its result can be kept with the item."""

from korak.analysis.binding import statements
from korak.analysis.binding.bound import Bound
from korak.analysis.binding.scopes import Scopes
from korak.analysis.binding.scoping import Scoping, SymbolKind
from korak.analysis.binding.symbols import Symbol
from korak.analysis.binding.walk import Binder
from korak.syntax import tree


def bind_file(code: list[tree.Statement], scoping: Scoping) -> Bound:
    binder = _at_top_level(code, frozenset(), scoping)
    bound = binder.bound
    bound.offered = bound.exports = binder.scopes.stack[0].symbols
    binder.visit_all(code)
    if scoping.marks_exports:
        parts = map(_marked_part, bound.exports.values())
        bound.offered = {part.name: part for part in parts if part}
    return bound


def bind_item(statement: tree.Statement, unparsed_names: frozenset[str], scoping: Scoping) -> Bound:
    """Top-level names stay unresolved, and the members of a top-level class are left out."""
    binder = _at_top_level([statement], unparsed_names, scoping)
    binder.scopes.stack.clear()
    binder.visit(statement)
    return binder.bound


def bind_member(
    statement: tree.Statement, unparsed_names: frozenset[str], scoping: Scoping
) -> Bound:
    binder = Binder(Scopes(unparsed_names, scoping), statements.VISITORS)
    statements.member(binder, statement)
    return binder.bound


def _at_top_level(
    code: list[tree.Statement], unparsed_names: frozenset[str], scoping: Scoping
) -> Binder:
    if scoping.open_scopes:
        from korak.analysis.binding import open_nodes, open_scopes

        binder = Binder(open_scopes.OpenScopes(unparsed_names, scoping), open_nodes.VISITORS)
    else:
        binder = Binder(Scopes(unparsed_names, scoping), statements.VISITORS)
    binder.scopes.open(code)
    for symbol in binder.bound.symbols:
        symbol.top_level = True
    return binder


def _marked_part(first: Symbol) -> Symbol | None:
    """If only some overloads are exported, they make a value of their own."""
    marked = [each for each in (first, *first.redeclarations) if each.exported]
    if not marked or first.kind != SymbolKind.FUNCTION or len(marked) > len(first.redeclarations):
        return first if marked else None
    part = Symbol(marked[0].identifier, first.kind, marked[0].node, first.depth, False)
    part.top_level, part.redeclarations = True, first.redeclarations
    return part
