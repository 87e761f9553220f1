"""Functions, and the statements that leave them."""

from collections.abc import Sequence

from korak.analysis import faults, types
from korak.analysis.index.outline import signature
from korak.analysis.inference import names
from korak.analysis.inference.annotations import admit, annotated, check_names, passed
from korak.analysis.inference.declarations import declare, infer_key, no_value
from korak.analysis.inference.frame import Frame, Owner
from korak.analysis.inference.likeness import holds_any
from korak.analysis.inference.mistakes import results, uses
from korak.analysis.inference.mistakes.recursion import Recursion
from korak.analysis.inference.statements import block
from korak.analysis.inference.walk import Walk
from korak.analysis.types import UNKNOWN, Type
from korak.syntax import tree
from korak.syntax.parser import FOR_THE_WEB


def declaration(walk: Walk, node: tree.DeclareFunction) -> None:
    _declare(walk, node)


def inline_declaration(walk: Walk, node: tree.InlineFunction) -> Type:
    return _declare(walk, node.declaration)


def _declare(walk: Walk, node: tree.DeclareFunction) -> Type:
    context, identifier = walk.context, node.function.identifier
    assert identifier is not None and identifier.symbol is not None
    first = identifier.symbol.redeclares or identifier.symbol
    context.initial[first] = declared = names.declared_function(context, first)
    if first.redeclarations:
        group = (each.node for each in (first, *first.redeclarations))
        overloads = [each.function for each in group if isinstance(each, tree.DeclareFunction)]
        function(walk, node.function)
        value = walk.world.closures(declared, overloads, walk.frame, walk.in_try)
    else:
        value = function(walk, node.function)
    declare(walk, identifier, value)
    context.initial[identifier.symbol] = value
    return value


def function(walk: Walk, node: tree.Function) -> Type:
    name = node.identifier.name if node.identifier else "λ"
    declared = signature(node, walk.context.path, name, None)
    if walk.world.follows_calls:
        return walk.world.closures(Type(types.FUNCTION, declared), [node], walk.frame, walk.in_try)
    returns = types.as_content(body(walk, node, UNKNOWN, walk.frame.owner).returned)
    return Type(types.FUNCTION, declared._replace(returns=returns))


def body(
    outer: Walk,
    node: tree.Function,
    this: Type,
    owner: Owner | None,
    arguments: Sequence[Type] | None = None,
) -> Frame:
    """Infers a call of the function. Without `arguments`, they may be anything."""
    context = outer.context
    for identifier in (node.identifier, *(each.identifier for each in node.parameters)):
        infer_key(outer, identifier)
    walk = outer.inside(node, this, owner).muted(node.signature_broken)
    for position, parameter in enumerate(node.parameters):
        check_names(walk, parameter.annotation)
        expected = None if node.signature_broken else context.expectation(parameter.annotation)
        value = annotated(context, expected)
        given = arguments[position] if arguments else context.hints.get(parameter.identifier.name)
        declare(walk, parameter.identifier, passed(given, value) if given else value)
    check_names(walk, node.result)
    block(walk, node.body)
    frame = walk.frame
    item = context.unit.item
    # Foreign code may return too.
    has_foreign = FOR_THE_WEB in item.unparsed_names and holds_any(node, (tree.Foreign,))
    is_unseen = node.required or has_foreign
    if is_unseen or any(node.start <= each.start <= node.end for each in item.errors):
        _leave(walk, UNKNOWN, even_if_unreached=True)
    else:
        _at_end(walk, node, arguments)
    if outer.flow.state is None or node.yields:
        frame.returned, frame.exits = walk.world.lose(frame.returned), [None]
    return frame


def _at_end(walk: Walk, node: tree.Function, arguments: Sequence[Type] | None) -> None:
    recurs = walk.frame.own_calls and not node.yields
    if recurs and (fault := Recursion(walk, node).fault(arguments)):
        walk.report(fault)
    if walk.flow.state is not None:
        promised = annotated(walk.context, walk.context.expectation(node.result))
        due = None if promised.kinds & types.NOTHING else node.result
        if due and results.has_gap(walk.semantics, node.body, is_promised=True):
            walk.report(faults.MissingReturn(due, node))
        _leave(walk, no_value(walk, node, walk.semantics.implied_result))


def _leave(walk: Walk, value: Type, even_if_unreached: bool = False) -> None:
    frame, state = walk.frame, walk.flow.state
    if state or even_if_unreached:
        frame.returned = types.join(frame.returned, value)
        frame.exits.append(state and state.failure)
    walk.flow.state = None


def return_statement(walk: Walk, node: tree.Return) -> bool:
    function = walk.frame.function
    value = (
        walk.infer(node.value) if node.value else no_value(walk, function or node, types.NO_VALUE)
    )
    if function is None:
        # Where scopes are open, it ends the program; elsewhere it is misplaced.
        return walk.semantics.scoping.open_scopes
    if node.value:
        uses.returned(walk, node.value, value)
    result = None if function.signature_broken else function.result
    if expected := walk.context.expectation(result):
        at = node.value or tree.Missing(node.start, node.end)
        value = admit(walk, at, value, faults.Demand(expected, result))
    _leave(walk, value)
    return True


def yield_statement(walk: Walk, node: tree.Yield) -> None:
    walk.world.escape(walk.infer(node.value))
    walk.flow.note_change()


def defer(walk: Walk, node: tree.Defer) -> None:
    walk.inside(None, walk.frame.this or UNKNOWN, walk.frame.owner).infer(node.value)
