"""Reading, assigning and calling members, and walking what has an iterator."""

from collections.abc import Iterable
from functools import partial
from itertools import takewhile
from operator import is_not
from types import MethodType

from korak.languages.ysharp.library.tables import ANY_OBJECT, MEMBERS
from korak.languages.ysharp.runtime import messages as own
from korak.languages.ysharp.runtime.calls import callee, checked
from korak.languages.ysharp.runtime.values import (
    CLASSES,
    COLLECTIONS,
    INSTANCES,
    Code,
    Holder,
    NativeClass,
    Overloads,
    Range,
    Value,
    conform,
    type_name,
)
from korak.library import Builtin, Native
from korak.reporting import headlines
from korak.runtime.errors import ProgramError
from korak.runtime.support import unset

_OBJECTS = frozenset({*INSTANCES, *CLASSES})


def _look_up(owner: Value, name: str) -> Value:
    """`unset` if there is no such member."""
    if isinstance(owner, Holder):
        if name in owner.fields:
            return owner.fields[name]
        if name in owner.methods:
            return Overloads(name, owner.methods[name], owner)
    elif type(owner) is NativeClass and (builtin := owner.members.get(name)):
        return _native(builtin)
    if type(owner) not in _OBJECTS:
        return unset
    builtin = MEMBERS.get(type(owner), ANY_OBJECT).get(name) or ANY_OBJECT.get(name)
    return _native(builtin, owner) if builtin else unset


def _native(builtin: Builtin, *bound: Value) -> Value:
    if builtin.is_unsupported:
        raise ProgramError(headlines.UNSUPPORTED(name=builtin.name), "unsupported")
    return Native(builtin, *bound) if builtin.is_function else builtin.implementation()


def has(owner: Value, name: str) -> bool:
    return _look_up(owner, name) is not unset


def get(owner: Value, name: str) -> Value:
    value = _look_up(owner, name)
    if value is unset:
        shown = owner.name if type(owner) is NativeClass else type_name(owner)
        raise ProgramError(headlines.NO_MEMBER(owner=shown, name=name), "undefined-name")
    return value


def put(owner: Value, name: str, value: Value) -> Value:
    if not isinstance(owner, Holder) or name not in owner.fields:
        may_declare = isinstance(owner, Holder) and name not in owner.methods
        help = own.DECLARE_FIELD(name=name) if may_declare else None
        raise ProgramError(own.NO_FIELD(owner=type_name(owner), name=name), help=help)
    if name in owner.limits:
        constant, tag = owner.limits[name]
        if constant:
            raise ProgramError(headlines.CONSTANT(), "assign-to-constant")
        conform(value, tag)
    owner.fields[name] = value
    return value


def method(owner: Value, name: str, count: int) -> Code:
    """The same as `callee` of the member, without making a value of it."""
    if table := MEMBERS.get(type(owner)):
        if builtin := table.by_spelling.get(name):
            return MethodType(checked(builtin, count, 1), owner)
    elif isinstance(owner, Holder) and name not in owner.fields:
        by_count = owner.methods.get(name)
        if by_count and count in by_count:
            return MethodType(by_count[count], owner)
    return callee(get(owner, name), count)


def items(source: Value) -> Iterable[Value]:
    walked = source
    if type(source) in COLLECTIONS:
        walked = source.elements()
    elif type(source) is not list:
        if not has(source, "iter"):
            help = own.USE_FOR() if type(source) is Range else None
            message = headlines.NOT_ITERABLE(found=type_name(source))
            raise ProgramError(message, "not-iterable", help=help)
        iterator = method(source, "iter", 0)()
        walked = iter(lambda: method(iterator, "getNext", 0)(), None)
    return takewhile(partial(is_not, None), walked)
