"""Programs in which `«…»` marks each place of a feature's answer."""

import re

import pytest

from korak.ide.rename import Refusal, rename
from korak.reporting.diagnostics import apply_edits
from tests.ide.fixture import CURSOR, fixture


def unmarked(text, **others):
    """As `fixture`, for marked programs."""
    plain = {name: re.sub("[«»]", "", each) for name, each in others.items()}
    return fixture(re.sub("[«»]", "", text), **plain)


def assert_places(find, text, **others):
    """`find` gives files and spans."""
    snapshot, offset = unmarked(text, **others)
    marked = {path: each.source.text for path, each in snapshot.workspace.modules.items()}
    for file, (start, end) in sorted(find(snapshot, offset), key=lambda each: -each[1][0]):
        old = marked[file.path]
        marked[file.path] = f"{old[:start]}«{old[start:end]}»{old[end:]}"
    assert list(marked.values()) == [*others.values(), text.replace(CURSOR, "")]


def assert_leads_to(find, text, **others):
    """`find` gives definitions."""
    assert_places(lambda *at: [(each.file, each.name) for each in find(*at)], text, **others)


def assert_renames(text, **others):
    snapshot, offset = unmarked(text, **others)
    edits = {file.path: each for file, each in rename(snapshot, offset, "novo").items()}
    modules = snapshot.workspace.modules.values()
    renamed = [apply_edits(each.source.text, edits.get(each.path, [])) for each in modules]
    assert renamed == [re.sub("«.*?»", "novo", each) for each in [*others.values(), text]]


def refusal(text, new="novo", **others):
    with pytest.raises(Refusal) as caught:
        rename(*unmarked(text, **others), new)
    return caught.value.reason
