"""Plain statements, and the frame of a program."""

from collections.abc import Callable, Hashable
from functools import cached_property
from typing import ClassVar

from korak.languages.lolcode.library.tables import LIBRARIES
from korak.languages.lolcode.runtime import messages as own
from korak.languages.lolcode.syntax import words
from korak.languages.lolcode.syntax.blocks import LOOP_END, never_closed
from korak.languages.lolcode.syntax.compounds import CompoundParser
from korak.languages.lolcode.syntax.expressions import REFERENCE_START, VALUE_START
from korak.languages.lolcode.syntax.lexer import LolcodeLexer, declares_sizeof
from korak.languages.lolcode.syntax.libraries import own_library_names
from korak.languages.lolcode.syntax.near_misses import lookalike_names
from korak.languages.lolcode.syntax.slips import SLIPS
from korak.reporting.diagnostics import Diagnostic
from korak.reporting.spelling import nearest
from korak.syntax import messages as say
from korak.syntax import tree
from korak.syntax.items import Tree
from korak.syntax.tokens import END, NAME, Token
from korak.syntax.tree import Context, Expression, Statement


class LolcodeParser(CompoundParser):
    lexer_type = LolcodeLexer
    keywords = words.KEYWORDS
    jump_words: ClassVar[dict[type, str]] = {tree.Break: "GTFO"}
    block_end = LOOP_END
    lines_end_statements = True
    slips = SLIPS

    @staticmethod
    def dialect(text: str) -> Hashable:
        return declares_sizeof(text), lookalike_names(text), own_library_names(text)

    @cached_property
    def _program_start(self) -> int:
        return next(self.lexer.tokens()).start

    def context(self, role: Hashable) -> Context:
        is_greeting = self.kind == "HAI" and self.token.start == self._program_start
        return *super().context(role), is_greeting

    @staticmethod
    def errors_of_whole(text: str, parsed: Tree) -> list[Diagnostic]:
        """`HAI` and `KTHXBYE` go together."""
        if not parsed.items:
            return []
        lexer = LolcodeLexer(text)
        first, last = (next(lexer.tokens(parsed.starts[index])) for index in (0, -1))
        if first.kind == "HAI" and last.kind != "KTHXBYE":
            is_cut_off = any(each.message.message is own.UNCLOSED_COMMENT for each in parsed.errors)
            typo = (last.start, last.end) if _is_nearly_farewell(last) else None
            return [] if is_cut_off else [never_closed(first, "KTHXBYE", typo)]
        if last.kind == "KTHXBYE" and not any(text.startswith("HAI", at) for at in parsed.starts):
            return [Diagnostic("syntax", last.start, last.end, own.NO_HAI())]
        return []

    def statement_body(self) -> Statement:
        start, kind = self.token.start, self.kind
        if kind in words.BLOCK_ENDS and kind != "KTHXBYE":
            lacks_opener = kind in ("YA RLY", "OMG") and self.has_closers("OIC", spare=1)
            if not lacks_opener:
                return self.stray()
        if parse := _STATEMENTS.get(kind):
            node = parse(self)
        elif kind in VALUE_START:
            if _is_nearly_farewell(self.token) and self.peek().kind == END:
                # The unclosed `HAI` has the error.
                self.unparsed_names.add(self.token.value)
            node = self._valued()
        else:
            self.unexpected(say.EXPECTED(what=say.A_STATEMENT()))
            self.skip()
            node = tree.Empty(start, start)
        node.start, node.end = start, self.previous_end
        self.end_statement()
        if self.broken and isinstance(node, tree.Evaluate):
            self.mark_unparsed(node)
        return node

    def _greeting(self) -> Statement:
        if self.token.start != self._program_start:
            self.unexpected(own.HAI_FIRST())
        self.advance()
        if not self.token.first and self.kind not in ("O RLY", "KTHXBYE"):
            # Any word will do, such as `1.2.0`.
            if self.token.flaw and self.token.flaw.message.message is own.BAD_WORD:
                self.token.flaw = None
            self.advance()
        return tree.Empty(0, 0)

    def _farewell(self) -> Statement:
        self.advance()
        return tree.Empty(0, 0)

    def _library(self) -> Statement:
        self.advance()
        word = self.identifier()
        self.takes("?")
        if word.name not in LIBRARIES or word.name in own_library_names(self.text):
            return tree.Empty(0, 0)
        library = tree.Literal(word.end, word.end, LIBRARIES[word.name])
        return tree.DeclareUnlessVisible(0, 0, tree.Name(word.start, word.end, word.name), library)

    def _declare(self) -> Statement:
        return self.declaration(self.advance().start, self.declared_name(), self.initial_value())

    def _valued(self) -> Statement:
        if self.kind not in REFERENCE_START:
            return _evaluation(self.expression())
        left = self.reference()
        if self.takes("R"):
            return _evaluation(tree.Assign(self._target(left), None, self.operand()))
        if self.takes("IS NOW A"):
            target, cast = self._target(left), words.CAST + self.type_word()
            return _evaluation(tree.Step(left.start, self.previous_end, cast, target))
        if self.takes("HAS A"):
            return tree.DeclareMember(0, 0, left, self.declared_name(), self.initial_value())
        if self.at_value:
            arguments = self.operands()
            return _evaluation(tree.Call(self.previous_end, left, arguments))
        return _evaluation(self.after_reference(left))

    def _target(self, reference: Expression) -> Expression:
        if isinstance(reference, tree.This):
            self.fail(Diagnostic("syntax", reference.start, reference.end, say.BAD_TARGET()))
            return tree.Missing(reference.start, reference.end)
        return reference

    def _step(self) -> Statement:
        word = self.advance()
        self.takes("YR")
        target = self._target(self.needed_reference())
        return _evaluation(tree.Step(word.start, target.end, words.STEPS[word.kind], target))

    def _print(self) -> Statement:
        to_errors = self.advance().kind == "INVISIBLE"
        return tree.Print(0, 0, self.operands(), not self.takes("!"), to_errors)

    def _read(self) -> Statement:
        word = self.advance()
        target, line = self._target(self.needed_reference()), tree.ReadLine(word.start, word.end)
        if type(target) is tree.Name:
            return tree.DeclareUnlessVisible(0, 0, target, line)
        assignment = tree.Assign(target, None, line)
        assignment.start, assignment.end = word.start, target.end
        return _evaluation(assignment)

    def _return(self) -> Statement:
        self.advance()
        return tree.Return(0, 0, self.operand())

    def _leave(self) -> Statement:
        self.advance()
        if not self.token.first and self.kind not in words.BLOCK_ENDS:
            return tree.Break(0, 0, self.identifier())
        return tree.Break(0, 0) if self.innermost(LOOP_END, "OIC") else tree.Return(0, 0, None)

    def _leave_when(self) -> Statement:
        word, test = self.advance(), self.operand()
        loop = self.innermost(LOOP_END)
        if word.kind == "TIL" and loop:
            test = tree.Binary(
                tree.LoopVariable(word.end, word.end, loop.variable), "BOTH SAEM", test
            )
        jump = tree.Break(word.start, word.end, loops_only=True)
        jump.word = word.kind
        body = tree.Block(word.start, word.end, [jump], braced=False)
        arm = tree.Arm(word.start, word.kind == "WILE", test, body)
        arm.end = test.end
        return tree.If([arm], None)


