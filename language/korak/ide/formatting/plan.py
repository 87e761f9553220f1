"""What a language's style says of each token. Comments and line ends are not its concern."""

from enum import Enum, auto
from typing import Protocol

from korak.syntax.items import Tree
from korak.syntax.tokens import Token

# The `anchor` of a token that is indented from the left edge.
MARGIN = -1


class Line(Enum):
    """Whether a token begins a line: as it did before, always, or only after a comment."""

    KEEP = auto()
    BREAK = auto()
    JOIN = auto()


# Looking a member up on its enumeration is slow, and this is done for every token.
KEEP, BREAK, JOIN = Line.KEEP, Line.BREAK, Line.JOIN


class Placement:
    """Where a token goes.

    If it begins a line, it is `steps` deeper than the line of the token with the index `anchor`.
    Otherwise `space` comes before it; None keeps what is there. A token that `hugs` gets no space
    on the side of a comment: after it if it `opens`, else before it.
    """

    __slots__ = ("anchor", "steps", "line", "space", "opens", "closes", "hugs")

    def __init__(
        self, anchor: int, steps: int, line: Line = KEEP, space: str | None = None
    ) -> None:
        self.anchor = anchor
        self.steps = steps
        self.line = line
        self.space = space
        self.opens = False
        self.closes = False
        self.hugs = False


class Style(Protocol):
    """A language's `FORMATTING`."""

    def plan(self, text: str, tokens: list[Token], tree: Tree) -> list[Placement]:
        """A placement for each token. The text has no syntax error, and no token is a comment."""
