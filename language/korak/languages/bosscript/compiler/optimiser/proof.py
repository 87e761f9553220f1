"""What the prover has found out about a whole program, and the questions that the lowering asks."""

from collections.abc import Iterable

from korak.compiler.program import Program
from korak.languages.bosscript.compiler.optimiser import arithmetic, heap
from korak.languages.bosscript.compiler.optimiser.abstract import (
    ANYTHING,
    NUMBERS,
    UNREACHED,
    Abstract,
    Site,
)
from korak.languages.bosscript.compiler.optimiser.accesses import PLAIN_KINDS, type_name_of
from korak.languages.bosscript.syntax import words
from korak.syntax import tree


class Proof:
    def __init__(
        self, program: Program, real_literals: set[tree.Node], assigned_members: set[str | None]
    ) -> None:
        self.values: dict[tree.Node, Abstract] = {}
        # Whole literals that are compiled as floats.
        self.real_literals = real_literals
        # The names under which a member of some instance may be assigned; None stands for any.
        self.assigned_members = assigned_members
        # The names that are assigned on what is surely an instance.
        self.own_fields: set[str] = set()
        # For a member or an element that is assigned, the assignment.
        self.stores: dict[tree.Node, tree.Node] = {}
        # Whether an operation may give 0 for -0, as its user cannot tell them apart.
        self.any_zero: dict[tree.Node, bool] = {}
        classes = (each for file in program.files.values() for each in file.bound.classes)
        # The members of all models, by name.
        self.members: dict[str, list[tree.ClassMember]] = {}
        for member in (member for each in classes for member in each.members):
            for identifier in tree.declared_identifiers(member.statement):
                self.members.setdefault(identifier.name, []).append(member)
        self.overloads = not self.members.keys().isdisjoint(words.OPERATOR_METHODS)

    def of(self, node: tree.Node) -> Abstract:
        """Code that the proof never reached keeps all its checks."""
        value = self.values.get(node, UNREACHED)
        return ANYTHING if value == UNREACHED else value

    def plan(self, node: tree.Node, sign: str, left: Abstract, right: Abstract) -> arithmetic.Plan:
        any_zero = self.any_zero.get(node, False)
        return arithmetic.plan(sign, left.only(NUMBERS), right.only(NUMBERS), any_zero)

    def surely_fits(self, value: Abstract, annotation: tree.Annotation, also: int) -> bool:
        for choice in tree.named_types(annotation):
            if choice.declared is None:
                fits = surely_is(value, choice.name, choice.dimensions, also)
            else:
                fits = not choice.dimensions and self._is_declared(value, choice.declared, also)
            if fits:
                return True
        return False

    def record_keys(self, node: tree.Call) -> list[str] | None:
        """If the call surely makes an object of a `tip` and cannot fail, that object's keys."""
        callee = self.of(node.callee)
        site = next(iter(callee.sites)) if len(callee.sites) == 1 and not callee.kinds else None
        if not isinstance(site, heap.Record) or len(site.names) != len(node.arguments):
            return None
        exists = isinstance(node.callee, tree.Name) and not node.callee.maybe
        return site.names if exists and _fit_fields(map(self.of, node.arguments), site) else None

    def _is_declared(self, value: Abstract, name: tree.Name, also: int) -> bool:
        declared = self.of(name)
        if name.maybe or declared.kinds or len(declared.sites) > 1:
            return False
        (site,) = declared.sites
        if isinstance(site, heap.Record) and value.made_by(heap.Object, also):
            return all(_has_shape(each, site) for each in value.sites)
        if not isinstance(site, heap.Model) or not site.is_single:
            return False
        lineages = (each.model.lineage for each in value.sites if isinstance(each, heap.Instance))
        return value.made_by(heap.Instance, also) and all(site in each for each in lineages)


def surely_is(value: Abstract, name: str, dimensions: int = 0, also: int = 0) -> bool:
    """Whether the value is of the built-in type, or of the kinds `also`."""
    if dimensions:
        arrays = [each for each in value.sites if isinstance(each, heap.Array)]
        inside = (surely_is(each.contents.value, name, dimensions - 1) for each in arrays)
        return value.made_by(heap.Array, also) and all(inside)
    if name == "nepoznato":
        return True
    if name == "funkcija":
        return value.made_by(heap.Function, also)
    sites_fit = all(type_name_of(each) == name for each in value.sites)
    return sites_fit and not value.kinds & ~(PLAIN_KINDS.get(name, 0) | also)


def _has_shape(site: Site, record: heap.Record) -> bool:
    held = site.fixed_fields() if isinstance(site, heap.Object) else None
    if held is None or held.keys() != set(record.names):
        return False
    return _fit_fields((held[name] for name in record.names), record)


def _fit_fields(values: Iterable[Abstract], record: heap.Record) -> bool:
    return all(
        isinstance(wanted := field.annotation, tree.NamedType)
        and not wanted.declared
        and surely_is(value, wanted.name, wanted.dimensions)
        for value, field in zip(values, record.node.fields, strict=True)
    )
