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
from korak.languages import DEFAULT_LANGUAGE, LANGUAGES

PROGRAMS = Path(__file__).with_name("programs")
START = "start"
MOST_MEAN, MOST_EACH, MOST_START = 1.25, 1.7, 5.0
# For the other languages.
MOST_ELSEWHERE = 2.0
# So short a run is noisy, and cheap to repeat.
START_RUNS_FACTOR = 5
LONGEST_RUN_SECONDS = 120
HEADINGS = ("program", "Korak", "Python", "ratio", "target", "met")


class Timing(NamedTuple):
    """The best time of each side, and the median ratio of the pairs."""

    name: str
    ours: float
    twin: float
    ratio: float

    def row(self, most: float) -> Sequence[str]:
        times = milliseconds(self.ours), milliseconds(self.twin)
        return f"`{self.name}`", *times, *verdict(self.ratio, most)


def timed(*command: str | Path) -> tuple[float, bytes]:
    began = time.perf_counter()
    done = subprocess.run(
        command, stdin=subprocess.DEVNULL, capture_output=True, timeout=LONGEST_RUN_SECONDS
    )
    seconds = time.perf_counter() - began
    if done.returncode:
        raise BenchmarkError(f"{command[-1]} failed:\n{done.stderr.decode(errors='replace')}")
    return seconds, done.stdout.replace(b"\r\n", b"\n")


def measure(program: Path, runs: int) -> Timing:
    korak, pairs = needed_tool("korak"), []
    for _ in range(runs * (START_RUNS_FACTOR if program.stem == START else 1)):
        ours, printed = timed(korak, "run", program)
        twin, expected = timed(sys.executable, program.with_suffix(".py"))
        if printed != expected:
            raise BenchmarkError(f"{program.name} printed {printed!r}, its twin {expected!r}")
        pairs.append((ours, twin))
    ratio = statistics.median(ours / twin for ours, twin in pairs)
    ours, twin = map(min, zip(*pairs, strict=True))
    return Timing(program.stem, ours, twin, ratio)


def rows(timings: list[Timing]) -> Iterator[Sequence[str]]:
    group = [each for each in timings if each.name != START]
    yield from (each.row(MOST_EACH) for each in group)
    if group:
        mean = statistics.geometric_mean(each.ratio for each in group)
        yield f"**geometric mean of {len(group)}**", "", "", *verdict(mean, MOST_MEAN)
    yield from (each.row(MOST_START) for each in timings if each.name == START)


def report(folder: Path, names: Sequence[str], runs: int) -> Iterator[str]:
    programs = [each for each in sorted(folder.glob("*")) if not names or each.stem in names]
    if unknown := set(names) - {each.stem for each in programs}:
        raise BenchmarkError(f"{folder} has no program {', '.join(sorted(unknown))}")
    for language in LANGUAGES:
        timings = [measure(each, runs) for each in programs if each.suffix == language.extension]
        if timings:
            plain_rows = (each.row(MOST_ELSEWHERE) for each in timings)
            judged = rows(timings) if language is DEFAULT_LANGUAGE else plain_rows
            yield f"Running {language.name}: {machine()}\n\n{table(HEADINGS, judged)}\n"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.running", description=__doc__)
    parser.add_argument("names", nargs="*", help="only these programs")
    parser.add_argument("--runs", type=int, default=3, choices=range(1, 100), metavar="N")
    parser.add_argument("--folder", type=Path, default=PROGRAMS)
    arguments = parser.parse_args()
    try:
        for text in report(arguments.folder, arguments.names, arguments.runs):
            print(text, flush=True)
    except (BenchmarkError, subprocess.TimeoutExpired) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
