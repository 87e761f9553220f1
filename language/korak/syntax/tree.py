"""The tree that every language's parser builds.

Offsets are those of the text at the time of parsing. An item that survives an edit keeps its
nodes as they are, and `Item.origin` says how far it has moved since.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, ClassVar

if TYPE_CHECKING:
    from korak.analysis.symbols import Symbol
    from korak.diagnostics import Diagnostic
    from korak.syntax.items import Item


class Node:
    """A kind of node lists its `FIELDS` in source order; the constructor takes them so."""

    __slots__ = ("start", "end")
    FIELDS: ClassVar[tuple[str, ...]] = ()
    start: int
    end: int

    def children(self) -> Iterator[Node]:
        for field in self.FIELDS:
            value = getattr(self, field)
            if isinstance(value, Node):
                yield value
            elif type(value) is list:
                yield from value


class Expression(Node):
    __slots__ = ()


class Statement(Node):
    """A statement is `broken` when a syntax error leaves its own meaning in doubt."""

    __slots__ = ("broken",)
    broken: bool


# Names and annotations


class Identifier(Node):
    """A name where it is declared, or a member's name."""

    FIELDS = ("name",)
    __slots__ = (*FIELDS, "symbol")

    def __init__(self, start: int, end: int, name: str) -> None:
        self.start, self.end, self.name = start, end, name
        self.symbol: Symbol | None = None


class Name(Expression):
    """A use of a name. It means the first of `maybe` that exists by then, else `symbol`.

    Without a symbol it is left to the file's top level and the built-ins.
    """

    FIELDS = ("name",)
    __slots__ = (*FIELDS, "symbol", "maybe")

    def __init__(self, start: int, end: int, name: str) -> None:
        self.start, self.end, self.name = start, end, name
        self.symbol: Symbol | None = None
        self.maybe: tuple[Symbol | Import, ...] = ()


class Annotation(Node):
    """`written` is its text with canonical spellings and spacing."""

    __slots__ = ("written",)
    written: str


class NamedType(Annotation):
    """A built-in type by its canonical name, or else the `declared` type that a name holds."""

    __slots__ = FIELDS = ("name", "declared", "dimensions")

    def __init__(
        self, start: int, end: int, name: str, declared: Name | None, dimensions: int
    ) -> None:
        self.start, self.end, self.name = start, end, name
        self.declared, self.dimensions = declared, dimensions
        self.written = name + "[]" * dimensions


class UnionType(Annotation):
    __slots__ = FIELDS = ("choices",)

    def __init__(self, start: int, end: int, choices: list[NamedType]) -> None:
        self.start, self.end, self.choices = start, end, choices
        self.written = " || ".join(choice.written for choice in choices)


class CallableType(Annotation):
    FIELDS = ("parameter_count", "written")
    __slots__ = FIELDS[:1]

    def __init__(self, start: int, end: int, parameter_count: int, written: str) -> None:
        self.start, self.end = start, end
        self.parameter_count, self.written = parameter_count, written


class Binding(Node):
    """A variable, a parameter or a field."""

    __slots__ = FIELDS = ("identifier", "annotation", "value")

    def __init__(
        self,
        start: int,
        end: int,
        identifier: Identifier,
        annotation: Annotation | None = None,
        value: Expression | None = None,
    ) -> None:
        self.start, self.end, self.identifier = start, end, identifier
        self.annotation, self.value = annotation, value


# Expressions


class Literal(Expression):
    __slots__ = FIELDS = ("value",)

    def __init__(self, start: int, end: int, value: Any) -> None:
        self.start, self.end, self.value = start, end, value


class Leaf(Expression):
    __slots__ = ()

    def __init__(self, start: int, end: int) -> None:
        self.start, self.end = start, end


class This(Leaf):
    __slots__ = ()


class Missing(Leaf):
    """Stands where the text has no usable expression."""

    __slots__ = ()


class Foreign(Leaf):
    """Code of another language: its value is unknown and it cannot run."""

    __slots__ = ()


class Carry(Leaf):
    """The value of the previous link of the `Chain` around it."""

    __slots__ = ()


class Chain(Expression):
    """A long run of operators or calls, cut into links so that no tree is deep."""

    __slots__ = FIELDS = ("links",)

    def __init__(self, start: int, end: int, links: list[Expression]) -> None:
        self.start, self.end, self.links = start, end, links


class Group(Expression):
    __slots__ = FIELDS = ("inner",)

    def __init__(self, start: int, end: int, inner: Expression) -> None:
        self.start, self.end, self.inner = start, end, inner


class Unary(Expression):
    __slots__ = FIELDS = ("operator", "operand")

    def __init__(self, start: int, end: int, operator: str, operand: Expression) -> None:
        self.start, self.end, self.operator, self.operand = start, end, operator, operand


class Binary(Expression):
    __slots__ = FIELDS = ("left", "operator", "right")

    def __init__(self, left: Expression, operator: str, right: Expression) -> None:
        self.start, self.end = left.start, right.end
        self.left, self.operator, self.right = left, operator, right


