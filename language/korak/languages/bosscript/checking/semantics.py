"""What Bosscript's operators and built-ins do to types."""

from collections.abc import Mapping, Sequence
from typing import Any, ClassVar

from korak.analysis import types
from korak.analysis.semantics import Semantics
from korak.analysis.types import (
    ARRAY,
    BOOLEAN,
    INSTANCE,
    NOTHING,
    NUMBER,
    OBJECT,
    TEXT,
    UNKNOWN,
    Type,
    constant,
)
from korak.languages.bosscript import BOSSCRIPT, library
from korak.languages.bosscript.checking.browser import BROWSER_GLOBALS
from korak.languages.bosscript.runtime import numbers
from korak.languages.bosscript.runtime.operators import COMPARISONS
from korak.languages.bosscript.runtime.printing import show
from korak.languages.bosscript.syntax import web, words
from korak.library import Builtin, Relay, Table
from korak.syntax import tree

BYTE, BYTES = types.FIRST_OWN_KIND, types.FIRST_OWN_KIND * 2
KIND_NAMES = {
    NUMBER: "broj",
    TEXT: "tekst",
    BOOLEAN: "logički",
    NOTHING: "nedefinisano",
    ARRAY: "niz",
    OBJECT: "objekat",
    types.FUNCTION: "funkcija",
    BYTE: "bajt",
    BYTES: "BajtNiz",
}
_KINDS = {name: kind for kind, name in KIND_NAMES.items()}
_LITERAL_KINDS = {bool: BOOLEAN, str: TEXT}


class BosscriptSemantics(Semantics):
    library = BOSSCRIPT.library()
    kind_names: ClassVar[Mapping[int, str]] = KIND_NAMES
    unknown_name = "nepoznato"
    condition_kinds = BOOLEAN
    falsy_kinds = BOOLEAN | NOTHING
    last_index_members = frozenset({"zadnji", "kraj"})
    presence_test = "postoji"
    web_packages = web.IMPLIED_PACKAGES
    web_globals = BROWSER_GLOBALS
    type_name_function = "tipOd"
    type_name_member = "tip"
    key_tests = frozenset({"imaKljuč", "imaKljuc", "ključevi", "kljucevi"})
    length_members = frozenset({"dužina", "duzina"})
    printers = frozenset({"ispis", "upozorenje", "greška"})
    members_set_by_library = frozenset({"poruka"})
    operator_methods: ClassVar[Mapping[str, str]] = words.OPERATOR_METHODS

    def web_module_name(self, source: str) -> str | None:
        is_ours = source in library.PACKAGE_NAMES or source.lower().endswith(BOSSCRIPT.extension)
        return None if is_ours else web.default_name(source)

    def literal(self, value: Any) -> Type:
        if value is None:
            return types.NO_VALUE
        return constant(_LITERAL_KINDS.get(type(value), NUMBER), value)

    def show_constant(self, value: Any) -> str:
        return show(value)

    def binary(self, operator: str, left: Type, right: Type) -> Type | None:
        if operator in ("==", "!="):
            same = _equality(left, right)
            return Type(BOOLEAN) if same is None else constant(BOOLEAN, same == (operator == "=="))
        one, other = left.constant, right.constant
        result = types.NEVER
        if left.kinds & right.kinds & NUMBER:
            kind = BOOLEAN if operator in COMPARISONS else NUMBER
            compute = COMPARISONS.get(operator) or numbers.ARITHMETIC[operator]
            result = (
                Type(kind) if one is None or other is None else constant(kind, compute(one, other))
            )
        if operator == "+" and left.kinds & TEXT:
            both_texts = isinstance(one, str) and isinstance(other, str)
            result = types.join(result, constant(TEXT, one + other) if both_texts else Type(TEXT))
        return result if result.kinds else None

    def unary(self, operator: str, operand: Type) -> Type | None:
        if operator == "!":
            truth = self.truth(operand)
            return Type(BOOLEAN) if truth is None else constant(BOOLEAN, not truth)
        if not operand.kinds & (NUMBER if operator in ("++", "--") else NUMBER | TEXT):
            return None
        value = operand.constant
        value = numbers.parse(value) if isinstance(value, str) else value
        if value is None:
            return Type(NUMBER)
        if operator == "-":
            return constant(NUMBER, numbers.negate(value))
        return constant(
            NUMBER, value if operator == "+" else numbers.ARITHMETIC[operator[0]](value, 1)
        )

    def truth(self, value: Type) -> bool | None:
        if value.kinds == BOOLEAN:
            known: bool | None = value.constant
            return known
        if value.kinds == NOTHING:
            return False
        return None if value.kinds & self.falsy_kinds or not value.kinds else True

    def element(self, owner: Type, index: Type, held: Type = UNKNOWN) -> Type | None:
        if index.kinds & TEXT and owner.kinds & (OBJECT | INSTANCE):
            return UNKNOWN
        if not index.kinds & NUMBER or not owner.kinds & (ARRAY | TEXT):
            return None
        return types.join(held if owner.kinds & ARRAY else types.NEVER, Type(owner.kinds & TEXT))

    def named_type(self, name: str) -> Type:
        if name in _KINDS:
            return Type(_KINDS[name])
        return UNKNOWN if name == self.unknown_name else Type(OBJECT, types.LibraryKind(name))

    def member_tables(self, owner: Type) -> list[Table]:
        if owner.kinds == NOTHING:
            return []
        own = owner.detail.name if type(owner.detail) is types.LibraryKind else ""
        tables = map(library.members_named, (own, KIND_NAMES.get(owner.kinds, "")))
        return [*filter(None, tables), library.EVERY_VALUE]

    def library_value_has(self, keys: frozenset[str], member: str) -> bool:
        is_match_location = keys == {"pocetak", "kraj"} and member == "početak"
        return is_match_location or any(
            table.get(member) and keys == {each.name for each in table if not each.is_function}
            for table in filter(None, map(library.members_named, library.KIND_NAMES))
        )

    def callback_shape(self, builtin: Builtin) -> tuple[int, int] | None:
        relay = builtin.relay or Relay.NOTHING
        if Relay.COMPARES in relay:
            return 2, NUMBER
        if Relay.VISITS in relay:
            return 1, BOOLEAN if Relay.GIVES_COPY in relay else types.ANY_KIND
        return None

    def builtin_result(self, builtin: Builtin, arguments: Sequence[Type]) -> Type:
        first = arguments[0] if arguments and builtin.table is library.GLOBALS else UNKNOWN
        if builtin.name == self.presence_test and first.kinds:
            if first.kinds == NOTHING or not first.kinds & NOTHING:
                return constant(BOOLEAN, first.kinds != NOTHING)
        elif builtin.name == self.type_name_function:
            exact = type(first.detail) is types.Instance and first.detail.exact
            if first.kinds in KIND_NAMES or (exact and first.kinds == INSTANCE):
                return constant(TEXT, self.type_name(first))
        elif builtin.name == "brojOd" and first.kinds in (NUMBER, TEXT):
            return self.unary("+", first) or UNKNOWN
        return super().builtin_result(builtin, arguments)

    def caught_type(self, node: tree.Try) -> Type:
        return Type(TEXT if node.message_only else OBJECT)


def _equality(left: Type, right: Type) -> bool | None:
    if not left.kinds & right.kinds:
        return False
    if left.kinds == right.kinds == NOTHING:
        return True
    one, other = left.constant, right.constant
    return None if one is None or other is None else bool(one == other)
