"""A value of the wrong type: in a condition, as an operand, or against an annotation."""

from __future__ import annotations

from korak.analysis import types
from korak.analysis.checks import context
from korak.analysis.inference.flow import Flow, Meaning, Place
from korak.analysis.rules import Advice
from korak.analysis.types import Expected, Type
from korak.reporting import headlines
from korak.reporting.diagnostics import Diagnostic, Edit, Fix, Severity
from korak.reporting.messages import Message, Phrase
from korak.syntax import messages as syntax
from korak.syntax import tree

Operand = tuple[tree.Expression, Type]

NEEDED = Message(
    "this is '{found}', but '{wanted}' is needed", "ovo je '{found}', a treba '{wanted}'"
)
OPERAND_TYPES = Message(
    "the left side is '{left}' and the right side is '{right}'",
    "lijeva strana je '{left}', a desna '{right}'",
)
GETS_VALUE = Message("'{name}' is declared here", "'{name}' je deklarisano ovdje")
DECLARED_AS = Message(
    "'{name}' is declared as '{expected}'", "'{name}' je deklarisano kao '{expected}'"
)
RESULT_NEEDS = Message(
    "the function promises '{expected}' here", "funkcija ovdje obećava '{expected}'"
)
WRONG_ELEMENT = Message(
    "not all its elements fit '{wanted}'", "nisu svi elementi u skladu s '{wanted}'"
)
WRONG_FIELDS = Message(
    "its keys are {keys}; they or their values do not fit '{wanted}'",
    "ključevi su {keys}; oni ili njihove vrijednosti ne odgovaraju tipu '{wanted}'",
)
ASSIGNS = Message(
    "'=' assigns a value; to compare, write '=='",
    "'=' dodjeljuje vrijednost; za poređenje piši '=='",
)
CONVERT_BOTH = Message("Turn both sides into numbers", "Pretvori obje strane u brojeve")
MAKE_NEW_TEXT = Message(
    "a text never changes; build a new one, and assign that to the variable",
    "tekst se ne može mijenjati; sastavi novi i dodijeli ga varijabli",
)
ASSIGNMENT_IN_CONDITION = Message(
    "This condition assigns instead of comparing", "Ovaj uslov dodjeljuje umjesto da poredi"
)


def _written(expected: Expected | None) -> str:
    return expected.written if expected else ""


def declared_as(name: str, expected: Expected | None) -> Phrase:
    return DECLARED_AS(name=name, expected=_written(expected))


def parameter_needs(parameter: str, function: str, expected: Expected | None) -> Phrase:
    return headlines.ARGUMENT(parameter=parameter, name=function, expected=_written(expected))


def result_needs(expected: Expected | None) -> Phrase:
    return RESULT_NEEDS(expected=_written(expected))


def origin(flow: Flow, node: tree.Expression) -> tuple[Place, Phrase] | None:
    """The declaration of the variable or function that a wrong value comes from."""
    node = tree.ungrouped(node)
    node = node.callee if isinstance(node, tree.Call) else node
    if isinstance(node, tree.Name) and isinstance(meaning := flow.resolve(node), Meaning):
        return meaning.place, GETS_VALUE(name=node.name)
    return None


def needed(flow: Flow, found: Type, wanted: int) -> Phrase:
    return NEEDED(found=flow.rules.type_name(found), wanted=flow.rules.type_name(Type(wanted)))


def mismatch(
    flow: Flow,
    node: tree.Expression,
    found: Type,
    expected: Expected,
    wanted: int,
    because: tuple[Place, Phrase],
) -> None:
    name = flow.rules.type_name(found)
    label = NEEDED(found=name, wanted=expected.written) if because[0] else because[1]
    if found.kinds == wanted == types.ARRAY:
        label = WRONG_ELEMENT(wanted=expected.written)
    elif found.kinds & wanted and type(found.detail) is types.Shape:
        keys = ", ".join(key for key, _ in found.detail.fields)
        label = WRONG_FIELDS(keys=f"{{{keys}}}", wanted=expected.written)
    advice = flow.rules.conversion(flow, node, found, wanted & ~types.NOTHING)
    message = headlines.MISMATCH(expected=expected.written, found=name)
    flow.report("type-mismatch", node, message, label, advice, because)


