"""Blocks between keywords, with recovery from one that is unclosed, stray or overlapping."""

from collections.abc import Iterator
from contextlib import contextmanager

from korak.languages.lolcode.runtime import messages as own
from korak.languages.lolcode.syntax.expressions import ExpressionParser
from korak.languages.lolcode.syntax.lexer import LolcodeLexer
from korak.languages.lolcode.syntax.words import BLOCK_ENDS, BLOCKS, CLOSERS
from korak.reporting.diagnostics import Diagnostic, Edit, Fix, Related
from korak.reporting.messages import Phrase
from korak.reporting.spelling import nearest
from korak.syntax import messages as say
from korak.syntax import tree
from korak.syntax.braces import BraceIndex
from korak.syntax.parser import GUESSED_NESTING
from korak.syntax.tokens import END, NAME, Token

LOOP_END = "IM OUTTA YR"
_MOST_CLOSER_WORDS = 5


def never_closed(opener: Token, closer: str, typo: tuple[int, int] | None) -> Diagnostic:
    message = own.UNCLOSED(opener=opener.value, closer=closer)
    if typo is None:
        return Diagnostic("syntax", opener.start, opener.end, message)
    related = [Related(*typo, own.MISSPELT(closer=closer))]
    fix = Fix(say.REPLACE(text=closer), Edit(*typo, closer))
    return Diagnostic("syntax", opener.start, opener.end, message, related=related, fixes=(fix,))


class Construct:
    """A statement whose closer is still to come. `clauses` may begin its next block."""

    def __init__(self, opener: Token, closer: str) -> None:
        self.opener = opener
        self.closer = closer
        self.clauses: tuple[str, ...] = ()
        self.name = self.variable = ""
        # Whether its closer came too early, inside a block that was still open.
        self.is_closed = False
        # If an inner loop ended with this loop's name, the inner loop's name may end this one.
        self.other_name: str | None = None

    @property
    def ending(self) -> str:
        return f"{self.closer} {self.name}".strip()


