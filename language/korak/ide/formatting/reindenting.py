"""A style that only indents, for a language that names the tokens around its blocks."""

from collections.abc import Iterable

from korak.ide.formatting.plan import MARGIN, Placement
from korak.source.text import LINE_BREAK
from korak.syntax.items import Tree
from korak.syntax.tokens import Token


class Reindenting:
    """Each argument lists kinds of token. A word like `else` is both `closing` and `opening`.

    A line that ends in one of `continuing` goes on in the next, one step deeper. One of `clauses`
    opens a block that ends at the next clause, or with the block around it.
    """

    def __init__(
        self,
        *,
        opening: Iterable[str],
        closing: Iterable[str],
        continuing: Iterable[str] = (),
        clauses: Iterable[str] = (),
    ) -> None:
        self._opening = frozenset(opening)
        self._closing = frozenset(closing)
        self._continuing = frozenset(continuing)
        self._clauses = frozenset(clauses)

    def plan(self, text: str, tokens: list[Token], tree: Tree) -> list[Placement]:
        places: list[Placement] = []
        # The first token of the current statement, and of each whose block is open.
        head = 0
        heads: list[int] = []
        # How many blocks are open inside each open clause.
        clause_depths: list[int] = []
        for index, token in enumerate(tokens):
            previous = tokens[index - 1]
            is_clause = token.kind in self._clauses
            if (is_clause or token.kind in self._closing) and clause_depths[-1:] == [len(heads)]:
                del heads[-1], clause_depths[-1]
            place = Placement(heads[-1], 1) if heads else Placement(MARGIN, 0)
            if token.kind in self._closing and heads:
                head = heads.pop()
                place.steps, place.closes = 0, True
            elif index and previous.kind in self._continuing:
                place = Placement(head, 1)
            elif index and LINE_BREAK.search(text, previous.end, token.start):
                head = index
            if is_clause or token.kind in self._opening:
                heads.append(head)
                clause_depths += [len(heads)] * is_clause
                place.opens = True
            places.append(place)
        return places
