"""What is known of each variable at the current point of one function."""

from __future__ import annotations

from collections.abc import Iterable
from copy import copy

from korak.analysis import types
from korak.analysis.binding.bound import VariableKey
from korak.analysis.binding.symbols import Symbol
from korak.analysis.index.file import FileIndex
from korak.analysis.inference import names
from korak.analysis.inference.context import Context, Meaning
from korak.analysis.types import UNKNOWN, Type
from korak.syntax import tree

# None where no run can get to. Code there is still checked, but with nothing known of variables.
State = dict[VariableKey, Type] | None

# Each branch copies the state, so thousands of variables and branches would take minutes.
MOST_FOLLOWED = 500


class Flow:
    def __init__(self, context: Context, depth: int, state: State) -> None:
        self._context = context
        self._depth = depth
        self.state = state
        # The jumps whose targets are still open, each with the state that it carries there.
        self.jumps: list[tuple[tree.Jump, State]] = []
        self.open_loops = 0
        # How often the code so far may have changed arrays or objects, how often that was only
        # an element, and how often it may have ended the program. Loops compare these counts.
        self.changes = self.element_changes = self.endings = 0
        # The count of changes at which each local was declared.
        self.declared_at: dict[Symbol, int] = {}

    def copy_at(self, state: State) -> Flow:
        other = copy(self)
        other.state, other.jumps = None if state is None else state.copy(), []
        return other

    @property
    def is_closed(self) -> bool:
        """Whether no code out of sight can run here. Top-level code runs before any importer."""
        context = self._context
        return context.is_trusting or self._depth == 1 or context.ask(FileIndex.is_closed)

    def exposed(self, value: Type) -> Type:
        """What holds of a value that other files may reach.

        Whether they can is asked only if it matters, as one keystroke may change the answer.
        """
        bare = types.without_contents(value)
        return value if bare == value or self.is_closed else bare

    def since(self, changes: int | None, value: Type) -> Type:
        """What still holds of a value that was seen at that count of changes."""
        return value if changes == self.changes else self.exposed(value)

    def value_of(self, meaning: Meaning) -> Type:
        lasting = meaning.variable.type
        if self.state is None:
            return lasting if lasting.kinds == types.FUNCTION else UNKNOWN
        value = lasting if meaning.key is None else self.state.get(meaning.key, lasting)
        if meaning.symbol is None or value.detail is None:
            return value
        return self.since(self.declared_at.get(meaning.symbol), value)

    def current(self, key: VariableKey) -> Type:
        context, depth = self._context, self._depth
        is_local = isinstance(key, Symbol)
        meaning = names.local(context, key) if is_local else names.top_level(context, depth, key)  # type: ignore[arg-type]
        return self.value_of(meaning) if isinstance(meaning, Meaning) else UNKNOWN

    def set(self, key: VariableKey | None, value: Type) -> None:
        if self.state is not None and key is not None:
            self.state[key] = value

    def fork(self) -> State:
        if self.state is None:
            return None
        if len(self.state) > MOST_FOLLOWED:
            # A local that is left out has the type that holds of it everywhere.
            for key in [key for key in self.state if isinstance(key, Symbol)]:
                del self.state[key]
        return self.state.copy()

    def merged(self, left: State, right: State) -> State:
        """Joins two states, reusing the first."""
        if left is None or right is None:
            return right if left is None else left
        if left == right:
            return left
        outer, self.state = self.state, {}
        for key in {**left, **right}:
            one, other = left.get(key), right.get(key)
            if one is not other:
                left[key] = types.join(one or self.current(key), other or self.current(key))
        self.state = outer
        return left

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

    def written_in(self, node: tree.Node) -> list[VariableKey]:
        """The variables from outside that a loop or a part of a `Try` assigns."""
        inside = node.body if isinstance(node, tree.ConditionalLoop) else node
        return [
            key
            for key in self._context.unit.bound.regions[node].writes
            if isinstance(key, str) or not inside.start <= key.identifier.start < inside.end
        ]


def forget(state: State, keys: Iterable[VariableKey]) -> State:
    if state is not None:
        state.update(dict.fromkeys(keys, UNKNOWN))
    return state
