"""The nodes of a language with open scopes, where a name may be found only while it runs."""

from __future__ import annotations

from typing import TYPE_CHECKING

from korak.library import Table
from korak.syntax.tree.expressions import Index, Leaf, Literal
from korak.syntax.tree.nodes import Expression, Identifier, Name, Statement
from korak.syntax.tree.statements import Block, ConditionalLoop

if TYPE_CHECKING:
    from korak.analysis.binding.symbols import OpenScope


class LastValue(Leaf):
    """LOLCODE's `IT`: the value of the latest expression that stood as a statement."""

    __slots__ = ()


class ReadLine(Leaf):
    __slots__ = ()


class ComputedName(Expression):
    """The variable whose name the key spells, in the first of `scopes` that has one."""

    FIELDS = ("key",)
    __slots__ = (*FIELDS, "scopes")

    def __init__(self, start: int, key: Expression) -> None:
        self.start, self.end, self.key = start, key.end, key
        self.scopes: list[OpenScope] = []


class ComputedIdentifier(Identifier):
    """Declares the name that its key spells. Its own `name` is empty."""

    FIELDS = ("key",)
    __slots__ = FIELDS

    def __init__(self, start: int, key: Expression) -> None:
        super().__init__(start, key.end, "")
        self.key = key


class Selection(Index):
    """An index that, when read, calls the member if that is a function."""

    __slots__ = ()


class KeyName(Name):
    """As the index of a `Selection`: the member of this name, or else the variable's value."""

    __slots__ = ()


class LoopVariable(Name):
    """The innermost loop's variable, as its header sees it. The text does not spell it."""

    __slots__ = ()


class ObjectBlock(Expression):
    """Gives its `base` after running a block in which that object's members are names.

    No jump leaves the block, and a `Return` only ends it.
    """

    FIELDS = ("base", "body")
    __slots__ = (*FIELDS, "scope")
    scope: OpenScope

    def __init__(self, end: int, base: Expression, body: Block) -> None:
        self.start, self.end, self.base, self.body = base.start, end, base, body


class DeclareMember(Statement):
    """Without an `owner`, it is a member of the `ObjectBlock` that it stands in."""

    __slots__ = FIELDS = ("owner", "identifier", "value")

    def __init__(
        self,
        start: int,
        end: int,
        owner: Expression | None,
        identifier: Identifier,
        value: Expression | None,
    ) -> None:
        self.start, self.end, self.broken = start, end, False
        self.owner, self.identifier, self.value = owner, identifier, value


class DeclareUnlessVisible(Statement):
    """Declares the name unless it means something already, and assigns it any `value`.

    Its `identifier` has a symbol only if a variable may be declared here.
    """

    FIELDS = ("target", "value")
    __slots__ = (*FIELDS, "identifier")

    def __init__(self, start: int, end: int, target: Name, value: Expression | None) -> None:
        self.start, self.end, self.broken = start, end, False
        self.target, self.value = target, value
        self.identifier = Identifier(target.start, target.end, target.name)

    @property
    def library(self) -> Table | None:
        """The library that it declares, if its value is a literal that stands for one."""
        written = getattr(self.value, "value", None)
        return written if isinstance(written, Table) else None


class NamedLoop(ConditionalLoop):
    """A loop with a label, which `closing` repeats. Unless a `title`, it names the variable too.

    The members of its `subject` are names in the body. The parser fills in the parts.
    """

    FIELDS = ("title", "subject", "setup", "step", "condition", "body", "closing")  # type: ignore[assignment]
    __slots__ = ("title", "subject", "closing", "scope")
    label: Identifier
    scope: OpenScope

    def __init__(self, start: int, label: Identifier) -> None:
        at = label.end
        always, nothing = Literal(at, at, True), Block(at, at, [], braced=False)
        super().__init__(start, at, (start, at), True, always, nothing)
        self.label = label
        self.title: Identifier | None = None
        self.subject: Name | None = None
        self.closing: Identifier | None = None

    @property
    def head(self) -> Name | Identifier:
        """The node that stands for its name in the header."""
        if isinstance(self.setup, DeclareUnlessVisible):
            return self.setup.target
        return self.subject or self.label
