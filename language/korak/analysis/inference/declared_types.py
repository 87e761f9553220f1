"""The declarations of classes and records, and the members of a class."""

from korak.analysis import faults, types
from korak.analysis.binding.members import clashing_members
from korak.analysis.index import classes
from korak.analysis.inference import functions
from korak.analysis.inference.annotations import check_names
from korak.analysis.inference.assignments import note_field
from korak.analysis.inference.declarations import declare, initial_value
from korak.analysis.inference.frame import Owner
from korak.analysis.inference.walk import Walk
from korak.analysis.types import UNKNOWN, Type
from korak.syntax import tree


def record(walk: Walk, node: tree.Record) -> None:
    _header(walk, node)
    for field in node.fields:
        check_names(walk, field.annotation)


def class_declaration(walk: Walk, node: tree.Class) -> None:
    _header(walk, node)
    for reason in node.faults:
        walk.report(faults.Malformed(node, reason))
    # The members of a top-level class are units of their own.
    for each in node.members if node is not walk.context.unit.item.node else ():
        member(walk, each.statement, each.role, Owner(node.identifier.name, bool(node.parent)))


def _header(walk: Walk, node: tree.Class | tree.Record) -> None:
    is_class = isinstance(node, tree.Class)
    parent = walk.infer(node.parent) if node.parent else UNKNOWN
    if node.parent and not _may_be_parent(walk, parent, is_class):
        walk.report(faults.BadParent(node.parent, is_class))
    for later, first in clashing_members(node, walk.semantics.scoping):
        walk.report(faults.Duplicate(later, first))
    view = None
    if isinstance(node, tree.Class) and walk.semantics.constructs_with_new:
        inherited = walk.context.class_view(parent) if parent.kinds == types.FUNCTION else None
        view = classes.inner_view(node, inherited, walk.context.path)
        if node.parent and inherited and inherited.sealed:
            walk.report(faults.SealedParent(node.parent, inherited.lineage[0]))
    declare(walk, node.identifier, Type(types.FUNCTION, view))


def _may_be_parent(walk: Walk, value: Type, of_class: bool) -> bool:
    if type(value.detail) is types.Declared:
        return walk.ask(classes.kinship, value.detail.anchor).is_class == of_class
    is_open = value.detail is None or type(value.detail) is types.ClassView
    return not value.kinds or (bool(value.kinds & types.FUNCTION) and is_open)


def member(walk: Walk, node: tree.Statement, role: tree.Role, owner: Owner) -> Type:
    """Gives what it returns, if it is a method."""
    this = Type(types.INSTANCE, owner.anchor and types.Instance(owner.anchor, exact=False))
    this = UNKNOWN if role is tree.Role.STATIC else this
    unit = walk.context.unit
    if isinstance(node, tree.DeclareFunction):
        function = node.function
        must_call_parent = owner.has_parent and not walk.semantics.constructs_with_new
        if function.identifier is None and must_call_parent:
            is_damaged = any(each.start < function.end for each in unit.item.errors)
            if not is_damaged and not tree.starts_with_parent_call(function):
                walk.report(faults.NoParentCall(function, owner.name))
        return functions.body(walk, function, this, owner)
    for field in node.bindings if isinstance(node, tree.Declare) else ():
        inner = walk.inside(None, this, owner).muted(node.broken)
        value = initial_value(inner, field)
        if node is unit.item.node:
            note_field(inner, field.identifier.name, UNKNOWN if node.broken else value)
    return UNKNOWN
