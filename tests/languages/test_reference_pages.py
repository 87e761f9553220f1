"""Each language's reference pages, and the declarations that they are made from."""

import re

import pytest

from korak.reporting.messages import LOCALES
from scripts import library_reference as reference

pytestmark = pytest.mark.parametrize("name", reference.CHAPTERS)


def tables(name):
    return [table for sections in reference.CHAPTERS[name]().values() for _, table in sections]


@pytest.mark.parametrize("locale", LOCALES)
def test_the_page_is_current(name, locale):
    is_current = reference.path_of(name, locale).read_text("utf-8") == reference.page(name, locale)
    assert is_current, "run `make docs`"


@pytest.mark.parametrize("locale", LOCALES)
def test_every_link_within_the_page_has_its_heading(name, locale):
    page = reference.page(name, locale)
    anchors = {title.lower().replace(" ", "-") for title in re.findall(r"(?m)^#+ (.*)", page)}
    links = set(re.findall(r"\]\(#(.*?)\)", page))
    assert len(tables(name)) <= len(links)
    assert links <= anchors


def test_everything_is_documented_in_both_languages(name):
    for table in tables(name):
        for each in (table, *table, *(other for first in table for other in first.overloads)):
            assert each.doc.en.strip() and each.doc.bs.strip(), each
            assert each.doc.en != each.doc.bs, each
            assert "\n" not in each.doc.en + each.doc.bs, each


def test_only_another_count_of_arguments_repeats_a_name(name):
    for first in (each for table in tables(name) for each in table if each.overloads):
        for each in (first, *first.overloads):
            assert each.fewest_arguments == each.most_arguments, each
            assert first.taking(each.most_arguments) is each
