"""Holds a class to the traits that it lists.

A top-level class or trait is known from the index, and an inner one from its syntax.
"""

from korak.analysis import faults, types
from korak.analysis.index import classes
from korak.analysis.index.file import FileIndex
from korak.analysis.index.outline import MemberOutline
from korak.analysis.inference.walk import Walk
from korak.analysis.types import Anchor, Type
from korak.syntax import tree
from korak.syntax.contracts import Contract, Heading, breaches, contract_of, heading_of

Members = dict[str, Heading | None]


def name_of(walk: Walk, node: tree.Expression, value: Type) -> str | None:
    """The trait's name, if the expression surely is one."""
    if type(value.detail) is types.Declared:
        anchor = value.detail.anchor
        return anchor.name if walk.ask(classes.kinship, anchor).is_trait else None
    inner = _inner_declaration(node)
    return inner.identifier.name if isinstance(inner, tree.Trait) else None


def check(walk: Walk, node: tree.Class, parent: Type) -> list[Type]:
    """Gives the values of the listed names."""
    values = [walk.infer(each) for each in node.traits]
    listed: dict[object, tuple[tree.Name, Contract]] = {}
    for name, value in zip(node.traits, values, strict=True):
        if contract := _contract(walk, name, value):
            listed.setdefault(_inner_declaration(name) or value.detail, (name, contract))
        elif not name_of(walk, name, value) and _is_known(name, value):
            walk.report(faults.NotATrait(name))
    if not listed or node.broken:
        return values
    names, contracts = zip(*listed.values(), strict=True)
    inherited = _members(walk, node.parent, parent) if node.parent else {}
    members = {**(inherited or {}), **_own_members(node)}
    for breach in breaches(node.identifier.name, contracts, members):
        if inherited is not None or not breach.missing:
            walk.report(faults.BrokenContract(node, names[breach.contract], breach))
    return values


def _inner_declaration(node: tree.Expression) -> tree.Node | None:
    """Of the inner type that a name surely means."""
    symbol = node.symbol if type(node) is tree.Name and not node.maybe else None
    if symbol is None or symbol.assigned or symbol.clashes_with:
        return None
    return symbol.node if isinstance(symbol.node, tree.Class | tree.Record) else None


def _is_known(name: tree.Name, value: Type) -> bool:
    """Whether it would show if the value were a trait."""
    is_other_kind = bool(value.kinds) and not value.kinds & types.FUNCTION
    return is_other_kind or value.detail is not None or _inner_declaration(name) is not None


def _contract(walk: Walk, name: tree.Name, value: Type) -> Contract | None:
    if type(value.detail) is types.Declared:
        return walk.ask(_top_level_contract, value.detail.anchor)
    inner = _inner_declaration(name)
    return contract_of(inner) if isinstance(inner, tree.Trait) and not inner.broken else None


def _members(walk: Walk, name: tree.Name, value: Type, depth: int = 0) -> Members | None:
    """All members of the class that a name means, or None if some are unknown."""
    if type(value.detail) is types.Declared:
        return walk.ask(_top_level_members, value.detail.anchor)
    node = _inner_declaration(name)
    if type(node) is not tree.Class or node.broken or depth > classes.MAX_LINEAGE:
        return None
    parent = node.parent
    inherited = _members(walk, parent, walk.noted(parent), depth + 1) if parent else {}
    contracts = [_contract(walk, each, walk.noted(each)) for each in node.traits]
    if inherited is None or not all(contracts):
        return None
    given = {each.name: each for contract in filter(None, contracts) for each in contract.functions}
    return {**given, **inherited, **_own_members(node)}


def _own_members(node: tree.Class) -> Members:
    words = (word for each in node.members for word in tree.declared_identifiers(each.statement))
    methods = {each.name: each for each in map(heading_of, tree.methods_of(node))}
    return {word.name: methods.get(word.name) for word in words}


def _top_level_contract(file: FileIndex, anchor: Anchor) -> Contract | None:
    outline = classes.outline_of(file, anchor)
    if not outline.is_trait or outline.broken:
        return None
    return Contract(anchor.name, tuple(filter(None, map(_heading, outline.members.values()))))


def _top_level_members(file: FileIndex, anchor: Anchor) -> Members | None:
    kinship = classes.kinship(file, anchor)
    if not kinship.whole or not kinship.is_class or kinship.is_trait:
        return None
    return {name: _heading(each) for name, each in classes.members(file, anchor).items()}


def _heading(member: MemberOutline) -> Heading | None:
    signature = member.signature
    if signature is None:
        return None
    parameters = tuple(
        (name, expected.written if expected else None)
        for name, expected in signature.parameters or ()
    )
    result = signature.result.written if signature.result else None
    return Heading(signature.name, parameters, result, member.required)
