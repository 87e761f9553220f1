"""What an assignment or a step does to a variable, a member or an element."""

from __future__ import annotations

from collections.abc import Callable

from korak.analysis import types
from korak.analysis.binding.bound import Write, refuses
from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.checks import names, type_faults
from korak.analysis.inference.expressions import Expressions
from korak.analysis.inference.flow import Meaning
from korak.analysis.types import UNKNOWN, Type
from korak.reporting import headlines
from korak.syntax import tree


class Assignments(Expressions):
    def on_assign(self, node: tree.Assign) -> Type:
        operator = node.operator
        if operator is None:
            return self._write(node, node.value, None)
        return self._write(
            node, node, lambda old: self._binary(node, operator, node.target, old, node.value)
        )

    def on_step(self, node: tree.Step) -> Type:
        return self._write(
            node, node, lambda old: self._unary(node, node.operator, node.target, old)
        )

    def _write(
        self, node: Write, source: tree.Expression, update: Callable[[Type], Type] | None
    ) -> Type:
        target = node.target
        if isinstance(target, tree.Name):
            is_known, failed = self.resolve(target) is not None, self.failed_operations
            value = (
                update(self.infer(target) if is_known else UNKNOWN)
                if update
                else self.infer(source)
            )
            if self.open_loops and failed != self.failed_operations and _runs_whole(source):
                # No value arrives. An unknown one would hide the fault from the loop's next round.
                before = self.fork()
                self._assign(node, target, value, source)
                self.state = before
                return value
            return self._assign(node, target, value, source)
        if isinstance(target, tree.ComputedName):
            self.infer(target)
        if isinstance(target, tree.This):
            self.report("assign-to-constant", target, headlines.CONSTANT())
        self.changes += 1
        if isinstance(target, tree.Member):
            owner, name = self.infer(target.owner), target.identifier.name
            reports = len(self.outcome.findings)
            old = self.member(owner, name, target.identifier) if update else UNKNOWN
            failed = len(self.outcome.findings) > reports
            value = update(old) if update else self.infer(source)
            held = value if failed else self.store_member(target, owner, value, source)
            if target in self.unit.bound.own_stores:
                self.note_field(name, held)
            return value
        if isinstance(target, tree.Index):
            owner, index = self.infer(target.owner), self.infer(target.index)
            self.element_changes += index.kinds == types.NUMBER or owner.kinds == types.ARRAY
            if update:
                return update(self.element(target, owner, index))
            value = self.infer(source)
            self.store_element(target, owner, index)
            return self.rules.element_assignment(owner, value)
        return update(UNKNOWN) if update else self.infer(source)

    def note_field(self, name: str, value: Type) -> None:
        fields = self.outcome.fields
        held = types.as_content(value) if self.is_closed else types.without_contents(value)
        fields[name] = types.join(fields.get(name, types.NEVER), held if value.kinds else UNKNOWN)

    def _assign(
        self, write: Write, target: tree.Name, value: Type, source: tree.Expression
    ) -> Type:
        meaning = self.resolve(target)
        if not isinstance(meaning, Meaning) or refuses(
            self.rules.scoping, meaning.variable.kind, target, write
        ):
            names.unassignable(self, target, meaning)
            return value
        if meaning.variable.kind == SymbolKind.COUNTER:
            names.counter_assigned(self, target, meaning)
        expected = meaning.variable.expected
        because = meaning.place, type_faults.declared_as(target.name, expected)
        value = self.admit(source, value, expected, because, or_nothing=True)
        self.set(meaning.key, self.exposed(value))
        if self.observer:
            self.observer.typed(target, value)
        return value


def _runs_whole(node: tree.Expression) -> bool:
    return not any(
        isinstance(each, tree.Logical | tree.Function) for each in tree.descendants(node)
    )
