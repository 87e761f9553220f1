"""What LOLCODE's operators do to types."""

from collections.abc import Mapping
from typing import Any, ClassVar

from korak.analysis import types
from korak.analysis.semantics import Semantics
from korak.analysis.types import BOOLEAN, NUMBER, TEXT, UNKNOWN, Type
from korak.languages.lolcode import LOLCODE, library
from korak.languages.lolcode.runtime import values
from korak.languages.lolcode.syntax import words
from korak.library import Table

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
_IMPLICITLY_YARN = TEXT | NUMBER | DECIMAL


def accepted_by(operator: str) -> int:
    """The kinds that an operator can cast its operands from."""
    if operator == "SMOOSH":
        return _IMPLICITLY_YARN
    return types.ANY_KIND if operator in _RESULTS else _IMPLICITLY_YARN | BOOLEAN


class LolcodeSemantics(Semantics):
    library = library.LIBRARY
    scoping = LOLCODE.scoping
    kind_names: ClassVar[Mapping[int, str]] = {kind: name for name, kind in KINDS.items()}
    unknown_name = "?"
    implied_result = UNKNOWN
    number_kinds = NUMBER | DECIMAL
    alike_kinds = (number_kinds,)
    printable_kinds = _IMPLICITLY_YARN
    keeps_last_value = True
    signs: ClassVar[Mapping[str, str]] = {
        **{"BOTH SAEM": "==", "DIFFRINT": "!=", "NOT": "!", "SUM OF": "+", "DIFF OF": "-"},
        **{"PRODUKT OF": "*", "QUOSHUNT OF": "/", "MOD OF": "%"},
    }

    def literal(self, value: Any) -> Type:
        if isinstance(value, Table):
            return Type(types.OBJECT, types.LibraryKind(value.name))
        kind = KINDS[values.type_name(value)]
        return types.NO_VALUE if value is None else types.constant(kind, value)

    def show_constant(self, value: Any) -> str:
        return values.show(value)

    def binary(self, operator: str, left: Type, right: Type) -> Type | None:
        if not left.kinds & accepted_by(operator) or not right.kinds & accepted_by(operator):
            return None
        if operator in _RESULTS:
            return Type(_RESULTS[operator])
        if DECIMAL in (left.kinds, right.kinds):
            return Type(DECIMAL)
        return Type(NUMBER | DECIMAL if (left.kinds | right.kinds) & (DECIMAL | TEXT) else NUMBER)

    def unary(self, operator: str, operand: Type) -> Type | None:
        return self.binary(operator, operand, Type(NUMBER))

    def named_type(self, name: str) -> Type:
        return Type(KINDS[name]) if name in KINDS else UNKNOWN

    def member_tables(self, owner: Type) -> list[Table]:
        name = owner.detail.name if type(owner.detail) is types.LibraryKind else ""
        return list(filter(None, [self.library.members(name)]))

    def truth(self, value: Type) -> bool | None:
        if value.kinds == types.NOTHING:
            return False
        return None if value.constant is None else bool(value.constant)
