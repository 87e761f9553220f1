"""What an assignment or a step does to a variable, a member or an element."""

from korak.analysis import faults, types
from korak.analysis.binding.bound import Write, refuses
from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.inference import members, operators
from korak.analysis.inference.annotations import admit
from korak.analysis.inference.walk import Walk
from korak.analysis.types import UNKNOWN, Type
from korak.library import Builtin
from korak.syntax import tree


def write(walk: Walk, node: Write) -> Type:
    target = node.target
    if isinstance(target, tree.Name):
        old, new = _write_name(walk, node, target)
    elif isinstance(target, tree.Member):
        old, new = _write_member(walk, node, target)
    elif isinstance(target, tree.Index):
        old, new = _write_element(walk, node, target)
    else:
        if isinstance(target, tree.ComputedName):
            walk.infer(target)
        elif isinstance(target, tree.This):
            walk.report(faults.ConstantMember(target, None))
        walk.flow.changes += 1
        old, new = UNKNOWN, _new_value(walk, node, UNKNOWN)
    return old if isinstance(node, tree.Step) and node.gives_old else new


def _source(node: Write) -> tree.Expression:
    """The expression that gives the new value. If that is the write itself, it reads the old."""
    return node.value if isinstance(node, tree.Assign) and node.operator is None else node


def _new_value(walk: Walk, node: Write, old: Type) -> Type:
    if isinstance(node, tree.Step):
        return operators.apply_unary(walk, node, node.target, old)
    if node.operator is None:
        return walk.infer(node.value)
    return operators.apply_binary(walk, node, node.operator, (node.target, old), node.value)


def _write_name(walk: Walk, node: Write, target: tree.Name) -> tuple[Type, Type]:
    meaning, found = walk.resolve(target), walk.context.faults
    mark, source = len(found), _source(node)
    old = walk.infer(target) if meaning and source is node else UNKNOWN
    value = _new_value(walk, node, old)
    has_failed = any(type(fault) is faults.BadOperands for fault, _ in found[mark:])
    if meaning is None:
        walk.report(faults.Undefined(target, walk.frame.owner, is_assigned=True))
        return old, value
    scoping = walk.semantics.scoping
    if isinstance(meaning, Builtin) or refuses(scoping, meaning.variable.kind, target, node):
        walk.report(faults.Unassignable(target))
        return old, value
    if meaning.variable.kind is SymbolKind.COUNTER:
        walk.report(faults.CounterAssigned(target))
    if expected := meaning.variable.expected:
        demand = faults.Demand(expected, meaning.place, target.name)
        value = admit(walk, source, value, demand, or_nothing=True)
    # After a failure no value arrives. An unknown one would hide it from the loop's next round.
    if not (has_failed and walk.flow.open_loops and _runs_whole(source)):
        walk.flow.set(meaning.key, walk.flow.exposed(value))
    return old, walk.note(target, value)


def _runs_whole(node: tree.Expression) -> bool:
    skippable = tree.Logical | tree.Conditional | tree.Function
    return not any(isinstance(each, skippable) for each in tree.descendants(node))


def _write_member(walk: Walk, node: Write, target: tree.Member) -> tuple[Type, Type]:
    walk.flow.changes += 1
    owner, name, source = walk.infer(target.owner), target.identifier.name, _source(node)
    mark = len(walk.context.faults)
    old = members.member_of(walk, owner, name, target.identifier) if source is node else UNKNOWN
    has_failed = len(walk.context.faults) > mark
    value = _new_value(walk, node, old)
    held = value if has_failed else members.store_member(walk, target, owner, value, source)
    if target in walk.context.unit.bound.own_stores:
        note_field(walk, name, held)
    return old, value


def note_field(walk: Walk, name: str, value: Type) -> None:
    fields = walk.context.outcome.fields
    held = types.as_content(value) if walk.flow.is_closed else types.without_contents(value)
    fields[name] = types.join(fields.get(name, types.NEVER), held if value.kinds else UNKNOWN)


def _write_element(walk: Walk, node: Write, target: tree.Index) -> tuple[Type, Type]:
    walk.flow.changes += 1
    owner, key = walk.infer(target.owner), walk.infer(target.index)
    walk.flow.element_changes += key.kinds == types.NUMBER or owner.kinds == types.ARRAY
    if _source(node) is node:
        old = members.element_of(walk, target, owner, key)
        return old, _new_value(walk, node, old)
    value = _new_value(walk, node, UNKNOWN)
    members.store_element(walk, target, owner, key)
    return UNKNOWN, walk.semantics.element_assignment(owner, value)
