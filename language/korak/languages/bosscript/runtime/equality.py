"""When two values are equal. Callers try a model's own `jednako` first."""

from collections.abc import Hashable

from korak.languages.bosscript.runtime.values import NUMBER_TYPES, LibraryValue, Value
from korak.library import Native

_CONTAINERS = (list, dict)
_NAN_KEY = object()

# Hashing stops at a fixed depth, so that cycles end and equal cycles of any length agree.
_HASHED_DEPTH = 8


def equal(left: Value, right: Value) -> bool:
    """The `==` operator."""
    kind = type(left)
    if kind is str:
        return bool(left == right)
    if kind in NUMBER_TYPES:
        return type(right) in NUMBER_TYPES and left == right
    if left is None or right is None or kind is bool:
        return left is right
    return _match(left, right, nan_matches=False)


def same(left: Value, right: Value) -> bool:
    """What searches, sets, maps and assertions use: `==`, but NaN is the same as NaN."""
    return left is right or _match(left, right, nan_matches=True)


def same_key(value: Value) -> Hashable:
    """A key for a Python dict. Two keys are equal exactly when their values are the `same`."""
    return _ContainerKey(value) if isinstance(value, _CONTAINERS) else _simple_key(value)


def _match(left: Value, right: Value, *, nan_matches: bool) -> bool:
    pending = [(left, right)]
    # A pair met again is taken as equal: if it is not, its first visit finds the difference.
    visited: set[tuple[int, int]] = set()
    while pending:
        left, right = pending.pop()
        if not isinstance(left, _CONTAINERS):
            key = _simple_key(left)
            if key != _simple_key(right) or (key is _NAN_KEY and not nan_matches):
                return False
        elif (pair := (id(left), id(right))) not in visited:
            visited.add(pair)
            if isinstance(left, list):
                if not isinstance(right, list) or len(left) != len(right):
                    return False
                pending.extend(zip(left, right, strict=True))
            else:
                if not isinstance(right, dict) or left.keys() != right.keys():
                    return False
                pending.extend([(each, right[name]) for name, each in left.items()])
    return True


def _simple_key(value: Value) -> Hashable:
    """The key of a value, not looking into arrays and objects: they get their identity."""
    kind = type(value)
    itself: Hashable = value
    if kind in NUMBER_TYPES:
        return itself if value == value else _NAN_KEY
    if kind is bool:
        return (bool, value)
    if kind is Native:
        return (value.builtin, *[_receiver_key(each) for each in value.bound])
    if isinstance(value, _CONTAINERS):
        return (object, id(value))
    if isinstance(value, LibraryValue) and (content := value.content()) is not None:
        return (id(kind), content)
    # Python already treats the rest as we do, bound methods included.
    return itself


def _receiver_key(receiver: Value) -> Hashable:
    """By identity, except for texts, numbers and the like, which have none in Bosscript."""
    return (object, id(receiver)) if isinstance(receiver, LibraryValue) else _simple_key(receiver)


class _ContainerKey:
    __slots__ = ("value", "hash")

    def __init__(self, value: Value) -> None:
        self.value = value
        self.hash = _hash(value, _HASHED_DEPTH, {})

    def __hash__(self) -> int:
        return self.hash

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _ContainerKey) and same(self.value, other.value)


def _hash(value: Value, depth: int, known: dict[tuple[int, int], int]) -> int:
    if not isinstance(value, _CONTAINERS):
        return hash(_simple_key(value))
    if depth == 0:
        return len(value)
    place = (id(value), depth)
    if place not in known:
        if isinstance(value, list):
            known[place] = hash(tuple([_hash(each, depth - 1, known) for each in value]))
        else:
            pairs = [(name, _hash(each, depth - 1, known)) for name, each in value.items()]
            known[place] = hash(frozenset(pairs))
    return known[place]
