"""Keeps the fuzzer's target working where atheris is not installed."""

import pytest

from korak.languages import LANGUAGES
from tests.fuzz.properties import properties_of
from tests.syntax.samples import programs


@pytest.mark.parametrize("language", LANGUAGES, ids=lambda language: language.id)
def test_the_seeds_hold_whole_and_cut_off(language):
    for text in programs(language.id)[::4]:
        for holds in properties_of(language):
            holds(language, text)
            holds(language, text[: len(text) // 2])
