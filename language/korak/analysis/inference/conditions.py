"""What a condition tells about variables, when it holds and when it does not."""

from typing import NamedTuple

from korak.analysis import faults, types
from korak.analysis.index import classes
from korak.analysis.index.file import FileIndex
from korak.analysis.inference import guards
from korak.analysis.inference.context import Meaning
from korak.analysis.inference.flow import State, copied
from korak.analysis.inference.mistakes import fixed_conditions, results, uses
from korak.analysis.inference.walk import Walk
from korak.analysis.types import UNKNOWN, Type
from korak.library import Builtin
from korak.syntax import tree


class Branches(NamedTuple):
    """A test's type, and the states in which it holds and in which it fails."""

    value: Type
    holds: State
    fails: State


def condition(walk: Walk, node: tree.Expression) -> tuple[State, State]:
    states = _truth_value(walk, node)
    fixed_conditions.in_condition(walk, node)
    return states


def _truth_value(walk: Walk, node: tree.Expression) -> tuple[State, State]:
    value, holds, fails = branch(walk, node)
    if value.kinds and not value.kinds & walk.semantics.condition_kinds:
        walk.report(faults.BadCondition(node, value))
        return walk.flow.fork(), walk.flow.fork()
    if type(node) is tree.Assign and not node.operator:
        walk.report(faults.AssignmentAsCondition(node))
    if value.sites and not walk.semantics.condition_kinds & types.NOTHING:
        results.needed(walk, node, value)
    return holds, fails


def branch(walk: Walk, node: tree.Expression) -> Branches:
    """Infers the expression. The flow is left in the state that holds either way."""
    if type(node) is tree.Group:
        found = branch(walk, node.inner)
    elif type(node) is tree.Unary and node.operator == "!":
        found = _negation(walk, node)
    elif type(node) is tree.Logical and node.operator in ("&&", "||"):
        found = _connective(walk, node)
    else:
        found = _test(walk, node)
    truth = walk.semantics.truth(walk.note(node, found.value))
    holds, fails = None if truth is False else found.holds, None if truth else found.fails
    return Branches(found.value, holds, fails)


def _negation(walk: Walk, node: tree.Unary) -> Branches:
    value, holds, fails = branch(walk, node.operand)
    return Branches(
        walk.semantics.unary("!", value) or UNKNOWN,
        _narrowed(walk, fails, node.operand, walk.semantics.falsy_kinds),
        _narrowed(walk, holds, node.operand, ~types.NOTHING),
    )


def _connective(walk: Walk, node: tree.Logical) -> Branches:
    flow, is_and = walk.flow, node.operator == "&&"
    holds, fails = _truth_value(walk, node.left)
    decided, flow.state = (fails, holds) if is_and else (holds, fails)
    holds, fails = _truth_value(walk.muted(walk.is_muted or flow.state is None), node.right)
    if is_and:
        fails = flow.merged(decided, fails)
    else:
        holds = flow.merged(decided, holds)
    flow.state = flow.merged(copied(holds), copied(fails))
    is_known = (holds is None) != (fails is None)
    value = types.constant(types.BOOLEAN, fails is None) if is_known else Type(types.BOOLEAN)
    return Branches(value, holds, fails)


def _test(walk: Walk, node: tree.Expression) -> Branches:
    mark = len(walk.frame.inspected)
    value = walk.infer(node)
    if value.constant is None and type(node) is tree.Call:
        uses.doubt(walk, node)
    holds, fails, inspected = walk.flow.fork(), walk.flow.fork(), walk.frame.inspected[mark:]
    if test := _kind_test(walk, node):
        subject, when_true, when_false, name = test
        holds = _narrowed(walk, holds, subject, when_true, name)
        fails = _narrowed(walk, fails, subject, when_false, name)
    elif inspected and value.constant is None:
        guards.mark(holds, inspected, True)
        guards.mark(fails, inspected, False)
    return Branches(value, holds, fails)


class _KindTest(NamedTuple):
    """What a test looks at, and the kinds that it leaves. It may compare with a class's `name`."""

    subject: tree.Expression
    when_true: int
    when_false: int
    name: str = ""


def _kind_test(walk: Walk, node: tree.Expression) -> _KindTest | None:
    semantics = walk.semantics
    if subject := _argument_of(walk, node, semantics.presence_test):
        return _KindTest(subject, ~types.NOTHING, types.NOTHING)
    if type(node) is not tree.Binary or node.operator not in ("==", "!="):
        return None
    for side, other in ((node.left, node.right), (node.right, node.left)):
        if not isinstance(other, tree.Literal):
            continue
        if other.value is None and not walk.ask(FileIndex.may_overload):
            subject, same, different = side, types.NOTHING, ~types.NOTHING
        elif isinstance(other.value, str) and (
            subject := _argument_of(walk, side, semantics.type_name_function)
        ):
            known = {name: kind for kind, name in semantics.kind_names.items()}
            same = known.get(other.value, types.INSTANCE)
            different = ~same if other.value in known else types.ANY_KIND
            same |= types.INSTANCE if walk.ask(classes.is_class_name, other.value) else 0
        else:
            continue
        kinds = (same, different) if node.operator == "==" else (different, same)
        return _KindTest(subject, *kinds, other.value or "")
    return None


def _argument_of(walk: Walk, node: tree.Expression, builtin: str | None) -> tree.Expression | None:
    if type(node) is tree.Call and type(node.callee) is tree.Name and len(node.arguments) == 1:
        meaning = walk.resolve(node.callee)
        if isinstance(meaning, Builtin) and meaning.name == builtin:
            return node.arguments[0]
    return None


def _narrowed(
    walk: Walk, state: State, subject: tree.Expression, kinds: int, name: str = ""
) -> State:
    """The state in which the subject is of these kinds; if an instance, of the class `name`."""
    subject = tree.ungrouped(subject)
    meaning = walk.resolve(subject) if type(subject) is tree.Name else None
    key = meaning.key if isinstance(meaning, Meaning) else None
    if state is None or not (value := walk.noted(subject)).kinds:
        return state
    value = value.only(kinds)
    if kinds == types.INSTANCE and value.kinds:
        value = _of_class(walk, value, name)
    if isinstance(meaning, Meaning) and key is not None:
        walk.flow.narrow(state, key, value, meaning.variable.volatile)
    elif not kinds & types.NOTHING:
        guards.mark_present(state, subject)
    return state if value.kinds else None


def _of_class(walk: Walk, value: Type, name: str) -> Type:
    sites = frozenset(each for each in value.sites if getattr(each.of, "name", None) == name)
    if not sites and not value.untracked:
        return types.NEVER
    anchor = walk.ask(classes.only_class_named, name) if walk.is_closed else None
    detail = types.Instance(anchor, exact=True) if anchor else value.detail
    return value._replace(detail=detail, sites=sites)
