"""Statements that change nothing."""

from collections.abc import Iterator
from itertools import pairwise

from korak.analysis import faults, types
from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.binding.symbols import Symbol
from korak.analysis.checks import rewrites
from korak.analysis.checks.scene import Scene
from korak.analysis.findings import Advice, Finding, Place
from korak.analysis.index.file import Variable
from korak.analysis.inference import likeness
from korak.analysis.inference.standpoint import Standpoint
from korak.reporting.diagnostics import Edit, Fix
from korak.reporting.messages import Message, Phrase
from korak.syntax import messages as syntax
from korak.syntax import tree

NO_EFFECT = Message("This statement does nothing", "Ova naredba ništa ne radi")
VALUE_IS_LOST = Message(
    "This value is worked out, but nothing uses it", "Ova vrijednost se računa, ali se ne koristi"
)
ONLY_NAMED = Message(
    "the function is named, but not called", "funkcija je navedena, ali nije pozvana"
)
ONLY_COMPARES = Message(
    "'==' only compares; to assign, write '='", "'==' samo poredi; za dodjelu piši '='"
)
HAND_BACK = Message(
    "to make it the function's result, write `{text}`", "da bude rezultat funkcije, napiši `{text}`"
)
KEEP_IT = Message(
    "the old value stays as it is; to keep the new one, write `{text}`",
    "stara vrijednost ostaje kakva jeste; da sačuvaš novu, napiši `{text}`",
)
USE_IT = Message("put it into a variable, or print it", "spremi je u varijablu ili je ispiši")
ALREADY_HAS = Message(
    "it gives `{name}` the value that it already has",
    "`{name}` dobija vrijednost koju već ima",
)
SET_MEMBER = Message(
    "to keep the parameter in the member, write `{text}`",
    "da parametar sačuvaš u članu, napiši `{text}`",
)
OLD_VALUE_LOST = Message(
    "'={sign}' throws the old value away", "'={sign}' odbacuje staru vrijednost"
)
SIGN_FIRST = Message(
    "to change the old value, the sign comes first: '{text}'",
    "za promjenu stare vrijednosti znak ide prvi: '{text}'",
)
NEW_VARIABLE = Message(
    "This makes a second '{name}', which is never used",
    "Ovdje nastaje druga varijabla '{name}', koja se nigdje ne koristi",
)
STAYS_AS_IT_IS = Message(
    "this '{name}' stays as it is", "ova varijabla '{name}' ostaje kakva jeste"
)
DROP_KEYWORD = Message(
    "to change the one that exists, leave out '{keyword}'",
    "da promijeniš onu koja već postoji, izostavi '{keyword}'",
)
STRAY_SEMICOLON = Message("This ';' ends the branch too early", "Ovaj ';' prerano završava granu")
RUNS_ANYWAY = Message(
    "what follows it runs whether the condition is true or not",
    "ono što slijedi izvršava se bez obzira na uslov",
)
_ARITHMETIC = ("+", "-", "*", "/", "%")


def _idle(at: tree.Node, label: Phrase, advice: Advice | None) -> Finding:
    return Finding("no-effect", at, NO_EFFECT(), label, advice)


def lost_value(scene: Scene, fault: faults.LostValue) -> Finding | None:
    node, around = fault.at, scene.enclosing(fault.at)
    if scene.semantics.keeps_last_value and _is_taken_up(scene, around):
        return None
    value = scene.type_of(node)
    if value.kinds == types.FUNCTION:
        return _idle(node, ONLY_NAMED(), rewrites.calling(scene, node, value))
    advice = _keeping(scene, node, around) or Advice(USE_IT())
    return Finding("no-effect", node, VALUE_IS_LOST(), None, advice)


def _is_taken_up(scene: Scene, around: list[tree.Node]) -> bool:
    """Whether a `LastValue` may read it before another statement's value takes its place."""
    for node in _later_code(scene, around):
        if likeness.holds_any(node, (tree.LastValue,)) or node in around:
            return True
        if type(node) is tree.Evaluate and not isinstance(node.expression, tree.Assign | tree.Step):
            return False
    return not around


def _later_code(scene: Scene, around: list[tree.Node]) -> Iterator[tree.Node]:
    """A function or an object block around stands for its end, which gives the last value."""
    for node in around[1:]:
        if isinstance(node, tree.Block):
            yield from (each for each in node.statements if each.start >= around[0].end)
        elif isinstance(node, tree.Function | tree.ObjectBlock) or (
            isinstance(node, tree.Loop) and likeness.holds_any(node, (tree.LastValue,))
        ):
            yield node
    standpoint = scene.context.standpoint
    yield from (each.item.node for each in standpoint.file.units[standpoint.position + 1 :])


def _keeping(scene: Scene, node: tree.Expression, around: list[tree.Node]) -> Advice | None:
    advisor, changed = scene.advisor, _changed_by(scene, node)
    if _ends_function(around) and not (changed and _outlives_call(changed)):
        return rewrites.wrapping(scene, node, HAND_BACK, f"{advisor.return_keyword} ", "")
    if type(node) is tree.Binary and node.operator == "==" and _is_assignable(scene, node.left):
        return Advice(ONLY_COMPARES(), scene.replacing_operator(node, "="))
    if changed is None:
        return None
    return rewrites.wrapping(scene, node, KEEP_IT, advisor.assigning(scene.source(changed)), "")


