"""Runs a program, and turns what goes wrong into reports at the user's own lines."""

import os
from collections.abc import Callable, Mapping

from korak.compiler.linker import Linker, MakeLowering
from korak.compiler.program import Program, ProgramFile
from korak.language import Language
from korak.reporting import headlines
from korak.reporting.diagnostics import MAX_DIAGNOSTICS, Diagnostic
from korak.reporting.reports import CallSite, Report
from korak.runtime import console as consoles
from korak.runtime.console import Console
from korak.runtime.errors import Halt, ProgramError, SourceSite, as_program_error
from korak.runtime.stack import on_deep_stack
from korak.source.files import MAX_FILE_BYTES, TOO_LARGE
from korak.source.paths import canonical
from korak.source.text import SourceText

# With fewer calls than this, it was a deeply nested value that used up the stack.
DEEP_RECURSION = 1000


def run(
    path: str,
    text: str,
    language: Language,
    console: Console,
    report: Callable[[Report], None],
    *,
    open_files: Mapping[str, str] | None = None,
    encoding: str | None = None,
    optimise: bool = True,
    lowering: MakeLowering | None = None,
) -> int:
    """Gives the exit status. `open_files` holds unsaved texts that imports should see."""
    consoles.current = console
    if len(text) > MAX_FILE_BYTES:
        report(Report(path, SourceText(""), Diagnostic("limit", 0, 0, TOO_LARGE())))
        return 1
    path = os.path.abspath(path) if os.path.isfile(path) else path
    linker = Linker(Program(language, report), open_files, encoding, lowering)
    try:
        status = on_deep_stack(lambda: _run(linker, canonical(path), text, optimise))
        console.flush()
    except Halt as halt:
        return halt.status
    return status


def _run(linker: Linker, path: str, text: str, optimise: bool) -> int:
    main = linker.program.files[path] = ProgramFile(linker.language, path, text)
    main.bind()
    for error in main.errors[:MAX_DIAGNOSTICS]:
        linker.report(Report(path, main.source, error))
    if main.errors:
        return 1
    try:
        files = linker.load_imports(main)
        is_strict = linker.language.links_before_start
        if is_strict and (failing := next(linker.failing_imports([main], set()), None)):
            linker.report(failing)
            return 1
        linker.compile(files, optimise=optimise)
        linker.start(main)
    except Halt as halt:
        return halt.status
    except Exception as error:
        failure = failure_report(linker.program, main, error)
    else:
        return 0
    consoles.current.flush()
    linker.report(failure)
    return 1


def failure_report(program: Program, main: ProgramFile, error: Exception) -> Report:
    failure = as_program_error(error) or ProgramError(headlines.INTERNAL(kind=type(error).__name__))
    sites: list[SourceSite] = []
    traceback = error.__traceback__
    while traceback:
        ours = traceback.tb_frame.f_globals is program.namespace.values
        if ours and (site := program.namespace.sites[(traceback.tb_lineno or 1) - 1]):
            sites.append(site)
        traceback = traceback.tb_next
    if failure.blames_caller and len(sites) > 1:
        sites.pop()
    if isinstance(error, RecursionError) and len(sites) > DEEP_RECURSION:
        # Blame the call that repeats, not the step at which the stack happened to run out.
        while len(sites) > DEEP_RECURSION and sites.count(sites[-1]) == 1:
            sites.pop()
    sites += [failure.site] if failure.site else []
    path, source, start, end, _ = sites[-1] if sites else (main.path, main.source, 0, 0, None)
    diagnostic = Diagnostic(
        failure.code, start, end, failure.message, label=failure.label, help=failure.help
    )
    calls = [CallSite(file, text, offset, name) for file, text, offset, _, name in reversed(sites)]
    report = Report(path, source, diagnostic, calls)
    report.error_class = failure.error_class
    return report
