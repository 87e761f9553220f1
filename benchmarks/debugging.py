"""CPU time of each program in programs/ under `korak-dap` against `korak run`, whole processes."""

from __future__ import annotations

import argparse
import json
import os
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

from benchmarks.report import BenchmarkError, machine, milliseconds, table, verdict
from benchmarks.running import PROGRAMS, programs_in, timed
from korak_server.transport import MessageWriter, read_messages

MOST = 30
HEADINGS = ("program", "debugged", "ordinary", "ratio", "target", "met")


def debugged(program: Path) -> bytes:
    """Runs it to its end with the history on, and gives what it printed."""
    command, printed = [sys.executable, "-m", "korak_dap"], ""
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as adapter:
        requests = {"initialize": {}, "launch": {"program": str(program)}, "configurationDone": {}}
        writer = MessageWriter(adapter.stdin)  # type: ignore[arg-type]
        for seq, (name, arguments) in enumerate(requests.items(), 1):
            request = {"seq": seq, "type": "request", "command": name, "arguments": arguments}
            writer.write(json.dumps(request).encode())
        for message in map(json.loads, read_messages(adapter.stdout)):  # type: ignore[arg-type]
            event = message.get("event")
            if event == "output":
                printed += message["body"]["output"]
            elif event == "terminated":
                return printed.encode()
            elif event == "stopped" or message.get("success") is False:
                break
    raise BenchmarkError(f"{program.name} failed under the debugger:\n{printed}")


def _cpu_seconds() -> float:
    """Of the child processes so far. Windows does not count that, so there the clock serves."""
    if sys.platform == "win32":
        return time.perf_counter()
    times = os.times()
    return times.children_user + times.children_system


def rows(programs: Sequence[Path]) -> Iterator[Sequence[str]]:
    for program in programs:
        began = _cpu_seconds()
        _, expected = timed(sys.executable, "-m", "korak", "run", program)
        between = _cpu_seconds()
        printed = debugged(program)
        ordinary, ours = between - began, _cpu_seconds() - between
        if printed != expected:
            raise BenchmarkError(f"{program.name} printed {printed!r} instead of {expected!r}")
        times = milliseconds(ours), milliseconds(ordinary)
        yield f"`{program.name}`", *times, *verdict(ours / ordinary, MOST)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.debugging", description=__doc__)
    parser.add_argument("names", nargs="*", help="only these programs")
    names = parser.parse_args().names
    try:
        measured = rows(programs_in(PROGRAMS, names))
        print(f"Debugging: {machine()}\n\n{table(HEADINGS, measured)}\n")
    except BenchmarkError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
