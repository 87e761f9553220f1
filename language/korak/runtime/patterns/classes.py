r"""The characters that `\p{…}` stands for, as ranges of code points."""

import sys
from functools import cache
from itertools import groupby

Ranges = list[tuple[int, int]]

# Each pair of characters is a range.
_ASCII = {
    "Alpha": "AZaz",
    "Digit": "09",
    "Alnum": "09AZaz",
    "Upper": "AZ",
    "Lower": "az",
    "Punct": "!/:@[`{~",
    "Space": "\t\r  ",
}
_CASED = ("Lu", "Ll", "Lt")


def named_class(name: str, *, negated: bool, ignoring_case: bool) -> Ranges | None:
    """None for an unknown name. Ignoring case, a class of one case has them all, as in Java."""
    if ends := _ASCII.get("Alpha" if ignoring_case and name in ("Upper", "Lower") else name):
        ranges = [(ord(ends[at]), ord(ends[at + 1])) for at in range(0, len(ends), 2)]
    else:
        any_case = name == "LC" or (ignoring_case and name in _CASED)
        ranges = [
            (first, last)
            for category, first, last in _category_runs()
            if (category in _CASED if any_case else name in (category, category[0]))
        ]
    if not ranges:
        return None
    return _complement(ranges) if negated else ranges


@cache
def _category_runs() -> list[tuple[str, int, int]]:
    from unicodedata import category

    runs, first = [], 0
    for name, run in groupby(map(category, map(chr, range(sys.maxunicode + 1)))):
        length = len(list(run))
        runs.append((name, first, first + length - 1))
        first += length
    return runs


def _complement(ranges: Ranges) -> Ranges:
    starts = [0, *(last + 1 for _, last in ranges)]
    ends = [*(first - 1 for first, _ in ranges), sys.maxunicode]
    return [(first, last) for first, last in zip(starts, ends, strict=True) if first <= last]
