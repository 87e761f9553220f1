"""Ysharp under the debugger."""

from collections.abc import Callable, Iterable, Mapping
from typing import ClassVar

from korak.debugging import changes
from korak.debugging.changes import Change
from korak.debugging.history import Describe, History
from korak.debugging.inspection import Inspection, Shape, quoted
from korak.languages.ysharp.library import tables
from korak.languages.ysharp.runtime import calls, members, printing, values
from korak.languages.ysharp.runtime.values import Char, Holder, Instance, Value, key_of, key_value
from korak.library import Table


def _assigned(owner: Value, name: str, value: Value) -> Change | None:
    return changes.of_key(owner.fields, name) if isinstance(owner, Holder) else None


def _under(table: str, names: str, describe: Describe | None) -> Mapping[Value, Describe | None]:
    return {(table, name): describe for name in names.split()}


class YsharpInspection(Inspection):
    inner_tables = frozenset({"new", "string", "Array", "HashMap", "ArrayIterator", "Assert"})
    builtin_changes: ClassVar[Mapping[tuple[str, str], Describe | None]] = {
        **_under("Array", "add", lambda it, _: changes.of_end(it)),
        **_under("Array", "pop", lambda it: changes.of_end(it, 1)),
        **_under("Array", "unshift", lambda it, _: changes.of_start(it)),
        **_under("Array", "shift", lambda it: changes.of_start(it, 1)),
        **_under("Array", "set", lambda it, index, _: changes.of_element(it, index)),
        **_under("Array", "iter flat find reduce join toString", None),
        **_under("ArrayIterator", "getNext", lambda it: changes.of_attribute(it, "index")),
        **_under(
            "HashMap", "put putIfAbsent replace", lambda it, key, _: changes.of_key(it, key_of(key))
        ),
        **_under(
            "HashMap",
            "remove compute computeIfAbsent computeIfPresent merge",
            lambda it, key, *_: changes.of_removed_key(it, key_of(key)),
        ),
        **_under("HashMap", "clone keys values entries toString", None),
        **_under("new", "HashMap", None),
    }

    def type_name(self, value: Value) -> str:
        return values.type_name(value)

    def shape(self, value: Value) -> Shape | None:
        if type(value) is list:
            return Shape("[ ", " ]", len(value), value, separator=" , ")
        if type(value) is dict:
            pairs = ((key_value(key), each) for key, each in value.items())
            return Shape("{", "}", len(value), pairs, "=", keyed_by_values=True)
        if type(value) is Instance:
            return Shape(f"{value.of.name} {{", "}", len(value.fields), value.fields.items(), "=")
        return None

    def text(self, value: Value) -> str:
        if isinstance(value, str):
            return quoted(value, "'" if type(value) is Char else '"')
        return printing.text(value)

    def member_path(self, owner: str, value: Value, key: str) -> str | None:
        return f"{owner}.{key}" if type(value) is Instance else f"{owner}.get({key})"

    def helpers(self, history: History) -> Mapping[str, Callable[..., Value]]:
        return {"put": history.recorded(members.put, _assigned)}

    def tables(self) -> Iterable[Table]:
        return tables.GLOBALS, tables.CONSTRUCTORS, *tables.MEMBERS.values(), *tables.NAMED.values()

    def contents(self, receiver: Value, *arguments: Value) -> Change | None:
        return changes.of_all(receiver) if type(receiver) in (list, dict) else None

    def forget_implementations(self) -> None:
        calls.checked.cache_clear()


INSPECTION = YsharpInspection
