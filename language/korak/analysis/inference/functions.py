"""Functions, and the statements that leave them."""

from korak.analysis import faults, types
from korak.analysis.index.outline import signature
from korak.analysis.inference import names
from korak.analysis.inference.annotations import admit, annotated, check_names
from korak.analysis.inference.declarations import declare, infer_key
from korak.analysis.inference.frame import Owner
from korak.analysis.inference.statements import block
from korak.analysis.inference.walk import Walk
from korak.analysis.types import UNKNOWN, Type
from korak.syntax import tree


def declaration(walk: Walk, node: tree.DeclareFunction) -> None:
    _declare(walk, node)


def inline_declaration(walk: Walk, node: tree.InlineFunction) -> Type:
    return _declare(walk, node.declaration)


def _declare(walk: Walk, node: tree.DeclareFunction) -> Type:
    context, identifier = walk.context, node.function.identifier
    assert identifier is not None and identifier.symbol is not None
    first = identifier.symbol.redeclares or identifier.symbol
    context.initial[first] = declared = names.declared_function(context, first)
    value = function(walk, node.function)
    value = declared if first.redeclarations else value
    declare(walk, identifier, value)
    context.initial[identifier.symbol] = value
    return value


def function(walk: Walk, node: tree.Function) -> Type:
    name = node.identifier.name if node.identifier else "λ"
    returns = types.as_content(body(walk, node, UNKNOWN, walk.frame.owner))
    declared = signature(node, walk.context.path, name, None)
    return Type(types.FUNCTION, declared._replace(returns=returns))


def body(outer: Walk, node: tree.Function, this: Type, owner: Owner | None) -> Type:
    """Checks the function, and gives what it returns."""
    context = outer.context
    for identifier in (node.identifier, *(each.identifier for each in node.parameters)):
        infer_key(outer, identifier)
    walk = outer.inside(node, this, owner).muted(node.signature_broken)
    for parameter in node.parameters:
        check_names(walk, parameter.annotation)
        expected = None if node.signature_broken else context.expectation(parameter.annotation)
        declare(walk, parameter.identifier, annotated(context, expected))
    check_names(walk, node.result)
    block(walk, node.body)
    if any(node.start <= each.start <= node.end for each in context.unit.item.errors):
        return UNKNOWN
    returned = walk.frame.returned
    if walk.flow.state is not None:
        promised = annotated(context, context.expectation(node.result))
        if node.result and not promised.kinds & types.NOTHING:
            walk.report(faults.MissingReturn(node.result, node))
        returned = types.join(returned, walk.semantics.implied_result)
    return UNKNOWN if outer.flow.state is None or node.yields else returned


def return_statement(walk: Walk, node: tree.Return) -> bool:
    value = walk.infer(node.value) if node.value else types.NO_VALUE
    frame = walk.frame
    if frame.function is None:
        # Where scopes are open, it ends the program; elsewhere it is misplaced.
        return walk.semantics.scoping.open_scopes
    result = None if frame.function.signature_broken else frame.function.result
    if expected := walk.context.expectation(result):
        at = node.value or tree.Missing(node.start, node.end)
        admit(walk, at, value, faults.Demand(expected, result))
    if walk.flow.state is not None:
        frame.returned = types.join(frame.returned, value)
    walk.flow.state = None
    return True


def yield_statement(walk: Walk, node: tree.Yield) -> None:
    walk.infer(node.value)
    walk.flow.changes += 1


def defer(walk: Walk, node: tree.Defer) -> None:
    walk.inside(None, walk.frame.this or UNKNOWN, walk.frame.owner).infer(node.value)
