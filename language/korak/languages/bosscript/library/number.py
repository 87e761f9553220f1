"""The members of `broj`."""

import math

from korak.languages.bosscript.library.declaring import table
from korak.languages.bosscript.runtime import numbers
from korak.languages.bosscript.runtime.printing import show
from korak.languages.bosscript.runtime.values import Number

NUMBER = table("broj", "A number, whole or decimal.", "Broj, cijeli ili decimalni.")

NUMBER.pure(
    "kaoTekst(): tekst",
    "This number as text. The same as `tekst()`.",
    "Ovaj broj kao tekst. Isto što i `tekst()`.",
)(show)


@NUMBER.pure(
    "zaokruži(): broj",
    "Rounds to a whole number. A half goes up: 2.5 gives 3, and -2.5 gives -2.",
    "Zaokružuje na cijeli broj. Polovina ide naviše: 2.5 daje 3, a -2.5 daje -2.",
)
def round_half_up(number: Number) -> Number:
    if not math.isfinite(number):
        return float(number)
    # Adding 0.5 first would itself round, and carry 0.49999999999999994 up to 1.
    below = math.floor(number)
    return numbers.from_int(below + 1 if number - below >= 0.5 else below)
