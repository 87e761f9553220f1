"""What the checker knows of a value.

Everything here is compared by value and holds no position, so a fact that an edit leaves alone
comes out equal and stops the rechecking.
"""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from korak.library import Builtin
from korak.syntax import tree

# Kinds are bits, not an enum: sets of them are joined and compared at every node.
NOTHING, BOOLEAN, NUMBER, TEXT, ARRAY, OBJECT, FUNCTION, INSTANCE = (1 << bit for bit in range(8))
# A language numbers its further kinds from here, by doubling.
FIRST_OWN_KIND = 1 << 8
ANY_KIND = (1 << 20) - 1

# The kinds whose members a program can add to.
OPEN_KINDS = OBJECT | INSTANCE
REFERENCE_KINDS = OPEN_KINDS | ARRAY | FUNCTION
PLAIN_KINDS = NOTHING | BOOLEAN | NUMBER | TEXT

LONGEST_CONSTANT = 200
MOST_KEYS = 64


class Site(NamedTuple):
    """Where a value is made: a node of some unit. Sites exist only in the whole-program analysis.

    All arrays, objects, instances or functions of one site share what is known of their contents.
    A text or a missing value has a site only so that a report can say where it came from.
    """

    kinds: int
    path: str
    unit: Hashable
    node: tree.Node
    # An object's first keys, the class of an instance, or what a call of a function runs.
    of: Hashable = None


NO_SITES: frozenset[Site] = frozenset()


class Type(NamedTuple):
    """The kinds that a value may have. `detail` says more of the one that is not `NOTHING`.

    A value of a `tracked` kind was surely made at one of the `sites`.
    """

    kinds: int
    detail: Detail | None = None
    sites: frozenset[Site] = NO_SITES
    tracked: int = 0

    @property
    def untracked(self) -> int:
        """The kinds of array, object, instance or function that may come from anywhere."""
        return self.kinds & REFERENCE_KINDS & ~self.tracked

    @property
    def constant(self) -> Any:
        """The one value that it can be, else None."""
        detail = self.detail
        return detail.value if type(detail) is Constant and not self.kinds & NOTHING else None

    def only(self, kinds: int) -> Type:
        kept = self.kinds & kinds
        if kept == self.kinds:
            return self
        sites = self.sites and frozenset(each for each in self.sites if each.kinds & kept)
        return Type(kept, self.detail if kept > NOTHING else None, sites, self.tracked & kept)

    def made_at(self, site: Site) -> Type:
        return Type(self.kinds, self.detail, frozenset([site]), site.kinds)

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
    """What an array held when it was made or annotated. It may hold other things by now."""

    element: Type


class Shape(NamedTuple):
    """The keys that an object was made with, and what they held then. It may have more by now.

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
    """Unless `exact`, it may be of a descendant."""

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


def takes_nothing(function: Type) -> bool:
    detail = function.detail
    if isinstance(detail, Builtin):
        return detail.takes(0)
    return type(detail) is Signature and detail.taking(0).parameters == ()


def object_of(fields: Sequence[tuple[str, Type]], record: Anchor | None = None) -> Type:
    if len(fields) > MOST_KEYS:
        return Type(OBJECT)
    held = {name: as_content(value) for name, value in fields}
    return Type(OBJECT, Shape(tuple(held.items()), record))


def join(left: Type, right: Type) -> Type:
    if left is NEVER or left is right:
        return right
    kinds = left.kinds | right.kinds
    if right.kinds <= NOTHING:
        detail = left.detail
    elif left.kinds <= NOTHING:
        detail = right.detail
    elif (left.kinds ^ right.kinds) > NOTHING or type(left.detail) is not type(right.detail):
        detail = None
    elif left.detail == right.detail:
        detail = left.detail
    else:
        detail = _common_detail(left.detail, right.detail)
    if not left.sites and not right.sites:
        return Type(kinds, detail)
    tracked = kinds & (left.tracked | ~left.kinds) & (right.tracked | ~right.kinds)
    joined = Type(kinds, detail, left.sites | right.sites, tracked)
    was_constant = type(left.detail) is Constant or type(right.detail) is Constant
    return _without_literals(joined) if was_constant and detail is None else joined


def _without_literals(value: Type) -> Type:
    """Drops the sites of literals, or an array of names would carry a site for each name."""
    kept = frozenset(each for each in value.sites if type(each.node) is not tree.Literal)
    if len(kept) == len(value.sites):
        return value
    return Type(value.kinds, value.detail, kept, value.tracked & ~TEXT)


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
    """In halves, so that thousands of sites are not copied thousands of times."""
    row = list(types)
    while len(row) > 1:
        row = [*map(join, row[::2], row[1::2]), *row[len(row) & ~1 :]]
    return row[0] if row else NEVER


def without_constant(value: Type) -> Type:
    if type(value.detail) is not Constant:
        return value
    return _without_literals(value._replace(detail=None)) if value.sites else Type(value.kinds)


def as_content(value: Type, levels: int = 1) -> Type:
    """Cuts a type short before it goes inside another, so that none grows without bound."""
    detail = value.detail
    if type(detail) is Signature:
        return value._replace(detail=detail._replace(returns=_cut(detail.returns, levels)))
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
