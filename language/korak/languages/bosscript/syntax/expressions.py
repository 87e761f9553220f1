"""Expressions, by precedence climbing."""

from korak.languages.bosscript.syntax import messages as own
from korak.languages.bosscript.syntax import web, words
from korak.languages.bosscript.syntax.lexer import SNIPPET, BosscriptLexer
from korak.reporting.diagnostics import Diagnostic, Edit, Fix
from korak.syntax import messages as say
from korak.syntax import tree
from korak.syntax.operands import TARGETS, OperandParser
from korak.syntax.parser import CHAIN_LINK_LENGTH, FOR_THE_WEB, LONGEST_HEADER, ChainCutter
from korak.syntax.tokens import END, NAME, NUMBER, TEXT, postfix_step
from korak.syntax.tree import Expression

LEVELS = ("?:", "||", "&&", "== !=", "< <= > >=", "+ -", "* / %", "^")
PRECEDENCE = {operator: level for level, row in enumerate(LEVELS, 1) for operator in row.split()}
SHORT_CIRCUITS = ("?:", "||", "&&")
ASSIGNMENTS = frozenset({"=", "+=", "-=", "*=", "/=", "%="})
PREFIXES = frozenset({"+", "-", "!", "++", "--"})
POSTFIXES = frozenset({"(", ".", "[", "++", "--"})
CONSTANTS = {"tačno": True, "netačno": False, "nedefinisano": None}
VALUE_START = frozenset({NAME, NUMBER, TEXT, SNIPPET, "@", "funkcija", *CONSTANTS})
EXPRESSION_START = VALUE_START | PREFIXES | {"(", "[", "{", "tip"}
# A keyword that stands apart from its `@` is a member's name only before one of these.
AFTER_MEMBER = ASSIGNMENTS | {".", ",", ";", ")", "]"}


