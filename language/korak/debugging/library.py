"""Makes the built-ins note what they change, and keeps a watch from the outside world.

The implementations themselves are replaced, since a built-in may also be called as a callback.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from korak.debugging.history import History
from korak.debugging.inspection import OUTSIDE_WORLD, Inspection, Refusal
from korak.library import Builtin, Effect, Relay

_CHANGING = (Effect.CHANGES, Effect.INSERTS)


@contextmanager
def recorded_library(inspection: Inspection, history: History) -> Iterator[None]:
    originals = {
        builtin: builtin.implementation
        for table in inspection.tables()
        for first in table
        for builtin in (first, *first.overloads)
        if builtin.effect in (Effect.OUTSIDE, *_CHANGING)
    }
    for builtin in originals:
        builtin.implementation = _stand_in(builtin, inspection, history)
    inspection.forget_implementations()
    try:
        yield
    finally:
        for builtin, implementation in originals.items():
            builtin.implementation = implementation
        inspection.forget_implementations()


def _stand_in(builtin: Builtin, inspection: Inspection, history: History) -> Callable[..., Any]:
    only_visits = builtin.relay is not None and Relay.VISITS in builtin.relay
    may_change = builtin.effect in _CHANGING and builtin.table.name in inspection.inner_tables
    usual = inspection.contents if may_change and not only_visits else None
    describe = inspection.listed_changes.get((builtin.table.name, builtin.name), usual)
    plain = builtin.implementation
    implementation = history.recorded(plain, describe) if describe else plain

    def guarded(*arguments: Any) -> Any:
        if history.is_rehearsal:
            raise Refusal(OUTSIDE_WORLD(name=f"`{builtin.name}`"))
        return implementation(*arguments)

    return implementation if inspection.watch_may_call(builtin) else guarded
