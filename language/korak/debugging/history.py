"""What a run did, in order. The past is shown by undoing changes, so nothing is run again.

The entries are bare tuples, as a program makes millions:

| entry    | form                                 |
| -------- | ------------------------------------ |
| a step   | `(number of its site, scope, call)`  |
| a return | the call: `(caller's step, depth)`   |
| a change | see `changes`                        |

A step is about to run. Steps and returns are the *points* at which one can stand.
"""

from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from korak.debugging import changes
from korak.debugging.changes import ABSENT, Change
from korak.debugging.sizes import SHORT_TEXT, WEIGHTLESS, new_bytes
from korak.runtime.support import Box

MOST_ENTRIES = 250_000
MOST_BYTES = 100 * 2**20

Step = tuple[int, Any, Any]
Point = tuple[Any, ...]
# Takes the arguments of an operation that is about to run, and describes what it will change.
Describe = Callable[..., Change | None]

# The caller of the main file.
OUTSIDE: Step = (0, None, (None, 0))


def is_return(point: Point) -> bool:
    return len(point) == 2


def step_of(point: Point) -> Step:
    """After a return, one stands in the caller's step again."""
    step: Step = point[0] if is_return(point) else point
    return step


def depth_of(point: Point) -> int:
    depth: int = step_of(point)[2][1]
    return depth


def _is_point(entry: tuple[Any, ...]) -> bool:
    return len(entry) == 2 or type(entry[0]) is int


def _marker() -> Change:
    """A change of nothing, which can be found again by its holder."""
    return changes.of_attribute(Box(), "value")


class History:
    def __init__(self) -> None:
        # When the values get too large, all that came before `_halfway` is forgotten.
        self._start = self._halfway = _marker()
        self._past: deque[Any] = deque([self._start], MOST_ENTRIES)
        self._undone: list[Any] = []
        self.log: Callable[[Any], None] = self._past.append
        self.is_rehearsal = False
        self._copied_maps: set[int] = set()
        # The size of the values that were stored since `_halfway`, and their ids.
        self._bytes = 0
        self._weighed: set[int] = set()

    # Recording

    def write(self, holder: Any, key: Any, value: Any) -> Any:
        """Assigns a variable or an element that exists."""
        self.log((holder, key, holder[key]))
        holder[key] = value
        if type(value) not in WEIGHTLESS:
            self.weigh(value)
        return value

    def set_key(self, holder: dict[Any, Any], key: Any, value: Any) -> None:
        self.log((holder, key, holder.get(key, ABSENT)))
        holder[key] = value
        if type(value) not in WEIGHTLESS:
            self.weigh(value)

    def fill(self, box: Any, value: Any) -> Any:
        self.log(changes.of_attribute(box, "value"))
        box.value = value
        self.weigh(value)
        return value

    def recorded(self, operation: Callable[..., Any], describe: Describe) -> Callable[..., Any]:
        """The operation, made to note what it changes."""

        def record(*arguments: Any) -> Any:
            change = describe(*arguments)
            if change is None:
                return operation(*arguments)
            if self.is_rehearsal and isinstance(change[0], dict):
                self._keep_order(change[0])
            try:
                return operation(*arguments)
            finally:
                # Noted afterwards, as the steps of a callback come before the change.
                self.log(change)
                for value in (change[2], *arguments[1:]):
                    if type(value) not in WEIGHTLESS:
                        self.weigh(value)

        return record

    def _keep_order(self, keys: dict[Any, Any]) -> None:
        """A rehearsal must leave even the order of a large map's keys as it was."""
        if id(keys) not in self._copied_maps:
            self._copied_maps.add(id(keys))
            self.log(changes.of_all(keys))

    def weigh(self, value: Any) -> None:
        """The history keeps old values alive, so it gets shorter while they are large."""
        if id(value) in self._weighed or (type(value) is str and len(value) < SHORT_TEXT):
            return
        if len(self._weighed) > MOST_ENTRIES:
            self._weighed.clear()
        self._bytes += new_bytes(value, self._weighed)
        if self._bytes > MOST_BYTES // 2 and not self.is_rehearsal:
            self._forget_older_half()
            # Else one huge value that is passed around would empty the history each time.
            self._weighed = {id(value)}

    def _forget_older_half(self) -> None:
        marked = self._halfway[0]
        if any(entry[0] is marked for entry in self._past):
            while self._past[0][0] is not marked:
                self._past.popleft()
        self._halfway, self._bytes = _marker(), 0
        self._past.append(self._halfway)

    @contextmanager
    def rehearsal(self) -> Iterator[None]:
        """Whatever is changed meanwhile is undone at the end, and leaves no entry."""
        entries: list[Any] = []
        self.log, self.is_rehearsal, size = entries.append, True, self._bytes
        weighed, self._weighed = self._weighed, set()
        self._copied_maps.clear()
        try:
            yield
        finally:
            self.log, self.is_rehearsal, self._bytes = self._past.append, False, size
            self._weighed = weighed
            for entry in reversed(entries):
                if not _is_point(entry):
                    changes.revert(entry)

    # Moving. The latest entry must be a point.

    @property
    def point(self) -> Point:
        point: Point = self._past[-1]
        return point

    @property
    def is_at_present(self) -> bool:
        return not self._undone

    @property
    def is_whole(self) -> bool:
        return self._past[0][0] is self._start[0]

    def back(self) -> bool:
        """Goes to the point before. False if there is none."""
        past, undone = self._past, self._undone
        undone.append(past.pop())
        while past and not _is_point(past[-1]):
            undone.append(changes.revert(past.pop()))
        if past:
            return True
        self.forward()
        return False

    def forward(self) -> bool:
        """Goes to the next point. False at the present."""
        while self._undone:
            entry = self._undone.pop()
            if _is_point(entry):
                self._past.append(entry)
                return True
            self._past.append(changes.revert(entry))
        return False
