"""Finds `n[i]` in a loop whose inclusive bound is the length of `n`."""

from __future__ import annotations

from korak.analysis import faults, types
from korak.analysis.inference.walk import Walk
from korak.syntax import tree

COMPARISONS = frozenset({"<", "<=", ">", ">=", "==", "!="})


def past_end(walk: Walk, loop: tree.CountedLoop) -> None:
    for bound in (loop.last, loop.first):
        length = bound.callee if isinstance(bound, tree.Call) and not bound.arguments else bound
        if type(length) is tree.Member and length.identifier.name in walk.semantics.length_members:
            kinds = walk.noted(length.owner).kinds
            use = kinds & (types.ARRAY | types.TEXT) and _unguarded_use(walk, loop, length.owner)
            if use:
                walk.report(faults.IndexPastEnd(use, loop.counter.name, bound, length, kinds))
            return


def _unguarded_use(walk: Walk, loop: tree.CountedLoop, owner: tree.Expression) -> tree.Index | None:
    def is_counter(node: tree.Node) -> bool:
        return isinstance(node, tree.Name) and node.symbol is loop.counter.symbol

    use = None
    for node in tree.descendants(loop.body):
        match node:
            case tree.Index() if is_counter(node.index) and is_same(node.owner, owner):
                use = use or node
            case tree.Binary() if node.operator in COMPARISONS:
                if is_counter(node.left) or is_counter(node.right):
                    return None
            case tree.Member() if walk.semantics.inserts(node.identifier.name):
                if is_same(node.owner, owner):
                    return None
            case tree.Assign() | tree.Step():
                if is_counter(node.target) or is_same(node.target, owner):
                    return None
    return use


def is_same(one: object, other: object) -> bool:
    """Whether two expressions are written alike, and their names mean the same."""
    if type(one) is not type(other):
        return False
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(is_same, one, other))
    if not isinstance(one, tree.Node):
        return one == other
    return getattr(one, "symbol", None) is getattr(other, "symbol", None) and all(
        is_same(getattr(one, field), getattr(other, field)) for field in one.FIELDS
    )
