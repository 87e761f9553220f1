"""Whole-process time of each Bosscript program under Node, against its twin in Python."""

import statistics
import sys
import tempfile
from pathlib import Path

from benchmarks.report import BenchmarkError, machine, needed_tool, table, verdict
from benchmarks.running import PROGRAMS, START, Timing, against_twin, timed

RUNS = 3
MOST_MEAN = 0.5
HEADINGS = ("program", "Node", "Python", "ratio", "target", "met")


def measure(program: Path, node: str) -> Timing:
    with tempfile.TemporaryDirectory() as scratch:
        module = Path(scratch, "program.mjs")
        timed(sys.executable, "-m", "korak", "js", program, module)
        return against_twin(program, [node, module], RUNS)


def report(folder: Path) -> str:
    node = needed_tool("node")
    timings = [measure(program, node) for program in sorted(folder.glob("*.boss"))]
    rows = [each.row(None) for each in timings]
    ratios = [each.ratio for each in timings if each.name != START]
    mean = verdict(statistics.geometric_mean(ratios), MOST_MEAN)
    rows.append((f"**geometric mean of {len(ratios)}, without `{START}`**", "", "", *mean))
    version = timed(node, "--version")[1].decode().strip()
    return f"Bosscript as JavaScript: {machine()}, Node {version}\n\n{table(HEADINGS, rows)}\n"


if __name__ == "__main__":
    try:
        print(report(PROGRAMS))
    except BenchmarkError as error:
        sys.exit(str(error))
