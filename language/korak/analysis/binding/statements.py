"""Binds blocks, declarations, functions and loops."""

from korak.analysis.binding import expressions, jumps
from korak.analysis.binding.bound import DECLARES_COMPUTED
from korak.analysis.binding.scopes import Body
from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.binding.walk import Binder, Visitors
from korak.syntax import tree


def block(binder: Binder, node: tree.Block, shares_scope: bool = False) -> None:
    (binder.scopes.foresee if shares_scope else binder.scopes.open)(node.statements)
    for statement in node.statements:
        if statement.broken:
            jumps.leave_all(binder)
        binder.visit(statement)
    if not shares_scope:
        binder.scopes.close(node)


def _evaluate(binder: Binder, node: tree.Evaluate) -> None:
    binder.whole_statement = node.expression
    binder.visit(node.expression)


def _print(binder: Binder, node: tree.Print) -> None:
    expressions.note_call(binder)
    binder.visit_all(node.values)


def _defer(binder: Binder, node: tree.Defer) -> None:
    if around := binder.bodies[-1].function:
        around.defers = True
    else:
        binder.bound.misplaced.append(node)
    expressions.note_call(binder)
    binder.visit_later([node.value])


def mark_declared(binder: Binder, identifier: tree.Identifier | None) -> None:
    """From here on, its name means this declaration."""
    symbol = identifier and identifier.symbol
    if symbol:
        symbol.ready = True
    if type(identifier) is tree.ComputedIdentifier:
        binder.visit(identifier.key)
        if symbol and symbol.top_level:
            binder.bound.usages.add(DECLARES_COMPUTED)


def _declare(binder: Binder, node: tree.Declare) -> None:
    for binding in node.bindings:
        if binding.annotation:
            binder.visit_later([binding.annotation])
        if binding.value:
            binder.scopes.initialising.add(binding.identifier.symbol)
            binder.visit(binding.value)
            binder.scopes.initialising.remove(binding.identifier.symbol)
        mark_declared(binder, binding.identifier)


def function(binder: Binder, node: tree.Function, has_own_this: bool = False) -> None:
    scopes = binder.scopes
    binder.bodies.append(Body(node, has_own_this))
    binder.bound.has_functions = True
    binder.visit_all([*(parameter.annotation for parameter in node.parameters), node.result])
    scopes.open([])
    for parameter in node.parameters:
        scopes.add(parameter.identifier, SymbolKind.PARAMETER, parameter).ready = True
    block(binder, node.body, scopes.scoping.parameters_in_body)
    scopes.close(node)
    binder.bodies.pop()


def _declare_function(binder: Binder, node: tree.DeclareFunction) -> None:
    mark_declared(binder, node.function.identifier)
    binder.visit(node.function)


def _inline_function(binder: Binder, node: tree.InlineFunction) -> None:
    [identifier] = tree.declared_identifiers(node.declaration)
    if symbol := identifier.symbol:
        symbol.read = True
        symbol.early |= node.doubtful
        symbol.doubtful = node.doubtful
        symbol.captured |= symbol.depth < len(binder.bodies)
    _declare_function(binder, node.declaration)


def _record(binder: Binder, node: tree.Record) -> None:
    binder.visit_all([node.parent])
    mark_declared(binder, node.identifier)
    binder.visit_later(field.annotation for field in node.fields)


def _class(binder: Binder, node: tree.Class) -> None:
    binder.visit_all([*node.traits, node.parent])
    mark_declared(binder, node.identifier)
    binder.bound.classes.append(node)
    # When a top-level class is bound as an item, no scope is open, and `bind_member` does these.
    for each in node.members if binder.scopes.stack else ():
        member(binder, each.statement)


def member(binder: Binder, statement: tree.Statement) -> None:
    if isinstance(statement, tree.DeclareFunction):
        function(binder, statement.function, has_own_this=True)
    elif isinstance(statement, tree.Declare):
        for binding in statement.bindings:
            binder.visit_later([binding.annotation, binding.value], has_own_this=True)


def _import(binder: Binder, node: tree.Import) -> None:
    binder.bound.imports.append(node)
    if binder.scopes.stack:
        binder.scopes.stack[-1].imports_run += 1


def _switch(binder: Binder, node: tree.Switch) -> None:
    targets = binder.bodies[-1].targets
    binder.visit(node.subject)
    for case in node.cases:
        binder.visit_all([case.test])
        targets += [node, case]
        block(binder, case.body)
        del targets[-2:]


def _counted_loop(binder: Binder, node: tree.CountedLoop) -> None:
    binder.visit_all([node.first, node.last, node.step])
    with jumps.inside_loop(binder, node):
        binder.scopes.open_with(node.counter, SymbolKind.COUNTER, node)
        block(binder, node.body)
    binder.scopes.close(node)


def _each_loop(binder: Binder, node: tree.EachLoop) -> None:
    scopes = binder.scopes
    binder.visit(node.source)
    scopes.open_with(node.variable.identifier, SymbolKind.LOOP_VARIABLE, node.variable)
    binder.bound.symbols[-1].in_loop |= not scopes.scoping.one_loop_variable
    with jumps.inside_loop(binder, node):
        block(binder, node.body, scopes.scoping.loop_variable_in_body)
    scopes.close(node)


def open_loop_scope(binder: Binder, node: tree.ConditionalLoop) -> None:
    binder.scopes.open([node.setup] if node.setup else [])
    for symbol in binder.scopes.stack[-1].declared:
        symbol.kind = SymbolKind.LOOP_VARIABLE
    binder.visit_all([node.setup])
    binder.whole_statement = node.step


def _conditional_loop(binder: Binder, node: tree.ConditionalLoop) -> None:
    open_loop_scope(binder, node)
    with jumps.inside_loop(binder, node):
        binder.visit_all([node.condition, node.step])
        block(binder, node.body)
    binder.scopes.close(node)


def _try(binder: Binder, node: tree.Try) -> None:
    for part in filter(None, (node.body, node.handler, node.cleanup)):
        jumps.open_region(binder, part)
        if part is node.handler:
            binder.scopes.open_with(node.caught, SymbolKind.CAUGHT, node)
        block(binder, part)
        if part is node.handler:
            binder.scopes.close(part)
        binder.bodies[-1].regions.pop()


VISITORS: Visitors = {
    **expressions.VISITORS,
    **jumps.VISITORS,
    tree.Function: function,
    tree.InlineFunction: _inline_function,
    tree.Block: block,
    tree.Declare: _declare,
    tree.DeclareFunction: _declare_function,
    tree.Evaluate: _evaluate,
    tree.Print: _print,
    tree.Defer: _defer,
    tree.Switch: _switch,
    tree.CountedLoop: _counted_loop,
    tree.EachLoop: _each_loop,
    tree.ConditionalLoop: _conditional_loop,
    tree.Try: _try,
    tree.Record: _record,
    tree.Class: _class,
    tree.Trait: _class,
    tree.Import: _import,
}
