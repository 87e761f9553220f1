"""Reading and assigning members and elements.

With `called`, a built-in property that may also be called is given as a function.
"""

from korak.analysis import faults, types
from korak.analysis.index import classes
from korak.analysis.index.file import FileIndex
from korak.analysis.inference import guards
from korak.analysis.inference.annotations import admit, annotated
from korak.analysis.inference.mistakes import indexes, results
from korak.analysis.inference.walk import Walk
from korak.analysis.inference.world import Held, Slot
from korak.analysis.types import NEVER, OPEN_KINDS, UNKNOWN, Type
from korak.library import Builtin, Relay
from korak.syntax import tree


def member(walk: Walk, node: tree.Member, called: bool = False) -> Type:
    owner, name = walk.infer(node.owner), node.identifier.name
    if node.optional and owner.kinds & types.NOTHING:
        present = member_of(walk, owner.only(~types.NOTHING), name, node.identifier, called)
        return types.join(present, types.NO_VALUE)
    if name == walk.semantics.type_name_member or name in walk.semantics.key_tests:
        guards.inspect(walk, node.owner)
    if owner.kinds > types.NOTHING:
        results.needed(walk, node.owner, owner)
    return guards.behind(walk, node, member_of(walk, owner, name, node.identifier, called))


def index(walk: Walk, node: tree.Index, called: bool = False) -> Type:
    owner = walk.infer(node.owner)
    return guards.behind(walk, node, element_of(walk, node, owner, walk.infer(node.index), called))


def parent_member(walk: Walk, node: tree.ParentMember) -> Type:
    own, this, name = walk.frame.own_class, walk.frame.this or UNKNOWN, node.identifier.name
    kinship = own and walk.ask(classes.kinship, own)
    if not kinship or not kinship.whole or walk.ask(classes.may_have, node.through):
        return walk.world.lose(this)
    found = walk.ask(classes.member, kinship.lineage[1], name) if kinship.lineage[1:] else None
    if not found or not found.member.signature:
        return walk.world.lose(this)
    value = Type(types.FUNCTION, found.member.signature)
    return walk.world.method(found.declarers[0], name, this, value)


def member_of(walk: Walk, owner: Type, name: str, at: tree.Node, called: bool = False) -> Type:
    if not name or not owner.kinds:
        return UNKNOWN if owner.kinds else NEVER
    own = _own_member(walk, owner, name, at)
    if own and own.is_everywhere and not owner.kinds & ~(OPEN_KINDS | types.NOTHING):
        return own.value
    value = own and own.value
    for kind in owner.each_kind() if value != UNKNOWN or owner.sites else ():
        if builtin := walk.semantics.builtin_member(owner.only(kind), name):
            # Of an object's data under computed keys, only a function can be called.
            stored = value.only(types.FUNCTION) if value and called else value
            value = types.join(stored or NEVER, builtin_at(walk, at, builtin, called))
            if kind == types.TEXT and builtin.relay is not Relay.TESTS_TYPE:
                walk.world.use_as_text(owner)
            if kind == types.ARRAY and not builtin.is_function:
                walk.world.measure(owner)
            if builtin.is_function and not called:
                # Whoever calls it later can reach the owner.
                walk.world.escape(owner)
        elif kind == walk.semantics.library_kind and type(owner.detail) is not types.LibraryKind:
            value = types.join(value or NEVER, UNKNOWN)
    if value is None:
        walk.report(faults.UnknownMember(at, name, owner))
    return value or walk.after_failure


