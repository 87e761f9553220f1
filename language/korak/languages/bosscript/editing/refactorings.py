"""Turns the arrow body of a function or a loop into a block, and back."""

import re
from collections.abc import Iterator

from korak.ide.refactorings import Refactorings
from korak.ide.snapshot import Piece
from korak.reporting.diagnostics import Edit, Fix
from korak.reporting.messages import Message
from korak.source.text import line_break_of
from korak.syntax import tree
from korak.syntax.tokens import COMMENT, Token

TO_BLOCK = Message("Turn the arrow body into a block", "Pretvori tijelo sa strelicom u blok")
TO_ARROW = Message("Turn the block into an arrow body", "Pretvori blok u tijelo sa strelicom")

# An arrow's expression would swallow anything else that follows it.
_AFTER_EXPRESSION = (")", "]", "}", ",", ";", "do", "korak")
_ANOTHER_ARM = ("inače", "ili")
_FIRST_INDENT = re.compile(r"[\r\n](\t| +)[^\s*]")
_DEFAULT_INDENT = "    "


class BosscriptRefactorings(Refactorings):
    def offered(self, piece: Piece, path: list[tree.Node]) -> Iterator[Fix]:
        for depth, node in reversed(list(enumerate(path))):
            if isinstance(node, tree.DeclareFunction):
                body = _Body(piece, node, node.function.body)
            elif isinstance(node, tree.Function | tree.Loop):
                if depth and isinstance(path[depth - 1], tree.DeclareFunction):
                    continue
                body = _Body(piece, node, node.body)
            else:
                continue
            if not body.block.braced:
                yield Fix(TO_BLOCK(), *body.to_block())
            elif edits := body.to_arrow():
                yield Fix(TO_ARROW(), *edits)
            return


class _Body:
    """`owner` is a loop, an unnamed function, or a function's declaration with its `;`."""

    def __init__(self, piece: Piece, owner: tree.Node, block: tree.Block) -> None:
        self.piece = piece
        self.source = piece.snapshot.source
        self.text = piece.snapshot.text
        self.owner = owner
        self.block = block
        self.start, self.end = piece.span(owner)

    def to_block(self) -> list[Edit]:
        start, end = self.piece.span(self.block)
        arrow = [each for each in self._tokens(self.start, start) if each.kind == "=>"][-1]
        has_comment = bool(self.text[arrow.end : start].strip())
        is_loop = isinstance(self.owner, tree.Loop)
        if is_loop and isinstance(self.block.statements[0], tree.Block):
            return [Edit(arrow.start, arrow.end if has_comment else start, "")]

        line_break, outer = line_break_of(self.text, start), self._indent_at(self.start)
        found = _FIRST_INDENT.search(self.text)
        step = found[1] if found else _DEFAULT_INDENT
        keyword = "" if is_loop else "vrati "
        opener = "{" if self.text[arrow.start - 1].isspace() else " {"
        if has_comment:
            edits = [Edit(arrow.start, arrow.end, opener), Edit(start, start, keyword)]
        else:
            edits = [Edit(arrow.start, start, opener + line_break + outer + step + keyword)]
        if not self._begins_line(start):
            edits += [Edit(each, each, step) for each in self._continued_lines(start, end)]
        semicolon = ";" if self.end == end and not is_loop else ""
        last = self._end_with_comment()
        closing = semicolon + self.text[self.end : last] + line_break + outer + "}"
        return [*edits, Edit(self.end, last, closing)]

    def to_arrow(self) -> list[Edit]:
        kept = self._only_content()
        if kept is None:
            return []
        start, end = self.piece.span(kept)
        block_start, block_end = self.piece.span(self.block)
        dropped = *self._tokens(block_start, start), *self._tokens(end, block_end)
        if any(each.kind == COMMENT for each in dropped):
            return []
        header_end = len(self.text[self.start : block_start].rstrip()) + self.start
        if self._tokens(self.start, block_start)[-1].kind == COMMENT:
            header_end = block_start
        edits = [Edit(header_end, start, " => ")]
        step = self._indent_at(start).removeprefix(self._indent_at(self.start))
        for each in self._continued_lines(start, end):
            if step and self.text.endswith(step, 0, each):
                edits.append(Edit(each - len(step), each, ""))
        ending = ";" if isinstance(self.owner, tree.DeclareFunction) else ""
        return [*edits, Edit(end, block_end, ending)]

    def _only_content(self) -> tree.Node | None:
        """What would follow the arrow, if the code means the same that way."""
        owner, statements = self.owner, self.block.statements
        if len(statements) != 1:
            return None
        only = statements[0]
        if isinstance(owner, tree.Loop):
            tests_last = isinstance(owner, tree.ConditionalLoop) and not owner.tests_first
            if tests_last or isinstance(only, tree.Block | tree.Empty):
                return None
            last = [
                each
                for each in tree.descendants(only)
                if isinstance(each, tree.Statement) and each.end == only.end
            ]
            # Without the brace, an `ako` takes the next `inače`, and a declaration may run on.
            takes_arm = any(isinstance(each, tree.If) for each in last)
            if takes_arm and self._following() in _ANOTHER_ARM:
                return None
            return None if any(map(tree.is_declaration, last)) else only
        if isinstance(owner, tree.DeclareFunction):
            can_be_arrow = owner.function.identifier is not None
        else:
            can_be_arrow = self._following() in _AFTER_EXPRESSION
        return only.value if can_be_arrow and isinstance(only, tree.Return) else None

    def _tokens(self, start: int, end: int) -> list[Token]:
        touching = self.piece.snapshot.tokens(start, end)
        return [each for each in touching if start <= each.start < end]

    def _following(self) -> str | None:
        later = (each for each in self.piece.snapshot.tokens(self.end) if each.start >= self.end)
        return next((each.kind for each in later if each.kind != COMMENT), None)

    def _end_with_comment(self) -> int:
        """A comment at the end of the line stays with the code that it is about."""
        rest = self._tokens(self.end, self.source.line_around(self.end)[1])
        return rest[-1].end if rest and all(each.kind == COMMENT for each in rest) else self.end

    def _continued_lines(self, start: int, end: int) -> list[int]:
        """Where the code of each further line begins. The lines inside a text are not code."""
        return [
            each.start for each in self._tokens(start, end)[1:] if self._begins_line(each.start)
        ]

    def _begins_line(self, offset: int) -> bool:
        return self.source.position(offset)[1] == len(self._indent_at(offset))

    def _indent_at(self, offset: int) -> str:
        line = self.source.line_text(self.source.line_of(offset))
        return line[: len(line) - len(line.lstrip(" \t"))]


REFACTORINGS = BosscriptRefactorings()
