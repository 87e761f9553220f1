"""The bounds and the step of a range or a counted loop."""

import math

from korak.analysis import faults
from korak.analysis.inference.mistakes import uses
from korak.analysis.inference.walk import Walk
from korak.analysis.types import UNKNOWN, Type
from korak.syntax import tree


def range_of(walk: Walk, node: tree.Range) -> Type:
    parts = node.first, node.last, node.step
    return walk.semantics.range_type([infer_bound(walk, each) if each else None for each in parts])


def infer_bound(walk: Walk, node: tree.Expression) -> Type:
    return check_bound(walk, node, walk.infer(node))


def check_bound(walk: Walk, node: tree.Expression, value: Type) -> Type:
    is_number = not value.kinds or value.kinds & walk.semantics.bound_kinds
    if is_number and value.constant is not math.nan:
        return value
    walk.report(faults.BadBound(node, value))
    uses.refused(walk, node, "", node, value)
    return UNKNOWN
