"""A file as it is for one request: its pieces, and what inference knows inside each."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from functools import cached_property
from unicodedata import is_normalized

from korak.analysis.checks.checking import checking_of
from korak.analysis.index.classes import declared_type
from korak.analysis.index.file import FileIndex
from korak.analysis.index.outline import Unit, member_names
from korak.analysis.inference.context import Context, Meaning
from korak.analysis.inference.standpoint import Standpoint
from korak.analysis.inference.units import infer_unit
from korak.analysis.program.solution import Solution
from korak.analysis.project.facts import Facts
from korak.analysis.project.module import Module
from korak.analysis.project.survey import Targets
from korak.analysis.project.workspace import Workspace
from korak.analysis.types import (
    REFERENCE_KINDS,
    UNKNOWN,
    Anchor,
    Elements,
    Instance,
    Shape,
    Type,
    join_all,
)
from korak.library import Builtin
from korak.syntax import tree
from korak.syntax.tokens import CURLY_QUOTES, END, Token

Span = tuple[int, int]

QUOTES = "\"'" + CURLY_QUOTES
_WORDS = (tree.Name, tree.Identifier)
_LEAVES = frozenset({*_WORDS, tree.Literal})


class Snapshot:
    """It caches its answers, so it must not be kept past an edit."""

    def __init__(
        self, workspace: Workspace, module: Module, others: dict[str, Snapshot] | None = None
    ) -> None:
        self.workspace = workspace
        self.module = module
        self.path = module.path
        self.source = module.source
        self.text = module.source.text
        self.language = module.language
        self.semantics, self.advisor, _ = checking_of(module.language)
        self._others = {} if others is None else others
        self._others[self.path] = self
        self._pieces: dict[Unit, Piece] = {}

    @cached_property
    def facts(self) -> Facts:
        return self.workspace.facts(self.module)

    @property
    def index(self) -> FileIndex:
        return self.facts.file

    @property
    def at_end(self) -> Standpoint:
        """For questions about what the file's functions return and its variables hold."""
        return self.facts.standpoint(len(self.module.units))

    @cached_property
    def solution(self) -> Solution | None:
        """None while a large program has yet to be solved."""
        workspace, module = self.workspace, self.module
        is_at_hand = workspace.is_small(module) or workspace.is_solved(module)
        return workspace.solve(module) if is_at_hand else None

    def still_valid(self, value: Type) -> Type:
        """An earlier solution's type, without the classes that edits have since removed."""
        match value.detail:
            case Elements(element):
                return value._replace(detail=Elements(self.still_valid(element)))
            case Shape(fields):
                held = tuple((name, self.still_valid(each)) for name, each in fields)
                return value._replace(detail=Shape(held))
            case Instance(of) if (
                of.path in self.index.files and declared_type(self.index, of) == of
            ):
                return value
        return Type(value.kinds)

    @cached_property
    def imports(self) -> Targets:
        """What each import's text names, even a file that the checker cannot use."""
        return self.workspace.targets(self.module)

    @cached_property
    def is_composed(self) -> bool:
        """Whether every name is spelt in the text just as the tree has it."""
        return is_normalized("NFC", self.text)

    def of(self, path: str) -> Snapshot:
        """Another file of the workspace."""
        known = self._others.get(path)
        return known or Snapshot(self.workspace, self.workspace.modules[path], self._others)

    def piece(self, unit: Unit, position: int) -> Piece:
        if unit not in self._pieces:
            self._pieces[unit] = Piece(self, unit, position)
        return self._pieces[unit]

    def pieces(self, start: int = 0, end: int | None = None) -> Iterator[Piece]:
        """Those that touch the range, in order; a class comes before its members."""
        starts, units = self.module.tree.starts, self.module.units
        end = len(self.text) if end is None else end
        for position in range(max(bisect_right(starts, start) - 1, 0), bisect_right(starts, end)):
            unit = units[position]
            yield self.piece(unit, position)
            shift = starts[position] - unit.item.origin
            for member, own_shift in unit.members.items():
                first = member.item.origin + own_shift + shift
                if first <= end and start <= first + member.item.length:
                    yield self.piece(member, position)

    def piece_at(self, offset: int) -> Piece | None:
        """The innermost piece at the offset, or the one whose trailing blank text it is in."""
        return [None, *self.pieces(offset, offset)][-1]

    def piece_holding(self, offset: int) -> Piece | None:
        """The innermost piece that the character at the offset belongs to."""
        holding = [
            each
            for each in self.pieces(offset, offset)
            if 0 <= offset - each.item_start < each.unit.item.length
        ]
        return holding[-1] if holding else None

    def tokens(self, start: int = 0, end: int | None = None) -> Iterator[Token]:
        """Those that touch the range, comments too."""
        before = self.piece_at(start - 1) if start else None
        offset, first, indent = 0, True, 0
        if before:
            offset, (_, first, indent, *_) = before.start, before.unit.item.context
        lexer = self.language.parser().lexer_type(self.text)
        for token in lexer.tokens(offset, first, indent, comments=True):
            if token.kind == END or (end is not None and token.start > end):
                return
            if token.end >= start:
                yield token


