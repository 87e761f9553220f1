"""The package `matematika`. Where Python would raise an exception, these follow IEEE 754."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial

from korak.languages.bosscript.library.declaring import table
from korak.languages.bosscript.runtime import numbers
from korak.languages.bosscript.runtime.values import Number
from korak.reporting.messages import Message
from korak.runtime.errors import ProgramError

PACKAGE = table(
    "matematika",
    "Roots, logarithms, angles and well-known constants.",
    "Korijeni, logaritmi, uglovi i poznate konstante.",
)

NEGATIVE_ROOT = Message(
    "Cannot take the square root of a negative number: {value}",
    "Nije moguće izračunati kvadratni korijen negativnog broja: {value}",
)
NEGATIVE_LOGARITHM = Message(
    "Cannot take the logarithm of a negative number: {value}",
    "Nije moguće izračunati logaritam negativnog broja: {value}",
)

PACKAGE.constant(
    "pi: broj",
    math.pi,
    "A circle's circumference divided by its diameter, about 3.14.",
    "Obim kruga podijeljen njegovim prečnikom, približno 3.14.",
)
PACKAGE.constant(
    "e: broj",
    math.e,
    "The base of the natural logarithm, about 2.72.",
    "Baza prirodnog logaritma, približno 2.72.",
)
PACKAGE.constant(
    "beskonačno: broj",
    math.inf,
    "Greater than every other number. It prints as `Infinity`.",
    "Veće od svakog drugog broja. Ispisuje se kao `Infinity`.",
)
PACKAGE.constant(
    "minusBeskonačno: broj",
    -math.inf,
    "Less than every other number. It prints as `-Infinity`.",
    "Manje od svakog drugog broja. Ispisuje se kao `-Infinity`.",
)


def _function(signature: str, en: str, bs: str) -> Callable[[Callable[..., float]], object]:
    """Declares a function of floats. It gives NaN outside its domain, and Infinity on overflow."""

    def declare(compute: Callable[..., float]) -> object:
        def implementation(*arguments: Number) -> Number:
            try:
                return numbers.from_float(compute(*map(float, arguments)))
            except ValueError:
                return math.nan
            except OverflowError:
                return math.inf

        return PACKAGE.pure(signature, en, bs)(implementation)

    return declare


def _ln(x: float) -> float:
    return math.log(x) if x else -math.inf


def _extreme(pick: Callable[..., float], x: float, y: float) -> float:
    return math.nan if x != x or y != y else pick(x, y, key=_zeros_apart)


def _of_degrees(
    compute: Callable[[float], float], period: int, exact: dict[float, float], angle: float
) -> float:
    """`exact` maps angles to results. It is for whole angles only, as `%` may round a fraction."""
    result = compute(math.radians(angle))
    return exact.get(angle % period, result) if angle.is_integer() else result


def _zeros_apart(x: float) -> tuple[float, float]:
    """A key that orders numbers as usual, but with -0 before 0."""
    return x, math.copysign(1, x)


_function(
    "apsolutnaVrijednost(x: broj): broj",
    "The number without its sign: both -3 and 3 give 3.",
    "Broj bez predznaka: i -3 i 3 daju 3.",
)(math.fabs)
_function("min(x: broj, y: broj): broj", "The smaller of two numbers.", "Manji od dva broja.")(
    partial(_extreme, min)
)
_function("max(x: broj, y: broj): broj", "The larger of two numbers.", "Veći od dva broja.")(
    partial(_extreme, max)
)
_function(
    "zaokruži(x: broj): broj",
    "Rounds to a whole number. A half goes to the even neighbour: 2.5 gives 2, and 3.5 gives 4.",
    "Zaokružuje na cijeli broj. Polovina ide ka parnom susjedu: 2.5 daje 2, a 3.5 daje 4.",
)(partial(round, ndigits=0))


@_function(
    "korijen(x: broj): broj",
    "The square root: 9 gives 3. A negative number is an error.",
    "Kvadratni korijen: 9 daje 3. Negativan broj je greška.",
)
def _square_root(x: float) -> float:
    if x < 0:
        raise ProgramError(NEGATIVE_ROOT(value=numbers.show(x)))
    return math.sqrt(x)


@_function(
    "kubniKorijen(x: broj): broj",
    "The cube root: 27 gives 3, and -8 gives -2.",
    "Kubni korijen: 27 daje 3, a -8 daje -2.",
)
def _cube_root(x: float) -> float:
    if not x or not math.isfinite(x):
        return x
    # The C library may miss by a last digit: try a whole root, then a step of Newton's method.
    root = math.cbrt(x)
    if numbers.from_int(round(root) ** 3) == x:
        return round(root, 0)
    return root - (root - x / (root * root)) / 3


_function(
    "eNa(x: broj): broj",
    "The number `e` raised to the power `x`.",
    "Broj `e` podignut na stepen `x`.",
)(math.exp)


@_function(
    "ln(x: broj): broj",
    "The natural logarithm, whose base is `e`. A negative number is an error.",
    "Prirodni logaritam, čija je baza `e`. Negativan broj je greška.",
)
def _natural_logarithm(x: float) -> float:
    if x < 0:
        raise ProgramError(NEGATIVE_LOGARITHM(value=numbers.show(x)))
    return _ln(x)


@_function(
    "log(x: broj, baza: broj): broj",
    "The power to which `baza` must be raised to give `x`: `log(16, 2)` is 4.",
    "Stepen na koji treba podići bazu da se dobije `x`: `log(16, 2)` je 4.",
)
def _logarithm(x: float, base: float) -> float:
    return math.nan if base == 1 else _ln(x) / math.log(base)


@_function(
    "log2(x: broj): broj",
    "The logarithm to base 2: 8 gives 3.",
    "Logaritam po bazi 2: 8 daje 3.",
)
def _binary_logarithm(x: float) -> float:
    return _ln(x) / math.log(2)


@_function(
    "log10(x: broj): broj",
    "The logarithm to base 10: 1000 gives 3.",
    "Logaritam po bazi 10: 1000 daje 3.",
)
def _decimal_logarithm(x: float) -> float:
    return math.log10(x) if x else -math.inf


_function(
    "sin(x: broj): broj",
    "The sine of an angle given in degrees.",
    "Sinus ugla zadanog u stepenima.",
)(partial(_of_degrees, math.sin, 360, {0: 0.0, 90: 1.0, 180: 0.0, 270: -1.0}))
_function(
    "cos(x: broj): broj",
    "The cosine of an angle given in degrees.",
    "Kosinus ugla zadanog u stepenima.",
)(partial(_of_degrees, math.cos, 360, {0: 1.0, 90: 0.0, 180: -1.0, 270: 0.0}))
_function(
    "tg(x: broj): broj",
    "The tangent of an angle given in degrees.",
    "Tangens ugla zadanog u stepenima.",
)(partial(_of_degrees, math.tan, 180, {0: 0.0, 45: 1.0, 135: -1.0}))


_function(
    "arcsin(x: broj): broj",
    "The angle whose sine is `x`, in radians. `uStepenima` turns it into degrees.",
    "Ugao čiji je sinus `x`, u radijanima. `uStepenima` ga pretvara u stepene.",
)(math.asin)
_function(
    "arccos(x: broj): broj",
    "The angle whose cosine is `x`, in radians. `uStepenima` turns it into degrees.",
    "Ugao čiji je kosinus `x`, u radijanima. `uStepenima` ga pretvara u stepene.",
)(math.acos)
_function(
    "arctg(x: broj): broj",
    "The angle whose tangent is `x`, in radians. `uStepenima` turns it into degrees.",
    "Ugao čiji je tangens `x`, u radijanima. `uStepenima` ga pretvara u stepene.",
)(math.atan)
_function(
    "uStepenima(x: broj): broj",
    "Turns an angle in radians into degrees: `pi` gives 180.",
    "Pretvara ugao iz radijana u stepene: `pi` daje 180.",
)(math.degrees)
