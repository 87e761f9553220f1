"""Why a loop's condition stays true, and how to mend that."""

from __future__ import annotations

from typing import Any, NamedTuple

from korak.analysis import types
from korak.analysis.binding.bound import Region, Write
from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.checks.context import has_finding
from korak.analysis.checks.writers import is_sole_writer
from korak.analysis.index import classes
from korak.analysis.inference.flow import Flow, Meaning
from korak.analysis.rules import Advice
from korak.library import Builtin, Effect
from korak.reporting import headlines
from korak.reporting.diagnostics import Edit, Fix
from korak.reporting.messages import Message, Phrase
from korak.source.text import LINE_BREAK
from korak.syntax import messages as syntax
from korak.syntax import tree

UNCHANGED = Message(
    "nothing in the loop changes {names}, so the condition stays true",
    "ništa u petlji ne mijenja {names}, pa uslov ostaje ispunjen",
)
STAYS_AT = Message(
    "'{name}' is {first} and nothing in the loop changes it, so the condition stays true",
    "'{name}' je {first} i ništa ga u petlji ne mijenja, pa uslov ostaje ispunjen",
)
NO_WAY_OUT = Message(
    "the condition is always true, and nothing in the loop leaves it",
    "uslov je uvijek ispunjen, a ništa u petlji je ne prekida",
)
CHANGE_IT = Message(
    "change it inside the loop, for example with `{statement}`",
    "mijenjaj ga unutar petlje, na primjer sa `{statement}`",
)
MOVES_HERE = Message(
    "'{name}' moves the wrong way here", "'{name}' se ovdje mijenja u pogrešnom smjeru"
)
TURN_AROUND = Message(
    "move it the other way, or turn the comparison around",
    "mijenjaj ga u suprotnom smjeru ili okreni poređenje",
)

# Whether the left side has to rise for the comparison to stop holding.
MUST_RISE = {"<": True, "<=": True, ">": False, ">=": False}


class Reason(NamedTuple):
    label: Phrase
    advice: Advice | None = None
    because: tuple[tree.Node, Phrase] | None = None


def signed_step(flow: Flow, step: Any) -> str:
    return ("+" if step > 0 else "") + flow.rules.show_constant(step)


def _is_written_number(node: tree.Expression) -> bool:
    node = tree.ungrouped(node)
    node = node.operand if isinstance(node, tree.Unary) else node
    return isinstance(node, tree.Literal) and type(node.value) in (int, float)


def _counter_first(node: tree.Binary, name: str) -> tuple[tree.Expression, tree.Expression]:
    """The operands, with `1 + i` read as `i + 1`."""
    ends_in_counter = isinstance(node.right, tree.Name) and node.right.name == name
    is_turned = node.operator == "+" and ends_in_counter and _is_written_number(node.left)
    return (node.right, node.left) if is_turned else (node.left, node.right)


