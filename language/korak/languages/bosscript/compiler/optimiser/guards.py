"""Quick code behind inline tests, with the plain runtime to fall back on."""

from __future__ import annotations

import ast
from collections.abc import Callable, Mapping
from typing import ClassVar

from korak.compiler.linker import Linker, ProgramFile
from korak.compiler.templates import PythonName
from korak.languages.bosscript.compiler.lowering import BosscriptLowering
from korak.languages.bosscript.compiler.optimiser.abstract import ANYTHING, NOTHING, Abstract
from korak.languages.bosscript.compiler.optimiser.prover import Prover
from korak.languages.bosscript.runtime import numbers
from korak.languages.bosscript.runtime.printing import show
from korak.languages.bosscript.runtime.values import NUMBER_TYPES, Instance
from korak.syntax import tree

_HELPERS = (
    numbers.divide,
    numbers.multiply,
    numbers.remainder,
    numbers.power,
    numbers.negate,
    show,
)


class GuardedLowering(BosscriptLowering):
    support: ClassVar[Mapping[str, object]] = {
        "number_types": NUMBER_TYPES,
        "Instance": Instance,
        **{helper.__name__: helper for helper in _HELPERS},
    }

    def __init__(self, linker: Linker, unit: ProgramFile, proof: Prover) -> None:
        super().__init__(linker, unit)
        self.proof = proof

    def of(self, node: tree.Node) -> Abstract:
        """Code that the proof never reached keeps all its checks."""
        value = self.proof.values.get(node, NOTHING)
        return ANYTHING if value == NOTHING else value

    def explained(
        self, node: tree.Node, explain: Callable[..., object], *operands: ast.expr | None
    ) -> None:
        """What is built next may raise one of Python's own errors. The plain operation `explain`
        is then run on the same operands, to say what is wrong in Korak's words."""
        self.point_at(node)
        sources: list[object] = []
        for operand in operands:
            operand = operand.target if isinstance(operand, ast.NamedExpr) else operand
            if isinstance(operand, ast.Name):
                sources.append(PythonName(operand.id))
            else:
                sources.append(operand.value if isinstance(operand, ast.Constant) else None)
        self.linker.explanations[self.at["lineno"]] = explain, sources
