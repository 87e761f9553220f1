"""Whole-process time of each program in programs/ against its twin in Python, run in turn."""

from __future__ import annotations

import argparse
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from benchmarks.report import BenchmarkError, machine, milliseconds, needed_tool, table, verdict
from korak.languages import DEFAULT_LANGUAGE, LANGUAGES, by_path

PROGRAMS = Path(__file__).with_name("programs")
START = "start"
# The highest ratios that meet the targets: for Bosscript, and for the other languages.
MOST_MEAN, MOST_EACH, MOST_START = 1.25, 1.7, 5.0
MOST_ELSEWHERE = 2.0
# `start` is so short that its time is noisy, so it is run more often.
START_RUNS_FACTOR = 5
LONGEST_RUN_SECONDS = 120
HEADINGS = ("program", "Korak", "Python", "ratio", "target", "met")


class Timing(NamedTuple):
    """The best time of each side, and the median ratio of the pairs."""

    name: str
    ours: float
    twin: float
    ratio: float

    def row(self, most: float | None) -> Sequence[str]:
        times = milliseconds(self.ours), milliseconds(self.twin)
        return f"`{self.name}`", *times, *verdict(self.ratio, most)


def timed(*command: str | Path) -> tuple[float, bytes]:
    """The seconds that the command took, and what it printed."""
    began = time.perf_counter()
    try:
        done = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, timeout=LONGEST_RUN_SECONDS
        )
    except subprocess.TimeoutExpired as error:
        raise BenchmarkError(str(error)) from None
    seconds = time.perf_counter() - began
    if done.returncode:
        raise BenchmarkError(f"{command[-1]} failed:\n{done.stderr.decode(errors='replace')}")
    return seconds, done.stdout.replace(b"\r\n", b"\n")


def against_twin(program: Path, command: Sequence[str | Path], runs: int) -> Timing:
    """Times the command that runs the program, in turn with the program's twin."""
    pairs = []
    for _ in range(runs):
        ours, printed = timed(*command)
        twin, expected = timed(sys.executable, program.with_suffix(".py"))
        if printed != expected:
            raise BenchmarkError(f"{program.name} printed {printed!r}, its twin {expected!r}")
        pairs.append((ours, twin))
    ratio = statistics.median(ours / twin for ours, twin in pairs)
    ours, twin = map(min, zip(*pairs, strict=True))
    return Timing(program.stem, ours, twin, ratio)


def measure(program: Path, runs: int) -> Timing:
    factor = START_RUNS_FACTOR if program.stem == START else 1
    return against_twin(program, [needed_tool("korak"), "run", program], runs * factor)


def programs_in(folder: Path, names: Sequence[str]) -> list[Path]:
    """Those with one of the names; without names, all."""
    programs = [each for each in sorted(folder.glob("*")) if by_path(each.name)]
    if unknown := set(names) - {each.stem for each in programs}:
        raise BenchmarkError(f"{folder} has no program {', '.join(sorted(unknown))}")
    return [each for each in programs if not names or each.stem in names]


def rows(timings: list[Timing]) -> Iterator[Sequence[str]]:
    group = [each for each in timings if each.name != START]
    yield from (each.row(MOST_EACH) for each in group)
    if group:
        mean = statistics.geometric_mean(each.ratio for each in group)
        yield f"**geometric mean of {len(group)}**", "", "", *verdict(mean, MOST_MEAN)
    yield from (each.row(MOST_START) for each in timings if each.name == START)


def report(folder: Path, names: Sequence[str], runs: int) -> Iterator[str]:
    programs = programs_in(folder, names)
    for language in LANGUAGES:
        timings = [measure(each, runs) for each in programs if each.suffix == language.extension]
        if timings:
            plain_rows = (each.row(MOST_ELSEWHERE) for each in timings)
            judged = rows(timings) if language is DEFAULT_LANGUAGE else plain_rows
            yield f"Running {language.name}: {machine()}\n\n{table(HEADINGS, judged)}\n"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.running", description=__doc__)
    parser.add_argument("names", nargs="*", help="only these programs")
    parser.add_argument("--runs", type=int, default=5, choices=range(1, 100), metavar="N")
    parser.add_argument("--folder", type=Path, default=PROGRAMS)
    arguments = parser.parse_args()
    try:
        for text in report(arguments.folder, arguments.names, arguments.runs):
            print(text, flush=True)
    except BenchmarkError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
