"""`korak trace FILE`: the steps of a run, as a table."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable
from typing import TextIO

from korak.cli.arguments import USAGE_STATUS, Arguments
from korak.cli.sources import language_of, only_file
from korak.cli.terminal import Terminal, wants_colour
from korak.debugging.trace import Trace
from korak.execution.advice import add_advice
from korak.reporting.messages import Message
from korak.reporting.render import printable, render_report, width_of
from korak.reporting.reports import Report
from korak.source.files import GUESSED_ENCODING, UnreadableFile, read_file

USUAL_STEPS, MOST_STEPS = 1000, 100_000

NEEDS_ONE_FILE = Message(
    "`korak trace` takes one file, as in `korak trace program.boss`",
    "`korak trace` prima jednu datoteku, na primjer `korak trace program.boss`",
)
BAD_STEPS = Message(
    "--steps takes a whole number from 1 to {most}, not `{value}`",
    "opcija --steps prima cijeli broj od 1 do {most}, a ne `{value}`",
)
CUT_OFF = Message(
    "Cut off after {count} steps; `--steps N` sets another limit.",
    "Prekinuto nakon {count} koraka; `--steps N` postavlja drugu granicu.",
)
LINE, OUTPUT = Message("line", "linija"), Message("output", "ispis")

Table = list[list[str]]

_MARKDOWN_SIGNS = re.compile(r"[\\`*_\[\]<>|&~$!#]|:(?=//)|(?<=www)\.|(?<=\w)@")
# What a spreadsheet would take for a formula, a date or a time, or would strip of its zeros.
_MISREAD_CELL = re.compile(r"\s*[=+\-@'＝＋－＠]|0\d+$|\d+([-/:]\d+)+$|\d+\.\d+\.\d+\.?$")
_NEGATIVE_NUMBER = re.compile(r"-\d+(\.\d+)?")


def trace(arguments: Arguments, terminal: Terminal) -> int:
    steps, locale = arguments.options.get("--steps", str(USUAL_STEPS)), terminal.locale
    if not re.fullmatch(r"[1-9][0-9]{0,8}", steps) or int(steps) > MOST_STEPS:
        terminal.tell(BAD_STEPS(most=MOST_STEPS, value=steps))
        return USAGE_STATUS
    if (path := only_file(arguments.paths, terminal.tell)) is None:
        terminal.tell(NEEDS_ONE_FILE())
        return USAGE_STATUS
    try:
        language, file = language_of(path), read_file(path, arguments.encoding)
    except UnreadableFile as error:
        terminal.tell(error.reason)
        return USAGE_STATUS
    if file.guessed:
        terminal.tell(GUESSED_ENCODING(path=path))

    traced, stdin = Trace(language, int(steps)), terminal.open_stdin()
    if stdin.isatty():
        stdin = _Keyboard(stdin, traced, terminal)
    reports: list[Report] = []
    status = traced.run(path, file.text, stdin, reports.append, locale, arguments.encoding)
    form = arguments.options.get("--format", "text")
    if traced.rows or not reports:
        terminal.write(FORMATS[form](_table(traced, locale)))
    if traced.is_cut_off and form == "csv":
        terminal.tell(CUT_OFF(count=steps))
    elif traced.is_cut_off:
        terminal.write(f"\n{CUT_OFF(count=steps).render(locale)}\n")
    for report in reports:
        add_advice(report, language, arguments.encoding)
        colour = wants_colour(terminal.stderr)
        terminal.write_error(render_report(report, locale=locale, colour=colour))
    return status


class _Keyboard(io.StringIO):
    """The table comes only at the end, so whoever types is shown the question first."""

    def __init__(self, stdin: TextIO, traced: Trace, terminal: Terminal) -> None:
        super().__init__()
        self._stdin, self._traced, self._terminal = stdin, traced, terminal
        self._shown = 0

    def _ask(self) -> TextIO:
        printed = "".join(row.output for row in self._traced.rows) + self._traced.unlisted_output
        self._terminal.write_error(printed[self._shown :])
        self._shown = len(printed)
        return self._stdin

    def read(self, size: int | None = -1, /) -> str:
        return self._ask().read(-1 if size is None else size)

    def readline(self, size: int = -1, /) -> str:  # type: ignore[override]
        return self._ask().readline(size)


def _table(traced: Trace, locale: str) -> Table:
    headings = traced.headings()
    table = [[LINE.template(locale), *headings.values(), OUTPUT.template(locale)]]
    for row in traced.rows:
        place = f"{row.file}:{row.line}" if row.file else str(row.line)
        values = (row.values.get(column, "") for column in headings)
        table.append([place, *values, row.output.removesuffix("\n")])
    return table


def _lines(cell: str) -> list[str]:
    return [printable(line) for line in cell.split("\n")]


def _text(table: Table) -> str:
    rows: Table = []
    for row in table:
        first, *further = _lines(row[-1])
        rows.append([*map(printable, row[:-1]), first])
        rows += ([""] * (len(row) - 1) + [line] for line in further)
    widths = [max(map(width_of, column)) for column in zip(*rows, strict=True)]
    lines = []
    for place, *cells in rows:
        padded = (
            cell + " " * (width - width_of(cell))
            for cell, width in zip(cells, widths[1:], strict=True)
        )
        lines.append(" │ ".join([" " * (widths[0] - width_of(place)) + place, *padded]).rstrip())
    lines.insert(1, "─┼─".join("─" * width for width in widths))
    return "\n".join(lines) + "\n"


def _markdown(table: Table) -> str:
    def escaped(cell: str) -> str:
        return "<br>".join(_MARKDOWN_SIGNS.sub(r"\\\g<0>", line) for line in _lines(cell))

    rows = [list(map(escaped, row)) for row in table]
    rows.insert(1, ["---"] * len(table[0]))
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)


def _csv(table: Table) -> str:
    def as_text(cell: str) -> str:
        needs_mark = _MISREAD_CELL.match(cell) and not _NEGATIVE_NUMBER.fullmatch(cell)
        return "'" * bool(needs_mark) + "\n".join(_lines(cell))

    written = io.StringIO()
    plain = csv.writer(written, lineterminator="\n")
    quoting = csv.writer(written, lineterminator="\n", quoting=csv.QUOTE_ALL)
    for row in table:
        # Where the list separator is a semicolon, a bare one would begin a new cell.
        (quoting if any(";" in cell for cell in row) else plain).writerow(map(as_text, row))
    return written.getvalue()


FORMATS: dict[str, Callable[[Table], str]] = {"text": _text, "markdown": _markdown, "csv": _csv}
