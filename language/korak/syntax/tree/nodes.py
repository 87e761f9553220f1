"""What all nodes share, the item that holds a statement, and names and annotations."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, ClassVar

if TYPE_CHECKING:
    from korak.analysis.binding.symbols import OpenScope, Symbol
    from korak.reporting.diagnostics import Diagnostic
    from korak.syntax.tree.statements import DeclareFunction, Import


class Node:
    """A kind of node lists its `FIELDS` in source order; the constructor takes them so."""

    __slots__ = ("start", "end")
    FIELDS: ClassVar[tuple[str, ...]] = ()

    def __init__(self, start: int, end: int) -> None:
        self.start, self.end = start, end

    def children(self) -> list[Node]:
        found = []
        for field in self.FIELDS:
            value = getattr(self, field)
            if isinstance(value, Node):
                found.append(value)
            elif type(value) is list:
                found += value
        return found


class TextRange(Node):
    """A stretch of text that is no node of the tree."""

    __slots__ = ()


class Expression(Node):
    __slots__ = ()


class Statement(Node):
    """A statement is `broken` when a syntax error leaves its own meaning in doubt.

    Only one whose own expressions declare functions has `inline_functions`, and only a
    declaration that is marked for other files has `exported`.
    """

    __slots__ = ("broken", "inline_functions", "exported")
    broken: bool
    exported: bool
    inline_functions: list[DeclareFunction]


# The parser's state at the start of an item: see `Parser.context`.
Context = tuple[Any, ...]


class Item:
    """A top-level statement or a member of a class, with the blank text after it.

    Its parse depends only on `context` and on the `reach` characters from its start.
    `unparsed_names` holds the names in text that could not be understood; they may mean anything.
    """

    __slots__ = (
        *("node", "origin", "length", "reach", "context", "following", "errors", "unparsed_names"),
        *("declared_names", "analysis"),
    )

    def __init__(
        self,
        node: Statement,
        origin: int,
        length: int,
        reach: int,
        context: Context,
        following: tuple[bool, int],
        errors: list[Diagnostic],
        unparsed_names: frozenset[str],
    ) -> None:
        self.node = node
        self.origin = origin
        self.length = length
        self.reach = reach
        self.context = context
        self.following = following
        self.errors = errors
        self.unparsed_names = unparsed_names
        self.declared_names: tuple[str, ...] = ()
        self.analysis: Any = None


class Identifier(Node):
    """A name where it is declared, or a member's name."""

    FIELDS = ("name",)
    __slots__ = (*FIELDS, "symbol")

    def __init__(self, start: int, end: int, name: str) -> None:
        self.start, self.end, self.name = start, end, name
        self.symbol: Symbol | None = None


class Name(Expression):
    """A use of a name. `maybe` lists declarations that might not have run when it is reached.

    It means the first of them that has, else `symbol`, else a top-level name or a built-in.
    """

    FIELDS = ("name",)
    __slots__ = (*FIELDS, "symbol", "maybe")

    def __init__(self, start: int, end: int, name: str) -> None:
        self.start, self.end, self.name = start, end, name
        self.symbol: Symbol | None = None
        self.maybe: tuple[Symbol | Import | OpenScope, ...] = ()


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
