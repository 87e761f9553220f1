"""Lowers the simple statements. `STATEMENTS`, at the end, lists all that languages share."""

import ast
from functools import partial

from korak.compiler import control
from korak.compiler.lowering import Lowering, StatementHandlers
from korak.syntax import tree


def _evaluate(lowering: Lowering, node: tree.Evaluate) -> None:
    if lowering.notes_values:
        lowering.note_value(lowering.expression(node.expression))
    else:
        lowering.effect(node.expression)


def _declare(lowering: Lowering, node: tree.Declare) -> None:
    for binding in node.bindings:
        symbol = binding.identifier.symbol
        if binding.value and symbol:
            value = lowering.admitted(symbol, lowering.expression(binding.value), binding.value)
            _declare_value(lowering, binding.identifier, value)
        else:
            lowering.variables.declare(binding.identifier, lowering.blank())


def _declare_function(lowering: Lowering, node: tree.DeclareFunction) -> None:
    identifier, value = node.function.identifier, lowering.expression(node.function)
    assert identifier is not None and identifier.symbol is not None
    first = identifier.symbol.redeclares or identifier.symbol
    if not first.redeclarations:
        _declare_value(lowering, identifier, value)
        return
    # An overload joins the functions of its name: in its scope, and among the exports.
    offered = lowering.file.bound.offered.get(first.name) if tree.is_exported(node) else None
    function = lowering.code.stored(value)
    for head in dict.fromkeys([first, offered or first]):
        if storage := lowering.program.storage.get(head):
            earlier = None if head.node is node else lowering.variables.load(storage)
            joined = lowering.py("overloaded(OLD, NEW)", OLD=earlier, NEW=function)
            lowering.variables.assign(storage, joined)


def _declare_value(lowering: Lowering, identifier: tree.Identifier, value: ast.expr) -> None:
    lowering.variables.declare(identifier, value)
    if lowering.notes_values:
        lowering.note_value(lowering.variables.load(lowering.variables.storage_of(identifier)))


def _defer(lowering: Lowering, node: tree.Defer) -> None:
    call = lowering.code.helper_function([], lambda: lowering.effect(node.value))
    lowering.emit("DEFERRED.append(CALL)", DEFERRED=lowering.code.current.host.deferred, CALL=call)


def _yield(lowering: Lowering, node: tree.Yield) -> None:
    lowering.code.current.yields = True
    lowering.yielding(lowering.expression(node.value))


def _throw(lowering: Lowering, node: tree.Throw) -> None:
    lowering.code.discard(lowering.code.call(node, "throw", lowering.expression(node.value)))


def _print(lowering: Lowering, node: tree.Print) -> None:
    for index, value in enumerate(node.values, 1):
        ending = "\n" if node.ends_line and index == len(node.values) else ""
        arguments = lowering.expression(value), ending, node.to_errors
        lowering.code.discard(lowering.code.call(value, "write", *arguments))


def _import(lowering: Lowering, node: tree.Import) -> None:
    target = lowering.program.imported[node]
    if target.fault:
        lowering.code.discard(lowering.code.failure(target.fault))
    elif target.file:
        start = lowering.code.held(partial(lowering.program.start, target.file))
        lowering.code.discard(lowering.py_at(node.source, "START()", START=start))
    for picked in lowering.program.missing_picks(node):
        lowering.code.discard(lowering.code.failure(picked))


STATEMENTS: StatementHandlers = {
    tree.Empty: lambda lowering, node: None,
    tree.Block: lambda lowering, node: lowering.block(node),
    tree.Evaluate: _evaluate,
    tree.Declare: _declare,
    tree.DeclareFunction: _declare_function,
    tree.Return: lambda lowering, node: lowering.leave_function(node.value, node.value or node),
    tree.Defer: _defer,
    tree.Yield: _yield,
    tree.Throw: _throw,
    tree.Print: _print,
    tree.Import: _import,
    tree.If: control.lower_if,
    tree.Switch: control.lower_switch,
    tree.ConditionalLoop: control.lower_conditional_loop,
    tree.EachLoop: control.lower_each_loop,
    tree.Try: control.lower_try,
    **dict.fromkeys((tree.Break, tree.Continue, tree.Fallthrough), control.lower_jump),
}
