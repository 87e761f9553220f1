"""Each measure gives rows of the table. The two sides of a ratio take turns, to share any load."""

from __future__ import annotations

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from itertools import count, cycle, islice
from pathlib import Path
from typing import NamedTuple

from benchmarks.keystroke import edits, samples
from benchmarks.keystroke.client import Client, Json
from benchmarks.keystroke.edits import Script, play
from benchmarks.keystroke.samples import Sample
from benchmarks.report import BenchmarkError, milliseconds, needed_tool, verdict

Row = Sequence[str]
Maker = Callable[[int], Sample]

HEADINGS = ("figure", "Korak", "against", "ratio", "target", "met")
KEYSTROKES_PER_TURN = 12
LESSON_LINES = 300
MOST_MEGABYTES = 150
MOST_GROWTH = 1.03


class Server(NamedTuple):
    name: str
    command: Sequence[str]
    sample: Maker


class Case(NamedTuple):
    """Its 95th percentile may be at `most` this share of the rival's median plain edit."""

    name: str
    script: Script
    sample: Maker = samples.functions
    most: float = 0.25


CASES = (
    Case("typing a statement in a function", edits.typing),
    Case("typing a top-level declaration", edits.typing_at_top_level),
    Case("an unclosed `{`", edits.unclosed_brace),
    Case('an unclosed `"`', edits.unclosed_quote),
    Case("a new line at the top", edits.line_at_top),
    Case("a changed signature", edits.signature),
    Case("only top-level statements: plain edit", edits.plain, samples.statements),
    Case("only top-level statements: typing", edits.typing_at_top_level, samples.statements),
    Case("one huge model: plain edit", edits.plain, samples.model),
    Case("one huge model: typing", edits.typing, samples.model),
    Case("completion after an edit", edits.completion),
    Case("completion after a new name", edits.completion_of_new_name),
    Case("completion that every function matches", edits.completion_of_many),
    Case("hover after an edit", edits.hover),
    Case("hover after a new name", edits.hover_of_new_name),
)


# Each with its feature, what it sends, and a text that its answer must hold.
REQUESTS: tuple[tuple[str, str, Json, str], ...] = (
    ("the first semantic tokens", "semanticTokens/full", {}, "'data': [0, 0, 8,"),
    ("rename", "rename", {"newName": "novi"}, "'newText': 'novi'"),
    ("formatting", "formatting", {"options": {"tabSize": 4, "insertSpaces": True}}, "'newText'"),
)


def korak() -> Server:
    return Server("Korak", [needed_tool("korak-lsp")], samples.functions)


class _Series:
    """The times of one script on one server."""

    def __init__(self, client: Client, sample: Sample, script: Script) -> None:
        self._client = client
        self._scripts = (script(sample, number) for number in count())
        self._times: list[float] = []

    def take_turn(self) -> None:
        enough = len(self._times) + KEYSTROKES_PER_TURN
        while len(self._times) < enough:
            for keystroke in next(self._scripts):
                seconds = play(self._client, keystroke)
                if keystroke.is_timed:
                    self._times.append(seconds)

    @property
    def median(self) -> float:
        return statistics.median(self._times)

    @property
    def p95(self) -> float:
        return statistics.quantiles(self._times, n=20, method="inclusive")[-1]


def _timed_row(name: str, ours: float, other: str, theirs: float, most: float | None) -> Row:
    against = f"{other} {milliseconds(theirs)}"
    return name, milliseconds(ours), against, *verdict(ours / theirs, most)


def _memory_row(name: str, ours: float, other: str, theirs: float, most: float | None) -> Row:
    return name, f"{ours:.0f} MB", f"{other} {theirs:.0f} MB", *verdict(ours / theirs, most)


def _whole_file_requests(server: Server, lines: int) -> Iterator[float]:
    """In a new server, after an edit that leaves formatting something to do."""
    with Client(server.command, server.sample(lines)) as client:
        client.open()
        client.edit((1, 0), (1, 0), " ")
        client.expect_errors(frozenset())
        for name, feature, params, expected in REQUESTS:
            began = time.perf_counter()
            answer = client.ask(feature, (0, len("funkcija f")), **params)
            yield time.perf_counter() - began
            if expected not in repr(answer):
                raise BenchmarkError(f"{name} was answered {answer!r:.300}")


