"""Imports that a program makes while it runs."""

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

    Gives a function that reads a top-level name's present value, or `unset` if it has none.
    """
    linker, path = Linker.current, canonical(os.path.abspath(written))
    running = [file.path for file in linker.program.running]
    if path in running:
        raise ProgramError(import_cycle([*running[running.index(path) :], path]))
    try:
        file = linker.read(path)
    except UnreadableFile as error:
        error.reason = error.reason.replacing(path=written)
        raise
    if file.errors:
        first = file.errors[0]
        site = file.path, file.source, first.start, first.end, None
        raise ProgramError(first.message, first.code, label=first.label, help=first.help, site=site)
    file.is_live = True
    linker.compile(linker.load_imports(file))
    linker.start(file)
    exports = file.bound.exports
    return lambda name: linker.program.value_of(exports[name]) if name in exports else unset
