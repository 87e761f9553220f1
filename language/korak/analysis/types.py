"""What the checker knows of a value.

Everything here is compared by value and holds no position, so a fact that an edit leaves alone
comes out equal and stops the rechecking.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from korak.library import Builtin

# Kinds are bits, not an enum: sets of them are joined and compared at every node.
NOTHING, BOOLEAN, NUMBER, TEXT, ARRAY, OBJECT, FUNCTION, INSTANCE = (1 << bit for bit in range(8))
# A language numbers its further kinds from here, by doubling.
FIRST_OWN_KIND = 1 << 8
ANY_KIND = (1 << 20) - 1

# The kinds whose members a program can add to.
OPEN_KINDS = OBJECT | INSTANCE

LONGEST_CONSTANT = 200
MOST_KEYS = 64


class Type(NamedTuple):
    """The kinds that a value may have. `detail` says more of the one that is not `NOTHING`."""

    kinds: int
    detail: Detail | None = None

    @property
    def constant(self) -> Any:
        """The one value that it can be, else None."""
        detail = self.detail
        return detail.value if type(detail) is Constant and not self.kinds & NOTHING else None

    def only(self, kinds: int) -> Type:
        kept = self.kinds & kinds
        return self if kept == self.kinds else Type(kept, self.detail if kept > NOTHING else None)

    def each_kind(self) -> Iterator[int]:
        return (1 << bit for bit in range(self.kinds.bit_length()) if self.kinds >> bit & 1)


class Anchor(NamedTuple):
    """A top-level name as the file at `path` sees it, or one of its members or parameters.

    The constructor is the member with the empty name.
    """

    path: str
    name: str
    member: str | None = None
    parameter: int | None = None


# A built-in type's name, a function's count of parameters, a declared type, or None for anything.
Wanted = str | int | Anchor | None


class Expected(NamedTuple):
    """An annotation. Each of its choices comes with the number of arrays that lie around it."""

    written: str
    choices: tuple[tuple[Wanted, int], ...]


class Parameter(NamedTuple):
    name: str
    expected: Expected | None


class Constant(NamedTuple):
    value: Any


class Elements(NamedTuple):
    """Holds while the program puts nothing else into any array."""

    element: Type


class Shape(NamedTuple):
    """An object's keys. Each holds while the program assigns no member of that name.

    One that only `passed` an annotation may be a library value, which has more members than keys.
    """

    fields: tuple[tuple[str, Type], ...]
    record: Anchor | None = None
    passed: bool = False

    def field(self, name: str) -> Type | None:
        return next((held for key, held in self.fields if key == name), None)


class Signature(NamedTuple):
    """A user's function. A top-level one has an `anchor`; its result is found on demand."""

    name: str
    parameters: tuple[Parameter, ...] | None
    result: Expected | None
    anchor: Anchor | None = None
    returns: Type | None = None
    overloads: tuple[Signature, ...] = ()

    def taking(self, count: int) -> Signature:
        """The overload that may take so many arguments, or else itself."""
        fitting = (
            each
            for each in (self, *self.overloads)
            if each.parameters is None or len(each.parameters) == count
        )
        return next(fitting, self)


class Declared(NamedTuple):
    """A top-level class or record, as a value."""

    anchor: Anchor


class Instance(NamedTuple):
    """Unless `exact`, it may be of a descendant, or changed by code that is not in sight."""

    of: Anchor
    exact: bool


class ClassView(NamedTuple):
    """What is sure of a class. As a detail it stands for an inner class, or an instance of one.

    Unless it is `whole`, there may be more ancestors and members than these.
    """

    lineage: tuple[str, ...]
    whole: bool
    sealed: bool
    constructor: Signature
    members: frozenset[str]
    statics: frozenset[str]

    def may_have(self, name: str, kinds: int) -> bool:
        """`kinds` tells an instance from the class itself."""
        return not self.whole or name in (self.members if kinds & INSTANCE else self.statics)


class LibraryKind(NamedTuple):
    name: str


Detail = (
    Constant
    | Elements
    | Shape
    | Signature
    | Declared
    | Instance
    | ClassView
    | LibraryKind
    | Builtin
)

UNKNOWN = Type(ANY_KIND)
NEVER = Type(0)
NO_VALUE = Type(NOTHING)


def constant(kind: int, value: Any) -> Type:
    if isinstance(value, float):
        # NaN must equal itself, by identity, and the two zeros must not pass for each other.
        if value == 0 and math.copysign(1, value) < 0:
            return Type(kind)
        value = value if value == value else math.nan
    elif isinstance(value, str) and len(value) > LONGEST_CONSTANT:
        return Type(kind)
    return Type(kind, Constant(value))


def object_of(fields: Sequence[tuple[str, Type]], record: Anchor | None = None) -> Type:
    if len(fields) > MOST_KEYS:
        return Type(OBJECT)
    held = {name: as_content(value) for name, value in fields}
    return Type(OBJECT, Shape(tuple(held.items()), record))


def join(left: Type, right: Type) -> Type:
    kinds = left.kinds | right.kinds
    if right.kinds <= NOTHING:
        return Type(kinds, left.detail)
    if left.kinds <= NOTHING:
        return Type(kinds, right.detail)
    if (left.kinds ^ right.kinds) > NOTHING or type(left.detail) is not type(right.detail):
        return Type(kinds)
    if left.detail == right.detail:
        return Type(kinds, left.detail)
    return Type(kinds, _common_detail(left.detail, right.detail))


def _common_detail(left: Any, right: Any) -> Detail | None:
    if type(left) is Elements:
        return Elements(join(left.element, right.element))
    if type(left) is Shape and [key for key, _ in left.fields] == [key for key, _ in right.fields]:
        pairs = zip(left.fields, right.fields, strict=True)
        fields = tuple((key, join(one, other)) for (key, one), (_, other) in pairs)
        return Shape(fields, passed=left.passed or right.passed)
    if type(left) is Instance and left.of == right.of:
        return Instance(left.of, exact=False)
    return None


def join_all(types: Iterable[Type]) -> Type:
    joined = NEVER
    for each in types:
        joined = join(joined, each)
    return joined


def without_constant(value: Type) -> Type:
    return Type(value.kinds) if type(value.detail) is Constant else value


def without_contents(value: Type) -> Type:
    """What still holds once unseen code may have changed the value."""
    detail = value.detail
    if type(detail) is Instance:
        return Type(value.kinds, Instance(detail.of, exact=False))
    return Type(value.kinds) if isinstance(detail, Shape | Elements) else value


def as_content(value: Type, levels: int = 1) -> Type:
    """Cuts a type short before it goes inside another, so that none grows without bound."""
    detail = value.detail
    if type(detail) is Signature:
        return Type(value.kinds, detail._replace(returns=_cut(detail.returns, levels)))
    if type(detail) is Elements and levels:
        return Type(value.kinds, Elements(as_content(detail.element, levels - 1)))
    if type(detail) is Shape and levels:
        fields = tuple((key, as_content(held, levels - 1)) for key, held in detail.fields)
        return Type(value.kinds, detail._replace(fields=fields))
    return Type(value.kinds) if isinstance(detail, Shape | Elements) else value


def _cut(returns: Type | None, levels: int) -> Type | None:
    if returns is None:
        return None
    return as_content(returns, levels - 1) if levels else Type(returns.kinds)
