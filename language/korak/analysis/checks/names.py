"""Names that do not exist, exist twice, are never used, or must not be assigned."""

from korak.analysis import faults
from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.binding.symbols import Symbol
from korak.analysis.checks import effects
from korak.analysis.checks.before_start import FIRST_HERE, RENAME
from korak.analysis.checks.scene import Advisor, Scene, replacement, respelling
from korak.analysis.findings import Advice, Finding
from korak.analysis.index.file import FileIndex, Variable
from korak.analysis.index.outline import name_set_by
from korak.analysis.inference.context import Meaning
from korak.analysis.inference.standpoint import Standpoint
from korak.analysis.types import FUNCTION, UNKNOWN, Anchor, Type
from korak.library import Builtin
from korak.reporting import headlines
from korak.reporting.diagnostics import MAX_DIAGNOSTICS, Fix, Severity
from korak.reporting.messages import Message
from korak.reporting.spelling import nearest
from korak.syntax import messages as syntax
from korak.syntax import tree

DECLARED_LATER = Message("it is only declared here", "ime se deklariše tek ovdje")
DECLARE_FIRST = Message(
    "a name exists from its declaration on, so declare it before this line",
    "ime postoji tek od svoje deklaracije, pa ga deklariši prije ovog reda",
)
OUT_OF_SCOPE = Message(
    "this one exists only inside its own block", "ovo ime postoji samo unutar svog bloka"
)
DECLARE_IT = Message(
    "declare it first: `{keyword} {name}`", "prvo ga deklariši: `{keyword} {name}`"
)
DECLARE_OR_QUOTE = Message(
    'if it is text, put it in quotes: `"{name}"`; else declare it first with `{keyword} {name}`',
    'ako je tekst, stavi ga pod navodnike: `"{name}"`; inače ga deklariši sa `{keyword} {name}`',
)
DECLARE_FUNCTION = Message(
    "check the spelling, or declare a function of this name",
    "provjeri kako je ime napisano ili deklariši funkciju s tim imenom",
)
DECLARE_OUTSIDE = Message(
    "to use it here too, declare it before that block",
    "ako ti treba i ovdje, deklariši ga prije tog bloka",
)
CONSTANT_HERE = Message(
    "it is declared as a constant here", "ovo ime je ovdje deklarisano kao konstanta"
)
MAKE_VARIABLE = Message(
    "if it has to change, declare it with '{keyword}'",
    "ako se treba mijenjati, deklariši ga sa '{keyword}'",
)
COPY_IT = Message(
    "'{name}' always keeps its value; declare a variable of another name for the new one",
    "'{name}' uvijek zadržava svoju vrijednost; za novu deklariši varijablu s drugim imenom",
)
COUNTER_ASSIGNED = Message(
    "Assigning to the loop's counter lasts for this pass only",
    "Dodjela brojaču petlje važi samo za ovaj prolaz",
)
COUNTER_HERE = Message(
    "the loop sets it anew for each pass", "petlja ga za svaki prolaz postavlja iznova"
)
USE_ANOTHER = Message(
    "use another variable, or a loop with a condition to steer the counter yourself",
    "koristi drugu varijablu ili petlju s uslovom, u kojoj brojačem upravljaš ti",
)
UNUSED = Message("'{name}' is never used", "'{name}' se nigdje ne koristi")
DROP_NAME = Message(
    "remove it, or start its name with '_' to keep it",
    "ukloni ga ili mu ime započni sa '_' ako treba ostati",
)
# Guessing costs time, and a file with this many unknown names has another problem.
MOST_GUESSES = 20


def undefined(scene: Scene, fault: faults.Undefined) -> Finding | None:
    node, bound = fault.at, scene.unit.bound
    if not node.name or scene.has_finding("invalid-model", node):
        return None
    finding = Finding("undefined-name", node, headlines.UNDEFINED(name=node.name))
    if scene.ask(FileIndex.is_for_the_web):
        # The page, or another script on it, may have the name.
        finding = finding._replace(severity=Severity.WARNING)
    later = bound.too_early.get(node)
    if later or scene.ask(FileIndex.is_declared, node.name):
        place = later.identifier if later else Anchor(scene.context.path, node.name)
        return finding._replace(advice=Advice(DECLARE_FIRST()), because=(place, DECLARED_LATER()))
    if _is_reported_above(scene, node):
        return None
    if len(scene.findings) > MAX_DIAGNOSTICS:
        return finding
    earlier = [each for each in bound.symbols if each.identifier.start < node.start]
    if hidden := next((each for each in reversed(earlier) if each.name == node.name), None):
        because = hidden.identifier, OUT_OF_SCOPE()
        return finding._replace(advice=Advice(DECLARE_OUTSIDE()), because=because)
    if advice := scene.advisor.name_advice(scene, fault):
        return finding._replace(advice=advice)
    advice = _guess(scene, node, earlier) or _declaring(scene, fault)
    return finding._replace(advice=advice, unknown_name=node.name)


def _is_reported_above(scene: Scene, node: tree.Name) -> bool:
    """After `x = 5;` without a declaration, the uses that it was meant for are no new mistakes."""
    return scene.ask_here(Standpoint.is_set_above, node.name) or any(
        statement.end <= node.start
        and name_set_by(statement) == node.name
        and scene.has_finding("undefined-name", statement)
        for block in scene.enclosing(node)
        if isinstance(block, tree.Block)
        for statement in block.statements
    )


