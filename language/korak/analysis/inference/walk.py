"""The walk over the tree. What it does at each kind of node is given to it as tables."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from copy import copy
from typing import Any, NamedTuple

from korak.analysis.faults import STOPPING, Fault
from korak.analysis.index.file import FileIndex
from korak.analysis.inference import names
from korak.analysis.inference.context import Context, Meaning
from korak.analysis.inference.flow import Flow, Known, State
from korak.analysis.inference.frame import Frame, Owner
from korak.analysis.types import NEVER, UNKNOWN, Type, join, without_constant
from korak.syntax import tree


class Handlers(NamedTuple):
    """A statement's handler returns whether the statement plainly ends in a jump."""

    expressions: Mapping[type, Callable[[Walk, Any], Type]]
    statements: Mapping[type, Callable[[Walk, Any], bool | None]]


class Walk:
    """Joins the unit's `context`, a function's `frame` and its `flow`, and has no state itself."""

    def __init__(self, handlers: Handlers, context: Context, frame: Frame) -> None:
        self._expressions, self._statements = handlers
        self.context = context
        self.semantics = context.semantics
        self.world = context.world
        self.ask, self.ask_here = context.ask, context.ask_here
        self._types = context.types
        self._meanings = context.meanings
        self.frame = frame
        self.flow = Flow(context, frame.depth, Known({}))
        self.is_muted = self.in_try = False

    @property
    def is_closed(self) -> bool:
        """Whether no code out of sight can run here. Top-level code runs before any importer."""
        return self.context.is_trusting or self.frame.depth == 1 or self.ask(FileIndex.is_closed)

    @property
    def after_failure(self) -> Type:
        """What a failing operation gives. An unknown value would hide the fault in later rounds."""
        return NEVER if self.world.follows_calls and not self.is_muted else UNKNOWN

    def muted(self, is_muted: bool = True) -> Walk:
        """The same walk, which then reports no faults."""
        if is_muted == self.is_muted:
            return self
        other = copy(self)
        other.is_muted = is_muted
        return other

    def trying(self) -> Walk:
        other = copy(self)
        other.in_try = True
        return other

    def inside(self, function: tree.Function | None, this: Type, owner: Owner | None) -> Walk:
        """For code that runs at another time than the code around it."""
        other, depth = copy(self), self.frame.depth + 1
        other.frame = Frame(function, depth, this, owner)
        other.flow = Flow(self.context, depth, self.flow.state and Known({}))
        return other

    def aside(self, state: State) -> Walk:
        """A walk from that state on, which leaves no trace."""
        other = copy(self)
        other.flow, other.is_muted = self.flow.copy_at(state), True
        other._types, other._meanings = {}, {}
        other.frame = copy(self.frame)
        other.frame.inspected = []
        return other

    def peek(self, node: tree.Expression) -> Type:
        return self.aside(self.flow.state).infer(node)

    def infer(self, node: tree.Expression) -> Type:
        if self.flow.state is None and self.world.follows_calls:
            return NEVER
        value = self._types[node] = self._expressions[type(node)](self, node)
        return value

    def note(self, node: tree.Node, value: Type) -> Type:
        self._types[node] = value
        return value

    def noted(self, node: tree.Node) -> Type:
        """The type of a node that has been inferred."""
        return self._types.get(node, UNKNOWN)

    def statement(self, node: tree.Statement) -> bool:
        if self.flow.state is None and self.world.follows_calls:
            self.world.skip(node.start, node.end)
            return False
        # A broken block stands for a broken header; its own statements are sound.
        walk = self.muted(node.broken and type(node) is not tree.Block)
        jumps = self._statements[type(node)](walk, node)
        if node.broken:
            self.frame.returned = join(self.frame.returned, UNKNOWN)
            self.frame.exits.append(None)
            self.flow.note_change()
        return bool(jumps) and not node.broken

    def resolve(self, node: tree.Name) -> names.Resolved:
        meaning = self._meanings[node] = names.resolve(self.context, self.frame.depth, node)
        return meaning

    def forget_constant(self, node: tree.Expression) -> None:
        meaning = self.resolve(node) if type(node) is tree.Name else None
        if isinstance(meaning, Meaning) and meaning.key is not None and self.flow.state:
            value = without_constant(self.noted(node))
            self.flow.narrow(self.flow.state, meaning.key, value, meaning.variable.volatile)

    def report(self, fault: Fault) -> None:
        if self.is_muted:
            return
        self.context.faults.append((fault, self.in_try))
        state = self.flow.state
        if state and not state.failure and not self.in_try and type(fault) in STOPPING:
            state.failure = fault
