"""What the checker knows of LOLCODE. Types serve only the editor: no wrong one is reported."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, ClassVar

from korak.analysis import types
from korak.analysis.checks import names
from korak.analysis.inference.flow import Flow
from korak.analysis.rules import Advice, Rules
from korak.analysis.types import ANY_KIND, BOOLEAN, NUMBER, TEXT, UNKNOWN, Type
from korak.languages.lolcode import LOLCODE, library
from korak.languages.lolcode.runtime import messages as own
from korak.languages.lolcode.runtime import values
from korak.languages.lolcode.syntax import words
from korak.library import Table
from korak.reporting.diagnostics import Diagnostic
from korak.syntax import tree

DECIMAL = types.FIRST_OWN_KIND
KINDS = {
    **{"NOOB": types.NOTHING, "TROOF": BOOLEAN, "NUMBR": NUMBER, "NUMBAR": DECIMAL, "YARN": TEXT},
    **{"BUKKIT": types.OBJECT, "FUNKSHUN": types.FUNCTION},
}
_RESULTS = {
    **{"SMOOSH": TEXT, "SIZEOF": NUMBER, "LIEK": types.OBJECT},
    **dict.fromkeys((*words.TESTS, "NOT"), BOOLEAN),
    **{words.CAST + name: kind for name, kind in KINDS.items()},
}
_REPORTED = frozenset(
    {
        *("undefined-name", "duplicate-name", "argument-count"),
        *("infinite-loop", "unreachable-code", "unused-name"),
    }
)
_HABITS = {"TRUE": "WIN", "FALSE": "FAIL", "NULL": "NOOB", "PRINT": "VISIBLE", "BREAK": "GTFO"}


def listed(parameters: Sequence[str]) -> str:
    return " YR " + " AN YR ".join(parameters) if parameters else ""


class LolcodeRules(Rules):
    library = library.LIBRARY
    scoping = LOLCODE.scoping
    kind_names: ClassVar[Mapping[int, str]] = {kind: name for name, kind in KINDS.items()}
    unknown_name = "?"
    follows_flow = False
    follows_loop_conditions = False
    condition_kinds = falsy_kinds = ANY_KIND
    implied_result = UNKNOWN
    variable_keyword = "I HAS A"
    no_this = own.NO_ME

    def adapted(self, diagnostic: Diagnostic, in_try: bool) -> Diagnostic | None:
        if diagnostic.code not in _REPORTED or diagnostic.message.message is own.NO_ME:
            return None
        if diagnostic.code == "unused-name":
            diagnostic.help = None
        elif diagnostic.help and diagnostic.help.message is names.DECLARE_IT:
            # The keyword alone does not turn an assignment into a declaration.
            diagnostic.fixes = ()
        return diagnostic

    def call_form(self, name: str, parameters: Sequence[str]) -> str:
        return f"I IZ {name}{listed(parameters)} MKAY"

    def literal(self, value: Any) -> Type:
        kind = KINDS[values.type_name(value)]
        return types.NO_VALUE if value is None else types.constant(kind, value)

    def show_constant(self, value: Any) -> str:
        return values.show(value)

    def plain_binary(self, operator: str, left: Type, right: Type) -> Type:
        if operator in _RESULTS:
            return Type(_RESULTS[operator])
        if DECIMAL in (left.kinds, right.kinds):
            return Type(DECIMAL)
        return Type(NUMBER | DECIMAL if (left.kinds | right.kinds) & (DECIMAL | TEXT) else NUMBER)

    def unary(self, operator: str, operand: Type) -> Type:
        return self.plain_binary(operator, operand, Type(NUMBER))

    def truth(self, value: Type) -> bool | None:
        return None if value.constant is None else bool(value.constant)

    def element(self, owner: Type, index: Type) -> Type:
        return UNKNOWN

    def member_tables(self, owner: Type) -> list[Table]:
        return []

    def name_advice(self, flow: Flow, node: tree.Name) -> Advice | None:
        word = node.name.upper()
        is_keyword = word in words.KEYWORDS and len(word) > len("YR")
        return names.respelling(node, word if is_keyword else _HABITS.get(word))


SEMANTICS = LolcodeRules()
