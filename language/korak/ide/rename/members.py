"""Renaming a member, where the types of values decide what belongs together."""

from korak.analysis import types
from korak.analysis.types import OPEN_KINDS, Type
from korak.ide.families import Namesakes, Use
from korak.ide.naming import naming_of
from korak.ide.rename import refusals as say
from korak.ide.rename.refusals import Refusal, place_of
from korak.ide.rename.texts import texts_spelling
from korak.ide.snapshot import Snapshot
from korak.ide.targets import Access, Occurrence
from korak.library import Builtin
from korak.syntax import tree


def member_uses(start: Occurrence, files: list[Snapshot]) -> list[Use]:
    namesakes, name = Namesakes(files, start.name), start.name
    uses, doubt, other_owner = namesakes.family(start)
    if doubt and other_owner:
        other = other_owner.table.name if isinstance(other_owner, Builtin) else other_owner.name
        reason = say.AMBIGUOUS(name=name, place=place_of(doubt), other_owner=other)
        is_unknown = any(use.is_unknown for use in namesakes.uses)
        raise Refusal(say.ANNOTATE(reason=reason) if is_unknown else reason)
    if all(use.occurrence.access == Access.READ for use in uses):
        raise Refusal(say.UNDECLARED(name=name))
    _check_special(namesakes, uses, name)
    if unknown := next((use.occurrence for use in uses if use.is_unknown), None):
        if name in files[0].semantics.members_set_by_library:
            raise Refusal(say.SPECIAL(name=name))
        _check_outside_data(files, unknown)
    else:
        # Data such as JSON fits a record by its keys, which a rename cannot change.
        records = (use for use in uses if use.owners and not _is_of_class(namesakes, use))
        if record := next(records, None):
            _check_outside_data(files, record.occurrence)
    renamed = {use.occurrence.node for use in namesakes.uses}
    for text in texts_spelling(files, name):
        if text.node not in renamed and any(map(_computes_keys, files)):
            raise Refusal(say.IN_TEXT(name=name, place=place_of(text)))
    return uses


def check_new_member(uses: list[Use], files: list[Snapshot], name: str) -> None:
    others, semantics = Namesakes(files, name), files[0].semantics
    kinds = {types.INSTANCE if _is_of_class(others, use) else types.OBJECT for use in uses}
    if any(table.get(name) for kind in kinds for table in semantics.member_tables(Type(kind))):
        raise Refusal(say.TAKEN_BY_BUILTIN(name=name))
    _check_special(others, uses, name)
    old, owners = uses[0].occurrence.name, {owner for use in uses for owner in use.owners}
    ancestors = {each for owner in owners for each in others.kinship(owner).sources}
    has_unknown_owner = any(use.writes_to_unknown for use in uses)
    for other in others.uses:
        is_kin = any(
            each in ancestors or not owners.isdisjoint(others.kinship(each).sources)
            for each in other.owners
        )
        may_meet = has_unknown_owner or other.writes_to_unknown
        if is_kin or may_meet or old in (other.keys or ()):
            raise Refusal(say.CLASH(name=name, place=place_of(other.occurrence)))


def _is_of_class(namesakes: Namesakes, use: Use) -> bool:
    return any(namesakes.kinship(owner).is_class for owner in use.owners)


def _check_special(namesakes: Namesakes, uses: list[Use], name: str) -> None:
    file = namesakes.files[0]
    naming = naming_of(file)
    is_special = name in naming.special_members or name in file.semantics.operator_methods
    if is_special and any(use.is_unknown or _is_of_class(namesakes, use) for use in uses):
        raise Refusal(say.SPECIAL(name=name))


def _check_outside_data(files: list[Snapshot], use: Occurrence) -> None:
    for package in (each for file in files for each in file.imports):
        if package in naming_of(files[0]).data_packages:
            raise Refusal(say.OUTSIDE_DATA(name=use.name, place=place_of(use), package=package))


def _computes_keys(file: Snapshot) -> bool:
    """Whether some key is chosen, or asked about, while the program runs."""
    return not file.semantics.key_tests.isdisjoint(file.module.summary.members) or any(
        isinstance(node, tree.Index)
        and not isinstance(node.index, tree.Literal)
        and piece.type_of(node.owner).kinds & OPEN_KINDS
        and piece.type_of(node.index).kinds & types.TEXT
        for piece in file.pieces()
        for node in piece.nodes()
    )
