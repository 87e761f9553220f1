"""The package `datum`."""

from functools import partial

from korak.languages.bosscript.library.declaring import table
from korak.languages.bosscript.library.packages.moment_members import DATE
from korak.languages.bosscript.library.packages.moment_patterns import parse, parse_local
from korak.languages.bosscript.library.packages.moments import Date, days_of
from korak.languages.bosscript.runtime.values import Number

PACKAGE = table(
    "datum",
    "Dates: make them, compare them and count with them.",
    "Datumi: pravljenje, poređenje i računanje s njima.",
)
KINDS = (DATE,)


@PACKAGE.pure(
    "Datum(dan: broj, mjesec: broj, godina: broj): Datum",
    "The date with this day, month and year. It is an error if there is no such date.",
    "Datum s ovim danom, mjesecom i godinom. Ako takav datum ne postoji, nastaje greška.",
)
def make(day: Number, month: Number, year: Number) -> Date:
    return Date(days_of(day, month, year), 0)


PACKAGE.outside(
    "datumSada(): Datum",
    "Today's date, by this computer's clock.",
    "Današnji datum, prema satu ovog računara.",
)(Date.now)
PACKAGE.pure(
    "datumPoFormatu(t: tekst, uzorak: tekst): Datum",
    'Reads a date from `t` by a pattern such as `"yyyy-MM-dd"` or `"d.M.yyyy"`.',
    'Čita datum iz teksta `t` prema uzorku poput `"yyyy-MM-dd"` ili `"d.M.yyyy"`.',
)(partial(parse, Date))
PACKAGE.pure(
    "datumIzTeksta(t: tekst): Datum",
    'Reads a date written like `"01.03.2024"` or `"1. 3. 2024."`.',
    'Čita datum napisan kao `"01.03.2024"` ili `"1. 3. 2024."`.',
)(partial(parse_local, Date, written_pattern="dd.MM.yyyy"))
