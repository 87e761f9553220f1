"""Quick code behind inline tests, with the plain runtime to fall back on."""

from __future__ import annotations

import ast
from collections.abc import Callable, Mapping
from typing import Any, ClassVar

from korak.languages.bosscript import numbers
from korak.languages.bosscript.lowering import BosscriptLowering
from korak.languages.bosscript.lowering.expressions import THIS
from korak.languages.bosscript.optimiser.abstract import ANYTHING, NOTHING, Abstract
from korak.languages.bosscript.optimiser.prover import Prover
from korak.languages.bosscript.printing import show
from korak.languages.bosscript.values import NUMBER_TYPES, Instance
from korak.runtime.linker import Linker, Unit
from korak.runtime.templates import PythonName
from korak.syntax import tree

Operands = dict[str, ast.expr]
# A test is an operand's name and a template, in which that operand is `IT`, and after that `AGAIN`.
Tests = list[tuple[str, str]]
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

    def __init__(self, linker: Linker, unit: Unit, proof: Prover) -> None:
        super().__init__(linker, unit)
        self.proof = proof
        # Names that give the same value however late in their statement they are read.
        self._stable: set[ast.expr] = set()

    def of(self, node: tree.Node) -> Abstract:
        """Code that the proof never reached keeps all its checks."""
        value = self.proof.values.get(node, NOTHING)
        return ANYTHING if value == NOTHING else value

    def lower_name(self, node: tree.Name) -> ast.expr:
        value, symbol = super().lower_name(node), node.symbol
        is_steady = symbol and self.proof.is_steady(symbol) and node in self.proof.values
        if is_steady and isinstance(value, ast.Name) and symbol not in self.proof.changed_midway:
            self._stable.add(value)
        return value

    def is_stable(self, value: ast.expr) -> bool:
        is_this = isinstance(value, ast.Name) and value.id == THIS
        return is_this or isinstance(value, ast.Constant) or value in self._stable

    def kept(self, value: ast.expr) -> tuple[ast.expr, ast.expr]:
        if self.is_stable(value):
            return value, value
        first, again = super().kept(value)
        self._stable.add(again)
        return first, again

    def stored(self, value: ast.expr) -> ast.expr:
        """Evaluates the value now, in a statement of its own."""
        first, again = self.kept(value)
        if first is not again:
            self.discard(first)
        return again

    def guarded(
        self,
        operands: Operands,
        tests: Tests,
        quick: Callable[[Operands], ast.expr],
        plain: Callable[[Operands], ast.expr] | None,
    ) -> ast.expr:
        """Evaluates the operands once and in order; both branches may use them freely."""
        pairs = {name: self.kept(value) for name, value in operands.items()}
        again = {name: pair[1] for name, pair in pairs.items()}
        fresh = [name for name, (first, later) in pairs.items() if first is not later]
        tests = sorted(tests, key=lambda test: test[0] not in fresh[-1:])
        carried = fresh.pop() if fresh and tests and tests[0][0] == fresh[-1] else None
        conditions = [self.py("VALUE is not unset", VALUE=pairs[name][0]) for name in fresh]
        for index, (name, template) in enumerate(tests):
            value = pairs[name][0] if name == carried and not index else again[name]
            conditions.append(self.py(template, IT=value, AGAIN=again[name]))
        if not conditions:
            return quick(again)
        test = self.all_hold(conditions)
        fast, slow = quick(again), plain(again) if plain and tests else self.py("None")
        return self.py("QUICK if TEST else PLAIN", QUICK=fast, TEST=test, PLAIN=slow)

    def all_hold(self, conditions: list[ast.expr]) -> ast.expr:
        at: Any = self.at
        return conditions[0] if len(conditions) == 1 else ast.BoolOp(ast.And(), conditions, **at)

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
