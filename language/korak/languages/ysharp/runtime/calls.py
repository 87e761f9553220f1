"""Calling functions, methods and built-ins."""

from __future__ import annotations

from functools import cache, partial
from types import FunctionType, MethodType

from korak.languages.ysharp.runtime.printing import function_name
from korak.languages.ysharp.runtime.values import (
    FUNCTIONS,
    NUMBERS,
    TYPE_NAMES,
    Code,
    Overloads,
    Value,
    mismatch,
    type_name,
)
from korak.library import Builtin, Native
from korak.reporting import headlines
from korak.runtime.support import refusing, wrong_count


@cache
def checked(named: Builtin, count: int, receivers: int = 0) -> Code:
    """Its implementation for so many arguments, behind the checks that its signature asks for."""
    if not (builtin := named.taking(count)):
        return wrong_count(named.name, headlines.argument_range(named), count)
    demands = [
        (receivers + index, _types_named(parameter.type), parameter)
        for index in range(count)
        if (parameter := builtin.parameter_at(index)).type
    ]
    implementation = builtin.implementation

    def call(*arguments: Value) -> Value:
        for index, kinds, parameter in demands:
            if type(arguments[index]) not in kinds:
                name, expected = parameter.name, parameter.type.replace("||", " || ")
                label = headlines.ARGUMENT(parameter=name, name=builtin.name, expected=expected)
                raise mismatch(arguments[index], expected, label)
        return implementation(*arguments)

    return call if demands else implementation


def _types_named(written: str) -> frozenset[type]:
    names = written.split("||")
    named = (kind for kind, name in TYPE_NAMES.items() if name in names)
    return frozenset({*named, *(NUMBERS if "number" in names else ())})


def callee(value: Value, count: int) -> Code:
    if type(value) is FunctionType:
        own = value.__code__.co_argcount
        return value if own == count else wrong_count(function_name(value), own, count)
    if type(value) is Overloads:
        if code := value.by_count.get(count):
            return MethodType(code, *value.bound) if value.bound else code
        return wrong_count(value.name, headlines.argument_choices(value.by_count), count)
    if type(value) is Native:
        return partial(checked(value.builtin, count, len(value.bound)), *value.bound)
    return refusing(headlines.NOT_CALLABLE(found=type_name(value)), "operand-type")


def overloaded(earlier: Value, function: Code) -> Overloads:
    """Adds a function to those of its name. The name may have been assigned something else."""
    name = function_name(function)
    is_own = type(earlier) is Overloads and earlier.name == name and not earlier.bound
    group: Overloads = earlier if is_own else Overloads(name, {})
    group.by_count[function.__code__.co_argcount] = function
    return group


def callback(function: Value, offered: int) -> Code:
    """A callable that takes `offered` arguments and drops those the function does not want."""
    if type(function) is Native:
        count = function.builtin.fewest_arguments
    elif type(function) is Overloads:
        count = min(function.by_count)
    else:
        count = function.__code__.co_argcount
    code = callee(function, min(count, offered))
    return code if count >= offered else lambda *arguments: code(*arguments[:count])


def pipe(left: Value, right: Value) -> Value:
    if type(left) in FUNCTIONS:
        left = callee(left, 0)()
    return callee(right, 1)(left) if type(right) in FUNCTIONS else right
