"""Statements: branches, loops, jumps and `probaj`."""

from typing import ClassVar

from korak.languages.bosscript.syntax import habits, words
from korak.languages.bosscript.syntax import messages as own
from korak.languages.bosscript.syntax.expressions import EXPRESSION_START
from korak.languages.bosscript.syntax.slips import SLIPS
from korak.languages.bosscript.syntax.traits import TraitParser
from korak.reporting.diagnostics import Diagnostic, Edit, Fix
from korak.syntax import messages as say
from korak.syntax import tree
from korak.syntax.parser import LONGEST_HEADER
from korak.syntax.tokens import END, NAME, Token
from korak.syntax.tree import Block, Expression, Statement

OPENING_KEYWORDS = (
    *("var", "konst", "funkcija", "vrati", "ako", "osim", "za svako", "za", "dok", "radi"),
    *("probaj", "tip", "model", "paket"),
)
CONTINUED = {"inače": "ako", "ili": "ako", "spasi": "probaj", "konačno": "probaj"}


class BosscriptParser(TraitParser):
    slips = SLIPS
    jump_words: ClassVar[dict[type, str]] = {tree.Break: "prekid", tree.Return: "vrati"}

    def statement_body(self) -> Statement:
        if self.at_trait():
            return self.trait()
        self.mend_keyword(*OPENING_KEYWORDS)
        if self.kind == "do" and self.peek().kind == "{":
            self.read_as("radi")
        match self.kind:
            case "var" | "konst":
                return self.variables()
            case "funkcija" if self.peek().kind != "(":
                return self.function_declaration()
            case "ako" | "osim":
                return self._branches()
            case "vrati":
                return self._return()
            case "za" | "za svako" | "svako":
                return self._counted_loop()
            case "dok":
                return self._while_loop()
            case "radi":
                return self._do_loop()
            case "prekid":
                keyword = self.advance()
                self.eat(";")
                return tree.Break(keyword.start, self.previous_end)
            case "probaj":
                return self._try()
            case "tip" if self.peek().kind != "(":
                return self.record()
            case "model":
                return self.model()
            case "#" if self.at_trait_list():
                return self.model_with_traits()
            case "paket":
                return self.package()
            case "{":
                return self.block()
            case "}":
                return self.stray_closer()
            case ";":
                return self.empty_statement()
            case kind if kind in EXPRESSION_START:
                return self._evaluation()
            case kind if kind in CONTINUED:
                help = own.SEVERAL_STATEMENTS() if CONTINUED[kind] == "ako" else None
                self.unexpected(say.ORPHAN(owner=CONTINUED[kind]), help)
        return self.skipped_statement(say.A_STATEMENT())

    def _evaluation(self) -> Statement:
        self.evaluation_start, keyword = self.token.start, self.token
        expression = self.expression()
        # Followed by one of these, it is more likely a declaration that lacks its keyword.
        if self.kind in ("{", "=>", ":", ",") and not self.token.first:
            self.mark_unparsed(
                expression.target if isinstance(expression, tree.Assign) else expression
            )
        if isinstance(expression, tree.Function) and self.token.first and self.kind != ";":
            at = keyword.end
            self.fail(Diagnostic("syntax", at, at, say.MISSING(what=say.A_NAME())))
        # A name by itself is still being typed.
        self.broken |= self.kind != ";" and isinstance(expression, tree.Name | tree.Member)
        self.end_statement()
        return tree.Evaluate(self.previous_end, expression)

    def _return(self) -> Statement:
        keyword = self.advance()
        value = None
        if self.kind in (";", "}"):
            fix = Fix(say.ADD(text="se"), Edit(keyword.end, keyword.end, " se"), safe=True)
            start, end, help = keyword.start, keyword.end, say.WRITE(text="vrati se;")
            self.fail(Diagnostic("syntax", start, end, own.BARE_RETURN(), help=help, fixes=[fix]))
        elif not self.eat("se"):
            value = self.expression()
        self.end_statement()
        return tree.Return(keyword.start, self.previous_end, value)

    def _condition(self) -> Expression:
        if self.kind == "(":
            opener = self.advance()
            condition = self.expression()
            self.close(opener, stop=("{", "=>", "}"))
            return condition
        if self.kind not in EXPRESSION_START or self.kind == "{" or self.token.first:
            self.lacks(say.SYMBOL(symbol="("))
            return tree.Missing(self.previous_end, self.previous_end)
        condition = self.expression()
        start, end = condition.start, condition.end
        edits = [Edit(start, start, "("), *([] if self.eat(")") else [Edit(end, end, ")")])]
        fix = Fix(own.ADD_BRACKETS(), *edits, safe=True)
        self.fail(Diagnostic("syntax", start, end, own.CONDITION_BRACKETS(), fixes=[fix]))
        return condition

    def _refuse_semicolon(self) -> None:
        token, message, help = self.token, say.SEMICOLON_BEFORE_BODY(), say.REMOVE_SEMICOLON()
        fix = Fix(say.REMOVE(text=";"), Edit(token.start, token.end, ""))
        self.fail(Diagnostic("syntax", token.start, token.end, message, help=help, fixes=[fix]))
        self.advance()

    def _cuts_off_branch(self) -> bool:
        """Whether a body and then `inače` or `ili` follow this `;`, which is never right."""
        if self.peek().kind not in ("{", "@", "vrati", "++", "--", NAME):
            return False
        depth = distance = 0
        while (kind := self.peek(distance := distance + 1).kind) != END:
            depth += (kind == "{") - (kind == "}")
            if depth <= 0 and kind in (";", "}"):
                break
        return not depth and self.peek(distance + 1).kind in ("inače", "ili")

    def _branch_body(self) -> Block:
        if self.kind == ";" and self._cuts_off_branch():
            self._refuse_semicolon()
        return self.block() if self.kind == "{" or self.failed else self.lone_statement()

    def _branches(self) -> Statement:
        start = self.token.start
        negated = self.eat("osim")
        self.expect("ako")
        arms = [tree.Arm(start, negated, self._condition(), self._branch_body())]
        while True:
            self.mend_keyword("inače", "ili ako", "ili")
            keyword = self.token
            if self.kind not in ("inače", "ili", "ili ako"):
                return tree.If(arms, None)
            if not self._else_if(negated and len(arms) == 1):
                return tree.If(arms, self._branch_body())
            arms.append(tree.Arm(keyword.start, False, self._condition(), self._branch_body()))

    def _else_if(self, after_unless: bool) -> bool:
        """Takes the words that go on to another arm, and says whether it has a condition."""
        keyword, following = self.token, self.peek()
        if keyword.kind == "ili" and (after_unless or following.kind == "{"):
            self.should_be("inače")
        both_words = Fix(say.REPLACE(text="ili ako"), Edit(keyword.start, following.end, "ili ako"))
        if keyword.flaw and following.value in ("if", "ako") and not after_unless:
            found = f"{keyword.value} {following.value}"
            message = own.HABIT(found=found, meant="ili ako")
            keyword.flaw = Diagnostic(
                "syntax", keyword.start, following.end, message, fixes=[both_words]
            )
            following.kind = "ako"
        elif keyword.kind == "inače" and following.kind == "ako" and not after_unless:
            # The grammar allows it, as `inače` and then a statement; so it is no error.
            both_words.safe = True
            self.note(
                Diagnostic("style", keyword.start, following.end, own.ELSE_IF(), fixes=[both_words])
            )
        self.advance()
        if keyword.kind == "ili" and self.kind != "{":
            self.mend_keyword("ako")
            self.expect("ako")
            return True
        return keyword.kind == "ili ako" or self.eat("ako")

    def _loop_body(self) -> Block:
        if self.kind == "{":
            return self.block()
        if self.eat("=>"):
            return self.lone_statement()
        token, header_end = self.token, self.previous_end
        if self.failed or (not self.in_statement and self.kind in (END, "}")):
            return self.block()
        if self.in_statement and self.has_spare_closer():
            return self.block()
        if self.kind == ";" and self.peek().kind == "{":
            self._refuse_semicolon()
            return self.block()
        if self.kind == ";":
            message, help = own.LOOP_SEMICOLON(), own.LOOP_BODY()
            self.fail(Diagnostic("syntax", token.start, token.end, message, help=help))
            return self.lone_statement()
        self.unexpected(own.LOOP_BODY())
        error = self.errors[-1]
        if not token.flaw:
            error.message = own.UNEXPECTED_BODY(token=self.written(token))
        if not token.first and self.peek().kind == "{":
            self.skip()
            return self.block()
        body = self.indented_block() if self.in_statement else self.lone_statement()
        if not token.flaw:
            edits = Edit(header_end, header_end, " {"), Edit(body.end, body.end, " }")
            error.fixes = [Fix(own.ADD_BRACES(), *edits)]
            if len(body.statements) == 1:
                error.fixes.append(Fix(say.ADD(text="=>"), Edit(header_end, header_end, " =>")))
        return body

    def _while_loop(self) -> Statement:
        start = self.advance().start
        condition = self._condition()
        header = start, self.previous_end
        body = self.loop_body(self._loop_body)
        return tree.ConditionalLoop(start, body.end, header, True, condition, body)

    def _do_loop(self) -> Statement:
        start = self.advance().start
        if self.kind == "=>":
            self.unexpected(own.NO_ARROW_FORM())
            error, arrow = self.errors[-1:], self.advance()
            body = self._branch_body() if self.kind == "{" else self.lone_statement()
            edits = Edit(arrow.start, arrow.end, "{"), Edit(body.end, body.end, " }")
            if error and error[0].start == arrow.start and not body.braced:
                error[0].fixes = [Fix(own.ADD_BRACES(), *edits)]
        else:
            body = self.block()
        header_start = self.token.start
        if self.token.value == "while" and self.kind == NAME:
            self.read_as("dok")
        condition: Expression = tree.Missing(self.previous_end, self.previous_end)
        if self.expect("dok") or self.kind == "(":
            condition = self._condition()
        header = min(header_start, self.previous_end), self.previous_end
        self.end_statement()
        return tree.ConditionalLoop(start, self.previous_end, header, False, condition, body)

    def _counted_loop(self) -> Statement:
        keyword = self.token
        if three_parts := self._three_part_header():
            return self._three_part_loop(keyword, three_parts)
        if self.kind == "svako":
            self.read_as("za svako")
        if self.advance().kind == "za":
            if self.kind == NAME and not self.token.first and self.peek().kind == "(":
                self.read_as("svako", is_misspelt=True)
            self.expect("svako")
        opener = self.token
        opened = self.expect("(")
        if self.kind == "var" and self.peek().kind == NAME and not self.token.first:
            fix = Fix(say.REMOVE(text="var"), Edit(self.token.start, self.peek().start, ""))
            self.unexpected(own.COUNTER_NEEDS_NO_VAR(), fixes=(fix,))
            self.advance()
        counter = self._counter()
        self.expect_instead("od", "=")
        first = self.expression()
        self.expect_instead("do", ",", ";")
        last = self.expression()
        step = self.expression() if self.eat("korak") else None
        if opened and opener.kind == "(":
            self.close(opener, stop=("{", "=>", "}"))
        else:
            self.eat(")")
        header = keyword.start, self.previous_end
        return tree.CountedLoop(header, counter, first, last, step, self.loop_body(self._loop_body))

    def _counter(self) -> tree.Identifier:
        following = self.peek()
        has_extra_word = following.kind == NAME and self.peek(2).value in ("od", "in", "of", ":")
        if has_extra_word and self.kind != "od":
            self.unexpected(say.EXPECTED(what=say.A_NAME()))
            self.skip()
        elif following.kind != "od" and (self.kind == "od" or self.token.first):
            return self.missing_identifier()
        return self.identifier()

    def _three_part_header(self) -> list[Token] | None:
        """The tokens after the keyword, if they make a header in the style of C."""
        tokens = [self.peek()]
        if tokens[0].kind == "svako":
            tokens.append(self.peek(2))
        depth = int(tokens[-1].kind == "(")
        while depth:
            tokens.append(token := self.peek(len(tokens) + 1))
            if token.kind in (END, "{", "}", "od", "=>") or len(tokens) > LONGEST_HEADER:
                return None
            depth += (token.kind == "(") - (token.kind == ")")
        return tokens if sum(token.kind == ";" for token in tokens) == 2 else None

    def _three_part_loop(self, keyword: Token, tokens: list[Token]) -> Statement:
        start, end = keyword.start, tokens[-1].end
        opener = next(token for token in tokens if token.kind == "(")
        error = Diagnostic("syntax", start, end, own.THREE_PART_LOOP(), label=own.INCLUSIVE_BOUND())
        if mended := habits.counted_header(self.text[opener.end : end - 1]):
            error.help = say.WRITE(text=mended)
            error.fixes = [Fix(say.REPLACE(text=mended), Edit(start, end, mended))]
        self.fail(error)
        for _ in range(len(tokens) + 1):
            self.skip()
        counter, bound = tree.Identifier(end, end, ""), tree.Missing(end, end)
        body = self._loop_body() if self.kind in ("{", "=>") else self.lone_statement()
        return tree.CountedLoop((start, end), counter, bound, bound, None, body)

    def _at_caught_name(self) -> bool:
        return self.kind == "(" and (not self.token.first or self.peek(3).kind == "{")

    def _try(self) -> Statement:
        start = self.advance().start
        body = self.block()
        self.mend_keyword("spasi")
        caught = tree.Identifier(self.previous_end, self.previous_end, words.BARE_CATCH_NAME)
        handler = tree.Block(self.previous_end, self.previous_end, [], braced=False)
        message_only = True
        if self.kind != "spasi" and self.peek().kind == "spasi" and not self.lacks_closer():
            self.unexpected(say.EXPECTED(what=say.SYMBOL(symbol="spasi")))
            self.skip()
        elif self.kind != "spasi":
            self.fail(self.absent(say.SYMBOL(symbol="spasi"), " spasi {}"))
        if self.eat("spasi") or self.kind == "{" or self._at_caught_name():
            caught.start = caught.end = self.previous_end
            if self.kind == "(":
                opener = self.advance()
                caught, message_only = self.identifier(), False
                self.close(opener, stop=("{",))
            handler = self.block()
        self.mend_keyword("konačno")
        cleanup = self.block() if self.eat("konačno") else None
        return tree.Try(start, body, caught, message_only, handler, cleanup)


PARSER = BosscriptParser
