"""Declarations of variables, functions and `tip`s."""

from korak.analysis.binding.symbols import Symbol
from korak.languages.bosscript.compiler.javascript import functions, spelling
from korak.languages.bosscript.compiler.javascript.writer import Writer
from korak.syntax import tree


def variables(w: Writer, node: tree.Declare) -> None:
    for binding in node.bindings:
        symbol = binding.identifier.symbol
        value = w.code(binding.value).text if binding.value else None
        bind(w, symbol, value, binding, "const" if node.constant else "let")


def bind(w: Writer, symbol: Symbol | None, value: str | None, at: tree.Node, word: str) -> None:
    prefix = "" if symbol in w.predeclared else f"{word} "
    w.line(prefix + w.names.of(symbol) + (f" = {value};" if value else ";"), at)


def declare(w: Writer, symbol: Symbol | None, code: str, at: tree.Node) -> None:
    """`code` is a function or a class. One whose existence is tested must not be hoisted."""
    if symbol in w.predeclared or symbol in w.survey.tested_for:
        bind(w, symbol, code, at, "let")
    else:
        w.line(code, at)


def function(w: Writer, node: tree.DeclareFunction) -> None:
    assert node.function.identifier is not None
    symbol = node.function.identifier.symbol
    name = w.names.of(symbol)
    if functions.inherits_this(w, node.function):
        bind(w, symbol, functions.with_own_this(w, node.function, name).text, node, "let")
    else:
        declare(w, symbol, functions.written(w, node.function, name), node)


def record(w: Writer, node: tree.Record) -> None:
    """A function that makes the object."""
    lineage = w.survey.ancestors(node)
    declared = (field for each in (*reversed(lineage or []), node) for field in each.fields)
    fields = {each.identifier.name: each.annotation for each in declared}
    if lineage is None and node.parent:
        keys, values = f"[{', '.join(map(spelling.quoted, fields))}]", w.temporary("values")
        parameters = f"...{values}"
        made = w.call("extended", w.code(node.parent), keys, values).text
    else:
        names = {key: w.names.parameter(key) for key in fields}
        parameters = ", ".join(names[key] + functions.type_comment(fields[key]) for key in fields)
        entries = (to if to == key else f"{spelling.key(key)}: {to}" for key, to in names.items())
        made = f"{{ {', '.join(entries)} }}" if fields else "{}"
    body = w.enclosed(lambda: w.line(f"return {made};", node))
    symbol = node.identifier.symbol
    heading = f"function {w.names.of(symbol)}({parameters}) /* {node.identifier.name} */"
    declare(w, symbol, f"{heading} {body}", node)
