"""Ties each jump to its target, and notes which loops it leaves."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from korak.analysis.binding.bound import Region
from korak.analysis.binding.walk import Binder, Visitors
from korak.syntax import tree


def open_region(binder: Binder, node: tree.Node) -> None:
    region = binder.bound.regions[node] = Region()
    binder.bodies[-1].regions.append(region)


@contextmanager
def inside_loop(binder: Binder, node: tree.Loop) -> Iterator[None]:
    body = binder.bodies[-1]
    open_region(binder, node)
    body.loops.append(node)
    body.targets.append(node)
    yield
    for stack in (body.regions, body.loops, body.targets):
        stack.pop()


def leave_all(binder: Binder) -> None:
    for region in binder.bodies[-1].regions:
        region.way_out = True


def leave_loops(binder: Binder, targets: Iterable[tree.Node]) -> None:
    for target in targets:
        if isinstance(target, tree.Loop):
            binder.bound.regions[target].way_out = True


def _leave_function(binder: Binder, node: tree.Return | tree.Yield | tree.Throw) -> None:
    function = binder.bodies[-1].function
    if function is None and not isinstance(node, tree.Throw):
        binder.bound.misplaced.append(node)
    elif function and isinstance(node, tree.Yield):
        function.yields = True
    leave_all(binder)
    binder.visit_all([node.value])


def _jump(binder: Binder, node: tree.Jump) -> None:
    crossed: list[tree.Node] = []
    for target in reversed(binder.bodies[-1].targets):
        if _is_target(node, target):
            node.target = target
            break
        crossed.append(target)
    if node.target is None or (isinstance(node.target, tree.Case) and not node.target.test):
        node.target = None
        binder.bound.misplaced.append(node)
        return
    binder.bound.jumped_to.add((node.target, type(node)))
    leave_loops(binder, crossed if type(node) is tree.Continue else [*crossed, node.target])


def _is_target(jump: tree.Jump, target: tree.Loop | tree.Switch | tree.Case) -> bool:
    if isinstance(jump, tree.Fallthrough):
        return isinstance(target, tree.Case)
    if isinstance(target, tree.Loop):
        return not jump.label or bool(target.label and target.label.name == jump.label.name)
    is_bare = isinstance(jump, tree.Break) and not jump.label and not jump.loops_only
    return is_bare and isinstance(target, tree.Switch) and target.breakable


VISITORS: Visitors = {
    **dict.fromkeys((tree.Return, tree.Yield, tree.Throw), _leave_function),
    **dict.fromkeys((tree.Break, tree.Continue, tree.Fallthrough), _jump),
}
