"""The members of `Time`. Its numbers are doubles, as most of them are too large for an int."""

import time
from datetime import UTC, datetime, timedelta

from korak.languages.ysharp.library.tables import TIME
from korak.languages.ysharp.runtime import messages as own
from korak.languages.ysharp.runtime.calls import callee
from korak.languages.ysharp.runtime.values import Value
from korak.runtime.errors import ProgramError, quote

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_START = time.perf_counter_ns()


@TIME.pure(
    "formatEpochMillis(n: number): string",
    "The time so many milliseconds after 1970 began, as `iso` writes it.",
    "Vrijeme toliko milisekundi od početka 1970. godine, kako ga piše `iso`.",
)
def _formatted(count: float, unit: int = 1) -> str:
    try:
        moment = _EPOCH + timedelta(milliseconds=int(count) * unit)
    except (OverflowError, ValueError):
        raise ProgramError(own.FAR_MOMENT()) from None
    written = moment.isoformat(timespec="milliseconds" if moment.microsecond else "seconds")
    return written.replace("+00:00", "Z")


TIME.outside(
    "now(): double",
    "The whole seconds since 1970 began.",
    "Cijele sekunde od početka 1970. godine.",
    also=("seconds",),
)(lambda: float(time.time_ns() // 10**9))
TIME.outside(
    "nowMillis(): double",
    "The whole milliseconds since 1970 began.",
    "Cijele milisekunde od početka 1970. godine.",
)(lambda: float(time.time_ns() // 10**6))
TIME.outside(
    "minutes(): double", "The minutes since 1970 began.", "Minute od početka 1970. godine."
)(lambda: time.time() / 60)
TIME.outside("hours(): double", "The hours since 1970 began.", "Sati od početka 1970. godine.")(
    lambda: time.time() / 3600
)
TIME.outside(
    "nano(): double",
    "Nanoseconds on a clock that never goes back.",
    "Nanosekunde na satu koji nikad ne ide unazad.",
)(lambda: float(time.perf_counter_ns() - _START))
TIME.outside(
    "iso(): string",
    "The present in UTC, such as `2024-03-01T12:30:00.250Z`.",
    "Sadašnji trenutak u UTC-u, na primjer `2024-03-01T12:30:00.250Z`.",
)(lambda: _formatted(time.time_ns() // 10**6))
TIME.pure(
    "formatEpochSeconds(n: number): string",
    "The time so many whole seconds after 1970 began, as `iso` writes it.",
    "Vrijeme toliko cijelih sekundi od početka 1970. godine, kako ga piše `iso`.",
)(lambda n: _formatted(n, unit=1000))


@TIME.pure(
    "parse(text: string): double",
    "The whole seconds from the start of 1970 to a time that is written as `iso` writes it.",
    "Cijele sekunde od početka 1970. godine do vremena zapisanog kako ga piše `iso`.",
)
def _parse(written: str) -> float:
    try:
        return float((datetime.fromisoformat(written) - _EPOCH) // timedelta(seconds=1))
    # A time without a zone cannot be subtracted.
    except (TypeError, ValueError):
        raise ProgramError(own.BAD_MOMENT(text=quote(written))) from None


@TIME.declare(
    "measure(f: function): double",
    "Calls `f()` and gives the milliseconds that it took.",
    "Poziva `f()` i daje koliko je milisekundi to trajalo.",
)
def _measure(function: Value) -> float:
    start = time.perf_counter_ns()
    callee(function, 0)()
    return (time.perf_counter_ns() - start) / 10**6
