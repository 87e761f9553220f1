"""Statements."""

from __future__ import annotations

from enum import StrEnum, auto
from typing import TYPE_CHECKING

from korak.syntax.tree.expressions import Function, Literal
from korak.syntax.tree.nodes import Binding, Expression, Identifier, Item, Name, Node, Statement

if TYPE_CHECKING:
    from korak.reporting.diagnostics import Diagnostic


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
    """A `repeatable` declaration may repeat an earlier one, and then means the same variable."""

    FIELDS = ("constant", "bindings")
    __slots__ = (*FIELDS, "repeatable")

    def __init__(self, start: int, end: int, constant: bool, bindings: list[Binding]) -> None:
        self.start, self.end, self.broken = start, end, False
        self.constant, self.bindings, self.repeatable = constant, bindings, False


class DeclareFunction(Statement):
    __slots__ = FIELDS = ("function",)

    def __init__(self, end: int, function: Function) -> None:
        self.start, self.end, self.broken, self.function = function.start, end, False, function


class Return(Statement):
    __slots__ = FIELDS = ("value",)

    def __init__(self, start: int, end: int, value: Expression | None) -> None:
        self.start, self.end, self.broken, self.value = start, end, False, value


class ValueStatement(Statement):
    """A keyword and the one expression that it needs."""

    __slots__ = FIELDS = ("value",)

    def __init__(self, start: int, end: int, value: Expression) -> None:
        self.start, self.end, self.broken, self.value = start, end, False, value


class Throw(ValueStatement):
    __slots__ = ()


class Yield(ValueStatement):
    __slots__ = ()


class Defer(ValueStatement):
    """The expression is evaluated, in this scope, when the function ends."""

    __slots__ = ()


class Print(Statement):
    __slots__ = FIELDS = ("values", "ends_line", "to_errors")

    def __init__(
        self,
        start: int,
        end: int,
        values: list[Expression],
        ends_line: bool,
        to_errors: bool = False,
    ) -> None:
        self.start, self.end, self.broken = start, end, False
        self.values, self.ends_line, self.to_errors = values, ends_line, to_errors


class Jump(Statement):
    """Without a `label` it means the innermost loop, or switch if that can be broken out of and
    the jump is not for `loops_only`."""

    FIELDS = ("label", "loops_only")
    __slots__ = (*FIELDS, "target", "word")

    def __init__(
        self, start: int, end: int, label: Identifier | None = None, loops_only: bool = False
    ) -> None:
        self.start, self.end, self.broken = start, end, False
        self.label, self.loops_only = label, loops_only
        # Its keyword, if that is not the usual one for its kind.
        self.word = ""
        self.target: Loop | Switch | Case | None = None


class Break(Jump):
    __slots__ = ()


class Continue(Jump):
    __slots__ = ()


class Fallthrough(Jump):
    """Leaves its `Case` for the next one."""

    __slots__ = ()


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


class Case(Node):
    """Without a `test` it is the default. If it `falls`, its end leads into the next case."""

    __slots__ = FIELDS = ("test", "body", "falls")

    def __init__(self, start: int, test: Expression | None, body: Block, falls: bool) -> None:
        self.start, self.end = start, body.end
        self.test, self.body, self.falls = test, body, falls


class Switch(Statement):
    __slots__ = FIELDS = ("subject", "cases", "breakable")

    def __init__(
        self, start: int, end: int, subject: Expression, cases: list[Case], breakable: bool
    ) -> None:
        self.start, self.end, self.broken = start, end, False
        self.subject, self.cases, self.breakable = subject, cases, breakable


class Loop(Statement):
    """`header` is the span from the keyword to the end of the bounds or the condition."""

    __slots__ = ("header", "body", "label")
    header: tuple[int, int]
    body: Block
    label: Identifier | None


class EachLoop(Loop):
    """Walks a value. One that `counts` takes only a range."""

    FIELDS = ("variable", "source", "counts", "body")
    __slots__ = FIELDS[:-1]

    def __init__(
        self,
        header: tuple[int, int],
        variable: Binding,
        source: Expression,
        body: Block,
        counts: bool = False,
    ) -> None:
        self.start, self.end, self.broken, self.header = header[0], body.end, False, header
        self.variable, self.source, self.counts = variable, source, counts
        self.body, self.label = body, None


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
        self.counter, self.body, self.label = counter, body, None
        self.first, self.last, self.step = first, last, step


class ConditionalLoop(Loop):
    """`setup` runs once, in a scope around the loop, and `step` after each pass."""

    FIELDS = ("tests_first", "setup", "condition", "step", "body")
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
        self.setup: Statement | None = None
        self.step: Expression | None = None
        self.label = None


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
    """A named list of typed fields, such as Bosscript's `tip`."""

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


class Role(StrEnum):
    PUBLIC = auto()
    PRIVATE = auto()
    CONSTRUCTOR = auto()
    STATIC = auto()


class ClassMember(Node):
    """Fields, a method or the constructor. It is an item, reparsed and checked by itself."""

    __slots__ = ("role", "item")
    FIELDS = ("role", "statement")

    def __init__(self, start: int, role: Role, item: Item) -> None:
        self.start, self.end = start, start + item.node.end - item.origin
        self.role, self.item = role, item

    @property
    def statement(self) -> Statement:
        return self.item.node

    @property
    def shift(self) -> int:
        """What to add to the offsets inside to get those of the class."""
        return self.start - self.item.origin


class Class(Statement):
    """`faults` are errors that fit the grammar, and fail only when the declaration runs."""

    FIELDS = ("traits", "identifier", "parent", "members")
    __slots__ = (*FIELDS, "faults", "sealed")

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
        self.faults, self.sealed = faults, False
        self.traits: list[Name] = []


class Trait(Class):
    """Public methods for the classes that list it. It has no parent and makes no instances."""

    __slots__ = ()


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
