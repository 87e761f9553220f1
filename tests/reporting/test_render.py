import os

import pytest

from korak.reporting.diagnostics import Diagnostic, Related
from korak.reporting.messages import VERBATIM, Message
from korak.reporting.render import display_path, render_diagnostic, render_report
from korak.reporting.reports import CallSite, Report
from korak.source.text import SourceText


def say(text):
    return VERBATIM(text=text)


def render(marked, *, path="a.boss", message="wrong", colour=False, source_of=None, **details):
    """The span lies between « and »."""
    start, end = marked.index("«"), marked.index("»") - 1
    source = SourceText(marked.replace("«", "").replace("»", ""))
    diagnostic = Diagnostic("syntax", start, end, say(message), **details)
    return render_diagnostic(
        diagnostic, path, source, locale="en", colour=colour, source_of=source_of
    )


def excerpt(marked, **details):
    return render(marked, **details).splitlines()[2:]


def call_lines(lines):
    """The chain of a failure whose calls lie on these lines; the last is at the top level."""
    source = SourceText("f();\n" * max(lines))
    calls = [CallSite("a.boss", source, 5 * (line - 1), "f") for line in lines]
    calls[-1].function = None
    report = Report("a.boss", source, Diagnostic("runtime", 0, 1, say("wrong")), calls)
    return render_report(report, locale="en", colour=False).splitlines()[4:]


def test_a_diagnostic_shows_its_label_related_place_and_help():
    text = render(
        'funkcija f(a: broj) {}\nf(«"5"»);\n',
        label=say("this is text"),
        related=[Related(14, 18, say("declared here"))],
        help=say("use brojOd"),
    )
    assert text.splitlines() == [
        "error[syntax]: wrong",
        " --> a.boss:2:3",
        "1 | funkcija f(a: broj) {}",
        "  |               ---- declared here",
        '2 | f("5");',
        "  |   ^^^ this is text",
        "help: use brojOd",
    ]


@pytest.mark.parametrize(
    ("marked", "shown", "underline"),
    [
        ("\tx\t«y»", "    x    y", "         ^"),
        ("日😋 «本»", "日😋 本", "     ^^"),
        ("c\u030c «z\u030cx»", "c\u030c z\u030cx", "  ^^"),
        ("\x1b«\u202e»", "<U+001B><U+202E>", "        ^^^^^^^^"),
        ("a\x0cb «c»", "a<U+000C>b c", "           ^"),
        ("ab«»\r\ncd", "ab", "  ^"),
        ("ab\r«»\ncd", "ab", "  ^"),
        ("«ab\n»cd", "ab", "^^"),
        ("ab«»", "ab", "  ^"),
    ],
)
def test_the_underline_stands_under_the_span(marked, shown, underline):
    assert excerpt(marked) == [f"1 | {shown}", f"  | {underline}"]


def test_a_span_of_many_lines_shows_its_ends():
    assert excerpt("\n" * 6 + "x = «[\n1,\n2,\n  3]»;", label=say("here")) == [
        " 7 | x = [",
        "   |     ^",
        " …",
        "10 |   3];",
        "   |   ^^ here",
    ]


def test_a_gap_of_one_line_is_filled():
    assert excerpt("«a\nb\nc»") == ["1 | a", "  | ^", "2 | b", "3 | c", "  | ^"]


def test_a_very_long_line_is_cut_around_each_mark():
    lines = excerpt("a" * 5000 + "«X»" + "b" * 5000, related=[Related(0, 1, say("first"))])
    assert [line[:6] for line in lines] == ["1 | aa", "  | - ", "1 | …a", "  |   "]
    assert lines[2].index("X") == lines[3].index("^")
    assert lines[2].endswith("b…")
    assert max(map(len, lines)) < 130


def test_a_related_place_in_another_file_gets_its_own_excerpt():
    related = [Related(4, 5, say("declared here"), "b.boss")]
    source_of = {"b.boss": SourceText("var x;")}.get
    assert excerpt("«x»", related=related, source_of=source_of)[2:] == [
        " --> b.boss:1:5",
        "1 | var x;",
        "  |     - declared here",
    ]
    assert excerpt("«x»", related=related)[2:] == [" --> b.boss: declared here"]


def test_no_control_character_reaches_the_terminal():
    hostile = "\x1b[2J\x07\x9b\udcff"
    text = render(
        f"«x»{hostile}",
        path=f"{hostile}\n.boss",
        message=hostile,
        label=say(hostile),
        help=say(hostile),
    )
    assert len(text.splitlines()) == 5
    assert text.replace("\n", "").isprintable()


def test_colour_is_only_on_request():
    assert "\x1b[1;31merror[syntax]:\x1b[0m" in render("«x»", colour=True)
    assert "\x1b" not in render("«x»")


def test_a_warning_of_a_run_starts_with_the_sign_and_aligns_its_translation():
    message = Message("Warning: loop", "Upozorenje: petlja", quoted=True)
    report = Report("a.boss", SourceText("dok"), Diagnostic("infinite-loop", 0, 3, message()))
    text = render_report(report, locale="bs", colour=False)
    assert text.startswith("⚠ Upozorenje: petlja\n  Warning: loop\n --> a.boss:1:1\n")


def test_a_failure_at_the_top_level_has_no_chain():
    assert call_lines([1]) == []


def test_endless_recursion_is_folded():
    assert call_lines([1] * 100_000 + [2]) == [
        "calls, the latest first:",
        "  a.boss:1:1 in `f`",
        "  … the call above repeats 99999 more times",
        "  a.boss:2:1 in the main program",
    ]


def test_mutual_recursion_is_folded():
    assert call_lines([1, 2] * 500 + [3])[1:4] == [
        "  a.boss:1:1 in `f`",
        "  a.boss:2:1 in `f`",
        "  … the 2 calls above repeat 499 more times",
    ]


def test_a_long_chain_without_a_pattern_keeps_its_ends():
    lines = call_lines(range(1, 101))
    assert len(lines) == 18
    assert lines[9] == "  … calls left out: 84"
    assert lines[-1] == "  a.boss:100:1 in the main program"


def test_only_paths_inside_the_working_directory_are_shortened(tmp_path, monkeypatch):
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")
    assert display_path(str(tmp_path / "work" / "b" / "a.boss")) == os.path.join("b", "a.boss")
    sibling = str(tmp_path / "workshop" / "a.boss")
    assert display_path(sibling) == sibling
