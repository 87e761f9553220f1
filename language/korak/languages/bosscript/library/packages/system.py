"""The package `sistem`."""

import time
from typing import NoReturn

from korak.languages.bosscript.library.declaring import callback, table, whole
from korak.languages.bosscript.runtime import numbers
from korak.languages.bosscript.runtime.values import Number, Value
from korak.library import Effect
from korak.runtime import console
from korak.runtime.errors import Halt

PACKAGE = table(
    "sistem",
    "Measures how long code takes, and ends the program.",
    "Mjeri koliko kod traje i završava program.",
)


@PACKAGE.declare(
    "tempiraj(f: funkcija): broj",
    "Calls `f` once and gives how many milliseconds it took. A second has 1000.",
    "Poziva `f` jednom i vraća koliko je milisekundi poziv trajao. Sekunda ih ima 1000.",
    effect=Effect.INSERTS,
)
def milliseconds_taken(function: Value) -> Number:
    return int(nanoseconds_taken(function) // 1_000_000)


@PACKAGE.declare(
    "tempirajNano(f: funkcija): broj",
    "Calls `f` once and gives how many nanoseconds it took. A second has a billion.",
    "Poziva `f` jednom i vraća koliko je nanosekundi poziv trajao. Sekunda ih ima milijardu.",
    effect=Effect.INSERTS,
)
def nanoseconds_taken(function: Value) -> Number:
    call = callback(function, 0)
    start = time.perf_counter_ns()
    call()
    return numbers.from_int(time.perf_counter_ns() - start)


@PACKAGE.declare(
    "zatvoriProces(status: broj)",
    "Ends the program at once, skipping even `konačno`. Status 0 says that all went well.",
    "Odmah završava program, preskačući čak i `konačno`. Status 0 znači da je sve u redu.",
    effect=Effect.ENDS,
)
def end_program(status: Number) -> NoReturn:
    console.current.flush()
    raise Halt(whole(status) % 256)
