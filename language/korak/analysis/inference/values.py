"""Annotations as types, and values against annotations."""

from __future__ import annotations

from korak.analysis import types
from korak.analysis.checks import type_faults
from korak.analysis.facts import Facts
from korak.analysis.index import classes
from korak.analysis.inference.flow import Flow, Place
from korak.analysis.types import UNKNOWN, Anchor, Expected, Type
from korak.library import Builtin
from korak.reporting.messages import Phrase
from korak.syntax import tree

Wanted = str | int | Anchor | None


class Values(Flow):
    # The types of the elements of the array literal that was inferred last.
    last_array: tuple[tree.Node | None, list[Type]] = (None, [])

    def annotated(self, expected: Expected | None, levels: int = 1) -> Type:
        """The type of a value that has just passed this annotation."""
        if expected is None:
            return UNKNOWN
        joined = types.NEVER
        for wanted, dimensions in expected.choices:
            choice = self._wanted_type(wanted, levels)
            for _ in range(dimensions):
                choice = Type(types.ARRAY, types.Elements(types.as_content(choice)))
            joined = types.join(joined, choice)
        return joined

    def _wanted_type(self, wanted: Wanted, levels: int) -> Type:
        if isinstance(wanted, str):
            return self.rules.named_type(wanted)
        if isinstance(wanted, int):
            return Type(types.FUNCTION)
        anchor = wanted and self.ask(classes.declared_type, wanted)
        if not anchor:
            return UNKNOWN
        kinship = self.ask(classes.kinship, anchor)
        if kinship.is_class:
            return Type(types.INSTANCE, types.Instance(anchor, exact=False))
        if not kinship.whole or not levels:
            return Type(types.OBJECT)
        fields = self.ask(classes.record_fields, anchor)
        shape = tuple((name, self.annotated(expected, levels - 1)) for name, expected in fields)
        # Any library value without properties passes a record without fields.
        return Type(types.OBJECT, types.Shape(shape, anchor, passed=True) if shape else None)

    def admit(
        self,
        node: tree.Expression,
        value: Type,
        expected: Expected | None,
        because: tuple[Place, Phrase],
        or_nothing: bool = False,
    ) -> Type:
        """Reports a value that cannot pass the annotation; gives what is known once it has."""
        if expected is None:
            return value
        allowed = self.annotated(expected)
        if or_nothing:
            allowed = types.join(allowed, types.NO_VALUE)
        fits = self.rules.fits(self, value, expected)
        if fits is None:
            parts = self.last_array[1] if self.last_array[0] is node else []
            is_excused = or_nothing and bool(value.kinds & types.NOTHING)
            fits = is_excused or self._may_fit(value, expected, parts)
        if not fits:
            type_faults.mismatch(self, node, value, expected, allowed.kinds, because)
        if not self.is_thorough:
            return value if fits else UNKNOWN
        if not fits:
            return allowed
        passed = value.only(allowed.kinds)
        return passed if passed.detail else allowed.only(passed.kinds or allowed.kinds)

    def _may_fit(self, value: Type, expected: Expected, elements: list[Type]) -> bool:
        return not value.kinds or any(
            self._may_be(value, wanted, dimensions)
            and all(self._may_be(each, wanted, dimensions - 1) for each in elements if dimensions)
            for wanted, dimensions in expected.choices
        )

    def _may_be(self, value: Type, wanted: Wanted, dimensions: int) -> bool:
        kinds = types.ARRAY if dimensions else self._wanted_type(wanted, 0).kinds
        if not value.kinds & kinds:
            return not value.kinds
        detail = value.detail
        if dimensions or value.kinds & kinds == types.NOTHING or kinds == types.ANY_KIND:
            return True
        if isinstance(wanted, int):
            if isinstance(detail, Builtin):
                return detail.takes(wanted)
            known = detail.parameters if type(detail) is types.Signature else None
            return known is None or len(known) == wanted
        anchor = self.ask(classes.declared_type, wanted) if isinstance(wanted, Anchor) else None
        if anchor and type(detail) is types.Instance:
            return self._may_descend(detail, anchor)
        return (
            self._may_have_shape(detail, anchor) if anchor and type(detail) is types.Shape else True
        )

    def _may_descend(self, instance: types.Instance, ancestor: Anchor) -> bool:
        own, other = self.ask(classes.kinship, instance.of), self.ask(classes.kinship, ancestor)
        if ancestor in own.lineage or not own.whole:
            return True
        return not instance.exact and (instance.of in other.lineage or not other.whole)

    def _may_have_shape(self, shape: types.Shape, record: Anchor) -> bool:
        if not self.ask(classes.kinship, record).whole:
            return True
        fields = dict(self.ask(classes.record_fields, record))
        if any(key not in fields for key, _ in shape.fields):
            return False
        for name, expected in fields.items():
            held = shape.field(name)
            fits = held is not None and (not expected or self._may_fit(held, expected, []))
            if not fits and not self.ask(Facts.is_stored, name):
                return False
        return True
