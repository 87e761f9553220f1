"""The values that `za svako` counts through. The checker and the runtime both ask here."""

import math
from collections.abc import Iterable, Iterator
from itertools import count, repeat

from korak.languages.bosscript.runtime import numbers
from korak.languages.bosscript.runtime.values import Number


def implied_step(first: Number, last: Number) -> int:
    return -1 if first > last else 1


def never_ends(first: Number, last: Number, step: Number) -> bool:
    return step == 0 or (first < last and step < 0) or (first > last and step > 0)


def values(first: Number, last: Number, step: Number) -> Iterable[Number]:
    start, stride = numbers.from_float(float(first)), numbers.from_float(float(step))
    if never_ends(first, last, step):
        return _progression(start, stride)
    if type(start) is int and type(stride) is int and abs(last) < numbers.INT_LIMIT:
        return range(start, math.floor(last) + 1 if stride > 0 else math.ceil(last) - 1, stride)
    return (start,) if first == last else _up_to(_progression(start, stride), last, step > 0)


def _up_to(progression: Iterator[Number], last: Number, rising: bool) -> Iterator[Number]:
    for value in progression:
        if not (value <= last if rising else value >= last):
            return
        yield value


def _progression(first: Number, step: Number) -> Iterator[Number]:
    """Each value is computed exactly in decimal and rounded once, so no error builds up."""
    if not math.isfinite(first) or not math.isfinite(step):
        yield first
        yield from repeat(first + step)
    start, stride, scale = scaled(first, step)
    for exact in count(start, stride):
        yield nearest(exact, scale)


def nearest(exact: int, scale: int) -> Number:
    try:
        return numbers.from_float(exact / scale)
    except OverflowError:
        return math.inf if exact > 0 else -math.inf


def scaled(first: Number, step: Number) -> tuple[int, int, int]:
    """The printed forms of both as whole multiples of 1/scale, and that scale."""
    (start, start_places), (stride, stride_places) = _decimal(first), _decimal(step)
    places = max(start_places, stride_places, 0)
    start *= 10 ** (places - start_places)
    stride *= 10 ** (places - stride_places)
    return start, stride, 10**places


def _decimal(value: Number) -> tuple[int, int]:
    mantissa, _, exponent = repr(float(value)).partition("e")
    whole, _, fraction = mantissa.partition(".")
    return int(whole + fraction), len(fraction) - int(exponent or 0)
