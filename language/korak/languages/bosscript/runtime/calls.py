"""Turns a Bosscript value into the Python callable for a call with so many arguments.

Where the call cannot work, the callable raises the error, so the arguments are evaluated first.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from types import FunctionType, MethodType

from korak.languages.bosscript.runtime.annotations import SURELY_FITTING, Choices, fits, mismatch
from korak.languages.bosscript.runtime.values import (
    Constructor,
    DeclaredType,
    Value,
    parameter_count,
    type_name,
)
from korak.library import Builtin, Native, Parameter
from korak.reporting import headlines
from korak.runtime.support import refusing, wrong_count
from korak.syntax.contracts import TRAIT_CALLED

Function = Callable[..., Value]


def callee(value: Value, count: int) -> Function:
    if type(value) is FunctionType and value.__code__.co_argcount == count:
        return value
    if type(value) is Native:
        function = native(value.builtin, count, bool(value.bound))
        return MethodType(function, value.bound[0]) if value.bound else function
    expected = parameter_count(value)
    if expected is None:
        if isinstance(value, DeclaredType):
            return refusing(TRAIT_CALLED(name=value.name), "not-callable")
        return refusing(headlines.NOT_CALLABLE(found=type_name(value)), "not-callable")
    if expected != count:
        name = value.name if isinstance(value, Constructor) else _name_of(value)
        return wrong_count(name, expected, count)
    callable_value: Function = value.make if isinstance(value, Constructor) else value
    return callable_value


def callback(value: Value, count: int) -> Function:
    """For the library's calls, where a user's function may leave out the last parameters."""
    wanted = parameter_count(value)
    if wanted is None or wanted >= count:
        return callee(value, count)
    function = callee(value, wanted)
    if wanted == 0:
        return lambda *arguments: function()
    if wanted == 1:
        return lambda first, *rest: function(first)
    return lambda *arguments: function(*arguments[:wanted])


def _name_of(function: Function) -> str:
    return (function.__doc__ or "").removeprefix("ƒ ").partition("(")[0]


@cache
def native(builtin: Builtin, count: int, has_receiver: bool) -> Function:
    """The implementation behind checks of its arguments; a receiver comes before them."""
    if not builtin.takes(count):
        return wrong_count(builtin.name, headlines.argument_range(builtin), count)
    implementation = builtin.implementation
    checks = [
        (index + has_receiver, SURELY_FITTING.get(parameter.type, ()), parameter)
        for index in range(count)
        if (parameter := builtin.parameter_at(index)).type not in ("", "nepoznato")
    ]
    if not checks:
        return implementation

    def checked(*arguments: Value) -> Value:
        for index, surely_fitting, parameter in checks:
            if type(arguments[index]) not in surely_fitting:
                _check(builtin, parameter, arguments[index])
        # Without `*`, a call uses no C stack, so recursion through callbacks can go deep.
        if len(arguments) == 1:
            return implementation(arguments[0])
        if len(arguments) == 2:
            return implementation(arguments[0], arguments[1])
        return implementation(*arguments)

    return checked


def _check(builtin: Builtin, parameter: Parameter, value: Value) -> None:
    if not fits(value, _choices(parameter.type)):
        name, expected = parameter.name, parameter.type
        label = headlines.ARGUMENT(parameter=name, name=builtin.name, expected=expected)
        raise mismatch(value, expected, label)


@cache
def _choices(written: str) -> Choices:
    return tuple((choice.strip("[]"), choice.count("[")) for choice in written.split("||"))
