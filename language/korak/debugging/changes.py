"""A change to a variable or a value, as `(holder, key, what was there)`, and how to undo it.

The functions that describe a change are called before it is made.
"""

from collections import deque
from collections.abc import Hashable
from typing import Any

Change = tuple[Any, Any, Any]
Row = list[Any] | deque[Any] | bytearray

ABSENT = object()
_ALL_KEYS = object()
# Only a copy keeps the order of a map's keys, and copying a large one at each removal is too slow.
_MOST_COPIED = 1000


def of_all(holder: Row | dict[Any, Any]) -> Change:
    if isinstance(holder, dict):
        return holder, _ALL_KEYS, dict.copy(holder)
    return holder, slice(0, None), list(holder)


def of_attribute(holder: object, name: str) -> Change:
    return holder, name, getattr(holder, name, ABSENT)


def of_key(holder: dict[Any, Any], key: Hashable) -> Change:
    return holder, key, holder.get(key, ABSENT)


def of_removed_key(holder: dict[Any, Any], key: Hashable) -> Change:
    is_copied = key in holder and len(holder) <= _MOST_COPIED
    return of_all(holder) if is_copied else of_key(holder, key)


def of_element(holder: list[Any] | bytearray, index: Any) -> Change | None:
    """None for an index that no language would accept."""
    try:
        return holder, int(index), holder[int(index)]
    except (IndexError, TypeError, ValueError, OverflowError):
        return None


def of_end(holder: Row, count: int = 0) -> Change:
    """For adding after the last element, or for removing that one if `count` is 1."""
    if count and holder:
        return holder, slice(len(holder) - 1, None), [holder[-1]]
    return holder, slice(len(holder), None), None


def of_start(holder: Row, count: int = 0) -> Change:
    """For adding before the first element, or for removing that one if `count` is 1."""
    old = [holder[0]] if count and holder else []
    # The slice ends where the untouched elements begin, so it is counted from the end.
    return holder, slice(0, len(old) - len(holder) or None), old


def revert(change: Change) -> Change:
    """Puts the old contents back. Reverting what it gives makes the change again."""
    holder, key, old = change
    if isinstance(holder, dict):
        return _revert_keys(holder, key, old)
    if type(key) is slice:
        (start, stop, _), old = key.indices(len(holder)), old or ()
        return holder, slice(start, start + len(old)), _splice(holder, start, stop, old)
    if type(key) is int:
        if not -len(holder) <= key < len(holder):
            return change
        now, holder[key] = holder[key], old
        return holder, key, now
    inverse = of_attribute(holder, key)
    if old is not ABSENT:
        setattr(holder, key, old)
    elif hasattr(holder, key):
        delattr(holder, key)
    return inverse


def _revert_keys(holder: dict[Any, Any], key: Any, old: Any) -> Change:
    inverse = of_all(holder) if key is _ALL_KEYS else of_key(holder, key)
    if key is _ALL_KEYS:
        holder.clear()
        holder.update(old)
    elif old is ABSENT:
        holder.pop(key, None)
    else:
        holder[key] = old
    return inverse


def _splice(holder: Row, start: int, stop: int, new: Any) -> Any:
    """Replaces a stretch, and gives what was there."""
    if not isinstance(holder, deque):
        removed, holder[start:stop] = holder[start:stop], new
        return removed
    holder.rotate(-start)
    taken = [holder.popleft() for _ in range(start, stop)]
    holder.extendleft(reversed(new))
    holder.rotate(start)
    return taken
