"""A file as it is for one request: its pieces, and what inference knows inside each."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from functools import cached_property
from unicodedata import is_normalized

from korak.analysis.facts import Facts
from korak.analysis.index.outline import Unit
from korak.analysis.inference.flow import Meaning, Observer
from korak.analysis.inference.statements import Inference
from korak.analysis.project.module import Module
from korak.analysis.project.workspace import Targets, Workspace
from korak.analysis.rules import Rules
from korak.analysis.types import UNKNOWN, Type
from korak.library import Builtin
from korak.syntax import tree
from korak.syntax.tokens import END, Token

Span = tuple[int, int]


class Snapshot:
    """It must not be kept past an edit."""

    def __init__(
        self, workspace: Workspace, module: Module, others: dict[str, Snapshot] | None = None
    ) -> None:
        self.workspace = workspace
        self.module = module
        self.path = module.path
        self.source = module.source
        self.text = module.source.text
        self.language = module.language
        self.rules: Rules = module.language.load("checking.semantics")
        self._others = {} if others is None else others
        self._others[self.path] = self
        self._pieces: dict[Unit, Piece] = {}

    @cached_property
    def facts(self) -> Facts:
        return self.workspace.facts(self.module)

    @cached_property
    def imports(self) -> Targets:
        """What each import's text names, even a file that the checker cannot use."""
        return self.workspace.targets(self.module)

    @cached_property
    def is_composed(self) -> bool:
        """Whether every name is spelt in the text just as the tree has it."""
        return is_normalized("NFC", self.text)

    def of(self, path: str) -> Snapshot:
        """Another file in sight."""
        known = self._others.get(path)
        return known or Snapshot(self.workspace, self.workspace.modules[path], self._others)

    def piece(self, unit: Unit, index: int) -> Piece:
        if unit not in self._pieces:
            self._pieces[unit] = Piece(self, unit, index)
        return self._pieces[unit]

    def pieces(self, start: int = 0, end: int | None = None) -> Iterator[Piece]:
        """Those that touch the range, in order; a class comes before its members."""
        starts, units = self.module.tree.starts, self.module.units
        end = len(self.text) if end is None else end
        for index in range(max(bisect_right(starts, start) - 1, 0), bisect_right(starts, end)):
            unit = units[index]
            yield self.piece(unit, index)
            shift = starts[index] - unit.item.origin
            for member, own_shift in unit.members.items():
                first = member.item.origin + own_shift + shift
                if first <= end and start <= first + member.item.length:
                    yield self.piece(member, index)

    def piece_at(self, offset: int) -> Piece | None:
        """The innermost piece at the offset, or the one whose trailing blank text it is in."""
        return [None, *self.pieces(offset, offset)][-1]

    def tokens(self, start: int = 0, end: int | None = None) -> Iterator[Token]:
        """Those that touch the range, comments too."""
        before = self.piece_at(start - 1) if start else None
        offset, (_, first, indent, *_) = (
            (before.start, before.unit.item.context) if before else (0, (None, True, 0))
        )
        lexer = self.language.parser().lexer_type(self.text)
        for token in lexer.tokens(offset, first, indent, comments=True):
            if token.kind == END or (end is not None and token.start > end):
                return
            if token.end >= start:
                yield token


class _Notes(Observer):
    is_trusting = True

    def __init__(self) -> None:
        self.types: dict[tree.Node, Type] = {}
        self.meanings: dict[tree.Name, Meaning | Builtin | None] = {}

    def typed(self, node: tree.Node, value: Type) -> None:
        self.types[node] = value

    def resolved(self, node: tree.Name, meaning: Meaning | Builtin | None) -> None:
        self.meanings[node] = meaning


class Piece:
    """A top-level statement, or a member of a top-level class. Offsets here are the file's.

    Types are not cached with the file: asking for one infers this piece again, which is quick.
    """

    def __init__(self, snapshot: Snapshot, unit: Unit, index: int) -> None:
        self.snapshot = snapshot
        self.unit = unit
        self.index = index
        self.node = unit.item.node
        self.shift = snapshot.module.shift_of(unit, index)
        self.start, self.end = self.span(self.node)
        self._notes = _Notes()

    @property
    def owner(self) -> Piece | None:
        """The class, if this is a member."""
        snapshot = self.snapshot
        outer = snapshot.module.units[self.index]
        return snapshot.piece(outer, self.index) if self.unit.is_member else None

    def span(self, node: tree.Node) -> Span:
        return node.start + self.shift, node.end + self.shift

    def text_of(self, node: tree.Node) -> str:
        return self.snapshot.text[node.start + self.shift : node.end + self.shift]

    def children(self, node: tree.Node) -> Iterator[tree.Node]:
        """Without the members that are pieces of their own."""
        is_split = node is self.node and bool(self.unit.members)
        return (
            each for each in node.children() if not is_split or type(each) is not tree.ClassMember
        )

    def nodes(self) -> Iterator[tree.Node]:
        """Parents first."""
        stack: list[tree.Node] = [self.node]
        while stack:
            node = stack.pop()
            yield node
            stack += reversed(list(self.children(node)))

    def path_to(self, offset: int) -> list[tree.Node]:
        """The nodes around the offset, outermost first. A node's two ends count as inside."""
        offset -= self.shift
        path: list[tree.Node] = []
        around: list[tree.Node] = [self.node]
        while around := [each for each in around if each.start <= offset <= each.end]:
            path.append(around[0] if isinstance(around[0], _WORDS) else around[-1])
            around = list(self.children(path[-1]))
        return path

    @cached_property
    def flow(self) -> Inference:
        """Inference as it ended, for further questions about types and members."""
        snapshot = self.snapshot
        facts = snapshot.facts
        facts.asking = self.index
        inference = Inference(facts, self.unit, snapshot.text, self.shift, self._notes)
        # What top-level code saw at its own point of the file cannot be asked again now.
        inference.outcome.asked.update(self.unit.outcome.asked)
        inference.run()
        return inference

    def type_of(self, node: tree.Node) -> Type:
        """Of an expression, or of the value that a declared `Identifier` starts with."""
        return self._notes.types.get(node, UNKNOWN) if self.flow else UNKNOWN

    def meaning_of(self, node: tree.Name) -> Meaning | Builtin | None:
        return self._notes.meanings.get(node) if self.flow else None


_WORDS = (tree.Name, tree.Identifier)
