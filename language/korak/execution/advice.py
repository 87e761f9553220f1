"""Adds the checker's advice to the error that ended a run."""

import os
from collections.abc import Mapping

from korak.language import Language
from korak.reporting.diagnostics import Diagnostic, Severity
from korak.reporting.reports import Report

# The error should appear at once, and checking takes time.
LONGEST_CHECKED = 100_000


def add_advice(
    report: Report,
    language: Language,
    encoding: str | None = None,
    open_files: Mapping[str, str] | None = None,
) -> None:
    failure = report.diagnostic
    checker_may_know = failure.severity == Severity.ERROR and failure.code != "runtime"
    if not report.calls or not checker_may_know or len(report.source.text) > LONGEST_CHECKED:
        return
    from korak.analysis.project.workspace import Workspace

    workspace = Workspace(encoding)
    for path, text in (open_files or {}).items():
        if len(text) <= LONGEST_CHECKED:
            workspace.open(path, text, language)
    module = workspace.open(os.path.abspath(report.path), report.source.text, language)
    for found in workspace.diagnostics(module):
        overlaps = max(found.start, failure.start) < min(found.end, failure.end)
        if overlaps and found.code == failure.code and _words(found) == _words(failure):
            failure.start, failure.end = found.start, found.end
            failure.label = found.label or failure.label
            failure.help = found.help or failure.help
            failure.related = [place for place in found.related if place.path is None]
            return


def _words(diagnostic: Diagnostic) -> str:
    """The message without its line and column, on which checker and runtime may differ."""
    return diagnostic.message.render(line=0, column=0)
