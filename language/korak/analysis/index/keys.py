"""Whether `x[k] = …` may set a member, which it does only if `k` is a text.

Read from syntax alone, as links from each top-level name to what its values are made of.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from korak.analysis import types
from korak.analysis.binding.bound import Bound, Write
from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.binding.symbols import Symbol
from korak.syntax import tree

if TYPE_CHECKING:
    from korak.analysis.index.file import FileIndex

# ImportFacts start at a name, or at the indexes that assignments use: this mark, and after it the
# built-in type with which the indexed variable is annotated, if any.
INDEXES = "[]"
# They end at a name, at any value, at what an operator method gives, or at a marked type's name.
ANYTHING, OVERLOAD, TYPE_MARK = "*", "-", ":"
NEVER_ON_TEXT = ("-", "/")

KeyLink = tuple[str, str]


def may_be_text(file: FileIndex, overloads: bool) -> bool:
    """Whether the `k` of some `x[k] = …` in the file may be a text, and its `x` no array."""
    reached: set[str] = set()
    pending = [start for start in file.summary.key_links if _may_index_members(file, start)]
    while pending:
        fresh = file.summary.key_links.get(pending.pop(), set()) - reached
        reached |= fresh
        pending += fresh
    return any(overloads if end == OVERLOAD else _may_give_text(file, end) for end in reached)


def _may_index_members(file: FileIndex, start: str) -> bool:
    owner = start.removeprefix(INDEXES)
    return owner != start and (not owner or file.semantics.named_type(owner).kinds != types.ARRAY)


def _may_give_text(file: FileIndex, end: str) -> bool:
    if end.startswith(TYPE_MARK):
        return file.semantics.named_type(end.removeprefix(TYPE_MARK)).kinds != types.NUMBER
    return not file.is_own(end)


def links(bound: Bound) -> Iterator[KeyLink]:
    sources = _Sources(bound)
    for store in bound.stores:
        if not isinstance(store, tree.Index) or isinstance(store.index, tree.Literal):
            continue
        if (owner_type := _type_of_owner(store.owner)) is not None:
            yield from sources.linked(INDEXES + owner_type, [store.index])
    for key, writes in bound.writes.items():
        if isinstance(key, str):
            yield from sources.linked(key, _assigned(writes))
    for symbol in bound.symbols:
        if not symbol.top_level:
            break
        yield from sources.linked(symbol.name, [symbol])


def _assigned(writes: list[Write]) -> list[tree.Node | Symbol]:
    """Arithmetic on a variable that holds no text gives no text."""
    return [
        each.value
        for each in writes
        if isinstance(each, tree.Assign) and each.operator in (None, *tree.SHORT_CIRCUITS)
    ]


def _is_counted(node: tree.Expression) -> bool:
    """Whether it is plainly a number, so that no operator method is called on it."""
    while isinstance(node := tree.ungrouped(node), tree.Binary) and type(node) is tree.Binary:
        node = node.left
    if isinstance(node, tree.Name):
        symbol = None if node.maybe else node.symbol
        return bool(symbol and symbol.kind == SymbolKind.COUNTER and not symbol.assigned)
    return isinstance(node, tree.Literal) and not isinstance(node.value, str)


def _type_of_owner(node: tree.Expression) -> str | None:
    """None for what is plainly an array, and empty if nothing is known."""
    symbol = node.symbol if isinstance(node, tree.Name) and not node.maybe else None
    if not symbol or symbol.assigned or not isinstance(symbol.node, tree.Binding):
        return ""
    annotation = symbol.annotation
    if isinstance(annotation, tree.NamedType):
        return None if annotation.dimensions else "" if annotation.declared else annotation.name
    is_literal = isinstance(symbol.node.value, tree.ArrayLiteral)
    return None if is_literal and symbol.kind != SymbolKind.PARAMETER else ""


class _Sources:
    def __init__(self, bound: Bound) -> None:
        self.bound = bound
        self.followed: set[tuple[str, Symbol]] = set()

    def linked(self, target: str, pending: list[tree.Node | Symbol]) -> Iterator[KeyLink]:
        while pending:
            match pending.pop():
                case Symbol() as symbol:
                    if (target, symbol) not in self.followed:
                        self.followed.add((target, symbol))
                        pending += _assigned(self.bound.writes.get(symbol, []))
                        yield from ((target, each) for each in self._at_first(symbol, pending))
                case tree.Group(inner=inner):
                    pending.append(inner)
                case tree.Name(maybe=(), symbol=Symbol() as symbol):
                    pending.append(symbol)
                case tree.Name(maybe=(), name=name):
                    yield target, name
                case tree.Binary(operator=operator, left=left) if operator in NEVER_ON_TEXT:
                    if not _is_counted(left):
                        yield target, OVERLOAD
                case tree.Binary() as node if type(node) is tree.Binary:
                    pending.append(node.left)
                case tree.Literal(value=value) if not isinstance(value, str):
                    pass
                case tree.Unary() | tree.Step():
                    pass
                case _:
                    yield target, ANYTHING

    @staticmethod
    def _at_first(symbol: Symbol, pending: list[tree.Node | Symbol]) -> list[str]:
        """What the declaration gives it; an expression is added to the `pending` ones."""
        annotation, node = symbol.annotation, symbol.node
        if symbol.kind == SymbolKind.COUNTER:
            return []
        if symbol.volatile or not isinstance(node, tree.Binding):
            return [ANYTHING]
        if isinstance(annotation, tree.NamedType) and not annotation.declared:
            return [ANYTHING if annotation.dimensions else TYPE_MARK + annotation.name]
        if symbol.kind not in (SymbolKind.VARIABLE, SymbolKind.CONSTANT):
            return [ANYTHING]
        pending += [node.value] if node.value else []
        return []
