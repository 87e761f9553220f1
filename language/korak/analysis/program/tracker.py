"""The world as one run sees it: every question goes to the program, and is recorded."""

from collections.abc import Iterable, Sequence
from weakref import proxy

from korak.analysis import types
from korak.analysis.binding.symbols import Symbol
from korak.analysis.inference.context import Context
from korak.analysis.inference.frame import Frame
from korak.analysis.inference.world import Held, Invocation, Result, Slot, World
from korak.analysis.program.heap import Heap, Mark
from korak.analysis.program.questions import Program
from korak.analysis.program.runs import Code, Run
from korak.analysis.types import ARRAY, NEVER, REFERENCE_KINDS, UNKNOWN, Anchor, Site, Type
from korak.library import Builtin, Effect, Relay
from korak.syntax import tree

_NEW_ARRAY = Relay.GIVES_COPY | Relay.GIVES_ARGUMENTS | Relay.GIVES_RESULTS


class Tracker(World):
    follows_calls = True

    def __init__(self, program: Program, context: Context, run: Run) -> None:
        self._program, self._heap = program, program.heap
        # Weak, as the context holds this, and both should be freed without the collector.
        self._context: Context = proxy(context)
        self._run = run
        self._code = run.call.code

    def _site(self, node: tree.Node, kinds: int, of: frozenset[str] | None = None) -> Site:
        return Site(kinds, self._code.path, self._code.unit, node, of)

    def made(self, node: tree.Node, value: Type, contents: Iterable[tuple[str, Type]] = ()) -> Type:
        slots: tuple[tuple[str | Slot, Type], ...]
        if value.kinds == ARRAY:
            site, value = self._site(node, ARRAY), Type(ARRAY)
            slots = ((Slot.ALL, types.join_all(held for _, held in contents)),)
        else:
            slots = fields = tuple(contents)
            site = self._site(node, value.kinds, frozenset(name for name, _ in fields))
            value = types.object_of([(name, UNKNOWN) for name, _ in fields])
        self._context.ask_of(self._heap, Heap.fill, site, slots)
        return value.made_at(site)

    def from_here(self, node: tree.Node, value: Type) -> Type:
        if type(node) is tree.Literal and value.detail is None:
            return value
        return value.made_at(self._site(node, value.kinds & types.TEXT or value.kinds))

    def closures(
        self, value: Type, nodes: Sequence[tree.Function], frame: Frame, in_try: bool
    ) -> Type:
        path, unit = self._code.path, self._code.unit
        codes = [Code(path, unit, each, frame.depth, frame.owner, in_try) for each in nodes]
        for code, node in zip(codes, nodes, strict=True):
            this = frame.this if frame.this and node.uses_this else NEVER
            self._context.ask_of(self._program, Program.make_closure, code, this)
        return Type(value.kinds, value.detail, frozenset(map(Code.site, codes)), types.FUNCTION)

    def member(self, owner: Type, name: str) -> Held | None:
        if not owner.sites:
            return None
        return self._context.ask_of(self._program, Program.member, owner, name)

    def element(self, owner: Type) -> Type:
        return self._context.ask_of(self._heap, Heap.element, owner)

    def may_be_stored(self, name: str) -> bool:
        return self._context.ask_of(self._program, Program.may_be_stored, name)

    def store(self, owner: Type, slot: str | Slot, value: Type) -> None:
        if owner.kinds:
            self._context.ask_of(self._heap, Heap.store, owner, slot or Slot.COMPUTED, value)

    def variable(self, symbol: Symbol) -> Type:
        return self._context.ask_of(self._heap, Heap.read, symbol.redeclares or symbol)

    def assign(self, variable: Symbol | Anchor, value: Type) -> None:
        if isinstance(variable, Symbol):
            if variable.name in self._code.unit.item.unparsed_names:
                value = types.join(self.lose(value), UNKNOWN)
            if not (variable.captured or variable.volatile or variable.early):
                return
        self._context.ask_of(self._heap, Heap.put, variable, value)

    def lose_variable(self, variable: Symbol | str, is_assigned: bool) -> None:
        if isinstance(variable, str):
            self._context.ask_of(self._program, Program.lose_top_level, variable, is_assigned)
            return
        self.escape(self.variable(variable))
        if is_assigned:
            self.assign(variable, UNKNOWN)

    def escape(self, *values: Type) -> None:
        for value in values:
            if value.sites and value.kinds & REFERENCE_KINDS:
                self._context.ask_of(self._heap, Heap.escape, value)

    def call(self, call: Invocation, may_take_fewer: bool = False) -> Result:
        if not call.callee.sites:
            return Result(returns=False)
        if call.receiver and self._context.semantics.scoping.open_scopes:
            # The function may reach the receiver's members by their bare names.
            self.escape(call.receiver)
        call = call._replace(
            is_meant_to_fail=call.is_meant_to_fail or self._run.call.is_meant_to_fail
        )
        return self._context.ask_of(self._program, Program.call, call, self._code, may_take_fewer)

    def method(self, of: Anchor, name: str, receiver: Type, value: Type) -> Type:
        return self._context.ask_of(self._program, Program.method, of, name, receiver)

    def call_builtin(self, call: Invocation, builtin: Builtin, result: Type) -> Type:
        relay, semantics = builtin.relay, self._context.semantics
        receiver = (call.receiver or NEVER).only(~types.NOTHING)
        is_method = any(
            semantics.builtin_member(receiver.only(kind), builtin.name) is builtin
            for kind in receiver.each_kind()
        )
        # A method that was taken as a value belongs to some other, unknown receiver.
        is_detached = not is_method and any(
            builtin.table in semantics.member_tables(Type(kind)) for kind in (ARRAY, types.OBJECT)
        )
        only_walks = builtin.name in (*semantics.printers, *semantics.element_methods)
        if not only_walks and not (relay and Relay.VISITS in relay):
            for each in (receiver, *call.arguments[: not is_method]):
                self.measure(each)
        if relay and not is_detached:
            return self._relay(
                call._replace(receiver=receiver if is_method else NEVER), relay, result
            )
        only_looks = builtin.effect in (Effect.PURE, Effect.OUTSIDE)
        if not only_looks or result.kinds & ~(types.PLAIN_KINDS | semantics.number_kinds):
            self.escape(receiver if is_method else NEVER, *call.arguments)
        return self._placed(call.node, result)

    def _placed(self, node: tree.Node, result: Type) -> Type:
        """An array whose elements the signature names is a new one."""
        if result.kinds == ARRAY and type(result.detail) is types.Elements:
            return self.made(node, result, [("", result.detail.element)])
        return result

    def _relay(self, call: Invocation, relay: Relay, result: Type) -> Type:
        receiver, arguments = call.receiver or NEVER, call.arguments
        if Relay.READS_INPUT in relay:
            return self.from_here(call.node, result)
        if Relay.STORES in relay:
            self.store(receiver, Slot.ALL, arguments[-1])
            self._context.ask_of(self._heap, Heap.mark_arrays, Mark.GROWS, receiver)
        if Relay.EXPECTS_FAILURE in relay:
            self._call_back(call._replace(is_meant_to_fail=True), ())
        needs_elements = relay & (
            Relay.GIVES_ELEMENT | Relay.GIVES_COPY | Relay.VISITS | Relay.COMPARES
        )
        element = self.element(receiver) if needs_elements else NEVER
        given = [element] if Relay.GIVES_COPY in relay else []
        if Relay.COMPARES in relay and arguments:
            self._call_back(call, (element, element))
        if Relay.VISITS in relay:
            returned = self._call_back(call, (element, Type(types.NUMBER), receiver))
            given += [returned] * (Relay.GIVES_RESULTS in relay)
        elif Relay.GIVES_COPY in relay:
            given += (self.element(each.only(ARRAY)) for each in arguments)
        if relay & _NEW_ARRAY:
            given += arguments if Relay.GIVES_ARGUMENTS in relay else ()
            return self.made(call.node, Type(ARRAY), (("", each) for each in given))
        if Relay.GIVES_ELEMENT in relay:
            return element
        return receiver if Relay.GIVES_RECEIVER in relay else self._placed(call.node, result)

    def _call_back(self, call: Invocation, arguments: tuple[Type, ...]) -> Type:
        callback = call.arguments[0]
        inner = call._replace(callee=callback, receiver=None, arguments=arguments)
        value = self.call(inner, may_take_fewer=True).value
        if callback.untracked & types.FUNCTION:
            value = types.join(value, self.lose(*arguments))
        return value

    def use_as_text(self, value: Type) -> None:
        self._run.text_uses |= value.sites

    def convert(self, value: Type) -> None:
        if value.kinds & types.TEXT:
            self._run.conversions |= value.sites

    def measure(self, array: Type) -> None:
        if array.tracked & ARRAY:
            self._context.ask_of(self._heap, Heap.mark_arrays, Mark.MEASURED, array)

    def most_elements(self, array: Type, unless_measured: bool) -> int | None:
        made = [each.node for each in array.sites if type(each.node) is tree.ArrayLiteral]
        if not made or len(made) < len(array.sites) or self.may_grow(array):
            return None
        is_measured = unless_measured and self._context.ask_of(
            self._heap, Heap.may_be_marked, Mark.MEASURED, array
        )
        return None if is_measured else max(len(each.elements) for each in made)

    def may_grow(self, array: Type) -> bool:
        return self._context.ask_of(self._heap, Heap.may_be_marked, Mark.GROWS, array)

    def skip(self, start: int, end: int) -> None:
        self._run.skipped.append((start, end))
