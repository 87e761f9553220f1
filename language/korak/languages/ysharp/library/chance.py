"""The members of `Random`."""

import math
from random import Random

from korak.languages.ysharp.library.tables import RANDOM
from korak.languages.ysharp.runtime import messages as own
from korak.languages.ysharp.runtime.printing import text
from korak.runtime.errors import ProgramError

_GENERATOR = Random()


def _require_interval(low: float, high: float) -> None:
    if not low < high:
        raise ProgramError(own.EMPTY_INTERVAL(low=text(low), high=text(high)))


@RANDOM.outside(
    "nextInt(lo: int, hi: int): int",
    "An int from `lo` to below `hi`.",
    "Cijeli broj od `lo` do ispod `hi`.",
)
def _next_int(low: int, high: int) -> int:
    _require_interval(low, high)
    return _GENERATOR.randrange(low, high)


@RANDOM.outside(
    "nextFloat(lo: number, hi: number): double",
    "A double from `lo` to below `hi`.",
    "Decimalni broj od `lo` do ispod `hi`.",
)
def _next_float(low: float, high: float) -> float:
    _require_interval(low, high)
    # Rounding can carry the result up to the bound.
    return min(_GENERATOR.uniform(low, high), math.nextafter(high, low))


RANDOM.outside("next(): double", "A double from 0 to below 1.", "Decimalni broj od 0 do ispod 1.")(
    _GENERATOR.random
)
RANDOM.outside("nextBool(): bool", "True half of the time.", "Tačno u polovini slučajeva.")(
    lambda: _GENERATOR.random() < 0.5
)
RANDOM.outside(
    "chance(p: number): bool", "True with the probability `p`.", "Tačno s vjerovatnoćom `p`."
)(lambda p: _GENERATOR.random() < p)
RANDOM.outside(
    "nextGaussian(): double",
    "A normally distributed double, with mean 0 and deviation 1.",
    "Broj iz normalne raspodjele, sa sredinom 0 i devijacijom 1.",
)(_GENERATOR.gauss)
RANDOM.outside("pick(a, b)", "One of the two.", "Jedno od to dvoje.")(
    lambda a, b: _GENERATOR.choice((a, b))
)
# As text, since Python gives -1 the sequence of 1.
RANDOM.outside(
    "setSeed(n: number)",
    "Starts the sequence that belongs to this number.",
    "Počinje slijed koji pripada ovom broju.",
)(lambda n: _GENERATOR.seed(str(float(n))))