def _own_member(walk: Walk, owner: Type, name: str, at: tree.Node) -> Held | None:
    """A member that is not built in. None if it surely has none of this name."""
    detail = owner.detail
    if _lists_its_members(walk, owner):
        view = walk.context.class_view(owner.only(~types.NOTHING))
        return Held(UNKNOWN, True) if not view or view.may_have(name, owner.kinds) else None
    if type(detail) is types.LibraryKind and walk.semantics.scoping.open_scopes:
        # There a library is an ordinary object, whose slots the program may make or change.
        return Held(UNKNOWN, True) if walk.ask(FileIndex.may_set_slot, name) else None
    if not owner.kinds & OPEN_KINDS or type(detail) is types.LibraryKind:
        return None
    has_slots = owner.kinds == types.OBJECT and walk.semantics.scoping.open_scopes
    if has_slots and not walk.ask(FileIndex.may_have_slot, name):
        return None
    if type(detail) is types.Instance:
        found, is_sure = declared_member(walk, detail, name)
        if found and is_sure:
            _check_access(walk, found, name, at)
    held = walk.world.member(owner, name)
    if not owner.untracked & OPEN_KINDS:
        return held
    other = _of_instance(walk, detail, name) if type(detail) is types.Instance else UNKNOWN
    if type(detail) is types.Shape and walk.context.is_trusting:
        other = detail.field(name) or other
    if other is None or (type(detail) is types.Shape and _misses_field(walk, detail, name)):
        return held
    return Held(types.join(held.value, other) if held else other, True)


def _misses_field(walk: Walk, shape: types.Shape, name: str) -> bool:
    """Whether it surely lacks the name. One that passed a record's annotation had just its keys."""
    if not shape.passed or shape.field(name) or walk.ask(FileIndex.is_stored, name):
        return False
    if walk.ask(FileIndex.is_imported):
        return False
    return not walk.semantics.library_value_has(frozenset(dict(shape.fields)), name)


def _lists_its_members(walk: Walk, owner: Type) -> bool:
    """Whether it may be an inner class or its instance, or a class with static members."""
    if type(owner.detail) is types.ClassView:
        return True
    is_function = isinstance(owner.detail, types.Signature | Builtin)
    may_be_class = bool(owner.kinds & types.FUNCTION) and not is_function
    return may_be_class and walk.semantics.constructs_with_new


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
    kinship = walk.ask(classes.kinship, instance.of)
    if not kinship.whole or (found.member.static if found else kinship.is_trait):
        return found, False
    if instance.exact:
        return found, True
    # While no importer is known, a class is held to what it declares itself.
    in_sight = walk.is_closed or (found is not None and not walk.ask(FileIndex.is_imported))
    return found, in_sight and not walk.ask(classes.is_overridden, instance.of, name)


def _of_instance(walk: Walk, instance: types.Instance, name: str) -> Type | None:
    """Of an instance that is not tracked, from its class. None if it surely has no such member."""
    found, is_sure = declared_member(walk, instance, name)
    is_stored = walk.world.may_be_stored(name)
    if is_stored is None:
        is_stored = not walk.context.is_trusting and walk.ask(FileIndex.is_stored, name)
    if not is_sure or not found:
        return UNKNOWN if not is_sure or is_stored or not walk.is_closed else None
    if signature := found.member.signature:
        # While the fields are being initialised, an ancestor's field hides the method.
        inherited = (walk.ask(classes.member, each, name) for each in found.declarers[1:])
        if is_stored or any(each and not each.member.signature for each in inherited):
            return UNKNOWN
        # A descendant in another file may override it, so then only its annotation holds.
        is_trait = walk.ask(classes.kinship, instance.of).is_trait
        is_final = instance.exact or (walk.is_closed and not is_trait)
        return Type(types.FUNCTION, signature if is_final else signature._replace(anchor=None))
    if found.member.expected and len(found.declarers) == 1:
        return types.join(annotated(walk.context, found.member.expected), types.NO_VALUE)
    return UNKNOWN


def _check_access(walk: Walk, found: classes.Found, name: str, at: tree.Node) -> None:
    owner = walk.frame.owner
    if not found.member.private or (owner and not owner.anchor):
        return
    own = walk.ask(classes.kinship, owner.anchor) if owner and owner.anchor else None
    if own and own.is_trait:
        # A default is a method of whichever class lists the trait.
        return
    if not own or (own.whole and set(own.lineage).isdisjoint(found.declarers)):
        walk.report(faults.PrivateMember(at, found.declarers[0]._replace(member=name)))


