"""Runs and checks programs in this process."""

import io
from dataclasses import dataclass

from korak.analysis.project.workspace import Workspace
from korak.execution import program
from korak.languages import by_id
from korak.reporting.diagnostics import apply_edits
from korak.reporting.reports import Report
from korak.runtime.console import Console


@dataclass
class Run:
    stdout: str
    status: int
    errors: list[str]
    reports: list[Report]


def run(source, stdin="", language="bosscript", locale="en", **options):
    stdout, reports = io.StringIO(), []
    console = Console(io.StringIO(stdin), stdout, io.StringIO(), locale=locale)
    status = program.run("untitled", source, by_id(language), console, reports.append, **options)
    errors = [report.diagnostic.headline(report.source, locale) for report in reports]
    return Run(stdout.getvalue(), status, errors, reports)


def output(source, stdin="", language="bosscript"):
    result = run(source, stdin, language)
    assert result.status == 0, result.errors
    return result.stdout


def with_fix(source, fix):
    return apply_edits(source, fix.edits)


def check(source, language="bosscript"):
    workspace = Workspace()
    return workspace.diagnostics(workspace.open("untitled", source, by_id(language)))


def check_sketch(source, language):
    """For a short fixture, which lets expressions stand alone."""
    return [each for each in check(source, language) if each.code != "no-effect"]
