"""Diagnostics and run reports as text for a terminal. Each result ends with a line end."""

from __future__ import annotations

import os
import re
import unicodedata
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from korak.reporting.diagnostics import HELP, Diagnostic, Severity
from korak.reporting.messages import Message, Phrase
from korak.source.text import LINE_BREAK, SourceText

if TYPE_CHECKING:
    from korak.reporting.reports import CallSite, Report

SEVERITY_NAMES = {
    Severity.ERROR: Message("error", "greška"),
    Severity.WARNING: Message("warning", "upozorenje"),
    Severity.HINT: Message("hint", "savjet"),
}
CALLS = Message("calls, the latest first:", "pozivi, od posljednjeg:")
IN_FUNCTION = Message("{place} in `{function}`", "{place} u `{function}`")
AT_TOP_LEVEL = Message("{place} in the main program", "{place} u glavnom programu")
CALL_REPEATS = Message(
    "… the call above repeats {times} more times", "… broj ponavljanja gornjeg poziva: još {times}"
)
CALLS_REPEAT = Message(
    "… the {count} calls above repeat {times} more times",
    "… broj ponavljanja gornjih poziva ({count}): još {times}",
)
CALLS_OMITTED = Message("… calls left out: {count}", "… izostavljenih poziva: {count}")

# This start of a headline is dropped after a class such as `TypeError:`, which says the same.
_KIND_OF_ERROR = r"(?m)^(?:Type Error|Parsing Error|Greška u tipu|Greška u pisanju): "

TAB = "    "
MAX_EXCERPT_LENGTH = 120
CONTEXT_BEFORE_MARK = 40
LONGEST_CYCLE = 8
FEWEST_PASSES_TO_FOLD = 3
CALL_GROUPS_AT_EACH_END = 8

_BOLD, _FRAME = "1", "1;34"
_SEVERITY_STYLES = {Severity.ERROR: "1;31", Severity.WARNING: "1;33", Severity.HINT: "1;36"}
# Controls, invisible formatting, undecodable bytes, line and paragraph separators.
_UNSAFE_CATEGORIES = frozenset({"Cc", "Cf", "Cs", "Zl", "Zp"})

SourceFinder = Callable[[str], SourceText | None]


def render_diagnostic(
    diagnostic: Diagnostic,
    path: str,
    source: SourceText,
    *,
    locale: str,
    colour: bool,
    source_of: SourceFinder | None = None,
) -> str:
    """`source_of` gives the text of another file, for related places that lie there."""
    page = _Page(locale, colour)
    page.add_headline(diagnostic, page.title(diagnostic), diagnostic.headline(source, locale))
    page.add_details(diagnostic, path, source, source_of)
    return page.text()


def render_report(report: Report, *, locale: str, colour: bool) -> str:
    page = _Page(locale, colour)
    diagnostic = report.diagnostic
    title = "⚠" if diagnostic.severity == Severity.WARNING else page.title(diagnostic)
    headline = diagnostic.headline(report.source, locale)
    if report.error_class:
        title, headline = f"{report.error_class}:", re.sub(_KIND_OF_ERROR, "", headline)
    page.add_headline(diagnostic, title, headline)
    sources = {site.path: site.source for site in report.calls}
    page.add_details(diagnostic, report.path, report.source, sources.get)
    if any(site.function is not None for site in report.calls) or len(report.calls) > 1:
        page.add_calls(report.calls)
    return page.text()


def display_path(path: str) -> str:
    """Relative to the working directory when the file is inside it."""
    try:
        folder = os.path.join(os.getcwd(), "")
    except OSError:
        return path
    is_inside = os.path.normcase(path).startswith(os.path.normcase(folder))
    return path[len(folder) :] if is_inside else path


def printable(text: str) -> str:
    """One line in which nothing can steer the terminal or hide from the reader."""
    if text.isprintable():
        return text
    return "".join(
        f"<U+{ord(each):04X}>" if unicodedata.category(each) in _UNSAFE_CATEGORIES else each
        for each in text.replace("\t", TAB)
    )


