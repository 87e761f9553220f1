"""Slots and calls. A function takes its `ME`, or None, before its arguments."""

from collections.abc import Callable
from types import FunctionType

from korak.languages.lolcode.runtime import messages as own
from korak.languages.lolcode.runtime.values import Bukkit, Value, as_key, type_name
from korak.library import Builtin, Table
from korak.reporting import headlines
from korak.runtime.errors import ProgramError


def as_bukkit(value: Value) -> Bukkit:
    if type(value) is not Bukkit:
        raise ProgramError(own.NO_BUKKIT(found=type_name(value)))
    return value


def members_of(value: Value) -> Bukkit | None:
    return value if type(value) is Bukkit else None


def has_member(owner: Value, name: str) -> bool:
    return as_bukkit(owner).holder(name) is not None


def get(owner: Value, key: Value) -> Value:
    return as_bukkit(owner)[key if type(key) is str else as_key(key)]


def put(owner: Value, key: Value, value: Value) -> None:
    key = as_key(key)
    # Only a slot that can be read can be assigned.
    get(owner, key)
    owner[key] = value


def add_member(owner: Value, name: str, value: Value) -> None:
    as_bukkit(owner)[name] = value


def selected(owner: Value, key: Value) -> Value:
    """`owner!!key`, which calls the slot if it holds a function."""
    value = get(owner, key)
    return callee(value, 0)(owner) if type(value) is FunctionType else value


def callee(value: Value, count: int) -> Callable[..., Value]:
    if type(value) is not FunctionType:
        raise ProgramError(headlines.NOT_CALLABLE(found=type_name(value)))
    expected = value.__code__.co_argcount - 1
    if expected != count:
        message = headlines.ARGUMENT_COUNT(name=value.__doc__, expected=expected, found=count)
        raise ProgramError(message, "argument-count")
    return value


def library(table: Table) -> Bukkit:
    made = Bukkit()
    made.update({each.name: _function(each) for each in table})
    return made


def _function(builtin: Builtin) -> Callable[..., Value]:
    """`callee` reads the count of parameters from the function, so each count has its own form."""
    call = builtin.implementation
    forms = (lambda me, a: call(a)), (lambda me, a, b: call(a, b))
    function: Callable[..., Value] = forms[len(builtin.parameters) - 1]
    function.__doc__ = builtin.name
    return function