class Piece:
    """A top-level statement, or a member of a top-level class. Offsets here are the file's.

    Types are not cached with the file: asking for one infers this piece again, which is quick.
    """

    def __init__(self, snapshot: Snapshot, unit: Unit, position: int) -> None:
        self.snapshot = snapshot
        self.unit = unit
        self.position = position
        self.node = unit.item.node
        self.shift = snapshot.module.shift_of(unit, position)
        self.start, self.end = self.span(self.node)

    @property
    def item_start(self) -> int:
        return self.unit.item.origin + self.shift

    @property
    def owner(self) -> Piece | None:
        """The class, if this is a member."""
        snapshot = self.snapshot
        outer = snapshot.module.units[self.position]
        return snapshot.piece(outer, self.position) if self.unit.role else None

    def span(self, node: tree.Node) -> Span:
        return node.start + self.shift, node.end + self.shift

    def word_span(self, word: tree.Node) -> Span:
        """Without the quotes of a text. The closing one may not have been typed yet."""
        (start, end), text = self.span(word), self.snapshot.text
        if isinstance(word, tree.Literal) and text[start] in QUOTES and end - start > 1:
            return start + 1, end - (text[end - 1] in QUOTES)
        return start, end

    def text_of(self, node: tree.Node) -> str:
        return self.snapshot.text[node.start + self.shift : node.end + self.shift]

    def children(self, node: tree.Node) -> list[tree.Node]:
        """Without the members that are pieces of their own."""
        if node is self.node and self.unit.members:
            return [each for each in node.children() if type(each) is not tree.ClassMember]
        return node.children()

    def nodes(self) -> list[tree.Node]:
        """Parents first."""
        return self._nodes

    @cached_property
    def _nodes(self) -> list[tree.Node]:
        found: list[tree.Node] = [self.node]
        waiting = self.children(self.node)[::-1]
        while waiting:
            found.append(node := waiting.pop())
            if type(node) not in _LEAVES:
                waiting += node.children()[::-1]
        return found

    def path_to(self, offset: int) -> list[tree.Node]:
        """The nodes around the offset, outermost first. A node's two ends count as inside."""
        offset -= self.shift
        path: list[tree.Node] = []
        around: list[tree.Node] = [self.node]
        while around := [each for each in around if each.start <= offset <= each.end]:
            path.append(around[0] if isinstance(around[0], _WORDS) else around[-1])
            around = self.children(path[-1])
        return path

    @cached_property
    def context(self) -> Context:
        """All that the quick pass finds in it."""
        return self._inferred({})

    def _inferred(self, hints: dict[str, Type]) -> Context:
        # The kept answers are reused, as top-level code saw the file only up to its own place.
        standpoint = self.snapshot.facts.standpoint(self.position)
        context = Context(standpoint, self.unit, self.unit.outcome.asked)
        context.is_trusting, context.hints = True, hints
        infer_unit(context)
        return context

    @cached_property
    def _solved_types(self) -> dict[tree.Node, list[Type]]:
        solution = self.snapshot.solution
        return solution.types_in(self.unit) if solution else {}

    @cached_property
    def _hinted_types(self) -> dict[tree.Node, Type]:
        """While a large program is being solved, parameters keep their last solution's types."""
        solution, name = self.snapshot.module.solving.solution, self._function_name()
        if solution is None or name is None:
            return {}
        hints = solution.parameters(self.snapshot.path, *name)
        return self._inferred(
            {key: self.snapshot.still_valid(each) for key, each in hints.items()}
        ).types

    def _function_name(self) -> tuple[str, str | None] | None:
        names = tree.declared_identifiers((self.owner or self).node)
        if not self.unit.is_function or not names:
            return None
        return names[0].name, next(iter(member_names(self.node)), None) if self.owner else None

    @property
    def own_class(self) -> Anchor | None:
        return self.context.ask_here(Standpoint.owner).anchor if self.unit.role else None

    def type_of(self, node: tree.Node) -> Type:
        """Of an expression, or of the value that a declared `Identifier` starts with."""
        quick = self.context.types.get(node, UNKNOWN)
        if not _is_vague(quick) or not (solution := self.snapshot.solution):
            return quick
        return _narrower(quick, solution.described(join_all(self._solved_types.get(node, ()))))

    def likely_type_of(self, node: tree.Node) -> Type:
        """For suggestions: goes by the known calls, even if other calls may pass anything."""
        quick = self.context.types.get(node, UNKNOWN)
        if not _is_vague(quick):
            return quick
        if solution := self.snapshot.solution:
            return _narrower(quick, solution.suggested(self._solved_types.get(node, ())))
        return _narrower(quick, self._hinted_types.get(node, UNKNOWN))

    def meaning_of(self, node: tree.Name) -> Meaning | Builtin | None:
        return self.context.meanings.get(node)


def is_keyword(token: Token) -> bool:
    return token.kind[0].isalpha()


def _is_vague(quick: Type) -> bool:
    """Whether the whole program's solution may know more than the quick pass."""
    if quick.detail is None:
        return bool(quick.kinds & REFERENCE_KINDS) or quick.kinds.bit_count() != 1
    return isinstance(quick.detail, Shape | Elements)


def _narrower(quick: Type, solved: Type) -> Type:
    is_narrower = not solved.kinds & ~quick.kinds and (solved.detail or not quick.detail)
    return solved if is_narrower or not quick.kinds else quick