class BlockParser(ExpressionParser):
    def __init__(self, text: str, reusable: dict[int, tree.Item]) -> None:
        super().__init__(text, reusable)
        self.constructs: list[Construct] = []
        self._indexes: dict[str, BraceIndex] = {}

    def end_statement(self) -> None:
        """Reports anything more in the statement. Before a block's keyword it offers a comma."""
        token = self.token
        if token.first:
            return
        comma = Fix(say.ADD(text=","), Edit(self.previous_end, self.previous_end, ","))
        fixes = (comma,) if self.kind in (*BLOCKS, *BLOCK_ENDS) else ()
        self.unexpected(say.EXPECTED(what=own.STATEMENT_END()), fixes=fixes)
        self.skip_statement()

    def skip_statement(self) -> None:
        while not self.token.first and self.kind not in BLOCKS and self.kind not in BLOCK_ENDS:
            self.skip()

    def begin(self) -> Token:
        """Takes a clause's keyword or a closer. At a statement's start it ends the recovery."""
        self.failed &= not self.token.first
        return self.advance()

    @contextmanager
    def construct(self, closer: str = "") -> Iterator[Construct]:
        """Opens a construct at this token. Pass `closer` if its opening word is missing."""
        opener = self.token if closer else self.advance()
        self.constructs.append(Construct(opener, closer or BLOCKS[opener.kind]))
        yield self.constructs[-1]
        self.constructs.pop()

    def innermost(self, *closers: str) -> Construct | None:
        """The nearest open construct with one of these closers that a jump can leave."""
        for each in reversed(self.constructs):
            if each.closer in closers and each.opener.kind not in ("O RLY", "YA RLY"):
                return each
            if each.closer in ("KTHX", "IF U SAY SO"):
                break
        return None

    def has_closers(self, closer: str, spare: int = 0) -> bool:
        """Whether the text ahead has this closer for each open construct, and `spare` more."""
        if closer not in self._indexes:
            lexer = LolcodeLexer(self.text)
            lexer.closer = closer
            self._indexes[closer] = BraceIndex(lexer, self.token.start)
        count = sum(each.closer == closer and not each.is_closed for each in self.constructs)
        found, reach = self._indexes[closer].has_closers(self.token.start, count + spare)
        self.reach = max(self.reach, reach)
        return found

    def block(self, *clauses: str) -> tree.Block:
        """From the end of a header's statement up to one of the clauses, or the closer."""
        self.end_statement()
        self.constructs[-1].clauses = clauses
        start, statements = self.previous_end, []
        self.deeper()
        while not self._ends_block():
            statements.append(self.statement())
        self.nesting -= 1
        if GUESSED_NESTING in self.unparsed_names or not self._continues(self.constructs[-1]):
            self.mark_declared_unparsed(statements)
        return tree.Block(start, self._block_end(), statements, braced=False)

    def _block_end(self) -> int:
        """A block includes the blank lines before its closer, so completion works there."""
        if self.kind in (END, "KTHXBYE") or not self._continues(self.constructs[-1]):
            return self.previous_end
        blank = self.text[self.previous_end : self.token.start].rstrip(" \t")
        return self.previous_end + len(blank.removesuffix("\n").removesuffix("\r"))

    def _continues(self, construct: Construct) -> bool:
        is_own = self.kind == construct.closer or self.kind in construct.clauses
        return is_own and not construct.is_closed

    def _ends_block(self) -> bool:
        inner = self.constructs[-1]
        if self.kind in (END, "KTHXBYE") or inner.is_closed or self._continues(inner):
            return True
        if self.kind == NAME:
            return self._misspelt_closer(inner) is not None
        is_outer = self.kind in BLOCK_ENDS and any(map(self._continues, self.constructs))
        return is_outer and not self.has_closers(inner.closer)

    def _misspelt_closer(self, inner: Construct) -> tuple[int, int] | None:
        """The span of this statement, if it looks like a misspelling of the missing closer."""
        token = self.token
        if self.kind != NAME or not token.first or token.value[0].upper() != inner.closer[0]:
            return None
        spoken = [token]
        while not (word := self.peek(len(spoken))).first:
            if len(spoken) == _MOST_CLOSER_WORDS or word.kind not in (NAME, "YR"):
                return None
            spoken.append(word)
        spellings = inner.ending, inner.ending.replace(" YR ", " ")
        is_near = nearest(" ".join(each.value for each in spoken), spellings)
        if is_near and not self.has_closers(inner.closer):
            return token.start, spoken[-1].end
        return None

    def stray(self) -> tree.Statement:
        """Reports a closer or a clause that does not belong to the innermost construct."""
        token = self.token
        outer = next(filter(self._continues, reversed(self.constructs)), None)
        self.unparsed_names.add(GUESSED_NESTING)
        if outer is None or (self.kind in CLOSERS and self.has_closers(self.kind, spare=1)):
            self.unexpected(own.NOT_OPEN())
        else:
            self._misclosed(own.OVERLAP(closer=self.constructs[-1].ending), token)
            outer.is_closed = self.kind in CLOSERS
        self.advance()
        self.skip_statement()
        return tree.Empty(token.start, self.previous_end)

    def _misclosed(self, message: Phrase, at: Token | tree.Node, *fixes: Fix) -> None:
        opener = self.constructs[-1].opener
        related = [Related(opener.start, opener.end, own.STILL_OPEN())]
        self.note(Diagnostic("syntax", at.start, at.end, message, related=related, fixes=fixes))

    def finish(self) -> tree.Identifier | None:
        """Takes the innermost construct's closer, and gives the loop's name in it."""
        inner = self.constructs[-1]
        if inner.is_closed:
            self.broken = True
        elif self.kind != inner.closer or self._closes_outer_loop():
            self._report_unclosed(inner)
        elif self.begin().kind == LOOP_END:
            return self._loop_name(inner)
        return None

    def _report_unclosed(self, inner: Construct) -> None:
        typo = self._misspelt_closer(inner)
        self.unparsed_names.add(GUESSED_NESTING)
        # A header with an error may not have been meant to open anything, so add no second one.
        if not self.broken:
            self.failed &= not self.token.first
            self.fail(never_closed(inner.opener, inner.ending, typo))
        self.broken = True
        if typo:
            self.skip()
            self.skip_statement()

    def _outer_loop(self, name: str) -> Construct | None:
        loops = (each for each in reversed(self.constructs[:-1]) if each.closer == LOOP_END)
        return next((each for each in loops if name in (each.name, each.other_name)), None)

    def _closes_outer_loop(self) -> bool:
        if self.kind != LOOP_END:
            return False
        inner, word = self.constructs[-1], self.peek()
        if word.kind != NAME or word.first or word.value in (inner.name, inner.other_name):
            return False
        return bool(self._outer_loop(word.value)) and not self.has_closers(LOOP_END)

    def _loop_name(self, inner: Construct) -> tree.Identifier | None:
        word = self.identifier()
        if word.name == inner.name:
            return word
        outer = self._outer_loop(word.name)
        if word.name == inner.other_name or not word.name or not inner.name:
            self.broken = True
        elif outer:
            if outer.other_name != word.name:
                self._misclosed(own.OVERLAP(closer=inner.ending), word)
            outer.other_name, self.broken = inner.other_name or inner.name, True
            self.unparsed_names |= {GUESSED_NESTING, inner.variable}
        else:
            fix = Fix(say.REPLACE(text=inner.name), Edit(word.start, word.end, inner.name))
            self._misclosed(own.WRONG_LOOP(name=inner.name), word, fix)
        return None
