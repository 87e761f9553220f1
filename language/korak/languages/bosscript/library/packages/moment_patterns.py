"""Reads dates and times by a pattern such as `dd.MM.yyyy`.

`strptime` will not do: it follows the locale, ignores case and takes `4` for two digits.
"""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import TypeVar

from korak.languages.bosscript.library.packages import gregorian
from korak.languages.bosscript.library.packages.moments import (
    HOUR,
    Moment,
    days_of,
    field,
    nanoseconds_of,
)
from korak.reporting.messages import Message
from korak.runtime.errors import ProgramError, quote

Kind = TypeVar("Kind", bound=Moment)

UNKNOWN_LETTERS = Message(
    "{letters} means nothing in the pattern {pattern}",
    "{letters} nema značenje u uzorku {pattern}",
)
COMMON_LETTERS = Message(
    "write dd.MM.yyyy for a date and HH:mm:ss for a time; other letters go in 'apostrophes'",
    "datum se piše dd.MM.yyyy, a vrijeme HH:mm:ss; ostala slova idu među 'apostrofe'",
)
OPEN_QUOTE = Message(
    "An apostrophe is never closed in the pattern {pattern}",
    "U uzorku {pattern} jedan apostrof nije zatvoren",
)
FIELD_TWICE = Message(
    "The pattern {pattern} gives one field twice, the second time as {letters}",
    "Uzorak {pattern} navodi isto polje dvaput, drugi put kao {letters}",
)
MONTH_OR_MINUTE = Message("MM is the month, and mm the minute", "MM je mjesec, a mm su minute")
NEEDS_HALF = Message(
    "The pattern {pattern} has an hour from 1 to 12, so it needs 'a' for AM or PM",
    "Uzorak {pattern} ima sate od 1 do 12, pa mu treba i 'a' za AM ili PM",
)
FULL_DAY_HOURS = Message("HH reads an hour from 0 to 23", "HH čita sate od 0 do 23")
NEEDS_DATE = Message(
    "A date needs a day (dd), a month (MM) and a year (yyyy), but the pattern is {pattern}",
    "Za datum trebaju dan (dd), mjesec (MM) i godina (yyyy), a uzorak je {pattern}",
)
NEEDS_HOUR = Message(
    "A time needs an hour (HH), but the pattern is {pattern}",
    "Za vrijeme trebaju sati (HH), a uzorak je {pattern}",
)
NO_MATCH = Message(
    "The text {text} does not fit the pattern {pattern}",
    "Tekst {text} ne odgovara uzorku {pattern}",
)
TWO_DIGITS = Message(
    "a doubled letter needs two digits, as in 04; a single letter also takes 4",
    "udvojeno slovo traži dvije cifre, npr. 04; jedno slovo prihvata i 4",
)
WRONG_WEEKDAY = Message(
    "The day of the week in {text} does not agree with the date",
    "Dan u sedmici u tekstu {text} ne slaže se s datumom",
)
WRONG_HALF = Message(
    "AM or PM in {text} does not agree with the hour",
    "Oznaka AM ili PM u tekstu {text} ne slaže se sa satima",
)

_MONTHS = (
    *("January", "February", "March", "April", "May", "June", "July", "August", "September"),
    *("October", "November", "December"),
)
_WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_LEAP_YEAR = 2000
_LOCAL_DATE = r"([0-9]{1,2})\.\s?([0-9]{1,2})\.\s?([0-9]{4})\.?"

# The field that some letters fill, the regular expression for it, and how its text is read.
Reading = tuple[str, str, Callable[[str], int]]


def _named(name: str, words: tuple[str, ...], length: int | None = None) -> Reading:
    number_of = {word[:length]: number for number, word in enumerate(words, 1)}
    return name, "|".join(number_of), number_of.__getitem__


def _twelve_hour(digits: str) -> int:
    return field("sati", int(digits), 1, 12) % 12


def _readings() -> dict[str, Reading]:
    readings = {
        "MMM": _named("month", _MONTHS, 3),
        "MMMM": _named("month", _MONTHS),
        "EEE": _named("weekday", _WEEKDAYS, 3),
        "EEEE": _named("weekday", _WEEKDAYS),
        "a": _named("half", ("AM", "PM")),
    }
    for letter in "yu":
        readings[letter] = "year", "[0-9]{1,9}", int
        readings[letter * 2] = "year", "[0-9]{2}", lambda digits: 2000 + int(digits)
        readings[letter * 4] = "year", "[0-9]{4}", int
    names = {"M": "month", "d": "day", "H": "hour", "h": "hour", "m": "minute", "s": "second"}
    for letter, name in names.items():
        read = _twelve_hour if letter == "h" else int
        readings[letter] = name, "[0-9]{1,2}", read
        readings[letter * 2] = name, "[0-9]{2}", read
    for count in range(1, 10):
        readings["S" * count] = "fraction", "[0-9]" * count, lambda part: int(part.ljust(9, "0"))
    return readings


