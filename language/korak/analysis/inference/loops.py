"""Loops: a fixed point of the state, and the facts that the loop checks read."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from korak.analysis import types
from korak.analysis.binding.bound import VariableKey
from korak.analysis.checks import index_past_end, infinite_loop, not_iterable
from korak.analysis.inference.assignments import Assignments
from korak.analysis.inference.flow import State
from korak.analysis.types import UNKNOWN, Type
from korak.syntax import tree

# After so many rounds, what still changes is unknown.
PATIENCE = 3
MOST_ROUNDS = 8


class Loops(Assignments):
    def statement(self, node: tree.Statement) -> bool:
        raise NotImplementedError

    def block(self, node: tree.Block) -> bool:
        raise NotImplementedError

    def declare(self, identifier: tree.Identifier, value: Type) -> None:
        raise NotImplementedError

    def written_in(self, node: tree.Node) -> list[VariableKey]:
        """The variables from outside that a loop or a part of a `Try` assigns."""
        inside = node.body if isinstance(node, tree.ConditionalLoop) else node
        return [
            key
            for key in self.unit.bound.regions[node].writes
            if isinstance(key, str) or not inside.start <= key.identifier.start < inside.end
        ]

    def forget(self, state: State, keys: Iterable[VariableKey]) -> State:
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
        mark, rounds, changes, jumps = len(findings), 0, self.changes, len(self.jumps)
        while True:
            self.state = None if entry is None else {**entry, **head}
            del self.jumps[jumps:]
            self.open_loops += 1
            leaving = one_pass()
            self.open_loops -= 1
            # Unseen code that runs late in one pass has run before the start of the next.
            is_news = self.changes != changes and node not in self.changing_loops
            is_stale = is_news and not self.is_closed
            if is_stale:
                self.changing_loops.add(node)
            if not self._widen(head, rounds) and not is_stale:
                break
            del findings[mark:]
            rounds += 1
        self.state = self.arrive(leaving, node, tree.Break)

    def arrive(self, state: State, target: tree.Node, kind: type[tree.Jump]) -> State:
        """Joins a state with those of the jumps of this kind to the target."""
        mark = len(self.jumps)
        while mark and self.jumps[mark - 1][0].start >= target.start:
            mark -= 1
        inside, self.jumps[mark:] = self.jumps[mark:], []
        for jump, carried in inside:
            if jump.target is target and type(jump) is kind:
                state = self.merged(state, carried)
            else:
                self.jumps.append((jump, carried))
        return state

    def _body(self, node: tree.Loop) -> None:
        self.block(node.body)
        self.state = self.arrive(self.state, node, tree.Continue)

    def _widen(self, head: dict[VariableKey, Type], rounds: int) -> bool:
        changed = False
        for key, assumed in head.items() if self.state is not None else ():
            widened = types.without_constant(types.join(assumed, self.current(key)))
            if widened != assumed:
                head[key], changed = widened if rounds < PATIENCE else UNKNOWN, True
        # A change that passes from variable to variable would take a round for each.
        if changed and rounds >= MOST_ROUNDS:
            self.forget(head, list(head))
        return changed

    def on_countedloop(self, node: tree.CountedLoop) -> bool:
        first, last = self.bound(node.first), self.bound(node.last)
        step = self.bound(node.step) if node.step else None
        if step:
            infinite_loop.counted(self, node, first.constant, last.constant, step.constant)

        def one_pass() -> State:
            self.declare(node.counter, Type(types.NUMBER))
            self._body(node)
            # The bounds are included, so the body runs at least once.
            return self.fork()

        self._repeat(node, one_pass)
        index_past_end.check(self, node)
        return False

    def on_eachloop(self, node: tree.EachLoop) -> bool:
        item = not_iterable.item_of(self, node, self.infer(node.source))
        infinite_loop.over_range(self, node)

        def one_pass() -> State:
            # Getting the next item may run the user's code.
            self.changes += 1
            leaving = self.fork()
            self.declare(node.variable.identifier, item if self.is_thorough else UNKNOWN)
            self._body(node)
            return leaving

        self._repeat(node, one_pass)
        return False

    def on_conditionalloop(self, node: tree.ConditionalLoop) -> bool:
        if node.setup:
            self.statement(node.setup)
        entry, changes, endings = self.fork(), self.changes, self.endings
        other_changes = changes - self.element_changes

        def one_pass() -> State:
            if not node.tests_first:
                self._body(node)
            self.state, leaving = self.condition(node.condition)
            if node.tests_first:
                self._body(node)
            if node.step:
                self.infer(node.step)
            return leaving

        self._repeat(node, one_pass)
        region = self.unit.bound.regions[node]
        is_closed_in = not region.way_out and self.endings == endings
        if entry is not None and is_closed_in and not isinstance(node, tree.NamedLoop):
            after, self.state = self.state, entry
            keeps_members = self.changes - self.element_changes == other_changes
            infinite_loop.conditional(self, node, region, self.changes == changes, keeps_members)
            self.state = after
        return False

    def on_break(self, node: tree.Jump) -> bool:
        if node.target is None:
            return False
        self.jumps.append((node, self.state))
        self.state = None
        return True

    on_continue = on_fallthrough = on_break

    def on_switch(self, node: tree.Switch) -> bool:
        self.infer(node.subject)
        entries = []
        for case in node.cases:
            if case.test:
                self.infer(case.test)
            entries.append(self.fork())
        unmatched = self.state
        after = None if any(not case.test for case in node.cases) else unmatched
        fallen: State = None
        for case, entry in zip(node.cases, entries, strict=True):
            self.state = self.merged(entry if case.test else unmatched, fallen)
            self.block(case.body)
            after = after if case.falls else self.merged(after, self.state)
            fallen = self.arrive(self.state if case.falls else None, case, tree.Fallthrough)
        self.state = self.arrive(self.merged(after, fallen), node, tree.Break)
        return False
