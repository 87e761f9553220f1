"""Runs programs in Korak and, translated, under Node."""

import io
import json
import shutil
import subprocess
from pathlib import Path
from typing import NamedTuple
from unittest import mock

import pytest

from korak.compiler.linker import Linker
from korak.execution import program
from korak.languages.bosscript import BOSSCRIPT
from korak.languages.bosscript.compiler.javascript import translate
from korak.languages.bosscript.runtime import control, numbers
from korak.reporting.messages import VERBATIM
from korak.runtime.console import Console

NODE = shutil.which("node")
needs_node = pytest.mark.skipif(NODE is None, reason="needs Node")
MAIN = "main.boss"


class Outcome(NamedTuple):
    """`faults` are the reports of runtime errors, caught or not, that the program did not throw."""

    printed: str
    faults: list


def saved(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8", newline="")
    return folder / MAIN


def in_korak(main, stdin=""):
    """A literal `1.0` prints as `1` here, as it may under Node."""
    stdout, reports, explain, show = io.StringIO(), [], control.as_program_error, numbers.show

    def noting(error):
        running = Linker.current.program
        reports.append(program.failure_report(running, next(iter(running.files.values())), error))
        return explain(error)

    console = Console(io.StringIO(stdin), stdout, io.StringIO())
    with (
        mock.patch.object(control, "as_program_error", noting),
        mock.patch.object(numbers, "show", lambda value: show(float(value))),
    ):
        text = main.read_bytes().decode()
        status = program.run(str(main), text, BOSSCRIPT, console, reports.append, optimise=False)
    errors = [each for each in reports if each.diagnostic.code != "infinite-loop"]
    faults = [each for each in errors if each.diagnostic.message.message is not VERBATIM]
    if status and errors and not faults:
        stdout.write(f"uncaught Error: {errors[-1].diagnostic.message.render()}\n")
    return Outcome(stdout.getvalue(), faults)


def translated(main, appended=""):
    """The path of the module beside the program; None if the translation is refused."""
    result = translate(str(main), main.read_bytes().decode() + appended)
    if result.errors:
        return None
    main.with_suffix(".mjs").write_bytes(result.code.encode())
    return main.with_suffix(".mjs")


def under_node(jobs):
    """What each module prints, given its path and its input."""
    given = json.dumps([{"path": str(path), "stdin": stdin} for path, stdin in jobs])
    command = [NODE, Path(__file__).with_name("batch.mjs")]
    done = subprocess.run(command, input=given.encode(), stdout=subprocess.PIPE, timeout=100)
    return json.loads(done.stdout)