def elements_of(walk: Walk, owner: Type) -> Type:
    if type(owner.detail) is types.Elements and walk.context.is_trusting:
        return owner.detail.element if owner.detail.element.kinds else UNKNOWN
    return walk.world.element(owner.only(types.ARRAY))


def element_of(walk: Walk, node: tree.Index, owner: Type, key: Type, called: bool = False) -> Type:
    if not owner.kinds or not key.kinds:
        return NEVER
    held = elements_of(walk, owner) if owner.kinds & types.ARRAY else NEVER
    value = walk.semantics.element(owner, key, held)
    if value is None:
        walk.report(faults.NotIndexable(node, owner, key))
        return walk.after_failure
    indexes.at_access(walk, node)
    if owner.kinds & types.TEXT:
        walk.world.use_as_text(owner)
    if owner.kinds & OPEN_KINDS and not owner.kinds & ~(OPEN_KINDS | types.NOTHING):
        if isinstance(key.constant, str):
            return member_of(walk, owner, key.constant, node.index, called)
        if not owner.kinds & types.INSTANCE:
            held = walk.world.element(owner)
            # A computed key may name a built-in method, but that counts only where it is called.
            may_be_built_in = called and not held.kinds & types.FUNCTION
            return walk.world.lose(owner) if may_be_built_in else _untraced_if_mixed(held)
    if not held.sites <= value.sites:
        walk.world.escape(held)
    if owner.sites and key.kinds & ~walk.semantics.number_kinds:
        walk.world.escape(owner.only(OPEN_KINDS))
    return value if key.constant is None else _untraced_if_mixed(value)


def _untraced_if_mixed(value: Type) -> Type:
    """Stops tracing text that is mixed with other kinds, as `[name, age]` mixes on purpose."""
    is_mixed = value.tracked & types.TEXT and value.kinds & ~(types.TEXT | types.NOTHING)
    return value._replace(tracked=value.tracked & ~types.TEXT) if is_mixed else value


def store_member(
    walk: Walk, target: tree.Member, owner: Type, value: Type, source: tree.Expression
) -> None:
    name, at, detail = target.identifier.name, target.identifier, owner.detail
    if owner.kinds and not owner.kinds & OPEN_KINDS and not _lists_its_members(walk, owner):
        walk.report(faults.Unchangeable(at, owner))
    if type(detail) is types.Instance:
        found, is_sure = declared_member(walk, detail, name)
        if found and is_sure:
            _check_access(walk, found, name, at)
            declared_at, expected = found.declarers[0]._replace(member=name), found.member.expected
            if found.member.constant:
                walk.report(faults.ConstantMember(at, declared_at))
            if expected:
                demand = faults.Demand(expected, declared_at, name)
                value = admit(walk, source, value, demand, or_nothing=True)
        elif is_sure and walk.semantics.fields_are_declared:
            walk.report(faults.UnknownMember(at, name, owner))
    walk.world.store(owner, name, value)


def store_element(walk: Walk, target: tree.Index, owner: Type, key: Type, value: Type) -> None:
    if owner.kinds == types.TEXT:
        walk.report(faults.Unchangeable(target, owner))
    elif owner.kinds and key.kinds and walk.semantics.element(owner, key) is None:
        walk.report(faults.NotIndexable(target, owner, key))
    else:
        indexes.at_access(walk, target, is_store=True)
    store_at(walk, owner, key, value)


def store_at(walk: Walk, owner: Type, key: Type, value: Type) -> None:
    if not key.kinds:
        return
    walk.world.escape(key)
    walk.world.store(owner.only(~OPEN_KINDS), Slot.ALL, value)
    # Where scopes are open, a key of any kind is turned into a name.
    if key.kinds & types.TEXT or walk.semantics.scoping.open_scopes:
        slot = key.constant if isinstance(key.constant, str) else Slot.COMPUTED
        walk.world.store(owner.only(OPEN_KINDS), slot, value)
