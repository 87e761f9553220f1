"""How JavaScript is written: precedence, names, and texts and comments that cannot break out."""

import math
import re
from enum import IntEnum, auto
from typing import NamedTuple

from korak.languages.bosscript.runtime import numbers


class Level(IntEnum):
    """How tightly an expression holds together."""

    ASSIGNMENT = auto()
    NULLISH = auto()
    OR = auto()
    AND = auto()
    EQUALITY = auto()
    COMPARISON = auto()
    SUM = auto()
    PRODUCT = auto()
    POWER = auto()
    PREFIX = auto()
    # Like a name, but a `.` after it would be its decimal point.
    NUMBER = auto()
    CALL = auto()


class Code(NamedTuple):
    """An expression. If it is `grouped`, the program has brackets around it, which are kept."""

    text: str
    level: Level = Level.CALL
    grouped: bool = False

    def at(self, level: int) -> str:
        is_bracketed = self.level < level or (self.grouped and self.level < Level.PREFIX)
        return f"({self.text})" if is_bracketed else self.text


# `</script` and `<!--` would end or confuse a <script> element around the code.
_UNSAFE = r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ufeff\ud800-\udfff]|<(?=/[sS]|!--)"
_ESCAPES = {"\n": r"\n", "\t": r"\t", "\r": r"\r"}


def call(function: str, *arguments: Code | str) -> Code:
    listed = ", ".join(each if isinstance(each, str) else each.text for each in arguments)
    return Code(f"{function}({listed})")


def _escaped(text: str, special: str) -> str:
    text = re.sub(special, lambda found: f"\\{found[0]}", text)
    return re.sub(_UNSAFE, lambda found: _ESCAPES.get(found[0], f"\\u{ord(found[0]):04x}"), text)


def quoted(text: str) -> str:
    return '"' + _escaped(text, r'["\\]') + '"'


def in_template(text: str) -> str:
    return _escaped(text, r"[`\\]|\$(?=\{)")


def comment(written: str) -> str:
    """JavaScript also ends a line at U+2028 and U+2029."""
    return re.sub(r"(?i)<(?=/script|!--)", r"<\\", re.sub(r"[\0\u2028\u2029]", " ", written))


def literal(value: str | float | None) -> Code:
    if isinstance(value, str):
        return Code(quoted(value))
    if value is None or isinstance(value, bool):
        return Code({None: "undefined", True: "true", False: "false"}[value])
    return Code(numbers.show(float(value)), Level.NUMBER if math.isfinite(value) else Level.CALL)


def is_name(text: str) -> bool:
    return text.replace("$", "_").isidentifier()


def as_name(text: str) -> str:
    """Bosscript takes some characters for letters, such as `²`, that JavaScript does not."""
    name = "".join(each if is_name(f"_{each}") else "_" for each in text)
    return name if is_name(name) else f"_{name}"


def key(name: str) -> str:
    """A key of an object or a class. Brackets keep JavaScript's two special ones ordinary."""
    if name in ("__proto__", "constructor"):
        return f"[{quoted(name)}]"
    return name if is_name(name) else quoted(name)


def dotted(owner: Code, name: str) -> Code:
    return Code(owner.at(Level.CALL) + (f".{name}" if is_name(name) else f"[{quoted(name)}]"))


def is_index_like(name: str) -> bool:
    """Such keys come first in a JavaScript object, whenever they were added."""
    return name.isascii() and name.isdigit()
