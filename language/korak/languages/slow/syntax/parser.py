"""Statements. Each ends with its line, or at the `}` of its block."""

from collections.abc import Callable
from typing import ClassVar

from korak.languages.slow.runtime import messages as own
from korak.languages.slow.syntax.expressions import EXPRESSION_START, ExpressionParser
from korak.languages.slow.syntax.slips import SLIPS
from korak.reporting.diagnostics import Diagnostic, Edit, Fix
from korak.syntax import messages as say
from korak.syntax import tree
from korak.syntax.tokens import NAME
from korak.syntax.tree import Block, Expression, Statement

JUMPS: dict[str, type[tree.Jump]] = {
    "break": tree.Break,
    "continue": tree.Continue,
    "fallthrough": tree.Fallthrough,
}
CONTINUED = {"else": "if", "case": "switch", "default": "switch"}


class SlowParser(ExpressionParser):
    slips = SLIPS
    outer_keywords = frozenset({"func"})
    continuing_keywords = frozenset({"else"})
    jump_words: ClassVar[dict[type, str]] = {
        **{kind: word for word, kind in JUMPS.items()},
        **{tree.Return: "return", tree.Defer: "defer", tree.Yield: "yield"},
    }

    def statement(self, parse: Callable[[], Statement] | None = None) -> Statement:
        outer = self.declared, self.in_brackets, self.in_header, self.is_doubtful
        self.declared, self.opening = [], self.token
        self.in_brackets = self.in_header = self.is_doubtful = False
        node = super().statement(parse)
        if self.declared:
            node.inline_functions = self.declared
        self.declared, self.in_brackets, self.in_header, self.is_doubtful = outer
        return node

    def statement_body(self) -> Statement:
        if self.kind == "}":
            return self.stray_closer()
        if self.kind in CONTINUED:
            self.unexpected(say.ORPHAN(owner=CONTINUED[self.kind]))
        node = self._known_statement()
        if node is None:
            return self.skipped_statement(say.A_STATEMENT())
        self._end_line(node)
        return node

    def _known_statement(self) -> Statement | None:
        start = self.token.start
        match self.kind:
            case "var" | "const":
                return self._variable()
            case "if":
                return self._branches()
            case "switch":
                return self._switch()
            case "for":
                return self._each_loop()
            case "while":
                self.advance()
                condition = self.doubtfully(self._header_value)
                header, body = (start, self.previous_end), self.loop_body(self._body)
                return tree.ConditionalLoop(start, body.end, header, True, condition, body)
            case kind if kind in JUMPS:
                return JUMPS[kind](start, self.advance().end)
            case "return":
                self.advance()
                is_bare = self.token.first or self.kind in ("}", ";")
                result = None if is_bare else self.expression()
                return tree.Return(start, self.previous_end, result)
            case "yield":
                self.advance()
                value = self.expression()
                return tree.Yield(start, self.previous_end, value)
            case "defer":
                self.advance()
                call = self.doubtfully(self.expression)
                if not isinstance(call, tree.Call):
                    self.fail(Diagnostic("syntax", call.start, call.end, own.DEFER_NEEDS_CALL()))
                return tree.Defer(start, self.previous_end, call)
            case kind if kind in EXPRESSION_START:
                expression = self.expression()
                if isinstance(expression, tree.InlineFunction):
                    return self.declared.pop()
                return tree.Evaluate(self.previous_end, expression)
        return None

    def _end_line(self, node: Statement) -> None:
        token = self.token
        if self.at(";"):
            following = self.peek()
            is_last = following.first or following.kind == "}"
            removal = Fix(say.REMOVE(text=";"), Edit(token.start, token.end, ""), safe=True)
            fixes = [removal] if is_last else []
            self.note(Diagnostic("syntax", token.start, token.end, own.NO_SEMICOLON(), fixes=fixes))
            self.advance()
            return
        if not token.first and self.kind != "}":
            self.unexpected(say.EXPECTED(what=own.LINE_END()))
            if isinstance(node, tree.Evaluate):
                # It may be a declaration that has lost its keyword.
                self.mark_unparsed(node.expression)
        if self.failed:
            self.skip_statement()

    def _take(self, kind: str) -> bool:
        """Like `expect`, but on this line only."""
        if not self.gave_up:
            return self.expect(kind)
        self.lacks(say.SYMBOL(symbol=kind))
        return False

    def _variable(self) -> Statement:
        keyword = self.advance()
        name, value = self.identifier(), None
        if self.at("=") or keyword.kind == "const":
            value = self.assigned_value() if self._take("=") else None
        binding = tree.Binding(name.start, self.previous_end, name, None, value)
        return tree.Declare(keyword.start, self.previous_end, keyword.kind == "const", [binding])

    def function(self) -> tree.DeclareFunction:
        start = self.advance().start
        name = self.identifier()
        parameters: list[tree.Binding] = []
        if self.at("("):
            parameters = self.listed(self._parameter)
        else:
            self.lacks(say.SYMBOL(symbol="("))
        is_broken = self.failed
        body = self._body()
        function = tree.Function(start, name, parameters, None, body, is_broken)
        return tree.DeclareFunction(body.end, function)

    def _parameter(self) -> tree.Binding:
        name = self.identifier()
        return tree.Binding(name.start, name.end, name)

    def _header_value(self) -> Expression:
        self.in_header = True
        value = self.expression()
        self.in_header = False
        return value

    def _check_same_line(self) -> None:
        token = self.token
        if self.gave_up:
            self.note(Diagnostic("syntax", token.start, token.end, own.SAME_LINE(word=token.kind)))

    def _body(self) -> Block:
        if self.kind == "{":
            self._check_same_line()
        return self.block()

    def _branches(self) -> Statement:
        arms = [self._arm()]
        while self.eat("else"):
            if self.kind != "if":
                return tree.If(arms, self._body())
            self._check_same_line()
            arms.append(self.doubtfully(self._arm))
        return tree.If(arms, None)

    def _arm(self) -> tree.Arm:
        return tree.Arm(self.advance().start, False, self._header_value(), self._body())

    def _each_loop(self) -> Statement:
        start = self.advance().start
        if self.at("in") and self.peek().kind != "in":
            name = self.missing_identifier()
        else:
            name = self.identifier()
        source: Expression = tree.Missing(self.previous_end, self.previous_end)
        if self._take("in") or self.at(NAME):
            source = self._header_value()
        variable, header = tree.Binding(name.start, name.end, name), (start, self.previous_end)
        return tree.EachLoop(header, variable, source, self.loop_body(self._body))

    def _switch(self) -> Statement:
        start = self.advance().start
        subject = self._header_value()
        cases: list[tree.Case] = []
        if self.kind == "{":
            self._check_same_line()
        for _ in self.clauses():
            cases.append(self._clause(after_default=bool(cases) and not cases[-1].test))
        return tree.Switch(start, self.previous_end, subject, cases, breakable=False)

    def _clause(self, after_default: bool) -> tree.Case:
        if after_default:
            self.unexpected(own.DEFAULT_IS_LAST())
        keyword = self.advance()
        test = self.doubtfully(self._header_value) if keyword.kind == "case" else None
        return tree.Case(keyword.start, test, self._body(), falls=False)


PARSER = SlowParser