def _is_nearly_farewell(token: Token) -> bool:
    return token.kind == NAME and token.value[0] in "Kk" and bool(nearest(token.value, ["KTHXBYE"]))


def _evaluation(expression: Expression) -> Statement:
    return tree.Evaluate(expression.end, expression)


_STATEMENTS: dict[str, Callable[[LolcodeParser], Statement]] = {
    "HAI": LolcodeParser._greeting,
    "KTHXBYE": LolcodeParser._farewell,
    "CAN HAS": LolcodeParser._library,
    "I HAS A": LolcodeParser._declare,
    "O HAI IM": LolcodeParser.object_block,
    "GIMMEH": LolcodeParser._read,
    "FOUND YR": LolcodeParser._return,
    "GTFO": LolcodeParser._leave,
    **dict.fromkeys(words.STEPS, LolcodeParser._step),
    **dict.fromkeys(("VISIBLE", "INVISIBLE"), LolcodeParser._print),
    **dict.fromkeys(("TIL", "WILE"), LolcodeParser._leave_when),
    **dict.fromkeys(("HOW IZ", "HOW IZ I"), LolcodeParser.function),
    **dict.fromkeys(("O RLY", "YA RLY"), LolcodeParser.branches),
    **dict.fromkeys(("WTF", "OMG"), LolcodeParser.switch),
    **dict.fromkeys(("IM IN", "IM IN YR"), LolcodeParser.loop),
}


PARSER = LolcodeParser
