"""`Math`, and the global functions on numbers."""

import math
from collections.abc import Callable, Iterable
from functools import partial

from korak.languages.ysharp.library.tables import GLOBALS, native_class
from korak.languages.ysharp.runtime import messages as own
from korak.languages.ysharp.runtime.values import (
    COLLECTIONS,
    NUMBERS,
    Value,
    clamped,
    elements_of,
    mismatch,
)
from korak.runtime.errors import ProgramError

MATH = native_class(GLOBALS, "Math", "Functions on numbers.", "Funkcije nad brojevima.")


def _floor(x: float) -> float:
    return float(math.floor(x)) if math.isfinite(x) else x


def rounded(x: float) -> float:
    return _floor(x + 0.5)


def _whole(to_int: Callable[[float], int], x: float) -> float:
    return math.copysign(to_int(x), x) if math.isfinite(x) else x


def _logarithm(log: Callable[[float], float], x: float) -> float:
    return log(x) if x else -math.inf


def _cube_root(x: float) -> float:
    """Exact for the cube of a whole number, which not every system's `cbrt` is."""
    whole = rounded(root := math.cbrt(x))
    return whole if x and whole * whole * whole == x else root


def _as_double(compute: Callable[..., float], *numbers: float) -> float:
    try:
        return float(compute(*map(float, numbers)))
    except ValueError:
        return math.nan
    except OverflowError:
        return math.inf


def _extreme(choose: Callable[[Iterable[float]], float], *numbers: float) -> float:
    if not numbers:
        raise ProgramError(own.EMPTY())
    return math.nan if any(map(math.isnan, numbers)) else float(choose(numbers))


def total(numbers: Iterable[float]) -> float:
    # Python's own sum rounds differently from one release to the next.
    result = 0.0
    for number in numbers:
        result += number
    return result


def _numbers(values: tuple[Value, ...]) -> Iterable[float]:
    is_gathered = len(values) == 1 and type(values[0]) in (list, *COLLECTIONS)
    numbers = elements_of(values[0]) if is_gathered else values
    for each in numbers:
        if type(each) not in NUMBERS:
            raise mismatch(each, "number")
    return numbers


_OF_DOUBLES: tuple[tuple[str, Callable[..., float], str, str], ...] = (
    ("abs(x)", abs, "The number without its sign.", "Broj bez predznaka."),
    ("ceil(x)", partial(_whole, math.ceil), "Rounds up.", "Zaokružuje naviše."),
    ("round(x)", rounded, "Rounds; a half goes up.", "Zaokružuje; polovina ide naviše."),
    ("trunc(x)", partial(_whole, math.trunc), "Drops the fraction.", "Odbacuje decimale."),
    ("fract(x)", lambda x: x - _floor(x), "`x` less its floor.", "`x` umanjen za svoj `floor`."),
    ("sign(x)", lambda x: 1 if x > 0 else -1 if x < 0 else x, "-1, 0 or 1.", "-1, 0 ili 1."),
    ("sqrt(x)", math.sqrt, "The square root.", "Kvadratni korijen."),
    ("cbrt(x)", _cube_root, "The cube root.", "Kubni korijen."),
    ("exp(x)", math.exp, "`E` to the power `x`.", "`E` na stepen `x`."),
    ("log(x)", partial(_logarithm, math.log), "The natural logarithm.", "Prirodni logaritam."),
    ("log2(x)", partial(_logarithm, math.log2), "Logarithm to base 2.", "Logaritam s bazom 2."),
    ("log10(x)", partial(_logarithm, math.log10), "The common logarithm.", "Dekadni logaritam."),
    ("sin(x)", math.sin, "The sine of an angle in radians.", "Sinus ugla u radijanima."),
    ("cos(x)", math.cos, "The cosine of an angle in radians.", "Kosinus ugla u radijanima."),
    ("tan(x)", math.tan, "The tangent of an angle in radians.", "Tangens ugla u radijanima."),
    ("asin(x)", math.asin, "The angle with this sine.", "Ugao s ovim sinusom."),
    ("acos(x)", math.acos, "The angle with this cosine.", "Ugao s ovim kosinusom."),
    ("atan(x)", math.atan, "The angle with this tangent.", "Ugao s ovim tangensom."),
    ("degToRad(x)", math.radians, "Degrees as radians.", "Stepeni kao radijani."),
    ("radToDeg(x)", math.degrees, "Radians as degrees.", "Radijani kao stepeni."),
    ("min(a, b)", partial(_extreme, min), "The smaller number.", "Manji broj."),
    ("max(a, b)", partial(_extreme, max), "The greater number.", "Veći broj."),
    ("hypot(a, b)", math.hypot, "The length of the hypotenuse.", "Dužina hipotenuze."),
    ("atan2(y, x)", math.atan2, "The angle of the point (x, y).", "Ugao tačke (x, y)."),
    (
        "clamp(x, lo, hi)",
        lambda x, lo, hi: _extreme(max, lo, _extreme(min, x, hi)),
        "`x`, kept between the bounds.",
        "`x`, zadržan između granica.",
    ),
    (
        "lerp(a, b, t)",
        lambda a, b, t: a + (b - a) * t,
        "The share `t` of the way from `a` to `b`.",
        "Udio `t` puta od `a` do `b`.",
    ),
)
for _form, _compute, _en, _bs in _OF_DOUBLES:
    _signature = _form.replace(",", ": number,").replace(")", ": number): double")
    for _table in (MATH, GLOBALS) if _form in ("abs(x)", "round(x)") else (MATH,):
        _table.pure(_signature, _en, _bs)(partial(_as_double, _compute))

MATH.constant("PI: double", math.pi, "The number π.", "Broj π.")
MATH.constant("E: double", math.e, "The base of natural logarithms.", "Baza prirodnog logaritma.")
MATH.pure("floor(x: number): int", "Rounds down, to an int.", "Zaokružuje naniže, na int.")(
    lambda x: clamped(_floor(x))
)


@MATH.pure(
    "pow(base: number, exponent: int): double", "The base to this power.", "Baza na ovaj stepen."
)
def _power(base: float, exponent: int) -> float:
    try:
        return math.pow(base, exponent)
    except (OverflowError, ValueError):
        return math.copysign(math.inf, base) if exponent % 2 else math.inf


@MATH.outside(
    "random(): double", "A random number from 0 to below 1.", "Slučajan broj od 0 do ispod 1."
)
def _random() -> float:
    from random import random

    return random()


GLOBALS.pure(
    "max(first, ...rest): double",
    "The greatest of several numbers, or of one array or collection.",
    "Najveći od više brojeva ili iz jednog niza ili kolekcije.",
)(lambda *values: _extreme(max, *_numbers(values)))
GLOBALS.pure(
    "min(first, ...rest): double",
    "The smallest of several numbers, or of one array or collection.",
    "Najmanji od više brojeva ili iz jednog niza ili kolekcije.",
)(lambda *values: _extreme(min, *_numbers(values)))
GLOBALS.pure(
    "sum(...values): double",
    "The sum of several numbers, or of one array or collection.",
    "Zbir više brojeva ili jednog niza ili kolekcije.",
)(lambda *values: total(_numbers(values)))
