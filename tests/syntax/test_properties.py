"""What holds for any text and any run of edits. KORAK_EXAMPLES=5000 makes a longer search."""

import os
from functools import cache

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from korak.analysis.project.workspace import Workspace
from korak.languages import LANGUAGES, by_id
from korak.source.text import SourceText
from korak.syntax.items import Change, parse, reparse
from tests.support import check
from tests.syntax.samples import BLANKS, VOCABULARIES, programs
from tests.syntax.shapes import assert_presentable, diagnostic_shape, tree_shape

seeded = settings(
    max_examples=int(os.environ.get("KORAK_EXAMPLES", "60")),
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
pytestmark = [
    pytest.mark.filterwarnings("ignore:The recursion limit will not be reset"),
    pytest.mark.timeout(max(120, seeded.max_examples)),
]
each_language = pytest.mark.parametrize("language", VOCABULARIES)


@cache
def pieces(language):
    return st.sampled_from(VOCABULARIES[language]) | st.sampled_from(BLANKS)


@cache
def soups(language):
    spaced = st.builds(str.__add__, pieces(language), st.sampled_from(("", " ", " ", "\n")))
    return st.lists(spaced, min_size=3, max_size=40).map("".join)


@cache
def documents(language):
    samples = programs(language)
    longest = sorted(samples, key=len)[-len(samples) // 6 :]
    parts = st.one_of(st.sampled_from(samples), st.sampled_from(longest), soups(language))
    return st.builds(
        lambda chosen, line_break: "".join(chosen).replace("\n", line_break),
        st.lists(parts, min_size=1, max_size=3),
        st.sampled_from(("\n", "\n", "\r\n", "\r")),
    )


def an_edit(random, text, language):
    """Typing, deleting or pasting anywhere, or deleting a character that shapes the program."""
    marks = [index for index, each in enumerate(text) if not each.isalnum() and each != " "]
    if marks and random.random() < 0.3:
        start = random.choice(marks)
        return start, start + 1, ""
    start, copied = random.randint(0, len(text)), random.randint(0, len(text))
    end = min(start + random.choice((0, 0, 0, 1, 3, 25)), len(text))
    typed = random.choice(VOCABULARIES[language]), random.choice(BLANKS)
    return start, end, random.choice((*typed, *typed, "", text[copied : copied + 30]))


def test_every_language_has_a_row():
    assert set(VOCABULARIES) == {language.id for language in LANGUAGES}


@each_language
@seeded
@given(data=st.data())
def test_any_text_is_checked(language, data):
    text = data.draw(st.text() | soups(language) | documents(language))
    assert_presentable(text, check(text, language))
    cut = text[: data.draw(st.integers(0, len(text)))]
    assert_presentable(cut, check(cut, language))


@each_language
@seeded
@given(data=st.data(), random=st.randoms(use_true_random=True))
def test_edits_give_what_a_fresh_start_gives(language, data, random):
    text = data.draw(documents(language))
    workspace = Workspace()
    module = workspace.open("untitled", text, by_id(language))
    workspace.diagnostics(module)
    undoings = []
    for _ in range(data.draw(st.integers(1, 12))):
        before = text
        for _ in range(random.choice((1, 1, 1, 2, 4))):
            if undoings and random.random() < 0.4:
                start, end, new = undoings.pop()
            else:
                start, end, new = an_edit(random, text, language)
                undoings.append((start, start + len(new), text[start:end]))
            module.edit(start, end, new)
            text = text[:start] + new + text[end:]
        story = f"{before!r} became {text!r}"
        assert module.source.text == text
        assert tree_shape(module.tree) == tree_shape(parse(module.language.parser(), text)), story
        found, fresh = workspace.diagnostics(module), check(text, language)
        assert list(map(diagnostic_shape, found)) == list(map(diagnostic_shape, fresh)), story
        assert_presentable(text, found)


METHODS = "".join(f'        funkcija {name}() {{ vrati "{name}"; }}\n' for name in "abcd")
MODEL = f"model M {{\n    javno {{\n{METHODS}    }}\n    konstruktor() {{}}\n}}\n"


@pytest.mark.parametrize("typed", ["", "{", "}", '"', "\n", "/*"])
def test_a_row_of_members_is_reused_only_where_it_still_holds(typed):
    parser = by_id("bosscript").parser()
    old = parse(parser, MODEL)
    for at in range(len(MODEL)):
        text = MODEL[:at] + typed + MODEL[at + 1 :]
        mended = reparse(parser, text, old, Change(at, at + 1, at + len(typed)))
        assert tree_shape(mended) == tree_shape(parse(parser, text)), text


lines = st.text("a\r\n\u2028", max_size=10)


@seeded
@given(lines, st.lists(st.tuples(st.integers(0, 12), st.integers(0, 3), lines), max_size=6))
def test_an_edited_text_keeps_its_line_index(text, edits):
    source = SourceText(text)
    assert source.line_starts[0] == 0
    for place, length, new in edits:
        start = min(place, len(source.text))
        source = source.edited(start, min(start + length, len(source.text)), new)
        fresh = SourceText(source.text)
        for offset in range(len(source.text) + 1):
            assert source.position(offset) == fresh.position(offset)
        lines = range(fresh.line_count)
        assert list(map(source.line_span, lines)) == list(map(fresh.line_span, lines))
    assert source.line_starts == SourceText(source.text).line_starts
