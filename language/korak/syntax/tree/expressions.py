"""Expressions."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from korak.syntax.tree.nodes import Annotation, Binding, Expression, Identifier, Node

if TYPE_CHECKING:
    from korak.syntax.tree.statements import Block, DeclareFunction


class Literal(Expression):
    __slots__ = FIELDS = ("value",)

    def __init__(self, start: int, end: int, value: Any) -> None:
        self.start, self.end, self.value = start, end, value


class Leaf(Expression):
    __slots__ = ()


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
    """Short-circuits. `&&` and `||` give a truth value, `and` and `or` the deciding operand, and
    `?:` the right one if the left has no value."""

    __slots__ = ()


SHORT_CIRCUITS = ("&&", "||", "and", "or", "?:")
# The operator that calls its right side with its left.
PIPE = "|>"


class Conditional(Expression):
    __slots__ = FIELDS = ("condition", "then", "otherwise")

    def __init__(self, condition: Expression, then: Expression, otherwise: Expression) -> None:
        self.start, self.end = condition.start, otherwise.end
        self.condition, self.then, self.otherwise = condition, then, otherwise


class Range(Expression):
    __slots__ = FIELDS = ("first", "last", "step")

    def __init__(
        self,
        start: int,
        end: int,
        first: Expression | None,
        last: Expression | None,
        step: Expression | None = None,
    ) -> None:
        self.start, self.end = start, end
        self.first, self.last, self.step = first, last, step


class Assign(Expression):
    """`operator` is that of a compound assignment, without its `=`."""

    __slots__ = FIELDS = ("target", "operator", "value")

    def __init__(self, target: Expression, operator: str | None, value: Expression) -> None:
        self.start, self.end = target.start, value.end
        self.target, self.operator, self.value = target, operator, value


class Step(Expression):
    """`++` or `--`."""

    __slots__ = FIELDS = ("operator", "target", "gives_old")

    def __init__(
        self, start: int, end: int, operator: str, target: Expression, gives_old: bool = False
    ) -> None:
        self.start, self.end, self.operator, self.target = start, end, operator, target
        self.gives_old = gives_old


class Call(Expression):
    """With `is_new` it makes an instance, in a language that has a keyword for that."""

    __slots__ = FIELDS = ("callee", "arguments", "is_new")

    def __init__(
        self, end: int, callee: Expression, arguments: list[Expression], is_new: bool = False
    ) -> None:
        self.start, self.end, self.callee, self.arguments = callee.start, end, callee, arguments
        self.is_new = is_new


class Member(Expression):
    """An `optional` access gives no value, and no error, if its owner has none."""

    __slots__ = FIELDS = ("owner", "identifier", "optional")

    def __init__(self, owner: Expression, identifier: Identifier, optional: bool = False) -> None:
        self.start, self.end = owner.start, identifier.end
        self.owner, self.identifier, self.optional = owner, identifier, optional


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
    """An arrow's expression is held as a `Return` in a block without braces.

    A trait's `required` function has an empty body, which never runs.
    """

    FIELDS = ("identifier", "parameters", "result", "body", "signature_broken")
    __slots__ = (*FIELDS, "uses_this", "yields", "defers", "required")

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
        self.uses_this = self.yields = self.defers = self.required = False


class InlineFunction(Expression):
    """Declares its name in the scope around its statement, and gives the function.

    It is `doubtful` if it may run other than exactly once when that statement does.
    """

    __slots__ = FIELDS = ("declaration", "doubtful")

    def __init__(self, declaration: DeclareFunction, doubtful: bool) -> None:
        self.start, self.end = declaration.start, declaration.end
        self.declaration, self.doubtful = declaration, doubtful
