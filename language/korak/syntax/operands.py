"""Brackets, lists, accesses and targets, as languages with braces write them."""

from __future__ import annotations

from collections.abc import Callable
from typing import ClassVar, TypeVar

from korak.reporting.diagnostics import Diagnostic, Edit, Fix
from korak.syntax import messages as say
from korak.syntax import tree
from korak.syntax.blocks import BraceParser
from korak.syntax.parser import CHAIN_LINK_LENGTH, CLOSERS
from korak.syntax.tree import Expression

Element = TypeVar("Element")

TARGETS = (tree.Name, tree.Member, tree.Index, tree.ParentMember, tree.Missing)


class OperandParser(BraceParser):
    # The kinds of token that begin a value and cannot go on with one.
    value_start: ClassVar[frozenset[str]]
    access_signs: ClassVar[frozenset[str]] = frozenset("(.[")

    def is_target(self, expression: Expression) -> bool:
        return isinstance(expression, TARGETS)

    def target(self, expression: Expression) -> Expression:
        """The expression, if it can be assigned to."""
        if self.is_target(expression):
            return expression
        start, end = expression.start, expression.end
        self.fail(Diagnostic("syntax", start, end, say.BAD_TARGET(), help=say.TARGETS()))
        self.loosen(expression)
        return tree.Missing(start, end)

    def accesses(self, left: Expression, link: Callable[[Expression], Expression]) -> Expression:
        """The calls, members and indexes after a value; `link` parses one of them."""
        links: list[Expression] = []
        length = 0
        while self.kind in self.access_signs and not self.gave_up:
            length += 1
            if length > CHAIN_LINK_LENGTH and not (self.kind == "(" and isinstance(left, TARGETS)):
                links.append(left)
                left, length = tree.Carry(left.start, left.end), 0
            left = link(left)
        return chained(links, left) if links else left

    def enclosed(self, inner: Callable[[], Element]) -> Element:
        """One thing, from an opening bracket to its closing one."""
        opener = self.advance()
        self.deeper()
        parsed = inner()
        self.nesting -= 1
        self.close(opener)
        return parsed

    def expect_instead(self, kind: str, *mistaken: str) -> None:
        """Like `expect`, for a place where people put one of `mistaken`."""
        if self.kind not in mistaken:
            self.expect(kind)
            return
        fix = Fix(say.REPLACE(text=kind), Edit(self.token.start, self.token.end, kind))
        self.unexpected(say.EXPECTED(what=say.SYMBOL(symbol=kind)), fixes=(fix,))
        self.advance()

    def listed(self, element: Callable[[], Element], last_comma: bool = False) -> list[Element]:
        """Elements between commas, from an opening bracket to its closing one."""
        opener = self.advance()
        closer = CLOSERS[opener.kind]
        elements: list[Element] = []
        self.deeper()
        while self.kind != closer or (elements and not last_comma):
            if not elements and self.kind in (";", "<end>"):
                break
            before = self.token
            elements.append(element())
            if self.eat(","):
                continue
            if self.token is before or not self._lacks_comma():
                break
            self.fail(self.absent(say.SYMBOL(symbol=","), ","))
        self.nesting -= 1
        self.close(opener, stop=() if closer == "}" else (";", *self.lexer.openers))
        return elements

    def _lacks_comma(self) -> bool:
        return self.kind in self.value_start and self.in_statement and not self.failed


def chained(links: list[Expression], last: Expression) -> Expression:
    """Puts the chain where `last` begins, so that `last` can still be called or assigned."""
    parent, field = None, ""
    node = last
    while not isinstance(node, tree.Carry):
        parent, field = node, "callee" if isinstance(node, tree.Call) else "owner"
        node = getattr(node, field)
    setattr(parent, field, tree.Chain(node.start, node.end, links))
    return last
