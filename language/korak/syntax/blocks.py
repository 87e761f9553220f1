"""Blocks in braces, or in words that serve as such, with recovery from one too few or many."""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import ClassVar

from korak.reporting.diagnostics import Diagnostic, Edit, Fix, Related
from korak.reporting.messages import Phrase
from korak.source.text import LINE_BREAK, line_break_of
from korak.syntax import messages as say
from korak.syntax.braces import BraceIndex
from korak.syntax.parser import CLOSING, GUESSED_NESTING, LONGEST_HEADER, Parser
from korak.syntax.tokens import Token
from korak.syntax.tree import Block, Empty, Statement


class BraceParser(Parser):
    # Words that begin a declaration which is seldom nested.
    outer_keywords: ClassVar[frozenset[str]]
    # Words that go on with a statement after one of its blocks.
    continuing_keywords: ClassVar[frozenset[str]]
    # Where the innermost open block begins.
    block_start = 0

    @cached_property
    def _braces(self) -> BraceIndex:
        return BraceIndex(self.lexer, self.token.start)

    def _has_closers(self, count: int) -> bool:
        found, reach = self._braces.has_closers(self.token.start, count)
        self.reach = max(self.reach, reach)
        return found

    def has_spare_closer(self) -> bool:
        return self._has_closers(self.open_braces + 1)

    def lacks_closer(self) -> bool:
        return not self._has_closers(self.open_braces)

    def _ends_line_of_long_block(self) -> bool:
        """Whether this `}` follows code on its line, though its block spans several lines."""
        if self.kind not in self.lexer.closers or self.token.first:
            return False
        return not self.open_braces or bool(
            LINE_BREAK.search(self.text, self.block_start, self.token.start)
        )

    def block(self) -> Block:
        """A block in braces. Without its `{`, the layout says what it holds."""
        start = self.token.start if self.kind in self.lexer.openers else self.previous_end
        if self.kind not in self.lexer.openers and not self.reach_opener():
            return self.indented_block()
        return self.rest_of_block(start, [])

    def loop_body(self, parse: Callable[[], Block]) -> Block:
        """A head that ends its line is whole, so it is checked although its body is missing."""
        # After a `:`, Python's way to begin a body, the head may have been misread.
        is_whole = self.token.first and self.text[self.previous_end - 1] != ":"
        was_sound = is_whole and not self.broken and self.kind not in self.lexer.openers
        body = parse()
        if was_sound and self.broken:
            unwritten = Empty(body.end, body.end)
            self.broken, unwritten.broken = False, True
            body.statements.append(unwritten)
        return body

    def reach_opener(self, opener: str = "") -> bool:
        """Reports the missing `{`, and says whether to parse a braced block anyway."""
        opener = opener or self.block_opener
        what = say.SYMBOL(symbol=opener)
        if self.has_spare_closer():
            self._skip_rest_of_header()
            self.fail(self.absent(what, f" {opener}"))
            return True
        token, distance = self.token, 0
        while not self._is_brace(token) and not token.first and distance < LONGEST_HEADER:
            distance += 1
            token = self.peek(distance)
        if token.kind in self.lexer.openers and (not token.first or token.indent <= self.indent):
            self.unexpected(say.EXPECTED(what=what))
            for _ in range(distance):
                self.skip()
            return True
        self.fail(self.absent(what))
        return False

    def _is_brace(self, token: Token) -> bool:
        return token.kind in self.lexer.openers or token.kind in self.lexer.closers

    def _skip_rest_of_header(self) -> None:
        while self.failed and not self.token.first and not self._is_brace(self.token):
            self.skip()

    def rest_of_block(self, start: int, statements: list[Statement]) -> Block:
        for _ in self.braced(opened=bool(statements)):
            statements.append(self.statement())
        if GUESSED_NESTING in self.unparsed_names:
            self.mark_declared_unparsed(statements)
        return Block(start, self.previous_end, statements, braced=True)

    def indented_block(self) -> Block:
        start, statements = self.previous_end, []
        self.deeper()
        while self.in_statement and self.kind not in self.lexer.closers:
            statements.append(self.statement())
            if not self.token.first:
                break
        self.nesting -= 1
        return Block(start, self.previous_end, statements, braced=False)

    def lone_statement(self) -> Block:
        """One statement as a body."""
        header_end = self.previous_end
        if self.at_end or self.kind in self.lexer.closers:
            self.lacks(say.A_STATEMENT())
            return Block(header_end, header_end, [], braced=False)
        first = self.token
        statement = self.nested(self.statement)
        if self._looks_braced(first):
            opener = self.block_opener
            fix = Fix(say.ADD(text=opener), Edit(header_end, header_end, f" {opener}"))
            message = say.MISSING(what=say.SYMBOL(symbol=opener))
            self.note(Diagnostic("syntax", header_end, header_end, message, fixes=[fix]))
            return self.rest_of_block(header_end, [statement])
        return Block(first.start, self.previous_end, [statement], braced=False)

    def _looks_braced(self, first: Token) -> bool:
        token = self.token
        if not first.first:
            return self._ends_line_of_long_block() and self.has_spare_closer()
        if first.indent <= self.indent:
            return False
        inside = (
            token.indent >= self.indent
            if self.kind in self.lexer.closers
            else token.indent > self.indent
        )
        return token.first and inside and self.has_spare_closer()

    def braced(self, opened: bool = False, signs: tuple[str, str] | None = None) -> Iterator[None]:
        """Yields before each thing between braces, and takes the braces."""
        opening, closing = signs or (self.block_opener, self.block_end)
        opener = (
            self._take_brace(opening) if self.kind in self.lexer.openers and not opened else None
        )
        self.deeper()
        self.open_braces += 1
        outer_start, self.block_start = self.block_start, self.previous_end
        self.failed = False
        indented = opened or self.token.indent > self.indent or not self.token.first
        while not (unclosed := self._is_unclosed(indented)):
            if self.kind not in self.lexer.closers:
                yield
            elif self._closes_too_early() and self.has_spare_closer():
                self.stray_closer()
            else:
                break
        if unclosed:
            self._report_unclosed(opener, closing)
        else:
            self._take_brace(closing if opener and opener.kind == opening else self.kind)
            self.failed = False
        self.block_start = outer_start
        self.open_braces -= 1
        self.nesting -= 1

    def _take_brace(self, wanted: str) -> Token:
        if self.kind != wanted:
            self.should_be(wanted)
        return self.advance()

    def clauses(self) -> Iterator[None]:
        """Yields at each `case` or `default` in the braces of a switch."""
        if self.kind in self.lexer.openers or self.reach_opener():
            for _ in self.braced():
                outer, self.indent = self.indent, self.token.indent
                self.failed &= not self.token.first
                if self.kind in ("case", "default"):
                    yield
                else:
                    self.skipped_statement(say.A_CLAUSE())
                self.indent = outer

    def _closes_too_early(self) -> bool:
        """Whether, by the layout, the block goes on after this `}`."""
        if self.token.first and self.token.indent > self.indent:
            return True
        if not self._ends_line_of_long_block():
            return False
        following = self.peek()
        return (
            following.indent > self.indent
            or following.kind in self.lexer.closers
            or not following.first
        )

    def _is_unclosed(self, indented: bool) -> bool:
        token = self.token
        if self.kind in self.continuing_keywords and self.lacks_closer():
            return True
        if not token.first or self.at_end:
            return self.at_end
        if self.kind in self.lexer.closers:
            outdented = token.indent < self.indent
        elif indented or self.kind in self.outer_keywords:
            outdented = token.indent <= self.indent
        else:
            outdented = token.indent < self.indent
        return outdented and self.lacks_closer()

    def _report_unclosed(self, opener: Token | None, closing: str) -> None:
        self.unparsed_names.add(GUESSED_NESTING)
        at = self.previous_end
        if opener and not (self.failed and self.at_end) and not self._is_cut_off(opener):
            closer = line_break_of(self.text, at) + " " * self.indent + closing
            self.failed = False
            self.fail(
                Diagnostic(
                    "syntax",
                    opener.start,
                    opener.end,
                    say.UNCLOSED(opener=opener.kind),
                    related=[Related(at, at, say.CLOSER_BELONGS(closer=closing))],
                    fixes=[Fix(say.ADD(text=closing), Edit(at, at, closer))],
                )
            )
        self.failed = self.broken = True

    def _is_cut_off(self, opener: Token) -> bool:
        """Whether the block is one half-typed line, for which an error was already reported."""
        has_error = any(
            error.code == "syntax" and error.start >= opener.end for error in self.errors[-1:]
        )
        return has_error and not LINE_BREAK.search(self.text, opener.end, self.previous_end)

    def _closes_nothing(self) -> Phrase:
        return say.STRAY_CLOSER(opener=self.block_opener if self.kind == self.block_end else "{")

    def stray_closer(self) -> Statement:
        token = self.token
        self.unparsed_names.add(GUESSED_NESTING)
        removal = Fix(say.REMOVE(text=token.kind), Edit(token.start, token.end, ""))
        self.failed = False
        self.unexpected(self._closes_nothing(), fixes=(removal,))
        self.advance()
        if not self.token.first or self.kind in self.continuing_keywords:
            self.skip_statement()
        return Empty(token.start, self.previous_end)

    def skipped_statement(self, expected: Phrase) -> Statement:
        start = self.token
        self.unexpected(say.EXPECTED(what=expected))
        if self.kind not in self.lexer.openers:
            self.skip()
        self.skip_statement(int(self.token is start))
        return Empty(start.start, self.previous_end)

    def skip_statement(self, at_least: int = 0) -> None:
        """Passes over the rest of a statement that is not understood, its blocks too."""
        depth = 0
        while not self.at_end and (at_least or self._goes_on(depth)):
            depth = max(
                depth + (self.kind in self.lexer.openers) - (self.kind in self.lexer.closers), 0
            )
            ends = self.kind == ";" and not depth and self.peek().first
            self.skip()
            at_least = 0
            if ends:
                return

    def _goes_on(self, depth: int) -> bool:
        """Whether this token belongs to a skipped statement that has `depth` braces open."""
        if depth and self._has_closers(self.open_braces + depth):
            return True
        aligned = self.token.indent == self.indent
        if self.kind in self.lexer.closers and not depth:
            return (aligned or self.in_statement) and self.has_spare_closer()
        follows_block = self.text.endswith(self.block_end, 0, self.previous_end)
        if self.kind in self.continuing_keywords and follows_block:
            return True
        return self.in_statement or (
            aligned and (self.kind in CLOSING or self.kind in self.lexer.openers)
        )

    def end_statement(self) -> None:
        """Takes the `;` that ends a statement."""
        if self.eat(";"):
            self.failed = self.failed and not self.token.first
            return
        if self._ends_line_of_long_block() and self.has_spare_closer():
            self.unexpected(self._closes_nothing())
        elif self.kind in (")", "]"):
            self.unexpected(say.STRAY_CLOSER(opener="(" if self.kind == ")" else "["))
        elif not (self.token.first or self.kind in self.lexer.closers):
            self.unexpected(say.EXPECTED(what=say.SYMBOL(symbol=";")))
        if self.failed:
            self.skip_statement()
            return
        error = self.absent(say.SYMBOL(symbol=";"), ";")
        error.help = say.STATEMENT_END()
        error.fixes[0].safe = True
        self.note(error)
