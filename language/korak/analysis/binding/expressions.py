"""Notes what each expression reads, writes and calls."""

from __future__ import annotations

from korak.analysis.binding.bound import VariableKey, Write
from korak.analysis.binding.scopes import Scopes
from korak.analysis.binding.symbols import Symbol
from korak.syntax import tree


class Expressions(Scopes):
    def _name(self, node: tree.Name) -> None:
        for symbol in self._resolve(node):
            symbol.read = symbol.escapes = True

    def _owner(self, node: tree.Expression) -> None:
        if type(node) is tree.Name:
            for symbol in self._resolve(node):
                symbol.read = True
        elif type(node) is tree.This:
            self._this(node)
        else:
            self.visit(node)

    def _member(self, node: tree.Member) -> None:
        self._owner(node.owner)
        self.bound.members.add(node.identifier.name)

    def _index(self, node: tree.Index) -> None:
        self._owner(node.owner)
        self.visit(node.index)

    def _binary(self, node: tree.Binary) -> None:
        if node.operator == tree.PIPE:
            self._note_call()
        self.visit(node.left)
        self.visit(node.right)

    def _note_call(self) -> None:
        for region in self.frames[-1].regions:
            region.calls = True

    def _call(self, node: tree.Call | tree.ParentCall) -> None:
        self._note_call()
        self.visit_all(node.children())
        if isinstance(node, tree.ParentCall):
            self._this(node)

    def _whole_this(self, node: tree.This) -> None:
        self.bound.shares_this = True
        self._this(node)

    def _this(self, node: tree.Node) -> None:
        for frame in reversed(self.frames):
            if frame.function:
                frame.function.uses_this = True
            if frame.has_own_this:
                return

    def _write(self, node: Write) -> None:
        target = node.target
        if type(target) is tree.Name:
            self._write_name(node, target)
        else:
            self.visit(target)
            if isinstance(target, tree.Member | tree.Index):
                self.bound.stores.append(target)
            in_member = len(self.frames) == 2 and self.frames[1].has_own_this
            if in_member and isinstance(target, tree.Member) and type(target.owner) is tree.This:
                self.bound.own_stores[target] = None
        if isinstance(node, tree.Assign):
            self.visit(node.value)

    def _write_name(self, node: Write, target: tree.Name) -> None:
        depth = len(self.frames)
        keys: list[VariableKey] = [*self._resolve(target)]
        for symbol in keys:
            assert isinstance(symbol, Symbol)
            symbol.assigned = symbol.escapes = True
            symbol.volatile |= symbol.depth < depth or bool(target.maybe)
            symbol.changed_midway |= node is not self.whole_statement
            symbol.read |= isinstance(node, tree.Step) or node.operator is not None
        if target.symbol is None:
            keys.append(target.name)
            self.bound.assigned.add(target.name)
            if depth > 1 or target.maybe:
                self.bound.volatile.add(target.name)
        for key in keys:
            self.bound.writes.setdefault(key, []).append(node)
            for region in self.frames[-1].regions:
                region.writes.setdefault(key, []).append(node)
