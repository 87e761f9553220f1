"""What the debugger asks of a language: how its values look, and what changes them."""

from collections.abc import Iterable, Mapping
from itertools import product
from typing import Any, ClassVar, NamedTuple

from korak.compiler.linker import load_lowering
from korak.compiler.lowering import Lowering
from korak.debugging.changes import Change
from korak.debugging.history import Describe, History
from korak.execution.prompt_style import quoted
from korak.language import Language
from korak.library import Builtin, Table
from korak.reporting.messages import Message

OUTSIDE_WORLD = Message(
    "{name} is not run here, as that could change what the program does",
    "{name} se ovdje ne izvršava, jer bi to moglo promijeniti tok programa",
)


class Refusal(BaseException):
    """Ends a watch that tries what cannot be undone. No handler of the user's sees it."""


class Shape(NamedTuple):
    """A value that holds others. Each part has a key, or none if `pairing` is None."""

    opening: str
    closing: str
    size: int
    parts: Iterable[Any]
    pairing: str | None = None
    separator: str = ", "
    # Whether the keys are values, and not names.
    keyed_by_values: bool = False


class Inspection:
    """A language's `runtime/inspection.py` holds its subclass as `INSPECTION`."""

    # The word for the value whose method is running.
    receiver: ClassVar[str] = "this"
    # The names of the tables whose built-ins never touch the outside world.
    inner_tables: ClassVar[frozenset[str]] = frozenset()
    # What built-ins change, by their tables and their names, each a list with spaces between.
    # One that is not listed may change all of its receiver's `contents`; None changes nothing.
    builtin_changes: ClassVar[Mapping[tuple[str, str], Describe | None]] = {}

    def __init__(self, language: Language) -> None:
        self.language = language
        self.listed_changes = {
            builtin: describe
            for (tables, names), describe in self.builtin_changes.items()
            for builtin in product(tables.split(), names.split())
        }

    def lowering(self) -> type[Lowering]:
        """The lowering that gets the probes."""
        return load_lowering(self.language).plain

    def type_name(self, value: Any) -> str:
        raise NotImplementedError

    def shape(self, value: Any) -> Shape | None:
        raise NotImplementedError

    def text(self, value: Any) -> str:
        """How a value without a shape is printed, with text in quotes."""
        raise NotImplementedError

    def member_path(self, owner: str, value: Any, key: str) -> str | None:
        """The expression for a part of the value `owner`, whose key is shown as `key`."""
        shape = self.shape(value)
        if shape and (shape.pairing is None or shape.keyed_by_values):
            return f"{owner}[{key}]"
        return f"{owner}.{key}" if key.isidentifier() else f"{owner}[{quoted(key)}]"

    def helpers(self, history: History) -> Mapping[str, object]:
        """Recording stand-ins for the run-time helpers that change values."""
        raise NotImplementedError

    def tables(self) -> Iterable[Table]:
        """All that hold a built-in which is not pure."""
        return ()

    def contents(self, receiver: Any, *arguments: Any) -> Change | None:
        """A change of everything in the receiver of a built-in."""
        return None

    def watch_may_call(self, builtin: Builtin) -> bool:
        return builtin.table.name in self.inner_tables

    def forget_implementations(self) -> None:
        """Clears whatever has cached a built-in's implementation."""


def load_inspection(language: Language) -> Inspection:
    inspection: Inspection = language.load("runtime.inspection")(language)
    return inspection
