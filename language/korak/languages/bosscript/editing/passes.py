"""How many passes a `za svako` makes, found without making them."""

from __future__ import annotations

import math

from korak.ide.assistance import Passes
from korak.languages.bosscript.runtime import counting, numbers
from korak.languages.bosscript.runtime.values import Number


def count_passes(first: Number, last: Number, step: Number) -> Passes:
    if counting.never_ends(first, last, step):
        return Passes(None)

    def is_within(value: Number) -> bool:
        return value <= last if step > 0 else value >= last

    first = numbers.from_float(float(first))
    if first == last:
        return Passes(1, first, first)
    if not math.isfinite(first) or not math.isfinite(step):
        return Passes(None) if is_within(first + step) else Passes(1, first, first)
    if math.isinf(last):
        return Passes(None)
    start, stride, scale = counting.scaled(first, step)

    def value(index: int) -> Number:
        return counting.nearest(start + index * stride, scale)

    # Rounding can let in more values than a division would count, so the last one is bisected.
    inside, outside = 0, 1
    while is_within(value(outside)):
        inside, outside = outside, outside * 2
    while outside - inside > 1:
        middle = (inside + outside) // 2
        inside, outside = (middle, outside) if is_within(value(middle)) else (inside, middle)
    return Passes(inside + 1, first, value(inside))
