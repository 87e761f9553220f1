"""The type of each kind of expression."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from korak.analysis import types
from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.checks import for_bounds_type, names, type_faults
from korak.analysis.facts import Facts
from korak.analysis.index import classes
from korak.analysis.inference.calls import object_type
from korak.analysis.inference.conditions import Conditions
from korak.analysis.types import UNKNOWN, Type
from korak.library import Builtin
from korak.syntax import tree


class Expressions(Conditions):
    """Each kind of node is handled by the method `on_` and its name in lower case."""

    this: Type | None = None
    class_name = ""
    class_has_parent = False
    carry = UNKNOWN
    failed_operations = 0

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
            varies = kind == SymbolKind.PARAMETER or (is_open and kind != SymbolKind.CONSTANT)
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


_HANDLERS: dict[type, Callable[..., Any]] = {}
