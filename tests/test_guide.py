"""The page that teaches Bosscript tells the truth, in both languages."""

import re
from pathlib import Path

import pytest

from korak.languages.bosscript.syntax.words import KEYWORDS
from tests.support import check, output

DOCS = Path(__file__).parents[1] / "docs"
PAGES = [(DOCS / name).read_text("utf-8") for name in ("bosscript.md", "bosscript.bs.md")]
EXAMPLE = re.compile(r"```bosscript\n([^`]*)```\n\n```text\n([^`]*)```")
EXAMPLES = EXAMPLE.findall(PAGES[0])
ANSWER = "4\n"


@pytest.mark.parametrize(("program", "printed"), EXAMPLES, ids=range(len(EXAMPLES)))
def test_an_example_is_clean_and_prints_what_is_shown(program, printed):
    assert [each.code for each in check(program)] == []
    assert output(program, ANSWER) == printed


@pytest.mark.parametrize("page", PAGES, ids=["en", "bs"])
def test_a_page_has_these_examples_and_every_keyword(page):
    assert EXAMPLE.findall(page) == EXAMPLES
    assert page.count("```bosscript") == len(EXAMPLES)
    code = " ".join(re.findall(r"```.*?```|`.*?`", page, re.DOTALL))
    assert set(KEYWORDS) - set(re.findall(r"\w+", code)) == set()
