"""Finds the functions that call themselves without end."""

from collections.abc import Sequence

from korak.analysis import faults, types
from korak.analysis.index.file import FileIndex
from korak.analysis.inference import likeness
from korak.analysis.inference.mistakes import purity
from korak.analysis.inference.walk import Walk
from korak.analysis.types import Type
from korak.library import Builtin, Effect
from korak.syntax import tree

_LEAVING = tree.Return, tree.Throw, tree.Jump
_PLAIN = tree.Evaluate, tree.Declare, tree.Return, tree.Print


def note_call(walk: Walk, node: tree.Call) -> None:
    """Keeps the call if it surely is one of the function that it stands in."""
    function, callee = walk.frame.function, node.callee
    own = function and function.identifier
    if not function or not own or len(node.arguments) != len(function.parameters):
        return
    unit, signature = walk.context.unit, walk.noted(callee).detail
    if type(signature) is not types.Signature or signature.name != own.name:
        return
    is_whole_unit = getattr(unit.item.node, "function", None) is function
    if type(callee) is tree.Name:
        is_own = callee.symbol is own.symbol if callee.symbol else is_whole_unit and not unit.role
    else:
        is_own = is_whole_unit and type(getattr(callee, "owner", None)) is tree.This
    if is_own and not walk.in_try:
        walk.frame.own_calls[node] = None


class Recursion:
    """The `walk` has been through the function."""

    def __init__(self, walk: Walk, function: tree.Function) -> None:
        self._walk = walk
        self._function = function
        self._calls = list(walk.frame.own_calls)

    def fault(self, arguments: Sequence[Type] | None) -> faults.Fault | None:
        if call := self._sure_call(self._function.body.statements):
            return faults.AlwaysRecurs(self._function.identifier or call, call)
        if call := next(filter(self._repeats, self._calls), None):
            return faults.RepeatsCall(call)
        return self._moves_away(arguments)

    def _sure_call(self, statements: Sequence[tree.Statement]) -> tree.Call | None:
        """One of the calls, if the statements cannot be got through or left without one."""
        for statement in statements:
            call = self._made_by(statement) if isinstance(statement, _PLAIN) else None
            if type(statement) is tree.If:
                bodies = (*(arm.body for arm in statement.arms), statement.otherwise)
                calls = [self._sure_call(each.statements if each else []) for each in bodies]
                call = self._made_by(statement.arms[0].condition)
                call = call or (calls[0] if all(calls) else None)
            if call or any(map(self._may_leave, tree.descendants(statement))):
                return call
        return None

    def _made_by(self, node: tree.Node) -> tree.Call | None:
        if isinstance(node, tree.Call) and node in self._calls:
            return node
        parts = node.children()
        if isinstance(node, tree.Logical | tree.Conditional):
            del parts[1:]
        is_later = isinstance(node, tree.Function)
        return None if is_later else next(filter(None, map(self._made_by, parts)), None)

    def _may_leave(self, node: tree.Node) -> bool:
        if type(node) is not tree.Call or node in self._calls:
            return isinstance(node, _LEAVING)
        callee = self._walk.noted(node.callee).detail
        if isinstance(callee, Builtin):
            return callee.effect is Effect.ENDS
        return self._walk.ask(FileIndex.may_end_in_calls)

    def _kept(self, call: tree.Call) -> list[bool]:
        """For each parameter, whether the call passes it on unchanged."""
        symbols = (each.identifier.symbol for each in self._function.parameters)
        return [
            bool(symbol and not symbol.assigned and getattr(given, "symbol", None) is symbol)
            for symbol, given in zip(symbols, call.arguments, strict=True)
        ]

    def _repeats(self, call: tree.Call) -> bool:
        if not call.arguments or not all(self._kept(call)):
            return False
        acting = purity.acting_parts(self._walk, self._function)
        is_first = call is min(self._calls, key=lambda each: each.end)
        loops = (each for each in tree.descendants(self._function) if isinstance(each, tree.Loop))
        if is_first and not any(each.start < call.start < each.end for each in loops):
            # The call never comes back, so only what runs before it counts.
            acting = [each for each in acting if each.end <= call.start or each is self._function]
        return all(each in self._calls or self._changes_nothing(each) for each in acting)

    def _changes_nothing(self, node: tree.Node) -> bool:
        callee = self._walk.noted(node.callee).detail if type(node) is tree.Call else None
        if not isinstance(callee, Builtin):
            return type(node) is tree.Print
        return callee.effect is Effect.PURE or callee.name in self._walk.semantics.printers

    def _base_case(self) -> tuple[tree.Expression, bool] | None:
        """The one test that decides whether it calls itself, and whether it stops if that holds."""
        statements = self._function.body.statements
        for position, statement in enumerate(statements, 1):
            if type(statement) is tree.If and not statement.arms[0].negated:
                first, *others = statement.arms
                otherwise = statement.otherwise.statements if statement.otherwise else []
                ways = [
                    self._sure_call([*each, *statements[position:]])
                    for each in (first.body.statements, otherwise)
                ]
                if not others and any(ways) and not all(ways):
                    before = statements[position - 2] if position > 1 else None
                    return likeness.meant_by(first.condition, before), not ways[0]
            if any(map(self._may_leave, tree.descendants(statement))):
                break
        return None

    def _moves_away(self, arguments: Sequence[Type] | None) -> faults.Fault | None:
        base_case = self._base_case()
        if base_case is None:
            return None
        test, stops_if_true = base_case
        found = likeness.comparison(self._walk.semantics, test)
        found = found if stops_if_true else likeness.negated(found)
        symbols = [each.identifier.symbol for each in self._function.parameters]
        for counter, sign, bound in likeness.either_way(found):
            symbol = getattr(counter, "symbol", None)
            if not symbol or symbol not in symbols or symbol.assigned or not self._stays(bound):
                continue
            number = symbols.index(symbol)
            moves = [each.arguments[number] for each in self._calls]
            steps = [self._step(each, counter) for each in moves]
            first = arguments[number] if arguments else None
            if 0 not in steps and all(_leads_away(sign, bound, first, each) for each in steps):
                assert isinstance(moves[0], tree.Binary)
                return faults.RecursAway(self._calls[0], moves[0], test)
        return None

    def _stays(self, bound: tree.Expression) -> bool:
        """A literal, or a parameter that every call passes on."""
        symbols = [each.identifier.symbol for each in self._function.parameters]
        if type(bound) is tree.Name and bound.symbol in symbols:
            return all(self._kept(each)[symbols.index(bound.symbol)] for each in self._calls)
        return isinstance(likeness.written_value(bound), int | float)

    def _step(self, argument: tree.Expression, counter: tree.Expression) -> float:
        """Zero if it is not known."""
        if type(argument) is not tree.Binary or not likeness.is_same(argument.left, counter):
            return 0
        amount = likeness.written_value(argument.right)
        direction = {"+": 1, "-": -1}.get(self._walk.semantics.sign_of(argument.operator), 0)
        return direction * amount if isinstance(amount, int | float) else 0


def _leads_away(sign: str, bound: tree.Expression, first: Type | None, step: float) -> bool:
    """The recursion stops when the counter stands in this `sign` to the bound."""
    if sign in likeness.ORDERINGS:
        return (step > 0) == (sign in ("<", "<="))
    # Counting up to 0 or 1 is a mistake, unless the call is known to start from below.
    last = likeness.written_value(bound)
    if sign != "==" or first is None or last not in (0, 1) or step < 0:
        return False
    return not isinstance(first.constant, int | float) or first.constant > last