class ExpressionParser(OperandParser):
    lexer_type = BosscriptLexer
    keywords = frozenset(words.KEYWORDS)
    value_start = VALUE_START
    constants = CONSTANTS
    allows_last_comma = frozenset("[{")
    outer_keywords = frozenset({"funkcija", "model", "tip"})
    continuing_keywords = frozenset({"inače", "ili", "spasi", "konačno"})
    has_parent = False
    in_constructor = False
    # Where the latest statement that is only an expression begins.
    evaluation_start = -1

    def function(self, named: bool) -> tree.Function:
        raise NotImplementedError

    def read_as(self, meant: str, *, is_misspelt: bool = False) -> None:
        """Reports this word, another language's or a misspelt one, and takes it for `meant`."""
        token = self.token
        message = own.MISSPELT_KEYWORD if is_misspelt else own.HABIT
        phrase, edit = message(found=token.value, meant=meant), Edit(token.start, token.end, meant)
        fix = Fix(say.REPLACE(text=meant), edit, safe=not is_misspelt)
        token.flaw = Diagnostic("syntax", token.start, token.end, phrase, fixes=[fix])
        self.kind = token.kind = meant

    def expression(self) -> Expression:
        left = self._binary(1)
        if self.kind not in ASSIGNMENTS:
            return left
        target = self._target(left)
        operator = self.advance().kind[:-1] or None
        value = self.nested(self.expression)
        assignment = tree.Assign(target, operator, value)
        assignment.start = left.start
        return assignment

    def _target(self, expression: Expression) -> Expression:
        target = tree.ungrouped(expression)
        if isinstance(target, tree.ParentMember):
            # In a target, `@roditelj` is an ordinary field.
            through = tree.Identifier(target.start + 1, target.identifier.start - 1, target.through)
            owner = tree.Member(tree.This(target.start, target.start + 1), through)
            return tree.Member(owner, target.identifier)
        return target if isinstance(target, TARGETS) else self.target(expression)

    def _binary(self, loosest: int) -> Expression:
        """All operators group to the left. For `?:`, either grouping gives the same value."""
        left = self._unary()
        cutter, length = None, 0
        while (precedence := PRECEDENCE.get(self.kind, 0)) >= loosest:
            length += 1
            if not length % CHAIN_LINK_LENGTH:
                cutter = cutter or ChainCutter()
                left = cutter.cut(left)
            operator = self.advance().kind
            right = self._binary(precedence + 1)
            kind = tree.Logical if operator in SHORT_CIRCUITS else tree.Binary
            left = kind(left, operator, right)
        return cutter.finish(left) if cutter else left

    def _unary(self) -> Expression:
        if self.gave_up:
            return tree.Missing(self.previous_end, self.previous_end)
        if self.kind not in PREFIXES:
            primary = self.primary()
            return self._postfix(primary) if self.kind in POSTFIXES else primary
        operator = self.advance()
        operand = self.nested(self._unary)
        if len(operator.kind) == 2:
            return tree.Step(operator.start, operand.end, operator.kind, self._target(operand))
        return tree.Unary(operator.start, operand.end, operator.kind, operand)

    def _postfix(self, left: Expression) -> Expression:
        left = self.accesses(left)
        is_step = self.kind in ("++", "--") and not self.token.first and isinstance(left, TARGETS)
        return self._postfix_step(left) if is_step and not self._at_prefix() else left

    def _at_prefix(self) -> bool:
        """Whether this `++` or `--` belongs to a variable after it."""
        following = self.peek()
        return following.kind in (NAME, "@") and not following.first

    def _postfix_step(self, target: Expression) -> Expression:
        operator = self.advance()
        written = self.text[target.start : target.end]
        is_alone = target.start == self.evaluation_start and self.kind not in PRECEDENCE
        self.note(postfix_step(written, operator.kind, target.start, operator.end, is_alone))
        return tree.Step(target.start, operator.end, operator.kind, self._target(target))

    def member_name(self) -> tree.Identifier:
        token = self.token
        if self._at_word() and not self._starts_statement():
            self.advance()
            return tree.Identifier(token.start, token.end, token.value)
        return self.missing_identifier()

    def _at_word(self) -> bool:
        return self.kind == NAME or self.kind in self.keywords

    def _starts_statement(self) -> bool:
        """Whether this keyword begins a statement on a new line, after a half-typed `x.`"""
        if not self.token.first or self.kind == NAME:
            return False
        following = self.peek()
        if not following.first and following.kind in VALUE_START | {"svako", "se", "{"}:
            return True
        return self.kind in ("ako", "dok") and following.kind == "(" and self.heads_a_block()

    def heads_a_block(self) -> bool:
        """Whether the next token opens brackets that a body follows."""
        depth, distance = 0, 0
        while True:
            distance += 1
            token = self.peek(distance)
            depth += (token.kind == "(") - (token.kind == ")")
            if not depth or token.kind in (END, "{", "}") or distance > LONGEST_HEADER:
                break
        after = self.peek(distance + 1)
        same_line = not after.first and after.kind in VALUE_START | {"vrati", "prekid", "++", "--"}
        return not depth and (after.kind in ("{", "=>") or same_line)

    def primary(self) -> Expression:
        token, kind = self.token, self.kind
        if kind == NAME:
            if token.value != "function" or self.peek().kind != "(" or not self.heads_a_block():
                return self._name()
            self.read_as("funkcija")
            return self.function(named=False)
        if kind == "@":
            return self._this()
        if kind == "funkcija" and not (token.first and self.peek().kind == NAME):
            return self.function(named=False)
        if kind == "tip" and self.peek().kind == "(":
            return self._name()
        if kind == SNIPPET:
            self.advance()
            self.unparsed_names |= {FOR_THE_WEB, *web.words_of(self.text[token.start : token.end])}
            return tree.Foreign(token.start, token.end)
        return super().primary()

    def at_junk(self) -> bool:
        """A keyword that is used as a variable's name counts too."""
        if self.kind not in self.keywords or self.token.first:
            return super().at_junk()
        return self.peek().kind in (")", ",", ";", "]", *PRECEDENCE)

    def at_body(self) -> bool:
        inside = self.peek()
        is_key = inside.kind in (NAME, TEXT) or inside.kind in self.keywords
        if inside.kind == "}" or (is_key and self.peek(2).kind == ":"):
            return False
        return inside.first and (inside.kind not in (NAME, TEXT) or self.peek(2).kind in ("(", "="))

    def _name(self) -> Expression:
        token = self.advance()
        if token.value == "new" and self.kind == NAME and not self.token.first:
            fix = Fix(say.REMOVE(text="new"), Edit(token.start, self.token.start, ""), safe=True)
            self.note(Diagnostic("syntax", token.start, token.end, own.NO_NEW(), fixes=[fix]))
            token = self.advance()
        if self.in_constructor and token.value == words.PARENT_CALL and self.kind == "(":
            arguments = self.listed(self.expression)
            return tree.ParentCall(token.start, self.previous_end, arguments)
        return tree.Name(token.start, token.end, token.value)

    def _this(self) -> Expression:
        at = self.advance()
        this = tree.This(at.start, at.end)
        spaced = self.token.start > at.end
        if not self._at_word():
            return this
        if spaced and self.kind != NAME and self.peek().kind not in AFTER_MEMBER:
            return this
        identifier = self.member_name()
        if self.has_parent and identifier.name in words.PARENT_MEMBERS and self.eat("."):
            return tree.ParentMember(at.start, identifier.name, self.member_name())
        return tree.Member(this, identifier)

    def key(self) -> Expression:
        if self._at_word() or self.kind == TEXT:
            token = self.advance()
            return tree.Literal(token.start, token.end, token.value)
        self.lacks(own.A_KEY())
        return tree.Missing(self.previous_end, self.previous_end)
