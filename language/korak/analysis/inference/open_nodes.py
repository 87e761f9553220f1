"""The nodes of a language with open scopes."""

from korak.analysis.binding.bound import WRITES_COMPUTED
from korak.analysis.index.file import FileIndex
from korak.analysis.inference import expressions, loops
from korak.analysis.inference.assignments import assign
from korak.analysis.inference.calls import run_other_code
from korak.analysis.inference.context import Meaning
from korak.analysis.inference.declarations import declare, infer_key
from korak.analysis.inference.likeness import holds_any
from korak.analysis.inference.mistakes import named_loops
from korak.analysis.inference.statements import block
from korak.analysis.inference.walk import Walk
from korak.analysis.types import UNKNOWN, Type
from korak.syntax import tree


def computed_name(walk: Walk, node: tree.ComputedName) -> Type:
    walk.infer(node.key)
    return UNKNOWN


def key_name(walk: Walk, node: tree.KeyName) -> Type:
    return expressions.name(walk, node) if walk.resolve(node) else UNKNOWN


def selection(walk: Walk, node: tree.Selection) -> Type:
    owner, key = walk.infer(node.owner), walk.infer(node.index)
    run_other_code(walk)
    return walk.world.lose(owner, key)


def object_block(walk: Walk, node: tree.ObjectBlock) -> Type:
    value, entry, since = walk.infer(node.base), walk.flow.fork(), len(walk.flow.assignments)
    walk.world.escape(value)
    block(walk, node.body)
    if holds_any(node.body, (tree.Return,)):
        # A return ends only the block, and may do so between any two assignments.
        walk.flow.state = walk.flow.interrupted(entry, since, walk.context.unit.bound.writes)
    return value


def declare_member(walk: Walk, node: tree.DeclareMember) -> None:
    value = walk.infer(node.value) if node.value else walk.semantics.blank
    walk.world.store(walk.infer(node.owner) if node.owner else UNKNOWN, node.identifier.name, value)
    infer_key(walk, node.identifier)
    walk.note(node.identifier, value)


def declare_unless_visible(walk: Walk, node: tree.DeclareUnlessVisible) -> None:
    meaning, symbol = walk.resolve(node.target), node.identifier.symbol
    value = node.value and walk.note(node.target, walk.infer(node.value))
    if meaning is None and symbol:
        walk.context.introduced.add(symbol)
        declare(walk, node.identifier, value or walk.semantics.blank)
    elif isinstance(meaning, Meaning) and value:
        assign(walk, node.target, meaning, value)


def loop_variable(walk: Walk, node: tree.LoopVariable) -> Type:
    counter = next(reversed(walk.frame.counters), None)
    is_followed = counter and not walk.ask(FileIndex.has_usage, WRITES_COMPUTED)
    return walk.flow.current(counter) if counter and is_followed else UNKNOWN


def named_loop(walk: Walk, node: tree.NamedLoop) -> None:
    if node.subject:
        walk.world.escape(walk.infer(node.subject))
    declared = tree.declared_identifiers(node.setup) if type(node.setup) is tree.Declare else []
    walk.frame.counters.append(declared[0].symbol if declared else None)
    loops.conditional(walk, node)
    walk.frame.counters.pop()
    named_loops.find_faults(walk, node)
