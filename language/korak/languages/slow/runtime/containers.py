"""Ranges, walking, indexing and slicing."""

from collections.abc import Iterable, Iterator
from types import GeneratorType, NoneType

from korak.languages.slow.runtime import messages as own
from korak.languages.slow.runtime.operators import FITTING, ONE, common_type
from korak.languages.slow.runtime.printing import quote
from korak.languages.slow.runtime.values import (
    NUMERIC,
    FrozenList,
    FrozenMap,
    Range,
    UInt,
    Value,
    key_value,
    type_name,
)
from korak.reporting import headlines
from korak.reporting.messages import Phrase
from korak.runtime.errors import ProgramError
from korak.runtime.support import unset

_INDEXES = (int, UInt, bool)
_PLAIN_KEYS = (str, int, bytes, NoneType)


def make_range(start: Value, stop: Value, step: Value) -> Range:
    """A bound or step that is left out is `unset`."""
    written = [number for number in (start, stop, step) if number is not unset]
    for number in written:
        if type(number) not in NUMERIC:
            label = headlines.FOUND(found=type_name(number))
            raise ProgramError(own.BOUNDS(), "for-bounds-type", label=label)
    kind = common_type(*map(type, written))
    fit = FITTING[kind]
    step = fit(ONE if step is unset else step)
    start = fit(start) if start is not unset else None if step < 0 else fit(0)
    stop = fit(stop) if stop is not unset else fit(0) if step < 0 else None
    return Range(start, stop, step, kind)


def items(source: Value) -> Iterable[Value]:
    kind = type(source)
    if kind is Range:
        if source.rest is None:
            raise ProgramError(own.OPEN_RANGE(), help=own.CLOSE_RANGE(), error_class="ValueError")
        rest: Iterator[Value] = source.rest
        return map(UInt, rest) if source.kind is UInt else rest
    if isinstance(source, (list, str)):
        return source
    if kind is GeneratorType:
        return _resumed(source)
    if kind is bytes:
        return (byte.to_bytes() for byte in source)
    if isinstance(source, dict):
        return list(map(key_value, source))
    raise ProgramError(headlines.NOT_ITERABLE(found=type_name(source)), "not-iterable")


def _resumed(generator: Value) -> Iterator[Value]:
    """Unlike `yield from`, this does not close the generator when a loop is left."""
    while not generator.gi_running:
        item = next(generator, unset)
        if item is unset:
            return
        yield item
    raise ProgramError(own.ALREADY_RUNNING())


def key_of(value: Value) -> Value:
    kind = type(value)
    if kind in _PLAIN_KEYS:
        return value
    if kind in NUMERIC:
        return kind, value
    raise ProgramError(own.BAD_KEY(found=type_name(value)), error_class="TypeError")


def changeable(container: Value) -> Value:
    if type(container) in (FrozenList, FrozenMap):
        raise ProgramError(own.IMMUTABLE(type=type_name(container)), error_class="ValueError")
    return container


def _index_error(message: Phrase) -> ProgramError:
    return ProgramError(message, error_class="IndexError")


def _position(owner: Value, index: Value) -> int:
    if type(index) not in _INDEXES or not isinstance(owner, (list, str, bytes)):
        raise _index_error(headlines.NOT_INDEXABLE(owner=type_name(owner), index=type_name(index)))
    if not -len(owner) <= index < len(owner):
        raise _index_error(headlines.OUT_OF_BOUNDS(index=int(index), length=len(owner)))
    return int(index)


def get_at(owner: Value, index: Value) -> Value:
    if type(owner) is list and type(index) in _INDEXES and 0 <= index < len(owner):
        return owner[index]
    if isinstance(owner, dict):
        found = owner.get(key_of(index), unset)
        if found is unset:
            raise _index_error(own.NO_KEY(key=quote(index)))
        return found
    if isinstance(owner, list) and type(index) in (Range, GeneratorType):
        return [owner[_position(owner, each)] for each in _slice_indexes(owner, index)]
    position = _position(owner, index)
    return owner[position].to_bytes() if type(owner) is bytes else owner[position]


def _slice_indexes(owner: list[Value], source: Value) -> Iterable[Value]:
    """Slicing does not consume the range."""
    if type(source) is not Range:
        return items(source)
    from copy import copy

    fit = FITTING[source.kind]
    start = fit(max(len(owner) - 1, 0)) if source.start is None else source.start
    stop = fit(len(owner)) if source.stop is None else source.stop
    if source.step == 0 and start != stop:
        _position(owner, start)
        raise ProgramError(own.ENDLESS_SLICE(), error_class="ValueError")
    closed = Range(start, stop, source.step, source.kind)
    closed.rest = copy(source.rest) or closed.rest
    return items(closed)


def put_at(owner: Value, index: Value, value: Value) -> Value:
    if type(owner) is list and type(index) in _INDEXES and 0 <= index < len(owner):
        owner[index] = value
    elif isinstance(owner, dict):
        changeable(owner)[key_of(index)] = value
    elif isinstance(owner, list):
        changeable(owner)[_position(owner, index)] = value
    else:
        raise _index_error(headlines.UNCHANGEABLE(owner=type_name(owner)))
    return value


def assign_at(value: Value, owner: Value, index: Value) -> Value:
    """`c[i] = v` evaluates `v` first, and gives `c`."""
    put_at(owner, index, value)
    return owner
