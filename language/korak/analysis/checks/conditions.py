"""Conditions that always come out the same."""

from korak.analysis import faults, types
from korak.analysis.checks import rewrites
from korak.analysis.checks.scene import Scene
from korak.analysis.findings import Advice, Finding
from korak.analysis.inference import likeness
from korak.reporting.diagnostics import Fix
from korak.reporting.messages import Message, Phrase
from korak.syntax import messages as syntax
from korak.syntax import tree

ALWAYS = Message("This condition is always true", "Ovaj uslov je uvijek ispunjen")
NEVER = Message("This condition is never true", "Ovaj uslov nikad nije ispunjen")
NEVER_EQUAL = Message(
    "These two values are never equal", "Ove dvije vrijednosti nikad nisu jednake"
)
OF_TWO_TYPES = Message(
    "one is '{left}' and the other is '{right}'", "jedna je tipa '{left}', a druga tipa '{right}'"
)
WITH_ITSELF = Message(
    "This compares a value with itself", "Ovdje se vrijednost poredi sama sa sobom"
)
OTHER_SIDE = Message(
    "one of the two sides should be something else", "na jednoj od strana treba stajati nešto drugo"
)
NOT_NEGATIVE = Message("a length is never less than 0", "dužina nikad nije manja od 0")
ASK_IF_EMPTY = Message(
    "to ask whether there is anything in it, compare with '{sign} 0'",
    "za provjeru ima li išta u njemu poredi sa '{sign} 0'",
)
NONE_PASSES_ALL = Message(
    "no value of `{name}` passes these tests at the same time",
    "ni za jednu vrijednost izraza `{name}` ovi uslovi nisu ispunjeni istovremeno",
)
EACH_PASSES_ONE = Message(
    "whatever `{name}` is, it passes one of these tests",
    "za svaku vrijednost izraza `{name}` ispunjen je bar jedan od ovih uslova",
)
ONE_IS_ENOUGH = Message(
    "if one of them is enough, join them with '{sign}'",
    "ako je dovoljan jedan od njih, spoji ih sa '{sign}'",
)
ALL_MUST_HOLD = Message(
    "if all of them must hold, join them with '{sign}'",
    "ako moraju važiti svi, spoji ih sa '{sign}'",
)
NEVER_TAKEN = Message("This branch is never taken", "Ova grana se nikad ne izvršava")
TAKEN_FIRST = Message(
    "this condition is tried first, and is true then too",
    "ovaj uslov se provjerava prije, a tada je i on ispunjen",
)
NARROWEST_FIRST = Message(
    "only the first branch that fits is taken; change the condition or the order",
    "izvršava se samo prva grana koja odgovara; promijeni uslov ili redoslijed",
)
_OTHER_CONNECTIVE = {"&&": "||", "||": "&&", "and": "or", "or": "and"}


def _fixed(at: tree.Node, message: Phrase, label: Phrase | None, advice: Advice | None) -> Finding:
    return Finding("constant-condition", at, message, label, advice)


def is_hedged(scene: Scene, node: tree.Node) -> bool:
    """`x == 1 || x == "1"` is ready for either type."""
    joints = (each for each in scene.enclosing(node) if type(each) is tree.Logical)
    tests = (each for joint in joints for each in likeness.connected(joint))
    found = [each for test in tests if (each := likeness.comparison(scene.semantics, test))]
    sides = [side for side in node.children() if likeness.holds_any(side, (tree.Name, tree.This))]
    bounds = {
        type(likeness.written_value(bound)) is str
        for each in found
        for subject, _, bound in likeness.either_way(each)
        if any(likeness.is_same(subject, side) for side in sides)
    }
    return len(bounds) > 1


def never_equal(scene: Scene, fault: faults.NeverEqual) -> Finding | None:
    node, left, right = fault
    if is_hedged(scene, node):
        return None
    label = OF_TWO_TYPES(left=scene.type_name(left), right=scene.type_name(right))
    advice = None
    for side, value, other in ((node.left, left, right), (node.right, right, left)):
        wanted = types.NUMBER if other.kinds & scene.semantics.number_kinds else other.kinds
        if value.kinds == types.TEXT and (wanted == types.NUMBER or type(side) is tree.Literal):
            advice = scene.advisor.conversion(scene, side, value, wanted).unsure()
    return _fixed(node, NEVER_EQUAL(), label, advice)


def same_sides(scene: Scene, fault: faults.SameSides) -> Finding:
    return _fixed(fault.at, WITH_ITSELF(), None, Advice(OTHER_SIDE()))


def negative_length(scene: Scene, fault: faults.NegativeLength) -> Finding:
    node, holds = fault
    fixes = scene.replacing_operator(node, node.operator[0]) if holds else []
    advice = Advice(ASK_IF_EMPTY(sign=">"), fixes)
    return _fixed(node, ALWAYS() if holds else NEVER(), NOT_NEGATIVE(), advice)


def contradiction(scene: Scene, fault: faults.Contradiction) -> Finding:
    node, subject, holds, is_other_sign_meant = fault
    label = (EACH_PASSES_ONE if holds else NONE_PASSES_ALL)(name=rewrites.quoted(scene, subject))
    advice = _other_connective(scene, node, holds) if is_other_sign_meant else None
    return _fixed(node, ALWAYS() if holds else NEVER(), label, advice)


def _other_connective(scene: Scene, node: tree.Logical, holds: bool) -> Advice | None:
    sign, joints, part = _OTHER_CONNECTIVE[node.operator], [node], node.left
    while type(part) is tree.Logical and part.operator == node.operator:
        joints.append(part)
        part = part.left
    if any(
        scene.between(each.left.end, each.right.start).strip() != node.operator for each in joints
    ):
        return None
    help = (ALL_MUST_HOLD if holds else ONE_IS_ENOUGH)(sign=sign)
    # Without brackets, another sign around it would bind differently afterwards.
    is_whole = len(joints) + 1 == len(list(likeness.connected(node, [node.operator])))
    if not is_whole or type(scene.parent_of(node)) is tree.Logical:
        return Advice(help)
    edits = (scene.replacing_operator(each, sign)[0].edits[0] for each in reversed(joints))
    return Advice(help, [Fix(syntax.REPLACE(text=sign), *edits)])


def covered_arm(scene: Scene, fault: faults.CoveredArm) -> Finding:
    finding = _fixed(fault.at, NEVER_TAKEN(), None, Advice(NARROWEST_FIRST()))
    return finding._replace(because=(fault.earlier, TAKEN_FIRST()))
