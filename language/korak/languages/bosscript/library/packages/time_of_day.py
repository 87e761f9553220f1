"""The package `vrijeme`."""

from functools import partial

from korak.languages.bosscript.library.declaring import table
from korak.languages.bosscript.library.packages.moment_members import TIME
from korak.languages.bosscript.library.packages.moment_patterns import parse
from korak.languages.bosscript.library.packages.moments import Time, nanoseconds_of
from korak.languages.bosscript.runtime.values import Number

PACKAGE = table(
    "vrijeme",
    "Times of day, as a clock shows them.",
    "Vrijeme u danu, kako ga pokazuje sat.",
)
KINDS = (TIME,)


@PACKAGE.pure(
    "Vrijeme(sati: broj, minute: broj, sekunde: broj): Vrijeme",
    "A time of day, from 0:00:00 to 23:59:59.",
    "Vrijeme u danu, od 0:00:00 do 23:59:59.",
)
def make(hours: Number, minutes: Number, seconds: Number) -> Time:
    return Time(0, nanoseconds_of(hours, minutes, seconds))


PACKAGE.outside(
    "vrijemeSada(): Vrijeme",
    "The time now, by this computer's clock.",
    "Trenutno vrijeme, prema satu ovog računara.",
)(Time.now)
PACKAGE.pure(
    "vrijemePoFormatu(t: tekst, uzorak: tekst): Vrijeme",
    'Reads a time from `t` by a pattern such as `"H:mm"` or `"hh:mm a"`.',
    'Čita vrijeme iz teksta `t` prema uzorku poput `"H:mm"` ili `"hh:mm a"`.',
)(partial(parse, Time))
PACKAGE.pure(
    "vrijemeIzTeksta(t: tekst): Vrijeme",
    'Reads a time written like `"08:30:00"`.',
    'Čita vrijeme napisano kao `"08:30:00"`.',
)(partial(parse, Time, written_pattern="HH:mm:ss"))
