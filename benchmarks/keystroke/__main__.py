"""Time from an edit to its verified answer, over stdio, beside ty. Needs Linux."""

from __future__ import annotations

import argparse
import subprocess
import sys
from collections.abc import Iterator

from benchmarks.keystroke import measures
from benchmarks.keystroke.measures import Row, Server
from benchmarks.keystroke.samples import python_functions
from benchmarks.report import BenchmarkError, machine, needed_tool, table, tool

PARTS = ("editing", "start", "check", "session")
LINES, CHECK_ROUNDS = 10_000, 2
FIRST_EDITS, FURTHER_EDITS = 5_000, 2_000


def rows(parts: list[str], rounds: int) -> Iterator[Row]:
    if "editing" in parts:
        ty, pyright = needed_tool("ty"), tool("pyright-langserver")
        version = subprocess.check_output([ty, "--version"], text=True).split()[1]
        others = [Server("Pyright", [pyright, "--stdio"], python_functions)] if pyright else []
        rival = Server(f"ty {version}", [ty, "server"], python_functions)
        yield from measures.editing(rival, others, LINES, rounds)
    if "start" in parts:
        yield from measures.starting(LINES, rounds)
    if "check" in parts:
        yield from measures.cold_check(LINES, min(rounds, CHECK_ROUNDS))
    if "session" in parts:
        yield from measures.long_session(LINES, FIRST_EDITS, FURTHER_EDITS)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.keystroke", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--rounds", type=int, default=5, choices=range(1, 100), metavar="N")
    arguments = parser.parse_args()
    if sys.platform != "linux":
        sys.exit("The editing benchmark reads memory from /proc, so it needs Linux.")
    try:
        figures = table(measures.HEADINGS, rows(arguments.only, arguments.rounds))
    except BenchmarkError as error:
        sys.exit(str(error))
    print(f"Editing, at {LINES:,} lines unless a row says otherwise: {machine()}\n\n{figures}\n")


main()
