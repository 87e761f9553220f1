"""Reading and assigning members and elements.

With `called`, a built-in property that may also be called is given as a function.
"""

from korak.analysis import faults, types
from korak.analysis.index import classes
from korak.analysis.index.file import FileIndex
from korak.analysis.index.outline import ELEMENTS
from korak.analysis.inference.annotations import admit, annotated
from korak.analysis.inference.standpoint import Standpoint
from korak.analysis.inference.walk import Walk
from korak.analysis.types import OPEN_KINDS, UNKNOWN, Type
from korak.library import Builtin
from korak.syntax import tree


def member(walk: Walk, node: tree.Member, called: bool = False) -> Type:
    owner = walk.infer(node.owner)
    if node.optional and owner.kinds & types.NOTHING:
        present = member_of(walk, owner.only(~types.NOTHING), node.identifier.name, node.identifier)
        return types.join(present, types.NO_VALUE)
    return member_of(walk, owner, node.identifier.name, node.identifier, called)


def index(walk: Walk, node: tree.Index, called: bool = False) -> Type:
    owner, changes = walk.infer(node.owner), walk.flow.changes
    key = walk.infer(node.index)
    return element_of(walk, node, walk.flow.since(changes, owner), key, called)


def parent_member(walk: Walk, node: tree.ParentMember) -> Type:
    own = walk.frame.own_class
    kinship = own and walk.ask(classes.kinship, own)
    if not kinship or not kinship.whole or walk.ask(classes.may_have, node.through):
        return UNKNOWN
    found = walk.ask(classes.member, kinship.lineage[1], node.identifier.name)
    signature = found and found.member.signature
    return Type(types.FUNCTION, signature) if signature else UNKNOWN


def member_of(walk: Walk, owner: Type, name: str, at: tree.Node, called: bool = False) -> Type:
    detail, semantics = owner.detail, walk.semantics
    if not name or not owner.kinds:
        return UNKNOWN
    if _lists_its_members(walk, owner):
        view = walk.context.class_view(owner.only(~types.NOTHING))
        if not view or view.may_have(name, owner.kinds):
            return UNKNOWN
    elif type(detail) is types.Instance:
        if found := _of_instance(walk, detail, name, at):
            return found
    elif type(detail) is types.Shape:
        if walk.ask(FileIndex.is_stored, name):
            return UNKNOWN
        if held := detail.field(name):
            return walk.flow.exposed(held)
    elif owner.kinds & OPEN_KINDS and type(detail) is not types.LibraryKind:
        return UNKNOWN
    builtins = [semantics.builtin_member(owner.only(kind), name) for kind in owner.each_kind()]
    if any(builtins):
        return types.join_all(builtin_at(walk, at, each, called) for each in builtins if each)
    if type(detail) is not types.Shape or not _may_have_more(walk, detail, name):
        walk.report(faults.UnknownMember(at, name, owner))
    return UNKNOWN


def _lists_its_members(walk: Walk, owner: Type) -> bool:
    """Whether it may be an inner class or its instance, or a class with static members."""
    if type(owner.detail) is types.ClassView:
        return True
    may_be_class = owner.kinds & types.FUNCTION and not isinstance(
        owner.detail, types.Signature | Builtin
    )
    return bool(may_be_class) and walk.semantics.constructs_with_new


def _may_have_more(walk: Walk, shape: types.Shape, name: str) -> bool:
    return walk.ask(FileIndex.mentions, walk.semantics.key_tests) or (
        shape.passed and walk.semantics.library_value_has(frozenset(dict(shape.fields)), name)
    )


def builtin_at(walk: Walk, at: tree.Node, builtin: Builtin, called: bool = False) -> Type:
    if builtin.is_unsupported:
        walk.report(faults.Unsupported(at, builtin.name))
        return UNKNOWN
    if builtin.is_function or (called and builtin.either_form):
        return Type(types.FUNCTION, builtin)
    return walk.semantics.written_type(builtin.result)


