"""What the checker asks of a language."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

from korak.analysis import types
from korak.analysis.binding.scoping import Scoping
from korak.analysis.types import Expected, Type
from korak.library import Builtin, Effect, Library, Table
from korak.reporting.diagnostics import Diagnostic, Fix, Severity
from korak.reporting.messages import Message, Phrase
from korak.syntax import tree

if TYPE_CHECKING:
    from korak.analysis.inference.flow import Flow

MOST_KINDS_SHOWN = 3


class Advice(NamedTuple):
    """How to mend a fault."""

    help: Phrase | None = None
    fixes: Sequence[Fix] = ()


class Rules:
    library: Library
    scoping = Scoping()
    kind_names: ClassVar[Mapping[int, str]]
    unknown_name: ClassVar[str]
    # Otherwise only literals, operators on them, and names that nothing assigns have known types.
    follows_flow: ClassVar[bool] = True
    # Otherwise only a loop on a literal is found endless; its variables are not looked at.
    follows_loop_conditions: ClassVar[bool] = True
    # Where those two are off: whether a plain comparison of a loop's counter is still looked at,
    # and whether a name that is given a function still has its signature.
    follows_loop_counters: ClassVar[bool] = False
    follows_function_values: ClassVar[bool] = False
    # Otherwise an annotation is only a text, which `fits` compares.
    looks_up_annotations: ClassVar[bool] = True
    # Then a class cannot be called, and needs no constructor and no call of its parent's.
    constructs_with_new: ClassVar[bool] = False
    # The method that lets a loop walk an instance.
    iteration_method: ClassVar[str | None] = None
    number_kinds: ClassVar[int] = types.NUMBER
    range_kind: ClassVar[int] = 0
    block_signs: ClassVar[tuple[str, str]] = ("{", "}")
    # The kind of an `ObjectLiteral`. The keys of any other kind are data, not members.
    object_kind: ClassVar[int] = types.OBJECT
    # What a variable holds that is declared without a value.
    blank: ClassVar[Type] = types.NO_VALUE
    # What a function gives that gets to its end.
    implied_result: ClassVar[Type] = types.NO_VALUE
    # The built-in whose arguments are the parts of a `Range`.
    range_function: ClassVar[str | None] = None
    bound_kinds: ClassVar[int] = types.NUMBER
    # The kinds that a condition may have, and those that `!x` can be true for.
    condition_kinds: ClassVar[int]
    falsy_kinds: ClassVar[int]
    # Built-ins that inference understands: "has it a value?" and "what is its type called?".
    presence_test: ClassVar[str | None] = None
    type_name_function: ClassVar[str | None] = None
    # Members by which a program asks what keys an object has, and how long an array is.
    key_tests: ClassVar[frozenset[str]] = frozenset()
    length_members: ClassVar[frozenset[str]] = frozenset()
    members_set_by_library: ClassVar[frozenset[str]] = frozenset()
    last_index_call: ClassVar[str] = ""
    operator_methods: ClassVar[Mapping[str, str]] = {}
    variable_keyword: ClassVar[str]
    constant_keyword: ClassVar[str]
    # Headlines in the language's own terms.
    bad_bound: ClassVar[Message]
    no_this: ClassVar[Message]
    bad_parent_class: ClassVar[Message]
    bad_parent_record: ClassVar[Message]
    no_parent: ClassVar[Message]
    no_parent_call: ClassVar[Message]

    def adapted(self, diagnostic: Diagnostic, in_try: bool) -> Diagnostic | None:
        """A finding as the language reports it, if it does. In a `Try`, failing may be meant."""
        if in_try and diagnostic.severity == Severity.ERROR:
            diagnostic.severity = Severity.WARNING
        return diagnostic

    def fits(self, flow: Flow, value: Type, expected: Expected) -> bool | None:
        """Whether the value may pass the annotation; None leaves it to the shared rule."""
        return None

    def constructor_of(self, value: Type) -> Builtin | None:
        """That of a built-in class."""
        return None

    def is_known_result(self, builtin: Builtin) -> bool:
        """Whether the checks may rely on it, where they do not follow the flow."""
        return True

    def range_type(self, node: tree.Range, parts: Sequence[Type | None]) -> Type:
        return types.UNKNOWN

    def loop_item(self, node: tree.EachLoop, source: Type) -> Type | None:
        """What the loop's variable holds; None if no value of this type can be walked."""
        return types.UNKNOWN

    def literal(self, value: Any) -> Type:
        raise NotImplementedError

    def binary(self, operator: str, left: Type, right: Type) -> Type | None:
        """None if it fails for every value of these types."""
        if left.kinds & types.INSTANCE and operator in self.operator_methods.values():
            return types.UNKNOWN
        return self.plain_binary(operator, left, right)

    def plain_binary(self, operator: str, left: Type, right: Type) -> Type | None:
        """The same, where no class has an operator method."""
        raise NotImplementedError

    def unary(self, operator: str, operand: Type) -> Type | None:
        raise NotImplementedError

    def truth(self, value: Type) -> bool | None:
        """What a condition of this type comes to, if that is known."""
        raise NotImplementedError

    def element(self, owner: Type, index: Type) -> Type | None:
        """What indexing gives, apart from known contents. None if it always fails."""
        raise NotImplementedError

    def element_assignment(self, owner: Type, value: Type) -> Type:
        """What `owner[index] = value` gives."""
        return value

    def named_type(self, name: str) -> Type:
        """A built-in type, or a kind of library value."""
        raise NotImplementedError

    def member_tables(self, owner: Type) -> list[Table]:
        """Where built-in members of a value of one kind are looked up, in order."""
        raise NotImplementedError

    def library_value_has(self, keys: frozenset[str], member: str) -> bool:
        """Whether the library makes a value with just these keys and this further member."""
        return False

    def builtin_result(self, builtin: Builtin, arguments: Sequence[Type]) -> Type:
        return types.NEVER if builtin.effect == Effect.ENDS else self.written_type(builtin.result)

    def call_form(self, name: str, parameters: Sequence[str]) -> str:
        return f"{name}({', '.join(parameters)})"

    def show_constant(self, value: Any) -> str:
        raise NotImplementedError

    def caught_type(self, node: tree.Try) -> Type:
        return types.UNKNOWN

    def conversion(self, flow: Flow, node: tree.Expression, found: Type, wanted: int) -> Advice:
        """How to turn this expression into one of the wanted kinds."""
        return Advice()

    def operation_advice(
        self, flow: Flow, node: tree.Node, left: Type, right: Type
    ) -> Advice | None:
        """For operands that call for more than turning one into a number."""
        return None

    def name_advice(self, flow: Flow, node: tree.Name) -> Advice | None:
        """For an unknown name that is a habit from elsewhere, or needs an import."""
        return None

    def member_habit(self, name: str) -> str | None:
        return None

    def parent_call_habit(self, name: str) -> str | None:
        return None

    def type_habit(self, name: str) -> str | None:
        return None

    def step_advice(self, flow: Flow, node: tree.CountedLoop, rising: bool | None) -> Advice:
        return Advice()

    def increment(self, name: str, rising: bool) -> str:
        """A statement that moves a counter by one."""
        raise NotImplementedError

    def inserts(self, member: str) -> bool:
        """Whether a member of this name may put something into an array."""
        tables = self.member_tables(Type(types.ARRAY))
        return any(
            (found := each.get(member)) and found.effect == Effect.INSERTS for each in tables
        )

    def written_type(self, written: str) -> Type:
        """The type that a built-in's signature names."""
        if not written or written.endswith("?"):
            return types.join(
                types.NO_VALUE, self.written_type(written[:-1]) if written else types.NEVER
            )
        if "||" in written:
            return types.join_all(map(self.written_type, written.split("||")))
        if written.endswith("[]"):
            return Type(types.ARRAY, types.Elements(self.written_type(written[:-2])))
        return self.named_type(written)

    def written_expectation(self, written: str) -> Expected | None:
        choices = tuple((each.strip("[]"), each.count("[")) for each in written.split("||"))
        return Expected(written, choices) if written else None

    def type_name(self, value: Type) -> str:
        """As a message names it, and as the runtime would."""
        kinds = list(value.each_kind())
        if not kinds or len(kinds) > MOST_KINDS_SHOWN:
            return self.unknown_name
        names = {**self.kind_names}
        if type(value.detail) is types.Instance:
            names[types.INSTANCE] = value.detail.of.name
        kinds.sort(key=lambda kind: kind == types.NOTHING)
        return " || ".join(names.get(kind, self.unknown_name) for kind in kinds)
