from unittest import mock

import pytest

from korak.analysis import faults
from korak.analysis.index.file import FileIndex
from korak.analysis.inference.flow import Flow
from korak.analysis.program.heap import Heap
from korak.languages.bosscript.runtime import control
from tests.programs import flows
from tests.programs.generator import generate
from tests.programs.oracle import judge
from tests.support import run

SEEDS, SMALL_SEEDS = range(20), range(100)


def test_runs_bear_the_checker_out():
    """To see a failing program: `python -m tests.programs 1 --seed SEED --show`."""
    verdicts = {seed: judge(*generate(seed)) for seed in SEEDS}
    assert {seed: each.untruths for seed, each in verdicts.items() if each.untruths} == {}
    for field, share in ("ran_to_end", 0.9), ("has_errors", 0.2), ("has_endless_loops", 0.2):
        assert sum(getattr(each, field) for each in verdicts.values()) >= share * len(SEEDS)


def test_runs_bear_the_following_of_values_out():
    verdicts = {seed: judge(*flows.generate(seed)) for seed in SMALL_SEEDS}
    assert {seed: each.untruths for seed, each in verdicts.items() if each.untruths} == {}
    for field in "ran_to_end", "has_errors":
        assert sum(getattr(each, field) for each in verdicts.values()) >= 0.2 * len(SMALL_SEEDS)


@pytest.mark.parametrize(
    ("owner", "rule", "unsound"),
    [
        pytest.param(faults, "IN_ANY_RUN", faults.STOPPING, id="one call speaks for all"),
        pytest.param(Heap, "escape", lambda heap, value: None, id="nothing escapes"),
        pytest.param(Heap, "store", lambda heap, owner, slot, value: None, id="no aliases"),
        pytest.param(Flow, "forget_volatile", lambda flow, state: None, id="calls assign nothing"),
        pytest.param(Heap, "was_read", lambda heap, key: False, id="recursion gives nothing"),
    ],
)
def test_small_programs_expose_an_unsound_rule(owner, rule, unsound):
    with mock.patch.object(owner, rule, unsound):
        assert any(judge(*flows.generate(seed)).untruths for seed in SMALL_SEEDS)


def test_a_seed_fixes_the_program_and_its_output():
    first, second = (run(generate(1, imports=False).main).stdout for _ in range(2))
    assert first == second
    assert first.count("\n") > 10


@pytest.mark.parametrize(
    ("owner", "rule", "unsound"),
    [
        (FileIndex, "is_volatile", lambda file, name: False),
        (Flow, "written_in", lambda flow, node: []),
    ],
)
def test_random_programs_expose_an_unsound_rule(owner, rule, unsound):
    with mock.patch.object(owner, rule, unsound):
        assert any(judge(*generate(seed)).untruths for seed in SEEDS)


@pytest.mark.parametrize(
    ("source", "untruth"),
    [
        ('var x = "a"; funkcija f() { x = 1; } f(); x * 2;', "false operand-type"),
        ("var x = 1; funkcija f() { x = 2; } f(); ispis(x);", "inferred"),
        ("var i = 0; funkcija f() { ++i; } dok (i < 3) { f(); }", "false infinite-loop"),
    ],
)
def test_the_oracle_names_each_kind_of_untruth(source, untruth):
    assert judge(source).untruths == []
    with mock.patch.object(FileIndex, "is_volatile", lambda file, name: False):
        assert any(untruth in each for each in judge(source).untruths)


def test_an_error_that_a_caller_catches_is_true():
    verdict = judge('funkcija f() { 1 + "a"; } probaj { f(); } spasi {}')
    assert (verdict.untruths, verdict.ran_to_end, verdict.has_errors) == ([], True, True)


def test_the_oracle_notices_a_failure_of_korak_itself():
    with mock.patch.object(control.counting, "values", side_effect=KeyError):
        (untruth,) = judge("za svako (i od 0 do 1 korak 0.5) {}").untruths
    assert "Korak itself failed" in untruth
