"""Finds an index that, as it is written, is negative or past the end."""

from korak.analysis import faults, types
from korak.analysis.inference import likeness
from korak.analysis.inference.likeness import is_same
from korak.analysis.inference.walk import Walk
from korak.syntax import tree

_SEQUENCES = types.ARRAY | types.TEXT


def at_access(walk: Walk, node: tree.Index | tree.Call, is_store: bool = False) -> None:
    access = likeness.element_access(walk.semantics, node)
    if not access or walk.in_try:
        return
    owner, index = access
    kinds = walk.noted(owner).kinds & ~types.NOTHING
    measured = likeness.measured(walk.semantics, index)
    if measured and is_same(measured, owner) and is_sequence(walk, kinds):
        if likeness.is_plain_value(owner):
            walk.report(faults.IndexPastEnd(node, owner, kinds, index))
    elif type(index) is tree.Unary and type(index.operand) is tree.Literal:
        is_negative = (walk.noted(index).constant or 0) < 0 if index.operator == "-" else False
        if is_negative and is_sequence(walk, kinds) and not walk.semantics.counts_from_end:
            walk.report(faults.NegativeIndex(node, owner, index))
    elif kinds == types.ARRAY and walk.world.follows_calls:
        _in_written_array(walk, node, owner, walk.noted(index).constant, is_store)


def _in_written_array(
    walk: Walk, node: tree.Node, owner: tree.Expression, index: object, is_store: bool
) -> None:
    """Assigning an element adds none, so no index at all fits an array that stays empty."""
    number = index if isinstance(index, int | float) else None
    if number is None and not is_store:
        return
    most = walk.world.most_elements(walk.noted(owner), unless_measured=not is_store)
    if most is None or (most and (number is None or number < most)):
        return
    # A caller may have looked at the length of what it passes.
    is_own = type(owner) is tree.Name and not likeness.is_parameter(owner)
    if not is_store or (is_own and not _is_measured_before(walk, node)):
        walk.report(faults.BeyondLiteral(node, owner, most, is_store))


def _is_measured_before(walk: Walk, node: tree.Node) -> bool:
    earlier = (
        each for each in tree.descendants(walk.context.unit.item.node) if each.end <= node.start
    )
    return any(
        (type(each) is tree.Member and walk.noted(each.owner).kinds & types.ARRAY)
        or (type(each) is tree.Call and likeness.measured(walk.semantics, each))
        for each in earlier
    )


def is_sequence(walk: Walk, kinds: int) -> bool:
    """Whether it may be an array or a text, and is no map, which takes any number as a key."""
    has_maps = walk.semantics.object_kind != types.OBJECT
    return bool(kinds & _SEQUENCES) and not (has_maps and kinds & ~(_SEQUENCES | types.NOTHING))
