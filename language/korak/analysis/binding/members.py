"""Finds two members of one class, or two fields of one record, with the same name."""

from collections.abc import Iterator

from korak.analysis.binding.bound import repetition
from korak.analysis.binding.scoping import Scoping
from korak.analysis.binding.symbols import Repetition, clash
from korak.syntax import tree


def clashing_members(
    node: tree.Class | tree.Record, scoping: Scoping
) -> Iterator[tuple[tree.Identifier, tree.Identifier]]:
    """Each with the earlier one of its name."""
    if isinstance(node, tree.Class) and not scoping.overloads:
        names = [name for each in node.members for name in each.item.declared_names]
        if len(set(names)) == len(names):
            return
    seen: dict[tuple[str, bool], list[tuple[tree.Identifier, Repetition]]] = {}
    for word, is_static, sharing in _members(node, scoping):
        earlier = seen.setdefault((word.name, is_static), [])
        first = next((each for each, its in earlier if clash(its, sharing)), None)
        if first and word.name:
            yield word, first
        elif not earlier or sharing is not None:
            earlier.append((word, sharing))


def _members(
    node: tree.Class | tree.Record, scoping: Scoping
) -> Iterator[tuple[tree.Identifier, bool, Repetition]]:
    if isinstance(node, tree.Record):
        yield from ((field.identifier, False, None) for field in node.fields)
        return
    for member in node.members:
        statement, shift, role = member.statement, member.shift, member.role
        if role is tree.Role.CONSTRUCTOR and scoping.overloads:
            # It looks like a method there, but it cannot be overloaded.
            yield tree.Identifier(member.start, member.start + len(role), role.value), False, None
        for word in tree.declared_identifiers(statement):
            placed = tree.Identifier(word.start + shift, word.end + shift, word.name)
            yield placed, role is tree.Role.STATIC, repetition(statement, scoping)
