"""Names that do not exist, exist twice, or must not be assigned."""

from __future__ import annotations

from korak.analysis.binding.scoping import SymbolKind
from korak.analysis.binding.symbols import Symbol
from korak.analysis.checks import context, duplicate_member
from korak.analysis.facts import Facts
from korak.analysis.index.outline import name_set_by
from korak.analysis.inference.flow import Flow, Meaning
from korak.analysis.outcome import Link
from korak.analysis.rules import Advice, Rules
from korak.analysis.types import Anchor
from korak.library import Builtin
from korak.reporting import headlines
from korak.reporting.diagnostics import MAX_DIAGNOSTICS, Diagnostic, Edit, Fix, Related
from korak.reporting.messages import Message
from korak.reporting.spelling import nearest
from korak.syntax import messages as syntax
from korak.syntax import tree

DID_YOU_MEAN = Message("did you mean '{name}'?", "misliš li na '{name}'?")
DECLARED_LATER = Message("it is only declared here", "deklarisano je tek ovdje")
DECLARE_FIRST = Message(
    "a name exists from its declaration on, so declare it before this line",
    "ime postoji tek od svoje deklaracije, pa ga deklariši prije ovog reda",
)
OUT_OF_SCOPE = Message(
    "this one exists only inside its own block", "ovo postoji samo unutar svog bloka"
)
DECLARE_IT = Message(
    "declare it first: `{keyword} {name}`", "prvo ga deklariši: `{keyword} {name}`"
)
DECLARE_OR_QUOTE = Message(
    'declare it first with `{keyword} {name}`; if it is text, put it in quotes: `"{name}"`',
    'prvo ga deklariši sa `{keyword} {name}`; ako je tekst, stavi ga pod navodnike: `"{name}"`',
)
DECLARE_FUNCTION = Message(
    "check the spelling, or declare a function of this name",
    "provjeri kako je ime napisano ili deklariši funkciju s tim imenom",
)
DECLARE_OUTSIDE = Message(
    "to use it here too, declare it before that block",
    "ako ti treba i ovdje, deklariši ga prije tog bloka",
)
CONSTANT_HERE = Message("it is declared as a constant here", "ovdje je deklarisano kao konstanta")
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
# Guessing costs time, and a file with this many unknown names has another problem.
MOST_GUESSES = 20


def respelling(node: tree.Node, meant: str | None) -> Advice | None:
    if not meant:
        return None
    fix = Fix(syntax.REPLACE(text=meant), Edit(node.start, node.end, meant))
    return Advice(DID_YOU_MEAN(name=meant), [fix])


def undefined(flow: Flow, node: tree.Name, is_assigned: bool = False) -> None:
    if (
        flow.muted
        or not node.name
        or context.has_finding(flow, "invalid-model", node.start, node.end)
    ):
        return
    message = headlines.UNDEFINED(name=node.name)
    later = flow.unit.bound.too_early.get(node)
    if later or flow.ask(Facts.is_declared, node.name):
        place = later.identifier if later else Anchor(flow.facts.path, node.name)
        advice = Advice(DECLARE_FIRST())
        flow.report("undefined-name", node, message, None, advice, (place, DECLARED_LATER()))
        return
    if _is_reported_above(flow, node):
        return
    if len(flow.outcome.findings) > MAX_DIAGNOSTICS:
        flow.report("undefined-name", node, message)
        return
    earlier = [each for each in flow.unit.bound.symbols if each.identifier.start < node.start]
    hidden = next((each.identifier for each in reversed(earlier) if each.name == node.name), None)
    guess = None if hidden else flow.rules.name_advice(flow, node) or _guess(flow, node, earlier)
    if hidden:
        guess = Advice(DECLARE_OUTSIDE())
    guess = guess or _declaring(flow, node, is_assigned)
    flow.report("undefined-name", node, message, None, guess, (hidden, OUT_OF_SCOPE()))


def _is_reported_above(flow: Flow, node: tree.Name) -> bool:
    """After `x = 5;` without a declaration, the uses that it was meant for are no new mistakes."""
    return flow.ask(Facts.is_set_above, node.name) or any(
        statement.end <= node.start
        and name_set_by(statement) == node.name
        and context.has_finding(flow, "undefined-name", statement.start, statement.end)
        for block in context.enclosing(flow, node)
        if isinstance(block, tree.Block)
        for statement in block.statements
    )


def _declaring(flow: Flow, node: tree.Name, is_assigned: bool) -> Advice | None:
    keyword = flow.rules.variable_keyword
    help = DECLARE_IT(keyword=keyword, name=node.name)
    match context.enclosing(flow, node):
        case [tree.Assign(operator=None), tree.Evaluate(), *outer] if is_assigned:
            if all(isinstance(each, tree.Block) and each.braced for each in outer[:1]):
                edit = Edit(node.start, node.start, f"{keyword} ")
                return Advice(help, [Fix(syntax.ADD(text=keyword), edit)])
        case [tree.Call(callee=callee), *_] if callee is node:
            return Advice(DECLARE_FUNCTION())
        case [tree.NamedType() | tree.Class() | tree.Record(), *_]:
            return None
        case [tree.Call() | tree.Binding() | tree.Binary(operator="==" | "!="), *_]:
            return Advice(DECLARE_OR_QUOTE(keyword=keyword, name=node.name))
    return Advice(help)


def _guess(flow: Flow, node: tree.Name, earlier: list[Symbol]) -> Advice | None:
    if len(flow.outcome.findings) > MOST_GUESSES:
        return None
    visible = (each.name for each in reversed(earlier) if node.start < each.scope_end)
    return respelling(node, nearest(node.name, visible) or flow.ask(Facts.nearest_name, node.name))


def duplicate(flow: Flow, symbol: Symbol, first: Symbol) -> None:
    spans = [(each.identifier.start, each.identifier.end) for each in (symbol, first)]
    flow.add(duplicate_member.duplicate(symbol.name, *spans))


def unfreezing(rules: Rules, keyword_start: int) -> Fix:
    edit = Edit(keyword_start, keyword_start + len(rules.constant_keyword), rules.variable_keyword)
    return Fix(syntax.REPLACE(text=rules.variable_keyword), edit)


def unassignable(flow: Flow, node: tree.Name, meaning: Meaning | Builtin | None) -> None:
    if meaning is None:
        undefined(flow, node, is_assigned=True)
        return
    found = Diagnostic("assign-to-constant", node.start, node.end, headlines.CONSTANT())
    link = None
    if isinstance(meaning, Builtin):
        found.label = headlines.BUILTIN_ASSIGNED(name=node.name)
    elif meaning.variable.kind != SymbolKind.CONSTANT:
        found.help = COPY_IT(name=node.name)
    else:
        found.help = MAKE_VARIABLE(keyword=flow.rules.variable_keyword)
        if symbol := meaning.symbol:
            found.related = [
                Related(symbol.identifier.start, symbol.identifier.end, CONSTANT_HERE())
            ]
            found.fixes = [unfreezing(flow.rules, symbol.statement_start)]
        elif anchor := meaning.variable.anchor:
            link = Link(anchor, CONSTANT_HERE(), unfreeze=True)
    flow.add(found, link)


def counter_assigned(flow: Flow, node: tree.Name, meaning: Meaning) -> None:
    because = meaning.place, COUNTER_HERE()
    flow.report("counter-assigned", node, COUNTER_ASSIGNED(), None, Advice(USE_ANOTHER()), because)
