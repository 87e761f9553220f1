"""Variables and imports."""

from korak.analysis import faults
from korak.analysis.index.file import FileIndex, Variable
from korak.analysis.inference.annotations import admit, check_names
from korak.analysis.inference.paths import check_path
from korak.analysis.inference.walk import Walk
from korak.analysis.types import UNKNOWN, Anchor, Type
from korak.syntax import tree


def declare(walk: Walk, identifier: tree.Identifier, value: Type) -> None:
    context, flow, symbol = walk.context, walk.flow, identifier.symbol
    assert symbol is not None
    walk.note(identifier, value)
    if first := symbol.clashes_with:
        walk.report(faults.Duplicate(symbol.identifier, first.identifier))
        context.initial[first] = UNKNOWN
        flow.set(symbol.name if symbol.top_level else first, UNKNOWN)
        return
    if symbol.earlier_fallback and symbol.earlier_fallback in context.introduced:
        walk.report(faults.Duplicate(symbol.identifier, symbol.earlier_fallback.identifier))
    if symbol.redeclares:
        flow.set(symbol.redeclares, value)
    elif symbol.top_level:
        anchor, expected = Anchor(context.path, symbol.name), context.expectation(symbol.annotation)
        volatile = walk.ask(FileIndex.is_volatile, symbol.name)
        variable = Variable(UNKNOWN, symbol.kind, expected, anchor, volatile)
        context.declared_here[symbol.name] = variable
        flow.set(symbol.name, value)
    else:
        if symbol.escapes:
            value = flow.exposed(value)
        flow.declared_at[symbol] = flow.changes
        context.initial[symbol] = value if flow.state is not None else UNKNOWN
        flow.set(symbol, value)


def variables(walk: Walk, node: tree.Declare) -> None:
    for binding in node.bindings:
        value = initial_value(walk, binding)
        infer_key(walk, binding.identifier)
        declare(walk, binding.identifier, UNKNOWN if node.broken else value)


def initial_value(walk: Walk, binding: tree.Binding) -> Type:
    check_names(walk, binding.annotation)
    if binding.value is None:
        return walk.semantics.blank
    value = walk.infer(binding.value)
    if expected := walk.context.expectation(binding.annotation):
        demand = faults.Demand(expected, binding.annotation, binding.identifier.name)
        return admit(walk, binding.value, value, demand, or_nothing=True)
    return value


def infer_key(walk: Walk, identifier: tree.Identifier | None) -> None:
    if type(identifier) is tree.ComputedIdentifier:
        walk.infer(identifier.key)


def import_statement(walk: Walk, node: tree.Import) -> None:
    walk.flow.changes += 1
    source = node.source.value
    check_path(walk, node.source)
    failure = walk.ask(FileIndex.import_failure, source)
    if failure and failure.reason:
        walk.report(faults.FailedImport(node.source, failure.reason, failure.has_syntax_error))
        return
    for picked in node.picked or ():
        if walk.ask(FileIndex.imported, source, None, picked.name) is None:
            walk.report(faults.NotExported(picked, source))
