"""What a condition tells about variables, when it holds and when it does not."""

from __future__ import annotations

from korak.analysis import types
from korak.analysis.checks import type_faults
from korak.analysis.index import classes
from korak.analysis.inference.calls import Calls
from korak.analysis.inference.flow import Meaning, State
from korak.analysis.types import Type
from korak.library import Builtin
from korak.syntax import tree

Outcomes = tuple[State, State]


class Conditions(Calls):
    # The state when a condition holds and when it does not, if the last operator found them.
    _outcomes: tuple[tree.Node, Outcomes] | None = None

    def condition(self, node: tree.Expression) -> Outcomes:
        """Gives the states in which it holds and in which it does not."""
        value = self.infer(node)
        if value.kinds and not value.kinds & self.rules.condition_kinds:
            type_faults.condition(self, node, value)
            return self.fork(), self.fork()
        type_faults.assignment_as_condition(self, node)
        return self._split(node, value, self._found_outcomes(node))

    def _found_outcomes(self, node: tree.Expression) -> Outcomes | None:
        found, self._outcomes = self._outcomes, None
        return found[1] if found and found[0] is tree.ungrouped(node) else None

    def _split(self, node: tree.Expression, value: Type, found: Outcomes | None) -> Outcomes:
        holds, fails = found or (self.fork(), self.fork())
        if test := self._kind_test(tree.ungrouped(node)):
            subject, when_true, when_false = test
            holds = self._narrowed(holds, subject, when_true)
            fails = self._narrowed(fails, subject, when_false)
            self._name_class(holds if when_true == types.INSTANCE else None, node, subject)
            self._name_class(fails if when_false == types.INSTANCE else None, node, subject)
        truth = self.rules.truth(value) if self.rules.follows_flow else None
        return None if truth is False else holds, None if truth is True else fails

    def _name_class(self, state: State, test: tree.Expression, subject: tree.Expression) -> None:
        """In this state the subject's type is called as the literal in the test says."""
        meaning = self._followed(subject)
        if state is None or meaning is None or meaning.key is None or not self.is_closed:
            return
        for side in tree.ungrouped(test).children():
            name = side.value if isinstance(side, tree.Literal) else None
            if name and (anchor := self.ask(classes.only_class_named, name)):
                state[meaning.key] = Type(types.INSTANCE, types.Instance(anchor, exact=True))

    def _kind_test(self, node: tree.Expression) -> tuple[tree.Expression, int, int] | None:
        """What a test looks at, and the kinds that it leaves when it holds and when it fails."""
        if subject := self._argument_of(node, self.rules.presence_test):
            return subject, ~types.NOTHING, types.NOTHING
        if type(node) is not tree.Binary or node.operator not in ("==", "!="):
            return None
        for side, other in ((node.left, node.right), (node.right, node.left)):
            if not isinstance(other, tree.Literal):
                continue
            if other.value is None and not self.ask(classes.may_overload):
                subject, same, different = side, types.NOTHING, ~types.NOTHING
            elif isinstance(other.value, str) and (subject := self._named_type_of(side)):
                known = {name: kind for kind, name in self.rules.kind_names.items()}
                same = known.get(other.value, types.INSTANCE)
                different = ~same if other.value in known else types.ANY_KIND
                same |= types.INSTANCE if self.ask(classes.is_class_name, other.value) else 0
            else:
                continue
            return (
                (subject, same, different) if node.operator == "==" else (subject, different, same)
            )
        return None

    def _named_type_of(self, node: tree.Expression) -> tree.Expression | None:
        return self._argument_of(node, self.rules.type_name_function)

    def _argument_of(self, node: tree.Expression, builtin: str | None) -> tree.Expression | None:
        if type(node) is tree.Call and type(node.callee) is tree.Name and len(node.arguments) == 1:
            meaning = self.resolve(node.callee)
            if isinstance(meaning, Builtin) and meaning.name == builtin:
                return node.arguments[0]
        return None

    def _followed(self, subject: tree.Expression) -> Meaning | None:
        subject = tree.ungrouped(subject)
        meaning = self.resolve(subject) if type(subject) is tree.Name else None
        return meaning if isinstance(meaning, Meaning) else None

    def _narrowed(self, state: State, subject: tree.Expression, kinds: int) -> State:
        meaning = self._followed(subject)
        if state is None or meaning is None or meaning.key is None or not self.is_thorough:
            return state
        state[meaning.key] = narrowed = state.get(meaning.key, meaning.variable.type).only(kinds)
        return state if narrowed.kinds else None
