"""Sets of run-time values: their Python types, their ints' range, and where they were made."""

from __future__ import annotations

from typing import NamedTuple

from korak.languages.bosscript.runtime.numbers import INT_LIMIT
from korak.languages.bosscript.runtime.values import WrittenFraction

# REAL is a float from a division or a fraction, WRITTEN one written like `1.0`, and FLOAT any other
# but MINUS_ZERO, such as an overflow. OPAQUE is any value at all, from code that is not followed.
INT, REAL, FLOAT, MINUS_ZERO, WRITTEN, STR, BOOL, NONE, OPAQUE = (1 << bit for bit in range(9))
FLOATS = REAL | FLOAT | MINUS_ZERO | WRITTEN
NUMBERS = INT | FLOATS

UNBOUNDED = 2**60
_WIDENINGS = (0, 2**8, 2**20, 2**26, 2**31, 2**42, UNBOUNDED)


class Site:
    """A place in the program that makes arrays, objects or code. `heap` has the kinds."""

    escaped = False


class Abstract(NamedTuple):
    """The values that something may have: a bit for each kind, their ints' range, and sites."""

    kinds: int = 0
    low: int = UNBOUNDED
    high: int = -UNBOUNDED
    sites: frozenset[Site] = frozenset()

    @property
    def is_opaque(self) -> bool:
        return bool(self.kinds & OPAQUE)

    def within(self, kinds: int) -> bool:
        """Whether it is surely of one of these kinds."""
        return bool(self.kinds) and not self.kinds & ~kinds and not self.sites

    def may_be(self, kinds: int) -> bool:
        return bool(self.kinds & (kinds | OPAQUE))

    def made_by(self, site_type: type, or_kinds: int = 0) -> bool:
        """Whether it surely comes from sites of this type, or is of one of the kinds."""
        sure = not self.kinds & ~or_kinds and all(type(each) is site_type for each in self.sites)
        return sure and bool(self.sites)

    def only(self, kinds: int) -> Abstract:
        """What is left once it has passed a test for these plain kinds."""
        if self.kinds & OPAQUE:
            whole = ints(-UNBOUNDED, UNBOUNDED) if kinds & INT else UNREACHED
            return whole._replace(kinds=kinds & (self.kinds | ~REAL))
        kept = self.kinds & kinds
        return Abstract(kept, self.low, self.high) if kept & INT else Abstract(kept)


# No value arrives at all. In contrast, NO_VALUE is the value `nedefinisano`.
UNREACHED = Abstract()
ANYTHING = Abstract(OPAQUE)
TEXT, BOOLEAN, NO_VALUE = Abstract(STR), Abstract(BOOL), Abstract(NONE)


def ints(low: int, high: int) -> Abstract:
    if low > high:
        return UNREACHED
    low = -UNBOUNDED if low <= -INT_LIMIT else min(low, INT_LIMIT)
    high = UNBOUNDED if high >= INT_LIMIT else max(high, -INT_LIMIT)
    return Abstract(INT, low, high)


ANY_NUMBER = ANYTHING.only(NUMBERS)
LENGTH = ints(0, 2**40)


def of_site(site: Site) -> Abstract:
    return Abstract(sites=frozenset({site}))


def of_literal(value: object) -> Abstract:
    if type(value) is int:
        return ints(value, value)
    kinds = {float: REAL, WrittenFraction: REAL | WRITTEN, str: STR, bool: BOOL}
    return Abstract(kinds.get(type(value), NONE))


def join(left: Abstract, right: Abstract) -> Abstract:
    if left is UNREACHED or left == right:
        return right
    return Abstract(
        left.kinds | right.kinds,
        min(left.low, right.low),
        max(left.high, right.high),
        left.sites | right.sites if right.sites else left.sites,
    )


def widened(old: Abstract, new: Abstract) -> Abstract:
    """Pushes a range that keeps growing on to a round bound, so that the proof ends."""
    low, high = new.low, new.high
    if low < old.low:
        low = -next(bound for bound in _WIDENINGS if bound >= -low)
    if high > old.high:
        high = next(bound for bound in _WIDENINGS if bound >= high)
    return new._replace(low=low, high=high)
