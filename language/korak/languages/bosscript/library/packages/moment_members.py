"""The members of `Datum`, `Vrijeme` and `DatumVrijeme`, most of which two or three share."""

from __future__ import annotations

import operator
from collections.abc import Callable

from korak.languages.bosscript.library.declaring import Tables, whole
from korak.languages.bosscript.library.packages import gregorian
from korak.languages.bosscript.library.packages.moments import (
    DAY,
    HOUR,
    MINUTE,
    SECOND,
    Date,
    DateTime,
    Moment,
    Time,
    days_in,
)
from korak.languages.bosscript.runtime.values import Number, Value

DATE, TIME, DATE_TIME = Date.members, Time.members, DateTime.members
_DATED = Tables(DATE, DATE_TIME)
_TIMED = Tables(TIME, DATE_TIME)
_ALL = Tables(DATE, TIME, DATE_TIME)


@_DATED.pure("godina: broj", "The year.", "Godina.")
def year(moment: Moment) -> int:
    return gregorian.year_month_day(moment.days)[0]


@_DATED.pure(
    "mjesec: broj",
    "The month, from 1 for January to 12 for December.",
    "Mjesec, od 1 za januar do 12 za decembar.",
)
def month(moment: Moment) -> int:
    return gregorian.year_month_day(moment.days)[1]


@_DATED.pure("danMjeseca: broj", "The day of the month, from 1.", "Dan u mjesecu, počevši od 1.")
def day_of_month(moment: Moment) -> int:
    return gregorian.year_month_day(moment.days)[2]


@_DATED.pure(
    "danSedmice: broj",
    "The day of the week, from 1 for Monday to 7 for Sunday.",
    "Dan u sedmici, od 1 za ponedjeljak do 7 za nedjelju.",
)
def day_of_week(moment: Moment) -> int:
    return gregorian.weekday(moment.days)


@_DATED.pure(
    "danGodine: broj",
    "The day of the year; 1 January is day 1.",
    "Redni broj dana u godini; 1. januar je dan 1.",
)
def day_of_year(moment: Moment) -> int:
    return gregorian.day_of_year(moment.days)


