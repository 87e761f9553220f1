"""Ysharp's own words and fixes."""

from collections.abc import Mapping
from typing import ClassVar

from korak.analysis import faults, types
from korak.analysis.checks import loops, members, rewrites
from korak.analysis.checks.scene import Advisor, Scene, respelling
from korak.analysis.findings import Advice, Finding
from korak.analysis.types import Type
from korak.languages.ysharp.checking.semantics import RANGE
from korak.languages.ysharp.runtime import messages as own
from korak.languages.ysharp.syntax import words
from korak.syntax import tree

# The manual counts a wrong member of these as an undefined name.
_NAMESPACES = ("Math", "IO", "Type", "Assert")


def _is_assigned_field(scene: Scene, name: tree.Node, owner: Type) -> bool:
    match scene.enclosing(name):
        case [access, tree.Assign(target=target), *_]:
            return access is target and owner.kinds == types.INSTANCE
    return False


class YsharpAdvisor(Advisor):
    length_form = "{}.size()"
    block_signs = ("do", "end")
    bad_bound = own.BOUNDS
    no_this = own.NO_THIS
    bad_parent_class = no_parent = own.BAD_PARENT
    name_habits: ClassVar[Mapping[str, str]] = {
        **{"True": "true", "False": "false"},
        **dict.fromkeys(("None", "nil", "undefined"), "null"),
    }

    def own_check(self, scene: Scene, fault: faults.Fault) -> Finding | None:
        match fault:
            case faults.UnknownMember(owner=owner) if scene.type_name(owner) in _NAMESPACES:
                return members.unknown(scene, fault)._replace(code="undefined-name")
            case faults.UnknownMember(at, name, owner) if _is_assigned_field(scene, at, owner):
                finding = members.unknown(scene, fault)
                is_misspelt = finding.advice and finding.advice.fixes
                declaring = Advice(own.DECLARE_FIELD(name=name))
                return finding if is_misspelt else finding._replace(advice=declaring)
            case faults.NotIterable(_, found, needs_range=False) if found.kinds == RANGE:
                return loops.not_iterable(scene, fault)._replace(advice=Advice(own.USE_FOR()))
            case faults.FailedImport(at, reason, is_broken=True):
                return Finding("syntax", at, reason)
        return None

    def conversion(self, scene: Scene, node: tree.Expression, found: Type, wanted: int) -> Advice:
        if found.kinds == types.FUNCTION and not scene.context.class_view(found):
            return rewrites.calling(scene, node, found)
        if found.kinds != types.TEXT or not wanted & types.NUMBER:
            return Advice()
        if isinstance(node, tree.Literal):
            return rewrites.unquoting(scene, node, safe=False)
        help = rewrites.INPUT_IS_TEXT if found.sites else rewrites.CONVERT
        return rewrites.wrapping(scene, node, help, "int(", ")")

    def increment(self, name: str, rising: bool) -> str:
        return f"{name}{'++' if rising else '--'};"

    def name_advice(self, scene: Scene, fault: faults.Undefined) -> Advice | None:
        node = fault.at
        if node.name == words.THIS:
            return Advice(own.NO_THIS())
        if scene.is_member(node.name, fault.owner):
            fixing = respelling(node, f"{words.THIS}.{node.name}")
            return fixing and fixing._replace(help=own.USE_THIS(name=node.name))
        if fault.owner and node.name == "self":
            return respelling(node, words.THIS)
        return super().name_advice(scene, fault)
