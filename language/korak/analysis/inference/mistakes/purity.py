"""Whether code does anything besides giving a value."""

from korak.analysis import types
from korak.analysis.index.file import FileIndex
from korak.analysis.inference.walk import Walk
from korak.analysis.types import Type
from korak.library import Builtin, Effect
from korak.syntax import tree

_IDLE = (
    *(tree.Name, tree.Literal, tree.This, tree.Identifier, tree.Member, tree.Index, tree.Group),
    *(tree.Unary, tree.Logical, tree.Conditional, tree.Range, tree.LoopVariable),
    *(tree.ArrayLiteral, tree.ObjectLiteral, tree.Entry),
)
_STEERING = (
    *(tree.Block, tree.If, tree.Arm, tree.Switch, tree.Case, tree.Return, tree.Break),
    *(tree.Continue, tree.CountedLoop, tree.EachLoop, tree.ConditionalLoop, tree.Evaluate),
    *(tree.Declare, tree.Binding, tree.NamedType, tree.UnionType, tree.Empty, tree.Binary),
)


def _computes(callee: object) -> bool:
    """A pure built-in without a result is there to fail, as an assertion is."""
    return isinstance(callee, Builtin) and callee.effect is Effect.PURE and bool(callee.result)


def is_pure(walk: Walk, node: tree.Node) -> bool:
    """Of an expression that has been inferred."""
    if type(node) is tree.Call:
        if not _computes(walk.noted(node.callee).detail):
            return False
    elif type(node) is tree.Binary:
        if may_call(walk, node.operator, walk.noted(node.left)):
            return False
    elif type(node) not in _IDLE:
        return False
    return all(is_pure(walk, each) for each in node.children())


def may_call(walk: Walk, operator: str, left: Type) -> bool:
    """Whether the operator may run the user's code."""
    return operator == tree.PIPE or may_be_overloaded(walk, left)


def may_be_overloaded(walk: Walk, operand: Type) -> bool:
    return bool(operand.kinds & types.INSTANCE) and _may_overload(walk)


def _may_overload(walk: Walk) -> bool:
    return bool(walk.semantics.operator_methods) and walk.ask(FileIndex.may_overload)


def acting_parts(walk: Walk, function: tree.Function) -> list[tree.Node]:
    """Going by syntax, all in a function that may change or depend on the world outside it."""
    parts = tree.descendants(function.body)
    found = [each for each in parts if _may_act(walk, function, each)]
    return [function] if not found and _may_overload(walk) else found


def acting_parts_of(walk: Walk, callee: Type) -> list[tree.Node] | None:
    """Those of all the functions that it may be. None unless they are known, and in this file."""
    own = (each.node for each in callee.sites if each.path == walk.context.path)
    functions = [each for each in own if type(each) is tree.Function]
    if callee.kinds != types.FUNCTION or callee.untracked or len(functions) < len(callee.sites):
        return None
    return [part for each in functions for part in acting_parts(walk, each)]


def _may_act(walk: Walk, function: tree.Function, node: tree.Node) -> bool:
    match node:
        case tree.Assign(target=target) | tree.Step(target=target):
            symbol = target.symbol if type(target) is tree.Name else None
            return not symbol or not function.start <= symbol.identifier.start < function.end
        case tree.Call():
            return not only_computes(walk, node)
        case tree.Binary(operator=tree.PIPE) | tree.Statement(broken=True):
            return True
    return type(node) not in _IDLE and type(node) not in _STEERING


def only_computes(walk: Walk, call: tree.Call) -> bool:
    """Going by its name, whether it calls a built-in that does nothing but give a value."""
    match call.callee:
        case tree.Name(symbol=None, name=name):
            return _computes(walk.ask(FileIndex.seen_by_function, name, 0))
        case tree.Member(identifier=tree.Identifier(name=name)):
            owners = map(Type, walk.semantics.kind_names)
            found = {walk.semantics.builtin_member(each, name) for each in owners} - {None}
            return bool(found) and all(map(_computes, found)) and not walk.ask(_is_own_member, name)
    return False


def _is_own_member(file: FileIndex, name: str) -> bool:
    return any(each.summary.has_class_member(name) for each in file.files.values())
