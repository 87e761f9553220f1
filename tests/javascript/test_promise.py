"""A program without runtime errors prints under Node what it prints in Korak."""

import tomllib
from pathlib import Path

import pytest

from korak.languages.bosscript.compiler.javascript import bundle
from tests.javascript import random_programs
from tests.javascript.comparing import MAIN, in_korak, needs_node, saved, translated, under_node

pytestmark = needs_node
ROOT = Path(__file__).parents[2]
# With it, less is known of values, and every helper has to take another name.
SNIPPET = f"\n`/* {' '.join(bundle.helpers())} */`;"


def cases_in(*paths):
    return [case for path in paths for case in tomllib.loads(path.read_text("utf-8"))["case"]]


def assert_same(folder, cases, fewest, appended=""):
    expected, jobs = {}, []
    for number, case in enumerate(cases):
        files = {MAIN: case["source"], **case.get("files", {})}
        main, stdin = saved(folder / str(number), files), case.get("stdin", "")
        if (module := translated(main, appended)) and not (outcome := in_korak(main, stdin)).faults:
            expected[f"{number} {case['name']}"] = outcome.printed
            jobs.append((module, stdin))
    printed = dict(zip(expected, under_node(jobs), strict=True))
    differing = [name for name in expected if printed[name] != expected[name]]
    assert {name: printed[name] for name in differing} == {
        name: expected[name] for name in differing
    }
    assert len(expected) >= fewest


def test_conformance_cases(tmp_path):
    cases = cases_in(*sorted((ROOT / "tests/conformance/cases/bosscript").glob("*.toml")))
    assert_same(tmp_path, [each for each in cases if "stdout" in each], fewest=90)


@pytest.mark.parametrize("appended", ["", SNIPPET], ids=["alone", "beside a snippet"])
def test_where_the_two_languages_differ(tmp_path, appended):
    cases = cases_in(Path(__file__).with_name("differences.toml"))
    assert_same(tmp_path, cases, len(cases), appended)


def test_examples(tmp_path):
    paths = sorted((ROOT / "examples").glob("*.boss"))
    cases = [{"name": each.name, "source": each.read_text("utf-8")} for each in paths]
    assert_same(tmp_path, [each for each in cases if "unos(" not in each["source"]], fewest=4)


def test_random_programs(tmp_path):
    compared = random_programs.compare(tmp_path, range(12))
    assert [seed for seed, (expected, printed) in compared.items() if expected != printed] == []
    assert len(compared) >= 9