def width_of(text: str) -> int:
    """Terminal cells: none for a combining mark, two for a wide character."""
    if text.isascii():
        return len(text)
    return sum(
        2 if unicodedata.east_asian_width(each) in ("W", "F") else 1
        for each in text
        if unicodedata.category(each) not in ("Mn", "Me")
    )


def _place(path: str, source: SourceText, offset: int) -> str:
    line, column = source.position(offset)
    return f"{printable(display_path(path))}:{line + 1}:{column + 1}"


class _Mark(NamedTuple):
    """An underlined stretch of one line."""

    line: int
    start: int
    end: int
    label: str
    symbol: str
    style: str


def _marks(
    source: SourceText, start: int, end: int, label: str, symbol: str, style: str
) -> list[_Mark]:
    """A span of several lines is marked on its first and its last."""
    start = min(start, len(source.text))
    first = source.line_of(start)
    last = source.line_of(max(start, min(end, len(source.text)) - 1))
    first_end = source.line_span(first)[1]
    start = min(start, first_end)
    if first == last:
        return [_Mark(first, start, max(start, min(end, first_end)), label, symbol, style)]
    last_start, last_end = source.line_span(last)
    end = min(end, last_end)
    last_start = end - len(source.text[last_start:end].lstrip())
    return [
        _Mark(first, start, first_end, "", symbol, style),
        _Mark(last, last_start, end, label, symbol, style),
    ]


def _window(source: SourceText, line: int, focus: int) -> tuple[int, int]:
    """The part of a line to show: all of it, or of a very long one what is around `focus`."""
    start, end = source.line_span(line)
    start = max(start, min(focus - CONTEXT_BEFORE_MARK, end - MAX_EXCERPT_LENGTH))
    return start, min(end, start + MAX_EXCERPT_LENGTH)


class _CallGroup(NamedTuple):
    """`length` calls from `start` on, which come `passes` times in a row."""

    start: int
    length: int
    passes: int


def _group_calls(calls: Sequence[CallSite]) -> list[_CallGroup]:
    places = [(site.path, site.offset) for site in calls]
    groups, start = [], 0
    while start < len(places):
        best = _CallGroup(start, 1, 1)
        for length in range(1, LONGEST_CYCLE + 1):
            end = start + length
            while end < len(places) and places[end] == places[end - length]:
                end += 1
            passes = (end - start) // length
            if passes >= FEWEST_PASSES_TO_FOLD and passes * length > best.passes * best.length:
                best = _CallGroup(start, length, passes)
        groups.append(best)
        start += best.length * best.passes
    return groups


