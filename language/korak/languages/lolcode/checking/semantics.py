"""What LOLCODE's operators do to types."""

from collections.abc import Mapping
from typing import Any, ClassVar

from korak.analysis import types
from korak.analysis.semantics import Semantics
from korak.analysis.types import BOOLEAN, NUMBER, TEXT, UNKNOWN, Type
from korak.languages.lolcode import LOLCODE, library
from korak.languages.lolcode.runtime import values
from korak.languages.lolcode.syntax import words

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


class LolcodeSemantics(Semantics):
    library = library.LIBRARY
    scoping = LOLCODE.scoping
    kind_names: ClassVar[Mapping[int, str]] = {kind: name for name, kind in KINDS.items()}
    unknown_name = "?"
    implied_result = UNKNOWN
    signs: ClassVar[Mapping[str, str]] = {
        **{"BOTH SAEM": "==", "DIFFRINT": "!=", "NOT": "!", "SUM OF": "+", "DIFF OF": "-"},
        **{"PRODUKT OF": "*", "QUOSHUNT OF": "/", "MOD OF": "%"},
    }

    def literal(self, value: Any) -> Type:
        kind = KINDS[values.type_name(value)]
        return types.NO_VALUE if value is None else types.constant(kind, value)

    def show_constant(self, value: Any) -> str:
        return values.show(value)

    def binary(self, operator: str, left: Type, right: Type) -> Type:
        if operator in _RESULTS:
            return Type(_RESULTS[operator])
        if DECIMAL in (left.kinds, right.kinds):
            return Type(DECIMAL)
        return Type(NUMBER | DECIMAL if (left.kinds | right.kinds) & (DECIMAL | TEXT) else NUMBER)

    def unary(self, operator: str, operand: Type) -> Type:
        return self.binary(operator, operand, Type(NUMBER))

    def truth(self, value: Type) -> bool | None:
        return None if value.constant is None else bool(value.constant)
