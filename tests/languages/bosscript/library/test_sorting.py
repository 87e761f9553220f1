import pytest
from hypothesis import given
from hypothesis import strategies as st

from korak.languages.bosscript.library.ordering import in_order_of
from tests.languages.bosscript.library.checks import failure, printed

PEOPLE = '[{k: 2, i: "a"}, {k: 1, i: "b"}, {k: 0 / 0, i: "c"}, {k: 2, i: "d"}, {k: 1, i: "e"}]'


@pytest.mark.parametrize(
    ("array", "call", "expected"),
    [
        ("[10, 9, -1.5]", "sortiraj()", "[-1.5, 9, 10]"),
        ("[10, 9, 11]", "sortirajSilazno()", "[11, 10, 9]"),
        ("[0 / 0, 1 / 0, 2, 0 / 0, 1]", "sortiraj()", "[1, 2, Infinity, NaN, NaN]"),
        ("[1, 0 / 0, 2]", "sortirajSilazno()", "[NaN, 2, 1]"),
        ('["č", "z", "a", "Z"]', "sortiraj()", "[Z, a, z, č]"),
        ("[tačno, netačno]", "sortiraj()", "[netačno, tačno]"),
        ("[2, 1.0, 1]", "sortiraj()", "[1.0, 1, 2]"),
        ("[1.0, 1, 2]", "sortirajSilazno()", "[2, 1.0, 1]"),
        ("[]", "sortiraj()", "[]"),
        ("[{}]", "sortiraj()", "[{}]"),
        ("[{k: []}]", 'sortirajPo("k")', "[{k: []}]"),
        ("[{k: 2}.zaključaj(), {k: 1}]", 'sortirajPo("k")', "[{k: 1}, {k: 2}]"),
        ("[1, 3, 2]", "sortirajSa(funkcija(a, b) => b - a)", "[3, 2, 1]"),
        ("[0.3, 0.1, 0.2]", "sortirajSa(funkcija(a, b) => a - b)", "[0.1, 0.2, 0.3]"),
        ('[3, "a", []]', "sortirajSa(funkcija() => 0)", "[3, a, []]"),
    ],
)
def test_sorts_in_place_and_gives_the_array(array, call, expected):
    assert printed(f"n.{call}, n", f"var n = {array};") == expected * 2


@pytest.mark.parametrize(
    ("call", "expected"),
    [('sortirajPo("k")', "[b, e, a, d, c]"), ('sortirajSilaznoPo("k")', "[c, a, d, b, e]")],
)
def test_ties_keep_their_order(call, expected):
    assert printed("n.primijeni(funkcija(x) => x.i)", f"var n = {PEOPLE}; n.{call};") == expected


@given(st.lists(st.integers(0, 99)))
def test_sorting_by_comparison_is_stable(numbers):
    by_tens = in_order_of(lambda a, b: a // 10 - b // 10, numbers)
    assert by_tens == sorted(numbers, key=lambda number: number // 10)


FAILURES = {
    '[1, "1"].sortiraj()': "mix of 'broj' and 'tekst'",
    "[1, 0.5, tačno].sortirajSilazno()": "mix of 'broj' and 'logički'",
    "[[1], [2]].sortiraj()": "'niz' have no order",
    "[nedefinisano, nedefinisano].sortiraj()": "'nedefinisano' have no order",
    '[1].sortirajPo("k")': "index 0 is of type 'broj'",
    '[{k: 1}, {}].sortirajSilaznoPo("k")': '"k": the element at index 1',
    '[{k: 1}, {k: "1"}].sortirajPo("k")': "mix of",
    "[1, 2].sortirajSa(funkcija(a, b) => a > b)": "returned 'logički'",
}


@pytest.mark.parametrize("expression", FAILURES)
def test_failure(expression):
    assert FAILURES[expression] in failure(expression)


def test_instances_are_not_sorted_by_key():
    model = "model M { konstruktor() { @k = 1; } }"
    assert "of type 'M'" in failure('[M(), M()].sortirajPo("k")', model)


def test_a_model_named_like_a_type_has_no_order():
    assert "no order" in failure("[broj(), broj()].sortiraj()", "model broj { konstruktor() {} }")


def test_a_failed_sort_leaves_the_array_as_it_was():
    before = 'var n = [3, 2, 1, "a"]; probaj { n.sortirajSa(funkcija(a, b) => a - b); } spasi {}'
    assert printed("n", before) == "[3, 2, 1, a]"
