"""What an assignment or a step does to a variable, a member or an element."""

from korak.analysis import faults, types
from korak.analysis.binding.bound import Write, refuses
from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.inference import guards, members, operators
from korak.analysis.inference.annotations import admit
from korak.analysis.inference.context import Meaning
from korak.analysis.inference.expressions import lose_name
from korak.analysis.inference.likeness import holds_any, is_same
from korak.analysis.inference.mistakes import results
from korak.analysis.inference.walk import Walk
from korak.analysis.types import UNKNOWN, Type
from korak.library import Builtin
from korak.syntax import tree

_OPERATIONS = faults.BadOperand, faults.BadOperands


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
    guards.unmark(walk, target)
    return old if isinstance(node, tree.Step) and node.gives_old else new


def _source(node: Write) -> tree.Expression:
    """The expression that gives the new value. If that is the write itself, it reads the old."""
    return node.value if isinstance(node, tree.Assign) and node.operator is None else node


def _new_value(walk: Walk, node: Write, old: Type) -> Type:
    if isinstance(node, tree.Step):
        return operators.apply_unary(walk, node, node.target, old)
    if node.operator is None:
        value = guards.infer_kept(walk, node.value, is_in_variable=type(node.target) is tree.Name)
        results.stored(walk, node.value, value)
        return value
    return operators.apply_binary(walk, node, node.operator, (node.target, old), node.value)


def _fails_on_itself(walk: Walk, node: Write, mark: int) -> bool:
    """Whether it computes the new value from the old, and fails at that.

    Nothing is stored then: an unknown value would hide the fault when the code is inferred again.
    """
    if not any(type(each) in _OPERATIONS for each, _ in walk.context.faults[mark:]):
        return False
    source = _source(node)
    reads_itself = any(is_same(each, node.target) for each in tree.descendants(source))
    is_repeated = bool(walk.flow.open_loops) or walk.world.follows_calls
    may_skip = holds_any(source, (tree.Logical, tree.Conditional, tree.Function))
    return reads_itself and is_repeated and not may_skip


def _write_name(walk: Walk, node: Write, target: tree.Name) -> tuple[Type, Type]:
    meaning, mark, source = walk.resolve(target), len(walk.context.faults), _source(node)
    old = walk.infer(target) if meaning and source is node else UNKNOWN
    value = _new_value(walk, node, old)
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
    if not _fails_on_itself(walk, node, mark):
        assign(walk, target, meaning, value)
    return old, walk.note(target, value)


def assign(walk: Walk, target: tree.Name, meaning: Meaning, value: Type) -> None:
    if variable := meaning.symbol or meaning.variable.anchor:
        walk.world.assign(variable, value)
        walk.flow.set(meaning.key, value, meaning.variable.volatile)
    else:
        lose_name(walk, target, is_assigned=True)
        walk.world.store(UNKNOWN, target.name, value)


def _write_member(walk: Walk, node: Write, target: tree.Member) -> tuple[Type, Type]:
    walk.flow.changes += 1
    owner, name, source = walk.infer(target.owner), target.identifier.name, _source(node)
    mark = len(walk.context.faults)
    old = UNKNOWN
    if source is node:
        old = guards.behind(walk, target, members.member_of(walk, owner, name, target.identifier))
    has_failed = len(walk.context.faults) > mark
    value = _new_value(walk, node, old)
    if not has_failed and not _fails_on_itself(walk, node, mark):
        members.store_member(walk, target, owner, value, source)
    return old, value


def _write_element(walk: Walk, node: Write, target: tree.Index) -> tuple[Type, Type]:
    walk.flow.changes += 1
    owner, key = walk.infer(target.owner), walk.infer(target.index)
    walk.flow.element_changes += key.kinds == types.NUMBER or owner.kinds == types.ARRAY
    mark, is_update = len(walk.context.faults), _source(node) is node
    old = UNKNOWN
    if is_update:
        old = guards.behind(walk, target, members.element_of(walk, target, owner, key))
    value = _new_value(walk, node, old)
    if not _fails_on_itself(walk, node, mark):
        members.store_element(walk.muted(walk.is_muted or is_update), target, owner, key, value)
    if is_update or not walk.semantics.assigning_gives_owner:
        return old, value
    return old, owner
