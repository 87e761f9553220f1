"""Debugging changes nothing, and the past looks as it did. `KORAK_PROGRAMS=n` tries more programs."""

import os

import pytest

from korak.debugging.debugger import Motion
from korak.languages import by_id
from korak.source.paths import canonical
from tests.conformance.test_cases import ALL_CASES
from tests.debugging.driving import Driver
from tests.programs.generator import LIBRARY_NAME, generate
from tests.programs.numeric import generate_numeric
from tests.support import run

SEEDS = range(int(os.environ.get("KORAK_PROGRAMS", "4")))
CASE_STRIDE = 1 if "KORAK_PROGRAMS" in os.environ else 4
STEPS = 60


def there_and_back(driver):
    """Steps on. Now and then it goes back to the start and forward again, comparing."""
    history, seen = driver.debugger.history, []
    while len(seen) < STEPS:
        seen.append(driver.state)
        if len(seen) & len(seen) - 1 == 0 or len(seen) == STEPS or driver.debugger.failure:
            for earlier in reversed(seen[:-1]):
                yield Motion.BACK
                assert driver.state == earlier
            for later in seen[1:]:
                yield Motion.INTO
                assert driver.state == later
            assert history.is_at_present
        yield Motion.INTO


def places(reports):
    return [(each.diagnostic.code, each.diagnostic.start, len(each.calls) > 1) for each in reports]


@pytest.mark.parametrize("language", sorted({path.parts[0] for path, _ in ALL_CASES}))
def test_the_conformance_cases(language, tmp_path, monkeypatch):
    cases = [case for path, case in ALL_CASES if path.parts[0] == language and "stdout" in case]
    for number, case in enumerate(cases[::CASE_STRIDE]):
        main, folder = f"main{by_id(language).extension}", tmp_path / str(number)
        for name, text in {main: case["source"], **case.get("files", {})}.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text, encoding="utf-8", newline="")
        monkeypatch.chdir(folder)
        driver = Driver(case["source"], there_and_back, language, case.get("stdin", ""), main)
        outcome = driver.stdout.getvalue(), driver.status
        assert outcome == (case["stdout"], case.get("exit", 0)), case["name"]


def assert_same(source, **options):
    plain, driver = run(source, **options), Driver(source, there_and_back, **options)
    assert (driver.stdout.getvalue(), driver.status) == (plain.stdout, plain.status)
    assert places(driver.reports) == places(plain.reports)


@pytest.mark.parametrize("seed", SEEDS)
def test_random_programs(seed):
    program = generate(seed)
    library = {canonical(os.path.abspath(LIBRARY_NAME)): program.library} if program.library else {}
    assert_same(program.main, open_files=library)
    assert_same(generate_numeric(seed))


def test_code_nested_beyond_what_python_compiles():
    loops = "".join(f"za svako (i{n} od 1 do 1) {{ probaj {{ var v{n} = i{n};" for n in range(12))
    ends = "} spasi { ispis(g); } konačno { z += 1; } }" * 12
    assert_same(f"var z = 0; funkcija f() {{ {loops} vrati v3 + v11; {ends} }} ispis(f(), z);")
