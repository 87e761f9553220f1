"""Two members of one class, or two fields of one record, with the same name."""

from __future__ import annotations

from collections.abc import Iterator

from korak import faults
from korak.diagnostics import Diagnostic, Related
from korak.messages import Message
from korak.syntax import tree

FIRST_HERE = Message("it is first defined here", "prvi put je definisano ovdje")
RENAME = Message(
    "choose another name; to change a variable, assign to it without declaring it again",
    "odaberi drugo ime; varijabli novu vrijednost dodijeli bez ponovne deklaracije",
)


def duplicate(name: str, span: tuple[int, int], first: tuple[int, int] | None) -> Diagnostic:
    related = [Related(*first, FIRST_HERE())] if first else []
    message = faults.DUPLICATE(name=name)
    return Diagnostic("duplicate-name", *span, message, help=RENAME(), related=related)


def duplicate_members(node: tree.Class | tree.Record) -> Iterator[Diagnostic]:
    if isinstance(node, tree.Record):
        named = [(field.identifier, 0) for field in node.fields]
    else:
        named = [
            (identifier, member.shift)
            for member in node.members
            for identifier in tree.declared_identifiers(member.statement)
        ]
    seen: dict[str, tuple[int, int]] = {}
    for identifier, shift in named:
        span = identifier.start + shift, identifier.end + shift
        first = seen.setdefault(identifier.name, span)
        if first != span and identifier.name:
            yield duplicate(identifier.name, span, first)
