"""Expressions, by precedence climbing; parameters and tags."""

from korak.languages.ysharp.runtime import messages as own
from korak.languages.ysharp.syntax import words
from korak.languages.ysharp.syntax.lexer import YsharpLexer
from korak.syntax import messages as say
from korak.syntax import tree
from korak.syntax.operands import OperandParser
from korak.syntax.parser import CHAIN_LINK_LENGTH, ChainCutter
from korak.syntax.tokens import NAME, NUMBER, TEXT
from korak.syntax.tree import Expression

LEVELS = (
    *("??", tree.PIPE, "||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>"),
    *("..", "+ -", "* / %"),
)
PRECEDENCE = {operator: level for level, row in enumerate(LEVELS, 1) for operator in row.split()}
SHORT_CIRCUITS = {"&&": "&&", "||": "||", "??": "?:"}
ASSIGNMENTS = frozenset({"=", "+=", "-=", "*=", "/=", "%=", "<<=", ">>=", "&=", "^=", "|="})
STEPS = ("++", "--")
PREFIXES = frozenset({"!", "-", "+", "~", *STEPS})
VALUE_START = frozenset({NAME, NUMBER, TEXT, "new", *words.CONSTANTS})
EXPRESSION_START = VALUE_START | PREFIXES | {"(", "[", "{", "super"}
TAG_KINDS = (NAME, "function")


