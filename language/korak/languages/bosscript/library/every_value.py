"""The members of every value but `nedefinisano`."""

from korak.languages.bosscript.library.declaring import table
from korak.languages.bosscript.runtime.printing import show
from korak.languages.bosscript.runtime.values import type_name
from korak.library import Relay

EVERY_VALUE = table(
    "nepoznato",
    "What every value has, except `nedefinisano`.",
    "Ono što ima svaka vrijednost osim `nedefinisano`.",
)

EVERY_VALUE.pure(
    "tip: tekst",
    "The name of this value's type.",
    "Naziv tipa ove vrijednosti.",
    relay=Relay.TESTS_TYPE,
)(type_name)

EVERY_VALUE.pure(
    "tekst(): tekst",
    "This value as text, just as `ispis` would print it.",
    "Ova vrijednost kao tekst, onako kako bi je `ispis` ispisao.",
)(show)
