"""Puts the module together: imports, the helpers that must come first, the program, the rest."""

from korak.compiler.program import ProgramFile
from korak.compiler.translation import Translation
from korak.languages.bosscript import library
from korak.languages.bosscript.compiler.javascript import (
    builtins,
    bundle,
    functions,
    models,
    spelling,
)
from korak.languages.bosscript.compiler.javascript.expressions import EXPRESSIONS
from korak.languages.bosscript.compiler.javascript.files import Sources
from korak.languages.bosscript.compiler.javascript.kinds import Kinds
from korak.languages.bosscript.compiler.javascript.naming import Names
from korak.languages.bosscript.compiler.javascript.statements import STATEMENTS
from korak.languages.bosscript.compiler.javascript.survey import Survey
from korak.languages.bosscript.compiler.javascript.writer import ORIGIN, Writer
from korak.languages.bosscript.syntax import web
from korak.source.paths import beside
from korak.syntax import tree

# A module is strict anyway, but Node may take a `.js` file for a script.
STRICT = '"use strict";'
HELPERS_FOLLOW = "// Helpers: where Bosscript and JavaScript differ."


def write_program(program: Sources) -> Translation:
    kinds = Kinds(Survey(program))
    w, _ = _written(kinds, Names(kinds.survey))
    if w.errors:
        return Translation(w.errors)
    # Only now is it known which names the helpers need.
    helpers = bundle.needed_for(w.helpers)
    w, members = _written(kinds, Names(kinds.survey, {*w.temporaries, *(x.name for x in helpers)}))
    codes = {each: each.written(w.names.helper) for each in helpers}
    early = [members if x.name == "MEMBERS" else codes[x] for x in helpers if not x.is_hoisted]
    late = [codes[each] for each in helpers if each.is_hoisted]
    head = "\n\n".join(["\n".join(_imports(w)) or STRICT, *early, ""])
    body = "\n".join(w.lines).strip("\n") + "\n"
    tail = "\n\n".join([f"\n{HELPERS_FOLLOW}", *late]) + "\n" if late else ""
    paths, origin = list(program.files), None
    origins: list[tuple[str, int] | None] = [None] * head.count("\n")
    for line in body.split("\n")[:-1]:
        if mark := ORIGIN.search(line):
            origin = paths[int(mark[1])], int(mark[2])
        origins.append(origin)
    origins += [None] * tail.count("\n")
    inputs = [*paths, *(beside(paths[0], address) for address in program.scripts)]
    return Translation([], head + ORIGIN.sub("", body) + tail, origins, inputs)


def _written(kinds: Kinds, names: Names) -> tuple[Writer, str]:
    """The program, and the table of the built-in members that it looks up."""
    w = Writer(kinds, names, EXPRESSIONS, STATEMENTS)
    w.staged_models, w.callbacks = models.staged(w.survey), functions.callbacks(w)
    main = w.file
    w.loaders = {file: names.fresh(web.default_name(file.path)) for file in _loaded_late(w.program)}
    for file in w.loaders:
        _loader(w, file)
    w.whole_file(main)
    return w, _member_table(w)


def _loaded_late(program: Sources) -> list[ProgramFile]:
    """The files that a block or a function imports, and all that those import."""
    main, *others = program.files.values()
    top_level = {each for file in (main, *others) for each in file.statements}
    pending: list[tree.Import] = [each for each in program.imported if each not in top_level]
    found = []
    for node in pending:
        file = program.imported[node].file
        if file and file in others and file not in found:
            found.append(file)
            pending += file.bound.imports
    return found


def _loader(w: Writer, file: ProgramFile) -> None:
    """Declares a file's names, and a function that gives them their values once."""

    def run_once() -> None:
        w.line(f"{w.loaders[file]} = () => {{}};")
        w.whole_file(file)

    symbols = file.bound.exports.values()
    w.predeclared.update(symbols)
    if symbols:
        w.line(f"let {', '.join(map(w.names.of, symbols))};")
    w.line(f"function {w.loaders[file]}() {w.enclosed(run_once)}")
    w.gap()


def _imports(w: Writer) -> list[str]:
    lines = []
    for address, used in w.program.scripts.items():
        names = {export: w.names.of(symbol) for export, symbol in used.items()}
        parts = [names.pop("default")] if "default" in names else []
        picked = (to if to == at else f"{spelling.quoted(at)} as {to}" for at, to in names.items())
        parts += [f"{{ {', '.join(picked)} }}"] if names or not parts else []
        lines.append(f"import {', '.join(parts)} from {spelling.quoted(address)};")
    return lines


def _member_table(w: Writer) -> str:
    lines, names = [], sorted(w.dynamic_members - {"bajti"})
    for table in (*library.MEMBERS.values(), library.EVERY_VALUE):
        entries = [
            f"    {name}: {{ name: {spelling.quoted(builtin.name)}, "
            f"builtin: {builtins.implementation(w, builtin)}"
            f"{'' if builtin.is_function else ', isProperty: true'} }},"
            for name in names
            if (builtin := table.get(name))
        ]
        lines += [f"  {table.name}: {{", *entries, "  },"] if entries else []
    proper = {name: w.survey.structure_members.get(name, name) for name in names}
    if spellings := [f'{name}: "{to}"' for name, to in proper.items() if to != name]:
        lines.append(f"  spellings: {{ {', '.join(spellings)} }},")
    return "\n".join([f"const {w.names.helper('MEMBERS')} = {{", *lines, "};"])
