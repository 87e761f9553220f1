"""The benchmarks run and refuse wrong answers. No time is asserted."""

import sys

import pytest

from benchmarks import running
from benchmarks.keystroke import edits, measures, samples
from benchmarks.keystroke.client import Client
from benchmarks.report import BenchmarkError, verdict

needs_linux = pytest.mark.skipif(sys.platform != "linux", reason="reads memory from /proc")


@needs_linux
def test_every_keystroke_gets_the_answer_that_the_benchmark_expects(monkeypatch):
    monkeypatch.setattr(measures, "KEYSTROKES_PER_TURN", 2)
    rows = list(measures.editing(measures.korak(), [], lines=700, rounds=1))
    assert {case.name for case in measures.CASES} < {row[0] for row in rows}
    assert {len(row) for row in rows} == {len(measures.HEADINGS)}


@needs_linux
def test_a_wrong_answer_stops_the_editing_benchmark():
    sample = samples.functions(30)
    make, mend = edits.hover(sample, 0)
    with Client(measures.korak().command, sample) as client:
        client.open()
        with pytest.raises(BenchmarkError, match="expected errors"):
            edits.play(client, make._replace(error_lines=frozenset()))
        with pytest.raises(BenchmarkError, match="was answered"):
            edits.play(client, mend._replace(question=mend.question._replace(answer="tekst")))


def test_a_program_must_print_what_its_twin_does(tmp_path):
    (tmp_path / "sum.boss").write_text("ispis(1 + 2);")
    (tmp_path / "sum.py").write_text("print(3)")
    [text] = running.report(tmp_path, [], runs=1)
    assert "`sum`" in text and "geometric mean, 1 further" in text
    (tmp_path / "sum.py").write_text("print(4)")
    with pytest.raises(BenchmarkError, match="its twin"):
        list(running.report(tmp_path, [], runs=1))


def test_a_missed_target_is_marked():
    assert verdict(2.5, 2.5)[2] == "yes"
    assert verdict(2.51, 2.5)[2] == "**no**"
