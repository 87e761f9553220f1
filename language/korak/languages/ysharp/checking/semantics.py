"""What Ysharp's operators and built-ins do to types."""

from collections.abc import Callable, Mapping, Sequence
from itertools import product
from typing import Any, ClassVar

from korak.analysis import types
from korak.analysis.semantics import Semantics
from korak.analysis.types import ANY_KIND, BOOLEAN, NUMBER, TEXT, UNKNOWN, Expected, Type
from korak.languages.ysharp import YSHARP, library
from korak.languages.ysharp.library import tables
from korak.languages.ysharp.runtime import values
from korak.languages.ysharp.runtime.operators import BINARY, UNARY
from korak.languages.ysharp.runtime.printing import text
from korak.library import Builtin, Table
from korak.runtime.errors import ProgramError
from korak.syntax import tree

DOUBLE, CHAR, MAP, RANGE, NATIVE = (types.FIRST_OWN_KIND << bit for bit in range(5))
KINDS = {
    **{"null": types.NOTHING, "bool": BOOLEAN, "int": NUMBER, "double": DOUBLE, "char": CHAR},
    **{"string": TEXT, "Array": types.ARRAY, "HashMap": MAP, "expr_range": RANGE},
    "function": types.FUNCTION,
}
KIND_NAMES = {types.INSTANCE: "instance", **{kind: name for name, kind in KINDS.items()}}

ALL_KINDS = 2 * NATIVE - 1
# An operator is tried on these to learn what it gives. For any other kind it does as for null.
_SAMPLES = {BOOLEAN: True, NUMBER: 1, DOUBLE: 1.5, CHAR: values.Char("a"), TEXT: "a"}


class YsharpSemantics(Semantics):
    library = library.LIBRARY
    scoping = YSHARP.scoping
    kind_names: ClassVar[Mapping[int, str]] = KIND_NAMES
    unknown_name = "any"
    has_tags = True
    constructs_with_new = fields_are_declared = True
    binds_this_on_call = False
    length_function = "len"
    element_methods = frozenset({"get", "set", "charAt", "charCodeAt"})
    length_members = frozenset({"size", "length"})
    number_kinds = NUMBER | DOUBLE
    alike_kinds = (number_kinds,)
    letter_kind = CHAR
    loop_condition_kinds = BOOLEAN
    object_kind = MAP
    range_kind = RANGE
    library_kind = NATIVE
    range_function = "range"
    iteration_method = "iter"

    def literal(self, value: Any) -> Type:
        kind = KINDS[values.type_name(value)]
        return types.NO_VALUE if value is None else types.constant(kind, value)

    def show_constant(self, value: Any) -> str:
        return text(value)

    def type_name(self, value: Type) -> str:
        detail = value.detail
        if type(detail) is types.Declared:
            return f"_{detail.anchor.name}_"
        if type(detail) is types.ClassView:
            return detail.lineage[0] if value.kinds & types.INSTANCE else f"_{detail.lineage[0]}_"
        if type(detail) is types.LibraryKind:
            return detail.name
        return "number" if value.kinds == self.number_kinds else super().type_name(value)

    def _operated(self, operation: Callable[..., Any], *operands: Type) -> Type | None:
        if any(each.kinds > ALL_KINDS for each in operands):
            return UNKNOWN
        constants = [each.constant for each in operands]
        if None not in constants and (exact := self._tried(operation, *constants)).kinds:
            return exact
        kinds = 0
        for choice in product(*(each.each_kind() for each in operands)):
            kinds |= self._tried(operation, *map(_SAMPLES.get, choice)).kinds
        return Type(kinds) if kinds else None

    def _tried(self, operation: Callable[..., Any], *operands: Any) -> Type:
        try:
            return self.literal(operation(*operands))
        except ProgramError:
            return types.NEVER

    def binary(self, operator: str, left: Type, right: Type) -> Type | None:
        return self._operated(BINARY[operator], left, right)

    def unary(self, operator: str, operand: Type) -> Type | None:
        return self._operated(UNARY[operator], operand)

    def truth(self, value: Type) -> bool | None:
        if value.constant is not None:
            return values.truth(value.constant)
        return {types.NOTHING: False, types.ARRAY: True, MAP: True, RANGE: True}.get(value.kinds)

    def fits_tag(self, value: Type, view: types.ClassView | None, tag: str) -> bool:
        if tag == "any" or value.kinds & (types.NOTHING | NATIVE) or not value.kinds:
            return True
        if view and value.kinds == types.INSTANCE:
            return tag in view.lineage or not view.whole
        if view:
            return tag == f"_{view.lineage[0]}_"
        may_be_own = value.kinds & (types.INSTANCE | types.FUNCTION) and value.detail is None
        wanted = self.number_kinds if tag == "number" else KINDS.get(tag, 0)
        return bool(value.kinds & wanted or may_be_own)

    def loop_item(self, node: tree.EachLoop, source: Type, held: Type) -> Type | None:
        if node.counts:
            return Type(NUMBER)
        if source.kinds & ~types.NOTHING == types.ARRAY:
            # A null element ends the loop.
            return held.only(~types.NOTHING)
        if type(source.detail) is types.LibraryKind:
            return UNKNOWN if self.builtin_member(source, self.iteration_method) else None
        return UNKNOWN if source.kinds & (types.ARRAY | types.INSTANCE | NATIVE) else None

    def named_type(self, name: str) -> Type:
        if name in tables.NAMED:
            return Type(NATIVE, types.LibraryKind(name))
        return Type(self.number_kinds if name == "number" else KINDS.get(name, ANY_KIND))

    def written_expectation(self, written: str) -> Expected | None:
        """The arguments of a built-in are checked only when it runs."""
        return None

    def member_tables(self, owner: Type) -> list[Table]:
        if type(owner.detail) is types.LibraryKind:
            return [tables.NAMED[owner.detail.name], tables.ANY_OBJECT]
        # Completion asks for the members of an object where the type is unknown.
        table = {TEXT: tables.STRING, types.ARRAY: tables.ARRAY}.get(owner.kinds)
        table = tables.MAP if owner.kinds in (MAP, types.OBJECT) else table
        if table:
            return [table, tables.ANY_OBJECT]
        is_class = type(owner.detail) in (types.Declared, types.ClassView)
        return [tables.ANY_OBJECT] if is_class or owner.kinds == types.INSTANCE else []

    def constructor_of(self, value: Type) -> Builtin | None:
        name = value.detail.name if type(value.detail) is types.LibraryKind else ""
        return tables.CONSTRUCTORS.get(name.strip("_"))

    def builtin_result(self, builtin: Builtin, arguments: Sequence[Type]) -> Type:
        return self.written_type(builtin.result) if builtin.result else UNKNOWN
