"""Loops: a fixed point of the state, and the facts that the loop checks read."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from korak.analysis import types
from korak.analysis.checks import for_bounds_type, index_past_end, infinite_loop
from korak.analysis.inference.expressions import Expressions
from korak.analysis.inference.flow import State
from korak.analysis.symbols import Key
from korak.analysis.types import UNKNOWN, Type
from korak.syntax import tree

# After so many rounds, what still changes is unknown.
PATIENCE = 3


class Loops(Expressions):
    def block(self, node: tree.Block) -> bool:
        raise NotImplementedError

    def declare(self, identifier: tree.Identifier, value: Type) -> None:
        raise NotImplementedError

    def written_in(self, node: tree.Node) -> list[Key]:
        """The variables from outside that a loop or a part of a `Try` assigns."""
        return [
            key
            for key in self.unit.bound.regions[node].writes
            if isinstance(key, str) or not node.start <= key.identifier.start < node.end
        ]

    def forget(self, state: State, keys: Iterable[Key]) -> State:
        if state is not None:
            state.update(dict.fromkeys(keys, UNKNOWN))
        return state

    def _repeat(self, node: tree.Loop, one_pass: Callable[[], State]) -> None:
        """`one_pass` goes from the loop's head back to it, and gives the state that leaves."""
        entry, findings = self.state, self.outcome.findings
        # Kept from earlier rounds of the loops around, or nesting would cost exponentially.
        head = self.loop_heads.setdefault(node, {})
        for key in self.written_in(node) if entry is not None else ():
            at_entry = types.without_constant(self.current(key))
            head[key] = types.join(head.get(key, types.NEVER), at_entry)
        self.changes += node in self.changing_loops
        mark, rounds, changes = len(findings), 0, self.changes
        while True:
            self.state = None if entry is None else {**entry, **head}
            self.loops.append([])
            leaving = one_pass()
            breaks = self.loops.pop()
            # Unseen code that runs late in one pass has run before the start of the next.
            is_news = self.changes != changes and node not in self.changing_loops
            is_stale = is_news and not self.is_closed
            if is_stale:
                self.changing_loops.add(node)
            if not self._widen(head, rounds) and not is_stale:
                break
            del findings[mark:]
            rounds += 1
        for state in breaks:
            leaving = self.merged(leaving, state)
        self.state = leaving

    def _widen(self, head: dict[Key, Type], rounds: int) -> bool:
        changed = False
        for key, assumed in head.items() if self.state is not None else ():
            widened = types.without_constant(types.join(assumed, self.current(key)))
            if widened != assumed:
                head[key], changed = widened if rounds < PATIENCE else UNKNOWN, True
        return changed

    def on_countedloop(self, node: tree.CountedLoop) -> bool:
        first, last = self._bound(node.first), self._bound(node.last)
        step = self._bound(node.step) if node.step else None
        if step:
            infinite_loop.counted(self, node, first.constant, last.constant, step.constant)

        def one_pass() -> State:
            self.declare(node.counter, Type(types.NUMBER))
            self.block(node.body)
            # The bounds are included, so the body runs at least once.
            return self.fork()

        self._repeat(node, one_pass)
        index_past_end.check(self, node)
        return False

    def _bound(self, node: tree.Expression) -> Type:
        value = self.infer(node)
        return value if for_bounds_type.check(self, node, value) else UNKNOWN

    def on_conditionalloop(self, node: tree.ConditionalLoop) -> bool:
        entry, changes, endings = self.fork(), self.changes, self.endings

        def one_pass() -> State:
            if not node.tests_first:
                self.block(node.body)
            self.state, leaving = self.condition(node.condition)
            if node.tests_first:
                self.block(node.body)
            return leaving

        self._repeat(node, one_pass)
        region = self.unit.bound.regions[node]
        if entry is not None and not region.way_out and self.endings == endings:
            after, self.state = self.state, entry
            infinite_loop.conditional(self, node, region, is_quiet=self.changes == changes)
            self.state = after
        return False

    def on_break(self, node: tree.Break) -> bool:
        if node.target is None:
            return False
        self.loops[-1].append(self.state)
        self.state = None
        return True
