"""The declarations of a file as a tree, and a search through those of all files."""

from __future__ import annotations

import heapq
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.project.module import Module
from korak.ide.descriptions import typed
from korak.ide.kinds import DeclarationKind, MemberKind, member_kind
from korak.ide.snapshot import Span
from korak.reporting.spelling import plain
from korak.syntax import tree

_FIRST_WORD = re.compile(r"\w*")


class OutlineRow(NamedTuple):
    name: str
    kind: DeclarationKind
    detail: str
    span: Span
    name_span: Span
    children: list[OutlineRow]


class SearchHit(NamedTuple):
    module: Module
    row: OutlineRow
    container: str | None


def outline(module: Module, with_bodies: bool = True) -> list[OutlineRow]:
    """The variables of a function are its children; those of top-level blocks are left out."""
    return [
        row
        for item, shift in module.tree
        if with_bodies or tree.is_declaration(item.node)
        for row in _Outliner(module.source.text, shift, with_bodies).rows(
            item.node, with_variables=isinstance(item.node, tree.Declare)
        )
    ]


def flattened(
    rows: list[OutlineRow], container: str | None = None
) -> Iterator[tuple[OutlineRow, str | None]]:
    for row in rows:
        yield row, container
        yield from flattened(row.children, row.name)


def search(modules: Iterable[Module], query: str, limit: int) -> list[SearchHit]:
    """Top-level names and members that hold the query's letters in order, the best first."""
    wanted = plain("".join(query.split()))
    ranked = (
        ((rank, len(row.name), module.path, row.span), SearchHit(module, row, container))
        for module in modules
        for row, container in flattened(outline(module, with_bodies=False))
        if row.kind != MemberKind.CONSTRUCTOR and (rank := _rank(wanted, row.name)) is not None
    )
    return [match for _, match in heapq.nsmallest(limit, ranked, key=lambda each: each[0])]


def _rank(wanted: str, name: str) -> int | None:
    # Without its stroke, `đ` is typed as `dj` or as `d`.
    forms = plain(name), plain(name.lower().replace("đ", "d"))
    if any(form.startswith(wanted) for form in forms):
        return 0
    if any(wanted in form for form in forms):
        return 1
    letters = iter(forms[0])
    return 2 if all(letter in letters for letter in wanted) else None


class _Outliner(NamedTuple):
    text: str
    shift: int
    with_bodies: bool

    def rows(self, node: tree.Node, with_variables: bool = True) -> Iterator[OutlineRow]:
        match node:
            case tree.Declare() if with_variables:
                yield from self._variables(node, SymbolKind.VARIABLE)
            case tree.DeclareFunction():
                yield from self._function(node, SymbolKind.FUNCTION)
            case tree.DeclareMember(value=tree.Function()) | tree.DeclareMember(owner=None):
                kind = member_kind(isinstance(node.value, tree.Function))
                yield from self._rows_of(node, node.identifier, kind, node.value)
            case tree.Trait():
                yield from self._rows_of(node, node.identifier, SymbolKind.TRAIT, node)
            case tree.Record() | tree.Class():
                own = SymbolKind.CLASS if isinstance(node, tree.Class) else SymbolKind.RECORD
                parent = f"< {node.parent.name}" if node.parent and node.parent.name else ""
                yield from self._rows_of(node, node.identifier, own, node, parent)
            case _ if self.with_bodies:
                for child in node.children():
                    yield from self.rows(child, with_variables)

    def _member(self, member: tree.ClassMember) -> Iterator[OutlineRow]:
        outliner, node = self._replace(shift=self.shift + member.shift), member.statement
        if isinstance(node, tree.DeclareFunction):
            is_constructor = member.role == tree.Role.CONSTRUCTOR
            kind = MemberKind.CONSTRUCTOR if is_constructor else MemberKind.METHOD
            yield from outliner._function(node, kind)
        elif isinstance(node, tree.Declare):
            yield from outliner._variables(node, MemberKind.FIELD)

    def _function(self, node: tree.DeclareFunction, kind: DeclarationKind) -> Iterator[OutlineRow]:
        name = node.function.identifier or self._keyword(node)
        return self._rows_of(node, name, kind, node.function)

    def _keyword(self, node: tree.Node) -> tree.Identifier:
        """A constructor goes by the word that declares it."""
        found = _FIRST_WORD.match(self.text, node.start + self.shift)
        word = found[0] if found else ""
        return tree.Identifier(node.start, node.start + len(word), word)

    def _variables(self, node: tree.Declare, kind: DeclarationKind) -> Iterator[OutlineRow]:
        kind = SymbolKind.CONSTANT if node.constant else kind
        for binding in node.bindings:
            yield from self._binding(binding, kind, node if len(node.bindings) == 1 else None)

    def _binding(
        self, node: tree.Binding, kind: DeclarationKind, whole: tree.Node | None = None
    ) -> Iterator[OutlineRow]:
        detail = node.annotation.written if node.annotation else ""
        return self._rows_of(whole or node, node.identifier, kind, node.value, detail)

    def _inside(self, value: tree.Node | None) -> list[OutlineRow]:
        match value:
            case tree.Record(fields=fields):
                return [row for each in fields for row in self._binding(each, MemberKind.FIELD)]
            case tree.Class():
                return [row for each in value.members for row in self._member(each)]
            case tree.ObjectLiteral() if self.with_bodies:
                return [row for each in value.entries for row in self._key(each)]
        return list(self.rows(value)) if value else []

    def _key(self, pair: tree.Entry) -> Iterator[OutlineRow]:
        key, value = pair.key, pair.value
        if isinstance(key, tree.Literal):
            name = tree.Identifier(key.start, key.end, " ".join(str(key.value).split()))
            kind = member_kind(isinstance(value, tree.Function))
            yield from self._rows_of(pair, name, kind, value)

    def _rows_of(
        self,
        node: tree.Node,
        name: tree.Identifier,
        kind: DeclarationKind,
        value: tree.Node | None,
        detail: str = "",
    ) -> Iterator[OutlineRow]:
        """One row, or only its children if the name has not been typed yet."""
        children = self._inside(value)
        if not name.name:
            yield from children
            return
        if isinstance(value, tree.Function):
            detail = detail or _signature(value)
        span = node.start + self.shift, node.end + self.shift
        name_span = name.start + self.shift, name.end + self.shift
        yield OutlineRow(name.name, kind, detail, span, name_span, children)


def _signature(function: tree.Function) -> str:
    parameters = (typed(each.identifier.name, each.annotation) for each in function.parameters)
    return typed(f"({', '.join(parameters)})", function.result)
