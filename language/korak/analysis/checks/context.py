"""What stands around a node, for advice that depends on it."""

from __future__ import annotations

from korak.analysis.inference.flow import Flow
from korak.syntax import tree

# Advice costs time, and an item with this many faults has another problem.
MOST_ADVISED = 100


def enclosing(flow: Flow, node: tree.Node) -> list[tree.Node]:
    """From its parent up to its item. Empty if nobody will read the advice."""
    if flow.muted or len(flow.outcome.findings) > MOST_ADVISED:
        return []
    paths: list[list[tree.Node]] = [[flow.unit.item.node]]
    while paths:
        path = paths.pop()
        for child in path[0].children():
            if child is node:
                return path
            if child.start <= node.start and node.end <= child.end:
                paths.append([child, *path])
    return []


def parent_of(flow: Flow, node: tree.Node) -> tree.Node | None:
    return next(iter(enclosing(flow, node)), None)


def call_of(flow: Flow, node: tree.Node) -> tree.Call | None:
    parent = parent_of(flow, node)
    return parent if isinstance(parent, tree.Call) and parent.callee is node else None


def has_finding(flow: Flow, code: str, start: int, end: int) -> bool:
    """Whether such a fault was lately reported within the span."""
    latest = flow.outcome.findings[-MOST_ADVISED:]
    return any(each.code == code and start <= each.start <= each.end <= end for each, _ in latest)
