"""Operators, short-circuiting ones too."""

from korak.analysis import faults, types
from korak.analysis.index.file import FileIndex
from korak.analysis.inference import guards
from korak.analysis.inference.calls import run_other_code
from korak.analysis.inference.conditions import branch, condition
from korak.analysis.inference.likeness import CONJUNCTIONS, CONNECTIVES
from korak.analysis.inference.members import declared_member
from korak.analysis.inference.mistakes import fixed_conditions, uses
from korak.analysis.inference.walk import Walk
from korak.analysis.types import NEVER, UNKNOWN, Type
from korak.syntax import tree


def unary(walk: Walk, node: tree.Unary) -> Type:
    if node.operator == "!":
        value = branch(walk, node).value
        fixed_conditions.in_condition(walk, node)
        if walk.noted(node.operand).kinds == types.NOTHING:
            guards.inspect(walk, node.operand)
        return value
    return apply_unary(walk, node, node.operand, walk.infer(node.operand))


def apply_unary(
    walk: Walk, node: tree.Unary | tree.Step, operand: tree.Expression, value: Type
) -> Type:
    walk.world.convert(value)
    result = walk.semantics.unary(node.operator, value) if value.kinds else NEVER
    if result is None:
        walk.report(faults.BadOperand(node, node.operator, operand, value))
    elif result.kinds == types.BOOLEAN and result.constant is None:
        uses.doubt(walk, operand)
    elif result.untracked:
        walk.world.escape(value)
    return result or UNKNOWN


def binary(walk: Walk, node: tree.Binary) -> Type:
    return apply_binary(walk, node, node.operator, (node.left, walk.infer(node.left)), node.right)


def apply_binary(
    walk: Walk,
    node: tree.Node,
    operator: str,
    first: tuple[tree.Expression, Type],
    second: tree.Expression,
) -> Type:
    left = first[1]
    if operator in tree.SHORT_CIRCUITS:
        return _either(walk, operator, left, second)
    right = walk.infer(second)
    if operator == tree.PIPE:
        guards.inspect(walk, first[0])
        run_other_code(walk)
        return walk.world.lose(left, right)
    if not left.kinds or not right.kinds:
        return NEVER
    if left.kinds & types.INSTANCE and _may_call_method(walk, operator, left):
        return walk.world.lose(left.only(types.INSTANCE), right)
    result = walk.semantics.binary(operator, left, right)
    if result is None:
        walk.report(faults.BadOperands(node, operator, first, (second, right)))
        for side, value in (first, (second, right)):
            uses.refused(walk, node, operator, side, value)
        return walk.after_failure
    uses.operands(walk, node, operator, first, (second, right), result)
    return result


def _may_call_method(walk: Walk, operator: str, left: Type) -> bool:
    methods = [name for name, sign in walk.semantics.operator_methods.items() if sign == operator]
    may_overload = walk.ask(FileIndex.may_overload)
    if may_overload:
        walk.flow.note_change()
    if not methods:
        return False
    is_equality = operator in ("==", "!=")
    if type(left.detail) is types.Instance and not is_equality:
        instance = left.detail
        if all(declared_member(walk, instance, name) == (None, True) for name in methods):
            return False
    return may_overload or not walk.is_closed or walk.ask(FileIndex.has_unresolved_imports)


def logical(walk: Walk, node: tree.Logical) -> Type:
    if node.operator == "?:":
        return _fallback(walk, node)
    if node.operator in ("and", "or"):
        return _either(walk, node.operator, walk.infer(node.left), node.right)
    value = branch(walk, node).value
    fixed_conditions.in_condition(walk, node)
    return value


def _either(walk: Walk, operator: str, left: Type, second: tree.Expression) -> Type:
    flow, truth = walk.flow, walk.semantics.truth(left)
    skipped = flow.fork()
    is_decided = operator in CONNECTIVES and truth is (operator not in CONJUNCTIONS)
    flow.state = None if is_decided else flow.state
    right = walk.muted(walk.is_muted or is_decided).infer(second)
    flow.state = flow.merged(skipped, flow.state)
    return left if is_decided else types.join(left, right)


def _fallback(walk: Walk, node: tree.Logical) -> Type:
    flow, left = walk.flow, walk.infer(node.left)
    present = flow.fork() if left.kinds != types.NOTHING else None
    is_needed = bool(left.kinds & types.NOTHING)
    flow.state = flow.state if is_needed else None
    right = walk.muted(walk.is_muted or not is_needed).infer(node.right)
    flow.state = flow.merged(present, flow.state)
    return types.join(left.only(~types.NOTHING), right) if is_needed else left


def conditional(walk: Walk, node: tree.Conditional) -> Type:
    flow = walk.flow
    flow.state, fails = condition(walk, node.condition)
    then = walk.infer(node.then)
    after, flow.state = flow.state, fails
    otherwise = walk.infer(node.otherwise)
    flow.state = flow.merged(after, flow.state)
    return types.join(then, otherwise)
