"""The declarations of classes and records, and the members of a class."""

from korak.analysis import faults, types
from korak.analysis.binding.members import clashing_members
from korak.analysis.index import classes
from korak.analysis.inference import functions, traits
from korak.analysis.inference.annotations import check_names
from korak.analysis.inference.declarations import declare, initial_value
from korak.analysis.inference.frame import Frame, Owner
from korak.analysis.inference.walk import Walk
from korak.analysis.types import UNKNOWN, Anchor, Type
from korak.syntax import tree

_FUNCTION = Type(types.FUNCTION)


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
    listed = traits.check(walk, node, parent) if isinstance(node, tree.Class) else []
    if node.parent and (
        traits.name_of(walk, node.parent, parent) or not _may_be_parent(walk, parent, is_class)
    ):
        walk.report(faults.BadParent(node.parent, is_class))
    for later, first in clashing_members(node, walk.semantics.scoping):
        walk.report(faults.Duplicate(later, first))
    view = None
    if isinstance(node, tree.Class) and walk.semantics.constructs_with_new:
        inherited = walk.context.class_view(parent) if parent.kinds == types.FUNCTION else None
        view = classes.inner_view(node, inherited, walk.context.path)
        if node.parent and inherited and inherited.sealed:
            walk.report(faults.SealedParent(node.parent, inherited.lineage[0]))
    value, anchor = Type(types.FUNCTION, view), Anchor(walk.context.path, node.identifier.name)
    if node is walk.context.unit.item.node and walk.world.follows_calls:
        if not (
            walk.ask(classes.declared_type, anchor) and walk.ask(classes.kinship, anchor).whole
        ):
            walk.world.escape(parent, *listed)
        # The solver declares a top-level type itself, as it does a function.
        return
    walk.world.escape(parent, *listed)
    declare(walk, node.identifier, value)


def _may_be_parent(walk: Walk, value: Type, of_class: bool) -> bool:
    if type(value.detail) is types.Declared:
        return walk.ask(classes.kinship, value.detail.anchor).is_class == of_class
    is_open = value.detail is None or type(value.detail) is types.ClassView
    return not value.kinds or (bool(value.kinds & types.FUNCTION) and is_open)


def member(walk: Walk, node: tree.Statement, role: tree.Role, owner: Owner) -> Type:
    """Checks it for any instance. Gives what it returns, if it is a method."""
    this = Type(types.INSTANCE, owner.anchor and types.Instance(owner.anchor, exact=False))
    this = UNKNOWN if role is tree.Role.STATIC else this
    if not isinstance(node, tree.DeclareFunction):
        walk.world.escape(*fields(walk, node, this, owner).values())
        return UNKNOWN
    function = node.function
    if walk.world.follows_calls:
        # The instances of an inner class are not tracked, so anything may call its methods.
        frame = Frame(None, walk.frame.depth, this, owner)
        return walk.world.lose(walk.world.closures(_FUNCTION, [function], frame, walk.in_try))
    must_call_parent = owner.has_parent and not walk.semantics.constructs_with_new
    if function.identifier is None and must_call_parent:
        is_damaged = any(each.start < function.end for each in walk.context.unit.item.errors)
        if not is_damaged and not tree.starts_with_parent_call(function):
            walk.report(faults.NoParentCall(function, owner.name))
    return functions.body(walk, function, this, owner).returned


def fields(walk: Walk, node: tree.Statement, this: Type, owner: Owner) -> dict[str, Type]:
    """The values that a member's fields start with."""
    values = {}
    for field in node.bindings if isinstance(node, tree.Declare) else ():
        value = initial_value(walk.inside(None, this, owner).muted(node.broken), field)
        values[field.identifier.name] = walk.world.lose(value) if node.broken else value
    return values