class ExpressionParser(OperandParser):
    lexer_type = YsharpLexer
    keywords = YsharpLexer.keywords
    block_opener, block_end = "do", "end"
    value_start = VALUE_START
    constants = words.CONSTANTS
    access_signs = frozenset({"(", ".", "?."})
    in_class = False
    # Where `super(…)` may stand.
    parent_call_at = -1

    def expression(self) -> Expression:
        if self._at_lambda():
            return self._lambda()
        left = self._conditional()
        if self.kind not in ASSIGNMENTS or self.gave_up:
            return left
        target, sign = self.target(left), self.advance().kind[:-1]
        value = self.nested(self.expression)
        return tree.Assign(target, sign or None, value)

    def is_target(self, expression: Expression) -> bool:
        if isinstance(expression, tree.Member):
            return not expression.optional
        return isinstance(expression, tree.This) or super().is_target(expression)

    def _conditional(self) -> Expression:
        condition = self._binary(1)
        if self.kind != "?" or self.gave_up:
            return condition
        self.advance()
        self.deeper()
        then = self.expression()
        otherwise = self._conditional() if self.expect(":") else self.missing_expression()
        self.nesting -= 1
        return tree.Conditional(condition, then, otherwise)

    def _binary(self, loosest: int) -> Expression:
        left = self._unary()
        cutter, length = None, 0
        while (precedence := PRECEDENCE.get(self.kind, 0)) >= loosest and not self.gave_up:
            if self.kind == ".." and type(left) is tree.Range:
                self.unexpected(own.CHAINED_RANGE())
            length += 1
            if length >= CHAIN_LINK_LENGTH:
                cutter = cutter or ChainCutter()
                left, length = cutter.cut(left), 0
            sign = self.advance().kind
            right = self._binary(precedence + 1)
            if sign == "..":
                left = tree.Range(left.start, right.end, left, right)
            elif sign in SHORT_CIRCUITS:
                left = tree.Logical(left, SHORT_CIRCUITS[sign], right)
            else:
                left = tree.Binary(left, sign, right)
        return cutter.finish(left) if cutter else left

    def _unary(self) -> Expression:
        if self.gave_up:
            return self.missing_expression()
        if self.kind not in PREFIXES:
            return self._postfix(self.accesses(self.primary()))
        sign = self.advance()
        operand = self.nested(self._unary)
        if sign.kind in STEPS:
            return tree.Step(sign.start, operand.end, sign.kind, self.target(operand))
        return tree.Unary(sign.start, operand.end, sign.kind, operand)

    def _postfix(self, left: Expression) -> Expression:
        if self.kind == "[" and self.token.start == self.previous_end:
            self.unexpected(None, own.NO_INDEXING())
        if self.kind not in STEPS or self.gave_up:
            return left
        sign = self.advance()
        return tree.Step(left.start, sign.end, sign.kind, self.target(left), gives_old=True)

    def member_name(self) -> tree.Identifier:
        if self.kind in self.lexer.closers:
            return self.missing_identifier()
        return self.identifier()

    def primary(self) -> Expression:
        kind = self.kind
        if kind == NAME:
            return self._name(self.identifier())
        if kind == "(" and self._at_lambda():
            self.unexpected(None, own.BRACKET_LAMBDA())
            return self._lambda()
        if kind in ("new", "super"):
            return self._new() if kind == "new" else self._parent_call()
        return super().primary()

    def _name(self, word: tree.Identifier) -> Expression:
        if word.name == words.THIS and self.in_class:
            return tree.This(word.start, word.end)
        if not word.name:
            return tree.Missing(word.start, word.end)
        return tree.Name(word.start, word.end, word.name)

    def key(self) -> Expression:
        if self.kind != TEXT or self.text[self.token.start] == "'":
            self.lacks(own.A_KEY())
        return self.nested(self.primary)

    def _new(self) -> Expression:
        start, nesting = self.advance().start, self.nesting
        callee = self._name(self.identifier())
        while self.eat("."):
            self.deeper()
            callee = tree.Member(callee, self.member_name())
        self.nesting = nesting
        arguments = self.parenthesised(self.expression)
        call = tree.Call(self.previous_end, callee, arguments, is_new=True)
        call.start = start
        return call

    def _parent_call(self) -> Expression:
        start = self.token.start
        if start != self.parent_call_at:
            self.unexpected(own.MISPLACED_SUPER())
        self.advance()
        arguments = self.parenthesised(self.expression)
        if self.kind in self.access_signs or self.kind in PRECEDENCE or self.kind == "?":
            self.unexpected(own.MISPLACED_SUPER())
        return tree.ParentCall(start, self.previous_end, arguments)

    # Functions

    def tag(self) -> tree.Annotation | None:
        if not self.eat(":"):
            return None
        if self.kind not in TAG_KINDS:
            self.lacks(say.A_TYPE())
            return None
        token = self.advance()
        name = None if token.value in words.TAGS else tree.Name(token.start, token.end, token.value)
        return tree.NamedType(token.start, token.end, token.value, name, 0)

    def binding(self) -> tree.Binding:
        name = self.identifier()
        tag = self.tag()
        return tree.Binding(name.start, self.previous_end, name, tag)

    def signature(self) -> tuple[list[tree.Binding], tree.Annotation | None]:
        if self.kind != "(":
            self.lacks(say.SYMBOL(symbol="("))
            return [], None
        return self.listed(self.binding), self.tag()

    def _at_lambda(self) -> bool:
        if self.kind != "(":
            return False
        distance = 1
        while self.peek(distance).kind in (*TAG_KINDS, ":", ","):
            distance += 1
        if self.peek(distance).kind != ")":
            return False
        has_tag = self.peek(distance + 1).kind == ":" and self.peek(distance + 2).kind in TAG_KINDS
        return self.peek(distance + (3 if has_tag else 1)).kind == "=>"

    def _lambda(self) -> Expression:
        start = self.token.start
        parameters, result = self.signature()
        is_broken = self.failed
        self.expect("=>")
        if self.at_block():
            outer, self.indent = self.indent, self.token.indent
            body = self.block()
            self.indent = outer
        else:
            body = self.arrow_body()
        return tree.Function(start, None, parameters, result, body, is_broken)

    def at_block(self) -> bool:
        """Whether a block opens here, if only by mistake with a `{` that begins no map."""
        if self.kind != "{":
            return self.kind == "do"
        return self.peek().kind != "}" and self.peek(2).kind != ":"
