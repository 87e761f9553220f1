"""Two members of one class, or two fields of one record, with the same name."""

from __future__ import annotations

from collections.abc import Iterator

from korak.analysis.binding import symbols
from korak.analysis.binding.bound import repetition
from korak.analysis.binding.scoping import Scoping
from korak.reporting import headlines
from korak.reporting.diagnostics import Diagnostic, Related
from korak.reporting.messages import Message
from korak.syntax import tree

Span = tuple[int, int]

FIRST_HERE = Message("it is first defined here", "prvi put je definisano ovdje")
RENAME = Message(
    "choose another name; to change a variable, assign to it without declaring it again",
    "odaberi drugo ime; varijabli novu vrijednost dodijeli bez ponovne deklaracije",
)


def duplicate(name: str, span: Span, first: Span | None) -> Diagnostic:
    related = [Related(*first, FIRST_HERE())] if first else []
    message = headlines.DUPLICATE(name=name)
    return Diagnostic("duplicate-name", *span, message, help=RENAME(), related=related)


def duplicate_members(node: tree.Class | tree.Record, scoping: Scoping) -> Iterator[Diagnostic]:
    seen: dict[tuple[str, bool], list[tuple[Span, symbols.Repetition]]] = {}
    for name, is_static, span, sharing in _members(node, scoping):
        earlier = seen.setdefault((name, is_static), [])
        first = next((at for at, its in earlier if symbols.clash(its, sharing)), None)
        if first and name:
            yield duplicate(name, span, first)
        elif not earlier or isinstance(sharing, int):
            earlier.append((span, sharing))


def _members(
    node: tree.Class | tree.Record, scoping: Scoping
) -> Iterator[tuple[str, bool, Span, symbols.Repetition]]:
    if isinstance(node, tree.Record):
        for word in (field.identifier for field in node.fields):
            yield word.name, False, (word.start, word.end), None
        return
    for member in node.members:
        statement, shift = member.statement, member.shift
        if member.role == tree.Role.CONSTRUCTOR and scoping.overloads:
            # It looks like a method there, but it is not one that can be overloaded.
            yield member.role, False, (member.start, member.start + len(member.role)), None
        for word in tree.declared_identifiers(statement):
            span = word.start + shift, word.end + shift
            yield (
                word.name,
                member.role == tree.Role.STATIC,
                span,
                repetition(statement, scoping),
            )
