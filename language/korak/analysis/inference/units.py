"""Infers one unit. The tables here say which function takes each kind of node."""

from korak.analysis import faults, types
from korak.analysis.binding.bound import READS_COMPUTED, Action
from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.binding.symbols import Symbol
from korak.analysis.index.file import FileIndex
from korak.analysis.inference import (
    assignments,
    calls,
    declarations,
    declared_types,
    expressions,
    functions,
    guards,
    loops,
    members,
    open_nodes,
    operators,
    ranges,
    statements,
)
from korak.analysis.inference.context import Context
from korak.analysis.inference.frame import Frame
from korak.analysis.inference.standpoint import Standpoint
from korak.analysis.inference.walk import Handlers, Walk
from korak.analysis.types import UNKNOWN, Type
from korak.syntax import tree

_OPAQUE = tree.Missing, tree.Foreign, tree.LastValue

HANDLERS = Handlers(
    {
        **dict.fromkeys(_OPAQUE, lambda walk, node: UNKNOWN),
        tree.Literal: expressions.literal,
        tree.ReadLine: lambda walk, node: walk.world.from_here(node, Type(types.TEXT)),
        tree.Group: lambda walk, node: walk.infer(node.inner),
        tree.Carry: lambda walk, node: walk.frame.carry,
        tree.Chain: expressions.chain,
        tree.Name: expressions.name,
        tree.This: expressions.this,
        tree.ArrayLiteral: expressions.array_literal,
        tree.ObjectLiteral: expressions.object_literal,
        tree.Member: members.member,
        tree.Index: members.index,
        tree.ParentMember: members.parent_member,
        tree.Call: calls.call,
        tree.ParentCall: calls.parent_call,
        tree.Unary: operators.unary,
        tree.Binary: operators.binary,
        tree.Logical: operators.logical,
        tree.Conditional: operators.conditional,
        tree.Range: ranges.range_of,
        **dict.fromkeys((tree.Assign, tree.Step), assignments.write),
        tree.Function: functions.function,
        tree.InlineFunction: functions.inline_declaration,
        tree.ComputedName: open_nodes.computed_name,
        tree.LoopVariable: open_nodes.loop_variable,
        tree.KeyName: open_nodes.key_name,
        tree.Selection: open_nodes.selection,
        tree.ObjectBlock: open_nodes.object_block,
    },
    {
        tree.Empty: lambda walk, node: None,
        tree.Block: statements.block,
        tree.Evaluate: statements.evaluate,
        tree.Print: statements.print_statement,
        tree.Throw: statements.throw,
        **dict.fromkeys((tree.Break, tree.Continue, tree.Fallthrough), statements.jump),
        tree.If: statements.if_statement,
        tree.Switch: statements.switch,
        tree.Try: statements.try_statement,
        tree.CountedLoop: loops.counted,
        tree.EachLoop: loops.each,
        tree.ConditionalLoop: loops.conditional,
        tree.Declare: declarations.variables,
        tree.Import: declarations.import_statement,
        tree.DeclareFunction: functions.declaration,
        tree.Return: functions.return_statement,
        tree.Yield: functions.yield_statement,
        tree.Defer: functions.defer,
        tree.Record: declared_types.record,
        tree.Class: declared_types.class_declaration,
        tree.Trait: declared_types.class_declaration,
        tree.DeclareMember: open_nodes.declare_member,
        tree.DeclareUnlessVisible: open_nodes.declare_unless_visible,
        tree.NamedLoop: open_nodes.named_loop,
    },
)

# These have to be written, used or not.
_OBLIGATORY = SymbolKind.PARAMETER, SymbolKind.COUNTER, SymbolKind.LOOP_VARIABLE, SymbolKind.CAUGHT


def infer_unit(context: Context) -> None:
    """Fills in the context's findings and its outcome."""
    unit, outcome, walk = context.unit, context.outcome, Walk(HANDLERS, context, Frame())
    node = unit.item.node
    if unit.role:
        owner = context.ask_here(Standpoint.owner)
        outcome.result = declared_types.member(walk, node, unit.role, owner)
    elif isinstance(node, tree.DeclareFunction):
        outcome.result = functions.body(walk, node.function, UNKNOWN, None).returned
    else:
        outcome.variables = infer_statement(walk)
    for symbol in () if unit.item.errors else unit.bound.symbols:
        if not symbol.read and not _may_be_unused(context, symbol):
            walk.report(faults.Unused(symbol.identifier))


def infer_statement(walk: Walk) -> dict[str, Type]:
    """Infers a unit of top-level code. Gives the top-level variables that it changes."""
    context = walk.context
    walk.statement(context.unit.item.node)
    state = walk.flow.state
    if state is None:
        return dict.fromkeys(
            [*sorted(context.unit.bound.assigned), *context.declared_here], UNKNOWN
        )
    changed = {key: value for key, value in state.variables.items() if isinstance(key, str)}
    for name in guards.marked_names(state):
        changed[name] = types.join(walk.flow.current(name), UNKNOWN)
    return changed


def _may_be_unused(context: Context, symbol: Symbol) -> bool:
    is_repeated = symbol.clashes_with or symbol.redeclares
    if symbol.kind in _OBLIGATORY or symbol.name.startswith("_") or is_repeated:
        return True
    if not context.semantics.scoping.open_scopes:
        # Another file may import it.
        return symbol.top_level
    return (
        (symbol.is_fallback and symbol not in context.introduced)
        or (isinstance(symbol.node, tree.DeclareUnlessVisible) and bool(symbol.node.library))
        or context.ask(FileIndex.has_usage, READS_COMPUTED)
        or (symbol.top_level and context.ask(FileIndex.has_usage, (Action.READS, symbol.name)))
    )
