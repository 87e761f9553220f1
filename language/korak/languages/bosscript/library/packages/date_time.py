"""The package `datumvrijeme`."""

from functools import partial

from korak.languages.bosscript.library.declaring import table
from korak.languages.bosscript.library.packages.moment_members import DATE_TIME
from korak.languages.bosscript.library.packages.moment_patterns import parse, parse_local
from korak.languages.bosscript.library.packages.moments import DateTime, days_of, nanoseconds_of
from korak.languages.bosscript.runtime.values import Number

PACKAGE = table(
    "datumvrijeme",
    "A date and a time of day in one value.",
    "Datum i vrijeme u jednoj vrijednosti.",
)
KINDS = (DATE_TIME,)
# Other packages take it from here, as `moments` alone gives a `DateTime` without its members.
from_timestamp_ns = DateTime.from_timestamp_ns


@PACKAGE.pure(
    "puniDatum(dan: broj, mjesec: broj, godina: broj, sati: broj, minute: broj, sekunde: broj, "
    "nanosekunde: broj): DatumVrijeme",
    "This date at this time, exact to the nanosecond.",
    "Ovaj datum u ovo vrijeme, tačno do nanosekunde.",
)
@PACKAGE.pure(
    "DatumVrijeme(dan: broj, mjesec: broj, godina: broj, sati: broj, minute: broj, "
    "sekunde?: broj): DatumVrijeme",
    "This date at this time. Seconds that are left out are 0.",
    "Ovaj datum u ovo vrijeme. Ako se sekunde izostave, iznose 0.",
)
def make(
    day: Number,
    month: Number,
    year: Number,
    hours: Number,
    minutes: Number,
    seconds: Number = 0,
    nanoseconds: Number = 0,
) -> DateTime:
    return DateTime(days_of(day, month, year), nanoseconds_of(hours, minutes, seconds, nanoseconds))


PACKAGE.outside(
    "datumVrijemeSada(): DatumVrijeme",
    "The date and time now, by this computer's clock.",
    "Trenutni datum i vrijeme, prema satu ovog računara.",
)(DateTime.now)
PACKAGE.pure(
    "datumVrijemePoFormatu(t: tekst, uzorak: tekst): DatumVrijeme",
    'Reads a date and time from `t` by a pattern such as `"yyyy-MM-dd HH:mm"`.',
    'Čita datum i vrijeme iz teksta `t` prema uzorku poput `"yyyy-MM-dd HH:mm"`.',
)(partial(parse, DateTime))
PACKAGE.pure(
    "datumVrijemeIzTeksta(t: tekst): DatumVrijeme",
    'Reads a date and time written like `"01.03.2024 08:30:00"` or `"1. 3. 2024. 08:30:00"`.',
    'Čita datum i vrijeme napisane kao `"01.03.2024 08:30:00"` ili `"1. 3. 2024. 08:30:00"`.',
)(partial(parse_local, DateTime, written_pattern="dd.MM.yyyy HH:mm:ss"))
