import pytest

from tests.languages.bosscript.library.checks import failure, printed
from tests.support import run

IMPORT = 'paket "testovi"; funkcija endless() => endless();'
HOLDING = [
    "moraBitiTačno(1 < 2)",
    "moraBitiNetačno(1 > 2)",
    "moraBitiJednako([0/0, {a: 1, b: 2}], [0/0, {b: 2, a: 1}])",
    "moraBitiRazličito(1, tačno)",
    "moraBitiNedefinisano(nedefinisano)",
    "neSmijeBitiNedefinisano(netačno)",
    'moraIzazvatiGrešku(funkcija() => izazoviGrešku("x"))',
    "moraIzazvatiGrešku([].izbaci)",
    "moraIzazvatiGrešku(endless)",
]
FAILING = {
    "moraBitiTacno(netačno)": "expected tačno, but got netačno",
    "moraBitiTačno(1)": "logički",
    "moraBitiNetacno(tačno)": "expected netačno, but got tačno",
    'moraBitiJednako(1, "1")': 'expected 1, but got "1"',
    "moraBitiRazlicito([1], [1])": "both are [1]",
    "moraBitiNedefinisano(0)": "expected nedefinisano, but got 0",
    "neSmijeBitiNedefinisano(nedefinisano)": "expected a value",
    "moraIzazvatiGresku(funkcija() => 1)": "should raise an error",
    "moraIzazvatiGrešku(funkcija(x) => x)": "argument",
    "moraIzazvatiGrešku(brojOd)": "argument",
}


@pytest.mark.parametrize("expression", HOLDING)
def test_holds(expression):
    assert printed(expression, IMPORT) == "nedefinisano"


@pytest.mark.parametrize("expression", FAILING)
def test_fails(expression):
    assert FAILING[expression] in failure(expression, IMPORT)


def test_values_that_print_alike_are_explained():
    [report] = run(f'{IMPORT} moraBitiJednako([1], ["1"]);').reports
    assert "print alike" in report.diagnostic.help.render()


def test_ending_the_program_is_not_swallowed():
    source = f'{IMPORT} paket "sistem"; moraIzazvatiGrešku(funkcija() => zatvoriProces(4));'
    assert run(source).status == 4
