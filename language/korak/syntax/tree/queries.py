"""Small questions about a tree."""

from collections.abc import Iterator, Sequence

from korak.syntax.tree.expressions import Function, Group, ParentCall
from korak.syntax.tree.nodes import (
    Annotation,
    Expression,
    Identifier,
    NamedType,
    Node,
    Statement,
    UnionType,
)
from korak.syntax.tree.scopes import DeclareUnlessVisible
from korak.syntax.tree.statements import (
    Class,
    Declare,
    DeclareFunction,
    Evaluate,
    Import,
    Record,
    Role,
)


def ungrouped(expression: Expression) -> Expression:
    while type(expression) is Group:
        expression = expression.inner
    return expression


def descendants(root: Node) -> Iterator[Node]:
    """The node and all below it, parents first."""
    stack = [root]
    while stack:
        node = stack.pop()
        yield node
        stack += node.children()[::-1]


def named_types(annotation: Annotation) -> list[NamedType]:
    if isinstance(annotation, UnionType):
        return annotation.choices
    return [annotation] if isinstance(annotation, NamedType) else []


def constructor_of(node: Class) -> Function | None:
    for member in node.members:
        if member.role is Role.CONSTRUCTOR and isinstance(member.statement, DeclareFunction):
            return member.statement.function
    return None


def methods_of(node: Class) -> list[Function]:
    declared = (each.statement for each in node.members if each.role is not Role.CONSTRUCTOR)
    return [each.function for each in declared if isinstance(each, DeclareFunction)]


def starts_with_parent_call(constructor: Function) -> bool:
    first = next(iter(constructor.body.statements), None)
    return isinstance(first, Evaluate) and isinstance(first.expression, ParentCall)


def is_declaration(statement: Statement) -> bool:
    return isinstance(statement, Declare | DeclareFunction | Record | Class | Import)


def is_exported(statement: Statement) -> bool:
    return getattr(statement, "exported", False)


def inline_functions(statement: Statement) -> Sequence[DeclareFunction]:
    return getattr(statement, "inline_functions", ())


def declared_identifiers(statement: Statement) -> list[Identifier]:
    own = _own_identifiers(statement)
    if inline := inline_functions(statement):
        return [*(each for function in inline for each in _own_identifiers(function)), *own]
    return own


def _own_identifiers(statement: Statement) -> list[Identifier]:
    if isinstance(statement, Declare):
        return [binding.identifier for binding in statement.bindings]
    if isinstance(statement, DeclareFunction):
        return [statement.function.identifier] if statement.function.identifier else []
    if type(statement) is DeclareUnlessVisible:
        return [statement.identifier] if statement.identifier.symbol else []
    return [statement.identifier] if isinstance(statement, Record | Class) else []
