"""Adds the checker's advice to the error that ended a run."""

import os
from collections.abc import Mapping

from korak.language import Language
from korak.reporting.diagnostics import Diagnostic, Related, Severity
from korak.reporting.reports import Report

# The error should appear at once, and checking takes time.
LONGEST_CHECKED = 100_000


def add_advice(
    report: Report,
    language: Language,
    encoding: str | None = None,
    open_files: Mapping[str, str] | None = None,
    within: tuple[str, int] | None = None,
) -> None:
    """At the prompt, `within` is all entries as one text, and where the failed one starts in it."""
    text, shift = within or (report.source.text, 0)
    failure = report.diagnostic
    # Of the errors that have no code of their own, the checker foresees only a bad index.
    is_index = failure.code == "runtime" and text[: failure.end + shift].endswith("]")
    code = "index-past-end" if is_index else failure.code
    checker_may_know = failure.severity == Severity.ERROR and code != "runtime"
    if not report.calls or not checker_may_know or len(text) > LONGEST_CHECKED:
        return
    from korak.analysis.project.workspace import Workspace

    workspace = Workspace(encoding)
    for path, unsaved in (open_files or {}).items():
        if len(unsaved) <= LONGEST_CHECKED:
            workspace.open(path, unsaved, language)
    module = workspace.open(os.path.abspath(report.path), text, language)
    for found in workspace.diagnostics(module):
        start, end = found.start - shift, found.end - shift
        overlaps = max(start, failure.start) < min(end, failure.end)
        is_same = (start, end) == (failure.start, failure.end) or _words(found) == _words(failure)
        if overlaps and found.code == code and is_same:
            failure.start, failure.end = start, min(end, len(report.source.text))
            # A run's label for an index has the actual numbers.
            failure.label = failure.label if is_index else found.label or failure.label
            failure.help = found.help or failure.help
            failure.related = [
                Related(place.start - shift, place.end - shift, place.message)
                for place in found.related
                if place.path is None and shift <= place.start < shift + len(report.source.text)
            ]
            return


def _words(diagnostic: Diagnostic) -> str:
    """The message without its line and column, on which checker and runtime may differ."""
    return diagnostic.message.render(line=0, column=0)
