"""The benchmark's correct programs get no report, and a preferred fix mends its mistake."""

import pytest

from benchmarks.mistakes.corpus import MUTANTS, PROGRAMS, extension_of, planted, reports
from korak.languages import by_path
from tests.support import check, run, with_fix

MOST_FIXES = 3


@pytest.mark.parametrize("name", PROGRAMS)
def test_a_correct_program_gets_no_report(name):
    assert reports(PROGRAMS[name], PROGRAMS[name]["source"]) == []


def mended(source, language):
    """As a pupil would: the first report's first fix, as long as there is one."""
    for _ in range(MOST_FIXES):
        found = [each for each in check(source, language) if each.severity != "hint"]
        fixes = [each.fixes[0] for each in found if each.fixes]
        if not fixes:
            break
        source = with_fix(source, fixes[0])
    return source


@pytest.mark.parametrize("mutant", MUTANTS, ids=lambda each: f"{each['program']}: {each['new']}")
def test_a_preferred_fix_gives_the_correct_programs_output(mutant):
    program = PROGRAMS[mutant["program"]]
    language, wrong = by_path("main" + extension_of(program)).id, planted(mutant)
    assert wrong != program["source"]
    source = mended(wrong, language)
    if source not in (wrong, program["source"]):
        assert [each.code for each in check(source, language) if each.severity != "hint"] == []
        got, wanted = (
            run(each, program["stdin"], language) for each in (source, program["source"])
        )
        assert got.errors == []
        assert (got.stdout != wanted.stdout) == mutant.get("changes_intent", False)
