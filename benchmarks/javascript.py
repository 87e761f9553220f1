"""Whole-process time of each Bosscript program under Node, against its twin in Python."""

import statistics
import sys
import tempfile
from pathlib import Path

from benchmarks.report import BenchmarkError, machine, milliseconds, needed_tool, table, verdict
from benchmarks.running import PROGRAMS, START, timed

RUNS = 3
MOST_MEAN = 0.5
HEADINGS = ("program", "Node", "Python", "ratio", "target", "met")


def report(folder: Path, runs: int) -> str:
    node, rows, ratios = needed_tool("node"), [], []
    for program in sorted(folder.glob("*.boss")):
        with tempfile.TemporaryDirectory() as scratch:
            module = Path(scratch, "program.mjs")
            timed(sys.executable, "-m", "korak", "js", program, module)
            twin = program.with_suffix(".py")
            pairs = [(timed(node, module), timed(sys.executable, twin)) for _ in range(runs)]
        if any(printed != expected for (_, printed), (_, expected) in pairs):
            raise BenchmarkError(f"{program.name} prints under Node what its twin does not")
        seconds = [(ours, theirs) for (ours, _), (theirs, _) in pairs]
        ratio = statistics.median(ours / theirs for ours, theirs in seconds)
        ratios += [] if program.stem == START else [ratio]
        best = (milliseconds(min(each)) for each in zip(*seconds, strict=True))
        rows.append((f"`{program.stem}`", *best, *verdict(ratio, None)))
    mean = verdict(statistics.geometric_mean(ratios), MOST_MEAN)
    rows.append((f"**geometric mean of {len(ratios)}, without `{START}`**", "", "", *mean))
    version = timed(node, "--version")[1].decode().strip()
    return f"Bosscript as JavaScript: {machine()}, Node {version}\n\n{table(HEADINGS, rows)}\n"


if __name__ == "__main__":
    try:
        print(report(PROGRAMS, RUNS))
    except BenchmarkError as error:
        sys.exit(str(error))
