"""Faults of annotations, results and parents."""

from __future__ import annotations

from korak.analysis import types
from korak.analysis.checks import names
from korak.analysis.checks.type_faults import origin
from korak.analysis.index import classes
from korak.analysis.inference.flow import Flow, Meaning
from korak.analysis.inference.values import Values
from korak.analysis.rules import Advice
from korak.analysis.types import Type
from korak.library import Builtin
from korak.reporting import headlines
from korak.reporting.messages import Message
from korak.syntax import tree

MISSING_RETURN = Message(
    "This function can reach its end without returning '{expected}'",
    "Ova funkcija može doći do kraja a da ne vrati '{expected}'",
)
ENDS_HERE = Message("it can get here", "može doći dovde")
PARENT_FIRST = Message(
    "make that call its first statement, with the arguments that the parent needs",
    "neka taj poziv bude prva naredba, s argumentima koje roditelj traži",
)
RETURN_ALWAYS = Message(
    "return a value on every path through it", "vrati vrijednost na svakom putu kroz nju"
)


def annotation_names(flow: Flow, annotation: tree.Annotation) -> None:
    for choice in tree.named_types(annotation):
        name = choice.declared
        if name is None:
            continue
        meaning = flow.resolve(name)
        if meaning is None:
            if advice := names.respelling(name, flow.rules.type_habit(name.name)):
                flow.report(
                    "undefined-name", name, headlines.UNDEFINED(name=name.name), None, advice
                )
            else:
                names.undefined(flow, name)
        elif isinstance(meaning, Builtin) or _is_no_type(meaning):
            flow.report("type-mismatch", name, headlines.NOT_A_TYPE(name=name.name))


def _is_no_type(meaning: Meaning) -> bool:
    value = meaning.variable.type
    return not value.kinds & types.FUNCTION or type(value.detail) is types.Signature


def missing_return(flow: Values, node: tree.Function) -> None:
    expected = flow.expectation(node.result)
    if node.result and expected and not flow.annotated(expected).kinds & types.NOTHING:
        because = tree.TextRange(node.end - 1, node.end), ENDS_HERE()
        message = MISSING_RETURN(expected=expected.written)
        flow.report("missing-return", node.result, message, None, Advice(RETURN_ALWAYS()), because)


def parent(flow: Flow, node: tree.Class | tree.Record, name: tree.Name, value: Type) -> None:
    is_class, detail = isinstance(node, tree.Class), value.detail
    if type(detail) is types.Declared:
        fits = flow.ask(classes.kinship, detail.anchor).is_class == is_class
    else:
        fits = bool(value.kinds & types.FUNCTION) and detail is None
    if value.kinds and not fits:
        message = flow.rules.bad_parent_class if is_class else flow.rules.bad_parent_record
        flow.report("invalid-model", name, message(name=name.name), because=origin(flow, name))


def parent_call(flow: Flow, constructor: tree.Function, class_name: str) -> None:
    is_damaged = any(each.start < constructor.end for each in flow.unit.item.errors)
    if not is_damaged and not tree.starts_with_parent_call(constructor):
        at: tree.Node = tree.TextRange(constructor.start, constructor.body.start)
        advice = Advice(PARENT_FIRST())
        match constructor.body.statements:
            case [tree.Evaluate(expression=tree.Call(callee=tree.Name() as callee)), *_]:
                if meant := flow.rules.parent_call_habit(callee.name):
                    at, advice = callee, names.respelling(callee, meant) or advice
        flow.report("invalid-model", at, flow.rules.no_parent_call(name=class_name), None, advice)
