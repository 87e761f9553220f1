"""What the binder leaves on the tree's nodes: the declaration that each name means."""

from __future__ import annotations

from enum import Enum, auto

from korak.analysis.binding.scoping import SymbolKind
from korak.syntax.tree.nodes import Binding, Identifier, Node


class Sharing(Enum):
    """How a declaration may share its name with another in the same scope."""

    SAME_VARIABLE = auto()
    # A function whose header is broken, so that it may be any overload.
    ANY_OVERLOAD = auto()
    # It is declared only if its name means nothing else by then.
    FALLBACK = auto()


# A number stands for the overload with so many parameters, and None for no sharing at all.
Repetition = Sharing | int | None


def clash(earlier: Repetition, later: Repetition) -> bool:
    """Whether two declarations of one name in one scope are an error."""
    if all(isinstance(each, int) or each is Sharing.ANY_OVERLOAD for each in (earlier, later)):
        return earlier == later != Sharing.ANY_OVERLOAD
    return not earlier == later == Sharing.SAME_VARIABLE


class Holding(Enum):
    """What an open scope holds: variables, or the members of some object."""

    VARIABLES = auto()
    OBJECT_BEING_BUILT = auto()
    LOOP_SUBJECT = auto()
    RECEIVER = auto()
    SELECTION_OWNER = auto()


class OpenScope:
    """A scope whose names are known only while the program runs.

    With a `function`, there is a receiver only if that function is used as a value.
    """

    __slots__ = ("holds", "function")

    def __init__(self, holds: Holding, function: Symbol | None = None) -> None:
        self.holds = holds
        self.function = function


class Symbol:
    """One declaration. `depth` counts the functions around it, from 1 at the top level."""

    __slots__ = (
        *("name", "kind", "identifier", "node", "annotation", "depth", "in_loop", "top_level"),
        *("ready", "read", "assigned", "volatile", "captured", "early", "clashes_with"),
        *("statement_start", "changed_midway", "scope_start", "scope_end", "doubtful", "exported"),
        *("repetition", "redeclares", "redeclarations", "passed", "table", "earlier_fallback"),
    )

    def __init__(
        self, identifier: Identifier, kind: SymbolKind, node: Node, depth: int, in_loop: bool
    ) -> None:
        self.name = identifier.name
        self.kind = kind
        self.identifier = identifier
        self.node = node
        self.annotation = node.annotation if isinstance(node, Binding) else None
        self.depth = depth
        self.in_loop = in_loop
        self.statement_start = node.start
        self.scope_start, self.scope_end = node.start, node.end
        self.top_level = self.exported = self.read = self.assigned = self.captured = False
        # The binder has passed its declaration.
        self.ready = False
        # Code outside its own function may assign it, so any call may change it.
        self.volatile = False
        # A function that uses it may run before it exists.
        self.early = False
        # It is assigned inside a larger expression.
        self.changed_midway = False
        # Its declaration may be skipped, or be repeated in one run of its scope.
        self.doubtful = False
        # Other declarations of its name in its scope: a forbidden one, or allowed ones.
        self.repetition: Repetition = None
        self.clashes_with: Symbol | None = None
        self.redeclares: Symbol | None = None
        self.redeclarations: tuple[Symbol, ...] = ()
        # The rest is only for open scopes. It is used as a value, and not just called.
        self.passed = False
        # The scope in which computed names find it.
        self.table: OpenScope | None = None
        # A fallback of its name that stands before it in its scope.
        self.earlier_fallback: Symbol | None = None

    @property
    def is_fallback(self) -> bool:
        return self.repetition is Sharing.FALLBACK
