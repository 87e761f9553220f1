import math

import pytest

from korak.languages.bosscript.library.byte_array import Byte, ByteArray
from korak.languages.bosscript.runtime.equality import equal, same, same_key
from korak.languages.bosscript.runtime.values import LockedObject, WrittenFraction
from tests.languages.bosscript.library.checks import printed

DECLARATIONS = """
var n = [1]; var m = [1]; var nan = [0 / 0];
model M { konstruktor() {} javno { funkcija f() {} funkcija g() {} } }
model Isti { konstruktor() {} javno { funkcija jednako(drugi) => tačno; } }
var a = M(); var b = M();
"""


@pytest.mark.parametrize(
    "comparison",
    [
        "[1, [0]] == [1.0, [-0]]",
        "[1] != [tačno]",
        "[netačno] != [0]",
        "[1] != [1, 1]",
        "[] != {}",
        "nan != nan",
        "[nedefinisano] == [nedefinisano]",
        "{a: 1, b: 2} == {b: 2, a: 1}",
        "{a: 1} != {a: tačno}",
        "{a: nedefinisano} != {b: nedefinisano}",
        "{a: 1}.zaključaj() == {a: 1}",
        "ispis == ispis",
        "ispis != unos",
        "n.dodaj == n.dodaj",
        "n.dodaj != m.dodaj",
        "a.f == a.f",
        "a.f != a.g",
        "a.f != b.f",
        "[a] == [a]",
        "[a] != [b]",
        "[Isti()] != [Isti()]",
        "M == M",
    ],
)
def test_holds(comparison):
    assert printed(comparison, DECLARATIONS) == "tačno"


def ring(*elements):
    """Arrays `[element, next]`, of which the last leads back to the first."""
    links = [[element] for element in elements]
    for link, following in zip(links, [*links[1:], links[0]], strict=True):
        link.append(following)
    return links[0]


def nested(value, depth):
    for _ in range(depth):
        value = [value]
    return value


def test_values_are_the_same_exactly_when_their_keys_are():
    groups = [
        [1, 1.0, WrittenFraction(1)],
        [0, -0.0],
        [True],
        [False],
        ["1"],
        [None],
        [math.nan, float("nan")],
        [[math.nan], [float("nan")]],
        [[1], [1.0]],
        [[True]],
        [[]],
        [{}, LockedObject()],
        [{"a": 1, "b": [2]}, LockedObject(b=[2], a=1)],
        [Byte(1), Byte(1)],
        [ByteArray(b"1"), ByteArray(b"1")],
        [ring(1), ring(1, 1, 1)],
        [ring(1, 2)],
        [nested(1, 20), nested(1, 20)],
        [nested(2, 20)],
    ]
    values = [(number, value) for number, group in enumerate(groups) for value in group]
    for left_group, left in values:
        for right_group, right in values:
            assert same(left, right) is (left_group == right_group)
            assert (same_key(left) in {same_key(right)}) is (left_group == right_group)


def test_cycles_end():
    assert equal(ring(1, 2), ring(1, 2, 1, 2))
    assert not equal(ring(1, 2), ring(1, 2, 1))


def test_depth_is_no_limit():
    assert equal(nested(1, 50_000), nested(1, 50_000))
    assert not equal(nested(1, 50_000), nested(2, 50_000))


def test_shared_parts_are_visited_once():
    left, right = [], []
    for _ in range(100):
        left, right = [left] * 20, [right] * 20
    assert equal(left, right)
    assert same_key(left) in {same_key(right)}
