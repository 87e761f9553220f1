"""What a language's operators, loops and built-ins do to types."""

from collections.abc import Mapping, Sequence
from typing import Any, ClassVar

from korak.analysis import types
from korak.analysis.binding.scoping import Scoping
from korak.analysis.types import UNKNOWN, Expected, Type
from korak.library import Builtin, Effect, Library, Table
from korak.syntax import tree

MOST_KINDS_SHOWN = 3


class Semantics:
    """Where a method gives None for a type, the operation fails for every such value."""

    library: Library
    scoping = Scoping()
    kind_names: ClassVar[Mapping[int, str]]
    unknown_name: ClassVar[str]

    number_kinds: ClassVar[int] = types.NUMBER
    bound_kinds: ClassVar[int] = types.NUMBER
    range_kind: ClassVar[int] = 0
    # The kind that library values of many types share, so that only a detail tells their members.
    library_kind: ClassVar[int] = 0
    # The kind of an `ObjectLiteral`. Only an object's keys are members; a map's are data.
    object_kind: ClassVar[int] = types.OBJECT
    # The kinds that a condition may have, and those that `!x` can be true for.
    condition_kinds: ClassVar[int] = types.ANY_KIND
    falsy_kinds: ClassVar[int] = types.ANY_KIND
    # A loop's condition of any other kind gets a warning.
    loop_condition_kinds: ClassVar[int] = types.ANY_KIND
    printable_kinds: ClassVar[int] = types.ANY_KIND
    # The groups of kinds within which values of different kinds can be equal.
    alike_kinds: ClassVar[Sequence[int]] = ()
    letter_kind: ClassVar[int] = 0
    # An expression that stands alone then leaves its value for a `LastValue` to read.
    keeps_last_value: ClassVar[bool] = False
    # `x[i] = v` then gives `x`, not `v`.
    assigning_gives_owner: ClassVar[bool] = False
    # What a variable holds that is declared without a value.
    blank: ClassVar[Type] = types.NO_VALUE
    # What a function gives that gets to its end.
    implied_result: ClassVar[Type] = types.NO_VALUE

    # An annotation is then only a word, which `fits_tag` compares. A missing value passes any.
    has_tags: ClassVar[bool] = False
    # A class then cannot be called, and needs no constructor and no call of its parent's.
    constructs_with_new: ClassVar[bool] = False
    # Assigning a field that the class does not declare is then an error.
    fields_are_declared: ClassVar[bool] = False
    # In `x.f()`, any function's `this` is then `x`; else only a method's is.
    binds_this_on_call: ClassVar[bool] = True
    # The method that lets a loop walk an instance, and those that stand for operators.
    iteration_method: ClassVar[str | None] = None
    operator_methods: ClassVar[Mapping[str, str]] = {}

    # The built-ins that make a range, ask whether there is a value, and name a value's type.
    range_function: ClassVar[str | None] = None
    presence_test: ClassVar[str | None] = None
    type_name_function: ClassVar[str | None] = None
    type_name_member: ClassVar[str | None] = None
    # Members by which a program asks what keys an object has, and how long an array is.
    key_tests: ClassVar[frozenset[str]] = frozenset()
    length_members: ClassVar[frozenset[str]] = frozenset()
    last_index_members: ClassVar[frozenset[str]] = frozenset()
    length_function: ClassVar[str | None] = None
    # The methods that take an index first, and whether a negative one counts from the end.
    element_methods: ClassVar[frozenset[str]] = frozenset()
    counts_from_end: ClassVar[bool] = False
    # The built-ins that print their arguments, whatever they are.
    printers: ClassVar[frozenset[str]] = frozenset()
    # The operators that are spelt as words, with the usual signs for them.
    signs: ClassVar[Mapping[str, str]] = {}
    members_set_by_library: ClassVar[frozenset[str]] = frozenset()

    # In a file for the web: the packages that need no import, and the names that JavaScript has.
    web_packages: ClassVar[Sequence[str]] = ()
    web_globals: ClassVar[frozenset[str]] = frozenset()

    def web_module_name(self, source: str) -> str | None:
        """If a file for the web imports JavaScript by this text, the name of its default export."""
        return None

    def sign_of(self, operator: str) -> str:
        return self.signs.get(operator, operator)

    def may_equal(self, left: Type, right: Type) -> bool:
        are_alike = any(left.kinds & each and right.kinds & each for each in self.alike_kinds)
        return are_alike or bool(left.kinds & right.kinds)

    def literal(self, value: Any) -> Type:
        raise NotImplementedError

    def show_constant(self, value: Any) -> str:
        raise NotImplementedError

    def binary(self, operator: str, left: Type, right: Type) -> Type | None:
        """For operands whose classes do not overload the operator."""
        raise NotImplementedError

    def unary(self, operator: str, operand: Type) -> Type | None:
        raise NotImplementedError

    def truth(self, value: Type) -> bool | None:
        """What a condition of this type comes to, if that is known."""
        raise NotImplementedError

    def element(self, owner: Type, index: Type, held: Type = UNKNOWN) -> Type | None:
        """What indexing gives. If the owner is an array, its elements are `held`."""
        return UNKNOWN

    def range_type(self, parts: Sequence[Type | None]) -> Type:
        return Type(self.range_kind)

    def loop_item(self, node: tree.EachLoop, source: Type, held: Type) -> Type | None:
        """What the loop's variable holds. If the source is an array, its elements are `held`."""
        return UNKNOWN

    def caught_type(self, node: tree.Try) -> Type:
        return UNKNOWN

    def fits_tag(self, value: Type, view: types.ClassView | None, tag: str) -> bool:
        """Whether the value may pass. It has a `view` if it is a class or an instance."""
        return True

    def named_type(self, name: str) -> Type:
        """A built-in type, or a kind of library value."""
        return UNKNOWN

    def member_tables(self, owner: Type) -> list[Table]:
        """Where built-in members of a value of one kind are looked up, in order."""
        return []

    def library_value_has(self, keys: frozenset[str], member: str) -> bool:
        """Whether a library value that passes for a record of these keys has the member too."""
        return False

    def callback_shape(self, builtin: Builtin) -> tuple[int, int] | None:
        """How many values it passes to its callback, and the kinds that it takes back."""
        return None

    def constructor_of(self, value: Type) -> Builtin | None:
        """What `new` calls, if the value is a built-in class."""
        return None

    def builtin_result(self, builtin: Builtin, arguments: Sequence[Type]) -> Type:
        return types.NEVER if builtin.effect is Effect.ENDS else self.written_type(builtin.result)

    def builtin_member(self, owner: Type, name: str) -> Builtin | None:
        return next(filter(None, (each.get(name) for each in self.member_tables(owner))), None)

    def inserts(self, member: str) -> bool:
        """Whether a member of this name may put something into an array."""
        found = self.builtin_member(Type(types.ARRAY), member)
        return found is not None and found.effect is Effect.INSERTS

    def written_type(self, written: str) -> Type:
        """The type that a built-in's signature names."""
        if not written:
            return types.NO_VALUE
        if written.endswith("?"):
            return types.join(types.NO_VALUE, self.written_type(written[:-1]))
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
