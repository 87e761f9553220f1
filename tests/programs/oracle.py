"""Holds all that the checker says of a program against a run of it."""

import os
from typing import NamedTuple
from unittest import mock

from korak.analysis import types
from korak.analysis.checks import ways
from korak.analysis.inference.units import infer_unit
from korak.analysis.project import module
from korak.analysis.project.workspace import Workspace
from korak.languages import DEFAULT_LANGUAGE
from korak.languages.bosscript.checking.semantics import KIND_NAMES
from korak.languages.bosscript.runtime import values
from korak.library import Builtin
from korak.reporting import headlines
from korak.source.paths import canonical
from korak.source.text import SourceText
from korak.syntax import tree
from tests.programs.generator import LIBRARY_NAME
from tests.programs.watching import watch

KINDS = {None: types.INSTANCE, **{name: kind for kind, name in KIND_NAMES.items()}}
# Every other code says that the code fails, also where `probaj` makes a warning of it.
ADVISORY = {
    *("index-past-end", "counter-assigned", "missing-return", "unused-name", "text-as-number"),
    *("constant-condition", "no-effect", "missing-call", "stray-semicolon", "division-by-zero"),
    "path-escape",
}


class Verdict(NamedTuple):
    """`untruths` is empty if the run bears the checker out."""

    untruths: list[str]
    ran_to_end: bool
    has_errors: bool
    has_endless_loops: bool


def check(files):
    """The diagnostics of each file, and the types of each expression: all must describe it."""
    inferred = {}

    def note(path, found):
        for node, value in found.items():
            inferred.setdefault(((path, node.start, node.end), type(node)), []).append(value)

    def observed(context):
        infer_unit(context)
        note(context.path, context.types)

    workspace = Workspace()
    modules = [workspace.open(path, text, DEFAULT_LANGUAGE) for path, text in files.items()]
    with mock.patch.object(module, "infer_unit", observed):
        diagnostics = {each.path: workspace.diagnostics(each) for each in modules}
    solution = workspace.solve(modules[0])
    if solution is None:
        return diagnostics, inferred
    reached = {}
    for run in solution.reached.runs:
        for node, value in solution.context_of(run).types.items():
            key = (run.call.code.path, node.start, node.end), type(node)
            reached[key] = types.join(reached.get(key, types.NEVER), value)
    # What the whole-program analysis does not reach must not run.
    for key, said in inferred.items():
        said.append(reached.get(key, types.NEVER))
    return diagnostics, inferred


def describes(inferred, value):
    """Contents are left out: they are compared when the program reads them."""
    detail = inferred.detail
    if not inferred.kinds & KINDS[values.builtin_type_name(value)]:
        return False
    if value is None:
        return True
    if type(detail) is types.Constant:
        # As text, NaN equals itself and the two zeros differ.
        form = float if inferred.kinds & types.NUMBER else str
        return repr(form(value)) == repr(form(detail.value))
    if type(detail) is types.Instance:
        models = [value.model] if detail.exact else value.model.lineage
        return any(each.name == detail.of.name for each in models)
    if type(detail) is types.Signature:
        return values.parameter_count(value) == len(detail.parameters)
    if type(detail) is types.Declared:
        return isinstance(value, values.Constructor) and value.name == detail.anchor.name
    return not isinstance(detail, Builtin) or getattr(value, "builtin", None) is detail


def _refutes(trace, path, found):
    if found.code == "infinite-loop":
        is_of_one_call = any(each.message.message is ways.CALL_FAILS for each in found.related)
        return not is_of_one_call and (path, found.start, found.end) in trace.ended_loops
    if found.code == "unreachable-code":
        return any(
            file == path and found.start <= start and end <= found.end
            for file, start, end in trace.completed
        )
    # Where only one call leads to the fault, it is that call that fails.
    span = next((each for each in found.related if each.message.message is ways.CALL_FAILS), found)
    around = [
        (file, start, end)
        for file, start, end in trace.steps
        if file == path and start <= span.start and span.end <= end
    ]
    step = min(around, key=lambda place: place[2] - place[1], default=None)
    return found.code == "syntax" or (found.code not in ADVISORY and step in trace.completed)


def judge(main, library=None):
    path = canonical(os.path.abspath("glavni.boss"))
    files = {path: main}
    if library is not None:
        files[canonical(os.path.abspath(LIBRARY_NAME))] = library
    diagnostics, inferred = check(files)
    untruths = {}

    def on_value(place, kind, value):
        if kind is tree.Index and getattr(value, "bound", None):
            # The checker takes a computed key to name no built-in method, as docs/checker.md says.
            return
        for said in inferred.get((place, kind), ()):
            if not describes(said, value):
                untruths.setdefault(place, f"inferred {said[:2]}, got {values.type_name(value)}")

    trace = watch(path, files, on_value)
    for file, found_there in diagnostics.items():
        for found in found_there:
            if _refutes(trace, file, found):
                untruths[file, found.start, found.end] = f"false {found.code}"
    for report in trace.reports:
        if report.diagnostic.message.message is headlines.INTERNAL:
            place = report.path, report.diagnostic.start, report.diagnostic.end
            untruths[place] = report.diagnostic.message.render("en")
    every = [found for found_there in diagnostics.values() for found in found_there]
    return Verdict(
        [
            f"{os.path.basename(file)}:{SourceText(files[file]).line_of(start) + 1}: "
            f"{untruth}: {files[file][start:end]}"
            for (file, start, end), untruth in untruths.items()
        ],
        trace.status == 0,
        any(found.severity == "error" for found in every),
        any(found.code == "infinite-loop" for found in every),
    )
