"""Which members of one name are the same member.

A member of a class or a record, its overrides and its inherited uses make a family, and a trait
joins the families of the classes that list it. A use whose receiver is unknown, and a plain
object's key, join it only if no other member has that name.
"""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from korak.analysis import types
from korak.analysis.index import classes
from korak.analysis.types import OPEN_KINDS, Anchor, Type
from korak.ide import targets
from korak.ide.snapshot import Piece, Snapshot
from korak.ide.targets import Access, MemberName, Occurrence
from korak.library import Builtin, Table
from korak.syntax import tree


class Use(NamedTuple):
    """An occurrence with its owner: a declared type, or a plain object's keys, or neither."""

    occurrence: Occurrence
    owners: tuple[Anchor, ...] = ()
    keys: frozenset[str] | None = None

    @property
    def is_unknown(self) -> bool:
        return not self.owners and self.keys is None

    @property
    def writes_to_unknown(self) -> bool:
        return self.is_unknown and self.occurrence.access != Access.READ


class Family(NamedTuple):
    """The uses of one member. A `doubt` is a use that may belong to `other_owner` instead."""

    uses: list[Use]
    doubt: Occurrence | None = None
    other_owner: Anchor | Builtin | None = None


class Namesakes:
    """All members of one name in some files."""

    def __init__(self, files: list[Snapshot], name: str) -> None:
        self.files = files
        self.name = name
        self._kinships: dict[Anchor, classes.Kinship] = {}
        self._furthest_of: dict[Anchor, Anchor] = {}

    def kinship(self, anchor: Anchor) -> classes.Kinship:
        if anchor not in self._kinships:
            self._kinships[anchor] = classes.kinship(self.files[0].of(anchor.path).index, anchor)
        return self._kinships[anchor]

    def _has(self, owner: Anchor) -> bool:
        index = self.files[0].of(owner.path).index
        is_declared = classes.member(index, owner, self.name) is not None
        return is_declared or self.name in classes.stored_fields(index, owner)

    def _furthest(self, owner: Anchor) -> Anchor:
        """The furthest ancestor that has the member."""
        if owner not in self._furthest_of:
            having = filter(self._has, reversed(self.kinship(owner).lineage))
            self._furthest_of[owner] = next(having, owner)
        return self._furthest_of[owner]

    @cached_property
    def _joined(self) -> dict[Anchor, Anchor]:
        """Maps the types that a trait ties together to one of them, which stands for all."""
        joined: dict[Anchor, Anchor] = {}
        for file in self.files:
            for name, (_, declaration) in file.module.summary.declared.items():
                if declaration.outline and declaration.outline.traits:
                    owner = Anchor(file.path, name)
                    tied = [*filter(self._has, self.kinship(owner).traits), self._furthest(owner)]
                    heads = [joined.setdefault(each, each) for each in tied]
                    joined = {key: heads[0] if it in heads else it for key, it in joined.items()}
        return joined

    def _root(self, owner: Anchor) -> Anchor:
        """The same for all the types whose members are one family."""
        furthest = self._furthest(owner)
        return self._joined.get(furthest, furthest)

    def _roots_of(self, use: Use) -> set[Anchor]:
        return set(map(self._root, use.owners))

    @cached_property
    def _records(self) -> dict[frozenset[str], tuple[Anchor, ...]]:
        """The records with this member, by their keys: an object with just those keys is one."""
        found: dict[frozenset[str], tuple[Anchor, ...]] = {}
        for file in self.files:
            for name, (_, declaration) in file.module.summary.declared.items():
                if declaration.outline and not declaration.outline.is_class:
                    anchor = Anchor(file.path, name)
                    keys = frozenset(classes.members(file.index, anchor))
                    if self.name in keys:
                        found[keys] = (*found.get(keys, ()), anchor)
        return found

    @cached_property
    def uses(self) -> list[Use]:
        pieces = (piece for file in self.files for piece in targets.pieces_naming(file, self.name))
        return [use for piece in pieces for use in self._uses_in(piece)]

    def _uses_in(self, piece: Piece) -> Iterator[Use]:
        literals: dict[tree.Node | None, frozenset[str]] = {}
        found = [each for each in targets.occurrences(piece, self.name) if each.is_member]
        for node in piece.nodes():
            if isinstance(node, tree.ObjectLiteral):
                literals.update(dict.fromkeys(node.entries, _written_keys(node)))
            elif isinstance(node, tree.Call):
                found += self._tested_key(piece, node)
        for each in found:
            if isinstance(each.target, Anchor):
                yield Use(each, (each.target._replace(member=None),))
            elif isinstance(each.target, MemberName):
                receiver = _receiver(each)
                keys, detail = literals.get(each.holder), receiver.detail
                if type(detail) is types.Shape and detail.field(self.name):
                    keys = frozenset(key for key, _ in detail.fields)
                is_open = receiver.kinds & OPEN_KINDS and type(detail) is not types.LibraryKind
                if keys is not None:
                    yield Use(each, self._records.get(keys, ()), keys)
                elif type(detail) is types.ClassView or is_open:
                    yield Use(each)

    def _tested_key(self, piece: Piece, call: tree.Call) -> Iterator[Occurrence]:
        """The text in a call that asks whether an object has this key."""
        match call.callee, call.arguments:
            case tree.Member() as callee, [tree.Literal(value=self.name) as key]:
                if callee.identifier.name in piece.snapshot.semantics.key_tests:
                    target = targets.member_target(piece, piece.type_of(callee.owner), self.name)
                    yield Occurrence(piece, key, self.name, Access.READ, target, callee)

    @cached_property
    def builtin(self) -> Builtin | None:
        """A built-in member of this name, on some value that these files can get."""
        semantics = self.files[0].semantics
        tables = [semantics.library.globals]
        tables += (
            each for kind in semantics.kind_names for each in semantics.member_tables(Type(kind))
        )
        packages = [
            each for file in self.files for each in file.imports.values() if isinstance(each, Table)
        ]
        tables = list(dict.fromkeys(tables + packages))
        for table in tables:
            is_of_members = table is not semantics.library.globals and table not in packages
            if is_of_members and (found := table.get(self.name)):
                return found
            for builtin in table:
                made = semantics.library.members(builtin.result.strip("[]?"))
                if made and made not in tables:
                    tables.append(made)
        return None

    def family(self, start: Occurrence) -> Family:
        own = next((use for use in self.uses if use.occurrence.node is start.node), None)
        if own is None:
            return Family([Use(start)])
        roots = list(dict.fromkeys(self._root(each) for use in self.uses for each in use.owners))
        unknown = [use for use in self.uses if use.is_unknown]
        if len(roots) <= 1 and not (unknown and self.builtin):
            return Family(self.uses)
        own_roots = self._roots_of(own)
        if own_roots:
            uses = [use for use in self.uses if self._roots_of(use) & own_roots]
        else:
            uses = [use for use in self.uses if not use.owners and use.is_unknown == own.is_unknown]
        others = [each for each in roots if each not in own_roots]
        if unknown:
            return Family(uses, unknown[0].occurrence, others[0] if others else self.builtin)
        return Family(uses, *self._lookalike(uses, roots))

    def _lookalike(
        self, uses: list[Use], roots: list[Anchor]
    ) -> tuple[Occurrence | None, Anchor | None]:
        """A use and a type it may be confused with: by equal keys, or by an unknown parent."""
        own = {root for use in uses[:1] for root in map(self._root, use.owners[:1])}
        owners = {owner for use in uses for owner in use.owners}
        twins = [each for group in self._records.values() if owners & {*group} for each in group]
        alike = [each for each in twins if self._root(each) not in own]
        if owners and not all(self.kinship(each).whole for each in roots):
            alike += (each for each in roots if each not in own)
        return (uses[0].occurrence, alike[0]) if alike else (None, None)


def _written_keys(node: tree.ObjectLiteral) -> frozenset[str]:
    return frozenset(each.key.value for each in node.entries if isinstance(each.key, tree.Literal))


def _receiver(occurrence: Occurrence) -> Type:
    holder = occurrence.holder
    if not isinstance(holder, tree.Member | tree.Index):
        return types.UNKNOWN
    found = occurrence.piece.type_of(holder.owner)
    # An owner that is never a value is a mistake, and says nothing of what was meant.
    return found if found.kinds > types.NOTHING else types.UNKNOWN
