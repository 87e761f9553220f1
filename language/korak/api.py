"""Checking and running from Python, for graders and other tools."""

import os
from dataclasses import dataclass

from korak.language import Language
from korak.languages import DEFAULT_LANGUAGE, LANGUAGES, by_id, by_path
from korak.reporting.messages import LOCALES

UNNAMED = "<program>"


@dataclass(frozen=True, slots=True)
class Problem:
    """A diagnostic, as in `korak check --format json`. Lines and columns count from 1."""

    file: str
    line: int
    column: int
    end_line: int
    end_column: int
    severity: str
    code: str
    message: str


@dataclass(frozen=True, slots=True)
class RunResult:
    """`stopped`: the time ran out. `truncated`: a stream is cut to its last 1 MB."""

    exit_code: int
    stdout: str
    stderr: str
    stopped: bool
    truncated: bool


def check(
    source: str,
    language: str | None = None,
    *,
    path: str | os.PathLike[str] | None = None,
    locale: str = "en",
) -> list[Problem]:
    """The problems of `source`, in order of position. None of it is run.

    `path` names the text, and its imports are looked up beside it; it need not exist.
    """
    from korak.analysis.project.workspace import Workspace
    from korak.reporting.records import record_of

    _require_text(source=source)
    _require_locale(locale)
    workspace = Workspace()
    module = workspace.open(_key(path), source.removeprefix("\ufeff"), _language(language, path))
    file = UNNAMED if path is None else os.fspath(path)
    return [
        Problem(*record_of(each, file, module.source, locale))
        for each in workspace.diagnostics(module)
    ]


def run(
    source: str,
    language: str | None = None,
    *,
    stdin: str = "",
    timeout: float | None = 30,
    path: str | os.PathLike[str] | None = None,
    locale: str = "en",
) -> RunResult:
    """Runs `source` in a child process, for at most `timeout` seconds (None: no limit).

    A mistake in the program raises nothing: it shows in `exit_code` and `stderr`.
    """
    from korak.execution.child.frames import Job
    from korak.execution.child.process import ChildRun, is_timeout

    _require_text(source=source, stdin=stdin)
    _require_locale(locale)
    if timeout is not None and not is_timeout(timeout):
        raise ValueError(f"timeout must be a positive number of seconds or None, not {timeout!r}")
    child = ChildRun(
        Job(
            path=_key(path),
            text=source.removeprefix("\ufeff"),
            language=_language(language, path).id,
            locale=locale,
            open_files={},
        )
    )
    child.send_input(stdin)
    child.end_input()
    outcome = child.wait(timeout)
    return RunResult(
        outcome.exit_code, outcome.stdout, outcome.stderr, outcome.stopped, outcome.truncated
    )


def _key(path: str | os.PathLike[str] | None) -> str:
    return UNNAMED if path is None else os.path.abspath(path)


def _language(language_id: str | None, path: str | os.PathLike[str] | None) -> Language:
    if language_id is None:
        return by_path(_key(path)) or DEFAULT_LANGUAGE
    _require_text(language=language_id)
    if language := by_id(language_id):
        return language
    known = ", ".join(each.id for each in LANGUAGES)
    raise ValueError(f"unknown language {language_id!r}; choose from: {known}")


def _require_text(**arguments: object) -> None:
    for name, value in arguments.items():
        if not isinstance(value, str):
            raise TypeError(f"{name} must be str, not {type(value).__name__}")


def _require_locale(locale: str) -> None:
    if locale not in LOCALES:
        raise ValueError(f"unknown locale {locale!r}; choose from: {', '.join(LOCALES)}")
