"""Calls: the count and the types of the arguments, and the result."""

from korak.analysis import faults, types
from korak.analysis.index import classes
from korak.analysis.index.file import FileIndex
from korak.analysis.index.outline import CONSTRUCTOR
from korak.analysis.inference import guards, members, ranges, traits
from korak.analysis.inference.annotations import admit, annotated
from korak.analysis.inference.mistakes import indexes, paths, recursion, results, uses
from korak.analysis.inference.standpoint import Standpoint
from korak.analysis.inference.walk import Walk
from korak.analysis.inference.world import Invocation
from korak.analysis.types import NEVER, UNKNOWN, Anchor, Signature, Type
from korak.library import Builtin, Effect, Relay
from korak.syntax import tree

CallNode = tree.Call | tree.ParentCall


def call(walk: Walk, node: tree.Call) -> Type:
    target = node.callee
    callee = callee_type(walk, target)
    receiver = walk.noted(target.owner) if isinstance(target, tree.Member | tree.Index) else None
    if walk.semantics.constructs_with_new:
        callee = _as_called(walk, node, callee)
    if not (type(target) is tree.Member and target.optional):
        result = _call(walk, node, callee, receiver)
        if not isinstance(callee.detail, Builtin):
            recursion.note_call(walk, node)
        elif receiver:
            indexes.at_access(walk, node)
        return result
    skipped = walk.flow.fork()
    result = _call(walk, node, callee.only(~types.NOTHING), receiver)
    walk.flow.state = walk.flow.merged(skipped, walk.flow.state)
    return types.join(result, callee.only(types.NOTHING))


def callee_type(walk: Walk, node: tree.Expression) -> Type:
    if type(node) is tree.Member:
        return walk.note(node, members.member(walk, node, called=True))
    if type(node) is tree.Index:
        return walk.note(node, members.index(walk, node, called=True))
    return walk.infer(node)


def _as_called(walk: Walk, node: tree.Call, callee: Type) -> Type:
    """Only a class takes `new`, and a class takes nothing else."""
    is_class = callee.kinds == types.FUNCTION and walk.context.class_view(callee)
    if node.is_new and (builtin := walk.semantics.constructor_of(callee)):
        return Type(types.FUNCTION, builtin)
    if is_class and not node.is_new:
        walk.report(faults.NotCallable(node, callee, needs_new=True))
    return callee if bool(is_class) == node.is_new else walk.world.lose(callee)


def parent_call(walk: Walk, node: tree.ParentCall) -> Type:
    owner, own, this = walk.frame.owner, walk.frame.own_class, walk.frame.this or UNKNOWN
    if owner and owner.name and not owner.has_parent:
        walk.report(faults.NoParent(node, owner.name))
    callee = UNKNOWN
    for parent in walk.ask(classes.kinship, own).lineage[1:2] if own else ():
        callee = Type(types.FUNCTION, _constructor(walk, parent))
        callee = walk.world.method(parent, CONSTRUCTOR, this, callee)
    _call(walk, node, callee, this)
    return UNKNOWN


def _call(walk: Walk, node: CallNode, callee: Type, receiver: Type | None) -> Type:
    if isinstance(callee.detail, Builtin) and callee.detail.name in walk.semantics.printers:
        arguments = [walk.infer(each) for each in node.arguments]
    else:
        arguments = [guards.infer_kept(walk, each) for each in node.arguments]
    if isinstance(callee.detail, Builtin):
        return _call_builtin(walk, node, callee.detail, receiver, arguments)
    guards.inspect(walk, *node.arguments)
    for argument, value in zip(node.arguments, arguments, strict=True):
        if value.kinds == types.NOTHING and type(argument) is tree.Call:
            results.shown(walk, argument, value)
    signature = _signature(walk, callee, len(arguments))
    fits = not signature or _pass(walk, node, signature, arguments, callee)
    if callee.kinds and not callee.kinds & types.FUNCTION and isinstance(node, tree.Call):
        walk.report(faults.NotCallable(node, callee))
        fits = False
    elif isinstance(node, tree.Call) and (trait := traits.name_of(walk, node.callee, callee)):
        walk.report(faults.TraitCalled(node, trait))
        return walk.world.lose(*arguments)
    invocation = Invocation(node, callee, receiver, tuple(arguments), walk.in_try or walk.is_muted)
    value, returns, failure = walk.world.call(invocation)
    if callee.untracked & types.FUNCTION or not fits:
        if fits:
            walk.world.escape(*arguments, receiver or NEVER)
        promised = _promised(walk, callee, signature, arguments if fits else None)
        value, returns, failure = types.join(value, promised), returns or bool(promised.kinds), None
    if failure:
        walk.report(failure)
    run_other_code(walk)
    if not returns and callee.kinds:
        walk.flow.state = None
    return value


def run_other_code(walk: Walk) -> None:
    """Notes that a function of the user's may run here."""
    walk.flow.note_change()
    walk.flow.endings += bool(walk.flow.open_loops) and walk.ask(FileIndex.may_end_in_calls)


