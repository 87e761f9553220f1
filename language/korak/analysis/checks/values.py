"""A value of the wrong type: in a condition, as an operand, or against an annotation."""

from korak.analysis import faults, types
from korak.analysis.checks import rewrites
from korak.analysis.checks.scene import Scene, replacement
from korak.analysis.findings import Advice, Finding
from korak.analysis.types import Type
from korak.reporting import headlines
from korak.reporting.diagnostics import Fix, Severity
from korak.reporting.messages import Message, Phrase
from korak.syntax import tree

NEEDED = Message(
    "this is '{found}', but '{wanted}' is needed", "ovo je tipa '{found}', a treba tip '{wanted}'"
)
IS_OF_TYPE = Message("`{name}` is '{found}'", "`{name}` je tipa '{found}'")
DECLARED_AS = Message(
    "'{name}' is declared as '{expected}'", "za '{name}' je naveden tip '{expected}'"
)
RESULT_NEEDS = Message(
    "the function promises '{expected}' here", "funkcija ovdje obećava tip '{expected}'"
)
WRONG_ELEMENT = Message(
    "not all its elements fit '{wanted}'", "neki elementi ne odgovaraju tipu '{wanted}'"
)
WRONG_FIELDS = Message(
    "its keys are {keys}; they or their values do not fit '{wanted}'",
    "ključevi su {keys}; oni ili njihove vrijednosti ne odgovaraju tipu '{wanted}'",
)
ASSIGNS = Message(
    "'=' assigns a value; to compare, write '=='",
    "'=' dodjeljuje vrijednost; za poređenje piši '=='",
)
DIFFERS = Message("'is not equal to' is written '{text}'", "'nije jednako' se piše '{text}'")
UNPRINTABLE = Message(
    "A value of type '{found}' cannot be printed", "Vrijednost tipa '{found}' se ne može ispisati"
)
CONVERT_BOTH = Message("Turn both sides into numbers", "Pretvori obje strane u brojeve")
MAKE_NEW_TEXT = Message(
    "a text never changes; build a new one, and assign that to the variable",
    "tekst se ne može mijenjati; sastavi novi i dodijeli ga varijabli",
)
ASSIGNMENT_IN_CONDITION = Message(
    "This condition assigns instead of comparing", "Ovaj uslov dodjeljuje umjesto da poredi"
)


def needed(scene: Scene, found: Type, wanted: int) -> Phrase:
    return NEEDED(found=scene.type_name(found), wanted=scene.type_name(Type(wanted)))


def mismatch(scene: Scene, fault: faults.Mismatch) -> Finding:
    node, found, wanted, demand = fault
    name, written = scene.type_name(found), demand.expected.written
    reason = DECLARED_AS(name=demand.name, expected=written)
    if demand.function is not None:
        reason = headlines.ARGUMENT(parameter=demand.name, name=demand.function, expected=written)
    elif not demand.name:
        reason = RESULT_NEEDS(expected=written)
    label = None if demand.place else reason
    if found.kinds == wanted == types.ARRAY:
        label = WRONG_ELEMENT(wanted=written)
    elif found.kinds & wanted and type(found.detail) is types.Shape:
        keys = ", ".join(key for key, _ in found.detail.fields)
        label = WRONG_FIELDS(keys=f"{{{keys}}}", wanted=written)
    advice = scene.advisor.conversion(scene, node, found, wanted & ~types.NOTHING)
    message = headlines.MISMATCH(expected=written, found=name)
    return Finding("type-mismatch", node, message, label, advice, (demand.place, reason))


def _comparison_advice(scene: Scene, node: tree.Expression) -> Advice | None:
    if not isinstance(node, tree.Assign) or node.operator:
        return None
    between, turned = scene.between(node.target.end, node.value.start), node.value.start
    if scene.between(turned - 1, turned + 1) == "=!":
        return rewrites.replacing(scene, tree.TextRange(turned - 1, turned + 1), DIFFERS, "!=")
    if between.count("=") != 1:
        return Advice(ASSIGNS())
    at = node.target.end + between.index("=")
    return Advice(ASSIGNS(), [replacement(tree.TextRange(at, at + 1), "==")])


