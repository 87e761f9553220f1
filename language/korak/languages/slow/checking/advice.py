"""Slow's own words and fixes."""

from collections.abc import Mapping
from typing import ClassVar

from korak.analysis import faults, types
from korak.analysis.checks import members, rewrites
from korak.analysis.checks.scene import Advisor, Scene
from korak.analysis.findings import Advice, Finding
from korak.analysis.types import Type
from korak.languages.slow.checking.semantics import MAP, OPEN_RANGE
from korak.languages.slow.runtime import messages as own
from korak.languages.slow.runtime.casts import CASTS
from korak.languages.slow.syntax import words
from korak.reporting.messages import Message
from korak.syntax import tree

READ_KEY = Message(
    "a key of a map is read with brackets: `{text}`", "ključ mape se čita zagradama: `{text}`"
)
CAST = Message(
    "a value is converted with 'as': `{text}`", "vrijednost se pretvara riječju 'as': `{text}`"
)


class SlowAdvisor(Advisor):
    adding_form = "{}.append(…)"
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
            case faults.UnknownMember(tree.Identifier() as at, name, owner) if owner.kinds == MAP:
                access, finding = scene.parent_of(at), members.unknown(scene, fault)
                if isinstance(access, tree.Member) and not scene.call_of(access):
                    text = f'{scene.source(access.owner)}["{name}"]'
                    return finding._replace(
                        advice=rewrites.replacing(scene, access, READ_KEY, text)
                    )
        return None

    def conversion(self, scene: Scene, node: tree.Expression, found: Type, wanted: int) -> Advice:
        return rewrites.calling(scene, node, found) if found.kinds == types.FUNCTION else Advice()

    def increment(self, name: str, rising: bool) -> str:
        return f"{name} {'+' if rising else '-'}= 1"

    def operation_advice(self, scene: Scene, fault: faults.BadOperands) -> Advice | None:
        kinds = fault.left[1].kinds, fault.right[1].kinds
        joins = fault.operator == "+" and types.TEXT in kinds and types.NOTHING not in kinds
        return Advice(own.JOIN_TEXTS()) if joins else None

    def name_advice(self, scene: Scene, fault: faults.Undefined) -> Advice | None:
        call = scene.call_of(fault.at)
        if not call or fault.at.name not in CASTS or len(call.arguments) != 1:
            return super().name_advice(scene, fault)
        value = call.arguments[0]
        written = scene.source(value)
        operand = written if isinstance(value, rewrites.ATOMS) else f"({written})"
        return rewrites.replacing(scene, call, CAST, f"({operand} as {fault.at.name})")