def _comparison_advice(flow: Flow, node: tree.Expression) -> Advice | None:
    if not isinstance(node, tree.Assign) or node.operator:
        return None
    between = flow.source(tree.TextRange(node.target.end, node.value.start))
    if between.count("=") != 1:
        return Advice(ASSIGNS())
    at = node.target.end + between.index("=")
    return Advice(ASSIGNS(), [Fix(syntax.REPLACE(text="=="), Edit(at, at + 1, "=="))])


def _assignment_before(flow: Flow, node: tree.Expression) -> tree.Expression:
    """In the condition `x = 1 && y`, the `1` is at fault only because of the `=`."""
    around = (each for each in context.enclosing(flow, node) if type(each) is not tree.Logical)
    match next(around, None), next(around, None):
        case tree.Assign() as assignment, tree.Arm() | tree.ConditionalLoop():
            if assignment.value.start == node.start:
                return assignment
    return tree.ungrouped(node)


def condition(flow: Flow, node: tree.Expression, found: Type) -> None:
    wanted = flow.rules.condition_kinds
    comparison = _comparison_advice(flow, _assignment_before(flow, node))
    advice = comparison or flow.rules.conversion(flow, node, found, wanted)
    label = needed(flow, found, wanted)
    flow.report("condition-type", node, headlines.CONDITION(), label, advice, origin(flow, node))


def assignment_as_condition(flow: Flow, node: tree.Expression) -> None:
    """It may well run, so it is only a warning; a second pair of brackets says that it is meant."""
    advice = _comparison_advice(flow, node)
    if advice and not context.has_finding(flow, "condition-type", node.start, node.end):
        message = ASSIGNMENT_IN_CONDITION()
        found = Diagnostic(
            "condition-type", node.start, node.end, message, severity=Severity.WARNING
        )
        found.help, found.fixes = advice
        flow.add(found)


def operand(
    flow: Flow, node: tree.Node, operator: str, value: tree.Expression, found: Type
) -> None:
    message = headlines.OPERAND(operator=operator, found=flow.rules.type_name(found))
    label = needed(flow, found, flow.rules.bound_kinds)
    flow.report("operand-type", node, message, label, because=origin(flow, value))


def _as_numbers(flow: Flow, node: tree.Node, culprits: list[Operand]) -> Advice:
    each_side = [flow.rules.conversion(flow, *side, types.NUMBER) for side in culprits]
    help = each_side[0].help
    is_target = isinstance(node, tree.Assign) and culprits[0][0] is node.target
    if is_target or not all(advice.fixes for advice in each_side):
        return Advice(help)
    if len(each_side) == 1:
        return each_side[0]
    edits = [edit for advice in each_side for edit in advice.fixes[0].edits]
    return Advice(help, [Fix(CONVERT_BOTH(), *edits)])


def operands(flow: Flow, node: tree.Node, operator: str, left: Operand, right: Operand) -> None:
    names = {"left": flow.rules.type_name(left[1]), "right": flow.rules.type_name(right[1])}
    culprits = [side for side in (left, right) if not side[1].kinds & types.NUMBER] or [right]
    value = culprits[0][0]
    advice = flow.rules.operation_advice(flow, node, left[1], right[1])
    advice = advice or _as_numbers(flow, node, culprits)
    message = headlines.OPERANDS(operator=operator, **names)
    flow.report("operand-type", node, message, OPERAND_TYPES(**names), advice, origin(flow, value))


def not_indexable(flow: Flow, node: tree.Index, owner: Type, index: Type) -> None:
    name = flow.rules.type_name
    message = headlines.NOT_INDEXABLE(owner=name(owner), index=name(index))
    if flow.rules.element(owner, Type(types.NUMBER)) is None:
        flow.report("operand-type", node, message, because=origin(flow, node.owner))
        return
    advice = flow.rules.conversion(flow, node.index, index, types.NUMBER)
    label = needed(flow, index, types.NUMBER)
    flow.report("operand-type", node.index, message, label, advice, origin(flow, node.index))


def unchangeable(flow: Flow, node: tree.Node, owner: Type) -> None:
    message = headlines.UNCHANGEABLE(owner=flow.rules.type_name(owner))
    advice = Advice(MAKE_NEW_TEXT()) if owner.kinds == types.TEXT else None
    flow.report("operand-type", node, message, advice=advice)
