"""What Slow's operators and built-ins do to types."""

from collections.abc import Mapping, Sequence
from typing import Any, ClassVar

from korak.analysis import types
from korak.analysis.semantics import Semantics
from korak.analysis.types import BOOLEAN, TEXT, UNKNOWN, Type
from korak.languages.slow import SLOW, library
from korak.languages.slow.runtime import values
from korak.languages.slow.runtime.casts import CASTS, can_cast
from korak.languages.slow.runtime.operators import BINARY, UNARY
from korak.languages.slow.runtime.printing import show
from korak.languages.slow.syntax.words import CAST
from korak.library import Builtin, Table
from korak.runtime.errors import ProgramError
from korak.runtime.integers import HIGHEST
from korak.syntax import tree

UINT, FLOAT, BYTES, MAP, GENERATOR, MODULE = (types.FIRST_OWN_KIND << bit for bit in range(6))
NUMERIC = BOOLEAN | types.NUMBER | UINT | FLOAT
KINDS = {
    **{"null": types.NOTHING, "bool": BOOLEAN, "int": types.NUMBER, "uint": UINT, "float": FLOAT},
    **{"str": TEXT, "bytes": BYTES, "list": types.ARRAY, "map": MAP, "func": types.FUNCTION},
    **{"generator": GENERATOR, "module": MODULE},
}
KIND_NAMES = {kind: name for name, kind in KINDS.items()}
# The kinds on which operators are worked out, and those that cannot be indexed or walked.
_KNOWN = sum(KIND_NAMES) - MODULE
_WITHOUT_ITEMS = NUMERIC | types.NOTHING | types.FUNCTION
OPEN_RANGE = Type(GENERATOR, types.LibraryKind("generator"))
# An operator is tried on these to learn what it gives. For any other kind it does as for null.
_SAMPLES = {BOOLEAN: True, types.NUMBER: 1, UINT: values.UInt(1), FLOAT: 1.5, TEXT: ""}


def _kind_of(value: Any) -> int:
    return KINDS[values.type_name(value)]


def _is_known(value: Type) -> bool:
    return not value.kinds & ~_KNOWN


def _result_kind(operation: Any, *kinds: int) -> int:
    try:
        return _kind_of(operation(*map(_SAMPLES.get, kinds)))
    except ProgramError:
        return 0


class SlowSemantics(Semantics):
    library = library.LIBRARY
    scoping = SLOW.scoping
    kind_names: ClassVar[Mapping[int, str]] = KIND_NAMES
    unknown_name = "unknown"
    bound_kinds = NUMERIC
    number_kinds = NUMERIC & ~BOOLEAN
    alike_kinds = (NUMERIC,)
    object_kind = MAP
    blank = UNKNOWN
    assigning_gives_owner = counts_from_end = True
    length_function = "len"
    printers = frozenset({"print"})
    range_function = "range"
    type_name_function = "type"

    def literal(self, value: Any) -> Type:
        return types.NO_VALUE if value is None else types.constant(_kind_of(value), value)

    def show_constant(self, value: Any) -> str:
        return show(value)

    def type_name(self, value: Type) -> str:
        return "number" if value.kinds == NUMERIC else super().type_name(value)

    def binary(self, operator: str, left: Type, right: Type) -> Type | None:
        if not _is_known(left) or not _is_known(right):
            return UNKNOWN
        kinds = 0
        for one in left.each_kind():
            for other in right.each_kind():
                kinds |= _result_kind(BINARY[operator], one, other)
        if operator == "%" and kinds & FLOAT:
            # The remainder of two floats without a fraction is an int.
            kinds |= types.NUMBER
        return Type(kinds) if kinds else None

    def unary(self, operator: str, operand: Type) -> Type | None:
        if operator.startswith(CAST):
            return self._cast(operand, operator.removeprefix(CAST))
        if not _is_known(operand):
            return UNKNOWN
        if operand.kinds & NUMERIC and operand.constant is not None:
            return self.literal(UNARY[operator](operand.constant))
        results = (Type(_result_kind(UNARY[operator], each)) for each in operand.each_kind())
        result = types.join_all(results)
        return result if result.kinds else None

    def _cast(self, operand: Type, target: str) -> Type | None:
        sources = (KIND_NAMES[each] for each in operand.each_kind())
        if _is_known(operand) and not any(can_cast(each, target) for each in sources):
            return None
        return Type(KINDS[target]) if target in CASTS else UNKNOWN

    def truth(self, value: Type) -> bool | None:
        if value.constant is not None:
            return values.truth(value.constant)
        return {types.NOTHING: False, types.ARRAY: True, MAP: True}.get(value.kinds)

    def element(self, owner: Type, index: Type, held: Type = UNKNOWN) -> Type | None:
        if not owner.kinds & ~_WITHOUT_ITEMS:
            return None
        # Any other index may be a slice.
        return held if owner.kinds == types.ARRAY and not index.kinds & ~NUMERIC else UNKNOWN

    def range_type(self, parts: Sequence[Type | None]) -> Type:
        first, last, step = parts
        stride = 1 if step is None else step.constant
        if stride is None or stride > HIGHEST:
            # The direction is not known: beside an int, such a large uint is negative.
            is_open = first is None and last is None
        else:
            is_open = (first if stride < 0 else last) is None
        return OPEN_RANGE if is_open else Type(GENERATOR)

    def loop_item(self, node: tree.EachLoop, source: Type, held: Type) -> Type | None:
        is_open = source == OPEN_RANGE and isinstance(tree.ungrouped(node.source), tree.Range)
        if is_open or not source.kinds & ~_WITHOUT_ITEMS:
            return None
        items = {TEXT: Type(TEXT), BYTES: Type(BYTES), types.ARRAY: held}
        return items.get(source.kinds, UNKNOWN)

    def named_type(self, name: str) -> Type:
        return Type(KINDS[name])

    def member_tables(self, owner: Type) -> list[Table]:
        if owner.kinds == MODULE:
            return [library.FS]
        # Completion asks for the members of an object where the type is unknown.
        name = "map" if owner.kinds == types.OBJECT else KIND_NAMES.get(owner.kinds, "")
        return [library.MEMBERS[name]] if name in library.MEMBERS else []

    def builtin_result(self, builtin: Builtin, arguments: Sequence[Type]) -> Type:
        if builtin.name == "import" and arguments[0].constant == library.FS.name:
            return Type(MODULE)
        is_plain = builtin.result and builtin.result != KIND_NAMES[MODULE]
        return self.named_type(builtin.result) if is_plain else UNKNOWN
