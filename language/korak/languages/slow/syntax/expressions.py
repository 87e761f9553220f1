"""Expressions, by precedence climbing."""

from collections.abc import Callable
from functools import partial

from korak.languages.slow.runtime import messages as own
from korak.languages.slow.syntax import words
from korak.languages.slow.syntax.lexer import SlowLexer
from korak.syntax import messages as say
from korak.syntax import tree
from korak.syntax.operands import TARGETS, OperandParser
from korak.syntax.parser import CHAIN_LINK_LENGTH, ChainCutter, Parsed
from korak.syntax.tokens import END, NAME, NUMBER, TEXT, Token, postfix_step
from korak.syntax.tree import Expression

LEVELS = ("as", "&& || ^^", "!= < <= > >=", "==", "+ -", "* / // %", "**")
PRECEDENCE = {operator: level for level, row in enumerate(LEVELS, 1) for operator in row.split()}
SHORT_CIRCUITS = {"&&": "and", "||": "or"}
ASSIGNMENTS = frozenset({"=", "+=", "-=", "*=", "/=", "//=", "%=", "**=", "&&=", "||=", "^^="})
PREFIXES = frozenset({"+", "-", "!", "++", "--"})
VALUE_START = frozenset({NAME, NUMBER, TEXT, "func", *words.CONSTANTS})
EXPRESSION_START = VALUE_START | PREFIXES | {"(", "[", "{", ":"}
AFTER_OPEN_RANGE = frozenset(":,)]{}")


class ExpressionParser(OperandParser):
    lexer_type = SlowLexer
    keywords = SlowLexer.keywords
    value_start = VALUE_START
    constants = words.CONSTANTS
    allows_last_comma = frozenset("([{")
    lines_end_statements = True
    # The first token of the current statement.
    opening: Token | None = None
    in_brackets = False
    in_header = False
    # Whether the code here may run other than exactly once when its statement does.
    is_doubtful = False

    def __init__(self, text: str, reusable: dict[int, tree.Item]) -> None:
        super().__init__(text, reusable)
        # The functions that the current statement's expressions declare.
        self.declared: list[tree.DeclareFunction] = []

    def function(self) -> tree.DeclareFunction:
        raise NotImplementedError

    @property
    def gave_up(self) -> bool:
        """Outside brackets, a statement takes nothing from a new line."""
        token = self.token
        return token.first and token is not self.opening and (self.failed or not self.in_brackets)

    def at(self, kind: str) -> bool:
        return self.kind == kind and not self.gave_up

    def doubtfully(self, parse: Callable[[], Parsed]) -> Parsed:
        outer, self.is_doubtful = self.is_doubtful, True
        parsed = parse()
        self.is_doubtful = outer
        return parsed

    def _bracketed(self, parse: Callable[[], Parsed]) -> Parsed:
        outer, self.in_brackets = self.in_brackets, True
        parsed = parse()
        self.in_brackets = outer
        return parsed

    def enclosed(self, inner: Callable[[], Parsed]) -> Parsed:
        return self._bracketed(partial(super().enclosed, inner))

    def listed(self, element: Callable[[], Parsed]) -> list[Parsed]:
        return self._bracketed(partial(super().listed, element))

    def expression(self) -> Expression:
        left = self._range()
        if self.kind not in ASSIGNMENTS or self.gave_up:
            return left
        target, sign = self.target(left), self.advance().kind[:-1]
        if sign in SHORT_CIRCUITS:
            return tree.Assign(target, SHORT_CIRCUITS[sign], self.doubtfully(self.assigned_value))
        return tree.Assign(target, sign or None, self.assigned_value())

    def assigned_value(self) -> Expression:
        value = self._range()
        if self.kind in ASSIGNMENTS and not self.gave_up:
            self.unexpected(own.CHAINED())
            self.mark_unparsed(value)
        return value

    def _range(self) -> Expression:
        start = self.token.start
        first = None if self.at(":") else self._binary(1)
        if first and not self.at(":"):
            return first
        self.advance()
        is_open = self.kind in AFTER_OPEN_RANGE or self.gave_up or self.at_end
        last = None if is_open else self._binary(1)
        step = self._binary(1) if self.at(":") and self.advance() else None
        start = first.start if first else start
        return tree.Range(start, self.previous_end, first, last, step)

    def _binary(self, loosest: int) -> Expression:
        left = self._unary()
        cutter, length = None, 0
        while (precedence := PRECEDENCE.get(self.kind, 0)) >= loosest and not self.gave_up:
            length += 1
            if length >= CHAIN_LINK_LENGTH:
                cutter = cutter or ChainCutter()
                left, length = cutter.cut(left), 0
            sign = self.advance().kind
            if sign == "as":
                cast = self._cast(left)
                left = self._postfix(cast)
                if left is not cast:
                    # The accesses after the cast have deepened the tree, so it is cut next.
                    length = CHAIN_LINK_LENGTH
            elif sign in SHORT_CIRCUITS:
                right = self.doubtfully(lambda: self._binary(precedence + 1))
                left = tree.Logical(left, SHORT_CIRCUITS[sign], right)
            elif sign == "**":
                left = tree.Binary(left, sign, self.nested(partial(self._binary, precedence)))
            else:
                left = tree.Binary(left, sign, self._binary(precedence + 1))
        return cutter.finish(left) if cutter else left

    def _cast(self, operand: Expression) -> Expression:
        is_word = self.kind in (NAME, "func", "null") and not self.gave_up
        target = self.token.value if is_word else ""
        if target not in words.CAST_TARGETS:
            self.lacks(say.A_TYPE())
        if is_word:
            self.advance()
        return tree.Unary(operand.start, self.previous_end, words.CAST + target, operand)

    def _unary(self) -> Expression:
        if self.gave_up:
            return self.missing_expression()
        if self.kind not in PREFIXES:
            return self._postfix(self.primary())
        sign = self.advance()
        operand = self.nested(self._unary)
        if len(sign.kind) == 2:
            return tree.Step(sign.start, operand.end, sign.kind, self.target(operand), True)
        return tree.Unary(sign.start, operand.end, sign.kind, operand)

    def _postfix(self, left: Expression) -> Expression:
        left = self.accesses(left)
        if (self.at("++") or self.at("--")) and isinstance(left, TARGETS):
            following = self.peek()
            if following.first or following.kind not in VALUE_START:
                sign = self.advance()
                written = self.text[left.start : left.end]
                begins = self.opening is not None and self.opening.start == left.start
                is_alone = begins and (self.gave_up or self.kind not in PRECEDENCE)
                self.note(postfix_step(written, sign.kind, left.start, sign.end, is_alone))
                return tree.Step(left.start, sign.end, sign.kind, left, True)
        return left

    def primary(self) -> Expression:
        token, kind = self.token, self.kind
        if kind == NAME:
            self.advance()
            return tree.Name(token.start, token.end, token.value)
        if kind == "func":
            self.declared.append(declaration := self.function())
            return tree.InlineFunction(declaration, self.is_doubtful)
        return super().primary()

    def at_body(self) -> bool:
        """Whether this `{` is the last of a header, so that the value before it is missing."""
        if not self.in_header or self.in_brackets:
            return False
        depth, distance = 1, 0
        while depth and (token := self.peek(distance := distance + 1)).kind != END:
            depth += (token.kind == "{") - (token.kind == "}")
        after = self.peek(distance + 1)
        return after.first or after.kind in ("else", "}")

    def key(self) -> Expression:
        return self._binary(1)