def _clock_field(signature: str, en: str, bs: str, unit: int, within: int) -> None:
    _TIMED.pure(signature, en, bs)(lambda moment: moment.nanoseconds % within // unit)


_clock_field("sati: broj", "The hour, from 0 to 23.", "Sati, od 0 do 23.", HOUR, DAY)
_clock_field("minute: broj", "The minute, from 0 to 59.", "Minute, od 0 do 59.", MINUTE, HOUR)
_clock_field("sekunde: broj", "The second, from 0 to 59.", "Sekunde, od 0 do 59.", SECOND, MINUTE)
_clock_field(
    "nanosekunde: broj",
    "The billionths of a second, from 0 to 999999999.",
    "Milijarditi dijelovi sekunde, od 0 do 999999999.",
    1,
    SECOND,
)


def _shift(by_months: int, by_nanoseconds: int) -> Callable[[Moment, Number], Moment]:
    def shifted(moment: Moment, amount: Number) -> Moment:
        count = whole(amount)
        days = gregorian.add_months(moment.days, count * by_months) if by_months else moment.days
        return type(moment)(days, moment.nanoseconds + count * by_nanoseconds)

    return shifted


def _declare_shifts(
    tables: Tables, unit: str, en: str, *, months: int = 0, nanoseconds: int = 0
) -> None:
    """For the unit "Dana", declares `plusDana` and `minusDana`. `en` is the unit in English."""
    en_note = " A day that the new month lacks becomes its last day." if months else ""
    bs_note = " Ako novi mjesec nema taj dan, uzima se njegov zadnji dan." if months else ""
    for prefix, sign, en_way, bs_way in (
        ("plus", 1, "later", "kasnije"),
        ("minus", -1, "earlier", "ranije"),
    ):
        tables.pure(
            f"{prefix}{unit.title()}(n: broj): {{kind}}",
            f"A new value, `n` {en} {en_way}.{en_note}",
            f"Nova vrijednost, `n` {unit.lower()} {bs_way}.{bs_note}",
            also=(prefix + unit,),
        )(_shift(sign * months, sign * nanoseconds))


_declare_shifts(_DATED, "Dana", "days", nanoseconds=DAY)
_declare_shifts(_DATED, "Sedmica", "weeks", nanoseconds=7 * DAY)
_declare_shifts(_DATED, "Mjeseci", "months", months=1)
_declare_shifts(_DATED, "Godina", "years", months=12)
_declare_shifts(_TIMED, "Sati", "hours", nanoseconds=HOUR)
_declare_shifts(_TIMED, "Minuta", "minutes", nanoseconds=MINUTE)
_declare_shifts(_TIMED, "Sekundi", "seconds", nanoseconds=SECOND)
_declare_shifts(_TIMED, "NanoSekundi", "nanoseconds", nanoseconds=1)


def _comparison(name: str, holds: Callable[..., bool], en: str, bs: str) -> None:
    @_ALL.pure(f"{name}(b: objekat): logički", en, bs)
    def compare(moment: Moment, other: Value) -> bool:
        return holds(moment.content(), moment.from_object(other).content())


_comparison("jePrije", operator.lt, "Whether this comes before `b`.", "Da li je ovo prije `b`.")
_comparison("jePoslije", operator.gt, "Whether this comes after `b`.", "Da li je ovo poslije `b`.")
_comparison(
    "jednako",
    operator.eq,
    "Whether this is neither before nor after `b`.",
    "Da li se ovo poklapa s `b`, to jest nije ni prije ni poslije.",
)


def _split(amount: int, unit: int) -> tuple[int, int]:
    """`divmod`, but toward zero, so that both parts keep the sign."""
    count, rest = divmod(abs(amount), unit)
    return (count, rest) if amount >= 0 else (-count, -rest)


def _calendar_parts(start: int, end: int) -> dict[str, int]:
    all_months, days = gregorian.months_and_days(start, end)
    years, months = _split(all_months, 12)
    return {"godine": years, "mjeseci": months, "dani": days}


def _clock_parts(length: int) -> dict[str, int]:
    parts = {}
    for key, unit in (("sati", HOUR), ("minute", MINUTE), ("sekunde", SECOND)):
        parts[key], length = _split(length, unit)
    return parts


@DATE.pure(
    "periodIzmeđu(b: objekat): objekat",
    "The `godine`, `mjeseci` and `dani` from this date to `b`; negative if `b` is earlier.",
    "Objekat s ključevima `godine`, `mjeseci` i `dani`: koliko ima od ovog datuma do `b`. "
    "Brojevi su negativni ako je `b` ranije.",
)
def date_period(date: Date, other: Value) -> dict[str, int]:
    return _calendar_parts(date.days, Date.from_object(other).days)


@TIME.pure(
    "periodIzmeđu(b: objekat): objekat",
    "The `sati`, `minute` and `sekunde` from this time to `b`; negative if `b` is earlier.",
    "Objekat s ključevima `sati`, `minute` i `sekunde`: koliko ima od ovog vremena do `b`. "
    "Brojevi su negativni ako je `b` ranije.",
)
def time_period(time: Time, other: Value) -> dict[str, int]:
    return _clock_parts(Time.from_object(other).nanoseconds - time.nanoseconds)


@DATE_TIME.pure(
    "periodIzmeđu(b: objekat): objekat",
    "The `godine`, `mjeseci`, `dani`, `sati`, `minute` and `sekunde` from this moment to `b`; "
    "negative if `b` is earlier.",
    "Objekat s ključevima `godine`, `mjeseci`, `dani`, `sati`, `minute` i `sekunde`: koliko ima "
    "od ovog trenutka do `b`. Brojevi su negativni ako je `b` ranije.",
)
def date_time_period(start: DateTime, other: Value) -> dict[str, int]:
    end = DateTime.from_object(other)
    days, rest = _split((end.days - start.days) * DAY + end.nanoseconds - start.nanoseconds, DAY)
    return _calendar_parts(start.days, start.days + days) | _clock_parts(rest)


@TIME.pure(
    "naDatum(d: objekat): DatumVrijeme",
    "Joins this time with the date `d`.",
    "Spaja ovo vrijeme s datumom `d`.",
)
def on_date(time: Time, date: Value) -> DateTime:
    return DateTime(days_in(date), time.nanoseconds)
