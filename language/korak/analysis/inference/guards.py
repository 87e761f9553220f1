"""Values that the program has tested in a way that inference cannot see through.

Behind such a guard nothing is known of the value, so nothing is reported about it. The two
branches of a test mark it differently, so the mark is gone where they meet again.
"""

from collections.abc import Hashable

from korak.analysis import types
from korak.analysis.inference.flow import Known, State
from korak.analysis.inference.walk import Walk
from korak.analysis.types import UNKNOWN, Type
from korak.syntax import tree


def path_of(node: tree.Node) -> Hashable:
    """The same for two expressions that may be the same variable, member or element."""
    match node:
        case tree.Name():
            return node.symbol or node.name
        case tree.This():
            return tree.This
        case tree.Group():
            return path_of(node.inner)
        case tree.Member() | tree.Index() if owner := path_of(node.owner):
            return owner, node.identifier.name if isinstance(node, tree.Member) else None
    return None


def inspect(walk: Walk, *subjects: tree.Expression) -> None:
    """The expression being inferred may tell something about these."""
    walk.frame.inspected += filter(None, map(path_of, subjects))


def mark(state: State, paths: list[Hashable], holds: bool) -> None:
    """Puts them behind a guard, in the branch where its test `holds` or in the other."""
    if state and paths:
        state.guards |= {(path, holds) for path in paths}


def mark_present(state: Known, subject: tree.Expression) -> None:
    """For a member or an element that had a value when it was tested."""
    state.guards |= {(path_of(subject), None)}


def infer_kept(walk: Walk, node: tree.Expression, is_in_variable: bool = False) -> Type:
    """For a value that is kept. If it is the outcome of a test, a later branch may rest on it.

    Only a variable keeps a known outcome known. Anywhere else it may get mixed with other values.
    """
    before = len(walk.frame.inspected)
    value = walk.infer(node)
    if len(walk.frame.inspected) > before and _may_be_outcome(walk, node, is_in_variable):
        mark(walk.flow.state, walk.frame.inspected[before:], True)
    return value


def _may_be_outcome(walk: Walk, node: tree.Expression, is_in_variable: bool) -> bool:
    """A truth value, or text that may be the name of a type."""
    value = walk.noted(node)
    if is_in_variable and value.constant is not None:
        return False
    if value.kinds != types.TEXT or (type(node) is tree.Binary and not is_in_variable):
        return value.kinds == types.BOOLEAN
    callee = walk.noted(node.callee).detail if isinstance(node, tree.Call) else None
    return type(callee) is not types.Signature


def behind(walk: Walk, node: tree.Expression, value: Type) -> Type:
    """The value as it is read here."""
    state = walk.flow.state
    if not state or not state.guards:
        return value
    path = path_of(node)
    if (path, True) in state.guards or (path, False) in state.guards:
        return types.join(value, UNKNOWN)
    if (path, None) in state.guards and value.kinds > types.NOTHING:
        # It may have lost its value since, but that is no cause to warn.
        sites = frozenset(each for each in value.sites if each.kinds != types.NOTHING)
        return value._replace(sites=sites, tracked=value.tracked & ~types.NOTHING)
    return value


def marked_names(state: Known) -> list[str]:
    """The top-level variables that are behind a guard."""
    return sorted(
        {path for path, holds in state.guards if isinstance(path, str) and holds is not None}
    )


def unmark(walk: Walk, target: tree.Expression) -> None:
    state = walk.flow.state
    if state and state.guards:
        path = path_of(target)
        state.guards -= {(path, True), (path, False)}
