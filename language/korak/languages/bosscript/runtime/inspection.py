"""Bosscript under the debugger."""

from collections.abc import Iterator, Mapping
from typing import ClassVar

from korak.compiler.lowering import Lowering
from korak.debugging import changes
from korak.debugging.changes import Change
from korak.debugging.history import Describe, History
from korak.debugging.inspection import Inspection, Shape
from korak.execution.prompt_style import quoted
from korak.languages.bosscript import library
from korak.languages.bosscript.compiler.inlining import HELPERS, InliningLowering
from korak.languages.bosscript.library.byte_array import ByteArray
from korak.languages.bosscript.library.packages.structure_lists import Collection, Row, Set
from korak.languages.bosscript.library.packages.structure_map import Map, Pair
from korak.languages.bosscript.runtime import calls, members, values
from korak.languages.bosscript.runtime.equality import same_key
from korak.languages.bosscript.runtime.printing import show
from korak.languages.bosscript.runtime.values import MEMBER_PREFIX, Instance, LibraryValue, Value
from korak.library import Table

_QUEUES = "Red VezanaLista"
_COLLECTIONS = f"Mapa Skup Stog {_QUEUES}"


def _assigned(owner: Value, key: Value, *rest: Value) -> Change | None:
    if type(owner) is list:
        return changes.of_element(owner, key)
    if type(key) is not str:
        return None
    if isinstance(owner, Instance):
        return changes.of_key(vars(owner), MEMBER_PREFIX + key)
    return changes.of_key(owner, key) if isinstance(owner, dict) else None


class BosscriptInspection(Inspection):
    receiver = "@"
    inner_tables = frozenset(f"niz BajtNiz {_COLLECTIONS} strukture regex testovi".split())
    builtin_changes: ClassVar[Mapping[tuple[str, str], Describe | None]] = {
        ("niz", "dodaj"): lambda it, _: changes.of_end(it),
        ("niz", "izbaci"): lambda it: changes.of_end(it, 1),
        ("niz", "dodajNaPočetak"): lambda it, _: changes.of_start(it),
        ("niz", "izbaciPrvi"): lambda it: changes.of_start(it, 1),
        (f"Stog {_QUEUES}", "dodaj dodajSve"): lambda it, _: changes.of_end(it.items),
        ("Stog", "izbaci"): lambda it: changes.of_end(it.items, 1),
        (_QUEUES, "izbaciZadnji"): lambda it: changes.of_end(it.items, 1),
        (_QUEUES, "izbaci izbaciPrvi"): lambda it: changes.of_start(it.items, 1),
        ("Skup", "dodaj"): lambda it, x: changes.of_key(it.items, same_key(x)),
        ("Skup", "izbaci"): lambda it, x: changes.of_removed_key(it.items, same_key(x)),
        ("Mapa", "postavi postaviAkoNePostoji"): lambda it, key, _: changes.of_key(
            it.entries, same_key(key)
        ),
        ("BajtNiz", "postavi"): lambda it, at, _: changes.of_element(it.data, at),
        (_COLLECTIONS, "zaSvaki primijeni"): None,
    }

    def lowering(self) -> type[Lowering]:
        return InliningLowering

    def type_name(self, value: Value) -> str:
        return value.members.name if isinstance(value, LibraryValue) else values.type_name(value)

    def shape(self, value: Value) -> Shape | None:
        if type(value) is list:
            return Shape("[", "]", len(value), value)
        if isinstance(value, Instance):
            fields = value.fields()
            return Shape(f"{value.model.name} {{", "}", len(fields), fields.items(), ": ")
        if isinstance(value, Row | Set):
            items = value.items.values() if isinstance(value, Set) else value.items
            return Shape(f"{value.members.name}[", "]", len(items), items)
        if isinstance(value, Map):
            entries = value.entries.values()
            return Shape("Mapa{", "}", len(entries), entries, ": ", keyed_by_values=True)
        keys = value.as_object() if isinstance(value, Pair) else value
        return Shape("{", "}", len(keys), keys.items(), ": ") if isinstance(keys, dict) else None

    def text(self, value: Value) -> str:
        return quoted(value) if type(value) is str else show(value)

    def member_path(self, owner: str, value: Value, key: str) -> str | None:
        if isinstance(value, Collection | Map):
            return None
        return owner + key if owner == "@" else super().member_path(owner, value, key)

    def helpers(self, history: History) -> Mapping[str, object]:
        put, put_at = (history.recorded(each, _assigned) for each in (members.put, members.put_at))
        set_key = history.set_key

        def quick_put(owner: Value, name: str, value: Value, inside: Value) -> Value:
            if type(owner) is dict:
                set_key(owner, name, value)
            else:
                put(owner, name, value, inside)
            return value

        return {"put": quick_put, "put_at": put_at, **HELPERS}

    def tables(self) -> Iterator[Table]:
        packages = map(library.package, library.PACKAGE_NAMES)
        kinds = map(library.members_named, library.KIND_NAMES)
        return filter(None, (library.GLOBALS, *library.MEMBERS.values(), *packages, *kinds))

    def contents(self, receiver: Value, *arguments: Value) -> Change | None:
        if isinstance(receiver, Collection):
            return changes.of_all(receiver.items)
        if isinstance(receiver, Map | ByteArray):
            return changes.of_all(receiver.entries if isinstance(receiver, Map) else receiver.data)
        return changes.of_all(receiver) if type(receiver) is list else None

    def forget_implementations(self) -> None:
        calls.native.cache_clear()


INSPECTION = BosscriptInspection
