"""What is known of each variable at the current point of one function."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from copy import copy

from korak.analysis import types
from korak.analysis.binding.bound import VariableKey
from korak.analysis.binding.symbols import Symbol
from korak.analysis.faults import Fault
from korak.analysis.inference import names
from korak.analysis.inference.context import Context, Meaning
from korak.analysis.types import UNKNOWN, Type
from korak.syntax import tree

# Each branch copies the state, so thousands of variables and branches would take minutes.
MOST_FOLLOWED = 500


class Known:
    """What holds on every way to a point.

    That is the types of `variables`, the `guards` passed, and the first sure `failure`.
    """

    __slots__ = ("variables", "guards", "failure")

    def __init__(
        self,
        variables: dict[VariableKey, Type],
        guards: frozenset[tuple[Hashable, bool | None]] = frozenset(),
        failure: Fault | None = None,
    ) -> None:
        self.variables = variables
        self.guards = guards
        self.failure = failure


# None where no run can get to. Code there is still checked, but with nothing known of variables.
State = Known | None


def copied(state: State) -> State:
    return state and Known(state.variables.copy(), state.guards, state.failure)


class Flow:
    def __init__(self, context: Context, depth: int, state: State) -> None:
        self._context = context
        self._depth = depth
        self.state = state
        # The jumps whose targets are still open, each with the state that it carries there.
        self.jumps: list[tuple[tree.Jump, State]] = []
        self.open_loops = 0
        # How often the code so far may have changed arrays or objects, how often that only set
        # an element or added one, and how often it may have ended the program. Loops compare these.
        self.changes = self.element_changes = self.growths = self.endings = 0
        # Every assignment so far, for code that an error or a jump may cut short.
        self.assignments: list[tuple[VariableKey, Type]] = []
        # The followed variables that any call may change.
        self._volatile: set[VariableKey] = set()

    def copy_at(self, state: State) -> Flow:
        other = copy(self)
        other.state, other.jumps, other.assignments = copied(state), [], []
        return other

    def value_of(self, meaning: Meaning) -> Type:
        lasting = meaning.variable.type
        if self.state is None:
            return lasting if lasting.kinds == types.FUNCTION else UNKNOWN
        return lasting if meaning.key is None else self.state.variables.get(meaning.key, lasting)

    def current(self, key: VariableKey) -> Type:
        meaning: names.Resolved
        if isinstance(key, Symbol):
            meaning = names.local(self._context, self._depth, key)
        else:
            meaning = names.top_level(self._context, self._depth, key)
        return self.value_of(meaning) if isinstance(meaning, Meaning) else UNKNOWN

    def set(self, key: VariableKey | None, value: Type, is_volatile: bool = False) -> None:
        if self.state and key is not None:
            self.assignments.append((key, value))
            self.narrow(self.state, key, value, is_volatile)

    def narrow(self, state: Known, key: VariableKey, value: Type, is_volatile: bool) -> None:
        state.variables[key] = value
        if is_volatile:
            self._volatile.add(key)

    def note_change(self) -> None:
        """Other code may run here, and change any array, object or volatile variable."""
        self.changes += 1
        self.forget_volatile(self.state)

    def forget_volatile(self, state: State) -> None:
        if state:
            for key in self._volatile:
                state.variables.pop(key, None)

    def fork(self) -> State:
        if self.state and len(variables := self.state.variables) > MOST_FOLLOWED:
            # A local that is left out has the type that holds of it everywhere.
            for key in [key for key in variables if isinstance(key, Symbol)]:
                self._context.world.escape(variables.pop(key))
        return copied(self.state)

    def merged(self, left: State, right: State) -> State:
        """Joins two states, reusing the first."""
        if left is None or right is None:
            return right or left
        left.guards &= right.guards
        left.failure = right.failure and left.failure
        own, other = left.variables, right.variables
        if own != other:
            outer, self.state = self.state, Known({})
            for key in {**own, **other}:
                one, two = own.get(key), other.get(key)
                if one is not two:
                    own[key] = types.join(one or self.current(key), two or self.current(key))
            self.state = outer
        return left

    def interrupted(self, entry: State, since: int, keys: Iterable[VariableKey]) -> State:
        """The state if the code after `entry` stops anywhere. `since` is its first assignment."""
        if entry is None:
            return None
        outer, self.state, wanted = self.state, copied(entry), {*keys}
        assert self.state is not None
        self.forget_volatile(self.state)
        for key, value in self.assignments[since:]:
            if key in wanted:
                self.state.variables[key] = types.join(self.current(key), value)
        found, self.state = self.state, outer
        return found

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
