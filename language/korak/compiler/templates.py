"""Builds Python `ast` nodes from small templates of our own.

A name in capitals is a hole. What fills it is put in as a node or a constant and is never parsed,
so a user's text cannot become code.
"""

from __future__ import annotations

import ast
from collections.abc import Callable
from functools import cache
from typing import Any

Position = dict[str, int]
Builder = Callable[[Position, dict[str, Any]], Any]


class PythonName(str):
    """Fills a hole with a variable rather than with a text."""

    __slots__ = ()


def position(site: int) -> Position:
    """A node's "line" is the number of its site, so a traceback leads to the exact span."""
    return {"lineno": site + 1, "col_offset": 0, "end_lineno": site + 1, "end_col_offset": 0}


@cache
def expression_template(source: str) -> Builder:
    return _builder(ast.parse(source, mode="eval").body)


@cache
def statements_template(source: str) -> Builder:
    return _list_builder(ast.parse(source).body)


def _hole_of(node: object) -> str | None:
    return node.id if isinstance(node, ast.Name) and node.id.isupper() else None


def _filled(value: Any, context: ast.expr_context, at: Any) -> Any:
    if isinstance(value, ast.AST):
        return value
    if isinstance(value, PythonName):
        return ast.Name(str(value), context, **at)
    return ast.Constant(value, **at)


def _builder(node: Any) -> Builder:
    if isinstance(node, list):
        return _list_builder(node)
    if hole := _hole_of(node):
        context = node.ctx
        return lambda at, holes: _filled(holes[hole], context, at)
    if isinstance(node, str) and node.isupper():
        return lambda at, holes: str(holes[node])
    if not isinstance(node, ast.AST) or not node._fields:
        return lambda at, holes: node
    kind: Any = type(node)
    fields = [_builder(getattr(node, field)) for field in node._fields]
    if "lineno" in node._attributes:
        return lambda at, holes: kind(*[field(at, holes) for field in fields], **at)
    return lambda at, holes: kind(*[field(at, holes) for field in fields])


def _list_builder(nodes: list[Any]) -> Builder:
    """`*HOLE` among expressions, and `HOLE` as a statement, splice a list in."""
    builders = [
        (_hole_of(node.value) if isinstance(node, ast.Starred | ast.Expr) else None, _builder(node))
        for node in nodes
    ]
    is_body = any(isinstance(node, ast.stmt) for node in nodes)

    def build(at: Any, holes: dict[str, Any]) -> list[Any]:
        built: list[Any] = []
        for hole, builder in builders:
            if hole and isinstance(holes[hole], list):
                built += [_filled(each, ast.Load(), at) for each in holes[hole]]
            else:
                built.append(builder(at, holes))
        return built or ([ast.Pass(**at)] if is_body else [])

    return build
