"""Two members of one class, or two fields of one record, with the same name."""

from __future__ import annotations

from collections.abc import Iterator

from korak import faults
from korak.analysis import symbols
from korak.diagnostics import Diagnostic, Related
from korak.language import Scoping
from korak.messages import Message
from korak.syntax import tree

Span = tuple[int, int]

FIRST_HERE = Message("it is first defined here", "prvi put je definisano ovdje")
RENAME = Message(
    "choose another name; to change a variable, assign to it without declaring it again",
    "odaberi drugo ime; varijabli novu vrijednost dodijeli bez ponovne deklaracije",
)


def duplicate(name: str, span: Span, first: Span | None) -> Diagnostic:
    related = [Related(*first, FIRST_HERE())] if first else []
    message = faults.DUPLICATE(name=name)
    return Diagnostic("duplicate-name", *span, message, help=RENAME(), related=related)


def duplicate_members(node: tree.Class | tree.Record, scoping: Scoping) -> Iterator[Diagnostic]:
    seen: dict[tuple[str, bool], list[tuple[Span, symbols.Repetition]]] = {}
    for name, is_static, span, repetition in _members(node, scoping):
        earlier = seen.setdefault((name, is_static), [])
        first = next((at for at, its in earlier if symbols.clash(its, repetition)), None)
        if first and name:
            yield duplicate(name, span, first)
        elif not earlier or isinstance(repetition, int):
            earlier.append((span, repetition))


def _members(
    node: tree.Class | tree.Record, scoping: Scoping
) -> Iterator[tuple[str, bool, Span, symbols.Repetition]]:
    if isinstance(node, tree.Record):
        for word in (field.identifier for field in node.fields):
            yield word.name, False, (word.start, word.end), None
        return
    for member in node.members:
        statement, shift = member.statement, member.shift
        if member.role == tree.CONSTRUCTOR and scoping.overloads:
            # It looks like a method there, but it is not one that can be overloaded.
            yield member.role, False, (member.start, member.start + len(member.role)), None
        for word in tree.declared_identifiers(statement):
            span = word.start + shift, word.end + shift
            yield (
                word.name,
                member.role == tree.STATIC,
                span,
                symbols.repetition(statement, scoping),
            )
