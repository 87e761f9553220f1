"""Blocks in braces, with recovery from a brace too few or too many."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import ClassVar

from korak.diagnostics import Diagnostic, Edit, Fix, Related
from korak.source.text import line_break_of
from korak.syntax import messages as say
from korak.syntax.braces import BraceIndex
from korak.syntax.parser import GUESSED_NESTING, Parser
from korak.syntax.tokens import Token
from korak.syntax.tree import Block, Empty, Statement, declared_identifiers


class BraceParser(Parser):
    # Words that begin a declaration which is seldom nested.
    outer_keywords: ClassVar[frozenset[str]]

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

    def block(self) -> Block:
        """A block in braces. Without its `{`, the layout says what it holds."""
        start = self.token.start if self.kind == "{" else self.previous_end
        if self.kind != "{" and not self.reach_opener():
            return self.indented_block()
        return self.rest_of_block(start, [])

    def reach_opener(self) -> bool:
        """Reports that no `{` is here, and says whether there are braces all the same."""
        token, distance = self.token, 0
        while token.kind not in ("{", "}", "<end>") and not token.first:
            distance += 1
            token = self.peek(distance)
        if token.kind == "{" and not token.first:
            self.unexpected(say.EXPECTED(what=say.SYMBOL(symbol="{")))
            for _ in range(distance):
                self.skip()
            return True
        has_closer = self.has_spare_closer()
        self.fail(self.absent(say.SYMBOL(symbol="{"), " {" if has_closer else ""))
        return has_closer

    def rest_of_block(self, start: int, statements: list[Statement]) -> Block:
        for _ in self.braced(opened=bool(statements)):
            statements.append(self.statement())
        if GUESSED_NESTING in self.loose:
            self.loose.update(
                each.name for statement in statements for each in declared_identifiers(statement)
            )
        return Block(start, self.previous_end, statements, braced=True)

    def indented_block(self) -> Block:
        start, statements = self.previous_end, []
        self.deeper()
        while self.in_statement and self.kind != "}":
            statements.append(self.statement())
            if not self.token.first:
                break
        self.nesting -= 1
        return Block(start, self.previous_end, statements, braced=False)

    def lone_statement(self) -> Block:
        """One statement as a body."""
        header_end = self.previous_end
        if self.at_end or self.kind == "}":
            self.lacks(say.A_STATEMENT())
            return Block(header_end, header_end, [], braced=False)
        first = self.token
        self.deeper()
        statement = self.statement()
        self.nesting -= 1
        if first.first and first.indent > self.indent and self._looks_braced():
            self.note(
                Diagnostic(
                    "syntax",
                    header_end,
                    header_end,
                    say.MISSING(what=say.SYMBOL(symbol="{")),
                    fixes=[Fix(say.ADD(text="{"), Edit(header_end, header_end, " {"))],
                )
            )
            return self.rest_of_block(header_end, [statement])
        return Block(first.start, self.previous_end, [statement], braced=False)

    def _looks_braced(self) -> bool:
        token = self.token
        inside = token.indent >= self.indent if self.kind == "}" else token.indent > self.indent
        return token.first and inside and self.has_spare_closer()

    def braced(self, opened: bool = False) -> Iterator[None]:
        """Yields before each thing between braces, and takes the braces."""
        opener = self.advance() if self.kind == "{" and not opened else None
        self.deeper()
        self.open_braces += 1
        self.failed = False
        indented = opened or self.token.indent > self.indent or not self.token.first
        while not (unclosed := self._is_unclosed(indented)):
            if self.kind != "}":
                yield
            elif self.token.first and self.token.indent > self.indent and self.has_spare_closer():
                self.stray_closer()
            else:
                break
        if unclosed:
            self._report_unclosed(opener)
        else:
            self.advance()
            self.failed = False
        self.open_braces -= 1
        self.nesting -= 1

    def _is_unclosed(self, indented: bool) -> bool:
        token = self.token
        if not token.first or self.at_end:
            return self.at_end
        if self.kind == "}":
            outdented = token.indent < self.indent
        elif indented or self.kind in self.outer_keywords:
            outdented = token.indent <= self.indent
        else:
            outdented = token.indent < self.indent
        return outdented and self.lacks_closer()

    def _report_unclosed(self, opener: Token | None) -> None:
        self.loose.add(GUESSED_NESTING)
        at = self.previous_end
        swallowed = self.failed and self.at_end
        if opener and not swallowed:
            closer = line_break_of(self.text, at) + " " * self.indent + "}"
            self.failed = False
            self.fail(
                Diagnostic(
                    "syntax",
                    opener.start,
                    opener.end,
                    say.UNCLOSED(opener="{"),
                    related=[Related(at, at, say.CLOSER_BELONGS())],
                    fixes=[Fix(say.ADD(text="}"), Edit(at, at, closer))],
                )
            )
        self.broken = True

    def stray_closer(self) -> Statement:
        token = self.token
        self.loose.add(GUESSED_NESTING)
        removal = Fix(say.REMOVE(text="}"), Edit(token.start, token.end, ""))
        self.failed = False
        self.unexpected(say.STRAY_CLOSER(opener="{"), fixes=(removal,))
        self.advance()
        return Empty(token.start, token.end)

    def end_statement(self) -> None:
        """Takes the `;` that ends a statement."""
        if self.eat(";"):
            self.failed = self.failed and not self.token.first
            return
        if not self.token.first and not self.at_end and self.kind != "}":
            self.unexpected(say.EXPECTED(what=say.SYMBOL(symbol=";")))
        if self.failed:
            self.skip_statement()
            return
        error = self.absent(say.SYMBOL(symbol=";"), ";")
        error.help = say.STATEMENT_END()
        error.fixes[0].safe = True
        self.note(error)