class Logical(Binary):
    """Short-circuits: `&&`, `||`, or `?:` for "the right one if the left has no value"."""

    __slots__ = ()


class Assign(Expression):
    """`operator` is that of a compound assignment, without its `=`."""

    __slots__ = FIELDS = ("target", "operator", "value")

    def __init__(self, target: Expression, operator: str | None, value: Expression) -> None:
        self.start, self.end = target.start, value.end
        self.target, self.operator, self.value = target, operator, value


class Step(Expression):
    """`++` or `--`."""

    __slots__ = FIELDS = ("operator", "target")

    def __init__(self, start: int, end: int, operator: str, target: Expression) -> None:
        self.start, self.end, self.operator, self.target = start, end, operator, target


class Call(Expression):
    __slots__ = FIELDS = ("callee", "arguments")

    def __init__(self, end: int, callee: Expression, arguments: list[Expression]) -> None:
        self.start, self.end, self.callee, self.arguments = callee.start, end, callee, arguments


class Member(Expression):
    __slots__ = FIELDS = ("owner", "identifier")

    def __init__(self, owner: Expression, identifier: Identifier) -> None:
        self.start, self.end = owner.start, identifier.end
        self.owner, self.identifier = owner, identifier


class Index(Expression):
    __slots__ = FIELDS = ("owner", "index")

    def __init__(self, end: int, owner: Expression, index: Expression) -> None:
        self.start, self.end, self.owner, self.index = owner.start, end, owner, index


class ParentMember(Expression):
    """A member as the parent of the enclosing class has it; `through` is the word for that."""

    __slots__ = FIELDS = ("through", "identifier")

    def __init__(self, start: int, through: str, identifier: Identifier) -> None:
        self.start, self.end = start, identifier.end
        self.through, self.identifier = through, identifier


class ParentCall(Expression):
    """Runs the parent's constructor."""

    __slots__ = FIELDS = ("arguments",)

    def __init__(self, start: int, end: int, arguments: list[Expression]) -> None:
        self.start, self.end, self.arguments = start, end, arguments


class ArrayLiteral(Expression):
    __slots__ = FIELDS = ("elements",)

    def __init__(self, start: int, end: int, elements: list[Expression]) -> None:
        self.start, self.end, self.elements = start, end, elements


class Entry(Node):
    __slots__ = FIELDS = ("key", "value")

    def __init__(self, key: Expression, value: Expression) -> None:
        self.start, self.end, self.key, self.value = key.start, value.end, key, value


class ObjectLiteral(Expression):
    __slots__ = FIELDS = ("entries",)

    def __init__(self, start: int, end: int, entries: list[Entry]) -> None:
        self.start, self.end, self.entries = start, end, entries


class Function(Expression):
    """An arrow's expression is held as a `Return` in a block without braces."""

    FIELDS = ("identifier", "parameters", "result", "body", "signature_broken")
    __slots__ = (*FIELDS, "uses_this")

    def __init__(
        self,
        start: int,
        identifier: Identifier | None,
        parameters: list[Binding],
        result: Annotation | None,
        body: Block,
        signature_broken: bool = False,
    ) -> None:
        self.start, self.end, self.identifier = start, body.end, identifier
        self.parameters, self.result, self.body = parameters, result, body
        self.signature_broken = signature_broken
        self.uses_this = False


# Statements


class Block(Statement):
    """A scope. A body without braces is a block too."""

    __slots__ = FIELDS = ("statements", "braced")

    def __init__(self, start: int, end: int, statements: list[Statement], braced: bool) -> None:
        self.start, self.end, self.broken = start, end, False
        self.statements, self.braced = statements, braced


class Empty(Statement):
    """A lone `;`, or text that was skipped."""

    __slots__ = ()

    def __init__(self, start: int, end: int) -> None:
        self.start, self.end, self.broken = start, end, False


class Evaluate(Statement):
    __slots__ = FIELDS = ("expression",)

    def __init__(self, end: int, expression: Expression) -> None:
        self.start, self.end, self.broken = expression.start, end, False
        self.expression = expression


class Declare(Statement):
    __slots__ = FIELDS = ("constant", "bindings")

    def __init__(self, start: int, end: int, constant: bool, bindings: list[Binding]) -> None:
        self.start, self.end, self.broken = start, end, False
        self.constant, self.bindings = constant, bindings


class DeclareFunction(Statement):
    __slots__ = FIELDS = ("function",)

    def __init__(self, end: int, function: Function) -> None:
        self.start, self.end, self.broken, self.function = function.start, end, False, function


class Return(Statement):
    __slots__ = FIELDS = ("value",)

    def __init__(self, start: int, end: int, value: Expression | None) -> None:
        self.start, self.end, self.broken, self.value = start, end, False, value


class Break(Statement):
    __slots__ = ("target",)

    def __init__(self, start: int, end: int) -> None:
        self.start, self.end, self.broken = start, end, False
        self.target: Loop | None = None


class Arm(Node):
    __slots__ = FIELDS = ("negated", "condition", "body")

    def __init__(self, start: int, negated: bool, condition: Expression, body: Block) -> None:
        self.start, self.end = start, body.end
        self.negated, self.condition, self.body = negated, condition, body


