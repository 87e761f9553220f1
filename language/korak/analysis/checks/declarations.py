"""Faults of annotations, results, parents and traits."""

from korak.analysis import faults
from korak.analysis.checks.scene import Scene, respelling
from korak.analysis.findings import Advice, Finding
from korak.reporting import headlines
from korak.reporting.messages import Message
from korak.syntax import contracts, tree

MISSING_RETURN = Message(
    "This function can reach its end without returning '{expected}'",
    "Ova funkcija može doći do kraja a da ne vrati vrijednost tipa '{expected}'",
)
ENDS_HERE = Message("it can get here", "može doći dovde")
PARENT_FIRST = Message(
    "make that call its first statement, with the arguments that the parent needs",
    "neka taj poziv bude prva naredba, s argumentima koje roditelj traži",
)
RETURN_ALWAYS = Message(
    "say what it gives then: end it with '{keyword}' and a value",
    "reci šta tada daje: završi je naredbom '{keyword}' i vrijednošću",
)
ADD_METHODS = Message("add to the model: `{headings}`", "dodaj u model: `{headings}`")
UNREACHABLE = Message("This code is never reached", "Ovaj kod se nikad ne izvršava")


def not_a_type(scene: Scene, fault: faults.NotAType) -> Finding:
    return Finding("type-mismatch", fault.at, headlines.NOT_A_TYPE(name=fault.at.name))


def missing_return(scene: Scene, fault: faults.MissingReturn) -> Finding:
    end, message = fault.function.end, MISSING_RETURN(expected=fault.at.written)
    because = tree.TextRange(end - 1, end), ENDS_HERE()
    advice = Advice(RETURN_ALWAYS(keyword=scene.advisor.return_keyword))
    return Finding("missing-return", fault.at, message, None, advice, because)


def unreachable(scene: Scene, fault: faults.Unreachable) -> Finding:
    return Finding("unreachable-code", fault.at, UNREACHABLE())


def bad_parent(scene: Scene, fault: faults.BadParent) -> Finding:
    at, advisor = fault.at, scene.advisor
    message = advisor.bad_parent_class if fault.of_class else advisor.bad_parent_record
    return Finding("invalid-model", at, message(name=at.name), because=scene.origin(at))


def sealed_parent(scene: Scene, fault: faults.SealedParent) -> Finding:
    return Finding("type-mismatch", fault.at, headlines.SEALED(name=fault.name))


def no_parent(scene: Scene, fault: faults.NoParent) -> Finding:
    return Finding("invalid-model", fault.at, scene.advisor.no_parent(name=fault.class_name))


def no_parent_call(scene: Scene, fault: faults.NoParentCall) -> Finding:
    constructor, advice = fault.at, Advice(PARENT_FIRST())
    at: tree.Node = tree.TextRange(constructor.start, constructor.body.start)
    match constructor.body.statements:
        case [tree.Evaluate(expression=tree.Call(callee=tree.Name() as callee)), *_]:
            if meant := scene.advisor.parent_call_habit(callee.name):
                at, advice = callee, respelling(callee, meant) or advice
    message = scene.advisor.no_parent_call(name=fault.class_name)
    return Finding("invalid-model", at, message, None, advice)


def malformed(scene: Scene, fault: faults.Malformed) -> Finding:
    reason = fault.reason
    at, advice = tree.TextRange(reason.start, reason.end), Advice(reason.help, reason.fixes)
    places = ((tree.TextRange(each.start, each.end), each.message) for each in reason.related)
    return Finding(reason.code, at, reason.message, reason.label, advice, next(places, None))


def not_a_trait(scene: Scene, fault: faults.NotATrait) -> Finding:
    message = contracts.NOT_A_TRAIT(name=fault.at.name)
    return Finding("invalid-model", fault.at, message, because=scene.origin(fault.at))


def trait_called(scene: Scene, fault: faults.TraitCalled) -> Finding:
    message = contracts.TRAIT_CALLED(name=fault.name)
    return Finding("not-callable", fault.at.callee, message, because=scene.origin(fault.at))


def broken_contract(scene: Scene, fault: faults.BrokenContract) -> Finding:
    node, listed, breach = fault
    at: tree.Node = node.identifier if breach.method or breach.missing else listed
    for member in node.members:
        for word in tree.declared_identifiers(member.statement):
            if word.name == breach.method:
                at = tree.TextRange(word.start + member.shift, word.end + member.shift)
    advice = None
    if breach.missing:
        help = ADD_METHODS(headings="`, `".join(each.written for each in breach.missing))
        advice = Advice(help, scene.advisor.adding_methods(scene, node, breach.missing))
    return Finding("invalid-model", at, breach.message, None, advice, scene.origin(listed))