def _call_builtin(
    walk: Walk, node: CallNode, builtin: Builtin, receiver: Type | None, arguments: list[Type]
) -> Type:
    semantics, fits = walk.semantics, builtin.takes(len(arguments))
    makes_range = builtin is semantics.library.globals.get(semantics.range_function or "")
    for position, (argument, value) in enumerate(zip(node.arguments, arguments, strict=True)):
        if makes_range:
            ranges.check_bound(walk, argument, value)
        if builtin.name in semantics.printers:
            uses.printed(walk, argument, value)
        elif builtin.relay is not Relay.STORES:
            walk.world.convert(value)
            uses.as_callback(walk, builtin, argument, value)
        parameter = builtin.parameter_at(position) if fits else None
        if parameter and parameter.name in paths.PATH_PARAMETERS:
            paths.check_path(walk, argument)
        if parameter and (expected := semantics.written_expectation(parameter.type)):
            demand = faults.Demand(expected, None, parameter.name, builtin.name)
            admit(walk, argument, value, demand)
    if builtin.relay is Relay.TESTS_TYPE:
        called = node.callee if isinstance(node, tree.Call) else None
        owners = [called.owner] if isinstance(called, tree.Member) else []
        guards.inspect(walk, *node.arguments or owners)
    result = UNKNOWN
    if fits:
        invocation = Invocation(node, NEVER, receiver, tuple(arguments), walk.in_try)
        result = semantics.builtin_result(builtin, arguments)
        result = walk.world.call_builtin(invocation, builtin, result)
        if not builtin.result and result.kinds == types.NOTHING:
            result = walk.world.from_here(node, result)
    else:
        walk.report(faults.ArgumentCount(node, builtin))
    if builtin.effect not in (Effect.PURE, Effect.OUTSIDE):
        walk.flow.note_change()
        walk.flow.growths += builtin.relay is Relay.STORES
    if builtin.effect is Effect.ENDS and fits:
        walk.flow.endings += 1
        walk.flow.state = None
    return result


def _signature(walk: Walk, callee: Type, count: int) -> Signature | None:
    detail = callee.detail
    if type(detail) is Signature:
        return detail.taking(count)
    if type(detail) is types.ClassView and callee.kinds == types.FUNCTION:
        return detail.constructor
    return _constructor(walk, detail.anchor) if type(detail) is types.Declared else None


def _constructor(walk: Walk, anchor: Anchor) -> Signature:
    kinship = walk.ask(classes.kinship, anchor)
    if not kinship.is_class:
        fields = walk.ask(classes.record_fields, anchor)
        parameters = tuple(types.Parameter(*field) for field in fields) if kinship.whole else None
        return Signature(anchor.name, parameters, None, anchor)
    found = walk.ask(classes.member, anchor, CONSTRUCTOR)
    if found and found.member.signature:
        return found.member.signature
    if walk.semantics.constructs_with_new:
        return walk.ask(classes.view, anchor).constructor
    return Signature(anchor.name, None, None)


def _pass(
    walk: Walk, node: CallNode, signature: Signature, arguments: list[Type], callee: Type
) -> bool:
    """Narrows each argument to what its parameter takes. False if their count is wrong."""
    parameters, anchor = signature.parameters, signature.anchor
    if parameters is not None and len(parameters) != len(arguments):
        walk.report(faults.ArgumentCount(node, signature))
        return False
    is_record = type(callee.detail) is types.Declared and anchor and anchor.member is None
    for position, (name, expected) in enumerate(parameters or ()):
        if expected:
            place = anchor and (
                anchor._replace(member=name) if is_record else anchor._replace(parameter=position)
            )
            demand = faults.Demand(expected, place, name, signature.name)
            arguments[position] = admit(walk, node.arguments[position], arguments[position], demand)
    return True


def _promised(
    walk: Walk, callee: Type, signature: Signature | None, arguments: list[Type] | None
) -> Type:
    """What a call gives, whatever its arguments. They are None if their count is wrong."""
    detail = callee.detail
    if signature is None:
        return UNKNOWN
    if type(detail) is types.ClassView:
        return Type(types.INSTANCE, detail)
    if type(detail) is types.Declared:
        if walk.ask(classes.kinship, detail.anchor).is_class:
            return Type(types.INSTANCE, types.Instance(detail.anchor, exact=True))
        if arguments is None or signature.parameters is None:
            return Type(types.OBJECT)
        names = (each.name for each in signature.parameters)
        bare = (each._replace(sites=types.NO_SITES, tracked=0) for each in arguments)
        return types.object_of(list(zip(names, bare, strict=True)), detail.anchor)
    if signature.result:
        return annotated(walk.context, signature.result)
    if signature.anchor is None or signature.anchor.member == CONSTRUCTOR:
        return signature.returns or UNKNOWN
    return walk.ask_here(Standpoint.result_of, signature.anchor)
