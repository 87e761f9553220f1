"""Finds a loop whose counter is used as an index, and gets past the end."""

from korak.analysis import faults, types
from korak.analysis.inference import likeness
from korak.analysis.inference.context import Meaning
from korak.analysis.inference.likeness import is_same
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
    """For a loop whose bounds are both included."""
    name = tree.Name(counter.start, counter.end, counter.name)
    name.symbol = counter.symbol
    if not walk.context.unit.bound.regions[loop].writes.get(counter.symbol or ""):
        for bound in bounds:
            if fault := _next_past_end(walk, loop, name, bound):
                walk.report(fault)
                return
            _check(walk, loop, name, bound)
            if walk.world.follows_calls and not walk.in_try:
                _check_number(walk, loop, name, walk.noted(bound).constant)


def _next_past_end(
    walk: Walk, loop: tree.Loop, counter: tree.Name, bound: tree.Expression
) -> faults.NextPastEnd | None:
    """Only where each pass begins with it, as a test of the element may rule out the last one."""
    owner = likeness.ended_by(walk.semantics, bound)
    if not owner or walk.in_try or getattr(loop, "step", None):
        return None
    match loop.body.statements[:1]:
        case [tree.If(arms=[first, *_])]:
            start: tree.Node = next(likeness.connected(first.condition))
        case [tree.Declare() | tree.Evaluate() | tree.Print() as start]:
            pass
        case _:
            return None
    if likeness.holds_any(start, (tree.Logical, tree.Conditional, tree.Function)):
        return None
    for node in tree.descendants(start):
        match likeness.element_access(walk.semantics, node):
            case accessed, tree.Binary(operator="+", left=left, right=tree.Literal(value=1)):
                kinds = walk.noted(accessed).kinds & ~types.NOTHING
                is_next = is_same(accessed, owner) and is_same(left, counter)
                if (
                    is_next
                    and is_sequence(walk, kinds)
                    and not _may_leave_in_time(walk, loop, owner, counter)
                ):
                    return faults.NextPastEnd(node, owner, kinds, bound)
    return None


def _may_leave_in_time(
    walk: Walk, loop: tree.Loop, owner: tree.Expression, counter: tree.Name
) -> bool:
    """Or may make the array longer."""
    return any(
        type(each) is tree.Break
        or (type(each) is tree.Arm and _tests(walk, each.condition, counter))
        or (type(each) is tree.Member and walk.semantics.inserts(each.identifier.name))
        or (type(each) is tree.Assign and is_same(each.target, owner))
        for each in tree.descendants(loop.body)
    )


def _check_number(walk: Walk, loop: tree.Loop, counter: tree.Name, bound: object) -> None:
    accesses = (
        likeness.element_access(walk.semantics, each) for each in tree.descendants(loop.body)
    )
    for owner, index in filter(None, accesses) if isinstance(bound, int | float) else ():
        most = is_same(index, counter) and walk.world.most_elements(walk.noted(owner), True)
        is_beyond = most and isinstance(bound, int | float) and bound >= most
        if is_beyond and (found := _unguarded_use(walk, loop, counter, owner, False)):
            walk.report(faults.BeyondLiteral(*found, most or 0, is_store=False))
            return


def in_conditional(walk: Walk, loop: tree.ConditionalLoop) -> None:
    tests = list(likeness.connected(loop.condition, likeness.CONJUNCTIONS))
    for test in tests:
        for counter, sign, bound in likeness.either_way(likeness.comparison(walk.semantics, test)):
            if type(counter) is not tree.Name:
                continue
            if any(_tests(walk, each, counter) for each in tests if each is not test):
                continue
            if sign == "<=" and _rises_by_one(walk, loop, counter):
                _check(walk, loop, counter, bound, comparison=test)
            elif sign in (">", ">=") and (start := _declared_value(walk, loop, counter)):
                _check(walk, loop, counter, start, is_first_pass=True)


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


def _check(
    walk: Walk,
    loop: tree.Loop,
    counter: tree.Name,
    bound: tree.Expression,
    comparison: tree.Expression | None = None,
    is_first_pass: bool = False,
) -> None:
    """The counter gets to be the `bound`, which may be a length."""
    length: tree.Expression | None = tree.ungrouped(bound)
    if type(length) is tree.Name and not is_first_pass:
        is_assigned = (length.symbol or length.name) in walk.context.unit.bound.regions[loop].writes
        is_indexing = any(
            likeness.element_access(walk.semantics, each) for each in tree.descendants(loop.body)
        )
        length = _declared_value(walk, loop, length) if is_indexing and not is_assigned else None
    owner = length and likeness.measured(walk.semantics, length)
    if not owner or walk.in_try or not likeness.is_plain_value(owner):
        return
    found = _unguarded_use(walk, loop, counter, owner, is_first_pass)
    if found and is_sequence(walk, kinds := walk.noted(found[1]).kinds):
        # The start of a top-level loop's counter stands in another unit.
        at_fault = bound if bound in tree.descendants(walk.context.unit.item.node) else None
        walk.report(faults.IndexPastEnd(*found, kinds, at_fault, counter.name, comparison))


def _unguarded_use(
    walk: Walk, loop: tree.Loop, counter: tree.Name, owner: tree.Expression, is_first_pass: bool
) -> tuple[tree.Node, tree.Expression] | None:
    """None if a condition on the counter, a `Try` or a change of the array may save it."""
    use = None
    for node in tree.descendants(loop.body):
        access = likeness.element_access(walk.semantics, node)
        if access and is_same(access[0], owner) and is_same(access[1], counter):
            use = use or (node, access[0])
            continue
        match node:
            case tree.Try() | tree.Function():
                return None
            case (
                tree.Arm(condition=test)
                | tree.Conditional(condition=test)
                | tree.Logical(left=test)
            ):
                if _tests(walk, test, counter):
                    return None
            case tree.Binding(value=tree.Expression() as value) if (
                walk.noted(value).kinds == types.BOOLEAN
            ):
                if _tests(walk, value, counter):
                    return None
            case tree.Member() if is_same(node.owner, owner) and walk.semantics.inserts(
                node.identifier.name
            ):
                return None
            case tree.Call() if not isinstance(walk.noted(node.callee).detail, Builtin):
                # A function that is given the array, or is called first, may make it longer.
                is_procedure = not use and walk.noted(node).kinds == types.NOTHING
                is_given = any(is_same(each, owner) for each in node.arguments)
                if (is_procedure or is_given) and _may_grow(walk, owner):
                    return None
            case tree.Assign() | tree.Step():
                is_moved_back = is_first_pass and not use and is_same(node.target, counter)
                if is_moved_back or is_same(node.target, owner):
                    return None
    return use


def _may_grow(walk: Walk, owner: tree.Expression) -> bool:
    """Or be replaced by a longer one."""
    meaning = walk.resolve(owner) if type(owner) is tree.Name else None
    is_kept = isinstance(meaning, Meaning) and not meaning.variable.volatile
    return not is_kept or walk.world.may_grow(walk.peek(owner))


def _tests(walk: Walk, node: tree.Node, counter: tree.Name) -> bool:
    """Whether the counter is a part of it, other than as an index."""
    if access := likeness.element_access(walk.semantics, node):
        return _tests(walk, access[0], counter)
    return is_same(node, counter) or any(_tests(walk, each, counter) for each in node.children())
