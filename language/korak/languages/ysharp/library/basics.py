"""Input and output, time, assertions and the remaining global functions."""

import time
from collections.abc import Callable
from functools import partial

from korak.languages.ysharp.library.indexes import amount
from korak.languages.ysharp.library.tables import ELEMENTS, GLOBALS, IO, native_class
from korak.languages.ysharp.runtime import messages as own
from korak.languages.ysharp.runtime.control import write
from korak.languages.ysharp.runtime.operators import equal, make_range
from korak.languages.ysharp.runtime.printing import text
from korak.languages.ysharp.runtime.values import Char, Value, elements_of, truth
from korak.library import Relay
from korak.runtime import console
from korak.runtime.errors import ProgramError

GLOBALS.outside(
    "range(first, last): expr_range",
    "The same as `first..last`: both bounds are included.",
    "Isto što i `first..last`: obje granice su uključene.",
)(make_range)
GLOBALS.pure(f"len(values: {ELEMENTS}): int", "The number of elements.", "Broj elemenata.")(
    lambda values: len(values if type(values) is list else values.items)
)
GLOBALS.pure(
    f"all(values: {ELEMENTS}): bool",
    "Whether every element counts as true.",
    "Da li svaki element važi kao tačan.",
)(lambda values: all(map(truth, elements_of(values))))
GLOBALS.pure(
    f"any(values: {ELEMENTS}): bool",
    "Whether some element counts as true.",
    "Da li neki element važi kao tačan.",
)(lambda values: any(map(truth, elements_of(values))))
GLOBALS.outside(
    "now(): double", "The milliseconds since 1970 began.", "Milisekunde od početka 1970. godine."
)(lambda: float(time.time_ns() // 10**6))


@GLOBALS.outside("sleep(ms: number)", "Waits so many milliseconds.", "Čeka toliko milisekundi.")
def _sleep(milliseconds: float) -> None:
    console.current.flush()
    time.sleep(amount(milliseconds) / 1000)


@GLOBALS.outside(
    "input(prompt?: string): string",
    "Prints the prompt and reads a line. It fails at the end of input.",
    "Ispisuje poruku i čita red. Na kraju ulaza javlja grešku.",
    relay=Relay.READS_INPUT,
)
def _input(prompt: str = "") -> str:
    console.current.write(prompt)
    if (line := console.current.read_line()) is None:
        raise ProgramError(own.NO_INPUT())
    return line


STDIN = native_class(IO, "stdin", "The program's input.", "Ulaz programa.")
STDOUT = native_class(IO, "stdout", "The program's output.", "Izlaz programa.")
STDERR = native_class(IO, "stderr", "The output for errors.", "Izlaz za greške.")
for _stream in (STDOUT, STDERR):
    _write = partial(write, to_errors=_stream is STDERR)
    _stream.outside("write(text: string)", "Writes the text.", "Ispisuje tekst.")(
        partial(_write, ending="")
    )
    _stream.outside("writeln(text: string)", "Writes a line.", "Ispisuje red.")(
        partial(_write, ending="\n")
    )
STDIN.outside(
    "readln(): string?",
    "The next line, or null at the end.",
    "Sljedeći red, a na kraju null.",
    relay=Relay.READS_INPUT,
)(lambda: console.current.read_line())
STDIN.outside(
    "readKey(): char?", "The next char, or null at the end.", "Sljedeći znak, a na kraju null."
)(lambda: Char(console.current.read_character()) or None)

ASSERT = native_class(
    GLOBALS, "Assert", "Fails if a claim is false.", "Javlja grešku ako tvrdnja nije tačna."
)
_CLAIMS: tuple[tuple[str, Callable[..., bool], str, str], ...] = (
    ("equals(a, b)", equal, "`a == b`", "`a == b`"),
    ("notEquals(a, b)", lambda a, b: not equal(a, b), "`a != b`", "`a != b`"),
    ("isTrue(x)", truth, "`x` counts as true", "`x` važi kao tačno"),
    ("isFalse(x)", lambda x: not truth(x), "`x` counts as false", "`x` važi kao netačno"),
    ("isNull(x)", lambda x: x is None, "`x == null`", "`x == null`"),
    ("notNull(x)", lambda x: x is not None, "`x != null`", "`x != null`"),
)


def _assert(name: str, holds: Callable[..., bool], *values: Value) -> None:
    if not holds(*values):
        raise ProgramError(own.ASSERTION(claim=f"{name}({', '.join(map(text, values))})"))


for _form, _holds, _en, _bs in _CLAIMS:
    ASSERT.outside(_form, f"Fails unless {_en}.", f"Javlja grešku, osim ako {_bs}.")(
        partial(_assert, _form.partition("(")[0], _holds)
    )


@ASSERT.outside("fail(message?)", "Always fails.", "Uvijek javlja grešku.")
def _fail(message: Value = "fail()") -> None:
    raise ProgramError(own.ASSERTION(claim=text(message)))
