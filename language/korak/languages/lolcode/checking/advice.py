"""LOLCODE's own words and fixes."""

from collections.abc import Sequence

from korak.analysis import faults, types
from korak.analysis.checks import effects, names, rewrites
from korak.analysis.checks.scene import Advisor, Scene, respelling
from korak.analysis.findings import Advice, Finding
from korak.analysis.types import Type
from korak.languages.lolcode.checking.semantics import accepted_by
from korak.languages.lolcode.library.tables import LIBRARIES
from korak.languages.lolcode.runtime import messages as own
from korak.languages.lolcode.syntax import words
from korak.reporting.diagnostics import Edit, Fix
from korak.syntax import messages as syntax
from korak.syntax import tree

LONGEST_WORD = 10
_HABITS = {"TRUE": "WIN", "FALSE": "FAIL", "NULL": "NOOB", "PRINT": "VISIBLE", "BREAK": "GTFO"}


def listed(parameters: Sequence[str]) -> str:
    return " YR " + " AN YR ".join(parameters) if parameters else ""


def _uncastable(scene: Scene, node: tree.Expression, found: Type, target: str) -> Finding:
    helps = {types.NOTHING: own.NOOB_HELP(target=target), types.BOOLEAN: own.TROOF_HELP()}
    message = own.NO_CAST(found=scene.type_name(found), target=target)
    return Finding(
        "operand-type", node, message, None, Advice(helps.get(found.kinds)), scene.origin(node)
    )


def _is_in_phrase(scene: Scene, node: tree.Name) -> bool:
    """Whether it makes a keyword with the word before or after it, as in `sum of`."""
    before = scene.between(node.start - min(node.start, LONGEST_WORD), node.start).split()[-1:]
    after = scene.between(node.end, node.end + LONGEST_WORD).split()[:1]
    pairs = [*before, node.name], [node.name, *after]
    return any(len(each) > 1 and " ".join(each).upper() in words.KEYWORDS for each in pairs)


class LolcodeAdvisor(Advisor):
    variable_keyword = "I HAS A"
    return_keyword = "FOUND YR"
    no_this = own.NO_ME

    def own_check(self, scene: Scene, fault: faults.Fault) -> Finding | None:
        match fault:
            case faults.Unused(at):
                # The usual advice is a name that starts with `_`, which none may here.
                unused = Finding("unused-name", at, names.UNUSED(name=at.name))
                return effects.hiding(scene, at) or unused
            case faults.Unprintable(at, found):
                return _uncastable(scene, at, found, "YARN")
            case faults.BadOperand(operand=operand, found=found):
                return _uncastable(scene, operand, found, "NUMBR")
            case faults.BadOperands(_, operator, left, right):
                side = right if left[1].kinds & accepted_by(operator) else left
                return _uncastable(scene, *side, "YARN" if operator == "SMOOSH" else "NUMBR")
        return None

    def conversion(self, scene: Scene, node: tree.Expression, found: Type, wanted: int) -> Advice:
        if found.kinds != types.TEXT or wanted != types.NUMBER:
            return Advice()
        if isinstance(node, tree.Literal):
            return rewrites.unquoting(scene, node, safe=False)
        if not isinstance(node, tree.ReadLine):
            return rewrites.wrapping(scene, node, rewrites.CONVERT, "MAEK ", " A NUMBR")
        reading = scene.parent_of(node)
        if not isinstance(reading, tree.DeclareUnlessVisible | tree.Assign):
            return Advice()
        cast, end = f"{scene.source(reading.target)} IS NOW A NUMBR", reading.target.end
        fix = Fix(syntax.ADD(text=cast), Edit(end, end, f", {cast}"))
        return Advice(rewrites.INPUT_IS_TEXT(text=cast), [fix])

    def assigning(self, target: str) -> str:
        return f"{target} R "

    def call_form(self, name: str, parameters: Sequence[str]) -> str:
        return f"I IZ {name}{listed(parameters)} MKAY"

    def increment(self, name: str, rising: bool) -> str:
        return f"{'UPPIN' if rising else 'NERFIN'} YR {name}"

    def turned_step(self, step: str) -> str:
        old, new = ("UPPIN", "NERFIN") if step.startswith("UPPIN") else ("NERFIN", "UPPIN")
        return step.replace(old, new, 1)

    def declaring(self, target: tree.Name, assignment: tree.Assign) -> Edit:
        return Edit(target.start, assignment.value.start, f"I HAS A {target.name} ITZ ")

    def name_advice(self, scene: Scene, fault: faults.Undefined) -> Advice | None:
        if fault.at.name in LIBRARIES:
            return Advice(own.ASK_FOR_LIBRARY(name=fault.at.name))
        word = fault.at.name.upper()
        # Most keywords of one or two letters, such as `a` and `it`, are likely names.
        is_keyword = word in words.KEYWORDS and (len(word) > 2 or word == "AN")
        is_keyword = is_keyword or _is_in_phrase(scene, fault.at)
        return respelling(fault.at, word if is_keyword else _HABITS.get(word))
