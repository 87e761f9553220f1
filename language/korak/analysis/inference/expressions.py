"""Names, literals and chains."""

from korak.analysis import faults, types
from korak.analysis.inference import guards, names
from korak.analysis.inference.annotations import annotated
from korak.analysis.inference.members import builtin_at
from korak.analysis.inference.walk import Walk
from korak.analysis.types import UNKNOWN, Type
from korak.library import Builtin
from korak.syntax import tree


def chain(walk: Walk, node: tree.Chain) -> Type:
    value = UNKNOWN
    for link in node.links:
        walk.frame.carry = value
        value = walk.infer(link)
    return value


def foreign(walk: Walk, node: tree.Foreign) -> Type:
    walk.flow.note_change()
    return UNKNOWN


def name(walk: Walk, node: tree.Name) -> Type:
    meaning = walk.resolve(node)
    if isinstance(meaning, Builtin):
        return builtin_at(walk, node, meaning)
    if meaning is None:
        walk.report(faults.Undefined(node, walk.frame.owner))
        return UNKNOWN
    if meaning.place is None:
        return lose_name(walk, node, is_assigned=False)
    value, expected = walk.flow.value_of(meaning), meaning.variable.expected
    if expected and value == UNKNOWN and walk.flow.state is not None:
        value = types.join(annotated(walk.context, expected), types.NO_VALUE)
    return guards.behind(walk, node, value)


def lose_name(walk: Walk, node: tree.Name, is_assigned: bool) -> Type:
    """For a name whose meaning is not known: all that it may mean escapes."""
    candidates = names.lose_candidates(walk.context, node, is_assigned)
    if is_assigned:
        walk.flow.note_change()
    return walk.world.lose(*map(walk.flow.current, candidates))


def this(walk: Walk, node: tree.This) -> Type:
    if walk.frame.this is None:
        walk.report(faults.NoThis(node))
    return guards.behind(walk, node, walk.frame.this or UNKNOWN)


def literal(walk: Walk, node: tree.Literal) -> Type:
    value = walk.semantics.literal(node.value)
    return walk.world.from_here(node, value) if value.kinds == types.TEXT else value


def array_literal(walk: Walk, node: tree.ArrayLiteral) -> Type:
    elements = [guards.infer_kept(walk, each) for each in node.elements]
    if walk.world.follows_calls:
        return walk.world.made(node, Type(types.ARRAY), (("", each) for each in elements))
    return Type(types.ARRAY, types.Elements(types.as_content(types.join_all(elements))))


def object_literal(walk: Walk, node: tree.ObjectLiteral) -> Type:
    entries = [(walk.infer(each.key), guards.infer_kept(walk, each.value)) for each in node.entries]
    fields, kind = {key.constant: value for key, value in entries}, walk.semantics.object_kind
    if kind != types.OBJECT or not all(isinstance(key, str) for key in fields):
        walk.world.escape(*(part for entry in entries for part in entry))
        return Type(kind)
    return walk.world.made(node, types.object_of(list(fields.items())), fields.items())
