"""The library `STDLIB`."""

from random import Random

from korak.languages.lolcode.library.tables import STDLIB
from korak.languages.lolcode.runtime.values import as_numbr

_GENERATOR = Random()

STDLIB.outside(
    "MIX(seed)",
    "Starts the sequence of random numbers that belongs to this seed.",
    "Počinje slijed slučajnih brojeva koji pripada ovom sjemenu.",
)(lambda seed: _GENERATOR.seed(as_numbr(seed)))
STDLIB.outside(
    "BLOW(limit): NUMBR",
    "A random NUMBR from 0 to below the limit, whose sign is ignored; 0 for a limit of 0.",
    "Slučajan NUMBR od 0 do ispod granice, čiji se predznak zanemaruje; 0 za granicu 0.",
)(lambda limit: _GENERATOR.randrange(abs(as_numbr(limit)) or 1))
