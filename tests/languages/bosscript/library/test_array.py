import pytest

from tests.languages.bosscript.library.checks import failure, printed
from tests.support import output

# What each call on `[1, 2, 3]` gives, and the array after it.
CALLS = {
    "dužina": "3 [1, 2, 3]",
    "dužina()": "3 [1, 2, 3]",
    "jePrazan()": "netačno [1, 2, 3]",
    "kraj()": "2 [1, 2, 3]",
    "zadnji()": "2 [1, 2, 3]",
    "dodaj([4])": "nedefinisano [1, 2, 3, [4]]",
    "dodajNaPočetak(0)": "4 [0, 1, 2, 3]",
    "izbaci()": "3 [1, 2]",
    "izbaciPrvi()": "1 [2, 3]",
    "spoji([4], [], [[5]], n)": "[1, 2, 3, 4, [5], 1, 2, 3] [1, 2, 3]",
    "isijeci(1)": "[2, 3] [1, 2, 3]",
    "isijeci(1.0, 2)": "[2] [1, 2, 3]",
    "isijeci(3)": "[] [1, 2, 3]",
    "isijeci(2, 1)": "[] [1, 2, 3]",
    "primijeni(funkcija(x) => x * x)": "[1, 4, 9] [1, 2, 3]",
    "primijeni(funkcija() => 0)": "[0, 0, 0] [1, 2, 3]",
    "primijeni(tipOd)": "[broj, broj, broj] [1, 2, 3]",
    "zaSvaki(funkcija(x) => x)": "nedefinisano [1, 2, 3]",
    "zaSvaki(n.dodaj)": "nedefinisano [1, 2, 3, 1, 2, 3]",
}


@pytest.mark.parametrize("call", CALLS)
def test_call(call):
    assert printed(f'n.{call}, " ", n', "var n = [1, 2, 3];") == CALLS[call]


def test_empty_array():
    assert printed("[].dužina, [].jePrazan(), [].kraj(), [].zadnji()") == "0tačno-1-1"


@pytest.mark.parametrize("call", ["spoji()", "isijeci(0)", "poravnaj()"])
def test_new_arrays_are_shallow_copies(call):
    before = f"var n = [{{a: 1}}]; var kopija = n.{call}; kopija.dodaj(5); kopija[0].a = 2;"
    assert printed("n", before) == "[{a: 2}]"


def test_flattening_goes_to_any_depth_but_not_into_objects():
    assert printed("[1, [2, [], [[3]]], {a: [4]}].poravnaj()") == "[1, 2, 3, {a: [4]}]"


def test_flattening_an_array_that_is_there_twice():
    assert printed("[n, [n]].poravnaj()", "var n = [1];") == "[1, 1]"


def test_flattening_very_deep_nesting():
    before = "var n = [7]; za svako (i od 1 do 50000) { n = [n]; }"
    assert printed("n.poravnaj()", before) == "[7]"


def test_flattening_a_cycle_fails():
    assert "contains itself" in failure("[0, n].poravnaj()", "var n = [1]; n.dodaj([n]);")


def test_walking_in_both_directions():
    assert output("[1, 2].zaSvaki(ispis); [1, 2].zaSvakiUnazad(ispis);") == "1\n2\n2\n1\n"


@pytest.mark.parametrize("method", ["primijeni", "zaSvaki", "zaSvakiUnazad", "sortirajSa"])
def test_a_callbacks_error_passes_through(method):
    assert failure(f'[1, 2].{method}(funkcija() => izazoviGrešku("moja"))') == "moja"


@pytest.mark.parametrize("method", ["primijeni", "zaSvaki", "zaSvakiUnazad", "sortirajSa"])
def test_deep_recursion_through_a_callback(method):
    source = f"""
    var dubina = 0;
    funkcija dublje() {{
        ako (++dubina < 10000) {{ [1, 2].isijeci(0, {2 if method == "sortirajSa" else 1})
            .{method}(dublje); }}
        vrati 0;
    }}
    dublje();
    """
    assert printed("dubina", source) == "10000"


FAILURES = {
    "[].izbaci()": "empty array",
    "[].izbaciPrvi()": "empty array",
    "[1].spoji([2], 3)": "niz",
    "[1, 2].isijeci(0.5)": "whole numbers, but got 0.5",
    "[1, 2].isijeci(-0.5)": "whole numbers, but got -0.5",
    "[1, 2].isijeci(0, 1.5)": "whole numbers, but got 1.5",
    "[1, 2].isijeci(-1)": "the length is 2",
    "[1, 2].isijeci(3, 1)": "the length is 2",
    "[1, 2].isijeci(0, 3)": "the length is 2",
    "[1, 2].isijeci(0, 1 / 0)": "Infinity",
    "[1, 2].isijeci(0 / 0)": "NaN",
    "[1].zaSvaki(1)": "funkcija",
    "[1].primijeni(funkcija(x, i) => x)": "argument",
    "[1].dodaj(1, 2)": "dodaj",
}


@pytest.mark.parametrize("expression", FAILURES)
def test_failure(expression):
    assert FAILURES[expression] in failure(expression)
