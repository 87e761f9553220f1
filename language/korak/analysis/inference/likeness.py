"""Reads expressions in the terms that all languages share."""

import re
from collections.abc import Collection, Iterator
from typing import Any

from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.semantics import Semantics
from korak.analysis.types import FUNCTION, Type
from korak.library import Effect
from korak.syntax import tree

ORDERINGS = ("<", "<=", ">", ">=")
COMPARISONS = (*ORDERINGS, "==", "!=")
DIVISIONS = ("/", "//", "%")
CONJUNCTIONS = ("&&", "and")
CONNECTIVES = (*CONJUNCTIONS, "||", "or")
NUMERAL = re.compile(r"-?[0-9]+(\.[0-9]+)?")
_NEGATED = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}

Comparison = tuple[tree.Expression, str, tree.Expression]


def comparison(semantics: Semantics, node: tree.Expression) -> Comparison | None:
    """Its sides and its sign. A negation around it turns the sign."""
    node = tree.ungrouped(node)
    if type(node) is tree.Unary and semantics.sign_of(node.operator) == "!":
        return negated(comparison(semantics, node.operand))
    if type(node) is tree.Binary and (sign := semantics.sign_of(node.operator)) in COMPARISONS:
        return tree.ungrouped(node.left), sign, tree.ungrouped(node.right)
    return None


def negated(found: Comparison | None) -> Comparison | None:
    return found and (found[0], _NEGATED[found[1]], found[2])


def connected(
    node: tree.Expression, signs: Collection[str] = CONNECTIVES
) -> Iterator[tree.Expression]:
    """The operands that these signs join."""
    node = tree.ungrouped(node)
    if type(node) is tree.Logical and node.operator in signs:
        yield from connected(node.left, signs)
        yield from connected(node.right, signs)
    else:
        yield node


def written_value(node: tree.Expression) -> Any:
    """That of a text or a number literal, with any minus before it; else None."""
    match tree.ungrouped(node):
        case tree.Literal(value=value) if type(value) in (str, int, float):
            return value
        case tree.Unary(operator="-", operand=tree.Literal(value=int() | float() as number)):
            return -number
    return None


def meant_by(node: tree.Expression, before: tree.Statement | None) -> tree.Expression:
    """A `LastValue` stands for the expression of the statement just before it."""
    if type(node) is tree.LastValue and type(before) is tree.Evaluate:
        return before.expression
    return node


def either_way(found: Comparison | None) -> list[Comparison]:
    """As it stands, and with its sides swapped."""
    return [found, (found[2], _MIRRORED[found[1]], found[0])] if found else []


def measured(semantics: Semantics, node: tree.Expression) -> tree.Expression | None:
    """The value whose length this is."""
    match tree.ungrouped(node):
        case (tree.Member() as length) | tree.Call(callee=tree.Member() as length, arguments=[]):
            return length.owner if length.identifier.name in semantics.length_members else None
        case tree.Call(
            callee=tree.Name(name=semantics.length_function, symbol=None), arguments=[owner]
        ):
            return owner
    return None


def ended_by(semantics: Semantics, node: tree.Expression) -> tree.Expression | None:
    """The value whose length or last index this is."""
    match tree.ungrouped(node):
        case tree.Binary(operator="-", left=length, right=tree.Literal(value=1)):
            return measured(semantics, length)
        case tree.Call(callee=tree.Member() as last, arguments=[]) if (
            last.identifier.name in semantics.last_index_members
        ):
            return last.owner
    return measured(semantics, node)


def element_access(
    semantics: Semantics, node: tree.Node
) -> tuple[tree.Expression, tree.Expression] | None:
    """The owner and the index, also where a method stands for the brackets."""
    match node:
        case tree.Index() if type(node) is tree.Index:
            return node.owner, tree.ungrouped(node.index)
        case tree.Call(callee=tree.Member() as method, arguments=[index, *_]):
            if method.identifier.name in semantics.element_methods:
                return method.owner, tree.ungrouped(index)
    return None


def accesses_in(
    semantics: Semantics, root: tree.Node
) -> Iterator[tuple[tree.Node, tree.Expression, tree.Expression]]:
    """Each access to an element, with its owner and its index."""
    for node in tree.descendants(root):
        if access := element_access(semantics, node):
            yield node, *access


def is_same(one: object, other: object) -> bool:
    """Whether two expressions are written alike, and their names mean the same."""
    if type(one) is not type(other):
        return False
    if type(one) is tree.Name and type(other) is tree.Name:
        return one.name == other.name and one.symbol is other.symbol
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(is_same, one, other))
    if not isinstance(one, tree.Node):
        return one == other
    return getattr(one, "symbol", None) is getattr(other, "symbol", None) and all(
        is_same(getattr(one, field), getattr(other, field)) for field in one.FIELDS
    )


def is_parameter(node: tree.Node) -> bool:
    symbol = node.symbol if isinstance(node, tree.Name) else None
    return symbol is not None and symbol.kind is SymbolKind.PARAMETER


def names_function(node: tree.Node, value: Type) -> bool:
    """Whether it is the function's own name. A variable may hold a function at some times only."""
    name = getattr(getattr(node, "identifier", node), "name", None)
    spellings = getattr(value.detail, "spellings", None) or [getattr(value.detail, "name", "")]
    return value.kinds == FUNCTION and name in spellings and not is_parameter(node)


def holds_any(node: tree.Node, kinds: tuple[type, ...]) -> bool:
    return any(isinstance(each, kinds) for each in tree.descendants(node))


def leaves(semantics: Semantics, node: tree.Node) -> bool:
    """Whether it is a statement that breaks out, returns, throws or ends the program."""
    match node:
        case tree.Evaluate(expression=tree.Call(callee=tree.Name(symbol=None, name=name))):
            builtin = semantics.library.globals.get(name)
            return builtin is not None and builtin.effect is Effect.ENDS
    return isinstance(node, tree.Break | tree.Return | tree.Throw)


def is_plain_value(node: tree.Node) -> bool:
    """Whether evaluating it twice in a row gives the same, going by syntax alone."""
    plain = tree.Name, tree.This, tree.Member, tree.Identifier, tree.Index, tree.Literal, tree.Group
    return all(type(each) in (*plain, tree.Binary) for each in tree.descendants(node))
