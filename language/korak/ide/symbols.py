"""The declarations of a file as a tree, and a search through those of all files."""

from __future__ import annotations

import heapq
import re
from collections.abc import Iterator
from typing import NamedTuple

from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.project.module import Module
from korak.analysis.project.workspace import Workspace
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


def search(workspace: Workspace, query: str, limit: int) -> list[SearchHit]:
    """Top-level names and members that hold the query's letters in order, the best first."""
    wanted = plain("".join(query.split()))
    ranked = (
        ((rank, len(row.name), module.path, row.span), SearchHit(module, row, container))
        for module in list(workspace.modules.values())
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
            case tree.DeclareMember(value=tree.Function() as function):
                children = self._inside(function)
                yield from self._row(
                    node, node.identifier, MemberKind.METHOD, _signature(function), children
                )
            case tree.DeclareMember(owner=None):
                yield from self._row(
                    node, node.identifier, MemberKind.FIELD, "", self._inside(node.value)
                )
            case tree.Record():
                fields = [
                    each for field in node.fields for each in self._binding(field, MemberKind.FIELD)
                ]
                yield from self._type(node, SymbolKind.RECORD, fields)
            case tree.Class():
                members = [each for member in node.members for each in self._member(member)]
                yield from self._type(node, SymbolKind.CLASS, members)
            case _ if self.with_bodies:
                for child in node.children():
                    yield from self.rows(child, with_variables)

    def _type(
        self, node: tree.Class | tree.Record, kind: SymbolKind, members: list[OutlineRow]
    ) -> Iterator[OutlineRow]:
        parent = f"< {node.parent.name}" if node.parent and node.parent.name else ""
        return self._row(node, node.identifier, kind, parent, members)

    def _member(self, member: tree.ClassMember) -> Iterator[OutlineRow]:
        outliner, node = self._replace(shift=self.shift + member.shift), member.statement
        if isinstance(node, tree.DeclareFunction):
            kind = (
                MemberKind.CONSTRUCTOR
                if member.role == tree.Role.CONSTRUCTOR
                else MemberKind.METHOD
            )
            yield from outliner._function(node, kind)
        elif isinstance(node, tree.Declare):
            yield from outliner._variables(node, MemberKind.FIELD)

    def _function(self, node: tree.DeclareFunction, kind: DeclarationKind) -> Iterator[OutlineRow]:
        function = node.function
        identifier = function.identifier or self._keyword(node)
        children = list(self.rows(function.body))
        return self._row(node, identifier, kind, _signature(function), children)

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
        if isinstance(node.value, tree.Function):
            detail = detail or _signature(node.value)
        return self._row(whole or node, node.identifier, kind, detail, self._inside(node.value))

    def _inside(self, value: tree.Expression | None) -> list[OutlineRow]:
        if not isinstance(value, tree.ObjectLiteral) or not self.with_bodies:
            return list(self.rows(value)) if value else []
        return [each for pair in value.entries for each in self._key(pair)]

    def _key(self, pair: tree.Entry) -> Iterator[OutlineRow]:
        key, value = pair.key, pair.value
        if isinstance(key, tree.Literal):
            name = tree.Identifier(key.start, key.end, " ".join(str(key.value).split()))
            detail = _signature(value) if isinstance(value, tree.Function) else ""
            kind = member_kind(isinstance(value, tree.Function))
            yield from self._row(pair, name, kind, detail, self._inside(value))

    def _row(
        self,
        node: tree.Node,
        name: tree.Identifier,
        kind: DeclarationKind,
        detail: str,
        children: list[OutlineRow],
    ) -> Iterator[OutlineRow]:
        """What is declared inside something that has no name yet stands in its place."""
        if not name.name:
            yield from children
            return
        span = node.start + self.shift, node.end + self.shift
        name_span = name.start + self.shift, name.end + self.shift
        yield OutlineRow(name.name, kind, detail, span, name_span, children)


def _signature(function: tree.Function) -> str:
    parameters = (typed(each.identifier.name, each.annotation) for each in function.parameters)
    return typed(f"({', '.join(parameters)})", function.result)
