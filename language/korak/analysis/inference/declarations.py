"""Variables and imports."""

from korak.analysis import faults
from korak.analysis.index.file import FileIndex, Variable
from korak.analysis.inference import guards
from korak.analysis.inference.annotations import admit, check_names
from korak.analysis.inference.mistakes import paths, results
from korak.analysis.inference.standpoint import Standpoint
from korak.analysis.inference.walk import Walk
from korak.analysis.types import NOTHING, UNKNOWN, Anchor, Type
from korak.syntax import tree


def declare(walk: Walk, identifier: tree.Identifier, value: Type) -> None:
    context, flow, symbol = walk.context, walk.flow, identifier.symbol
    assert symbol is not None
    walk.note(identifier, value)
    if earlier := symbol.clashes_with:
        walk.report(faults.Duplicate(symbol.identifier, earlier.identifier))
        value = context.initial[earlier] = walk.world.lose(value)
    elif symbol.earlier_fallback and symbol.earlier_fallback in context.introduced:
        walk.report(faults.Duplicate(symbol.identifier, symbol.earlier_fallback.identifier))
    first = earlier or symbol.redeclares or symbol
    if not symbol.top_level:
        if first is symbol:
            context.initial[symbol] = value if flow.state is not None else UNKNOWN
        walk.world.assign(first, value)
        flow.set(first, value, first.volatile)
        return
    anchor = Anchor(context.path, symbol.name)
    volatile = walk.ask(FileIndex.is_volatile, symbol.name)
    expected = context.expectation(symbol.annotation)
    variable = Variable(UNKNOWN, symbol.kind, expected, anchor, volatile)
    walk.world.assign(anchor, value)
    # After any call, a volatile variable may hold all that is ever assigned to it.
    is_lasting = volatile and symbol.name and walk.world.follows_calls
    lasting = walk.ask_here(Standpoint.with_value, variable) if is_lasting else variable
    assert isinstance(lasting, Variable)
    context.declared_here[symbol.name] = lasting
    flow.set(symbol.name, value, volatile)


def variables(walk: Walk, node: tree.Declare) -> None:
    for binding in node.bindings:
        value = initial_value(walk, binding)
        infer_key(walk, binding.identifier)
        declare(walk, binding.identifier, walk.world.lose(value) if node.broken else value)


def initial_value(walk: Walk, binding: tree.Binding) -> Type:
    check_names(walk, binding.annotation)
    if binding.value is None:
        return no_value(walk, binding, walk.semantics.blank)
    value = guards.infer_kept(walk, binding.value, is_in_variable=True)
    results.stored(walk, binding.value, value)
    if expected := walk.context.expectation(binding.annotation):
        demand = faults.Demand(expected, binding.annotation, binding.identifier.name)
        return admit(walk, binding.value, value, demand, or_nothing=True)
    return value


def no_value(walk: Walk, node: tree.Node, value: Type) -> Type:
    return walk.world.from_here(node, value) if value.kinds == NOTHING else value


def infer_key(walk: Walk, identifier: tree.Identifier | None) -> None:
    if type(identifier) is tree.ComputedIdentifier:
        walk.infer(identifier.key)


def import_statement(walk: Walk, node: tree.Import) -> None:
    walk.flow.note_change()
    source = node.source.value
    paths.check_path(walk, node.source)
    failure = walk.ask(FileIndex.import_failure, source)
    if failure and failure.reason:
        walk.report(faults.FailedImport(node.source, failure.reason, failure.has_syntax_error))
        return
    for picked in node.picked or ():
        if walk.ask(FileIndex.imported, source, None, picked.name) is None and not failure:
            walk.report(faults.NotExported(picked, source))
