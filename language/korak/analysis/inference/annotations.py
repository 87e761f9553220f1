"""Annotations as types, and values against annotations."""

from korak.analysis import faults, types
from korak.analysis.index import classes
from korak.analysis.inference.context import Context, Meaning
from korak.analysis.inference.walk import Walk
from korak.analysis.types import UNKNOWN, Anchor, Expected, Type, Wanted
from korak.library import Builtin
from korak.syntax import tree


def check_names(walk: Walk, annotation: tree.Annotation | None) -> None:
    """An annotation's names are looked up when a value arrives, which may be later."""
    if annotation is None or walk.semantics.has_tags:
        return
    for name in filter(None, (choice.declared for choice in tree.named_types(annotation))):
        meaning = walk.inside(None, UNKNOWN, None).resolve(name)
        if meaning is None:
            walk.report(faults.Undefined(name, walk.frame.owner))
        elif isinstance(meaning, Builtin) or _is_no_type(meaning):
            walk.report(faults.NotAType(name))


def _is_no_type(meaning: Meaning) -> bool:
    value = meaning.variable.type
    return not value.kinds & types.FUNCTION or type(value.detail) is types.Signature


def annotated(context: Context, expected: Expected | None, levels: int = 1) -> Type:
    """The type of a value that has just passed this annotation."""
    if expected is None:
        return UNKNOWN
    joined = types.NO_VALUE if context.semantics.has_tags else types.NEVER
    for wanted, dimensions in expected.choices:
        choice = _wanted_type(context, wanted, levels)
        for _ in range(dimensions):
            choice = Type(types.ARRAY, types.Elements(types.as_content(choice)))
        joined = types.join(joined, choice)
    return joined


def _wanted_type(context: Context, wanted: Wanted, levels: int) -> Type:
    if isinstance(wanted, str):
        return context.semantics.named_type(wanted)
    if isinstance(wanted, int):
        return Type(types.FUNCTION)
    anchor = wanted and context.ask(classes.declared_type, wanted)
    if not anchor:
        return UNKNOWN
    kinship = context.ask(classes.kinship, anchor)
    if kinship.is_class:
        return Type(types.INSTANCE, types.Instance(anchor, exact=False))
    if not kinship.whole or not levels:
        return Type(types.OBJECT)
    fields = context.ask(classes.record_fields, anchor)
    shape = tuple((name, annotated(context, expected, levels - 1)) for name, expected in fields)
    # Any library value without properties passes a record without fields.
    return Type(types.OBJECT, types.Shape(shape, anchor, passed=True) if shape else None)


def admit(
    walk: Walk, node: tree.Expression, value: Type, demand: faults.Demand, or_nothing: bool = False
) -> Type:
    """Reports a value that cannot pass the annotation; gives what is known once it has."""
    context, expected = walk.context, demand.expected
    allowed = annotated(context, expected)
    if or_nothing:
        allowed = types.join(allowed, types.NO_VALUE)
    if walk.semantics.has_tags:
        fits = walk.semantics.fits_tag(value, context.class_view(value), expected.written)
    else:
        elements = node.elements if type(node) is tree.ArrayLiteral else ()
        is_excused = or_nothing and bool(value.kinds & types.NOTHING)
        fits = is_excused or _may_fit(context, value, expected, [*map(walk.noted, elements)])
    if not fits:
        walk.report(faults.Mismatch(node, value, allowed.kinds, demand))
        return allowed
    if value.kinds & types.TEXT and not allowed.kinds & walk.semantics.number_kinds:
        walk.world.use_as_text(value)
    return passed(value, allowed)


def passed(value: Type, allowed: Type) -> Type:
    """What is known of the value once it has passed an annotation that allows these."""
    value = value.only(allowed.kinds)
    is_bare = value.detail is None and value.kinds > types.NOTHING
    return value._replace(detail=allowed.detail) if is_bare else value


def _may_fit(context: Context, value: Type, expected: Expected, elements: list[Type]) -> bool:
    return not value.kinds or any(
        _may_be(context, value, wanted, dimensions)
        and all(_may_be(context, each, wanted, dimensions - 1) for each in elements if dimensions)
        for wanted, dimensions in expected.choices
    )


def _may_be(context: Context, value: Type, wanted: Wanted, dimensions: int) -> bool:
    kinds = types.ARRAY if dimensions else _wanted_type(context, wanted, 0).kinds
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
    anchor = context.ask(classes.declared_type, wanted) if isinstance(wanted, Anchor) else None
    if anchor and type(detail) is types.Instance:
        return _may_descend(context, detail, anchor)
    return not anchor or type(detail) is not types.Shape or _may_match(context, value, anchor)


def _may_descend(context: Context, instance: types.Instance, ancestor: Anchor) -> bool:
    own, other = context.ask(classes.kinship, instance.of), context.ask(classes.kinship, ancestor)
    if ancestor in own.sources or not own.whole or own.is_trait:
        return True
    if other.is_trait:
        return not instance.exact
    return not instance.exact and (instance.of in other.lineage or not other.whole)


def _may_match(context: Context, value: Type, record: Anchor) -> bool:
    if not context.ask(classes.kinship, record).whole:
        return True
    fields = dict(context.ask(classes.record_fields, record))
    assert type(value.detail) is types.Shape
    if any(key not in fields for key, _ in value.detail.fields):
        return False
    for name, expected in () if value.untracked else fields.items():
        held = context.world.member(value, name)
        if held is None:
            return False
        # Without its detail, as objects may hold each other in a circle.
        if expected and not _may_fit(context, held.value._replace(detail=None), expected, []):
            return False
    return True
