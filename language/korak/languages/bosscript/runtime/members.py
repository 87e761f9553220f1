"""Reading, calling and assigning `x.name` and `x[index]`.

`inside` is the model in which the code is written, if any; it opens private members.
"""

from types import MethodType

from korak.languages.bosscript.library import EVERY_VALUE, MEMBERS
from korak.languages.bosscript.runtime import messages as own
from korak.languages.bosscript.runtime import numbers
from korak.languages.bosscript.runtime.annotations import fits, mismatch
from korak.languages.bosscript.runtime.calls import Function, callee, native
from korak.languages.bosscript.runtime.models import Model
from korak.languages.bosscript.runtime.values import (
    MEMBER_PREFIX,
    NUMBER_TYPES,
    Instance,
    LibraryValue,
    LockedObject,
    Value,
    builtin_type_name,
    keys_of,
    type_name,
)
from korak.library import Builtin, Native
from korak.reporting import headlines
from korak.runtime.errors import ProgramError
from korak.runtime.support import unset


def _own(owner: Value, name: str, inside: Model | None) -> Value:
    """A key of an object or a member of an instance, else `unset`."""
    if isinstance(owner, dict):
        try:
            return owner[name]
        except KeyError:
            return unset
    if isinstance(owner, Instance):
        owner.model.check_access(name, inside)
        return getattr(owner, MEMBER_PREFIX + name, unset)
    return unset


def _builtin(owner: Value, name: str) -> tuple[Builtin, Value]:
    """The built-in member, and the receiver that its implementation takes."""
    if isinstance(owner, LibraryValue) and (builtin := owner.members.get(name)):
        return builtin, owner
    table = MEMBERS.get(builtin_type_name(owner) or "")
    if table and (builtin := table.get(name)):
        return builtin, owner.as_object() if isinstance(owner, LibraryValue) else owner
    if owner is not None and (builtin := EVERY_VALUE.get(name)):
        return builtin, owner
    kind = owner.members.name if isinstance(owner, LibraryValue) else type_name(owner)
    raise ProgramError(headlines.NO_MEMBER(owner=kind, name=name), "unknown-member")


def get(owner: Value, name: str, inside: Model | None) -> Value:
    value = _own(owner, name, inside)
    if value is not unset:
        return value
    builtin, receiver = _builtin(owner, name)
    return Native(builtin, receiver) if builtin.is_function else builtin.implementation(receiver)


def method(owner: Value, name: str, count: int, inside: Model | None) -> Function:
    """The callable for `owner.name(…)`."""
    value = _own(owner, name, inside)
    if value is not unset:
        if type(value) is MethodType and not hasattr(value, "keeps_receiver"):
            value = MethodType(value.__func__, owner)
        return callee(value, count)
    builtin, receiver = _builtin(owner, name)
    if builtin.is_function or builtin.either_form:
        return MethodType(native(builtin, count, True), receiver)
    return callee(builtin.implementation(receiver), count)


def put(owner: Value, name: str, value: Value, inside: Model | None) -> Value:
    if isinstance(owner, dict) and type(owner) is not LockedObject:
        owner[name] = value
    elif isinstance(owner, Instance):
        model = owner.model
        model.check_access(name, inside)
        if name in model.constants:
            raise ProgramError(headlines.CONSTANT(), "assign-to-constant")
        if value is not None and (annotation := model.annotations.get(name)):
            choices, expected = annotation
            if not fits(value, choices()):
                raise mismatch(value, expected)
        setattr(owner, MEMBER_PREFIX + name, value)
    elif keys_of(owner) is not None:
        raise ProgramError(own.LOCKED(name=name))
    else:
        raise ProgramError(headlines.UNCHANGEABLE(owner=type_name(owner)), "operand-type")
    return value


def _position(owner: str | list[Value], index: Value) -> int:
    if type(index) not in NUMBER_TYPES:
        raise _not_indexable(owner, index)
    if not 0 <= index < len(owner) or index % 1:
        message = own.BAD_INDEX(index=numbers.show(index), owner=type_name(owner))
        label = own.INDEX_RANGE(last=len(owner) - 1) if owner else own.IS_EMPTY()
        raise ProgramError(message, label=label)
    return int(index)


def _key(owner: Value, index: Value) -> str:
    has_keys = isinstance(owner, Instance) or builtin_type_name(owner) == "objekat"
    if type(index) is not str or not has_keys:
        raise _not_indexable(owner, index)
    return index


def _not_indexable(owner: Value, index: Value) -> ProgramError:
    message = headlines.NOT_INDEXABLE(owner=type_name(owner), index=type_name(index))
    return ProgramError(message, "operand-type")


def get_at(owner: Value, index: Value, inside: Model | None) -> Value:
    if type(owner) is list or type(owner) is str:
        return owner[_position(owner, index)]
    return get(owner, _key(owner, index), inside)


def method_at(owner: Value, index: Value, count: int, inside: Model | None) -> Function:
    if type(owner) is list or type(owner) is str:
        return callee(owner[_position(owner, index)], count)
    return method(owner, _key(owner, index), count, inside)


def put_at(owner: Value, index: Value, value: Value, inside: Model | None) -> Value:
    if type(owner) is list:
        owner[_position(owner, index)] = value
        return value
    if type(owner) is str:
        raise ProgramError(headlines.UNCHANGEABLE(owner="tekst"), "operand-type")
    return put(owner, _key(owner, index), value, inside)


def parent_member(this: Value, through: str, name: str, inside: Model) -> Value:
    """`@roditelj.name`, unless the instance has a member of its own named `roditelj`."""
    value = _own(this, through, inside)
    if value is not unset:
        return get(value, name, inside)
    if not inside.admits(this):
        message = headlines.NO_MEMBER(owner=type_name(this), name=through)
        raise ProgramError(message, "unknown-member")
    parent = inside.parent
    assert parent is not None
    if inherited := parent.methods.get(name):
        return MethodType(inherited, this)
    if name in inside.methods:
        raise ProgramError(headlines.NO_MEMBER(owner=parent.name, name=name), "unknown-member")
    return get(this, name, inside)


def parent_method(this: Value, through: str, name: str, count: int, inside: Model) -> Function:
    value = _own(this, through, inside)
    if value is not unset:
        return method(value, name, count, inside)
    return callee(parent_member(this, through, name, inside), count)
