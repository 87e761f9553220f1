"""Leaves out the tests on whole numbers that `Wholes` proves needless."""

import ast
from typing import ClassVar

from korak.compiler.emitter import Operands
from korak.compiler.lowering import Lowering
from korak.compiler.program import Program, ProgramFile
from korak.compiler.wholes import COUNT, NATURAL, Arithmetic, Wholes, is_tiny
from korak.syntax import tree


class WholeLowering(Lowering):
    """It is mixed in before the language's own class."""

    arithmetic: ClassVar[Arithmetic]

    def __init__(self, program: Program, file: ProgramFile) -> None:
        super().__init__(program, file)
        self._wholes = Wholes(file.statements, self.variables, self.arithmetic)
        self._facts: dict[ast.expr, int] = {}

    def expression(self, node: tree.Expression) -> ast.expr:
        value = super().expression(node)
        if facts := self._wholes.of(node):
            self._facts[value], self.code.sure_types[value] = facts, int
        return value

    def operate(self, node: tree.Expression, operator: str, operands: Operands) -> ast.expr:
        sign, left = self.arithmetic.sign_of(operator), operands["A"]
        right = self.py("1") if isinstance(node, tree.Step) else operands.get("B")
        if isinstance(right, ast.Constant) and type(right.value) is int:
            facts = self._facts.get(left, 0)
            if sign in ("+", "-") and facts & COUNT and is_tiny(right.value):
                return self.py(f"A {sign} B", A=left, B=right)
            if sign in ("/", "%") and facts & NATURAL and right.value > 0:
                return self.py("A // B" if sign == "/" else "A % B", A=left, B=right)
        return super().operate(node, operator, operands)
