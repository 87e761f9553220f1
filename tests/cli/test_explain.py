"""`korak explain`, and the page that is made from the same data."""

import re

import pytest

from korak.cli import main
from korak.reporting.diagnostics import SEVERITIES
from korak.reporting.explanations import EXPLANATIONS
from korak.reporting.messages import LOCALES
from scripts import diagnostics_reference as reference
from tests.support import check, run


@pytest.fixture
def explain(capfd):
    def call(*words):
        return main(["--lang=en", "explain", *words]), *capfd.readouterr()

    return call


def test_every_code_is_explained():
    assert list(EXPLANATIONS) == list(SEVERITIES)


@pytest.mark.parametrize("code", EXPLANATIONS)
def test_the_wrong_example_gives_its_code(code):
    language, wrong, _ = EXPLANATIONS[code].example
    found = check(wrong, language) or [each.diagnostic for each in run(wrong, "", language).reports]
    assert [(each.code, each.severity) for each in found] == [(code, SEVERITIES[code])]


@pytest.mark.parametrize("code", EXPLANATIONS)
def test_the_mended_example_is_clean_and_runs(code):
    language, _, mended = EXPLANATIONS[code].example
    assert check(mended, language) == []
    assert run(mended, "3\nne\n", language).errors == []


def test_the_page_is_current():
    is_current = reference.PAGE.read_text("utf-8") == reference.page()
    assert is_current, "run `make docs`"


def test_the_pages_comments_silence_their_codes():
    [program] = re.findall(r"(?s)```bosscript\n(.*?)```", reference.INTRODUCTION)
    assert check(program) == []
    found = check(program.replace("korak: ignore", ""))
    assert [each.code for each in found] == ["infinite-loop", "counter-assigned"]


@pytest.mark.parametrize("locale", LOCALES)
def test_a_code_is_explained_in_the_chosen_language(explain, locale):
    status, stdout, stderr = explain("not-callable", "--lang", locale)
    assert (status, stderr) == (0, "")
    assert stdout.startswith({"en": "error", "bs": "greška"}[locale] + "[not-callable]: ")
    assert stdout.index("    ispis(2(a + 1));") < stdout.index("    ispis(2 * (a + 1));")


def test_a_pasted_title_counts_as_its_code(explain):
    assert explain("error[syntax]:") == explain("syntax")


def test_without_a_code_all_are_listed(explain):
    status, stdout, _ = explain()
    assert (status, re.findall(r"(?m)^  (\S+)", stdout)) == (0, list(SEVERITIES))


@pytest.mark.parametrize(
    ("typed", "complaint"),
    [
        ("sintax", "there is no code `sintax`; did you mean `syntax`?"),
        ("infinite", "there is no code `infinite`; did you mean `infinite-loop`?"),
        ("\x1b{x}", "there is no code `<U+001B>{x}`"),
    ],
)
def test_an_unknown_code_gives_the_list_and_a_guess(explain, typed, complaint):
    assert explain(typed) == (2, explain()[1], f"korak: {complaint}\n")
