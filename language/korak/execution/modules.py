"""Imports that a program makes while it runs."""

from __future__ import annotations

import os
from collections.abc import Callable

from korak.analysis.project.imports import import_cycle
from korak.compiler.linker import Linker
from korak.runtime.errors import ProgramError
from korak.runtime.support import unset
from korak.source.files import UnreadableFile
from korak.source.paths import canonical


def run_anew(written: str) -> Callable[[str], object]:
    """Runs a file in a fresh scope. The path is relative to the working directory.

    Gives the way to read a top-level name's present value, which is `unset` if there is none.
    """
    linker, path = Linker.current, canonical(os.path.abspath(written))
    running = [unit.path for unit in linker.running]
    if path in running:
        raise ProgramError(import_cycle([*running[running.index(path) :], path]))
    try:
        unit = linker.read(path)
    except UnreadableFile as error:
        error.reason.arguments["path"] = written
        raise
    for first in unit.errors[:1]:
        site = unit, first.start, first.end, None
        raise ProgramError(first.message, first.code, label=first.label, help=first.help, site=site)
    unit.is_live = True
    linker.compile(linker.load_imports(unit))
    unit.start()
    slots = {name: str(linker.places[each].name) for name, each in unit.bound.exports.items()}
    return lambda name: linker.namespace[slots[name]] if name in slots else unset
