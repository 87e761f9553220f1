import time

import pytest

from tests.languages.bosscript.library.checks import failure, printed
from tests.support import run

IMPORT = 'paket "sistem";'


@pytest.mark.parametrize(("name", "elapsed"), [("tempiraj", 2), ("tempirajNano", 2_900_000)])
def test_timing(name, elapsed, monkeypatch):
    monkeypatch.setattr(time, "perf_counter_ns", iter([100, 2_900_100]).__next__)
    assert printed(f'{name}(funkcija() => ispis("x"))', IMPORT) == f"x\n{elapsed}"


@pytest.mark.parametrize(("written", "status"), [("0", 0), ("3.9", 3), ("258", 2), ("-1", 255)])
def test_ending_runs_nothing_more(written, status):
    ending = f"probaj {{ zatvoriProces({written}); }} spasi {{ ispis(2); }} konačno {{ ispis(3); }}"
    result = run(f"{IMPORT} ispis(1); {ending} ispis(4);")
    assert (result.stdout, result.status, result.errors) == ("1\n", status, [])


FAILURES = {
    "zatvoriProces(0/0)": "NaN",
    "tempiraj(1)": "funkcija",
    'tempirajNano(funkcija() => izazoviGrešku("moja"))': "moja",
}


@pytest.mark.parametrize("expression", FAILURES)
def test_failure(expression):
    assert FAILURES[expression] in failure(expression, IMPORT)
