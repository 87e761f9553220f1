"""The calendar, for any year. A date is a count of days; day 1 is 1 January of year 1.

`datetime` stops at year 9999, but the calendar repeats every 400 years, so each question is
moved into the first such cycle and the answer is moved back.
"""

from datetime import date

_CYCLE_YEARS = 400
_CYCLE_DAYS = 146_097


def day_number(year: int, month: int, day: int) -> int:
    cycles, year_index = divmod(year - 1, _CYCLE_YEARS)
    return cycles * _CYCLE_DAYS + date(year_index + 1, month, day).toordinal()


def year_month_day(days: int) -> tuple[int, int, int]:
    cycles, day_index = divmod(days - 1, _CYCLE_DAYS)
    found = date.fromordinal(day_index + 1)
    return cycles * _CYCLE_YEARS + found.year, found.month, found.day


def weekday(days: int) -> int:
    """Monday is 1."""
    return (days - 1) % 7 + 1


def day_of_year(days: int) -> int:
    return days - day_number(year_month_day(days)[0], 1, 1) + 1


def month_length(year: int, month: int) -> int:
    return 31 if month == 12 else day_number(year, month + 1, 1) - day_number(year, month, 1)


def add_months(days: int, count: int) -> int:
    """A day that the new month lacks becomes its last day."""
    year, month, day = year_month_day(days)
    year, month_index = divmod(year * 12 + month - 1 + count, 12)
    return day_number(year, month_index + 1, min(day, month_length(year, month_index + 1)))


def months_and_days(start: int, end: int) -> tuple[int, int]:
    """The whole months from `start` to `end` and the days left over; their signs never differ."""
    start_year, start_month, start_day = year_month_day(start)
    end_year, end_month, end_day = year_month_day(end)
    months = (end_year - start_year) * 12 + end_month - start_month
    days = end_day - start_day
    if months > 0 and days < 0:
        return months - 1, end - add_months(start, months - 1)
    if months < 0 and days > 0:
        return months + 1, days - month_length(end_year, end_month)
    return months, days
