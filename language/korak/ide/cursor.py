"""Where the cursor stands in half-typed code, read from the tokens before it."""

from collections.abc import Callable
from functools import cached_property

from korak.analysis.binding.symbols import Symbol
from korak.ide.snapshot import Piece, Snapshot
from korak.syntax import tree
from korak.syntax.parser import CLOSERS
from korak.syntax.tokens import COMMENT, JUNK, NAME, Token


class Bracket:
    """A bracket that is open at the cursor. `index` is its place among the cursor's tokens.

    A word that opens a block counts as `{`.
    """

    def __init__(self, token: Token, index: int) -> None:
        self.kind = token.kind if token.kind in CLOSERS else "{"
        self.start = token.start
        self.index = index
        self.commas = 0


class Cursor:
    """`tokens` are the code before it, from the start of its piece, without the word being typed.

    `within` is the text, comment or number that it stands in. `keyword` is the one that has been
    typed, in its usual spelling.
    """

    def __init__(self, snapshot: Snapshot, offset: int) -> None:
        self.snapshot = snapshot
        self.offset = self.start = offset
        self.within: Token | None = None
        self.keyword = ""
        self.piece, tokens = _before(snapshot, offset)
        keywords = snapshot.language.parser().keywords
        self._lexer = snapshot.language.parser().lexer_type
        if tokens and tokens[-1].end >= offset and tokens[-1].kind in (NAME, *keywords):
            self.start = tokens[-1].start
            if tokens[-1].end == offset and tokens[-1].kind != NAME:
                self.keyword = tokens[-1].kind
            self.piece, tokens = _before(snapshot, self.start)
        # What to add to the offsets of the piece's nodes.
        self.shift = self.piece.shift if self.piece else 0
        line_start, line_end = snapshot.source.line_around(offset)
        for token in reversed(tokens):
            if token.end < line_start:
                break
            if _holds(token, offset):
                self.within = token
        self.tokens = [each for each in tokens if each.kind != COMMENT]
        self.typed = snapshot.text[self.start : offset]
        self.previous_end = self.tokens[-1].end if self.tokens else 0
        self.begins_line = self.previous_end <= line_start
        self.ends_line = not snapshot.text[offset:line_end].strip()

    def kind(self, back: int = 1) -> str:
        """The kind of the token `back` places before the cursor; empty if there is none."""
        return self.tokens[-back].kind if 0 < back <= len(self.tokens) else ""

    def kind_before(self, bracket: Bracket, back: int = 1) -> str:
        return self.kind(len(self.tokens) - bracket.index + back)

    @cached_property
    def brackets(self) -> list[Bracket]:
        """The open brackets, outermost first. A statement's end drops those left unclosed in it."""
        stack: list[Bracket] = []
        for index, token in enumerate(self.tokens):
            kind = "{" if token.kind in self._lexer.openers else token.kind
            kind = "}" if kind in self._lexer.closers else kind
            if kind in (";", "}"):
                while stack and stack[-1].kind != "{":
                    stack.pop()
            if kind in CLOSERS:
                stack.append(Bracket(token, index))
            elif stack and kind == CLOSERS[stack[-1].kind]:
                stack.pop()
            elif stack and kind == ",":
                stack[-1].commas += 1
        return stack

    @property
    def bracket(self) -> Bracket | None:
        """The innermost open one."""
        return self.brackets[-1] if self.brackets else None

    @cached_property
    def bracket_owner(self) -> tree.Node | None:
        return self.opened_by(self.bracket) if self.bracket else None

    @property
    def follows_line_end(self) -> bool:
        """Whether the statement before has ended with its line."""
        if not self.begins_line or not self.snapshot.language.parser().lines_end_statements:
            return False
        if not self.bracket or self.tokens[self.bracket.index].kind not in CLOSERS:
            return True
        return isinstance(self.bracket_owner, tree.Block)

    @property
    def follows_statement(self) -> bool:
        is_named = self.kind(2) in self._lexer.named_closers
        return is_named or self.kind() in (";", *self._lexer.closers)

    def is_in(self, start: int, end: int) -> bool:
        """Whether the cursor is in the code at these offsets of the piece, or continues it."""
        start, end = start + self.shift, end + self.shift
        if end != self.previous_end or not self.follows_statement:
            return start <= self.previous_end <= end
        return bool(self.brackets) and start <= self.brackets[-1].start

    @cached_property
    def around(self) -> list[tree.Node]:
        """The nodes around the cursor, outermost first, even unfinished ones that end before it."""
        return self._path(lambda node: node.start < node.end and self.is_in(node.start, node.end))

    def _path(self, holds: Callable[[tree.Node], bool]) -> list[tree.Node]:
        path: list[tree.Node] = []
        nodes: list[tree.Node] = [self.piece.node] if self.piece else []
        while self.piece and (nodes := list(filter(holds, nodes))):
            path.append(nodes[-1])
            nodes = list(self.piece.children(nodes[-1]))
        return path

    @cached_property
    def function(self) -> tree.Function | None:
        return next((each for each in self.around[::-1] if isinstance(each, tree.Function)), None)

    @property
    def in_member(self) -> bool:
        return bool(self.piece and self.piece.unit.role is not None)

    @property
    def in_loop(self) -> bool:
        owners = [each for each in self.around if isinstance(each, tree.Loop | tree.Function)]
        return bool(owners) and isinstance(owners[-1], tree.Loop)

    def opened_by(self, bracket: Bracket) -> tree.Node | None:
        """The innermost node that the bracket belongs to."""
        start = bracket.start - self.shift
        return [None, *self._path(lambda node: node.start <= start < node.end)][-1]

    def _in_header(self, loop: tree.Loop) -> bool:
        return any(self.opened_by(each) is loop for each in self.brackets)

    def symbols(self) -> list[Symbol]:
        """The piece's declarations that code here can use, innermost first."""
        if self.piece is None:
            return []
        reached = self.previous_end - self.piece.shift + self.follows_line_end
        visible = []
        for symbol in self.piece.unit.bound.symbols:
            if not symbol.name or not (
                symbol.top_level or self.is_in(symbol.scope_start, symbol.scope_end)
            ):
                continue
            node = symbol.node
            ready = node.end if isinstance(node, tree.Binding) else symbol.identifier.end
            if isinstance(node, tree.CountedLoop) and self._in_header(node):
                continue
            runs_later = self.function and self.function.start > symbol.scope_start
            if ready < reached or runs_later:
                visible.append(symbol)
        return sorted(visible, key=lambda each: -each.scope_start)


def _before(snapshot: Snapshot, offset: int) -> tuple[Piece | None, list[Token]]:
    piece = snapshot.piece_holding(offset - 1) if offset else None
    start = piece.item_start if piece else 0
    tokens = snapshot.tokens(start + 1 if piece else 0, offset)
    return piece, [each for each in tokens if start <= each.start < offset]


def is_unclosed(token: Token) -> bool:
    """Whether the token is a text or a comment that lacks its end."""
    return bool(token.reach) and (token.kind == JUNK or token.flaw is not None)


def _holds(token: Token, offset: int) -> bool:
    # Punctuation and keywords are their own kinds; the others are named in angle brackets.
    is_opaque = token.kind != NAME and token.kind[0] == "<" and token.kind[1:-1].isalpha()
    return is_unclosed(token) or (is_opaque and offset <= token.end)
