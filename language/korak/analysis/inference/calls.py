"""Calls: the count and the types of the arguments, and the result."""

from korak.analysis import faults, types
from korak.analysis.index import classes
from korak.analysis.index.file import FileIndex
from korak.analysis.index.outline import CONSTRUCTOR
from korak.analysis.inference import members, paths, ranges
from korak.analysis.inference.annotations import admit, annotated
from korak.analysis.inference.standpoint import Standpoint
from korak.analysis.inference.walk import Walk
from korak.analysis.types import UNKNOWN, Anchor, Signature, Type
from korak.library import Builtin, Effect
from korak.syntax import tree

CallNode = tree.Call | tree.ParentCall


def call(walk: Walk, node: tree.Call) -> Type:
    callee = callee_type(walk, node.callee)
    if not (type(node.callee) is tree.Member and node.callee.optional):
        return _call(walk, node, callee)
    skipped = walk.flow.fork()
    result = _call(walk, node, callee.only(~types.NOTHING))
    walk.flow.state = walk.flow.merged(skipped, walk.flow.state)
    return types.join(result, callee.only(types.NOTHING))


def callee_type(walk: Walk, node: tree.Expression) -> Type:
    if type(node) is tree.Member:
        return walk.note(node, members.member(walk, node, called=True))
    if type(node) is tree.Index:
        return walk.note(node, members.index(walk, node, called=True))
    return walk.infer(node)


def parent_call(walk: Walk, node: tree.ParentCall) -> Type:
    owner, own = walk.frame.owner, walk.frame.own_class
    if owner and owner.name and not owner.has_parent:
        walk.report(faults.NoParent(node, owner.name))
    parents = walk.ask(classes.kinship, own).lineage[1:] if own else ()
    _call(walk, node, Type(types.FUNCTION, types.Declared(parents[0])) if parents else UNKNOWN)
    return UNKNOWN


def _call(walk: Walk, node: CallNode, callee: Type) -> Type:
    if walk.semantics.constructs_with_new:
        callee = _as_called(walk, node, callee)
    detail = callee.detail
    if isinstance(detail, Builtin):
        result = _call_builtin(walk, node, detail)
    elif type(detail) is Signature:
        chosen = detail.taking(len(node.arguments))
        _pass(walk, node, chosen)
        result = _result(walk, chosen)
    elif type(detail) is types.ClassView and callee.kinds == types.FUNCTION:
        _pass(walk, node, detail.constructor)
        result = Type(types.INSTANCE, detail)
    elif type(detail) is types.Declared:
        result = _construct(walk, node, detail.anchor)
    else:
        for argument in node.arguments:
            walk.infer(argument)
        if callee.kinds and not callee.kinds & types.FUNCTION and isinstance(node, tree.Call):
            walk.report(faults.NotCallable(node, callee))
        result = UNKNOWN
    if not isinstance(detail, Builtin):
        run_other_code(walk)
    if not result.kinds:
        walk.flow.state = None
    return result


def run_other_code(walk: Walk) -> None:
    """Notes that a function of the user's may run here."""
    walk.flow.changes += 1
    walk.flow.endings += bool(walk.flow.open_loops) and walk.ask(FileIndex.may_end_in_calls)


def _as_called(walk: Walk, node: CallNode, callee: Type) -> Type:
    """Only a class takes `new`, and a class takes nothing else."""
    is_class = callee.kinds == types.FUNCTION and walk.context.class_view(callee)
    if isinstance(node, tree.ParentCall) or node.is_new:
        builtin = walk.semantics.constructor_of(callee)
        return Type(types.FUNCTION, builtin) if builtin else callee if is_class else UNKNOWN
    if is_class:
        walk.report(faults.NotCallable(node, callee, needs_new=True))
    return UNKNOWN if is_class else callee


def _call_builtin(walk: Walk, node: CallNode, builtin: Builtin) -> Type:
    semantics, fits = walk.semantics, builtin.takes(len(node.arguments))
    makes_range = builtin is semantics.library.globals.get(semantics.range_function or "")
    arguments = []
    for position, argument in enumerate(node.arguments):
        arguments.append(value := walk.infer(argument))
        if makes_range:
            ranges.check_bound(walk, argument, value)
        parameter = builtin.parameter_at(position) if fits else None
        if parameter and parameter.name in paths.PATH_PARAMETERS:
            paths.check_path(walk, argument)
        if parameter and (expected := semantics.written_expectation(parameter.type)):
            demand = faults.Demand(expected, None, parameter.name, builtin.name)
            admit(walk, argument, value, demand)
    walk.flow.changes += builtin.effect not in (Effect.PURE, Effect.OUTSIDE)
    walk.flow.endings += builtin.effect is Effect.ENDS
    if not fits:
        walk.report(faults.ArgumentCount(node, builtin))
    return semantics.builtin_result(builtin, arguments) if fits else UNKNOWN


def _pass(walk: Walk, node: CallNode, signature: Signature, fields: bool = False) -> list[Type]:
    """Infers the arguments, and gives each as its parameter then holds it."""
    parameters, anchor = signature.parameters, signature.anchor
    passed = [walk.infer(argument) for argument in node.arguments]
    if parameters is None:
        return []
    if len(parameters) != len(passed):
        walk.report(faults.ArgumentCount(node, signature))
        return []
    for position, (name, expected) in enumerate(parameters):
        if expected:
            place = anchor and (
                anchor._replace(member=name) if fields else anchor._replace(parameter=position)
            )
            demand = faults.Demand(expected, place, name, signature.name)
            passed[position] = admit(walk, node.arguments[position], passed[position], demand)
    return passed


def _result(walk: Walk, signature: Signature) -> Type:
    if signature.result:
        return annotated(walk.context, signature.result)
    if signature.anchor is None:
        return signature.returns or UNKNOWN
    return walk.ask_here(Standpoint.result_of, signature.anchor)


def _construct(walk: Walk, node: CallNode, anchor: Anchor) -> Type:
    kinship = walk.ask(classes.kinship, anchor)
    if kinship.is_class:
        found = walk.ask(classes.member, anchor, CONSTRUCTOR)
        implied = Signature(anchor.name, None, None)
        if walk.semantics.constructs_with_new:
            implied = walk.ask(classes.view, anchor).constructor
        _pass(walk, node, (found.member.signature if found else None) or implied)
        exact = walk.flow.is_closed or not walk.ask(FileIndex.shares_this)
        return Type(types.INSTANCE, types.Instance(anchor, exact))
    fields = walk.ask(classes.record_fields, anchor)
    parameters = tuple(types.Parameter(*field) for field in fields) if kinship.whole else None
    passed = _pass(walk, node, Signature(anchor.name, parameters, None, anchor), fields=True)
    if len(passed) != len(fields) or not kinship.whole:
        return Type(types.OBJECT)
    return types.object_of(list(zip(dict(fields), passed, strict=True)), anchor)
