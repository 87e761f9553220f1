"""Slow under the debugger."""

from collections.abc import Callable, Iterable, Mapping
from copy import copy
from types import GeneratorType
from typing import ClassVar

from korak.debugging import changes
from korak.debugging.changes import Change
from korak.debugging.history import Describe, History
from korak.debugging.inspection import OUTSIDE_WORLD, Inspection, Refusal, Shape
from korak.languages.slow import library
from korak.languages.slow.runtime import containers, values
from korak.languages.slow.runtime.printing import show
from korak.languages.slow.runtime.values import Range, Value, blank, key_value
from korak.library import Builtin, Table
from korak.reporting.messages import Message

GENERATOR = Message("A generator", "Generator")


def _assigned(owner: Value, index: Value, value: Value) -> Change | None:
    if isinstance(owner, dict):
        return changes.of_key(owner, containers.key_of(index)) if type(owner) is dict else None
    return changes.of_element(owner, index) if isinstance(owner, list) else None


class SlowInspection(Inspection):
    inner_tables = frozenset(library.MEMBERS)
    builtin_changes: ClassVar[Mapping[tuple[str, str], Describe | None]] = {
        ("list", "append"): lambda it, _: changes.of_end(it),
        ("map", "set"): _assigned,
    }

    def type_name(self, value: Value) -> str:
        return "" if value is blank else values.type_name(value)

    def shape(self, value: Value) -> Shape | None:
        if isinstance(value, dict):
            pairs = ((key_value(key), each) for key, each in value.items())
            return Shape("{", "}", len(value), pairs, ": ", keyed_by_values=True)
        return Shape("[", "]", len(value), value) if isinstance(value, list) else None

    def text(self, value: Value) -> str:
        return "—" if value is blank else show(value)

    def helpers(self, history: History) -> Mapping[str, Callable[..., Value]]:
        put_at = history.recorded(containers.put_at, _assigned)

        def assign_at(value: Value, owner: Value, index: Value) -> Value:
            put_at(owner, index, value)
            return owner

        def keep_unused(source: Value) -> None:
            """Walking uses up a range or a generator, which a watch must not do."""
            if type(source) is GeneratorType:
                raise Refusal(OUTSIDE_WORLD(name=GENERATOR()))
            if type(source) is Range:
                history.log(changes.of_attribute(source, "rest"))
                source.rest = copy(source.rest)

        def items(source: Value) -> Iterable[Value]:
            if history.is_rehearsal:
                keep_unused(source)
            return containers.items(source)

        def get_at(owner: Value, index: Value) -> Value:
            if history.is_rehearsal:
                keep_unused(index)
            return containers.get_at(owner, index)

        return {"put_at": put_at, "assign_at": assign_at, "items": items, "get_at": get_at}

    def tables(self) -> Iterable[Table]:
        return library.GLOBALS, library.FS, *library.MEMBERS.values()

    def contents(self, receiver: Value, *arguments: Value) -> Change | None:
        return changes.of_all(receiver)

    def watch_may_call(self, builtin: Builtin) -> bool:
        return super().watch_may_call(builtin) or builtin is library.GLOBALS.get("range")


INSPECTION = SlowInspection
