"""The values `Datum`, `Vrijeme` and `DatumVrijeme`. `moment_members` fills their tables."""

import time
from typing import ClassVar, Self

from korak.languages.bosscript.library.declaring import table, whole
from korak.languages.bosscript.library.packages import gregorian
from korak.languages.bosscript.runtime import numbers
from korak.languages.bosscript.runtime.values import (
    NUMBER_TYPES,
    LibraryValue,
    Number,
    Value,
    keys_of,
    type_name,
)
from korak.reporting.messages import Message
from korak.runtime.errors import ProgramError

SECOND = 10**9
MINUTE = 60 * SECOND
HOUR = 60 * MINUTE
DAY = 24 * HOUR

LAST_YEAR = 999_999_999
_FIRST_DAY = gregorian.day_number(-LAST_YEAR, 1, 1)
_LAST_DAY = gregorian.day_number(LAST_YEAR, 12, 31)
_UNIX_EPOCH = gregorian.day_number(1970, 1, 1)

_DATE_KEYS = ("danMjeseca", "mjesec", "godina")
_TIME_KEYS = ("sati", "minute", "sekunde")

BAD_FIELD = Message(
    "'{name}' must be from {lowest} to {highest}, but it is {value}",
    "Vrijednost '{name}' mora biti od {lowest} do {highest}, a iznosi {value}",
)
NO_SUCH_DAY = Message(
    "There is no day {day} in month {month} of the year {year}: its days go from 1 to {last}",
    "U {month}. mjesecu {year}. godine ne postoji dan {day}: dani idu od 1 do {last}",
)
DAY_FIRST = Message(
    "the day comes first, then the month, then the year",
    "prvo se piše dan, zatim mjesec, pa godina",
)
OFF_THE_CALENDAR = Message(
    "This date is off the calendar, whose years go from -{last} to {last}",
    "Ovaj datum je izvan kalendara, u kojem godine idu od -{last} do {last}",
)
MISSING_KEY = Message(
    "The object has no key '{key}'; it needs all of these: {keys}",
    "Objekat nema ključ '{key}'; potrebni su svi ovi ključevi: {keys}",
)
KEY_IS_NO_NUMBER = Message(
    "The key '{key}' must hold a 'broj', but it holds '{found}'",
    "Pod ključem '{key}' mora biti 'broj', a tu je '{found}'",
)


class Moment(LibraryValue):
    """A day's number and the nanoseconds since its midnight. A part that the kind lacks is 0."""

    has_date: ClassVar[bool] = True
    has_time: ClassVar[bool] = True

    def __init__(self, days: int, nanoseconds: int) -> None:
        carried, nanoseconds = divmod(nanoseconds, DAY)
        self.days = days + carried if self.has_date else 0
        self.nanoseconds = nanoseconds if self.has_time else 0
        if not _FIRST_DAY <= self.days <= _LAST_DAY:
            raise ProgramError(OFF_THE_CALENDAR(last=LAST_YEAR))

    def content(self) -> tuple[int, int]:
        return self.days, self.nanoseconds

    @classmethod
    def from_object(cls, value: Value) -> Self:
        """From any `objekat` with the keys that this kind needs."""
        if type(value) is cls:
            return value
        return cls(
            days_in(value) if cls.has_date else 0, _nanoseconds_in(value) if cls.has_time else 0
        )

    @classmethod
    def from_timestamp_ns(cls, nanoseconds: int) -> Self:
        """The local time, so many nanoseconds after the Unix epoch."""
        try:
            offset = time.localtime(nanoseconds // SECOND).tm_gmtoff
        except (OverflowError, OSError, ValueError):
            # The system knows no zone for that time; Windows knows none before 1970.
            offset = time.localtime().tm_gmtoff
        return cls(_UNIX_EPOCH, nanoseconds + offset * SECOND)

    @classmethod
    def now(cls) -> Self:
        return cls.from_timestamp_ns(time.time_ns())


class Date(Moment):
    members = table(
        "Datum",
        "A day in the calendar. It never changes: its methods give new dates.",
        "Dan u kalendaru. Nikad se ne mijenja: njegove metode daju nove datume.",
    )
    has_time = False


class Time(Moment):
    members = table(
        "Vrijeme",
        "A time on the clock, with no date. Moved past midnight, it starts again from 0:00.",
        "Vrijeme na satu, bez datuma. Kad se pomjeri preko ponoći, kreće ponovo od 0:00.",
    )
    has_date = False


class DateTime(Moment):
    members = table(
        "DatumVrijeme",
        "A date with a time of day, in no time zone. Its methods give new values.",
        "Datum s vremenom u danu, bez vremenske zone. Njegove metode daju nove vrijednosti.",
    )


def field(name: str, value: Number, lowest: int, highest: int) -> int:
    number = whole(value)
    if not lowest <= number <= highest:
        shown = numbers.show(value)
        raise ProgramError(BAD_FIELD(name=name, lowest=lowest, highest=highest, value=shown))
    return number


def days_of(day: Number, month: Number, year: Number) -> int:
    """The day's number. It fails if the user names a date that does not exist."""
    year = field("godina", year, -LAST_YEAR, LAST_YEAR)
    month = field("mjesec", month, 1, 12)
    number, last = whole(day), gregorian.month_length(year, month)
    if not 1 <= number <= last:
        raise ProgramError(
            NO_SUCH_DAY(day=numbers.show(day), month=month, year=year, last=last),
            help=DAY_FIRST() if number > 31 and 1 <= year <= 31 else None,
        )
    return gregorian.day_number(year, month, number)


def nanoseconds_of(hours: Number, minutes: Number, seconds: Number, nanoseconds: Number = 0) -> int:
    """The nanoseconds since midnight. It fails if a part is out of range."""
    return (
        field("sati", hours, 0, 23) * HOUR
        + field("minute", minutes, 0, 59) * MINUTE
        + field("sekunde", seconds, 0, 59) * SECOND
        + field("nanosekunde", nanoseconds, 0, SECOND - 1)
    )


def days_in(value: Value) -> int:
    return days_of(*_numbers_under(keys_of(value) or {}, _DATE_KEYS))


def _nanoseconds_in(value: Value) -> int:
    keys = keys_of(value) or {}
    fraction = _numbers_under(keys, ("nanosekunde",)) if "nanosekunde" in keys else []
    return nanoseconds_of(*_numbers_under(keys, _TIME_KEYS), *fraction)


def _numbers_under(keys: dict[str, Value], wanted: tuple[str, ...]) -> list[Number]:
    for key in wanted:
        if key not in keys:
            raise ProgramError(MISSING_KEY(key=key, keys=", ".join(wanted)))
        if type(keys[key]) not in NUMBER_TYPES:
            raise ProgramError(KEY_IS_NO_NUMBER(key=key, found=type_name(keys[key])))
    return [keys[key] for key in wanted]
