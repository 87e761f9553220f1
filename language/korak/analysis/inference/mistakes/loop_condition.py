"""Why a loop's condition stays true."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

from korak.analysis import faults, types
from korak.analysis.binding.bound import VariableKey, Write
from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.faults import Fault
from korak.analysis.index.file import FileIndex
from korak.analysis.inference import likeness
from korak.analysis.inference.calls import callee_type
from korak.analysis.inference.context import Meaning
from korak.analysis.inference.mistakes import purity
from korak.analysis.inference.walk import Walk
from korak.analysis.types import Type
from korak.library import Builtin, Effect
from korak.syntax import tree

# Whether the left side has to rise for the comparison to stop holding.
MUST_RISE = {"<": True, "<=": True, ">": False, ">=": False}
LARGEST_COUNTED, MOST_STEPS_TRIED = 2**31, 2000


class Activity(NamedTuple):
    """How little a loop does, besides assigning variables. Each of these implies the later ones."""

    # It calls none of the user's code, and changes no array or object.
    is_quiet: bool
    # At most it assigns elements, which leaves members and lengths as they are.
    keeps_members: bool
    # At most it assigns or adds elements.
    never_shrinks: bool


class LoopCondition:
    """The `walk` stands at the loop's entry. Assignments in a `skipped` branch are left out."""

    def __init__(
        self,
        walk: Walk,
        loop: tree.ConditionalLoop,
        activity: Activity,
        skipped: tree.Node | None = None,
    ) -> None:
        self.walk = walk
        self.loop = loop
        self.region = walk.context.unit.bound.regions[loop]
        self.is_quiet, self.keeps_members, self.never_shrinks = activity
        self._skipped = range(skipped.start, skipped.end) if skipped else ()

    def stays_true(self, node: tree.Expression) -> Fault | None:
        """Why the condition cannot turn false once it has held."""
        node = tree.ungrouped(node)
        if self.is_fixed(node):
            return self._unchanged(node)
        if isinstance(node, tree.Logical) and node.operator != "?:":
            sides = node.left, node.right
            reasons = [self.stays_true(side) for side in sides]
            if all(reasons):
                return reasons[0]
            sure = [each for each, side in zip(reasons, sides, strict=True) if self._holds(side)]
            return next(filter(None, sure), None) if node.operator in ("||", "or") else None
        ways = likeness.either_way(likeness.comparison(self.walk.semantics, node))
        found = (self._only_grows(*each) or self._never_arrives(*each) for each in ways)
        return next(filter(None, found), None) or self._is_set_again(node)

    def _holds(self, node: tree.Expression) -> bool:
        return bool(self.walk.semantics.truth(self.walk.peek(node)))

    def _writes(self, node: tree.Name) -> list[Write] | None:
        """The loop's assignments to a name; None if other code may assign it meanwhile."""
        meaning = self.walk.resolve(node)
        if isinstance(meaning, Builtin):
            return []
        if meaning is None or meaning.place is None:
            return None
        key = meaning.symbol or node.name
        is_safe = (
            (meaning.key is not None and not meaning.variable.volatile)
            or self.is_quiet
            or self._is_sole_writer(key)
        )
        writes = self.region.writes.get(key, ())
        return [each for each in writes if each.start not in self._skipped] if is_safe else None

    def _is_sole_writer(self, key: VariableKey) -> bool:
        """Whether the function around the loop assigns the variable, and no other one does."""
        unit = self.walk.context.unit
        writes = unit.bound.writes.get(key)
        if self.walk.frame.depth == 1 or not writes:
            return False
        functions = [
            each for each in tree.descendants(unit.item.node) if type(each) is tree.Function
        ]

        def function_around(node: tree.Node) -> tree.Function | None:
            around = (each for each in functions if each.start <= node.start < each.end)
            return max(around, key=lambda each: each.start, default=None)

        if set(map(function_around, writes)) - {None} != {self.walk.frame.function}:
            return False
        return not isinstance(key, str) or self.walk.ask(FileIndex.has_one_writer, key)

    def is_fixed(self, node: tree.Node, but: tree.Name | None = None) -> bool:
        """Whether it is the same in every pass, with the name `but` left aside."""
        walk = self.walk
        match node:
            case tree.Literal() | tree.This() | tree.Identifier():
                return True
            case tree.Name():
                return node is but or self._writes(node) == []
            case tree.Call():
                builtin = callee_type(walk.aside(walk.flow.state), node.callee).detail
                if not isinstance(builtin, Builtin) or builtin.effect is not Effect.PURE:
                    return False
                if not self.is_quiet and not all(map(self._is_immutable, node.arguments)):
                    return False
            case tree.Member() if self.keeps_members and self._ignores_elements(node):
                pass
            case tree.Member() | tree.Index():
                if not self.is_quiet and walk.peek(node.owner).kinds != types.TEXT:
                    return False
            case tree.Binary() if not isinstance(node, tree.Logical):
                may_call = purity.may_call(walk, node.operator, walk.peek(node.left))
                if may_call or (not self.is_quiet and self._reads_contents(node)):
                    return False
            case tree.Group() | tree.Unary() | tree.Logical() | tree.Entry():
                pass
            case tree.ArrayLiteral() | tree.ObjectLiteral() if node is self.loop.condition:
                pass
            case _:
                return False
        return all(self.is_fixed(each, but) for each in node.children())

    def _reads_contents(self, node: tree.Binary) -> bool:
        """`==` may compare arrays, and `+` may print one."""
        if self.walk.semantics.sign_of(node.operator) in ("==", "!="):
            return not any(map(self._is_immutable, (node.left, node.right)))
        return node.operator == "+" and not self._is_immutable(node.right)

    def _ignores_elements(self, node: tree.Member) -> bool:
        is_length = node.identifier.name in self.walk.semantics.length_members
        return is_length or not isinstance(self.walk.peek(node).detail, Builtin)

    def _is_immutable(self, node: tree.Expression) -> bool:
        plain = types.NOTHING | types.BOOLEAN | types.TEXT | self.walk.semantics.number_kinds
        return not self.walk.peek(node).kinds & ~plain

    def _unchanged(self, node: tree.Expression) -> Fault | None:
        variables = [
            each
            for each in tree.descendants(node)
            if isinstance(each, tree.Name)
            and isinstance(meaning := self.walk.resolve(each), Meaning)
            and (meaning.variable.kind is not SymbolKind.CONSTANT or not self._is_immutable(each))
        ]
        if not variables:
            # Written so on purpose, unless the body cannot do anything at all.
            is_idle = self._holds(node) and not self.region.calls
            return faults.NoWayOut(self.loop) if is_idle else None
        counter = variables[0]
        if type(node) is tree.Binary and node.operator in MUST_RISE and counter in node.children():
            start, must_rise = self.walk.peek(counter), MUST_RISE[node.operator]
            if start.kinds & self.walk.semantics.number_kinds:
                must_rise = must_rise == (counter is node.left)
                return faults.ConditionUnchanged(self.loop, variables, must_rise, start.constant)
        return faults.ConditionUnchanged(self.loop, variables)

    def _only_grows(
        self, length: tree.Expression, sign: str, bound: tree.Expression
    ) -> Fault | None:
        owner = likeness.measured(self.walk.semantics, length)
        if sign != ">" or type(owner) is not tree.Name or not self.never_shrinks:
            return None
        is_array = self.walk.peek(owner).kinds == types.ARRAY
        is_kept = is_array and self.is_fixed(owner) and self.is_fixed(bound)
        return faults.NeverShrinks(self.loop, owner) if is_kept else None

    def _is_set_again(self, node: tree.Expression) -> Fault | None:
        """Its one variable is only ever given constants for which it holds."""
        names = [each for each in tree.descendants(node) if isinstance(each, tree.Name)]
        moving = [each for each in names if not self.is_fixed(each)]
        writes = self._writes(moving[0]) if len(moving) == 1 else None
        if not writes or not self.is_fixed(node, but=moving[0]):
            return None
        for write in writes:
            if (
                not isinstance(write, tree.Assign)
                or write.operator
                or likeness.holds_any(write.value, (tree.Name, tree.This))
            ):
                return None
            after = self.walk.aside(self.walk.flow.state)
            if after.infer(write).constant is None or not after.semantics.truth(after.infer(node)):
                return None
        return faults.SetAgain(self.loop, moving[0], writes[0])

    def _never_arrives(
        self, counter: tree.Expression, sign: str, bound: tree.Expression
    ) -> Fault | None:
        if sign == "==" or not isinstance(counter, tree.Name) or not self.is_fixed(bound):
            return None
        writes = self._writes(counter) or []
        steps = [self._step_of(counter.name, write) for write in writes]
        start, end = self.walk.peek(counter), self.walk.peek(bound)
        may_call = purity.may_be_overloaded(self.walk, types.join(start, end))
        if not steps or None in steps or may_call:
            return None
        first, last = start.constant, end.constant
        are_numbers = not (start.kinds | end.kinds) & ~self.walk.semantics.number_kinds
        if sign != "!=":
            must_rise = MUST_RISE[sign]
        elif are_numbers and first is not None and last is not None:
            must_rise = first < last
        else:
            return None
        if not any(step > 0 if must_rise else step < 0 for step in steps):
            return faults.MovesAway(
                self.loop, counter, bound, writes, must_rise, first, last, steps[0]
            )
        if sign == "!=" and self._steps_over(start, end, steps):
            return faults.StepsOver(self.loop, counter, first, last, steps[0], must_rise)
        return None

    def _steps_over(self, start: Type, end: Type, steps: list[Any]) -> bool:
        numbers = start.constant, end.constant, *steps
        if not all(abs(each) < LARGEST_COUNTED for each in numbers):
            return False
        if all(each == int(each) for each in numbers):
            first, last, *whole = map(int, numbers)
            return (last - first) % math.gcd(*whole) != 0
        # Rounding decides whether fractions meet, so they are added up as a run would.
        semantics, (first, last, step, *others) = self.walk.semantics, numbers
        if others or (last - first) / step > MOST_STEPS_TRIED:
            return False
        while (last - first) * step > -step * step:
            differs = semantics.binary("!=", semantics.literal(first), end)
            if differs is None or differs.constant is not True:
                return False
            first += step
        return True

    def _step_of(self, name: str, write: Write) -> Any:
        """By how much an assignment moves the counter, if that is a known finite number."""
        if isinstance(write, tree.Step):
            return {"++": 1, "--": -1}.get(write.operator)
        operator, amount = write.operator, tree.ungrouped(write.value)
        if operator is None and type(amount) is tree.Binary:
            operator = self.walk.semantics.sign_of(amount.operator)
            counter, amount = _counter_first(amount, name)
            if not isinstance(counter, tree.Name) or counter.name != name:
                return None
            if counter.symbol is not getattr(write.target, "symbol", None):
                return None
        inner = (each.symbol for each in tree.descendants(amount) if isinstance(each, tree.Name))
        is_local = any(each and each.identifier.start > self.loop.start for each in inner)
        if operator not in ("+", "-") or is_local or not self.is_fixed(amount):
            return None
        value = self.walk.peek(amount)
        step = value.constant if value.kinds & self.walk.semantics.number_kinds else None
        if step is None or step - step != 0:  # Infinity and NaN.
            return None
        return step if operator == "+" else -step


def _counter_first(node: tree.Binary, name: str) -> tuple[tree.Expression, tree.Expression]:
    """The operands, with `1 + i` read as `i + 1`."""
    ends_in_counter = isinstance(node.right, tree.Name) and node.right.name == name
    is_turned = node.operator == "+" and ends_in_counter
    return (node.right, node.left) if is_turned else (node.left, node.right)
