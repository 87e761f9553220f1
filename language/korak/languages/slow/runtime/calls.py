"""Attributes and calls."""

from collections.abc import Callable
from functools import partial
from types import FunctionType
from typing import NoReturn

from korak.languages.slow.library import MEMBERS
from korak.languages.slow.runtime import messages as own
from korak.languages.slow.runtime.values import Module, Value, blank, type_name
from korak.library import Native
from korak.reporting import headlines
from korak.runtime.errors import ProgramError
from korak.runtime.support import refusing, unset, wrong_count


def unassigned(name: str) -> NoReturn:
    raise ProgramError(own.BLANK(name=name), error_class="ValueError")


def get(owner: Value, name: str) -> Value:
    if type(owner) is Module:
        value = owner.read(name)
        if value is unset:
            raise ProgramError(headlines.NO_EXPORT(source=owner.name, name=name), "undefined-name")
        return unassigned(name) if value is blank else value
    table = MEMBERS.get(type_name(owner))
    if builtin := table and table.get(name):
        return Native(builtin, owner)
    raise ProgramError(headlines.NO_MEMBER(owner=type_name(owner), name=name), "unknown-member")


def put(owner: Value, name: str, value: Value) -> NoReturn:
    raise ProgramError(own.FIXED_ATTRIBUTE(name=name), "unknown-member")


def callee(value: Value, count: int) -> Callable[..., Value]:
    if type(value) is FunctionType:
        expected = value.__code__.co_argcount
        return value if expected == count else wrong_count(value.__doc__, expected, count)
    if type(value) is Native:
        builtin = value.builtin
        if builtin.takes(count):
            return partial(builtin.implementation, *value.bound)
        return wrong_count(builtin.name, headlines.argument_range(builtin), count)
    return refusing(headlines.NOT_CALLABLE(found=type_name(value)), "not-callable")
