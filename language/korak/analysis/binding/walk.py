"""The walk over the tree. What it does at each kind of node is given to it as a table."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from korak.analysis.binding.scopes import Body, Scopes
from korak.syntax import tree

Visitors = Mapping[type, Callable[["Binder", Any], None]]


class Binder:
    def __init__(self, scopes: Scopes, visitors: Visitors) -> None:
        self.scopes = scopes
        self.bound = scopes.bound
        self.bodies = scopes.bodies
        self._visitors = visitors
        # The latest expression that is a statement by itself.
        self.whole_statement: tree.Expression | None = None

    def visit(self, node: tree.Node) -> None:
        if visitor := self._visitors.get(type(node)):
            visitor(self, node)
        else:
            self.visit_all(node.children())

    def visit_all(self, nodes: Iterable[tree.Node | None]) -> None:
        for node in nodes:
            if node is not None:
                self.visit(node)

    def visit_later(self, nodes: Iterable[tree.Node | None], has_own_this: bool = False) -> None:
        """For code that may be evaluated later than the statement that it stands in."""
        self.bodies.append(Body(None, has_own_this))
        self.visit_all(nodes)
        self.bodies.pop()
