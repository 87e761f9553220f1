"""What the checker knows of Ysharp. It reports the diagnostics of its manual and no others."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from itertools import product
from typing import Any, ClassVar

from korak.analysis import types
from korak.analysis.checks.names import respelling
from korak.analysis.inference.flow import Flow
from korak.analysis.rules import Advice, Rules
from korak.analysis.types import ANY_KIND, BOOLEAN, NUMBER, TEXT, UNKNOWN, Expected, Type
from korak.languages.ysharp import YSHARP, library
from korak.languages.ysharp.library import tables
from korak.languages.ysharp.runtime import messages as own
from korak.languages.ysharp.runtime import values
from korak.languages.ysharp.runtime.operators import BINARY, UNARY
from korak.languages.ysharp.runtime.printing import text
from korak.languages.ysharp.syntax import words
from korak.library import Builtin, Table
from korak.reporting import headlines
from korak.reporting.diagnostics import Diagnostic
from korak.runtime.errors import ProgramError
from korak.syntax import tree

DOUBLE, CHAR, MAP, RANGE, NATIVE = (types.FIRST_OWN_KIND << bit for bit in range(5))
KINDS = {
    **{"null": types.NOTHING, "bool": BOOLEAN, "int": NUMBER, "double": DOUBLE, "char": CHAR},
    **{"string": TEXT, "Array": types.ARRAY, "HashMap": MAP, "expr_range": RANGE},
    "function": types.FUNCTION,
}
KIND_NAMES = {types.INSTANCE: "instance", **{kind: name for name, kind in KINDS.items()}}

# An operator is tried on these to learn what it gives. For any other kind it does as for null.
_SAMPLES = {BOOLEAN: True, NUMBER: 1, DOUBLE: 1.5, CHAR: values.Char("a"), TEXT: "a"}
_RENAMED = {"not-callable": "operand-type", "unresolved-import": "undefined-name"}
_SILENT_IN_TRY = frozenset(
    {
        *("assign-to-constant", "argument-count", "type-mismatch", "operand-type"),
        *("for-bounds-type", "not-iterable"),
    }
)
_REPORTED = _SILENT_IN_TRY | {
    *("undefined-name", "duplicate-name", "unsupported", "infinite-loop"),
    *("unreachable-code", "unused-name", "syntax"),
}
_CLOSED_CLASSES = ("Math", "IO", "Type", "Assert")
_HABITS = {"True": "true", "False": "false", "None": "null", "nil": "null", "undefined": "null"}


class YsharpRules(Rules):
    library = library.LIBRARY
    scoping = YSHARP.scoping
    kind_names: ClassVar[Mapping[int, str]] = KIND_NAMES
    unknown_name = "any"
    follows_flow = False
    follows_loop_conditions = False
    follows_loop_counters = True
    follows_function_values = True
    looks_up_annotations = False
    constructs_with_new = True
    condition_kinds = falsy_kinds = ANY_KIND
    number_kinds = NUMBER | DOUBLE
    object_kind = MAP
    range_kind = RANGE
    range_function = "range"
    iteration_method = "iter"
    variable_keyword = "var"
    constant_keyword = "const"
    block_signs = ("do", "end")
    bad_bound = own.BOUNDS
    no_this = own.NO_THIS
    bad_parent_class = no_parent = own.BAD_PARENT

    def adapted(self, diagnostic: Diagnostic, in_try: bool) -> Diagnostic | None:
        message, arguments = diagnostic.message.message, diagnostic.message.arguments
        diagnostic.code = _RENAMED.get(diagnostic.code, diagnostic.code)
        if message is headlines.NO_MEMBER and arguments["owner"] in _CLOSED_CLASSES:
            diagnostic.code = "undefined-name"
        elif getattr(arguments.get("reason"), "message", None) is headlines.IMPORT_BROKEN:
            diagnostic.code = "syntax"
        elif message is headlines.NOT_ITERABLE and arguments["found"] == KIND_NAMES[RANGE]:
            diagnostic.help = own.USE_FOR()
        is_meant = in_try and diagnostic.code in _SILENT_IN_TRY
        is_reported = diagnostic.code in _REPORTED and message is not headlines.UNCHANGEABLE
        return diagnostic if is_reported and not is_meant else None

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
        if any(each.kinds == ANY_KIND for each in operands):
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

    def plain_binary(self, operator: str, left: Type, right: Type) -> Type | None:
        return UNKNOWN if operator == tree.PIPE else self._operated(BINARY[operator], left, right)

    def unary(self, operator: str, operand: Type) -> Type | None:
        return self._operated(UNARY[operator], operand)

    def truth(self, value: Type) -> bool | None:
        if value.constant is not None:
            return values.truth(value.constant)
        return {types.NOTHING: False, types.ARRAY: True, MAP: True, RANGE: True}.get(value.kinds)

    def fits(self, flow: Flow, value: Type, expected: Expected) -> bool | None:
        tag, view = expected.written, flow.class_view(value)
        if tag == "any" or value.kinds & (types.NOTHING | NATIVE) or not value.kinds:
            return True
        if view and value.kinds == types.INSTANCE:
            return tag in view.lineage or not view.whole
        if view:
            return tag == f"_{view.lineage[0]}_"
        may_be_own = value.kinds & (types.INSTANCE | types.FUNCTION) and value.detail is None
        wanted = self.number_kinds if tag == "number" else KINDS.get(tag, 0)
        return bool(value.kinds & wanted or may_be_own)

    def range_type(self, node: tree.Range, parts: Sequence[Type | None]) -> Type:
        return Type(RANGE)

    def loop_item(self, node: tree.EachLoop, source: Type) -> Type | None:
        if node.counts:
            return Type(NUMBER)
        return UNKNOWN if source.kinds & (types.ARRAY | types.INSTANCE) else None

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

    def is_known_result(self, builtin: Builtin) -> bool:
        return builtin is tables.GLOBALS.get("range") or builtin.table is tables.CONSTRUCTORS

    def builtin_result(self, builtin: Builtin, arguments: Sequence[Type]) -> Type:
        return self.written_type(builtin.result) if builtin.result else UNKNOWN

    def increment(self, name: str, rising: bool) -> str:
        return f"{name}{'++' if rising else '--'};"

    def name_advice(self, flow: Flow, node: tree.Name) -> Advice | None:
        if node.name == words.THIS:
            return Advice(own.NO_THIS())
        if flow.is_own_member(node.name):
            fixing = respelling(node, f"{words.THIS}.{node.name}")
            return fixing and fixing._replace(help=own.USE_THIS(name=node.name))
        return respelling(
            node, words.THIS if flow.in_class and node.name == "self" else _HABITS.get(node.name)
        )


SEMANTICS = YsharpRules()