class _Page:
    def __init__(self, locale: str, colour: bool) -> None:
        self._locale = locale
        self._colour = colour
        self._lines: list[str] = []
        self._gutter = 1

    def text(self) -> str:
        return "\n".join(self._lines) + "\n"

    def title(self, diagnostic: Diagnostic) -> str:
        return f"{self._say(SEVERITY_NAMES[diagnostic.severity]())}[{diagnostic.code}]:"

    def add_headline(self, diagnostic: Diagnostic, title: str, headline: str) -> None:
        painted = self._paint(title, _SEVERITY_STYLES[diagnostic.severity])
        self._add_hanging(painted + " ", width_of(title) + 1, headline, _BOLD)

    def add_details(
        self, diagnostic: Diagnostic, path: str, source: SourceText, source_of: SourceFinder | None
    ) -> None:
        style = _SEVERITY_STYLES[diagnostic.severity]
        label = self._say(diagnostic.label) if diagnostic.label else ""
        files = {
            path: (source, _marks(source, diagnostic.start, diagnostic.end, label, "^", style))
        }
        unseen = []
        for place in diagnostic.related:
            other_path, words = place.path or path, self._say(place.message)
            if other_path not in files and source_of and (found := source_of(other_path)):
                files[other_path] = (found, [])
            if other_path in files:
                other, marks = files[other_path]
                marks += _marks(other, place.start, place.end, words, "-", _FRAME)
            else:
                unseen.append(f"{printable(display_path(other_path))}: {printable(words)}")

        last_line = max(mark.line for _, marks in files.values() for mark in marks)
        self._gutter = len(str(last_line + 1))
        for each_path, (each_source, marks) in files.items():
            self._add_arrow(_place(each_path, each_source, marks[0].start))
            if each_source.text:
                self._add_excerpt(each_source, marks)
        for words in unseen:
            self._add_arrow(words)
        if diagnostic.help:
            indent = width_of(self._say(HELP(text="")))
            self._add_hanging("", indent, self._say(HELP(text=diagnostic.help)), "")

    def add_calls(self, calls: Sequence[CallSite]) -> None:
        self._lines.append(self._say(CALLS()))
        groups, kept = _group_calls(calls), CALL_GROUPS_AT_EACH_END
        if len(groups) <= 2 * kept + 1:
            self._add_call_groups(calls, groups)
            return
        self._add_call_groups(calls, groups[:kept])
        self._add_call_line(CALLS_OMITTED(count=groups[-kept].start - groups[kept].start))
        self._add_call_groups(calls, groups[-kept:])

    def _add_call_groups(self, calls: Sequence[CallSite], groups: list[_CallGroup]) -> None:
        for start, length, passes in groups:
            for site in calls[start : start + length]:
                message = AT_TOP_LEVEL if site.function is None else IN_FUNCTION
                place = _place(site.path, site.source, site.offset)
                self._add_call_line(message(place=place, function=site.function))
            if passes > 1:
                message = CALL_REPEATS if length == 1 else CALLS_REPEAT
                self._add_call_line(message(count=length, times=passes - 1))

    def _add_call_line(self, words: Phrase) -> None:
        self._lines.append("  " + printable(self._say(words)))

    def _add_arrow(self, place: str) -> None:
        self._lines.append(f"{' ' * self._gutter}{self._paint('-->', _FRAME)} {place}")

    def _add_excerpt(self, source: SourceText, marks: list[_Mark]) -> None:
        line, start, end, lead = marks[0].line, 0, -1, ""
        for index, mark in enumerate(sorted(marks)):
            if index and mark.line == line + 2:
                self._add_source(source, line + 1, *_window(source, line + 1, 0))
            elif index and mark.line > line + 2:
                self._lines.append(self._paint("…".rjust(self._gutter), _FRAME))
            if mark.line != line or (mark.start >= end and end != source.line_span(line)[1]):
                line, (start, end) = mark.line, _window(source, mark.line, mark.start)
                lead = self._add_source(source, line, start, end)
            indent = width_of(lead + printable(source.text[start : mark.start]))
            length = max(width_of(printable(source.text[mark.start : min(mark.end, end)])), 1)
            margin = self._margin("") + " " * (indent + 1)
            underline = margin + self._paint(mark.symbol * length, mark.style)
            first, *rest = LINE_BREAK.split(mark.label)
            self._lines.append(f"{underline} {self._paint(printable(first), mark.style)}".rstrip())
            margin += " " * (length + 1)
            self._lines += [margin + self._paint(printable(more), mark.style) for more in rest]

    def _add_source(self, source: SourceText, line: int, start: int, end: int) -> str:
        """Returns what stands before the line's text."""
        line_start, line_end = source.line_span(line)
        lead = "…" if start > line_start else ""
        shown = lead + printable(source.text[start:end]) + ("…" if end < line_end else "")
        self._lines.append(f"{self._margin(str(line + 1))} {shown}".rstrip())
        return lead

    def _add_hanging(self, lead: str, indent: int, text: str, style: str) -> None:
        first, *rest = (self._paint(printable(line), style) for line in LINE_BREAK.split(text))
        self._lines += [lead + first, *(" " * indent + line for line in rest)]

    def _margin(self, number: str) -> str:
        return self._paint(f"{number:>{self._gutter}} |", _FRAME)

    def _say(self, words: Phrase) -> str:
        return words.render(self._locale)

    def _paint(self, text: str, style: str) -> str:
        return f"\x1b[{style}m{text}\x1b[0m" if self._colour and text and style else text
