"""Notes what each expression reads, writes and calls."""

from korak.analysis.binding.bound import VariableKey, Write
from korak.analysis.binding.walk import Binder, Visitors
from korak.syntax import tree


def name(binder: Binder, node: tree.Name) -> None:
    for symbol in binder.scopes.resolve(node):
        symbol.read = True


def _member(binder: Binder, node: tree.Member) -> None:
    binder.visit(node.owner)
    binder.bound.members.add(node.identifier.name)


def _binary(binder: Binder, node: tree.Binary) -> None:
    if node.operator == tree.PIPE:
        note_call(binder)
    binder.visit(node.left)
    binder.visit(node.right)


def note_call(binder: Binder) -> None:
    for region in binder.bodies[-1].regions:
        region.calls = True


def _call(binder: Binder, node: tree.Call | tree.ParentCall) -> None:
    note_call(binder)
    binder.visit_all(node.children())
    if isinstance(node, tree.ParentCall):
        _note_this(binder, node)


def _foreign(binder: Binder, node: tree.Foreign) -> None:
    """Its code may call anything, and leave any loop."""
    for region in binder.bodies[-1].regions:
        region.calls = region.way_out = True


def _note_this(binder: Binder, node: tree.Node) -> None:
    for body in reversed(binder.bodies):
        if body.function:
            body.function.uses_this = True
        if body.has_own_this:
            return


def write(binder: Binder, node: Write) -> None:
    target = node.target
    if type(target) is tree.Name:
        write_name(binder, node, target)
    else:
        binder.visit(target)
        if isinstance(target, tree.Member | tree.Index):
            binder.bound.stores.append(target)
        in_member = len(binder.bodies) == 2 and binder.bodies[1].has_own_this
        if in_member and isinstance(target, tree.Member) and type(target.owner) is tree.This:
            binder.bound.own_stores[target.identifier.name] = None
    if isinstance(node, tree.Assign):
        binder.visit(node.value)


def write_name(binder: Binder, node: Write, target: tree.Name) -> None:
    bound, depth = binder.bound, len(binder.bodies)
    symbols = binder.scopes.resolve(target)
    for symbol in symbols:
        symbol.assigned = True
        symbol.volatile |= symbol.depth < depth or bool(target.maybe)
        symbol.changed_midway |= node is not binder.whole_statement
        symbol.read |= isinstance(node, tree.Step) or node.operator is not None
    keys: list[VariableKey] = [*symbols]
    if target.symbol is None:
        keys.append(target.name)
        bound.assigned.add(target.name)
        if depth > 1 or target.maybe:
            bound.volatile.add(target.name)
    for key in keys:
        bound.writes.setdefault(key, []).append(node)
        for region in binder.bodies[-1].regions:
            region.writes.setdefault(key, []).append(node)


VISITORS: Visitors = {
    tree.Literal: lambda binder, node: None,
    tree.Foreign: _foreign,
    tree.Name: name,
    **dict.fromkeys((tree.This, tree.ParentMember), _note_this),
    tree.Member: _member,
    **dict.fromkeys((tree.Binary, tree.Logical), _binary),
    **dict.fromkeys((tree.Call, tree.ParentCall), _call),
    **dict.fromkeys((tree.Assign, tree.Step), write),
}
