import random
from pathlib import Path

import pytest

from korak.ide.formatting import NotFormatted
from korak.languages import DEFAULT_LANGUAGE
from korak.syntax.items import parse
from korak.syntax.tokens import COMMENT
from korak.syntax.tree import descendants
from tests.ide.answers import formatted
from tests.programs.generator import generate
from tests.support import check
from tests.syntax.samples import programs

PARSER = DEFAULT_LANGUAGE.parser()
EXAMPLES = [
    path.read_text("utf-8") for path in sorted(Path(__file__).parents[3].glob("examples/*.boss"))
]
BLANKS = (" ", " ", "  ", "\t", "\n", "\n  ", " \n\n\n", "\r\n", "\r", "\u00a0")
COMMENTS = ("// a; {\n", "\n// b\n", "/* c */", "/* d\n e */", "\n\n/* f */ ")
IGNORE = "korak: ignore[undefined-name]"
IGNORES = (f"// {IGNORE}\n", f"\n// {IGNORE}\n", f"/* {IGNORE} */", f"/* a\n{IGNORE} */")


def tokens(text):
    return list(PARSER.lexer_type(text).tokens(comments=True))


def spellings(text):
    return [text[token.start : token.end].rstrip() for token in tokens(text)]


def trailing_comments(text):
    return [not token.first for token in tokens(text) if token.kind == COMMENT]


def shape(text):
    return [type(node) for each in parse(PARSER, text).statements for node in descendants(each)]


def is_valid(text):
    return all(error.code == "style" for error in parse(PARSER, text).errors)


def scrambled(text, choose, comments):
    pieces, end, share = [], 0, choose.choice((0.1, 0.4, 1))
    for token in tokens(text):
        gap = text[end : token.start]
        if choose.random() < share and not (pieces and pieces[-1].startswith("//")):
            gap = choose.choice(BLANKS)
            if choose.random() < 0.15:
                gap += choose.choice(comments)
        pieces += [gap, text[token.start : token.end]]
        end = token.end
    return "".join(pieces)


def hold(text):
    """Says whether the text could be formatted."""
    if not is_valid(text):
        with pytest.raises(NotFormatted):
            formatted(text)
        return False
    result = formatted(text)
    assert spellings(result) == spellings(text)
    assert shape(result) == shape(text)
    assert trailing_comments(result) == trailing_comments(text)
    assert formatted(result) == result
    return True


def test_the_examples_are_formatted():
    assert len(EXAMPLES) > 3
    assert [formatted(text) for text in EXAMPLES] == EXAMPLES


def test_scrambled_programs():
    choose = random.Random(1)
    texts = [*programs("bosscript"), *EXAMPLES, *(generate(seed).main for seed in range(4))]
    held = [hold(scrambled(text, choose, COMMENTS + IGNORES[:2])) for text in texts]
    assert len(held) > sum(held) > 0.7 * len(held)


def test_programs_that_lack_a_token():
    choose = random.Random(2)
    held = []
    for text in EXAMPLES * 6:
        lost = choose.choice(tokens(text))
        held.append(hold(text[: lost.start] + text[lost.end :]))
    assert held.count(False) > len(held) / 2


def test_ignore_comments_silence_the_same_names():
    def reported(text):
        return [text[each.start : each.end] for each in check(text)]

    choose = random.Random(3)
    program = "ako (a) { b(c, {k: d, f: funkcija() { e; }}); g; } inače { h = [i, j]; } l; m;"
    counts = set()
    for _ in range(150):
        text = scrambled(program, choose, IGNORES)
        assert hold(text)
        assert reported(formatted(text)) == reported(text)
        counts.add(len(reported(text)))
    assert len(counts) > 5
