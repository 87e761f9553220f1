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
from korak.ide.snapshot import Span
from korak.reporting.spelling import plain
from korak.syntax import tree

METHOD, FIELD, CONSTRUCTOR = "method", "field", "constructor"

_FIRST_WORD = re.compile(r"\w*")


class Entry(NamedTuple):
    name: str
    kind: str
    detail: str
    span: Span
    name_span: Span
    children: list[Entry]


class Match(NamedTuple):
    module: Module
    entry: Entry
    container: str | None


def outline(module: Module, with_bodies: bool = True) -> list[Entry]:
    """The variables of a function are its children; those of top-level blocks are left out."""
    return [
        entry
        for item, shift in module.tree
        if with_bodies or tree.is_declaration(item.node)
        for entry in _Reader(module.source.text, shift, with_bodies).entries(
            item.node, with_variables=isinstance(item.node, tree.Declare)
        )
    ]


def flattened(
    entries: list[Entry], container: str | None = None
) -> Iterator[tuple[Entry, str | None]]:
    for entry in entries:
        yield entry, container
        yield from flattened(entry.children, entry.name)


def search(workspace: Workspace, query: str, limit: int) -> list[Match]:
    """Top-level names and members that hold the query's letters in order, the best first."""
    wanted = plain("".join(query.split()))
    ranked = (
        ((rank, len(entry.name), module.path, entry.span), Match(module, entry, container))
        for module in list(workspace.modules.values())
        for entry, container in flattened(outline(module, with_bodies=False))
        if entry.kind != CONSTRUCTOR and (rank := _rank(wanted, entry.name)) is not None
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


class _Reader(NamedTuple):
    text: str
    shift: int
    with_bodies: bool

    def entries(self, node: tree.Node, with_variables: bool = True) -> Iterator[Entry]:
        match node:
            case tree.Declare() if with_variables:
                yield from self._variables(node, SymbolKind.VARIABLE)
            case tree.DeclareFunction():
                yield from self._function(node, SymbolKind.FUNCTION)
            case tree.DeclareMember(value=tree.Function() as function):
                children = self._inside(function)
                yield from self._entry(
                    node, node.identifier, METHOD, _signature(function), children
                )
            case tree.DeclareMember(owner=None):
                yield from self._entry(node, node.identifier, FIELD, "", self._inside(node.value))
            case tree.Record():
                fields = [each for field in node.fields for each in self._binding(field, FIELD)]
                yield from self._type(node, SymbolKind.RECORD, fields)
            case tree.Class():
                members = [each for member in node.members for each in self._member(member)]
                yield from self._type(node, SymbolKind.CLASS, members)
            case _ if self.with_bodies:
                for child in node.children():
                    yield from self.entries(child, with_variables)

    def _type(
        self, node: tree.Class | tree.Record, kind: SymbolKind, members: list[Entry]
    ) -> Iterator[Entry]:
        parent = f"< {node.parent.name}" if node.parent and node.parent.name else ""
        return self._entry(node, node.identifier, kind, parent, members)

    def _member(self, member: tree.ClassMember) -> Iterator[Entry]:
        reader, node = self._replace(shift=self.shift + member.shift), member.statement
        if isinstance(node, tree.DeclareFunction):
            kind = CONSTRUCTOR if member.role == tree.Role.CONSTRUCTOR else METHOD
            yield from reader._function(node, kind)
        elif isinstance(node, tree.Declare):
            yield from reader._variables(node, FIELD)

    def _function(self, node: tree.DeclareFunction, kind: str) -> Iterator[Entry]:
        function = node.function
        identifier = function.identifier or self._keyword(node)
        children = list(self.entries(function.body))
        return self._entry(node, identifier, kind, _signature(function), children)

    def _keyword(self, node: tree.Node) -> tree.Identifier:
        """A constructor goes by the word that declares it."""
        found = _FIRST_WORD.match(self.text, node.start + self.shift)
        word = found[0] if found else ""
        return tree.Identifier(node.start, node.start + len(word), word)

    def _variables(self, node: tree.Declare, kind: str) -> Iterator[Entry]:
        kind = SymbolKind.CONSTANT if node.constant else kind
        for binding in node.bindings:
            yield from self._binding(binding, kind, node if len(node.bindings) == 1 else None)

    def _binding(
        self, node: tree.Binding, kind: str, whole: tree.Node | None = None
    ) -> Iterator[Entry]:
        detail = node.annotation.written if node.annotation else ""
        if isinstance(node.value, tree.Function):
            detail = detail or _signature(node.value)
        return self._entry(whole or node, node.identifier, kind, detail, self._inside(node.value))

    def _inside(self, value: tree.Expression | None) -> list[Entry]:
        if not isinstance(value, tree.ObjectLiteral) or not self.with_bodies:
            return list(self.entries(value)) if value else []
        return [each for pair in value.entries for each in self._key(pair)]

    def _key(self, pair: tree.Entry) -> Iterator[Entry]:
        key, value = pair.key, pair.value
        if isinstance(key, tree.Literal):
            name = tree.Identifier(key.start, key.end, " ".join(str(key.value).split()))
            is_method = isinstance(value, tree.Function)
            detail = _signature(value) if isinstance(value, tree.Function) else ""
            kind = METHOD if is_method else FIELD
            yield from self._entry(pair, name, kind, detail, self._inside(value))

    def _entry(
        self, node: tree.Node, name: tree.Identifier, kind: str, detail: str, children: list[Entry]
    ) -> Iterator[Entry]:
        """What is declared inside something that has no name yet stands in its place."""
        if not name.name:
            yield from children
            return
        span = node.start + self.shift, node.end + self.shift
        name_span = name.start + self.shift, name.end + self.shift
        yield Entry(name.name, kind, detail, span, name_span, children)


def _signature(function: tree.Function) -> str:
    parameters = (typed(each.identifier.name, each.annotation) for each in function.parameters)
    return typed(f"({', '.join(parameters)})", function.result)
