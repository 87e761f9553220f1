"""In an editor whose Enter takes a suggestion, a correct line must leave none to take."""

import re
from pathlib import Path

import pytest

from korak.ide.completion import complete
from korak.ide.completion.suggestions import filter_text
from korak.languages import LANGUAGES
from tests.ide.fixture import fixture
from tests.support import check

# The tests in VS Code type these, key by key.
PROGRAMS = Path(__file__).parents[2] / "editors/vscode/test/programs"
# A name that is not declared yet looks like the start of another. Only the editor can help there.
UNDECLARED = {"return tot", "GIMMEH nam"}


def offered(text, language="bosscript"):
    return complete(*fixture(text, language)).suggestions


@pytest.mark.parametrize("language", LANGUAGES, ids=lambda each: each.id)
def test_no_list_is_open_after_the_last_word_of_a_line(language):
    text = (PROGRAMS / f"all{language.extension}").read_text("utf-8")
    assert "syntax" not in [each.code for each in check(text, language.id)]
    keywords = language.parser().keywords
    assert [word for word in keywords if not re.search(rf"\b{word}\b", text)] == []
    open_lists = {
        line[0].strip()
        for line in re.finditer(r".*\w$", text, re.MULTILINE)
        if offered(text[: line.end()] + "$0", language.id)
    }
    assert open_lists <= UNDECLARED


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("rad$0", {"radi"}),
        ("model A { konstr$0", {"konstruktor"}),
        ("probaj {} spas$0", {"spasi"}),
        ("var f = funkcija$0", {"funkcija"}),
    ],
)
def test_a_snippet_is_matched_by_its_keyword_alone(text, keys):
    snippets = [each for each in offered(text) if "…" in each.label]
    assert {filter_text(each.key, "") for each in snippets} == keys


@pytest.mark.parametrize(
    ("text", "label"),
    [
        ("ako$0", "ako (…) {…}"),
        ("za$0", "za svako"),
        ("var i;\ni$0", "ispis"),
        ("var a; var abc; ispis(a$0);", "abc"),
        ("var x = korijen$0", "korijen"),
    ],
)
def test_a_word_that_needs_more_keeps_its_list(text, label):
    assert label in [each.label for each in offered(text)]
