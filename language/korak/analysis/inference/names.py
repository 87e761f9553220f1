"""What a name means to a function at some `depth`: the binder's candidates, then the top level."""

from __future__ import annotations

from korak.analysis import types
from korak.analysis.binding import bound
from korak.analysis.binding.bound import Action
from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.binding.symbols import Holding, OpenScope, Symbol
from korak.analysis.index.file import UNSURE, FileIndex, Named, Variable
from korak.analysis.index.outline import picked_names, signature
from korak.analysis.inference.context import Context, Meaning
from korak.analysis.inference.standpoint import Standpoint
from korak.analysis.types import UNKNOWN, Type
from korak.library import Builtin
from korak.syntax import tree

# The name may mean more than one thing.
AMBIGUOUS = Meaning(None, UNSURE)
Resolved = Meaning | Builtin | None


def resolve(context: Context, depth: int, node: tree.Name) -> Resolved:
    if context.semantics.scoping.open_scopes:
        meaning = _among_open_scopes(context, depth, node)
        if isinstance(meaning, Meaning) and context.ask(FileIndex.has_usage, bound.WRITES_COMPUTED):
            return Meaning(None, meaning.variable._replace(type=UNKNOWN), meaning.symbol)
        return meaning
    if node.maybe:
        return _among_candidates(context, depth, node)
    return _surely_declared(context, depth, node)


def _surely_declared(context: Context, depth: int, node: tree.Name) -> Resolved:
    if node.symbol:
        return local(context, depth, node.symbol, node)
    return top_level(context, depth, node.name)


def _among_candidates(context: Context, depth: int, node: tree.Name) -> Resolved:
    if context.semantics.scoping.prefers_earlier and isinstance(nearest := node.maybe[0], Symbol):
        is_its_own = nearest.node.start <= node.start < nearest.node.end
        if is_its_own or not context.ask_here(Standpoint.is_declared_above, node.name):
            return _later_local(context, depth, nearest)
        return top_level(context, depth, node.name)
    later: Symbol | None = None
    found: Resolved = None
    for candidate in node.maybe:
        if isinstance(candidate, Symbol):
            if later:
                return AMBIGUOUS
            later = candidate
        elif type(candidate) is tree.Import and (found := _imported(context, candidate, node.name)):
            break
    found = found or _surely_declared(context, depth, node)
    if later is None:
        return found
    return AMBIGUOUS if found else _later_local(context, depth, later)


def _imported(context: Context, node: tree.Import, name: str) -> Resolved:
    found = context.ask_here(Standpoint.imported, node.source.value, picked_names(node), name)
    return Meaning(None, found) if isinstance(found, Variable) else found


def _among_open_scopes(context: Context, depth: int, node: tree.Name) -> Resolved:
    name = node.name
    declared = [each for each in node.maybe if isinstance(each, Symbol)]
    later = [each for each in declared if not each.is_fallback]
    scopes = (each for each in node.maybe if isinstance(each, OpenScope))
    holding = {each.holds for each in scopes if _may_hold(context, each, name)}
    found = _surely_declared(context, depth, node)
    # A receiver is asked last, so it matters only while no variable exists.
    only_receiver = found and holding == {Holding.RECEIVER}
    if only_receiver and context.ask_here(Standpoint.is_declared_above, name):
        holding.clear()
    if holding or (later and (found or declared[1:])):
        return AMBIGUOUS
    if found:
        return found
    if context.ask(FileIndex.has_usage, bound.DECLARES_COMPUTED):
        return AMBIGUOUS
    # Of several fallbacks, only the outermost is declared.
    return _later_local(context, depth, declared[-1]) if declared else None


def _may_hold(context: Context, scope: OpenScope, name: str) -> bool:
    def has(action: Action, name: str) -> bool:
        return context.ask(FileIndex.has_usage, (action, name))

    if scope.holds is Holding.VARIABLES:
        return True
    is_member = has(Action.MAKES_MEMBER, name)
    if scope.holds is Holding.SELECTION_OWNER:
        return is_member
    if not is_member and not has(Action.MAKES_MEMBER, ""):
        return False
    function = scope.function
    if function is None or function.passed or has(*bound.READS_COMPUTED):
        return True
    return function.top_level and has(Action.USES_AS_VALUE, function.name)


def local(context: Context, depth: int, symbol: Symbol, use: tree.Name | None = None) -> Meaning:
    is_own, annotation = symbol.depth == depth, symbol.annotation
    if symbol.redeclarations:
        annotation = _annotation_at(symbol, use if is_own else None)
    is_checked = annotation and symbol.kind is not SymbolKind.PARAMETER
    expected = context.expectation(annotation) if is_checked else None
    varies = (symbol.assigned or symbol.volatile) and symbol.kind is not SymbolKind.CONSTANT
    volatile = varies and symbol.volatile
    value = context.world.variable(symbol) if volatile or not is_own else None
    value = value or (UNKNOWN if varies else context.initial.get(symbol, UNKNOWN))
    return Meaning(symbol, Variable(value, symbol.kind, expected, None, volatile), symbol)


def _annotation_at(symbol: Symbol, own_use: tree.Name | None) -> tree.Annotation | None:
    """A variable that is declared again takes the new annotation."""
    group = symbol, *symbol.redeclarations
    if own_use:
        earlier = (each for each in reversed(group) if each.node.end <= own_use.start)
        return next(earlier, symbol).annotation
    is_sure = len({each.annotation and each.annotation.written for each in group}) == 1
    return symbol.annotation if is_sure else None


def _later_local(context: Context, depth: int, symbol: Symbol) -> Meaning:
    value = UNKNOWN if symbol.assigned else declared_function(context, symbol)
    value = context.world.variable(symbol) or value
    return Meaning(None, local(context, depth, symbol).variable._replace(type=value), symbol)


def lose_candidates(context: Context, node: tree.Name, is_assigned: bool) -> list[Symbol]:
    """For a name whose meaning is not known. Gives the locals that it may mean."""
    symbols = [each for each in (node.symbol, *node.maybe) if isinstance(each, Symbol)]
    for each in symbols:
        context.world.lose_variable(each, is_assigned)
    context.world.lose_variable(node.name, is_assigned)
    return symbols


def declared_function(context: Context, symbol: Symbol) -> Type:
    """A local function's type from its header alone, with its overloads."""
    group = [
        signature(each.node.function, context.path, symbol.name, None)
        for each in (symbol, *symbol.redeclarations)
        if isinstance(each.node, tree.DeclareFunction)
    ]
    return Type(types.FUNCTION, group[0]._replace(overloads=tuple(group[1:]))) if group else UNKNOWN


def top_level(context: Context, depth: int, name: str) -> Resolved:
    found: Named
    if depth > 1:
        found = context.ask_here(Standpoint.variable_ever, name)
    else:
        found = context.declared_here.get(name) or context.ask_here(Standpoint.variable_now, name)
    if isinstance(found, Variable):
        return Meaning(name if found.anchor else None, found)
    return found
