"""The type of each kind of expression, and what a condition tells about variables."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from korak import faults
from korak.analysis import classes, symbols, types
from korak.analysis.checks import for_bounds_type, names, type_faults
from korak.analysis.facts import Facts
from korak.analysis.inference.calls import Calls, object_type
from korak.analysis.inference.flow import Meaning, State
from korak.analysis.types import UNKNOWN, Type
from korak.library import Builtin
from korak.syntax import tree

Outcomes = tuple[State, State]


class Expressions(Calls):
    """Each kind of node is handled by the method `on_` and its name in lower case."""

    this: Type | None = None
    class_name = ""
    class_has_parent = False
    carry = UNKNOWN
    failed_operations = 0
    # The state when a condition holds and when it does not, if the last operator found them.
    _outcomes: tuple[tree.Node, Outcomes] | None = None

    def handler(self, node: tree.Node) -> Callable[..., Any]:
        kind = type(node)
        found = _HANDLERS.get(kind)
        if found is None:
            found = _HANDLERS[kind] = getattr(type(self), f"on_{kind.__name__.lower()}")
        return found

    def infer(self, node: tree.Expression, called: bool = False) -> Type:
        may_be_method = called and isinstance(node, tree.Member | tree.Index)
        handler = self.handler(node)
        value: Type = handler(self, node, True) if may_be_method else handler(self, node)
        if self.observer:
            self.observer.typed(node, value)
        return value

    def on_literal(self, node: tree.Literal) -> Type:
        return self.rules.literal(node.value)

    def on_missing(self, node: tree.Leaf) -> Type:
        return UNKNOWN

    on_foreign = on_missing

    def on_group(self, node: tree.Group) -> Type:
        return self.infer(node.inner)

    def on_chain(self, node: tree.Chain) -> Type:
        value = UNKNOWN
        for link in node.links:
            self.carry = value
            value = self.infer(link)
        return value

    def on_carry(self, node: tree.Carry) -> Type:
        return self.carry

    def on_name(self, node: tree.Name) -> Type:
        meaning = self.resolve(node)
        if isinstance(meaning, Builtin):
            return self.builtin_at(node, meaning)
        if meaning is None:
            names.undefined(self, node)
            return UNKNOWN
        if not self.is_thorough:
            symbol = meaning.symbol
            assigned = symbol.assigned if symbol else self.ask(Facts.is_assigned, node.name)
            kind = meaning.variable.kind
            is_open = assigned or meaning.variable.volatile
            varies = kind == symbols.PARAMETER or (is_open and kind != symbols.CONSTANT)
            return UNKNOWN if varies else self.value_of(meaning)
        value, expected = self.value_of(meaning), meaning.variable.expected
        if expected and value == UNKNOWN and self.state is not None:
            return types.join(types.without_contents(self.annotated(expected)), types.NO_VALUE)
        return value

    def on_this(self, node: tree.This) -> Type:
        if self.this is None:
            self.report("undefined-name", node, self.rules.no_this())
        return self.this if self.this and self.is_thorough else UNKNOWN

    def on_arrayliteral(self, node: tree.ArrayLiteral) -> Type:
        elements = [self.infer(each) for each in node.elements]
        self.last_array = node, elements
        if not self.is_thorough:
            return Type(types.ARRAY)
        return Type(types.ARRAY, types.Elements(types.as_content(types.join_all(elements))))

    def on_objectliteral(self, node: tree.ObjectLiteral) -> Type:
        fields = [(self.infer(each.key).constant, self.infer(each.value)) for each in node.entries]
        named = all(isinstance(key, str) for key, _ in fields)
        is_followed = named and self.rules.follows_flow
        return object_type(fields) if is_followed else Type(self.rules.object_kind)

    def on_member(self, node: tree.Member, called: bool = False) -> Type:
        return self.member(self.infer(node.owner), node.identifier.name, node.identifier, called)

    def on_index(self, node: tree.Index, called: bool = False) -> Type:
        owner, changes = self.infer(node.owner), self.changes
        index = self.infer(node.index)
        return self.element(node, self.since(changes, owner), index, called)

    def on_parentmember(self, node: tree.ParentMember) -> Type:
        kinship = self.own_class and self.ask(classes.kinship, self.own_class)
        if not kinship or not kinship.whole or self.ask(classes.may_have, node.through):
            return UNKNOWN
        found = self.ask(classes.member, kinship.lineage[1], node.identifier.name)
        signature = found and found.member.signature
        return Type(types.FUNCTION, signature) if signature else UNKNOWN

    def on_call(self, node: tree.Call) -> Type:
        return self.call(node, self.infer(node.callee, called=True))

    def on_parentcall(self, node: tree.ParentCall) -> Type:
        if not self.class_has_parent and self.class_name:
            self.report("invalid-model", node, self.rules.no_parent(name=self.class_name))
        lineage = self.ask(classes.kinship, self.own_class).lineage if self.own_class else ()
        self.call(
            node, Type(types.FUNCTION, types.Declared(lineage[1])) if lineage[1:] else UNKNOWN
        )
        return UNKNOWN

    # Operators

    def on_unary(self, node: tree.Unary) -> Type:
        if node.operator != "!":
            return self._unary(node, node.operator, node.operand, self.infer(node.operand))
        operand = self.infer(node.operand)
        holds, fails = self._split(node.operand, operand, self._found_outcomes(node.operand))
        fails = self._narrowed(fails, node.operand, self.rules.falsy_kinds)
        self._outcomes = node, (fails, self._narrowed(holds, node.operand, ~types.NOTHING))
        return self.rules.unary("!", operand) or UNKNOWN

    def _unary(self, node: tree.Node, operator: str, operand: tree.Expression, value: Type) -> Type:
        result = self.rules.unary(operator, value) if value.kinds else UNKNOWN
        if result is None:
            type_faults.operand(self, node, operator, operand, value)
        return result or UNKNOWN

    def on_binary(self, node: tree.Binary) -> Type:
        left = self.infer(node.left)
        return self._binary(node, node.operator, node.left, left, node.right)

    def _binary(
        self,
        node: tree.Node,
        operator: str,
        left_node: tree.Expression,
        left: Type,
        right_node: tree.Expression,
    ) -> Type:
        if operator in tree.SHORT_CIRCUITS:
            return self._either(left, right_node)
        right = self.infer(right_node)
        if not left.kinds or not right.kinds:
            return UNKNOWN
        if left.kinds & types.INSTANCE and self.ask(classes.may_overload):
            self.changes += 1
        result = self.rules.binary(operator, left, right)
        if result == UNKNOWN and self._overloads_nothing():
            result = self.rules.plain_binary(operator, left, right)
        if result is None or self._lacks_overload(operator, left):
            self.failed_operations += 1
            type_faults.operands(self, node, operator, (left_node, left), (right_node, right))
        return result or UNKNOWN

    def _overloads_nothing(self) -> bool:
        in_sight = self.is_closed and not self.ask(Facts.has_unresolved_imports)
        return in_sight and not self.ask(classes.may_overload)

    def _lacks_overload(self, operator: str, left: Type) -> bool:
        detail = left.detail
        if type(detail) is not types.Instance or operator in ("==", "!="):
            return False
        methods = (
            name for name, symbol in self.rules.operator_methods.items() if symbol == operator
        )
        return all(self.declared_member(detail, name) == (None, True) for name in methods)

    def on_logical(self, node: tree.Logical) -> Type:
        if node.operator == "?:":
            return self._fallback(node)
        if node.operator in ("and", "or"):
            return self._either(self.infer(node.left), node.right)
        holds, fails = self.condition(node.left)
        is_and = node.operator == "&&"
        decided, self.state = (fails, holds) if is_and else (holds, fails)
        muted, self.muted = self.muted, self.muted or self.state is None
        right_holds, right_fails = self.condition(node.right)
        self.muted = muted
        if is_and:
            holds, fails = right_holds, self.merged(decided, right_fails)
        else:
            holds, fails = self.merged(decided, right_holds), right_fails
        self.state = self.merged(None if holds is None else holds.copy(), fails)
        self._outcomes = node, (holds, fails)
        if (holds is None) != (fails is None):
            return types.constant(types.BOOLEAN, fails is None)
        return Type(types.BOOLEAN)

    def _either(self, left: Type, right_node: tree.Expression) -> Type:
        skipped = self.fork()
        right = self.infer(right_node)
        self.state = self.merged(skipped, self.state)
        return types.join(left, right)

    def on_conditional(self, node: tree.Conditional) -> Type:
        self.state, fails = self.condition(node.condition)
        then = self.infer(node.then)
        after, self.state = self.state, fails
        otherwise = self.infer(node.otherwise)
        self.state = self.merged(after, self.state)
        return types.join(then, otherwise)

    def on_range(self, node: tree.Range) -> Type:
        parts = [self.bound(each) if each else None for each in (node.first, node.last, node.step)]
        return self.rules.range_type(node, parts)

    def bound(self, node: tree.Expression) -> Type:
        value = self.infer(node)
        return value if for_bounds_type.check(self, node, value) else UNKNOWN

    def _fallback(self, node: tree.Logical) -> Type:
        left = self.infer(node.left)
        present = self.fork() if left.kinds != types.NOTHING else None
        is_needed = bool(left.kinds & types.NOTHING) or not self.rules.follows_flow
        muted, self.muted = self.muted, self.muted or not is_needed
        self.state = self.state if is_needed else None
        right = self.infer(node.right)
        self.muted, self.state = muted, self.merged(present, self.state)
        return types.join(left.only(~types.NOTHING), right) if left.kinds & types.NOTHING else left

    # Conditions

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

    # Assignment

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
        self, node: symbols.Write, source: tree.Expression, update: Callable[[Type], Type] | None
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
            self.report("assign-to-constant", target, faults.CONSTANT())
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
        self, write: symbols.Write, target: tree.Name, value: Type, source: tree.Expression
    ) -> Type:
        meaning = self.resolve(target)
        if not isinstance(meaning, Meaning) or symbols.refuses(
            self.rules.scoping, meaning.variable.kind, target, write
        ):
            names.unassignable(self, target, meaning)
            return value
        if meaning.variable.kind == symbols.COUNTER:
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


_HANDLERS: dict[type, Callable[..., Any]] = {}