def declared_member(
    walk: Walk, instance: types.Instance, name: str
) -> tuple[classes.Found | None, bool]:
    """The member, and whether it is sure that no other declaration stands in its place."""
    found = walk.ask(classes.member, instance.of, name)
    if not walk.ask(classes.kinship, instance.of).whole or (found and found.member.static):
        return found, False
    if instance.exact:
        return found, True
    # While no importer is known, a class is held to what it declares itself.
    in_sight = walk.flow.is_closed or (found is not None and not walk.ask(FileIndex.is_imported))
    return found, in_sight and not walk.ask(classes.is_overridden, instance.of, name)


def _of_instance(walk: Walk, instance: types.Instance, name: str, at: tree.Node) -> Type | None:
    """None if it surely has no such member of its own."""
    found, is_sure = declared_member(walk, instance, name)
    if not is_sure:
        return UNKNOWN
    if found:
        _check_access(walk, found, name, at)
    is_stored = walk.ask(FileIndex.is_stored, name)
    # What a member gives, beyond its annotation, is still up to a descendant elsewhere.
    is_open = not instance.exact and not walk.flow.is_closed
    if found and (signature := found.member.signature):
        # While the fields are being initialised, an ancestor's field hides the method.
        inherited = (walk.ask(classes.member, each, name) for each in found.declarers[1:])
        is_stored |= any(each and not each.member.signature for each in inherited)
        signature = signature._replace(anchor=None) if is_open else signature
        return UNKNOWN if is_stored else Type(types.FUNCTION, signature)
    if not found and not is_stored:
        return None
    if not found and walk.semantics.builtin_member(Type(types.INSTANCE), name):
        return UNKNOWN
    held = UNKNOWN if is_open else walk.ask_here(Standpoint.field_type, instance.of, name)
    if held == UNKNOWN and found and found.member.expected and len(found.declarers) == 1:
        held = types.join(annotated(walk.context, found.member.expected), types.NO_VALUE)
    return walk.flow.exposed(held)


def _check_access(walk: Walk, found: classes.Found, name: str, at: tree.Node) -> None:
    owner = walk.frame.owner
    if not found.member.private or (owner and not owner.anchor):
        return
    own = walk.ask(classes.kinship, owner.anchor) if owner and owner.anchor else None
    if not own or (own.whole and set(own.lineage).isdisjoint(found.declarers)):
        walk.report(faults.PrivateMember(at, found.declarers[0]._replace(member=name)))


def element_of(walk: Walk, node: tree.Index, owner: Type, key: Type, called: bool = False) -> Type:
    if not owner.kinds or not key.kinds:
        return UNKNOWN
    held = UNKNOWN
    if type(owner.detail) is types.Elements and not walk.ask(FileIndex.is_stored, ELEMENTS):
        held = walk.flow.exposed(owner.detail.element) if owner.detail.element.kinds else UNKNOWN
    value = walk.semantics.element(owner, key, held)
    if value is None:
        walk.report(faults.NotIndexable(node, owner, key))
    elif isinstance(key.constant, str) and not owner.kinds & ~(OPEN_KINDS | types.NOTHING):
        return member_of(walk, owner, key.constant, node.index, called)
    return value or UNKNOWN


def store_member(
    walk: Walk, target: tree.Member, owner: Type, value: Type, source: tree.Expression
) -> Type:
    """Gives what the member then holds."""
    name, at, detail = target.identifier.name, target.identifier, owner.detail
    if owner.kinds and not owner.kinds & OPEN_KINDS and not _lists_its_members(walk, owner):
        walk.report(faults.Unchangeable(at, owner))
    if type(detail) is not types.Instance:
        return value
    found, is_sure = declared_member(walk, detail, name)
    if not found or not is_sure:
        return value
    _check_access(walk, found, name, at)
    declared_at, expected = found.declarers[0]._replace(member=name), found.member.expected
    if found.member.constant:
        walk.report(faults.ConstantMember(at, declared_at))
    demand = expected and faults.Demand(expected, declared_at, name)
    return admit(walk, source, value, demand, or_nothing=True) if demand else value


def store_element(walk: Walk, target: tree.Index, owner: Type, key: Type) -> None:
    if owner.kinds == types.TEXT:
        walk.report(faults.Unchangeable(target, owner))
    elif owner.kinds and key.kinds and walk.semantics.element(owner, key) is None:
        walk.report(faults.NotIndexable(target, owner, key))
