"""What every recovering parser shares: the cursor, one error a mistake, items and limits."""

import sys
from collections import deque
from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import ClassVar, TypeVar

from korak.reporting.diagnostics import Diagnostic, Edit, Fix, Related
from korak.reporting.messages import Phrase
from korak.syntax import messages as say
from korak.syntax import tree
from korak.syntax.causes import Slip
from korak.syntax.items import Tree
from korak.syntax.tokens import END, LOOKAHEAD, NAME, Lexer, Token
from korak.syntax.tree import Context, Expression, Identifier, Item, Statement

Parsed = TypeVar("Parsed")

MAX_NESTING = 200
# Tokens not understood in one item. Megabytes of junk would take minutes to pass over.
MAX_SKIPPED = 100_000
FRAMES_PER_LEVEL = 40
CHAIN_LINK_LENGTH = 24
LONGEST_QUOTE = 30
# In tokens. Looking further for the end of a mistaken header would make some texts slow.
LONGEST_HEADER = 100
CLOSERS = {"(": ")", "[": "]", "{": "}"}
CLOSING = frozenset(CLOSERS.values())
NO_NAMES: frozenset[str] = frozenset()
# Added to an item's `unparsed_names` when the parser had to guess where its blocks end.
GUESSED_NESTING = "{"
# Added there by code that only JavaScript can run, along with the words in that code.
FOR_THE_WEB = "`"


class PastLimit(Exception):
    """The code is too deep or too garbled, so the rest of the file is not parsed."""

    def __init__(self, place: Token | Diagnostic, message: Phrase) -> None:
        self.error = Diagnostic("limit", place.start, place.end, message)


