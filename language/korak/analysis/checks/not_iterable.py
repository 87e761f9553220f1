"""A loop over a value that cannot be walked."""

from __future__ import annotations

from korak import faults
from korak.analysis.checks.type_faults import origin
from korak.analysis.inference.flow import Flow
from korak.analysis.types import UNKNOWN, Type
from korak.syntax import tree


def item_of(flow: Flow, node: tree.EachLoop, source: Type) -> Type:
    item = flow.rules.loop_item(node, source) if source.kinds else UNKNOWN
    if item is None:
        message = faults.NOT_ITERABLE(found=flow.rules.type_name(source))
        flow.report("not-iterable", node.source, message, because=origin(flow, node.source))
    return item or UNKNOWN
