"""Ysharp under the debugger."""

from collections.abc import Callable, Iterable, Mapping
from typing import ClassVar

from korak.debugging import changes
from korak.debugging.changes import Change
from korak.debugging.history import Describe, History
from korak.debugging.inspection import Inspection, Shape
from korak.execution.prompt_style import quoted
from korak.languages.ysharp.library import tables
from korak.languages.ysharp.runtime import calls, members, printing, values
from korak.languages.ysharp.runtime.values import (
    Char,
    Holder,
    Instance,
    StringBuilder,
    Value,
    key_of,
    key_value,
)
from korak.library import Builtin, Table
from korak.runtime.collections import Collection

_COLLECTIONS = " ".join(kind.__name__ for kind in values.COLLECTIONS)
_BOTH_ENDS = "ArrayDeque LinkedList"


def _assigned(owner: Value, name: str, value: Value) -> Change | None:
    return changes.of_key(owner.fields, name) if isinstance(owner, Holder) else None


def _at_key(owner: Value, key: Value, value: Value) -> Change:
    return changes.of_key(owner, key_of(key))


def _at_removed_key(owner: Value, key: Value, *rest: Value) -> Change:
    return changes.of_removed_key(owner, key_of(key))


class YsharpInspection(Inspection):
    inner_tables = frozenset({"new", "Assert", *(each.name for each in tables.MEMBERS.values())})
    builtin_changes: ClassVar[Mapping[tuple[str, str], Describe | None]] = {
        ("Array", "add"): lambda it, _: changes.of_end(it),
        ("Array", "pop"): lambda it: changes.of_end(it, 1),
        ("Array", "unshift"): lambda it, _: changes.of_start(it),
        ("Array", "shift"): lambda it: changes.of_start(it, 1),
        ("Array", "set"): lambda it, index, _: changes.of_element(it, index),
        ("Array", "iter flat find reduce join toString"): None,
        ("ArrayIterator", "getNext"): lambda it: changes.of_attribute(it, "index"),
        ("HashMap", "put putIfAbsent replace"): _at_key,
        ("HashMap", "remove compute computeIfAbsent computeIfPresent merge"): _at_removed_key,
        ("HashMap", "clone keys values entries toString"): None,
        ("HashTable", "put"): _at_key,
        ("new", "HashMap"): None,
        ("Set", "add"): lambda it, x: changes.of_key(it.items, key_of(x)),
        ("Set", "remove"): lambda it, x: changes.of_removed_key(it.items, key_of(x)),
        ("Stack", "push addAll"): lambda it, _: changes.of_end(it.items),
        ("Stack", "pop"): lambda it: changes.of_end(it.items, 1),
        ("Queue", "add"): lambda it, _: changes.of_end(it.items),
        ("Queue", "remove poll"): lambda it: changes.of_start(it.items, 1),
        (_BOTH_ENDS, "addFirst"): lambda it, _: changes.of_start(it.items),
        (_BOTH_ENDS, "addLast"): lambda it, _: changes.of_end(it.items),
        (_BOTH_ENDS, "removeFirst"): lambda it: changes.of_start(it.items, 1),
        (_BOTH_ENDS, "removeLast"): lambda it: changes.of_end(it.items, 1),
        (_COLLECTIONS, "toString"): None,
        ("StringBuilder", "append appendLine"): lambda it, *_: changes.of_end(it.characters),
    }

    def type_name(self, value: Value) -> str:
        return values.type_name(value)

    def shape(self, value: Value) -> Shape | None:
        if type(value) is list:
            return Shape("[ ", " ]", len(value), value, separator=" , ")
        if isinstance(value, Collection):
            return Shape(f"{values.type_name(value)} [", "]", value.size(), value.elements())
        if isinstance(value, dict):
            pairs = ((key_value(key), each) for key, each in value.items())
            return Shape("{", "}", len(value), pairs, "=", keyed_by_values=True)
        if type(value) is Instance:
            return Shape(f"{value.of.name} {{", "}", len(value.fields), value.fields.items(), "=")
        return None

    def text(self, value: Value) -> str:
        if isinstance(value, str):
            return quoted(value, "'" if type(value) is Char else '"')
        if type(value) is StringBuilder:
            return f"StringBuilder {quoted(''.join(value.characters))}"
        return printing.text(value)

    def member_path(self, owner: str, value: Value, key: str) -> str | None:
        if isinstance(value, Collection):
            return None
        return f"{owner}.{key}" if type(value) is Instance else f"{owner}.get({key})"

    def helpers(self, history: History) -> Mapping[str, Callable[..., Value]]:
        return {"put": history.recorded(members.put, _assigned)}

    def tables(self) -> Iterable[Table]:
        return tables.GLOBALS, tables.CONSTRUCTORS, *tables.MEMBERS.values(), *tables.NAMED.values()

    def contents(self, receiver: Value, *arguments: Value) -> Change | None:
        if isinstance(receiver, Collection):
            return changes.of_all(receiver.items)
        if type(receiver) is StringBuilder:
            return changes.of_all(receiver.characters)
        return changes.of_all(receiver) if isinstance(receiver, list | dict) else None

    def watch_may_call(self, builtin: Builtin) -> bool:
        """Shuffling draws random numbers."""
        return super().watch_may_call(builtin) and builtin.name != "shuffle"

    def forget_implementations(self) -> None:
        calls.checked.cache_clear()


INSPECTION = YsharpInspection