def editing(rival: Server, others: Sequence[Server], lines: int, rounds: int) -> Iterator[Row]:
    """The `others` get only the plain edit, in the small file."""
    us, few = korak(), lines // 10
    clients: dict[tuple[str, Maker, int], Client] = {}
    with ExitStack() as stack:

        def series(server: Server, size: int, script: Script = edits.plain) -> _Series:
            key, sample = (server.name, server.sample, size), server.sample(size)
            if key not in clients:
                clients[key] = stack.enter_context(Client(server.command, sample))
                clients[key].open()
            return _Series(clients[key], sample, script)

        small, large, theirs = series(us, few), series(us, lines), series(rival, lines)
        their_small = [(each.name, series(each, few)) for each in (rival, *others)]
        harder = [series(us._replace(sample=case.sample), lines, case.script) for case in CASES]
        pupil = us._replace(sample=samples.unannotated)
        lesson = series(pupil, LESSON_LINES, edits.wrong_argument)
        rest = series(pupil, lines, edits.wrong_argument)
        requests = []
        for _ in range(rounds):
            for each in (*dict(their_small).values(), small, large, theirs, *harder, lesson, rest):
                each.take_turn()
            requests.append(list(_whole_file_requests(us, lines)))
        peak = max(each.megabytes("VmHWM") for key, each in clients.items() if key[0] == us.name)
        their_peak = clients[rival.name, rival.sample, lines].megabytes("VmHWM")

    for name, each in their_small:
        yield _timed_row(f"plain edit, {few:,} lines", small.median, name, each.median, None)
    yield _timed_row("plain edit, median", large.median, rival.name, theirs.median, 1 / 8)
    yield _timed_row("plain edit, p95", large.p95, rival.name, theirs.p95, 1 / 4)
    yield _timed_row("plain edit, growth", large.median, f"at {few:,} lines", small.median, 3)
    for case, each in zip(CASES, harder, strict=True):
        name, p95, *cells = _timed_row(case.name, each.p95, rival.name, theirs.median, case.most)
        yield name, f"{milliseconds(each.median)}, p95 {p95}", *cells
    name, at_few = f"all findings, {LESSON_LINES} lines", f"{rival.name} at {few:,} lines"
    yield _timed_row(name, lesson.median, at_few, their_small[0][1].median, 3)
    yield _timed_row("all findings", rest.median, rival.name, theirs.median, 6)
    for (name, *_), times in zip(REQUESTS, zip(*requests, strict=True), strict=True):
        yield _timed_row(name, statistics.median(times), rival.name, theirs.median, 4)
    met = verdict(peak / MOST_MEGABYTES, 1)[2]
    against = f"{rival.name} {their_peak:.0f} MB"
    yield "peak memory", f"{peak:.0f} MB", against, "", f"≤ {MOST_MEGABYTES} MB", met


def _process(*command: str) -> tuple[float, float]:
    """Its seconds and peak megabytes."""
    began = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise BenchmarkError(f"{' '.join(command)} failed")
    return time.perf_counter() - began, usage.ru_maxrss / 1024


def starting(lines: int, rounds: int) -> Iterator[Row]:
    sample, starts, imports = samples.functions(lines), [], []
    for _ in range(rounds):
        imports.append(_process(sys.executable, "-c", "import pygls.lsp.server")[0])
        began = time.perf_counter()
        with Client(korak().command, sample) as client:
            client.open()
            starts.append(time.perf_counter() - began)
    ours, theirs = statistics.median(starts), statistics.median(imports)
    yield _timed_row("start to first diagnostics", ours, "importing pygls", theirs, 1.6)


def cold_check(lines: int, rounds: int) -> Iterator[Row]:
    def check(size: int) -> tuple[float, float]:
        sample = samples.functions(size)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, sample.file_name)
            path.write_text(sample.text, encoding="utf-8")
            return _process(needed_tool("korak"), "check", str(path))

    runs = [(*check(lines), *check(lines * 10)) for _ in range(rounds)]
    seconds, megabytes, more_seconds, more_megabytes = map(min, zip(*runs, strict=True))
    name, other = f"`korak check`, {lines * 10:,} lines", f"at {lines:,} lines"
    yield _timed_row(f"{name}: time", more_seconds, other, seconds, 12)
    yield _memory_row(f"{name}: memory", more_megabytes, other, megabytes, 12)


def long_session(lines: int, first: int, further: int) -> Iterator[Row]:
    """All scripts in turn with ever new names, and no pause in which to collect garbage."""
    sample = samples.functions(lines)
    scripts = [edits.plain, *(case.script for case in CASES if case.sample is samples.functions)]
    keystrokes = (
        each for number, script in enumerate(cycle(scripts)) for each in script(sample, number)
    )
    with Client(korak().command, sample) as client:
        client.open()
        resident = [client.megabytes("VmRSS")]
        for keystroke in islice(keystrokes, first + further):
            play(client, keystroke)
            resident.append(client.megabytes("VmRSS"))
    early, late = max(resident[: first + 1]), max(resident[first + 1 :])
    yield _memory_row(f"memory, {first:,} varied edits", early, "on opening", resident[0], None)
    yield _memory_row(f"memory, {further:,} more", late, "before them", early, MOST_GROWTH)
