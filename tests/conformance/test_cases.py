"""Checks and runs every case under cases/<language id>/. cases/README.md has the format."""

import io
import tomllib
from pathlib import Path

import pytest

from korak.analysis.project.workspace import Workspace
from korak.execution import program
from korak.execution.advice import add_advice
from korak.languages import by_id
from korak.reporting.diagnostics import Severity
from korak.reporting.render import render_diagnostic, render_report
from korak.runtime.console import Console

CASES = Path(__file__).parent / "cases"
KEYS = {"name", "source", "files", "stdin", "stdout", "exit", "stderr", "diagnostics"}
ALL_CASES = [
    (path.relative_to(CASES), case)
    for path in sorted(CASES.glob("*/**/*.toml"))
    for case in tomllib.loads(path.read_text("utf-8"))["case"]
]


def cases(is_wanted):
    return [
        pytest.param(
            by_id(path.parts[0]), case, id=f"{path.with_suffix('').as_posix()}: {case['name']}"
        )
        for path, case in ALL_CASES
        if is_wanted(case)
    ]


@pytest.fixture
def main(language, case, tmp_path, monkeypatch):
    """The name of the case's program, saved with its other files in the working directory."""
    assert case.keys() <= KEYS, "a misspelt key would check nothing"
    name = f"main{language.extension}"
    for relative, text in {name: case["source"], **case.get("files", {})}.items():
        (tmp_path / relative).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / relative).write_text(text, encoding="utf-8", newline="")
    monkeypatch.chdir(tmp_path)
    return name


@pytest.mark.parametrize(("language", "case"), cases(lambda case: True))
def test_check(language, case, main):
    workspace = Workspace()
    module = workspace.load(main, language)
    found = [each for each in workspace.diagnostics(module) if each.severity != Severity.HINT]
    shown = "".join(
        render_diagnostic(each, main, module.source, locale=locale, colour=False)
        for locale in ("en", "bs")
        for each in found
    )
    if "diagnostics" in case:
        places = [f"{module.source.line_of(each.start) + 1}:{each.code}" for each in found]
        assert sorted(places) == sorted(case["diagnostics"]), shown
    elif case.get("exit", 0) == 0:
        assert all(each.severity != Severity.ERROR for each in found), shown


@pytest.mark.parametrize(("language", "case"), cases(lambda case: "stdout" in case))
def test_run(language, case, main):
    stdout, stderr = io.StringIO(), io.StringIO()
    console = Console(io.StringIO(case.get("stdin", "")), stdout, stderr)

    def tell(report):
        if "stderr" in case:
            add_advice(report, language)
        stderr.write(render_report(report, locale="en", colour=False))

    status = program.run(main, case["source"], language, console, tell)
    assert stdout.getvalue() == case["stdout"], stderr.getvalue()
    assert status == case.get("exit", 0), stderr.getvalue()
    assert case.get("stderr", "") in stderr.getvalue()
