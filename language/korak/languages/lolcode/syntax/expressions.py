"""Prefix operators, references and calls. None of them goes past the end of its statement."""

from korak.languages.lolcode.runtime import messages as own
from korak.languages.lolcode.syntax import words
from korak.languages.lolcode.syntax.yarns import Insertion
from korak.reporting.messages import Phrase
from korak.syntax import messages as say
from korak.syntax import tree
from korak.syntax.operands import chained
from korak.syntax.parser import CHAIN_LINK_LENGTH, ChainCutter, Parser
from korak.syntax.tokens import NAME, NUMBER, TEXT
from korak.syntax.tree import Expression

REFERENCE_START = frozenset({NAME, "SRS", "ME"})
VALUE_START = frozenset(
    {*REFERENCE_START, NUMBER, TEXT, "IT", "I IZ", *words.CONSTANTS, *words.OPERATORS}
)


class ExpressionParser(Parser):
    def at(self, *kinds: str) -> bool:
        """Whether the statement goes on with one of these."""
        return self.kind in kinds and not self.token.first

    def takes(self, kind: str) -> bool:
        return not self.token.first and self.eat(kind)

    def needs(self, kind: str) -> None:
        if not self.takes(kind):
            self.lacks(say.SYMBOL(symbol=kind))

    def lacks(self, what: Phrase) -> None:
        if self.token.first:
            self.fail(self.absent(what))
        else:
            self.unexpected(say.EXPECTED(what=what))

    @property
    def at_value(self) -> bool:
        return self.kind in VALUE_START and not self.token.first

    def identifier(self) -> tree.Identifier:
        token = self.token
        if self.at(NAME, "SIZEOF"):
            self.advance()
            return tree.Identifier(token.start, token.end, token.value)
        is_reserved = self.kind in self.keywords and " " not in self.kind
        return super().identifier() if is_reserved else self.missing_identifier()

    def declared_name(self) -> tree.Identifier:
        if not self.at("SRS"):
            return self.identifier()
        start = self.token.start
        return tree.ComputedIdentifier(start, self._key())

    def _key(self) -> Expression:
        """What follows a `SRS`."""
        self.advance()
        return self.nested(self.operand)

    def type_word(self) -> str:
        if self.at(*words.TYPES):
            return self.advance().kind
        self.lacks(say.A_TYPE())
        return "NOOB"

    # Expressions

    def operand(self) -> Expression:
        return self.expression() if self.at_value else self.missing_expression()

    def operands(self) -> list[Expression]:
        values = [self.operand()]
        while self.takes("AN") or self.at_value:
            values.append(self.operand())
        return values

    def expression(self) -> Expression:
        """The token is one of `VALUE_START`."""
        token, kind = self.token, self.kind
        if kind in REFERENCE_START:
            return self.after_reference(self.reference())
        if kind in words.OPERATORS:
            self.deeper()
            node = self._operation(self.advance().kind)
            self.nesting -= 1
        elif kind == "I IZ":
            self.advance()
            node = self._call(self.needed_reference())
        elif kind == TEXT:
            node = self._yarn()
        elif self.advance().kind == "IT":
            node = tree.LastValue(0, 0)
        else:
            node = tree.Literal(0, 0, token.value if kind == NUMBER else words.CONSTANTS[kind])
        node.start, node.end = token.start, self.previous_end
        return node

    def _operation(self, operator: str) -> Expression:
        if operator in words.VARIADIC:
            values = self.operands()
            self.end_list()
            return _joined(words.VARIADIC[operator], values)
        first = self.operand()
        if operator == "MAEK":
            self.takes("A")
            return tree.Unary(0, 0, words.CAST + self.type_word(), first)
        if operator in ("NOT", "SIZEOF"):
            return tree.Unary(0, 0, operator, first)
        self.takes("AN")
        if operator in words.LOGICAL:
            return tree.Logical(first, words.LOGICAL[operator], self.operand())
        return tree.Binary(first, operator, self.operand())

    def end_list(self) -> None:
        if not self.token.first and self.kind != "!":
            self.needs("MKAY")

    def _yarn(self) -> Expression:
        token = self.advance()
        if len(token.value) == 1:
            return tree.Literal(token.start, token.end, token.value[0])
        values: list[Expression] = []
        at = token.start
        for part in token.value:
            if isinstance(part, Insertion):
                name, start, at = part
                values.append(
                    tree.LastValue(start, at) if name == "IT" else tree.Name(start, at, name)
                )
            elif part:
                values.append(tree.Literal(at, at, part))
        return _joined("SMOOSH", values)

    # References and calls

    def needed_reference(self) -> Expression:
        if self.at(*REFERENCE_START):
            return self.reference()
        self.lacks(own.A_VARIABLE())
        return tree.Missing(self.previous_end, self.previous_end)

    def reference(self) -> Expression:
        token = self.token
        if self.kind == "SRS":
            return self._slots(tree.ComputedName(token.start, self._key()))
        if self.advance().kind == "ME":
            return self._slots(tree.This(token.start, token.end))
        return self._slots(tree.Name(token.start, token.end, token.value))

    def _slots(self, left: Expression) -> Expression:
        links: list[Expression] = []
        length = 0
        while self.at("'Z", "!!"):
            length += 1
            if not length % CHAIN_LINK_LENGTH:
                links.append(left)
                left = tree.Carry(left.start, left.end)
            left = self._slot(left) if self.advance().kind == "'Z" else self._selection(left)
        return chained(links, left) if links else left

    def _slot(self, owner: Expression) -> Expression:
        if not self.at("SRS"):
            return tree.Member(owner, self.identifier())
        key = self._key()
        return tree.Index(self.previous_end, owner, key)

    def _selection(self, owner: Expression) -> Expression:
        key: Expression
        if self.at("SRS"):
            key = self._key()
        elif self.at(TEXT) or (self.at(NUMBER) and type(self.token.value) is int):
            key = self.expression()
        else:
            word = self.identifier()
            key = tree.KeyName(word.start, word.end, word.name)
        return tree.Selection(self.previous_end, owner, key)

    def method(self, owner: Expression) -> Expression:
        """The slot that follows an `IZ`."""
        return self._slots(self._slot(owner))

    def after_reference(self, reference: Expression) -> Expression:
        return self._call(self.method(reference)) if self.takes("IZ") else reference

    def _call(self, callee: Expression) -> Expression:
        arguments: list[Expression] = []
        self.deeper()
        while self.takes("AN YR" if arguments else "YR"):
            arguments.append(self.operand())
        self.nesting -= 1
        self.end_list()
        return tree.Call(self.previous_end, callee, arguments)


def _joined(operator: str, values: list[Expression]) -> Expression:
    """Joins the values with the operator. A lone one gets a neutral partner, so it is cast too."""
    left, *rest = values
    neutral = {"&&": True, "||": False, "SMOOSH": ""}[operator]
    kind, cutter = tree.Binary if operator == "SMOOSH" else tree.Logical, ChainCutter()
    for count, right in enumerate(rest or [tree.Literal(left.end, left.end, neutral)], 1):
        left = kind(left if count % CHAIN_LINK_LENGTH else cutter.cut(left), operator, right)
    return cutter.finish(left) if cutter.links else left
