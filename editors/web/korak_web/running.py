"""Runs one program at a time, each in a folder of its own that is only in memory."""

import contextlib
import gc
import json
import os
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypedDict

from korak.execution.advice import add_advice
from korak.execution.program import run as run_program
from korak.languages import DEFAULT_LANGUAGE, by_path
from korak.reporting.diagnostics import Severity
from korak.reporting.headlines import INTERNAL, OUT_OF_MEMORY
from korak.reporting.render import render_report
from korak.reporting.reports import Report
from korak.runtime.console import Console
from korak_web.page import Keyboard, Output, Page, editor_offset
from korak_web.stepping import Stepper


class Job(TypedDict):
    """`files` lie beside the program, by their relative paths."""

    name: str
    text: str
    files: dict[str, str]
    locale: str
    stepping: bool


def _sleep_fully(seconds: float, sleep: Callable[[float], None] = time.sleep) -> None:
    """Pyodide's own may wake early."""
    end = time.monotonic() + seconds
    while (left := end - time.monotonic()) > 0:
        sleep(left)


time.sleep = _sleep_fully  # type: ignore[assignment]


def run(request: str, send: Callable[[str], None], wait: Callable[[], str]) -> None:
    """Takes a `Job` as JSON."""
    page = Page(send, wait)
    page.tell("exit", status=_run(json.loads(request), page))
    # Freeing a long chain of values can overflow the stack. That must not hit the next run.
    gc.collect()


def _run(job: Job, page: Page) -> int:
    name, text, locale = job["name"], job["text"], job["locale"]
    language = by_path(name) or DEFAULT_LANGUAGE
    console = Console(Keyboard(page), Output(page, "stdout"), Output(page, "stderr"), locale=locale)

    def report(report: Report) -> None:
        add_advice(report, language)
        console.write_error(render_report(report, locale=locale, colour=False))
        found, source = report.diagnostic, report.source
        if found.severity == Severity.ERROR and report.path == os.path.abspath(name):
            start, end = (editor_offset(source, each) for each in (found.start, found.end))
            page.tell("failure", start=start, end=end, message=found.full_text(source, locale))

    try:
        with _folder({**job["files"], name: text}):
            if job["stepping"]:
                return Stepper(language, page, locale).run(name, text, console, report)
            return run_program(name, text, language, console, report)
    except MemoryError:
        failure = OUT_OF_MEMORY()
    except Exception as error:
        failure = INTERNAL(kind=type(error).__name__)
    console.write_error(failure.render(locale) + "\n")
    return 1


@contextlib.contextmanager
def _folder(files: dict[str, str]) -> Iterator[None]:
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for relative, text in files.items():
            Path(relative).parent.mkdir(parents=True, exist_ok=True)
            Path(relative).write_text(text, "utf-8", "replace", newline="")
        yield