def _outlives_call(target: tree.Expression) -> bool:
    return not isinstance(target, tree.Name) or target.symbol is None


def _ends_function(around: list[tree.Node]) -> bool:
    """A comparison that ends a branch is more likely an assignment, so only plain ends count."""
    for inner, outer in pairwise(around):
        if isinstance(outer, tree.Function):
            return True
        is_last = isinstance(outer, tree.Block) and outer.statements[-1] is inner
        is_test = getattr(getattr(around[0], "expression", None), "operator", "") == "=="
        if not is_last and (is_test or not isinstance(outer, tree.Arm | tree.If)):
            break
    return False


def _is_assignable(scene: Scene, node: tree.Node) -> bool:
    if isinstance(node, tree.Name):
        variable = scene.variable_of(node)
        kinds = {SymbolKind.VARIABLE, SymbolKind.PARAMETER} - {*scene.semantics.scoping.fixed_kinds}
        return variable is not None and variable.kind in kinds
    is_length = isinstance(node, tree.Member) and likeness.measured(scene.semantics, node)
    return isinstance(node, tree.Member | tree.Index) and not is_length


def _changed_by(scene: Scene, node: tree.Expression) -> tree.Expression | None:
    """The variable that the expression works out a new value for."""
    match node:
        case tree.Binary(left=source) if scene.semantics.sign_of(node.operator) in _ARITHMETIC:
            return _changed_by(scene, source) or (source if _is_assignable(scene, source) else None)
        case tree.Binary(left=source) if node.operator == "==":
            return source if _outlives_call(source) and _is_assignable(scene, source) else None
        case tree.Call(callee=tree.Member(owner=source)):
            while type(source) is tree.Call and type(source.callee) is tree.Member:
                source = source.callee.owner
            if scene.type_of(source).kinds != scene.type_of(node).kinds:
                return None
        case tree.Call(arguments=[source, *_]) | tree.Unary(operand=source):
            pass
        case _:
            return None
    return source if _is_assignable(scene, source) else None


def self_assigned(scene: Scene, fault: faults.SelfAssigned) -> Finding:
    (node, owner), advice = fault, None
    match node.target:
        case (
            tree.Name(name=name)
            | tree.Member(owner=tree.This(), identifier=tree.Identifier(name=name))
        ) if owner:
            functions = (each for each in scene.enclosing(node) if type(each) is tree.Function)
            if any(each.identifier.name == name for own in functions for each in own.parameters):
                text = f"{scene.advisor.own_member.format(name)} = {name}"
                advice = rewrites.replacing(scene, node, SET_MEMBER, text)
    return _idle(node, ALREADY_HAS(name=rewrites.quoted(scene, node.target)), advice)


def turned_sign(scene: Scene, fault: faults.TurnedSign) -> Finding | None:
    sign, at = fault.sign.operator, tree.TextRange(fault.sign.start - 1, fault.sign.start + 1)
    if scene.source(at) != f"={sign}" or not scene.between(at.end, at.end + 1).isspace():
        return None
    advice = rewrites.replacing(scene, at, SIGN_FIRST, f"{sign}=")
    return Finding("no-effect", at, OLD_VALUE_LOST(sign=sign), None, advice)


def hiding(scene: Scene, unused: tree.Identifier) -> Finding | None:
    """For a declaration that stands where an assignment was meant."""
    match scene.enclosing(unused), unused.symbol:
        case [
            tree.Binding(annotation=None, value=tree.Expression() as value),
            tree.Declare(constant=False, bindings=[_]) as declaration,
            _,
            outer,
            *_,
        ], Symbol() as symbol:
            names = (each.name for each in tree.descendants(value) if type(each) is tree.Name)
            is_steered = isinstance(outer, tree.Arm | tree.Loop) or type(outer) is tree.If
            is_idle = type(getattr(outer, "condition", None)) is tree.Literal
            place = _hidden_by(scene, symbol)
            if place and ((is_steered and not is_idle) or unused.name in names):
                keyword, name = scene.advisor.variable_keyword, unused.name
                edit = Edit(declaration.start, value.start, scene.advisor.assigning(name))
                advice = Advice(
                    DROP_KEYWORD(keyword=keyword), [Fix(syntax.REMOVE(text=keyword), edit)]
                )
                because = place, STAYS_AS_IT_IS(name=name)
                return Finding("no-effect", unused, NEW_VARIABLE(name=name), None, advice, because)
    return None


def _hidden_by(scene: Scene, inner: Symbol) -> Place:
    start = inner.identifier.start
    for outer in reversed(scene.unit.bound.symbols):
        if outer.name == inner.name and outer.node.end <= start < outer.scope_end:
            return outer.identifier if outer.kind is SymbolKind.VARIABLE else None
    question = Standpoint.variable_ever if inner.depth > 1 else Standpoint.variable_now
    found = scene.ask_here(question, inner.name)
    is_variable = isinstance(found, Variable) and found.kind is SymbolKind.VARIABLE
    return found.anchor if isinstance(found, Variable) and is_variable else None


def empty_body(scene: Scene, fault: faults.EmptyBody) -> Finding | None:
    at = fault.at
    if scene.source(at) != ";":
        return None
    advice = Advice(RUNS_ANYWAY(), [Fix(syntax.REMOVE(text=";"), Edit(at.start, at.end, ""))])
    return Finding("stray-semicolon", at, STRAY_SEMICOLON(), None, advice)