class Parser:
    """After an error it is `failed`, and reports nothing more until it finds its place again."""

    lexer_type: ClassVar[type[Lexer]]
    keywords: ClassVar[frozenset[str]]
    jump_words: ClassVar[dict[type, str]]
    slips: ClassVar[Sequence[Slip]] = ()
    block_opener: ClassVar[str] = "{"
    block_end: ClassVar[str] = "}"
    lines_end_statements: ClassVar[bool] = False

    def __init__(self, text: str, reusable: dict[int, Item]) -> None:
        sys.setrecursionlimit(max(sys.getrecursionlimit(), MAX_NESTING * FRAMES_PER_LEVEL))
        self.text = text
        self.lexer = self.lexer_type(text)
        self.reusable = reusable
        self.errors: list[Diagnostic] = []
        self.unparsed_names: set[str] = set()
        # How far into the text the parse of the current item has looked.
        self.reach = 0
        self.nesting = 0
        self.skipped = 0
        self.open_braces = 0
        # Of the line on which the current statement began.
        self.indent = 0
        self.failed = False
        # Whether the current statement has had an error, even if the parser has recovered since.
        self.broken = False
        self.previous_end = 0
        self.restart(0, True, 0)

    def statement_body(self) -> Statement:
        """Parses one statement of the language, and takes at least one token."""
        raise NotImplementedError

    @staticmethod
    def dialect(text: str) -> Hashable:
        """Anything in the whole text that changes how items parse. A change reparses them all."""
        return None

    @staticmethod
    def errors_of_whole(text: str, parsed: Tree) -> list[Diagnostic]:
        """The errors of the file as a whole, such as a missing last line."""
        return []

    # The cursor

    def restart(self, offset: int, first: bool, indent: int) -> None:
        self._tokens = self.lexer.tokens(offset, first, indent)
        self._ahead: deque[Token] = deque()
        self.token = next(self._tokens)
        self.kind = self.token.kind

    @property
    def at_end(self) -> bool:
        return self.kind == END

    @property
    def gave_up(self) -> bool:
        """Whether a failed statement has reached a new line, which likely begins the next one."""
        return self.failed and self.token.first

    def advance(self) -> Token:
        token = self.token
        if token.reach > self.reach:
            self.reach = token.reach
        if token.flaw:
            self._report_flaw(token, token.flaw)
        self.previous_end = token.end
        self.token = self._ahead.popleft() if self._ahead else next(self._tokens, token)
        self.kind = self.token.kind
        return token

    def peek(self, distance: int = 1) -> Token:
        while len(self._ahead) < distance:
            last = self._ahead[-1] if self._ahead else self.token
            self._ahead.append(next(self._tokens, last))
        token = self._ahead[distance - 1]
        self.reach = max(self.reach, token.reach, token.end + LOOKAHEAD)
        return token

    def eat(self, kind: str) -> bool:
        if self.kind == kind:
            self.advance()
            return True
        return False

    def written(self, token: Token) -> str:
        text = self.text[token.start : min(token.end, token.start + LONGEST_QUOTE + 1)]
        text = text.splitlines()[0] if text.strip() else text
        return text if len(text) <= LONGEST_QUOTE else text[:LONGEST_QUOTE] + "…"

    def deeper(self) -> None:
        """Enters a level of nesting; the caller lowers `nesting` again."""
        self.nesting += 1
        if self.nesting > MAX_NESTING:
            raise PastLimit(self.token, say.TOO_DEEP(limit=MAX_NESTING))

    def nested(self, parse: Callable[[], Parsed]) -> Parsed:
        """Parses one thing a level deeper."""
        self.deeper()
        parsed = parse()
        self.nesting -= 1
        return parsed

    # Errors

    def note(self, error: Diagnostic) -> None:
        """Reports a mistake whose meaning is clear, so parsing and checking go on as usual."""
        if not self.failed:
            self.errors.append(error)

    def fail(self, error: Diagnostic) -> None:
        self.note(error)
        self.failed = self.broken = True

    def _report_flaw(self, token: Token, flaw: Diagnostic) -> None:
        if not token.reach:
            self.note(flaw)
            return
        # An unclosed text or comment is the likely cause of an earlier error on its line.
        if self.failed and self.errors and not token.first:
            since = self.text[self.errors[-1].start : token.start]
            if "\n" not in since and "\r" not in since:
                self.errors[-1] = flaw
        self.fail(flaw)

    def unexpected(
        self, label: Phrase | None, help: Phrase | None = None, fixes: tuple[Fix, ...] = ()
    ) -> None:
        token = self.token
        self.fail(
            token.flaw
            or Diagnostic(
                "syntax",
                token.start,
                token.end,
                say.UNEXPECTED(token=self.written(token)),
                label=label,
                help=help,
                fixes=fixes,
            )
        )

    def absent(self, what: Phrase, insert: str = "", opener: Token | None = None) -> Diagnostic:
        """The error for something that should follow the previous token."""
        at = self.previous_end
        return Diagnostic(
            "syntax",
            at,
            at,
            say.MISSING(what=what),
            related=[Related(opener.start, opener.end, say.OPENED_HERE())] if opener else (),
            fixes=[Fix(say.ADD(text=insert.strip()), Edit(at, at, insert))] if insert else (),
        )

    def should_be(self, kind: str) -> None:
        """Reports this token, and offers to replace it with `kind`."""
        fix = Fix(say.REPLACE(text=kind), Edit(self.token.start, self.token.end, kind))
        self.unexpected(say.EXPECTED(what=say.SYMBOL(symbol=kind)), fixes=(fix,))

    def lacks(self, what: Phrase) -> None:
        """Reports that `what` is missing: at this token, or at the end of the line before it."""
        if (self.token.first or self.at_end) and not self.token.flaw:
            self.fail(self.absent(what))
        else:
            self.unexpected(say.EXPECTED(what=what))

    def expect(self, kind: str) -> bool:
        if self.eat(kind):
            return True
        what = say.SYMBOL(symbol=kind)
        if not self.token.first and not self.at_end and self.peek().kind == kind:
            self.unexpected(say.EXPECTED(what=what))
            self.skip()
            return self.eat(kind)
        if self.token.flaw:
            self.unexpected(None)
        self.fail(self.absent(what, f" {kind}" if kind in self.keywords else kind))
        return False

    def identifier(self) -> Identifier:
        token = self.token
        if self.kind == NAME and not self.gave_up:
            self.advance()
            return Identifier(token.start, token.end, token.value)
        if self.kind in self.keywords and not token.first:
            self.unexpected(say.EXPECTED(what=say.A_NAME()), say.RESERVED(word=token.value))
            self.skip()
        return self.missing_identifier()

    def missing_identifier(self) -> Identifier:
        self.lacks(say.A_NAME())
        return Identifier(self.previous_end, self.previous_end, "")

    def missing_expression(self) -> Expression:
        self.lacks(say.A_VALUE())
        return tree.Missing(self.previous_end, self.previous_end)

    def skip(self) -> None:
        """Passes over a token that is not understood."""
        self.skipped += 1
        if self.skipped > MAX_SKIPPED:
            raise PastLimit(self.errors[0] if self.errors else self.token, say.TOO_MUCH_JUNK())
        if self.kind == NAME:
            self.unparsed_names.add(self.token.value)
        self.advance()

    def mark_unparsed(self, node: tree.Node) -> None:
        """The node may have been misread, so the checker must not complain of its names."""
        names = (each.name for each in tree.descendants(node) if isinstance(each, tree.Name))
        self.unparsed_names.update(names)

    def mark_declared_unparsed(self, statements: list[Statement]) -> None:
        """Their block's end is a guess, so what they declare may be visible beyond it."""
        for statement in statements:
            self.unparsed_names.update(each.name for each in tree.declared_identifiers(statement))

    @property
    def in_statement(self) -> bool:
        """Whether, by the layout, this token still belongs to the current statement."""
        token = self.token
        return not self.at_end and (not token.first or token.indent > self.indent)

    def close(self, opener: Token, stop: tuple[str, ...] = (";", "}")) -> None:
        """Takes the bracket that closes `opener`, skipping what stands in its way."""
        closer = CLOSERS[opener.kind]
        if self.eat(closer):
            return
        distance = self._distance_to(closer, stop)
        if distance is None:
            if self.token.flaw:
                self.unexpected(None)
            wrong_bracket = self.kind in (")", "]") and self.peek().kind in (";", "{")
            self.fail(self.absent(say.SYMBOL(symbol=closer), closer, opener))
            if wrong_bracket:
                self.advance()
            return
        self.unexpected(say.EXPECTED(what=say.SYMBOL(symbol=closer)))
        for _ in range(distance + 1):
            self.skip()

    def _distance_to(self, closer: str, stop: tuple[str, ...]) -> int | None:
        depth = distance = 0
        token = self.token
        # A `;` in the middle of a line may be a typo, if the closer follows soon.
        limit: int | None = None
        while token.kind != END and distance != limit:
            if not depth and token.kind == closer:
                return distance
            outdented = token.first and token.indent <= self.indent and token.kind not in CLOSING
            if token.kind == ";" and not depth and not limit and not self.peek(distance + 1).first:
                limit = distance + LONGEST_HEADER
            elif outdented or (not depth and (token.kind in stop or token.kind in CLOSING)):
                return None
            depth += (token.kind in CLOSERS) - (token.kind in CLOSING)
            distance += 1
            token = self.peek(distance)
        return None

    # Statements and items

    def statement(self, parse: Callable[[], Statement] | None = None) -> Statement:
        outer = self.indent, self.broken
        start = self.token
        self.indent, self.broken = start.indent, False
        if start.first:
            self.failed = False
        node = parse() if parse else self.statement_body()
        if self.token is start:
            self.skip()
        node.broken = self.broken
        self.indent, self.broken = outer
        return node

    def context(self, role: Hashable) -> Context:
        """All that the parse of an item starting here depends on, besides the text."""
        return role, self.token.first, self.token.indent, self.nesting, self.open_braces

    def item(self, role: Hashable, parse: Callable[[], Statement]) -> Item:
        start, context = self.token.start, self.context(role)
        item = self.reusable.get(start)
        if item and item.context == context:
            self.restart(start + item.length, *item.following)
            self.previous_end = start + item.node.end - item.origin
        else:
            item = self._parse_item(context, parse)
        self.errors += [error.shifted(start - item.origin) for error in item.errors]
        self.unparsed_names |= item.unparsed_names
        self.reach = max(self.reach, start + item.reach)
        self.failed = False
        return item

    def items(self, role: Hashable, parse: Callable[[], Statement]) -> Iterator[tuple[int, Item]]:
        """The next item in a block, and the sound ones below it that an edit has left alone.

        Each comes with its start. They are passed over without lexing, which a long class needs.
        """
        token, context = self.token, self.context(role)
        start, passed = token.start, None
        while token.indent > self.indent and (item := self.reusable.get(start)):
            if item.context != context or item.errors or item.unparsed_names:
                break
            if passed:
                yield start - passed.length, passed
            self.reach = max(self.reach, start + item.reach)
            start, passed = start + item.length, item
        if passed:
            start -= passed.length
            self.restart(start, token.first, token.indent)
        yield start, self.item(role, parse)

    def _parse_item(self, context: Context, parse: Callable[[], Statement]) -> Item:
        outer = self.errors, self.unparsed_names, self.reach
        self.errors, self.unparsed_names, self.reach, self.failed = [], set(), 0, False
        start = self.token.start
        node = self.statement(parse)
        node.start, node.end = start, self.previous_end
        token = self.token
        reach = max(self.reach, token.reach, token.end + LOOKAHEAD) - start
        following = token.first, token.indent
        unparsed_names = frozenset(self.unparsed_names) if self.unparsed_names else NO_NAMES
        item = Item(
            node, start, token.start - start, reach, context, following, self.errors, unparsed_names
        )
        item.declared_names = tuple([each.name for each in tree.declared_identifiers(node)])
        self.errors, self.unparsed_names, self.reach = outer
        return item

    def top_level_item(self) -> Item:
        start, context = self.token.start, self.context(None)
        self.errors, self.unparsed_names, self.skipped = [], set(), 0
        try:
            return self.item(None, self.statement_body)
        except PastLimit as limit:
            error, length = limit.error, len(self.text) - start
            self.restart(len(self.text), True, 0)
            node = tree.Empty(start, len(self.text))
            return Item(node, start, length, length, context, (True, 0), [error], NO_NAMES)


class ChainCutter:
    """Keeps a left-leaning run of operations shallow by cutting it into a `Chain`."""

    __slots__ = ("links",)

    def __init__(self) -> None:
        self.links: list[Expression] = []

    def cut(self, expression: Expression) -> Expression:
        self.links.append(expression)
        return tree.Carry(expression.start, expression.end)

    def finish(self, last: Expression) -> Expression:
        return tree.Chain(last.start, last.end, [*self.links, last])
