"""What a condition tells about variables, when it holds and when it does not."""

from typing import NamedTuple

from korak.analysis import faults, types
from korak.analysis.index import classes
from korak.analysis.index.file import FileIndex
from korak.analysis.inference.context import Meaning
from korak.analysis.inference.flow import State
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
    value, holds, fails = branch(walk, node)
    if value.kinds and not value.kinds & walk.semantics.condition_kinds:
        walk.report(faults.BadCondition(node, value))
        return walk.flow.fork(), walk.flow.fork()
    if type(node) is tree.Assign and not node.operator:
        walk.report(faults.AssignmentAsCondition(node))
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
    holds, fails = condition(walk, node.left)
    decided, flow.state = (fails, holds) if is_and else (holds, fails)
    holds, fails = condition(walk.muted(walk.is_muted or flow.state is None), node.right)
    if is_and:
        fails = flow.merged(decided, fails)
    else:
        holds = flow.merged(decided, holds)
    flow.state = flow.merged(_copy(holds), _copy(fails))
    is_known = (holds is None) != (fails is None)
    value = types.constant(types.BOOLEAN, fails is None) if is_known else Type(types.BOOLEAN)
    return Branches(value, holds, fails)


def _copy(state: State) -> State:
    return None if state is None else state.copy()


def _test(walk: Walk, node: tree.Expression) -> Branches:
    value = walk.infer(node)
    holds, fails = walk.flow.fork(), walk.flow.fork()
    if test := _kind_test(walk, node):
        subject, when_true, when_false = test
        holds = _narrowed(walk, holds, subject, when_true)
        fails = _narrowed(walk, fails, subject, when_false)
        if types.INSTANCE in (when_true, when_false):
            _name_class(walk, holds if when_true == types.INSTANCE else fails, node, subject)
    return Branches(value, holds, fails)


def _name_class(walk: Walk, state: State, test: tree.Expression, subject: tree.Expression) -> None:
    """In this state the subject's type is called as the literal in the test says."""
    meaning = _followed(walk, subject)
    if state is None or meaning is None or meaning.key is None or not walk.flow.is_closed:
        return
    for side in test.children():
        name = side.value if isinstance(side, tree.Literal) else None
        if name and (anchor := walk.ask(classes.only_class_named, name)):
            state[meaning.key] = Type(types.INSTANCE, types.Instance(anchor, exact=True))


def _kind_test(walk: Walk, node: tree.Expression) -> tuple[tree.Expression, int, int] | None:
    """What a test looks at, and the kinds that it leaves when it holds and when it fails."""
    semantics = walk.semantics
    if subject := _argument_of(walk, node, semantics.presence_test):
        return subject, ~types.NOTHING, types.NOTHING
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
        return (subject, same, different) if node.operator == "==" else (subject, different, same)
    return None


def _argument_of(walk: Walk, node: tree.Expression, builtin: str | None) -> tree.Expression | None:
    if type(node) is tree.Call and type(node.callee) is tree.Name and len(node.arguments) == 1:
        meaning = walk.resolve(node.callee)
        if isinstance(meaning, Builtin) and meaning.name == builtin:
            return node.arguments[0]
    return None


def _followed(walk: Walk, subject: tree.Expression) -> Meaning | None:
    subject = tree.ungrouped(subject)
    meaning = walk.resolve(subject) if type(subject) is tree.Name else None
    return meaning if isinstance(meaning, Meaning) else None


def _narrowed(walk: Walk, state: State, subject: tree.Expression, kinds: int) -> State:
    meaning = _followed(walk, subject)
    if state is None or meaning is None or meaning.key is None:
        return state
    state[meaning.key] = narrowed = state.get(meaning.key, meaning.variable.type).only(kinds)
    return state if narrowed.kinds else None
