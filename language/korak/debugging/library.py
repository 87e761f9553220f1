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
        for builtin in table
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
    implementation = builtin.implementation

    def guarded(*arguments: Any) -> Any:
        if history.is_rehearsal:
            raise Refusal(OUTSIDE_WORLD(name=f"`{builtin.name}`"))
        return implementation(*arguments)

    if not inspection.is_inner(builtin):
        return guarded
    only_visits = builtin.relay is not None and Relay.VISITS in builtin.relay
    usual = inspection.contents if builtin.effect in _CHANGING and not only_visits else None
    describe = inspection.builtin_changes.get((builtin.table.name, builtin.name), usual)
    return history.recorded(implementation, describe) if describe else implementation
