"""The handler of each kind of statement, and those of the simple ones."""

import os
import re

from korak.languages.bosscript.compiler.javascript import (
    declarations,
    expressions,
    loops,
    members,
    models,
    operators,
    spelling,
)
from korak.languages.bosscript.compiler.javascript.kinds import Kind
from korak.languages.bosscript.compiler.javascript.writer import Statements, Writer
from korak.library import Builtin
from korak.syntax import tree


def _evaluate(w: Writer, node: tree.Evaluate) -> None:
    w.line(_alone(w, node.expression), node)


def _alone(w: Writer, node: tree.Expression) -> str:
    """An expression whose value is dropped."""
    match node:
        case tree.Foreign():
            return expressions.snippet(w, node).removesuffix(";") + ";"
        case tree.Call(callee=tree.Member() as callee, arguments=[element]):
            builtin = w.kinds.sure_builtin(callee.owner, callee.identifier.name, is_called=True)
            if builtin and builtin.name == "dodaj" and not members.is_own(w, callee):
                push = spelling.dotted(w.code(callee.owner), "push")
                return _as_statement(spelling.call(push.text, w.code(element)).text)
        case tree.Call(arguments=[message]) if w.kinds.is_only(message, Kind.TEXT):
            meaning = w.program.meaning(node.callee)
            if isinstance(meaning, Builtin) and meaning.name == "izazoviGrešku":
                return f"throw new Error({w.code(message).text});"
    return _as_statement(w.code(node).text)


def _as_statement(code: str) -> str:
    return f"({code});" if re.match(r"\{|(async )?function ", code) else f"{code};"


def _return(w: Writer, node: tree.Return) -> None:
    if node.value and not w.place.is_constructor:
        w.line(f"return {w.code(node.value).text};", node)
        return
    # What a JavaScript constructor returns would replace the instance.
    if node.value:
        w.line(_as_statement(w.code(node.value).text), node)
    w.line("return;", node)


def _if(w: Writer, node: tree.If) -> None:
    parts = []
    for arm in node.arms:
        test = w.code(arm.condition)
        test = operators.prefixed("!", test) if arm.negated else test
        parts.append(f"{w.mark(arm)}if ({test.text}) {w.block(arm.body)}")
    if node.otherwise:
        parts.append(w.block(node.otherwise))
    w.line(" else ".join(parts))


def _conditional_loop(w: Writer, node: tree.ConditionalLoop) -> None:
    if node.tests_first:
        w.line(f"while ({w.code(node.condition).text}) {w.block(node.body)}", node)
    else:
        body = w.block(node.body)
        w.line(f"do {body} {w.mark(node.condition)}while ({w.code(node.condition).text});", node)


def _try(w: Writer, node: tree.Try) -> None:
    symbol = node.caught.symbol
    name = w.names.of(symbol)
    is_used = not w.survey.is_unused(symbol)

    def handler() -> None:
        if is_used:
            w.line(f"{name} = {w.call('messageOf' if node.message_only else 'caught', name).text};")
        w.contents(node.handler)

    code = f"try {w.block(node.body)} catch {f'({name}) ' if is_used else ''}{w.enclosed(handler)}"
    w.line(f"{code} finally {w.block(node.cleanup)}" if node.cleanup else code, node)


def _import(w: Writer, node: tree.Import) -> None:
    """A Bosscript file is written where it is first imported."""
    file = w.program.imported[node].file
    if file in w.loaders:
        w.line(f"{w.loaders[file]}();", node)
    elif file and w.program.files.get(file.path) is file and file not in w.written_files:
        title = spelling.comment(" ".join(os.path.basename(file.path).split()))
        w.line(f"// #region {title}", node)
        w.whole_file(file)
        w.line("// #endregion", node)


STATEMENTS: Statements = {
    tree.Empty: lambda w, node: None,
    tree.Block: lambda w, node: w.line(w.block(node), node),
    tree.Break: lambda w, node: w.line("break;", node),
    tree.Evaluate: _evaluate,
    tree.Return: _return,
    tree.If: _if,
    tree.ConditionalLoop: _conditional_loop,
    tree.CountedLoop: loops.counted_loop,
    tree.Try: _try,
    tree.Import: _import,
    tree.Declare: declarations.variables,
    tree.DeclareFunction: declarations.function,
    tree.Record: declarations.record,
    tree.Class: models.model,
    tree.Trait: models.model,
}