class LoopCondition:
    def __init__(
        self,
        flow: Flow,
        loop: tree.ConditionalLoop,
        region: Region,
        is_quiet: bool,
        keeps_members: bool,
    ) -> None:
        self.flow = flow
        self.loop = loop
        self.region = region
        self.is_quiet = is_quiet
        self.keeps_members = keeps_members

    def plainly_stays_true(self) -> Reason | None:
        """Only for a constant, or a counter compared with a number or a variable."""
        flow, test = self.flow, tree.ungrouped(self.loop.condition)
        if has_finding(flow, "undefined-name", self.loop.start, self.loop.end):
            return None
        if type(test) is tree.Binary and test.operator in MUST_RISE:
            sides = tree.ungrouped(test.left), tree.ungrouped(test.right)
            is_plain = all(map(self._is_plain_side, sides))
            may_hold = is_plain and flow.rules.truth(flow.peek(test)) is not False
            if may_hold and (
                reason := self.stays_true(tree.Binary(sides[0], test.operator, sides[1]))
            ):
                return reason
        has_function = any(isinstance(each, tree.Function) for each in tree.descendants(test))
        if self.region.calls or has_function:
            return None
        return Reason(NO_WAY_OUT()) if flow.rules.truth(flow.peek(test, thorough=False)) else None

    def _is_plain_side(self, node: tree.Expression) -> bool:
        if not isinstance(node, tree.Name):
            return _is_written_number(node)
        for write in self._writes(node) or ():
            amount = None if isinstance(write, tree.Step) else tree.ungrouped(write.value)
            if type(amount) is tree.Binary and not write.operator:
                amount = _counter_first(amount, node.name)[1]
            if amount and not _is_written_number(amount):
                return False
        return True

    def stays_true(self, node: tree.Expression) -> Reason | None:
        """Why the condition cannot turn false once it has held."""
        node = tree.ungrouped(node)
        if self._is_fixed(node):
            return self._unchanged(node)
        if isinstance(node, tree.Logical) and node.operator != "?:":
            sides = node.left, node.right
            reasons = [self.stays_true(side) for side in sides]
            if all(reasons):
                return reasons[0]
            holding = (self.flow.rules.truth(self.flow.peek(side)) for side in sides)
            sure = [reason for reason, holds in zip(reasons, holding, strict=True) if holds]
            return next(filter(None, sure), None) if node.operator == "||" else None
        if type(node) is tree.Binary and node.operator in (*MUST_RISE, "!="):
            return self._moves_away(node, True) or self._moves_away(node, False)
        return None

    def _writes(self, node: tree.Name) -> list[Write] | None:
        """The loop's assignments to a name; None if other code may assign it meanwhile."""
        meaning = self.flow.resolve(node)
        if isinstance(meaning, Builtin):
            return []
        if meaning is None or (meaning.variable.anchor is None and meaning.symbol is None):
            return None
        flow, key = self.flow, meaning.symbol or node.name
        is_out_of_reach = meaning.key is not None or self.is_quiet
        if not is_out_of_reach and flow.rules.follows_loop_counters:
            is_out_of_reach = is_sole_writer(flow, key, self.loop)
        return self.region.writes.get(key, []) if is_out_of_reach else None

    def _is_fixed(self, node: tree.Node) -> bool:
        match node:
            case tree.Literal() | tree.This() | tree.Identifier():
                return True
            case tree.Name():
                return self._writes(node) == []
            case tree.Call():
                callee = node.callee
                builtin = self.flow.peek(callee, called=True).detail
                if not isinstance(builtin, Builtin) or builtin.effect != Effect.PURE:
                    return False
                if not self.is_quiet and not all(map(self._is_immutable, node.arguments)):
                    return False
            case tree.Member() if self.keeps_members and self._ignores_elements(node):
                pass
            case tree.Member() | tree.Index():
                if not self.is_quiet and self.flow.peek(node.owner).kinds != types.TEXT:
                    return False
            case tree.Binary() if not isinstance(node, tree.Logical):
                if self._may_be_overloaded(node):
                    return False
                by_content = node.operator in ("==", "!=") and not self.is_quiet
                if by_content and not any(map(self._is_immutable, (node.left, node.right))):
                    return False
                if (
                    node.operator == "+"
                    and not self.is_quiet
                    and not self._is_immutable(node.right)
                ):
                    return False
            case tree.Group() | tree.Unary() | tree.Logical():
                pass
            case _:
                return False
        return all(map(self._is_fixed, node.children()))

    def _ignores_elements(self, node: tree.Member) -> bool:
        is_length = node.identifier.name in self.flow.rules.length_members
        return is_length or not isinstance(self.flow.peek(node).detail, Builtin)

    def _is_immutable(self, node: tree.Expression) -> bool:
        plain = types.NOTHING | types.BOOLEAN | types.NUMBER | types.TEXT
        return not self.flow.peek(node).kinds & ~plain

    def _may_be_overloaded(self, node: tree.Binary) -> bool:
        on_instance = self.flow.peek(node.left).kinds & types.INSTANCE
        return bool(on_instance) and self.flow.ask(classes.may_overload)

    def _unchanged(self, node: tree.Expression) -> Reason | None:
        flow = self.flow
        variables = [
            each
            for each in tree.descendants(node)
            if isinstance(each, tree.Name)
            and isinstance(meaning := flow.resolve(each), Meaning)
            and (meaning.variable.kind != SymbolKind.CONSTANT or not self._is_immutable(each))
        ]
        if not variables:
            # Written so on purpose, unless the body cannot do anything at all.
            holds = flow.rules.truth(flow.peek(node))
            return Reason(NO_WAY_OUT()) if holds and not self.region.calls else None
        label = UNCHANGED(names=", ".join(dict.fromkeys(f"'{each.name}'" for each in variables)))
        counter = variables[0]
        if type(node) is not tree.Binary or node.operator not in MUST_RISE:
            return Reason(label)
        if counter is not node.left and counter is not node.right:
            return Reason(label)
        if (first := flow.peek(counter).constant) is not None:
            label = STAYS_AT(name=counter.name, first=flow.rules.show_constant(first))
        rising = MUST_RISE[node.operator] == (counter is node.left)
        return Reason(label, self._add_step(flow.rules.increment(counter.name, rising)))

    def _add_step(self, statement: str) -> Advice:
        body, flow = self.loop.body, self.flow
        opener, closer = flow.rules.block_signs
        last = (
            body.statements[-1]
            if body.statements
            else tree.TextRange(body.start, body.start + len(opener))
        )
        gap = flow.source(tree.TextRange(body.start, last.start))
        line_break = LINE_BREAK.search(gap)
        line = LINE_BREAK.split(gap)[-1]
        space = line_break[0] + line[: len(line) - len(line.lstrip())] if line_break else " "
        edits = [Edit(last.end, last.end, space + statement)]
        if not body.braced:
            header_end = self.loop.header[1]
            edits = [
                Edit(header_end, body.start, f" {opener} "),
                Edit(body.end, body.end, f" {statement} {closer}"),
            ]
        return Advice(CHANGE_IT(statement=statement), [Fix(syntax.ADD(text=statement), *edits)])

    def _moves_away(self, node: tree.Binary, counter_is_left: bool) -> Reason | None:
        flow = self.flow
        counter, bound = (node.left, node.right) if counter_is_left else (node.right, node.left)
        if not isinstance(counter, tree.Name) or not self._is_fixed(bound):
            return None
        writes = self._writes(counter) or []
        steps = [self._step_of(counter.name, write) for write in writes]
        if not steps or None in steps or self._may_be_overloaded(node):
            return None
        first, last = flow.peek(counter).constant, flow.peek(bound).constant
        are_numbers = all(flow.peek(each).kinds == types.NUMBER for each in (counter, bound))
        if node.operator != "!=":
            must_rise = MUST_RISE[node.operator] == counter_is_left
        elif are_numbers and first is not None and last is not None:
            must_rise = first < last
        else:
            return None
        if any(step > 0 if must_rise else step < 0 for step in steps):
            return None
        label = (headlines.NEVER_UP if must_rise else headlines.NEVER_DOWN)(
            first=f"'{counter.name}'" if first is None else flow.rules.show_constant(first),
            last=flow.source(bound) if last is None else flow.rules.show_constant(last),
            step=signed_step(flow, steps[0]),
        )
        advice = Advice(TURN_AROUND(), self._turning(writes, counter.name, must_rise))
        return Reason(label, advice, (writes[0], MOVES_HERE(name=counter.name)))

    def _turning(self, writes: list[Write], name: str, rising: bool) -> list[Fix]:
        if len(writes) != 1 or not isinstance(writes[0], tree.Step):
            return []
        step = self.flow.rules.increment(name, rising).removesuffix(";")
        return [Fix(syntax.REPLACE(text=step), Edit(writes[0].start, writes[0].end, step))]

    def _step_of(self, name: str, write: Write) -> Any:
        """By how much an assignment moves the counter, if that is a known finite number."""
        if isinstance(write, tree.Step):
            return 1 if write.operator == "++" else -1
        operator, amount = write.operator, tree.ungrouped(write.value)
        if operator is None and type(amount) is tree.Binary:
            operator = amount.operator
            counter, amount = _counter_first(amount, name)
            if not isinstance(counter, tree.Name) or counter.name != name:
                return None
            if counter.symbol is not getattr(write.target, "symbol", None):
                return None
        inner = (each.symbol for each in tree.descendants(amount) if isinstance(each, tree.Name))
        is_local = any(each and each.identifier.start > self.loop.start for each in inner)
        if operator not in ("+", "-") or is_local or not self._is_fixed(amount):
            return None
        value = self.flow.peek(amount)
        step = value.constant if value.kinds & self.flow.rules.number_kinds else None
        if step is None or step - step != 0:
            return None
        return step if operator == "+" else -step
