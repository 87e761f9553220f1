"""LOLCODE under the debugger."""

from collections.abc import Callable, Iterable, Mapping

from korak.debugging import changes
from korak.debugging.changes import Change
from korak.debugging.history import History
from korak.debugging.inspection import Inspection, Shape
from korak.languages.lolcode.library.tables import LIBRARIES
from korak.languages.lolcode.runtime import slots, values
from korak.languages.lolcode.runtime.values import Bukkit, Slot, Value, as_key
from korak.languages.lolcode.syntax.words import KEYWORDS
from korak.languages.lolcode.syntax.yarns import NAME_PATTERN
from korak.library import Table
from korak.runtime.support import fill


def _assigned(owner: Value, key: Value, value: Value) -> Change | None:
    return changes.of_key(owner, as_key(key)) if type(owner) is Bukkit else None


def _filled(cell: Value, value: Value) -> Change | None:
    if type(cell) is Slot:
        return changes.of_key(cell.receiver, cell.key)
    return changes.of_attribute(cell, "value")


class LolcodeInspection(Inspection):
    receiver = "ME"

    def type_name(self, value: Value) -> str:
        return values.type_name(value)

    def shape(self, value: Value) -> Shape | None:
        if type(value) is not Bukkit:
            return None
        own, ancestor = dict(value), value.parent
        while ancestor is not None:
            own.update({key: each for key, each in ancestor.items() if key not in own})
            ancestor = ancestor.parent
        return Shape("BUKKIT {", "}", len(own), own.items(), ": ")

    def text(self, value: Value) -> str:
        return values.show(value)

    def member_path(self, owner: str, value: Value, key: str) -> str | None:
        is_name = NAME_PATTERN.fullmatch(key) and key not in KEYWORDS
        slot = key if is_name else f"SRS {values.show(key)}"
        return f"{owner}'Z {slot}"

    def tables(self) -> Iterable[Table]:
        return LIBRARIES.values()

    def helpers(self, history: History) -> Mapping[str, Callable[..., Value]]:
        return {
            "put_at": history.recorded(slots.put, _assigned),
            "add_member": history.recorded(slots.add_member, _assigned),
            "fill": history.recorded(fill, _filled),
        }


INSPECTION = LolcodeInspection
