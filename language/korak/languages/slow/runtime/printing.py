"""The repr of each value."""

import math

from korak.languages.slow.runtime.values import (
    Module,
    UInt,
    Value,
    function_name,
    key_value,
    type_name,
)

_ESCAPES = {
    **{code: f"\\x{code:02x}" for code in (*range(32), 127)},
    **{
        ord(sign): f"\\{name}" for sign, name in zip('"\\\n\r\t\a\b\f\v', '"\\nrtabfv', strict=True)
    },
}
_EXPONENT_FROM = 1e6
_LONGEST_QUOTE = 40


def show(value: Value) -> str:
    return _show(value, set())


def quote(value: Value) -> str:
    """Short enough for a message."""
    shown = show(value)
    return shown if len(shown) <= _LONGEST_QUOTE else shown[:_LONGEST_QUOTE] + "…"


def _show(value: Value, around: set[int]) -> str:
    kind = type(value)
    if kind is int:
        return str(value)
    if kind is str:
        return f'"{value.translate(_ESCAPES)}"'
    if kind is UInt:
        return f"{value}u"
    if kind is float:
        return _float(value)
    if kind is bool:
        return "true" if value else "false"
    if kind is bytes:
        return f"0x{value.hex().upper()}"
    if kind is Module:
        return f"<module {value.name}>"
    if isinstance(value, (list, dict)):
        return _collection(value, around)
    if type_name(value) == "func":
        return f"<function {function_name(value)}>"
    return "null" if value is None else "<generator>"


def _collection(value: Value, around: set[int]) -> str:
    opener, closer = "[]" if isinstance(value, list) else "{}"
    if id(value) in around:
        return f"{opener}...{closer}"
    around.add(id(value))
    if isinstance(value, list):
        parts = [_show(each, around) for each in value]
    else:
        parts = [f"{show(key_value(key))}: {_show(each, around)}" for key, each in value.items()]
    around.remove(id(value))
    return opener + ", ".join(parts) + closer


def _float(value: float) -> str:
    if not math.isfinite(value):
        return "NaN" if math.isnan(value) else "+Inf" if value > 0 else "-Inf"
    written = repr(value)
    if abs(value) < _EXPONENT_FROM or "e" in written:
        return written
    whole, _, fraction = written.lstrip("-").partition(".")
    mantissa = f"{whole[0]}.{whole[1:]}{fraction}".rstrip("0").rstrip(".")
    return f"{'-' * (value < 0)}{mantissa}e+{len(whole) - 1:02}"
