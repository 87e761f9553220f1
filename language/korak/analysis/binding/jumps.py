"""Ties each jump to its target, and notes which loops it leaves."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from korak.analysis.binding.bound import Region
from korak.analysis.binding.expressions import Expressions
from korak.syntax import tree


class Jumps(Expressions):
    def _open_region(self, node: tree.Node) -> None:
        region = self.bound.regions[node] = Region()
        self.frames[-1].regions.append(region)

    @contextmanager
    def _repeated(self, node: tree.Loop) -> Iterator[None]:
        frame = self.frames[-1]
        self._open_region(node)
        frame.loops.append(node)
        frame.targets.append(node)
        yield
        for stack in (frame.regions, frame.loops, frame.targets):
            stack.pop()

    @staticmethod
    def _leave(regions: list[Region]) -> None:
        for region in regions:
            region.way_out = True

    def _leaving(self, node: tree.Return | tree.Yield | tree.Throw) -> None:
        function = self.frames[-1].function
        if function is None and not isinstance(node, tree.Throw):
            self.bound.misplaced.append(node)
        elif function and isinstance(node, tree.Yield):
            function.yields = True
        self._leave(self.frames[-1].regions)
        self.visit_all([node.value])

    def _jump(self, node: tree.Jump) -> None:
        crossed: list[tree.Node] = []
        for target in reversed(self.frames[-1].targets):
            if _is_target(node, target):
                node.target = target
                break
            crossed.append(target)
        if node.target is None or (isinstance(node.target, tree.Case) and not node.target.test):
            node.target = None
            self.bound.misplaced.append(node)
            return
        self.bound.jumped_to.add((node.target, type(node)))
        crossed += [node.target] * (type(node) is not tree.Continue)
        self._leave([self.bound.regions[each] for each in crossed if isinstance(each, tree.Loop)])


def _is_target(jump: tree.Jump, target: tree.Loop | tree.Switch | tree.Case) -> bool:
    if isinstance(jump, tree.Fallthrough):
        return isinstance(target, tree.Case)
    if isinstance(target, tree.Loop):
        return not jump.label or bool(target.label and target.label.name == jump.label.name)
    is_bare = isinstance(jump, tree.Break) and not jump.label and not jump.loops_only
    return is_bare and isinstance(target, tree.Switch) and target.breakable