def _assignment_before(scene: Scene, node: tree.Expression) -> tree.Expression:
    """In the condition `x = 1 && y`, the `1` is at fault only because of the `=`."""
    around = (each for each in scene.enclosing(node) if type(each) is not tree.Logical)
    match next(around, None), next(around, None):
        case tree.Assign() as assignment, tree.Arm() | tree.ConditionalLoop():
            if assignment.value.start == node.start:
                return assignment
    return tree.ungrouped(node)


def condition(scene: Scene, fault: faults.BadCondition) -> Finding:
    (node, found), wanted = fault, scene.semantics.condition_kinds
    comparison = _comparison_advice(scene, _assignment_before(scene, node))
    advice = comparison or scene.advisor.conversion(scene, node, found, wanted)
    label = needed(scene, found, wanted)
    return Finding("condition-type", node, headlines.CONDITION(), label, advice, scene.origin(node))


def assignment_as_condition(scene: Scene, fault: faults.AssignmentAsCondition) -> Finding | None:
    """It may well run, so it is only a warning; a second pair of brackets says that it is meant."""
    if scene.has_finding("condition-type", fault.at):
        return None
    message, advice = ASSIGNMENT_IN_CONDITION(), _comparison_advice(scene, fault.at)
    return Finding("condition-type", fault.at, message, None, advice, severity=Severity.WARNING)


def loose_condition(scene: Scene, fault: faults.LooseCondition) -> Finding | None:
    if scene.has_finding("condition-type", fault.at):
        return None
    label = needed(scene, fault.found, scene.semantics.loop_condition_kinds)
    finding = Finding("condition-type", fault.at, headlines.CONDITION(), label)
    return finding._replace(severity=Severity.WARNING)


def unprintable(scene: Scene, fault: faults.Unprintable) -> Finding:
    message = UNPRINTABLE(found=scene.type_name(fault.found))
    return Finding("operand-type", fault.at, message, because=scene.origin(fault.at))


def operand(scene: Scene, fault: faults.BadOperand) -> Finding:
    message = headlines.OPERAND(operator=fault.operator, found=scene.type_name(fault.found))
    label = needed(scene, fault.found, scene.semantics.bound_kinds)
    return Finding("operand-type", fault.at, message, label, None, scene.origin(fault.operand))


def operands(scene: Scene, fault: faults.BadOperands) -> Finding:
    node, operator, left, right = fault
    names = {"left": scene.type_name(left[1]), "right": scene.type_name(right[1])}
    advice = scene.advisor.operation_advice(scene, fault) or _as_numbers(
        scene, node, fault.culprits
    )
    side, value = fault.culprits[0]
    message, because = headlines.OPERANDS(operator=operator, **names), scene.origin(side)
    label = IS_OF_TYPE(name=rewrites.quoted(scene, side), found=scene.type_name(value))
    return Finding("operand-type", node, message, label, advice, because)


def _as_numbers(
    scene: Scene, node: tree.Node, culprits: list[tuple[tree.Expression, Type]]
) -> Advice:
    each_side = [scene.advisor.conversion(scene, *side, types.NUMBER) for side in culprits]
    help = each_side[0].help
    is_target = isinstance(node, tree.Assign) and culprits[0][0] is node.target
    if is_target or not all(advice.fixes for advice in each_side):
        return Advice(help)
    if len(each_side) == 1:
        return each_side[0]
    edits = [edit for advice in each_side for edit in advice.fixes[0].edits]
    return Advice(help, [Fix(CONVERT_BOTH(), *edits)])


def not_indexable(scene: Scene, fault: faults.NotIndexable) -> Finding:
    node, owner, key = fault
    message = headlines.NOT_INDEXABLE(owner=scene.type_name(owner), index=scene.type_name(key))
    if scene.semantics.element(owner, Type(types.NUMBER)) is None:
        return Finding("operand-type", node, message, because=scene.origin(node.owner))
    advice = scene.advisor.conversion(scene, node.index, key, types.NUMBER)
    label = needed(scene, key, types.NUMBER)
    return Finding("operand-type", node.index, message, label, advice, scene.origin(node.index))


def unchangeable(scene: Scene, fault: faults.Unchangeable) -> Finding:
    message = headlines.UNCHANGEABLE(owner=scene.type_name(fault.owner))
    advice = Advice(MAKE_NEW_TEXT()) if fault.owner.kinds == types.TEXT else None
    return Finding("operand-type", fault.at, message, advice=advice)
