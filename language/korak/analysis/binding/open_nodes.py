"""Binds the nodes of a language with open scopes. What matters to other items goes to `usages`."""

from typing import cast

from korak.analysis.binding import bound, expressions, jumps, statements
from korak.analysis.binding.bound import Action, Write
from korak.analysis.binding.open_scopes import OpenScopes, builds_object, opened
from korak.analysis.binding.scopes import Scope
from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.binding.symbols import Holding, OpenScope, Symbol
from korak.analysis.binding.walk import Binder, Visitors
from korak.syntax import tree


def _scopes(binder: Binder) -> OpenScopes:
    return cast(OpenScopes, binder.scopes)


def _declare_unless_visible(binder: Binder, node: tree.DeclareUnlessVisible) -> None:
    scopes = _scopes(binder)
    scopes.written = node.target
    if node.value:
        expressions.write_name(binder, tree.Assign(node.target, None, node.value), node.target)
    else:
        scopes.resolve(node.target)
    statements.mark_declared(binder, node.identifier)
    binder.bound.usages.update((Action.MAKES_MEMBER, each.name) for each in node.library or ())
    if scopes.stack and builds_object(scopes.stack[-1]):
        _note_member(binder, node.identifier)


def _note_member(binder: Binder, identifier: tree.Identifier) -> None:
    binder.bound.usages.add((Action.MAKES_MEMBER, identifier.name))
    binder.bound.usages.add((Action.WRITES_MEMBER, identifier.name))
    binder.bound.members.add(identifier.name)


def _declare_member(binder: Binder, node: tree.DeclareMember) -> None:
    _note_member(binder, node.identifier)
    binder.visit_all(node.children())


def _function(binder: Binder, node: tree.Function) -> None:
    scopes = _scopes(binder)
    for parameter in node.parameters:
        binder.visit_all(parameter.identifier.children())
    symbol = node.identifier.symbol if node.identifier and node.identifier.name else None
    in_object = any(map(builds_object, scopes.stack))
    scopes.receivers.append(OpenScope(Holding.RECEIVER, None if in_object else symbol))
    statements.function(binder, node, has_own_this=True)
    scopes.receivers.pop()


def _name(binder: Binder, node: tree.Name) -> None:
    if type(node) is tree.KeyName:
        node.maybe = (OpenScope(Holding.SELECTION_OWNER),)
    for symbol in binder.scopes.resolve(node):
        symbol.read = symbol.passed = True
    if node.symbol is None:
        binder.bound.usages.add((Action.USES_AS_VALUE, node.name))


def _call(binder: Binder, node: tree.Call) -> None:
    expressions.note_call(binder)
    # A function that is only called is not used as a value.
    if type(node.callee) is tree.Name:
        expressions.name(binder, node.callee)
    else:
        binder.visit(node.callee)
    binder.visit_all(node.arguments)


def _computed_name(binder: Binder, node: tree.ComputedName) -> None:
    scopes = _scopes(binder)
    node.scopes = [opened(each) for each in scopes.visible() if each.declared or each.open]
    if node is not scopes.written:
        binder.bound.usages.add(bound.READS_COMPUTED)
    binder.visit(node.key)


def _write(binder: Binder, node: Write) -> None:
    _scopes(binder).written = node.target if isinstance(node, tree.Assign) else None
    if isinstance(node.target, tree.ComputedName):
        binder.bound.usages.add(bound.WRITES_COMPUTED)
    expressions.write(binder, node)


def _return(binder: Binder, node: tree.Return) -> None:
    """Outside a function it ends the program. It leaves no loop around an `ObjectBlock`."""
    jumps.leave_loops(binder, binder.bodies[-1].targets)
    binder.visit_all([node.value])
    if not binder.scopes.stack:
        binder.bound.usages.add(bound.ENDS_PROGRAM)


def _with_members(binder: Binder, scope: OpenScope, body: tree.Block) -> None:
    binder.scopes.stack.append(Scope(len(binder.bodies), scope))
    statements.block(binder, body, shares_scope=scope.holds is Holding.OBJECT_BEING_BUILT)
    binder.scopes.stack.pop()


def _object_block(binder: Binder, node: tree.ObjectBlock) -> None:
    binder.visit(node.base)
    body, node.scope = binder.bodies[-1], OpenScope(Holding.OBJECT_BEING_BUILT)
    targets, body.targets = body.targets, []
    _with_members(binder, node.scope, node.body)
    body.targets = targets


def _named_loop(binder: Binder, node: tree.NamedLoop) -> None:
    if title := node.title:
        title.symbol = Symbol(title, SymbolKind.LABEL, title, len(binder.bodies), False)
    binder.visit_all([node.subject])
    statements.open_loop_scope(binder, node)
    _scopes(binder).header_depths[node] = len(binder.scopes.stack)
    with jumps.inside_loop(binder, node):
        binder.visit_all([node.condition, node.step])
        if node.subject:
            node.scope = OpenScope(Holding.LOOP_SUBJECT)
            _with_members(binder, node.scope, node.body)
        else:
            statements.block(binder, node.body)
    binder.scopes.close(node)


VISITORS: Visitors = {
    **statements.VISITORS,
    **dict.fromkeys((tree.Name, tree.KeyName, tree.LoopVariable), _name),
    **dict.fromkeys((tree.Assign, tree.Step), _write),
    tree.ComputedName: _computed_name,
    tree.Call: _call,
    tree.Function: _function,
    tree.DeclareMember: _declare_member,
    tree.DeclareUnlessVisible: _declare_unless_visible,
    tree.Return: _return,
    tree.ObjectBlock: _object_block,
    tree.NamedLoop: _named_loop,
}