class If(Statement):
    __slots__ = FIELDS = ("arms", "otherwise")

    def __init__(self, arms: list[Arm], otherwise: Block | None) -> None:
        self.start, self.end, self.broken = arms[0].start, (otherwise or arms[-1]).end, False
        self.arms, self.otherwise = arms, otherwise


class Loop(Statement):
    """`header` is the span from the keyword to the end of the bounds or the condition."""

    __slots__ = ("header", "body")
    header: tuple[int, int]
    body: Block


class CountedLoop(Loop):
    FIELDS = ("counter", "first", "last", "step", "body")
    __slots__ = FIELDS[:-1]

    def __init__(
        self,
        header: tuple[int, int],
        counter: Identifier,
        first: Expression,
        last: Expression,
        step: Expression | None,
        body: Block,
    ) -> None:
        self.start, self.end, self.broken, self.header = header[0], body.end, False, header
        self.counter, self.body = counter, body
        self.first, self.last, self.step = first, last, step


class ConditionalLoop(Loop):
    FIELDS = ("tests_first", "condition", "body")
    __slots__ = FIELDS[:-1]

    def __init__(
        self,
        start: int,
        end: int,
        header: tuple[int, int],
        tests_first: bool,
        condition: Expression,
        body: Block,
    ) -> None:
        self.start, self.end, self.broken, self.header = start, end, False, header
        self.tests_first, self.condition, self.body = tests_first, condition, body


class Try(Statement):
    """With `message_only`, the text names nothing and `caught` is the language's implied name."""

    __slots__ = FIELDS = ("body", "caught", "message_only", "handler", "cleanup")

    def __init__(
        self,
        start: int,
        body: Block,
        caught: Identifier,
        message_only: bool,
        handler: Block,
        cleanup: Block | None,
    ) -> None:
        self.start, self.end, self.broken = start, (cleanup or handler).end, False
        self.body, self.caught, self.message_only = body, caught, message_only
        self.handler, self.cleanup = handler, cleanup


class Record(Statement):
    """A named shape of object."""

    __slots__ = FIELDS = ("identifier", "parent", "fields")

    def __init__(
        self,
        start: int,
        end: int,
        identifier: Identifier,
        parent: Name | None,
        fields: list[Binding],
    ) -> None:
        self.start, self.end, self.broken = start, end, False
        self.identifier, self.parent, self.fields = identifier, parent, fields


class ClassMember(Node):
    """Fields, a method or the constructor. It is an item, reparsed and checked by itself."""

    __slots__ = ("role", "item")
    FIELDS = ("role", "statement")

    def __init__(self, start: int, role: str, item: Item) -> None:
        self.start, self.end = start, start + item.node.end - item.origin
        self.role, self.item = role, item

    @property
    def statement(self) -> Statement:
        return self.item.node

    @property
    def shift(self) -> int:
        """What to add to the offsets inside to get those of the class."""
        return self.start - self.item.origin


PUBLIC, PRIVATE, CONSTRUCTOR = "public", "private", "constructor"


class Class(Statement):
    """`faults` fit the grammar, but make the declaration fail when it is reached."""

    FIELDS = ("identifier", "parent", "members")
    __slots__ = (*FIELDS, "faults")

    def __init__(
        self,
        start: int,
        end: int,
        identifier: Identifier,
        parent: Name | None,
        members: list[ClassMember],
        faults: list[Diagnostic],
    ) -> None:
        self.start, self.end, self.broken = start, end, False
        self.identifier, self.parent, self.members = identifier, parent, members
        self.faults = faults


class Import(Statement):
    """Without `picked`, it brings in every name."""

    __slots__ = FIELDS = ("source", "picked")

    def __init__(
        self, start: int, end: int, source: Literal, picked: list[Identifier] | None
    ) -> None:
        self.start, self.end, self.broken = start, end, False
        self.source, self.picked = source, picked

    def may_bring(self, name: str) -> bool:
        return self.picked is None or any(each.name == name for each in self.picked)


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
        stack += reversed(list(node.children()))


def named_types(annotation: Annotation) -> list[NamedType]:
    if isinstance(annotation, UnionType):
        return annotation.choices
    return [annotation] if isinstance(annotation, NamedType) else []


def constructor_of(node: Class) -> Function | None:
    for member in node.members:
        if member.role == CONSTRUCTOR and isinstance(member.statement, DeclareFunction):
            return member.statement.function
    return None


def starts_with_parent_call(constructor: Function) -> bool:
    first = next(iter(constructor.body.statements), None)
    return isinstance(first, Evaluate) and isinstance(first.expression, ParentCall)


def is_declaration(statement: Statement) -> bool:
    return isinstance(statement, Declare | DeclareFunction | Record | Class | Import)


def declared_identifiers(statement: Statement) -> list[Identifier]:
    if isinstance(statement, Declare):
        return [binding.identifier for binding in statement.bindings]
    if isinstance(statement, DeclareFunction):
        return [statement.function.identifier] if statement.function.identifier else []
    return [statement.identifier] if isinstance(statement, Record | Class) else []
