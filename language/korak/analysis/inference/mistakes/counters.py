"""Finds a loop whose counter is used as an index, and gets past the end."""

from collections.abc import Hashable

from korak.analysis import faults, types
from korak.analysis.inference import likeness
from korak.analysis.inference.context import Meaning
from korak.analysis.inference.guards import path_of
from korak.analysis.inference.likeness import is_same
from korak.analysis.inference.mistakes import purity
from korak.analysis.inference.mistakes.indexes import is_sequence
from korak.analysis.inference.standpoint import Standpoint
from korak.analysis.inference.walk import Walk
from korak.library import Builtin
from korak.syntax import tree

# A length is looked for among so many declarations before a loop.
MOST_LOOKED_BACK = 4


def in_counting(
    walk: Walk, loop: tree.Loop, counter: tree.Identifier, *bounds: tree.Expression
) -> None:
    """For a loop whose counter gets to be each of the `bounds`."""
    name = tree.Name(counter.start, counter.end, counter.name)
    name.symbol = counter.symbol
    if walk.in_try or walk.context.unit.bound.regions[loop].writes.get(counter.symbol or ""):
        return
    for bound in bounds:
        if fault := _next_past_end(walk, loop, name, bound):
            walk.report(fault)
            return
        _check_length(walk, loop, name, bound)
        if walk.world.follows_calls:
            _check_number(walk, loop, name, walk.noted(bound).constant)


def _next_past_end(
    walk: Walk, loop: tree.Loop, counter: tree.Name, bound: tree.Expression
) -> faults.NextPastEnd | None:
    """`n[i + 1]`, if each pass begins with it. Further on, a test may rule out the last pass."""
    owner = likeness.ended_by(walk.semantics, bound)
    if not owner or getattr(loop, "step", None):
        return None
    match loop.body.statements[:1]:
        case [tree.If(arms=[first, *_])]:
            start: tree.Node = next(likeness.connected(first.condition))
        case [tree.Declare() | tree.Evaluate() | tree.Print() as start]:
            pass
        case _:
            return None
    if likeness.holds_any(start, (tree.Logical, tree.Conditional)):
        return None
    for use, accessed, index in likeness.accesses_in(walk.semantics, start):
        match index:
            case tree.Binary(operator="+", left=left, right=tree.Literal(value=1)):
                kinds = walk.noted(accessed).kinds & ~types.NOTHING
                if (
                    is_same([accessed, left], [owner, counter])
                    and is_sequence(walk, kinds)
                    and not _may_stop_at_sentinel(walk, loop, owner)
                    and not _is_guarded(walk, loop, counter, use, accessed)
                ):
                    return faults.NextPastEnd(use, owner, kinds, bound)
    return None


def _may_stop_at_sentinel(walk: Walk, loop: tree.Loop, owner: tree.Expression) -> bool:
    """Whether it has a way out, other than on comparing two elements, which may never happen."""
    for statement in loop.body.statements:
        match statement:
            case tree.If(arms=[arm], otherwise=None):
                read = likeness.accesses_in(walk.semantics, arm.condition)
                if sum(is_same(accessed, owner) for _, accessed, _ in read) > 1:
                    continue
        if any(likeness.leaves(walk.semantics, each) for each in tree.descendants(statement)):
            return True
    return False


def _check_number(walk: Walk, loop: tree.Loop, counter: tree.Name, bound: object) -> None:
    """The counter gets to be the `bound`, which may be too large for a written-out array."""
    if not isinstance(bound, int | float):
        return
    for use, owner, index in likeness.accesses_in(walk.semantics, loop.body):
        most = is_same(index, counter) and walk.world.most_elements(walk.noted(owner), True)
        if most and bound >= most:
            if not _is_guarded(walk, loop, counter, use, owner):
                walk.report(faults.BeyondLiteral(use, owner, most, is_store=False))
            return


def in_conditional(walk: Walk, loop: tree.ConditionalLoop) -> None:
    tests = [] if walk.in_try else list(likeness.connected(loop.condition, likeness.CONJUNCTIONS))
    for test in tests:
        for counter, sign, bound in likeness.either_way(likeness.comparison(walk.semantics, test)):
            if type(counter) is not tree.Name:
                continue
            if any(_uses(walk, each, {path_of(counter)}) for each in tests if each is not test):
                continue
            if sign == "<=" and _rises_by_one(walk, loop, counter):
                _check_length(walk, loop, counter, bound, comparison=test)
            elif sign in (">", ">=") and (start := _declared_value(walk, loop, counter)):
                _check_length(walk, loop, counter, start, is_first_pass=True)


def _rises_by_one(walk: Walk, loop: tree.Loop, counter: tree.Name) -> bool:
    writes = walk.context.unit.bound.regions[loop].writes.get(counter.symbol or counter.name, ())
    for write in writes:
        step = 1 if isinstance(write, tree.Step) and write.operator == "++" else None
        if isinstance(write, tree.Assign):
            amount = write.value.right if type(write.value) is tree.Binary else write.value
            is_sum = write.operator == "+" or getattr(write.value, "operator", "") == "+"
            step = getattr(amount, "value", None) if is_sum else None
        if step != 1:
            return False
    return bool(writes)