def _declaring(scene: Scene, fault: faults.Undefined) -> Advice | None:
    node, keyword = fault.at, scene.advisor.variable_keyword
    help = DECLARE_IT(keyword=keyword, name=node.name)
    match scene.enclosing(node):
        case [tree.Assign(operator=None) as assignment, tree.Evaluate(), *outer]:
            is_braced = all(isinstance(each, tree.Block) and each.braced for each in outer[:1])
            if fault.is_assigned and is_braced:
                edit = scene.advisor.declaring(node, assignment)
                return Advice(help, [Fix(syntax.ADD(text=keyword), edit)])
        case [tree.Call(callee=callee), *_] if callee is node:
            return Advice(DECLARE_FUNCTION())
        case [tree.NamedType() | tree.Class() | tree.Record(), *_]:
            return None
        case [tree.Call() | tree.Binding() | tree.Binary(operator="==" | "!="), *_]:
            return Advice(DECLARE_OR_QUOTE(keyword=keyword, name=node.name))
    return Advice(help)


def _guess(scene: Scene, node: tree.Name, earlier: list[Symbol]) -> Advice | None:
    if len(scene.findings) > MOST_GUESSES:
        return None
    around = scene.enclosing(node)
    declaring = {each.identifier.name for each in around if isinstance(each, tree.Binding)}
    visible = [
        each.name
        for each in reversed(earlier)
        if node.start < each.scope_end and each.name not in declaring
        if _may_stand(node, around, each.kind, scene.context.initial.get(each, UNKNOWN))
    ]
    outer = scene.ask(FileIndex.nearest_name, node.name)
    if outer and outer not in declaring and _fits(scene, node, around, outer):
        visible.append(outer)
    return respelling(node, nearest(node.name, visible))


def _fits(scene: Scene, node: tree.Name, around: list[tree.Node], top_level_name: str) -> bool:
    in_function = scene.unit.role or any(isinstance(each, tree.Function) for each in around)
    question = Standpoint.variable_ever if in_function else Standpoint.variable_now
    found = scene.ask_here(question, top_level_name)
    if isinstance(found, Builtin):
        return _may_stand(node, around, SymbolKind.FUNCTION, UNKNOWN)
    return isinstance(found, Variable) and _may_stand(node, around, found.kind, found.type)


def _may_stand(node: tree.Name, around: list[tree.Node], kind: SymbolKind, value: Type) -> bool:
    """Whether a name of this kind and value makes sense in the node's place."""
    is_type = kind in (SymbolKind.CLASS, SymbolKind.RECORD)
    match around:
        case [tree.Class(traits=traits), *_] if node in traits:
            return kind is SymbolKind.TRAIT
        case [tree.NamedType(), *_] if kind is SymbolKind.TRAIT:
            return True
        case [tree.NamedType() | tree.Class() | tree.Record(), *_]:
            return is_type
        case [tree.Call(callee=callee), *_] if callee is node:
            return is_type or kind is SymbolKind.FUNCTION or value.kinds == FUNCTION
        case [tree.Assign(target=target) | tree.Step(target=target), *_] if target is node:
            return not is_type and kind not in (SymbolKind.FUNCTION, SymbolKind.CONSTANT)
    return True


def no_this(scene: Scene, fault: faults.NoThis) -> Finding:
    return Finding("undefined-name", fault.at, scene.advisor.no_this())


def duplicate(scene: Scene, fault: faults.Duplicate) -> Finding:
    message, because = headlines.DUPLICATE(name=fault.at.name), (fault.first, FIRST_HERE())
    return Finding("duplicate-name", fault.at, message, None, Advice(RENAME()), because)


def unfreezing(advisor: Advisor, keyword_start: int) -> Fix:
    keyword = tree.TextRange(keyword_start, keyword_start + len(advisor.constant_keyword))
    return replacement(keyword, advisor.variable_keyword)


def unassignable(scene: Scene, fault: faults.Unassignable) -> Finding:
    node, meaning = fault.at, scene.context.meanings[fault.at]
    finding = Finding("assign-to-constant", node, headlines.CONSTANT())
    if not isinstance(meaning, Meaning):
        return finding._replace(label=headlines.BUILTIN_ASSIGNED(name=node.name))
    if meaning.variable.kind is not SymbolKind.CONSTANT:
        return finding._replace(advice=Advice(COPY_IT(name=node.name)))
    fixes = [unfreezing(scene.advisor, meaning.symbol.statement_start)] if meaning.symbol else []
    return finding._replace(
        advice=Advice(MAKE_VARIABLE(keyword=scene.advisor.variable_keyword), fixes),
        because=(meaning.place, CONSTANT_HERE()),
        unfreezes=meaning.variable.anchor,
    )


def counter_assigned(scene: Scene, fault: faults.CounterAssigned) -> Finding:
    at, advice = fault.at, Advice(USE_ANOTHER())
    because = at.symbol.identifier if at.symbol else None, COUNTER_HERE()
    return Finding("counter-assigned", at, COUNTER_ASSIGNED(), None, advice, because)


def unused(scene: Scene, fault: faults.Unused) -> Finding:
    finding = Finding(
        "unused-name", fault.at, UNUSED(name=fault.at.name), None, Advice(DROP_NAME())
    )
    return effects.hiding(scene, fault.at) or finding


def unsupported(scene: Scene, fault: faults.Unsupported) -> Finding:
    return Finding("unsupported", fault.at, headlines.UNSUPPORTED(name=fault.name))
