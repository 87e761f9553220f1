"""Past a limit there is one diagnostic; below it, big programs still give their answers."""

import pytest

from korak.ide.formatting import NotFormatted, format_edits
from korak.languages import DEFAULT_LANGUAGE
from korak.source.files import MAX_FILE_BYTES
from korak.source.text import SourceText
from korak.syntax.parser import MAX_SKIPPED
from tests.support import check, output, run


def codes(text):
    return [found.code for found in check(text) if found.severity != "hint"]


def numbered(template, count):
    return "".join(template.format(n=n, next=n + 1) for n in range(count))


PAST = {
    "size": " " * (MAX_FILE_BYTES + 1),
    "brackets": "(" * 1_000_000,
    "blocks": "{" * 1000,
    "junk": "~" * 2 * MAX_SKIPPED,
}


@pytest.mark.parametrize("kind", PAST)
def test_past_a_limit_every_command_gives_one_diagnostic(kind):
    text = PAST[kind]
    assert codes(text) == ["limit"]
    assert [report.diagnostic.code for report in run(text).reports] == ["limit"]
    with pytest.raises(NotFormatted) as refusal:
        format_edits(DEFAULT_LANGUAGE, SourceText(text))
    assert refusal.value.reason.code == "limit"


def test_junk_is_blamed_where_it_begins():
    [found] = check("ispis(1);\n" + PAST["junk"])
    assert found.start == len("ispis(1);\n")


@pytest.mark.parametrize("optimise", [False, True])
@pytest.mark.parametrize(
    ("opening", "closing", "times", "printed"),
    [
        ("probaj {", "} spasi {} konačno { ++x; }", 198, "199"),
        ("probaj {} spasi {} konačno {", "}", 198, "1"),
        ("radi {", "} dok (x < 1);", 198, "1"),
        ("model A { konstruktor() {", "} } A();", 95, "1"),
        ("za svako (i od 1 do 1) { probaj { ako (x < 1) { funkcija h() {", "} h(); } } spasi {} }", 49, "1"),
    ],
)  # fmt: skip
def test_nesting_just_below_the_limit(opening, closing, times, printed, optimise):
    text = f"funkcija f() {{}} var x = 0; {opening * times} ++x; {closing * times} ispis(x);"
    assert codes(text) == []
    assert run(text, optimise=optimise).stdout == printed + "\n"


def test_huge_constants_are_not_worked_out():
    doubling = 'funkcija f() { var s = "ab";' + "s = s + s;" * 100 + "vrati s; }"
    text = f"{doubling} ispis(9^(9^(9^9)) == {'9' * 100_000});"
    assert codes(text) == []
    assert output(text) == "tačno\n"


def test_a_long_text_is_composed_even_with_a_heap_of_accents():
    text = "c\u030c" * 2000 + "x" + "\u0301\u0323" * 100_000
    assert output(f'ispis("{text}");').startswith("č" * 2000 + "x")
    assert codes(f"{text};") == ["undefined-name"]


def test_a_function_with_more_variables_than_are_followed():
    body = numbered('var a{n} = "";  ako (x) {{ a{n} = {n}; }}', 600)
    text = f"funkcija f(x) {{ var b = tačno; b = 2; {body} vrati a3 * a599 * b; }} ispis(f(tačno));"
    assert codes(text) == []
    assert output(text) == "3594\n"


def test_a_type_that_travels_far_through_a_loop():
    text = numbered("var a{n} = tačno;", 50) + "var a50 = 2;"
    text += f"za svako (i od 1 do 50) {{ {numbered('a{n} = a{next};', 50)} }} ispis(a0 * 2);"
    assert codes(text) == []
    assert output(text) == "4\n"


def test_thousands_of_unknown_names_give_the_first_thousand():
    found = check(numbered("var ime{n} = 1;", 1100) + numbered("imx{n};", 1100))
    assert [each.code for each in found] == ["undefined-name"] * 1000
    assert found[0].help.render() == "did you mean 'ime0'?"


def test_one_comment_silences_a_long_line():
    assert codes(f"{{ {numbered('x{n};', 1500)} }} // korak: ignore[undefined-name]") == []
