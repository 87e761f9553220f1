"""Names, literals and chains."""

from korak.analysis import faults, types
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


def name(walk: Walk, node: tree.Name) -> Type:
    meaning = walk.resolve(node)
    if isinstance(meaning, Builtin):
        return builtin_at(walk, node, meaning)
    if meaning is None:
        walk.report(faults.Undefined(node, walk.frame.owner))
        return UNKNOWN
    value, expected = walk.flow.value_of(meaning), meaning.variable.expected
    if expected and value == UNKNOWN and walk.flow.state is not None:
        return types.join(types.without_contents(annotated(walk.context, expected)), types.NO_VALUE)
    return value


def this(walk: Walk, node: tree.This) -> Type:
    if walk.frame.this is None:
        walk.report(faults.NoThis(node))
    return walk.frame.this or UNKNOWN


def array_literal(walk: Walk, node: tree.ArrayLiteral) -> Type:
    elements = types.join_all([walk.infer(each) for each in node.elements])
    return Type(types.ARRAY, types.Elements(types.as_content(elements)))


def object_literal(walk: Walk, node: tree.ObjectLiteral) -> Type:
    fields = [(walk.infer(each.key).constant, walk.infer(each.value)) for each in node.entries]
    kind = walk.semantics.object_kind
    has_members = kind == types.OBJECT and all(isinstance(key, str) for key, _ in fields)
    return types.object_of(fields) if has_members else Type(kind)