def _declared_value(walk: Walk, loop: tree.Loop, name: tree.Name) -> tree.Expression | None:
    """What the name was declared with, if only declarations stand between that and the loop."""
    before: list[tree.Statement] = [*filter(None, [getattr(loop, "setup", None)])]
    if loop is not walk.context.unit.item.node:
        blocks = (
            each
            for each in tree.descendants(walk.context.unit.item.node)
            if type(each) is tree.Block
        )
        for block in (each for each in blocks if loop in each.statements):
            before += block.statements[: block.statements.index(loop)][: -MOST_LOOKED_BACK - 1 : -1]
    elif walk.world.follows_calls:
        # The quick pass is not told when a neighbour is edited.
        before += walk.ask_here(Standpoint.statements_before, MOST_LOOKED_BACK)
    for statement in before:
        if not isinstance(statement, tree.Declare):
            return None
        for binding in statement.bindings:
            if binding.identifier.name == name.name:
                return binding.value
    return None


def _check_length(
    walk: Walk,
    loop: tree.Loop,
    counter: tree.Name,
    bound: tree.Expression,
    comparison: tree.Expression | None = None,
    is_first_pass: bool = False,
) -> None:
    """The counter gets to be the `bound`, which may be a length."""
    if type(bound) is tree.Literal:
        return
    accesses = likeness.accesses_in(walk.semantics, loop.body)
    uses = [(use, owner) for use, owner, index in accesses if is_same(index, counter)]
    if not uses:
        return
    length: tree.Expression | None = tree.ungrouped(bound)
    if type(length) is tree.Name and not is_first_pass:
        is_assigned = path_of(length) in walk.context.unit.bound.regions[loop].writes
        length = None if is_assigned else _declared_value(walk, loop, length)
    measured = length and likeness.measured(walk.semantics, length)
    found = next((each for each in uses if is_same(each[1], measured)), None)
    if not found or not likeness.is_plain_value(found[1]):
        return
    kinds = walk.noted(found[1]).kinds
    if is_sequence(walk, kinds) and not _is_guarded(walk, loop, counter, *found, is_first_pass):
        # The start of a top-level loop's counter stands in another unit.
        at_fault = bound if bound in tree.descendants(walk.context.unit.item.node) else None
        walk.report(faults.IndexPastEnd(*found, kinds, at_fault, counter.name, comparison))


def _is_guarded(
    walk: Walk,
    loop: tree.Loop,
    counter: tree.Name,
    use: tree.Node,
    owner: tree.Expression,
    is_first_pass: bool = False,
) -> bool:
    """Whether a test of the counter, a `Try` or a longer array may keep the `use` from failing."""
    # The counter, and what is worked out from it.
    derived = {path_of(counter)}
    for node in tree.descendants(loop.body):
        test, holds_use = None, node.start <= use.start < node.end
        match node:
            case tree.Try() | tree.Function():
                return True
            case tree.Arm():
                test = node.condition
            case tree.Switch():
                test = node.subject
            case tree.Conditional() | tree.ConditionalLoop() if holds_use:
                test = node.condition
            case tree.Logical() if holds_use:
                test = node.left
            case tree.EachLoop() if holds_use:
                test = node.source
            case tree.Binding() if node.value and _uses(walk, node.value, derived):
                derived.add(node.identifier.symbol)
            case tree.Assign() | tree.Step():
                is_moved_back = node.start <= use.start and is_same(node.target, counter)
                if (is_first_pass and is_moved_back) or is_same(node.target, owner):
                    return True
                if (path := path_of(node.target)) and _uses(walk, node, derived):
                    derived.add(path)
            case tree.Member() | tree.Call() if _may_lengthen(walk, node, owner):
                return True
        if test and _uses(walk, test, derived):
            return True
    return False


def _may_lengthen(walk: Walk, node: tree.Member | tree.Call, owner: tree.Expression) -> bool:
    """Where only the whole program can tell, the quick pass takes it that it may."""
    value = walk.noted(owner)
    if isinstance(node, tree.Member):
        may_be_owner = (
            not walk.world.follows_calls
            or is_same(node.owner, owner)
            or not value.sites.isdisjoint(walk.noted(node.owner).sites)
        )
        return may_be_owner and walk.semantics.inserts(node.identifier.name)
    callee = walk.noted(node.callee)
    if isinstance(callee.detail, Builtin) or purity.only_computes(walk, node):
        return False
    parts = purity.acting_parts_of(walk, callee)
    if parts is not None and all(_keeps_lengths(walk, each) for each in parts):
        return False
    meaning = walk.resolve(owner) if type(owner) is tree.Name else None
    may_be_replaced = not isinstance(meaning, Meaning) or meaning.variable.volatile
    return may_be_replaced or (value.kinds != types.TEXT and walk.world.may_grow(value))


def _keeps_lengths(walk: Walk, part: tree.Node) -> bool:
    match part:
        case tree.Call(callee=tree.Name(symbol=None, name=name)):
            return name in walk.semantics.printers
        case tree.Assign() | tree.Step():
            return type(part.target) is tree.Index
    return type(part) is tree.Print


def _uses(walk: Walk, node: tree.Node, paths: set[Hashable]) -> bool:
    """Whether one of these variables or members is a part of it, other than as an index."""
    if access := likeness.element_access(walk.semantics, node):
        return _uses(walk, access[0], paths)
    return path_of(node) in paths or any(_uses(walk, each, paths) for each in node.children())
