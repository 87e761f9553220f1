"""A bound or a step of a counted loop that is no number."""

from __future__ import annotations

import math

from korak.analysis import types
from korak.analysis.checks.type_faults import needed, origin
from korak.analysis.inference.flow import Flow
from korak.analysis.types import Type
from korak.reporting import headlines
from korak.syntax import tree


def check(flow: Flow, node: tree.Expression, value: Type) -> bool:
    """Whether the value may do."""
    if value.constant is math.nan:
        label, advice = headlines.NOT_A_NUMBER(), None
    elif value.kinds and not value.kinds & flow.rules.bound_kinds:
        label = needed(flow, value, flow.rules.bound_kinds)
        advice = flow.rules.conversion(flow, node, value, types.NUMBER)
    else:
        return True
    flow.report("for-bounds-type", node, flow.rules.bad_bound(), label, advice, origin(flow, node))
    return False
