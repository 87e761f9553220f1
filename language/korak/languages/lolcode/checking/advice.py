"""LOLCODE's own words and fixes."""

from collections.abc import Sequence

from korak.analysis import faults
from korak.analysis.checks import names
from korak.analysis.checks.scene import Advisor, Scene, respelling
from korak.analysis.findings import Advice, Finding
from korak.languages.lolcode.runtime import messages as own
from korak.languages.lolcode.syntax import words
from korak.reporting.diagnostics import Edit
from korak.syntax import tree

_HABITS = {"TRUE": "WIN", "FALSE": "FAIL", "NULL": "NOOB", "PRINT": "VISIBLE", "BREAK": "GTFO"}


def listed(parameters: Sequence[str]) -> str:
    return " YR " + " AN YR ".join(parameters) if parameters else ""


class LolcodeAdvisor(Advisor):
    variable_keyword = "I HAS A"
    no_this = own.NO_ME

    def own_check(self, scene: Scene, fault: faults.Fault) -> Finding | None:
        if isinstance(fault, faults.Unused):
            # The usual advice is a name that starts with `_`, which none may here.
            return Finding("unused-name", fault.at, names.UNUSED(name=fault.at.name))
        return None

    def call_form(self, name: str, parameters: Sequence[str]) -> str:
        return f"I IZ {name}{listed(parameters)} MKAY"

    def increment(self, name: str, rising: bool) -> str:
        return f"{'UPPIN' if rising else 'NERFIN'} YR {name}"

    def turned_step(self, step: str) -> str:
        word, _, rest = step.partition("IN")
        return ("NERFIN" if word == "UPP" else "UPPIN") + rest

    def declaring(self, target: tree.Name, assignment: tree.Assign) -> Edit:
        return Edit(target.start, assignment.value.start, f"I HAS A {target.name} ITZ ")

    def name_advice(self, scene: Scene, fault: faults.Undefined) -> Advice | None:
        word = fault.at.name.upper()
        is_keyword = word in words.KEYWORDS and len(word) > len("YR")
        return respelling(fault.at, word if is_keyword else _HABITS.get(word))
