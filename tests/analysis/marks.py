"""Checker fixtures: `«code:…»` stands around each span that must be reported, and no other is."""

import re

from tests.support import check

MARK = re.compile(r"«([\w-]+):(.*?)»", re.DOTALL)


def unmarked(marked):
    return MARK.sub(r"\2", marked)


def with_marks(source, diagnostics):
    for each in sorted(diagnostics, key=lambda each: -each.start):
        inside = source[each.start : each.end]
        source = f"{source[: each.start]}«{each.code}:{inside}»{source[each.end :]}"
    return source


def assert_marks(marked, language="bosscript", hints=False, ignored=("no-effect",)):
    """Short fixtures let expressions stand alone, so that is `ignored` unless a test wants it."""
    source = unmarked(marked)
    found = [
        each
        for each in check(source, language)
        if (hints or each.severity != "hint") and each.code not in ignored
    ]
    assert with_marks(source, found) == marked, with_marks(source, found)
