"""A loop over a value that cannot be walked."""

from __future__ import annotations

from korak.analysis.checks.type_faults import origin
from korak.analysis.inference.flow import Flow
from korak.analysis.types import UNKNOWN, Type
from korak.reporting import headlines
from korak.syntax import tree


def item_of(flow: Flow, node: tree.EachLoop, source: Type) -> Type:
    item = flow.rules.loop_item(node, source) if source.kinds else UNKNOWN
    if node.counts:
        _check_counting(flow, node, source, item or UNKNOWN)
    elif method := flow.rules.iteration_method:
        item = {True: UNKNOWN, False: None, None: item}[flow.may_have_member(source, method)]
    if item is None:
        message = headlines.NOT_ITERABLE(found=flow.rules.type_name(source))
        flow.report("not-iterable", node.source, message, because=origin(flow, node.source))
    return item or UNKNOWN


def _check_counting(flow: Flow, node: tree.EachLoop, source: Type, item: Type) -> None:
    if source.kinds and not source.kinds & flow.rules.range_kind:
        message = headlines.NOT_A_RANGE(found=flow.rules.type_name(source))
        flow.report("for-bounds-type", node.source, message, because=origin(flow, node.source))
    annotation = node.variable.annotation
    expected = flow.expectation(annotation)
    if annotation and expected and flow.rules.fits(flow, item, expected) is False:
        flow.report(
            "for-bounds-type", annotation, headlines.COUNTER_TYPE(expected=expected.written)
        )
