"""Inline paths for operators, with the language's own operation to fall back on."""

import ast
import re
from collections.abc import Sequence

from korak.compiler.emitter import Emitter, Operands
from korak.syntax import tree


class Quick:
    """Inline Python for an operator on operands of exactly these built-in types.

    The template names them `A` and `B`, and has a temporary `T`. With `constants`, it is used only
    if `B` is written as one of them.
    """

    def __init__(self, types: tuple[type, ...], template: str, constants: range | None = None):
        self.types, self.template, self.constants = types, template, constants
        # It names each operand once and in order, so none has to be kept.
        self.is_direct = re.findall(r"\b[AB]\b", template) == ["A", "B"]


def operate(
    code: Emitter, node: tree.Node, operands: Operands, paths: Sequence[Quick], plain: object
) -> ast.expr:
    """Tries the paths in order, and calls `plain` for operands of any other types."""
    paths = [each for each in paths if _suits(code, each, operands)]
    if not paths:
        values = list(operands.values())
        return code.py_at(node, "PLAIN(*VALUES)", PLAIN=code.held(plain), VALUES=values)
    code.point_at(node)
    tests = [
        (name, f"type(IT) is {wanted.__name__}")
        for (name, value), wanted in zip(operands.items(), paths[0].types, strict=True)
        if _type_of(code, value) is not wanted
    ]
    if not tests and paths[0].is_direct:
        return code.py(paths[0].template, T=code.temporary(), **operands)
    others = [each for each in paths if each.types != paths[0].types]
    return code.guarded(
        operands,
        tests,
        lambda kept: code.py(paths[0].template, T=code.temporary(), **kept),
        lambda kept: operate(code, node, kept, others, plain),
    )


def _type_of(code: Emitter, value: ast.expr) -> type | None:
    return type(value.value) if isinstance(value, ast.Constant) else code.sure_types.get(value)


def _suits(code: Emitter, quick: Quick, operands: Operands) -> bool:
    if quick.constants:
        right = operands.get("B")
        written = right.value if isinstance(right, ast.Constant) else None
        if type(written) is not int or written not in quick.constants:
            return False
    return len(quick.types) == len(operands) and all(
        _type_of(code, value) in (wanted, None)
        for value, wanted in zip(operands.values(), quick.types, strict=False)
    )
