"""Adds the checker's advice to the error that ended a run."""

from __future__ import annotations

from korak.analysis.workspace import Workspace
from korak.language import Language
from korak.runtime.reports import Report

# The error should appear at once, and checking takes time.
LONGEST_CHECKED = 100_000


def add_advice(report: Report, language: Language, encoding: str | None) -> None:
    failure = report.diagnostic
    if len(report.source.text) > LONGEST_CHECKED:
        return
    workspace = Workspace(encoding)
    for found in workspace.diagnostics(workspace.open(report.path, report.source.text, language)):
        overlaps = found.code == failure.code and max(found.start, failure.start) < min(
            found.end, failure.end
        )
        if overlaps and found.message.render() == failure.message.render():
            failure.start, failure.end = found.start, found.end
            failure.label = found.label or failure.label
            failure.help = found.help or failure.help
            failure.related = [place for place in found.related if place.path is None]
            return
