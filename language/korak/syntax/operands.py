"""Literals, brackets, lists, accesses and targets, as languages with braces write them."""

from collections.abc import Callable, Mapping
from typing import ClassVar

from korak.reporting.diagnostics import Diagnostic
from korak.syntax import messages as say
from korak.syntax import tree
from korak.syntax.blocks import BraceParser
from korak.syntax.parser import CHAIN_LINK_LENGTH, CLOSERS, Parsed
from korak.syntax.tokens import END, JUNK, NUMBER, TEXT, Token
from korak.syntax.tree import Expression

TARGETS = (tree.Name, tree.Member, tree.Index, tree.ParentMember, tree.Missing)


class OperandParser(BraceParser):
    # The kinds of token that can only begin a value, so a comma is missing before them.
    value_start: ClassVar[frozenset[str]]
    access_signs: ClassVar[frozenset[str]] = frozenset("(.[")
    # The keywords that are literals, with their values.
    constants: ClassVar[Mapping[str, object]]
    # The opening brackets whose list may end with a comma.
    allows_last_comma: ClassVar[frozenset[str]] = frozenset()

    def expression(self) -> Expression:
        raise NotImplementedError

    def key(self) -> Expression:
        """The key of an entry in an object literal."""
        raise NotImplementedError

    def member_name(self) -> tree.Identifier:
        return self.identifier()

    def at_body(self) -> bool:
        """Whether this `{` opens a block, not an object, so that a value is missing before it."""
        return False

    def primary(self) -> Expression:
        """A literal or a bracketed expression. Each language adds its names and its own forms."""
        token, kind = self.token, self.kind
        if kind in (NUMBER, TEXT) or kind in self.constants:
            self.advance()
            return tree.Literal(token.start, token.end, self.constants.get(kind, token.value))
        if kind == "(":
            inner = self.enclosed(self.expression)
            return tree.Group(token.start, self.previous_end, inner)
        if kind == "[":
            elements = self.listed(self.expression)
            return tree.ArrayLiteral(token.start, self.previous_end, elements)
        if kind == "{" and not self.at_body():
            self.open_braces += 1
            entries = self.listed(self._entry)
            self.open_braces -= 1
            return tree.ObjectLiteral(token.start, self.previous_end, entries)
        missing = self.missing_expression()
        if self.at_junk():
            self.skip()
        return missing

    def at_junk(self) -> bool:
        """Whether this token, which begins no value, stands in the place of one."""
        return self.kind == JUNK

    def _entry(self) -> tree.Entry:
        key = self.key()
        self.expect_instead(":", "=")
        return tree.Entry(key, self.expression())

    def arrow_body(self) -> tree.Block:
        """The expression after `=>`, as a block that returns it."""
        value = self.nested(self.expression)
        statement = tree.Return(value.start, value.end, value)
        statement.broken = self.broken
        return tree.Block(value.start, value.end, [statement], braced=False)

    def is_target(self, expression: Expression) -> bool:
        return isinstance(expression, TARGETS)

    def target(self, expression: Expression) -> Expression:
        """The expression, if it can be assigned to."""
        if self.is_target(expression):
            return expression
        start, end = expression.start, expression.end
        self.fail(Diagnostic("syntax", start, end, say.BAD_TARGET(), help=say.TARGETS()))
        self.mark_unparsed(expression)
        return tree.Missing(start, end)

    def accesses(self, left: Expression) -> Expression:
        """The calls, members and indexes after a value."""
        links: list[Expression] = []
        length = 0
        while self.kind in self.access_signs and not self.gave_up:
            length += 1
            if length > CHAIN_LINK_LENGTH and not (self.kind == "(" and isinstance(left, TARGETS)):
                links.append(left)
                left, length = tree.Carry(left.start, left.end), 0
            left = self._access(left)
        return chained(links, left) if links else left

    def _access(self, left: Expression) -> Expression:
        if self.kind == "(":
            arguments = self.listed(self.expression)
            return tree.Call(self.previous_end, left, arguments)
        if self.kind == "[":
            index = self.enclosed(self.expression)
            return tree.Index(self.previous_end, left, index)
        optional = self.advance().kind == "?."
        return tree.Member(left, self.member_name(), optional)

    def enclosed(self, inner: Callable[[], Parsed]) -> Parsed:
        """One thing, from an opening bracket to its closing one."""
        opener = self.advance()
        parsed = self.nested(inner)
        self.close(opener)
        return parsed

    def expect_instead(self, kind: str, *mistaken: str) -> None:
        """Like `expect`, for a place where people put one of `mistaken`."""
        if self.kind in mistaken:
            self.should_be(kind)
            self.advance()
        else:
            self.expect(kind)

    def listed(self, element: Callable[[], Parsed]) -> list[Parsed]:
        """Elements between commas, from an opening bracket to its closing one."""
        opener = self.advance()
        closer = CLOSERS[opener.kind]
        elements: list[Parsed] = []
        self.deeper()
        while self.kind != closer or (elements and opener.kind not in self.allows_last_comma):
            if not elements and self.kind in (";", END):
                break
            before = self.token
            elements.append(element())
            if self.eat(","):
                continue
            if self.token is before or not self._lacks_comma():
                break
            self.fail(self._missing_comma(opener, elements[-1]))
        self.nesting -= 1
        self.close(opener, stop=() if closer == "}" else (";", *self.lexer.openers))
        return elements

    def parenthesised(self, element: Callable[[], Parsed]) -> list[Parsed]:
        """A list in round brackets that must come here."""
        if self.kind == "(":
            return self.listed(element)
        self.lacks(say.SYMBOL(symbol="("))
        return []

    def _lacks_comma(self) -> bool:
        if self.kind == "{":
            starts_value = self.text[self.previous_end - 1] == "}" and self.peek(2).kind == ":"
        else:
            starts_value = self.kind in self.value_start
        return starts_value and self.in_statement and not self.failed

    def _missing_comma(self, opener: Token, last: object) -> Diagnostic:
        """Between two arguments on one line, an operator or quotes may as well be missing."""
        are_literals = type(last) is tree.Literal and self.kind in (NUMBER, TEXT)
        is_argument = opener.kind == "(" and not isinstance(last, tree.Binding)
        if are_literals or self.token.first or not is_argument:
            return self.absent(say.SYMBOL(symbol=","), ",")
        error = self.absent(say.A_COMMA_OR_SIGN())
        error.help = say.WORDS_NEED_QUOTES() if type(last) is tree.Name else None
        return error


def chained(links: list[Expression], last: Expression) -> Expression:
    """Puts the earlier `links` in place of the `Carry` in `last`, which stays the outer node."""
    parent, field = None, ""
    node = last
    while not isinstance(node, tree.Carry):
        parent, field = node, "callee" if isinstance(node, tree.Call) else "owner"
        node = getattr(node, field)
    setattr(parent, field, tree.Chain(node.start, node.end, links))
    return last
