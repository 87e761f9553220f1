"""Statements."""

from typing import ClassVar

from korak.languages.ysharp.runtime import messages as own
from korak.languages.ysharp.syntax.declarations import DeclarationParser
from korak.languages.ysharp.syntax.expressions import EXPRESSION_START
from korak.languages.ysharp.syntax.slips import SLIPS
from korak.languages.ysharp.syntax.words import DECLARING_WORDS, VARIABLE_WORDS
from korak.reporting.diagnostics import Edit, Fix
from korak.syntax import messages as say
from korak.syntax import tree
from korak.syntax.tokens import NAME
from korak.syntax.tree import Expression, Statement

JUMPS: dict[str, type[tree.Jump]] = {"break": tree.Break, "continue": tree.Continue}
CONTINUED = {
    **{"elif": "if", "else": "if", "catch": "try", "finally": "try"},
    **{"case": "switch", "default": "switch"},
}


class YsharpParser(DeclarationParser):
    slips = SLIPS
    outer_keywords = frozenset({"function", "class", "sealed", "export"})
    continuing_keywords = frozenset({"elif", "else", "catch", "finally"})
    jump_words: ClassVar[dict[type, str]] = {
        tree.Return: "return",
        **{kind: word for word, kind in JUMPS.items()},
    }

    def statement_body(self) -> Statement:
        match self.kind:
            case "end" | "}":
                return self.stray_closer()
            case "do":
                return self.block()
            case kind if kind in DECLARING_WORDS:
                return self.declaration()
            case "export":
                return self.export()
            case "use":
                return self.use()
            case "if":
                return self._branches()
            case "while":
                return self._while()
            case "for" | "foreach":
                return self._for()
            case "switch":
                return self._switch()
            case "try":
                return self._try()
            case kind if kind in CONTINUED:
                self.unexpected(say.ORPHAN(owner=CONTINUED[kind]))
        node = self._simple_statement()
        if node is None:
            return self.skipped_statement(say.A_STATEMENT())
        self.end_statement()
        node.end = self.previous_end
        return node

    def _simple_statement(self) -> Statement | None:
        start, kind = self.token.start, self.kind
        if kind in EXPRESSION_START:
            expression = self.expression()
            if self.kind != ";" and isinstance(expression, tree.Name) and not self.token.first:
                # It may be a misspelt keyword.
                self.mark_unparsed(expression)
            return tree.Evaluate(start, expression)
        if kind not in (*JUMPS, "return", "throw", "print", "println"):
            return None
        self.advance()
        if kind in JUMPS:
            return JUMPS[kind](start, start)
        if kind == "return":
            return tree.Return(
                start, start, None if self.kind in (";", "end") else self.expression()
            )
        if kind == "throw":
            return tree.Throw(start, start, self.expression())
        return tree.Print(start, start, [self.expression()], kind == "println")

    def _branches(self) -> Statement:
        arms = [self._arm()]
        while self.kind == "elif" or (self.kind == "else" and self.peek().kind == "if"):
            if self.kind == "else":
                fix = Fix(
                    say.REPLACE(text="elif"), Edit(self.advance().start, self.token.end, "elif")
                )
                self.unexpected(None, say.WRITE(text="elif"), (fix,))
            arms.append(self._arm())
        return tree.If(arms, self.block() if self.eat("else") else None)

    def _arm(self) -> tree.Arm:
        start, condition = self.advance().start, self.expression()
        self.expect("then")
        return tree.Arm(start, False, condition, self.block())

    def _while(self) -> Statement:
        start, condition = self.advance().start, self.expression()
        header = start, self.previous_end
        if self.kind in DECLARING_WORDS and not self.has_spare_closer():
            self.unexpected(own.NEEDS_BLOCK())
        elif self.kind == "then":
            self.unexpected(say.EXPECTED(what=say.SYMBOL(symbol="do")))
        body = self.loop_body(self.block if self.at_block() or self.failed else self.lone_statement)
        return tree.ConditionalLoop(start, body.end, header, True, condition, body)

    def _for(self) -> Statement:
        keyword = self.advance()
        if self.kind == "(" and self.peek().kind in ("var", "let", ";"):
            self.unexpected(own.BARE_HEADER())
            self.advance()
        word, is_each = self.token, keyword.kind == "foreach"
        if not (is_each or self.kind in VARIABLE_WORDS or self.peek().kind == "in"):
            first = None if self.kind == ";" else self.expression()
            return self._three_parts(
                keyword.start, tree.Evaluate(first.end, first) if first else None
            )
        if self.kind == NAME:
            self.fail(self.absent(say.SYMBOL(symbol="var"), " var"))
        else:
            self.expect_instead("var", "let", "const")
        variable = self.binding()
        if not is_each and self.kind in ("=", ";"):
            variable = self.initialised(variable)
            return self._three_parts(
                keyword.start, tree.Declare(word.start, self.previous_end, False, [variable])
            )
        source = self.expression() if self.expect("in") else self.missing_expression()
        header = keyword.start, self.previous_end
        return tree.EachLoop(header, variable, source, self.loop_body(self.block), not is_each)

    def _three_parts(self, start: int, setup: Statement | None) -> Statement:
        if setup:
            setup.broken = self.broken
        self.expect_instead(";", ",")
        condition: Expression = tree.Literal(self.previous_end, self.previous_end, True)
        if self.kind != ";":
            condition = self.expression()
        self.expect_instead(";", ",")
        step = None if self.at_block() else self.expression()
        header, body = (start, self.previous_end), self.loop_body(self.block)
        loop = tree.ConditionalLoop(start, body.end, header, True, condition, body)
        loop.setup, loop.step = setup, step
        return loop

    def _switch(self) -> Statement:
        start, subject = self.advance().start, self.expression()
        cases: list[tree.Case] = []
        for _ in self.clauses():
            keyword = self.token
            if self.kind == "default" and any(not case.test for case in cases):
                self.unexpected(own.ONE_DEFAULT())
            self.advance()
            test = self.expression() if keyword.kind == "case" else None
            self.expect(":")
            cases.append(tree.Case(keyword.start, test, self.block(), falls=True))
        return tree.Switch(start, self.previous_end, subject, cases, breakable=True)

    def _try(self) -> Statement:
        start, body = self.advance().start, self.block()
        name = tree.Identifier(self.previous_end, self.previous_end, "")
        handler = tree.Block(self.previous_end, self.previous_end, [], braced=False)
        if self.eat("catch"):
            self.expect("(")
            name = self.identifier()
            self.expect(")")
            handler = self.block()
        else:
            self.fail(self.absent(say.SYMBOL(symbol="catch")))
        cleanup = self.block() if self.eat("finally") else None
        return tree.Try(start, body, name, False, handler, cleanup)


PARSER = YsharpParser
