"""Declaring classes and making their instances."""

from korak.languages.ysharp.runtime import messages as own
from korak.languages.ysharp.runtime.calls import checked
from korak.languages.ysharp.runtime.values import (
    Class,
    Code,
    Instance,
    Methods,
    NativeClass,
    Value,
    type_name,
)
from korak.reporting import headlines
from korak.runtime.errors import ProgramError
from korak.runtime.support import wrong_count


def parent_class(value: Value, name: str) -> Class:
    if type(value) is not Class:
        raise ProgramError(own.BAD_PARENT(name=name))
    if value.sealed:
        raise ProgramError(headlines.SEALED(name=value.name), "type-mismatch")
    return value


def add_method(owner: Class, static: bool, name: str, code: Code) -> None:
    methods: Methods = owner.methods if static else owner.instance_methods
    methods.setdefault(name, {})[code.__code__.co_argcount - 1] = code


def add_field(owner: Class, static: bool, name: str, constant: bool, tag: str | None) -> None:
    (owner.limits if static else owner.instance_limits)[name] = constant, tag


def finish(owner: Class) -> Class:
    """Adds what the class inherits to what it has declared."""
    if parent := owner.parent:
        owner.hidden_fields = [*owner.instance_methods]
        owner.instance_methods = {**parent.instance_methods, **owner.instance_methods}
        owner.instance_limits = {**parent.instance_limits, **owner.instance_limits}
    owner.instance_limits = {name: it for name, it in owner.instance_limits.items() if any(it)}
    return owner


def instantiate(value: Value, *arguments: Value) -> Value:
    if type(value) is Class:
        this = Instance(value)
        _construct(value, this, arguments)
        return this
    if type(value) is NativeClass and value.constructor:
        return checked(value.constructor, len(arguments))(*arguments)
    raise ProgramError(own.NOT_A_CLASS(found=type_name(value)))


def _construct(owner: Class, this: Instance, arguments: tuple[Value, ...]) -> None:
    constructor = owner.constructor
    count = constructor.__code__.co_argcount - 1 if constructor else 0
    if count != len(arguments):
        wrong_count(owner.name, count, len(arguments))()
    if not owner.calls_parent:
        prepare(owner, this)
    if constructor:
        constructor(this, *arguments)


def prepare(owner: Class, this: Instance, *for_parent: Value) -> None:
    """Runs the parent's constructor, and then the class's own field initialisers."""
    if owner.parent:
        _construct(owner.parent, this, for_parent)
        for name in owner.hidden_fields:
            this.fields.pop(name, None)
    this.limits = owner.instance_limits
    if owner.initialise:
        owner.initialise(this)
