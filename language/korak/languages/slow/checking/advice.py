"""Slow's own words and fixes."""

from collections.abc import Mapping
from typing import ClassVar

from korak.analysis import faults, types
from korak.analysis.checks.scene import Advisor, Scene
from korak.analysis.findings import Advice, Finding
from korak.languages.slow.checking.semantics import OPEN_RANGE
from korak.languages.slow.runtime import messages as own
from korak.languages.slow.syntax import words


class SlowAdvisor(Advisor):
    bad_bound = own.BOUNDS
    name_habits: ClassVar[Mapping[str, str]] = {
        **{"True": "true", "False": "false", "None": "null", "nil": "null"},
        **{"println": "print", "length": "len"},
    }

    def own_check(self, scene: Scene, fault: faults.Fault) -> Finding | None:
        match fault:
            case faults.BadOperand(at, operator, operand, found) if operator.startswith(words.CAST):
                target = operator.removeprefix(words.CAST)
                message = own.NO_CAST(found=scene.type_name(found), target=target)
                return Finding("operand-type", at, message, because=scene.origin(operand))
            case faults.NotIterable(at, found) if found == OPEN_RANGE:
                return Finding(
                    "not-iterable", at, own.OPEN_RANGE(), None, Advice(own.CLOSE_RANGE())
                )
        return None

    def increment(self, name: str, rising: bool) -> str:
        return f"{name} {'+' if rising else '-'}= 1"

    def operation_advice(self, scene: Scene, fault: faults.BadOperands) -> Advice | None:
        joins = fault.operator == "+" and types.TEXT in (fault.left[1].kinds, fault.right[1].kinds)
        return Advice(own.JOIN_TEXTS() if joins else None)
