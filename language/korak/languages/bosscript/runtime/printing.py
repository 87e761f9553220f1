"""The printed form of every value.

Nested values are reached through plain Python calls only, never `map` or a generator, so very
deep nesting ends in a RecursionError and cannot overflow the C stack.
"""

from collections.abc import Callable

from korak.languages.bosscript.runtime import numbers
from korak.languages.bosscript.runtime.values import (
    NUMBER_TYPES,
    Constructor,
    DeclaredType,
    Instance,
    LibraryValue,
    Value,
)
from korak.library import Native

_CONTAINERS = (list, dict, Instance, LibraryValue)


def show(value: Value) -> str:
    if type(value) is str:
        return value
    if type(value) is int:
        return str(value)
    if type(value) is float:
        return numbers.show(value)
    return _show(value, set(), str)


def show_with(value: Value, text: Callable[[str], str]) -> str:
    """`text` gives the form of each text in the value."""
    return _show(value, set(), text)


def _show(value: Value, enclosing: set[int], text: Callable[[str], str]) -> str:
    if type(value) is str:
        return text(value)
    if not isinstance(value, _CONTAINERS):
        return _show_simple(value)
    if id(value) in enclosing:
        return "[...]" if isinstance(value, list) else "{...}"
    enclosing.add(id(value))
    if isinstance(value, list):
        shown = "[" + ", ".join([_show(each, enclosing, text) for each in value]) + "]"
    elif isinstance(value, dict):
        pairs = [f"{key}: {_show(each, enclosing, text)}" for key, each in value.items()]
        shown = "{" + ", ".join(pairs) + "}"
    elif isinstance(value, Instance):
        lines = [
            f"\t{name}: {_show(each, enclosing, text)}\n" for name, each in value.fields().items()
        ]
        shown = "{\n" + "".join(lines) + "}"
    else:
        shown = _show_library_value(value, enclosing, text)
    enclosing.remove(id(value))
    return shown


def _show_library_value(
    value: LibraryValue, enclosing: set[int], text: Callable[[str], str]
) -> str:
    return value.show(lambda inner: _show(inner, enclosing, text))


def _show_simple(value: Value) -> str:
    if type(value) in NUMBER_TYPES:
        return numbers.show(value)
    if type(value) is bool:
        return "tačno" if value else "netačno"
    if value is None:
        return "nedefinisano"
    if isinstance(value, Native):
        return f"ƒ {value.builtin.name}() {{[native code]}}"
    if isinstance(value, Constructor):
        return f"ƒ {value.name}({value.heading()}) → {value.name}"
    if isinstance(value, DeclaredType):
        return f"osobina {value.name}"
    # The compiler leaves a user function's printed form in its docstring.
    return str(value.__doc__)