_READINGS = _readings()
_PIECE = re.compile(
    r"(?P<letters>([A-Za-z])\2*)|''|'(?P<quoted>(?:[^']|'')*+)'|(?P<open>')|[^A-Za-z']+"
)


class _Pattern:
    def __init__(self, written: str) -> None:
        self.quoted = quote(written)
        self.letters: dict[str, str] = {}
        self.expression = re.compile("".join(map(self._translate, _PIECE.finditer(written))))
        self.is_twelve_hour = self.letters.get("hour") in ("h", "hh")
        if self.is_twelve_hour and "half" not in self.letters:
            raise ProgramError(NEEDS_HALF(pattern=self.quoted), help=FULL_DAY_HOURS())

    def _translate(self, piece: re.Match[str]) -> str:
        if piece["open"]:
            raise ProgramError(OPEN_QUOTE(pattern=self.quoted))
        if not (letters := piece["letters"]):
            return re.escape((piece["quoted"] or piece[0]).replace("''", "'"))
        if letters not in _READINGS:
            message = UNKNOWN_LETTERS(letters=quote(letters), pattern=self.quoted)
            raise ProgramError(message, help=COMMON_LETTERS())
        name, expression, _ = _READINGS[letters]
        if name in self.letters:
            raise ProgramError(
                FIELD_TWICE(pattern=self.quoted, letters=quote(letters)),
                help=MONTH_OR_MINUTE() if name in ("month", "minute") else None,
            )
        self.letters[name] = letters
        return f"(?P<{name}>{expression})"

    def require(self, kind: type[Moment]) -> None:
        if kind.has_date and not _is_whole_date(self.letters):
            mixed_up = "minute" in self.letters and "month" not in self.letters
            raise ProgramError(
                NEEDS_DATE(pattern=self.quoted), help=MONTH_OR_MINUTE() if mixed_up else None
            )
        if not kind.has_date and "hour" not in self.letters:
            raise ProgramError(NEEDS_HOUR(pattern=self.quoted))

    def read(self, text: str) -> dict[str, int]:
        if not (found := self.expression.fullmatch(text)):
            lone_digit = re.search("(?<![0-9])[0-9](?![0-9])", text)
            doubled = any(len(letters) == 2 for letters in self.letters.values())
            raise ProgramError(
                NO_MATCH(text=quote(text), pattern=self.quoted),
                help=TWO_DIGITS() if lone_digit and doubled else None,
            )
        return {name: _READINGS[letters][2](found[name]) for name, letters in self.letters.items()}


_compiled = lru_cache(maxsize=64)(_Pattern)


def _is_whole_date(fields: dict[str, str] | dict[str, int]) -> bool:
    return fields.keys() >= {"year", "month", "day"}


def parse(kind: type[Kind], text: str, written_pattern: str) -> Kind:
    pattern = _compiled(written_pattern)
    pattern.require(kind)
    fields = pattern.read(text)
    return kind(_days(fields, text), _nanoseconds(fields, text, pattern.is_twelve_hour))


def parse_local(kind: type[Kind], text: str, written_pattern: str) -> Kind:
    """For a pattern that starts with `dd.MM.yyyy`: the date may also look like `1. 3. 2024.`"""
    if date := re.match(_LOCAL_DATE, text):
        tidied = f"{date[1]:0>2}.{date[2]:0>2}.{date[3]}{text[date.end() :]}"
        if _compiled(written_pattern).expression.fullmatch(tidied):
            text = tidied
    return parse(kind, text, written_pattern)


def _days(fields: dict[str, int], text: str) -> int:
    # A time may come with part of a date, which is wrong only if no year or month could have it.
    days = days_of(fields.get("day", 1), fields.get("month", 1), fields.get("year", _LEAP_YEAR))
    weekday = gregorian.weekday(days)
    if _is_whole_date(fields) and fields.get("weekday", weekday) != weekday:
        raise ProgramError(WRONG_WEEKDAY(text=quote(text)))
    return days


def _nanoseconds(fields: dict[str, int], text: str, is_twelve_hour: bool) -> int:
    parts = [fields.get(name, 0) for name in ("hour", "minute", "second", "fraction")]
    nanoseconds = nanoseconds_of(*parts)
    is_afternoon = fields.get("half") == 2
    if is_twelve_hour:
        return nanoseconds + is_afternoon * 12 * HOUR
    if fields.keys() >= {"half", "hour"} and is_afternoon != (fields["hour"] >= 12):
        raise ProgramError(WRONG_HALF(text=quote(text)))
    return nanoseconds
